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
import { guardConstraints, unspecifiedValue, withWidthsOf } from './shapes.ts';
import { sliceOf } from './slices.ts';
import type { Walk } from './walk.ts';

export function evaluate(walk: Walk, node: Expression): Symbolic {
  walk.spend(1);
  switch (node.kind) {
    case 'constant':
      return walk.symbolic(node.value);
    case 'local':
      return refined(walk, walk.frame.values[node.local.slot] ?? walk.builder.exit());
    case 'global':
      return readGlobal(walk, node.global);
    case 'unary':
      return applyPrefix(walk, node.operator, evaluate(walk, node.operand));
    case 'binary':
      return evaluateBinary(walk, node);
    case 'conditional': {
      const condition = evaluateCondition(walk, node.condition);
      return present(
        branch(
          walk,
          condition,
          () => evaluate(walk, node.whenTrue),
          () => evaluate(walk, node.whenFalse),
        ),
      );
    }
    case 'call':
      return present(callRoutine(walk, node.call, node.place));
    case 'slice':
      return evaluateSlice(walk, evaluate(walk, node.base), node.ranges);
    case 'aggregate':
      return listOf(node.items.map((item) => evaluate(walk, item)));
    case 'member':
      return present(asItems(evaluate(walk, node.base))[node.index]);
    case 'element':
      return readElement(
        walk,
        node.base.type,
        asItems(evaluate(walk, node.base)),
        evaluate(walk, node.index),
      );
    case 'matches':
      return truthOf(matches(walk, evaluate(walk, node.value), node.pattern));
    case 'widthOf':
      return wholeOf([asBits(evaluate(walk, node.value)).width]);
    case 'unspecified':
      return unspecifiedValue(walk, node.type);
    case 'checked': {
      const value = withWidthsOf(walk, evaluate(walk, node.value), node.type);
      if (node.constraints) guardConstraints(walk, value, node.type);
      return value;
    }
    case 'invalid':
      return walk.builder.exit();
  }
}

export function evaluateInteger(walk: Walk, node: Expression): Integer {
  return asInteger(evaluate(walk, node));
}

export function evaluateCondition(walk: Walk, node: Expression): Word {
  return asCondition(evaluate(walk, node));
}

/** `value`, with what the path has shown about it if it is a single word. */
export function refined(walk: Walk, value: Symbolic): Symbolic {
  const { facts } = walk.builder;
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
export function both(walk: Walk, first: Word, second: () => Word): Word {
  return asCondition(
    branch(
      walk,
      first,
      () => truthOf(second()),
      () => truthOf(0),
    ),
  );
}

export function either(walk: Walk, first: Word, second: () => Word): Word {
  return asCondition(
    branch(
      walk,
      first,
      () => truthOf(1),
      () => truthOf(second()),
    ),
  );
}

function evaluateBinary(walk: Walk, node: Extract<Expression, { kind: 'binary' }>): Symbolic {
  const left = evaluate(walk, node.left);
  const right = () => evaluateCondition(walk, node.right);
  switch (node.operator) {
    case '&&':
      return truthOf(both(walk, asCondition(left), right));
    case '||':
      return truthOf(either(walk, asCondition(left), right));
    case '==>':
      return truthOf(either(walk, not(asCondition(left)), right));
    case '<=>':
      return truthOf(equal(asCondition(left), right()));
    default:
      return applyOperator(walk, node.operator, left, evaluate(walk, node.right));
  }
}

function evaluateSlice(walk: Walk, base: Symbolic, ranges: readonly BitRange[]): Symbolic {
  let result: SymbolicBits | undefined;
  for (const { low, width } of ranges) {
    const part = sliceOf(walk, base, evaluateInteger(walk, low), evaluateInteger(walk, width));
    result = result ? concatenate(walk, result, part) : part;
  }
  return result ?? bitsOf(0, [0]);
}
