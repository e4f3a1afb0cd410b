import { Stop } from '../../host.ts';
import type { Block, Statement } from '../../resolve/tree.ts';
import type { Symbolic } from '../represent/symbolic.ts';
import { branch } from './branch.ts';
import { callRoutine } from './calls.ts';
import { both, evaluate, evaluateCondition, refined } from './expressions.ts';
import { executeFor, executeRepeat, executeWhile } from './loops.ts';
import { matches } from './patterns.ts';
import type { Specialiser } from './specialiser.ts';
import { assign } from './targets.ts';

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

function execute(specialiser: Specialiser, node: Statement): unknown {
  specialiser.spend(1);
  switch (node.kind) {
    case 'assign':
      return assign(specialiser, node.target, evaluate(specialiser, node.value));
    case 'call':
      return callRoutine(specialiser, node.call, node.place);
    case 'if': {
      const condition = evaluateCondition(specialiser, node.condition);
      return branch(
        specialiser,
        condition,
        () => executeBlock(specialiser, node.whenTrue),
        () => executeBlock(specialiser, node.whenFalse),
      );
    }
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
    case 'assert':
      return specialiser.builder.guard(evaluateCondition(specialiser, node.condition));
    case 'try':
      // A `throw` bails out, so compiled code never catches anything.
      return executeBlock(specialiser, node.body);
    case 'stop':
      return specialiser.stop(new Stop(node.reason, node.detail), node.place);
    case 'throw':
    case 'print':
    case 'unreachable':
    case 'invalid':
      return specialiser.builder.exit();
  }
}

function executeArms(
  specialiser: Specialiser,
  node: Extract<Statement, { kind: 'case' }>,
  value: Symbolic,
  first: number,
): undefined {
  for (const [index, { pattern, guard, body }] of node.arms.slice(first).entries()) {
    const fits = matches(specialiser, refined(specialiser, value), pattern);
    const condition = guard ? both(specialiser, fits, () => evaluateCondition(specialiser, guard)) : fits;
    if (condition === 0) continue;
    branch(
      specialiser,
      condition,
      () => executeBlock(specialiser, body),
      () => executeArms(specialiser, node, value, first + index + 1),
    );
    return;
  }
  executeBlock(specialiser, node.otherwise ?? specialiser.builder.exit());
}
