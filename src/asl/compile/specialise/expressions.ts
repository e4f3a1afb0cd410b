import type { BitRange, Expression } from '../../resolve/tree.ts';
import { bailOutOf } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { equal, not } from '../ir/simplify/logic.ts';
import {
  asBits,
  asCondition,
  asInteger,
  asItems,
  bitsOf,
  booleanOf,
  integerOf,
  listOf,
  present,
  type Symbolic,
  type SymbolicBits,
} from '../represent/symbolic.ts';
import { readElement } from './arrays.ts';
import { branch } from './branch.ts';
import { callRoutine } from './calls.ts';
import { readGlobal } from './globals.ts';
import { applyOperator, applyPrefix, concatenate } from './operators.ts';
import { matches } from './patterns.ts';
import { sliceOf } from './slices.ts';
import type { Specialiser } from './specialiser.ts';
import { unspecifiedValue } from './unspecified.ts';
import { guardConstraints, withWidthsOf } from './widths.ts';

export const notDeclared = bailOutOf('a variable is not declared on every path');

export function evaluate(specialiser: Specialiser, node: Expression): Symbolic {
  specialiser.spend(1);
  switch (node.kind) {
    case 'constant':
      return specialiser.symbolic(node.value);
    case 'local':
      return refined(
        specialiser,
        specialiser.frame.values[node.local.slot] ?? specialiser.builder.exit(notDeclared),
      );
    case 'global':
      return readGlobal(specialiser, node.global);
    case 'unary':
      return applyPrefix(node.operator, evaluate(specialiser, node.operand));
    case 'binary':
      return evaluateBinary(specialiser, node);
    case 'conditional':
      return evaluateConditional(specialiser, node);
    case 'call':
      return present(callRoutine(specialiser, node.call, node.place));
    case 'slice':
      return evaluateSlice(specialiser, evaluate(specialiser, node.base), node.ranges);
    case 'aggregate':
      return listOf(node.items.map((item) => evaluate(specialiser, item)));
    case 'member':
      return present(asItems(evaluate(specialiser, node.base))[node.index]);
    case 'element': {
      const items = asItems(evaluate(specialiser, node.base));
      return readElement(specialiser, node.base.type, items, evaluate(specialiser, node.index));
    }
    case 'matches':
      return booleanOf(matches(specialiser, evaluate(specialiser, node.value), node.pattern));
    case 'widthOf':
      return integerOf(asBits(evaluate(specialiser, node.value)).width);
    case 'unspecified':
      return unspecifiedValue(specialiser, node.type, node);
    case 'checked': {
      const value = withWidthsOf(specialiser, evaluate(specialiser, node.value), node.type);
      if (node.constraints) guardConstraints(specialiser, value, node.type);
      return value;
    }
    case 'invalid':
      return specialiser.builder.exit(bailOutOf(node.diagnostic.message));
  }
}

export function evaluateInteger(specialiser: Specialiser, node: Expression): Term {
  return asInteger(evaluate(specialiser, node));
}

export function evaluateCondition(specialiser: Specialiser, node: Expression): Term {
  return asCondition(evaluate(specialiser, node));
}

/** `value`, with what the tests on the path have shown about it. */
export function refined(specialiser: Specialiser, value: Symbolic): Symbolic {
  if (value.kind === 'list' || value.kind === 'real') return value;
  const known = specialiser.builder.facts.known(value.value);
  return known === value.value ? value : { ...value, value: known };
}

/** `first && second`, where `second` is worked out only if it must be. */
export function both(specialiser: Specialiser, first: Term, second: () => Term): Term {
  const whenTrue = () => booleanOf(second());
  return asCondition(branch(specialiser, first, whenTrue, () => booleanOf(0n)));
}

export function either(specialiser: Specialiser, first: Term, second: () => Term): Term {
  const whenFalse = () => booleanOf(second());
  return asCondition(branch(specialiser, first, () => booleanOf(1n), whenFalse));
}

function evaluateConditional(
  specialiser: Specialiser,
  node: Extract<Expression, { kind: 'conditional' }>,
): Symbolic {
  const armOf = (arm: number, value: Expression) => () => {
    specialiser.mark(node, arm);
    return evaluate(specialiser, value);
  };
  const condition = evaluateCondition(specialiser, node.condition);
  return present(branch(specialiser, condition, armOf(0, node.whenTrue), armOf(1, node.whenFalse)));
}

function evaluateBinary(specialiser: Specialiser, node: Extract<Expression, { kind: 'binary' }>): Symbolic {
  const left = evaluate(specialiser, node.left);
  const right = () => evaluateCondition(specialiser, node.right);
  switch (node.operator) {
    case '&&':
      return booleanOf(both(specialiser, asCondition(left), right));
    case '||':
      return booleanOf(either(specialiser, asCondition(left), right));
    case '==>':
      return booleanOf(either(specialiser, not(asCondition(left)), right));
    case '<=>':
      return booleanOf(equal(asCondition(left), right()));
    default:
      return applyOperator(specialiser, node.operator, left, evaluate(specialiser, node.right));
  }
}

function evaluateSlice(specialiser: Specialiser, base: Symbolic, ranges: readonly BitRange[]): Symbolic {
  let result: SymbolicBits | undefined;
  for (const { low, width } of ranges) {
    const part = sliceOf(
      specialiser,
      base,
      evaluateInteger(specialiser, low),
      evaluateInteger(specialiser, width),
    );
    result = result ? concatenate(specialiser, result, part) : part;
  }
  return result ?? bitsOf(0n, 0n);
}
