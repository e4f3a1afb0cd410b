// The operators, on symbolic values. ../../operators.ts says what they mean, and does the rare cases.
import { applyBinary } from '../../operators.ts';
import type { BinaryOperator, UnaryOperator } from '../../syntax/ast.ts';
import type { Value } from '../../values.ts';
import { equal, greater, not } from '../ir/logic.ts';
import { Node, type Word } from '../ir/node.ts';
import { maxIntegerBits } from '../ir/operations.ts';
import { add, subtract } from '../ir/sums.ts';
import {
  difference,
  exponentOfTwo,
  magnitude,
  negated,
  negatedIf,
  product,
  quotient,
  remainder,
  sum,
} from '../represent/arithmetic.ts';
import { areEqual, areSame, bitwise, guardWord, type Integer, isLess } from '../represent/integers.ts';
import { comparable, negatedReal, realOf, realProduct, realQuotient, realSum } from '../represent/reals.ts';
import { shiftDown, shiftUp, unsigned } from '../represent/shifts.ts';
import { concatenated } from '../represent/slices.ts';
import { valueOfBits } from '../represent/storage.ts';
import {
  asBits,
  asCondition,
  asInteger,
  asItems,
  bitsOf,
  isBits,
  present,
  type Symbolic,
  type SymbolicBits,
  type SymbolicReal,
  truthOf,
  wholeOf,
} from '../represent/symbolic.ts';
import { both } from './expressions.ts';
import { callAtRunTime, callNow } from './runtime-calls.ts';
import type { Specialiser } from './specialiser.ts';
import { toWidth, withWidth } from './widths.ts';

export function applyPrefix(specialiser: Specialiser, operator: UnaryOperator, operand: Symbolic): Symbolic {
  if (operator === '!') return truthOf(not(asCondition(operand)));
  if (operand.kind === 'real') return negatedReal(operand);
  if (!isBits(operand)) return wholeOf(negated(asInteger(operand)));
  const flipped = bitwise('XOR', valueOfBits(specialiser.builder, operand), unsigned([-1], operand.width));
  return bitsOf(operand.width, unsigned(flipped, operand.width));
}

export function applyOperator(
  specialiser: Specialiser,
  operator: BinaryOperator,
  left: Symbolic,
  right: Symbolic,
): Symbolic {
  if (operator === '==') return truthOf(areEqualValues(specialiser, left, right));
  if (operator === '!=') return truthOf(not(areEqualValues(specialiser, left, right)));
  if (operator === '::') return concatenate(specialiser, asBits(left), asBits(right));
  const compute = (args: readonly Value[]) => applyBinary(operator, present(args[0]), present(args[1]));
  const isReal = left.kind === 'real' || right.kind === 'real';
  const known =
    isReal || operator === '^' || operator === '++' ? specialiser.known([left, right]) : undefined;
  if (known) return present(callNow(specialiser, compute, known));
  if (operator === '++') return specialiser.builder.exit();
  if (isBits(left) || isBits(right)) return onBits(specialiser, operator, left, right);
  const result = isReal
    ? onReals(specialiser, operator, asReal(left), right)
    : onIntegers(specialiser, operator, asInteger(left), asInteger(right));
  return result ?? present(callAtRunTime(specialiser, compute, [left, right], left));
}

export function areEqualValues(specialiser: Specialiser, left: Symbolic, right: Symbolic): Word {
  const { builder } = specialiser;
  switch (left.kind) {
    case 'integer':
      return areEqual(left.value, asInteger(right));
    case 'boolean':
    case 'text':
      return right.kind === left.kind ? equal(left.value, right.value) : builder.exit();
    case 'bits':
    case 'stored':
      return areEqual(
        valueOfBits(builder, left),
        valueOfBits(builder, withWidth(specialiser, asBits(right), [left.width])),
      );
    case 'real':
      return areEqual(...comparable(left, asReal(right)));
    case 'list': {
      const others = asItems(right);
      return left.items.reduce(
        (all: Word, item, at) =>
          both(specialiser, all, () => areEqualValues(specialiser, item, present(others[at]))),
        left.items.length === others.length ? 1 : 0,
      );
    }
  }
}

export function concatenate(specialiser: Specialiser, high: SymbolicBits, low: SymbolicBits): SymbolicBits {
  return concatenated(specialiser.builder, high, low, toWidth(specialiser, [add(high.width, low.width)]));
}

function asReal(value: Symbolic): SymbolicReal {
  return value.kind === 'real' ? value : realOf(asInteger(value));
}

function ordering(operator: BinaryOperator, a: Integer, b: Integer): Symbolic {
  const holds = operator === '<' || operator === '>=' ? isLess(a, b) : isLess(b, a);
  return truthOf(operator === '<' || operator === '>' ? holds : not(holds));
}

function onBits(
  specialiser: Specialiser,
  operator: BinaryOperator,
  left: Symbolic,
  right: Symbolic,
): Symbolic {
  const { width } =
    isBits(right) && (!isBits(left) || typeof right.width === 'number') ? right : asBits(left);
  const [a = [0], b = [0]] = [left, right].map((operand) =>
    isBits(operand)
      ? valueOfBits(specialiser.builder, withWidth(specialiser, operand, [width]))
      : cutTo(asInteger(operand), width),
  );
  const isBitwise = operator === 'AND' || operator === 'OR' || operator === 'XOR';
  return bitsOf(
    width,
    unsigned(isBitwise ? bitwise(operator, a, b) : asInteger(onIntegers(specialiser, operator, a, b)), width),
  );
}

/** Only the low bits of a bigint can matter, and they are quicker in words. */
function cutTo(value: Integer, width: Word): Integer {
  return value instanceof Node ? unsigned(value, width) : value;
}

function onIntegers(
  specialiser: Specialiser,
  operator: BinaryOperator,
  a: Integer,
  b: Integer,
): Symbolic | undefined {
  switch (operator) {
    case '+':
      return wholeOf(sum(a, b));
    case '-':
      return wholeOf(difference(a, b));
    case '*':
      return wholeOf(product(a, b));
    case '<<':
    case '>>': {
      const count = guardWord(
        specialiser.builder,
        operator === '<<' ? b : negated(b),
        -(2 ** 30),
        maxIntegerBits,
      );
      return wholeOf(shiftDown(shiftUp(a, greater(count, 0)), greater(subtract(0, count), 0)));
    }
    case '^': {
      const base = exponentOfTwo(a);
      if (!base) return areSame(b, [2]) ? wholeOf(product(a, a)) : undefined;
      return wholeOf(shiftUp([1], guardWord(specialiser.builder, product([base], b), 0, maxIntegerBits)));
    }
    case 'DIV':
    case 'DIVRM':
    case 'MOD':
    case 'QUOT':
    case 'REM':
      return wholeOf(divide(specialiser, operator, a, b));
    default:
      return ordering(operator, a, b);
  }
}

function divide({ builder }: Specialiser, operator: BinaryOperator, a: Integer, b: Integer): Integer {
  builder.guard(not(areEqual(b, [0])));
  const [isNegative, divisor] = [isLess(b, [0]), magnitude(b)];
  if (operator === 'REM') return negatedIf(isLess(a, [0]), remainder(magnitude(a), divisor));
  const dividend = negatedIf(isNegative, a);
  if (operator === 'QUOT') return negatedIf(isLess(dividend, [0]), quotient(magnitude(a), divisor));
  if (operator === 'MOD') return negatedIf(isNegative, remainder(dividend, divisor));
  if (operator === 'DIV') builder.guard(areEqual(remainder(dividend, divisor), [0]));
  return quotient(dividend, divisor);
}

function onReals(
  { builder }: Specialiser,
  operator: BinaryOperator,
  a: SymbolicReal,
  right: Symbolic,
): Symbolic | undefined {
  switch (operator) {
    case '+':
    case '-':
      return realSum(builder, a, asReal(right), operator === '+' ? sum : difference);
    case '*':
      return realProduct(a, asReal(right));
    case '/':
      return realQuotient(builder, a, asReal(right));
    case '^': {
      const isPowerOfTwo = areSame(a.numerator, [1]) && areSame(a.denominator, [1]);
      return isPowerOfTwo ? realOf([1], [1], product(a.exponent, asInteger(right))) : undefined;
    }
    default:
      return ordering(operator, ...comparable(a, asReal(right)));
  }
}
