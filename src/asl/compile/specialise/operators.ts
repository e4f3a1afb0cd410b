// The operators, on symbolic values. ../../operators.ts says what they mean, and does the rare cases.
import { applyBinary } from '../../operators.ts';
import type { BinaryOperator, UnaryOperator } from '../../syntax/ast.ts';
import type { Value } from '../../values.ts';
import { type Builder, bailOutOf, errorOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { exponentOfTwo } from '../ir/numbers.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import {
  add,
  divide,
  multiply,
  negated,
  shiftLeft,
  shiftRight,
  subtract,
} from '../ir/simplify/arithmetic.ts';
import { and, equal, less, not, or, xor } from '../ir/simplify/logic.ts';
import { greater } from '../ir/simplify/select.ts';
import { unsigned } from '../represent/bits.ts';
import { magnitude, negatedIf, remainder } from '../represent/integers.ts';
import { modest, tooLarge } from '../represent/parts.ts';
import { comparable, negatedReal, realProduct, realQuotient, realSum } from '../represent/reals.ts';
import { concatenated } from '../represent/slices.ts';
import {
  asBits,
  asCondition,
  asInteger,
  asItems,
  asReal,
  bitsOf,
  booleanOf,
  integerOf,
  present,
  realOf,
  type Symbolic,
  type SymbolicBits,
  type SymbolicReal,
} from '../represent/symbolic.ts';
import { both } from './expressions.ts';
import { callAtRunTime, callNow } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';
import { toWidth, withWidth } from './widths.ts';

const shiftRange = { min: -(2n ** 30n), max: BigInt(maxIntegerBits) };
const bitwise: Partial<Record<BinaryOperator, typeof and>> = { AND: and, OR: or, XOR: xor };

export function applyPrefix(operator: UnaryOperator, operand: Symbolic): Symbolic {
  if (operator === '!') return booleanOf(not(asCondition(operand)));
  if (operand.kind === 'real') return negatedReal(operand);
  if (operand.kind !== 'bits') return integerOf(negated(asInteger(operand)));
  return bitsOf(operand.width, unsigned(xor(operand.value, unsigned(-1n, operand.width)), operand.width));
}

export function applyOperator(
  specialiser: Specialiser,
  operator: BinaryOperator,
  left: Symbolic,
  right: Symbolic,
): Symbolic {
  const { builder } = specialiser;
  if (operator === '==') return booleanOf(areEqualValues(specialiser, left, right));
  if (operator === '!=') return booleanOf(not(areEqualValues(specialiser, left, right)));
  if (operator === '::') return concatenate(specialiser, asBits(left), asBits(right));
  const compute = (args: readonly Value[]) => applyBinary(operator, present(args[0]), present(args[1]));
  const isReal = left.kind === 'real' || right.kind === 'real';
  const known =
    isReal || operator === '^' || operator === '++' ? specialiser.known([left, right]) : undefined;
  if (known) return present(callNow(specialiser, compute, known));
  if (operator === '++') return builder.exit(bailOutOf('a string is built at run time'));
  if (left.kind === 'bits' || right.kind === 'bits') return onBits(specialiser, operator, left, right);
  const result = isReal
    ? onReals(builder, operator, asReal(left), right)
    : onIntegers(builder, operator, asInteger(left), asInteger(right));
  return (
    result ?? present(callAtRunTime(specialiser, { name: operator, compute, model: left }, [left, right]))
  );
}

export function areEqualValues(specialiser: Specialiser, left: Symbolic, right: Symbolic): Term {
  if (right.kind !== left.kind)
    return specialiser.builder.exit(bailOutOf('values of two types are compared'));
  switch (left.kind) {
    case 'integer':
    case 'boolean':
    case 'text':
      return equal(left.value, (right as typeof left).value);
    case 'bits':
      return equal(left.value, withWidth(specialiser, asBits(right), left.width).value);
    case 'real':
      return equal(...comparable(left, asReal(right)));
    case 'list': {
      const others = asItems(right);
      return left.items.reduce(
        (all: Term, item, at) =>
          both(specialiser, all, () => areEqualValues(specialiser, item, present(others[at]))),
        left.items.length === others.length ? 1n : 0n,
      );
    }
  }
}

export function concatenate(specialiser: Specialiser, high: SymbolicBits, low: SymbolicBits): SymbolicBits {
  return concatenated(high, low, toWidth(specialiser, add(high.width, low.width)));
}

function ordering(operator: BinaryOperator, a: Term, b: Term): Symbolic {
  const holds = operator === '<' || operator === '>=' ? less(a, b) : less(b, a);
  return booleanOf(operator === '<' || operator === '>' ? holds : not(holds));
}

function onBits(
  specialiser: Specialiser,
  operator: BinaryOperator,
  left: Symbolic,
  right: Symbolic,
): Symbolic {
  const isRightBetter = right.kind === 'bits' && (left.kind !== 'bits' || typeof right.width === 'bigint');
  const { width } = asBits(isRightBetter ? right : left);
  const termOf = (operand: Symbolic) => {
    if (operand.kind === 'bits') return withWidth(specialiser, operand, width).value;
    const integer = asInteger(operand);
    // Only the low bits can matter, and those have a range.
    return typeof integer === 'bigint' || integer.range ? integer : unsigned(integer, width);
  };
  const a = termOf(left);
  const b = termOf(right);
  const result = bitwise[operator]?.(a, b) ?? asInteger(onIntegers(specialiser.builder, operator, a, b));
  return bitsOf(width, unsigned(result, width));
}

function onIntegers(builder: Builder, operator: BinaryOperator, a: Term, b: Term): Symbolic | undefined {
  switch (operator) {
    case '+':
      return integerOf(add(a, b));
    case '-':
      return integerOf(subtract(a, b));
    case '*':
      return integerOf(modest(builder, multiply(a, b)));
    case '<<':
    case '>>': {
      const count = builder.guardRange(operator === '<<' ? b : negated(b), shiftRange, tooLarge);
      return integerOf(
        modest(builder, shiftRight(shiftLeft(a, greater(count, 0n)), greater(negated(count), 0n))),
      );
    }
    case '^': {
      const exponent = typeof a === 'bigint' ? exponentOfTwo(a) : undefined;
      if (!exponent) return b === 2n ? integerOf(multiply(a, a)) : undefined;
      builder.guard(not(less(b, 0n)), errorOf('an integer has no negative power'));
      const count = builder.guardRange(multiply(b, BigInt(exponent)), { ...shiftRange, min: 0n }, tooLarge);
      return integerOf(shiftLeft(1n, count));
    }
    case 'DIV':
    case 'DIVRM':
    case 'MOD':
    case 'QUOT':
    case 'REM':
      return integerOf(division(builder, operator, a, b));
    default:
      return ordering(operator, a, b);
  }
}

function division(builder: Builder, operator: BinaryOperator, a: Term, b: Term): Term {
  builder.guard(not(equal(b, 0n)), errorOf('division by zero'));
  const isNegative = less(b, 0n);
  const divisor = magnitude(b);
  if (operator === 'REM') return negatedIf(less(a, 0n), remainder(magnitude(a), divisor));
  const dividend = negatedIf(isNegative, a);
  if (operator === 'QUOT') return negatedIf(less(dividend, 0n), divide(magnitude(a), divisor));
  if (operator === 'MOD') return negatedIf(isNegative, remainder(dividend, divisor));
  if (operator === 'DIV')
    builder.guard(equal(remainder(dividend, divisor), 0n), errorOf('a DIV is not exact'));
  return divide(dividend, divisor);
}

function onReals(
  builder: Builder,
  operator: BinaryOperator,
  a: SymbolicReal,
  right: Symbolic,
): Symbolic | undefined {
  switch (operator) {
    case '+':
    case '-':
      return realSum(builder, a, asReal(right), operator === '+' ? add : subtract);
    case '*':
      return realProduct(a, asReal(right));
    case '/':
      return realQuotient(builder, a, asReal(right));
    case '^': {
      const isPowerOfTwo = a.numerator === 1n && a.denominator === 1n;
      return isPowerOfTwo ? realOf(1n, 1n, multiply(a.exponent, asInteger(right))) : undefined;
    }
    default:
      return ordering(operator, ...comparable(a, asReal(right)));
  }
}
