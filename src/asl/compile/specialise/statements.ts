import { Stop } from '../../host.ts';
import type { Branching } from '../../interpret/observer.ts';
import type { Block, Statement } from '../../resolve/tree.ts';
import { bailOutOf, errorOf } from '../ir/builder.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import { branch } from './branch.ts';
import { callRoutine } from './calls.ts';
import { both, evaluate, evaluateCondition, refined } from './expressions.ts';
import { executeFor, executeRepeat, executeWhile } from './loops.ts';
import { matches } from './patterns.ts';
import type { Specialiser } from './specialiser.ts';
import { assign } from './targets.ts';

const failedAssertion = { reason: 'assertion', detail: 'an assertion fails' } as const;

/** Runs statements until the path returns. */
export function executeStatements(specialiser: Specialiser, block: Block): void {
  for (const statement of block) {
    execute(specialiser, statement);
    if (specialiser.frame.returned) return;
  }
}

/** Runs `build` and then forgets the variables that it declared, so that no later join has to merge them. */
export function inScope(specialiser: Specialiser, build: () => void): undefined {
  const { frame } = specialiser;
  const outer = frame.declared.length;
  build();
  for (const slot of frame.declared.splice(outer)) frame.values[slot] = undefined;
}

export function executeBlock(specialiser: Specialiser, block: Block): undefined {
  inScope(specialiser, () => executeStatements(specialiser, block));
}

function executeArm(specialiser: Specialiser, node: Branching, arm: number, block: Block): undefined {
  specialiser.mark(node, arm);
  executeBlock(specialiser, block);
}

function execute(specialiser: Specialiser, node: Statement): unknown {
  const { builder } = specialiser;
  specialiser.spend(1);
  builder.place = node.place;
  switch (node.kind) {
    case 'assign':
      return assign(specialiser, node.target, evaluate(specialiser, node.value));
    case 'call':
      return callRoutine(specialiser, node.call, node.place);
    case 'if':
      return branch(
        specialiser,
        evaluateCondition(specialiser, node.condition),
        () => executeArm(specialiser, node, 0, node.whenTrue),
        () => executeArm(specialiser, node, 1, node.whenFalse),
      );
    case 'case':
      return executeArms(specialiser, node, evaluate(specialiser, node.value), 0);
    case 'for':
      return executeFor(specialiser, node);
    case 'while':
      return executeWhile(specialiser, node);
    case 'repeat':
      return executeRepeat(specialiser, node);
    case 'return': {
      const { frame } = specialiser;
      frame.returned = frame.leave(node.value && evaluate(specialiser, node.value));
      return undefined;
    }
    case 'assert': {
      const condition = evaluateCondition(specialiser, node.condition);
      builder.place = node.place;
      return builder.guard(condition, failedAssertion);
    }
    case 'try':
      // A `throw` bails out, so compiled code never catches anything.
      return executeBlock(specialiser, node.body);
    case 'stop':
      return specialiser.stop(new Stop(node.reason, node.detail), node.place);
    case 'throw':
    case 'print':
      return builder.exit(bailOutOf(`it reaches a ${node.kind}`));
    case 'unreachable':
      return builder.exit({ reason: 'assertion', detail: 'it reaches code that is marked unreachable' });
    case 'invalid':
      return builder.exit(bailOutOf(node.diagnostic.message));
  }
}

function executeArms(
  specialiser: Specialiser,
  node: Extract<Statement, { kind: 'case' }>,
  value: Symbolic,
  first: number,
): undefined {
  for (const [arm, { pattern, guard, body }] of node.arms.entries()) {
    if (arm < first) continue;
    const fits = matches(specialiser, refined(specialiser, value), pattern);
    const condition = guard ? both(specialiser, fits, () => evaluateCondition(specialiser, guard)) : fits;
    if (condition === 0n) continue;
    branch(
      specialiser,
      condition,
      () => executeArm(specialiser, node, arm, body),
      () => executeArms(specialiser, node, value, arm + 1),
    );
    return;
  }
  const otherwise = node.otherwise ?? specialiser.builder.exit(errorOf('no arm of a case fits'));
  executeArm(specialiser, node, node.arms.length, otherwise);
}
