import type { BitRange, Expression } from '../../resolve/tree.ts';
import { equal, not } from '../ir/logic.ts';
import { Node, type Word } from '../ir/node.ts';
import { type Integer, lowWord } from '../represent/integers.ts';
import {
  asBits,
  asCondition,
  asInteger,
  asItems,
  bitsOf,
  listOf,
  present,
  type Symbolic,
  type SymbolicBits,
  truthOf,
  wholeOf,
} from '../represent/symbolic.ts';
import { readElement } from './arrays.ts';
import { branch } from './branch.ts';
import { callRoutine } from './calls.ts';
import { readGlobal } from './globals.ts';
import { applyOperator, applyPrefix, concatenate } from './operators.ts';
import { matches } from './patterns.ts';
import { sliceOf } from './slices.ts';
import type { Specialiser } from './specialiser.ts';
import { guardConstraints, unspecifiedValue, withWidthsOf } from './widths.ts';

export function evaluate(specialiser: Specialiser, node: Expression): Symbolic {
  specialiser.spend(1);
  switch (node.kind) {
    case 'constant':
      return specialiser.symbolic(node.value);
    case 'local':
      return refined(specialiser, specialiser.frame.values[node.local.slot] ?? specialiser.builder.exit());
    case 'global':
      return readGlobal(specialiser, node.global);
    case 'unary':
      return applyPrefix(specialiser, node.operator, evaluate(specialiser, node.operand));
    case 'binary':
      return evaluateBinary(specialiser, node);
    case 'conditional': {
      const condition = evaluateCondition(specialiser, node.condition);
      return present(
        branch(
          specialiser,
          condition,
          () => evaluate(specialiser, node.whenTrue),
          () => evaluate(specialiser, node.whenFalse),
        ),
      );
    }
    case 'call':
      return present(callRoutine(specialiser, node.call, node.place));
    case 'slice':
      return evaluateSlice(specialiser, evaluate(specialiser, node.base), node.ranges);
    case 'aggregate':
      return listOf(node.items.map((item) => evaluate(specialiser, item)));
    case 'member':
      return present(asItems(evaluate(specialiser, node.base))[node.index]);
    case 'element':
      return readElement(
        specialiser,
        node.base.type,
        asItems(evaluate(specialiser, node.base)),
        evaluate(specialiser, node.index),
      );
    case 'matches':
      return truthOf(matches(specialiser, evaluate(specialiser, node.value), node.pattern));
    case 'widthOf':
      return wholeOf([asBits(evaluate(specialiser, node.value)).width]);
    case 'unspecified':
      return unspecifiedValue(specialiser, node.type);
    case 'checked': {
      const value = withWidthsOf(specialiser, evaluate(specialiser, node.value), node.type);
      if (node.constraints) guardConstraints(specialiser, value, node.type);
      return value;
    }
    case 'invalid':
      return specialiser.builder.exit();
  }
}

export function evaluateInteger(specialiser: Specialiser, node: Expression): Integer {
  return asInteger(evaluate(specialiser, node));
}

export function evaluateCondition(specialiser: Specialiser, node: Expression): Word {
  return asCondition(evaluate(specialiser, node));
}

/** `value`, with what the path has shown about it if it is a single word. */
export function refined(specialiser: Specialiser, value: Symbolic): Symbolic {
  const { facts } = specialiser.builder;
  switch (value.kind) {
    case 'boolean':
    case 'text': {
      const word = facts.known(value.value);
      return word === value.value ? value : { ...value, value: word };
    }
    case 'integer':
    case 'bits': {
      if (value.value instanceof Node || value.value.length > 1) return value;
      const word = facts.known(lowWord(value.value));
      return word === lowWord(value.value) ? value : { ...value, value: [word] };
    }
    default:
      return value;
  }
}

/** `first && second`, where `second` is worked out only if it must be. */
export function both(specialiser: Specialiser, first: Word, second: () => Word): Word {
  return asCondition(
    branch(
      specialiser,
      first,
      () => truthOf(second()),
      () => truthOf(0),
    ),
  );
}

export function either(specialiser: Specialiser, first: Word, second: () => Word): Word {
  return asCondition(
    branch(
      specialiser,
      first,
      () => truthOf(1),
      () => truthOf(second()),
    ),
  );
}

function evaluateBinary(specialiser: Specialiser, node: Extract<Expression, { kind: 'binary' }>): Symbolic {
  const left = evaluate(specialiser, node.left);
  const right = () => evaluateCondition(specialiser, node.right);
  switch (node.operator) {
    case '&&':
      return truthOf(both(specialiser, asCondition(left), right));
    case '||':
      return truthOf(either(specialiser, asCondition(left), right));
    case '==>':
      return truthOf(either(specialiser, not(asCondition(left)), right));
    case '<=>':
      return truthOf(equal(asCondition(left), right()));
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
  return result ?? bitsOf(0, [0]);
}
