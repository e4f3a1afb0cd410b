// What the operators mean, on values whose types `resolve` has already checked.
import { ByteBlock } from './byte-block.ts';
import { ValueError } from './diagnostic.ts';
import { printValue } from './format.ts';
import { Real } from './real.ts';
import type { BinaryOperator, UnaryOperator } from './syntax/ast.ts';
import { Bits, bitLength, fromWidth, toWidth, type Value } from './values.ts';

export function applyUnary(operator: UnaryOperator, operand: Value): Value {
  if (operator === '!') return !operand;
  if (operand instanceof Bits) return Bits.wrap(operand.width, ~operand.value);
  return operand instanceof Real ? operand.negate() : -(operand as bigint);
}

export function applyBinary(operator: BinaryOperator, left: Value, right: Value): Value {
  if (operator === '++') return joinText(printValue(left), printValue(right));
  if (typeof left === 'bigint' && typeof right === 'bigint') return onIntegers(operator, left, right);
  if (operator === '==' || operator === '<=>') return equal(left, right);
  if (operator === '!=') return !equal(left, right);
  if (left instanceof Bits) return onBits(operator, left, right as Bits | bigint);
  if (right instanceof Bits)
    return Bits.wrap(right.width, onIntegers(operator, left as bigint, right.value) as bigint);
  if (typeof left !== 'boolean') return onReals(operator, left as Real | bigint, right as Real | bigint);
  return operator === '&&' ? left && right : operator === '||' ? left || right : !left || right;
}

export function equal(left: Value, right: Value): boolean {
  if (left instanceof Bits) return left.value === sameWidth('compare', left, right as Bits);
  if (left instanceof Real) return left.compare(right as Real) === 0;
  if (typeof left !== 'object') return left === right;
  const others = right as readonly Value[];
  return left.length === others.length && left.every((item, index) => equal(item, others[index] as Value));
}

/** `base<low +: width>`. An integer has as many bits as are asked for. */
export function extractBits(base: Bits | bigint, low: bigint, width: bigint): Bits {
  checkRange(base, low, width);
  const block = base instanceof ByteBlock && low === 0n ? base.lowPart(Number(width)) : undefined;
  if (block) return block;
  const whole = typeof base === 'bigint' ? base : base.value;
  return Bits.wrap(toWidth(width), low === 0n ? whole : whole >> low);
}

/** `base` with the bits from `low` upwards replaced by `part`. */
export function insertBits(base: Bits | bigint, low: bigint, part: Bits): Bits | bigint {
  const old = extractBits(base, low, fromWidth(part.width));
  const block = part instanceof ByteBlock && low === 0n && base instanceof Bits ? part.over(base) : undefined;
  if (block) return block;
  if (old.value === part.value) return base;
  const change = shiftLeft(old.value ^ part.value, low);
  return typeof base === 'bigint' ? base ^ change : new Bits(base.width, base.value ^ change);
}

export function concatenate(high: Bits, low: Bits): Bits {
  return new Bits(
    toWidth(fromWidth(high.width + low.width)),
    (high.value << fromWidth(low.width)) | low.value,
  );
}

function checkRange(base: Bits | bigint, low: bigint, width: bigint): void {
  const from = Number(low);
  const count = Number(width);
  if (from >= 0 && count >= 0 && (typeof base === 'bigint' || from + count <= base.width)) return;
  const whole = typeof base === 'bigint' ? 'an integer' : `bits(${base.width})`;
  throw new ValueError(
    'slice-out-of-range',
    `the slice ${low + width - 1n}:${low} does not lie within ${whole}`,
  );
}

function onIntegers(operator: BinaryOperator, left: bigint, right: bigint): Value {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
    case '<<':
      return shiftLeft(left, right);
    case '>>':
      return shiftLeft(left, -right);
    case '^':
      if (right < 0n) throw new ValueError('negative-power', `an integer has no power ${right}`);
      toWidth(BigInt(Math.max(bitLength(left) - 1, 0)) * right);
      return left ** right;
    default:
      return divide(operator, left, right);
  }
}

/** A negative amount shifts right, rounding down, as older releases rely on. */
function shiftLeft(value: bigint, amount: bigint): bigint {
  if (amount > 0n && value !== 0n) toWidth(amount);
  return value << amount;
}

function divide(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  if (right === 0n) throw new ValueError('division-by-zero', 'division by zero');
  const remainder = left % right;
  const roundsUp = remainder !== 0n && remainder < 0n !== right < 0n;
  if (operator === 'REM') return remainder;
  if (operator === 'MOD') return roundsUp ? remainder + right : remainder;
  if (operator === 'DIV' && remainder !== 0n) {
    throw new ValueError('inexact-division', `${left} DIV ${right} is not exact`, 'DIVRM rounds down');
  }
  return operator === 'DIVRM' && roundsUp ? left / right - 1n : left / right;
}

function onBits(operator: BinaryOperator, left: Bits, right: Bits | bigint): Bits {
  if (operator === '::') return concatenate(left, right as Bits);
  const other = typeof right === 'bigint' ? right : sameWidth(`apply \`${operator}\` to`, left, right);
  if (operator === 'AND') return new Bits(left.width, left.value & other);
  if (operator === 'OR') return new Bits(left.width, left.value | other);
  if (operator === 'XOR') return new Bits(left.width, left.value ^ other);
  return Bits.wrap(left.width, onIntegers(operator, left.value, other) as bigint);
}

function sameWidth(action: string, left: Bits, right: Bits): bigint {
  if (left.width === right.width) return right.value;
  throw new ValueError('width', `cannot ${action} bits(${left.width}) and bits(${right.width})`);
}

function onReals(operator: BinaryOperator, first: Real | bigint, second: Real | bigint): Value {
  const left = typeof first === 'bigint' ? new Real(first) : first;
  if (operator === '^') return left.power(second as bigint);
  const right = typeof second === 'bigint' ? new Real(second) : second;
  if (operator === '+') return left.add(right);
  if (operator === '-') return left.add(right.negate());
  if (operator === '*') return left.multiply(right);
  if (operator === '/') return left.divide(right);
  return onIntegers(operator, BigInt(left.compare(right)), 0n);
}

function joinText(left: string, right: string): string {
  toWidth(BigInt(left.length + right.length) * 8n);
  return left + right;
}
