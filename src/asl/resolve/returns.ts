// Finds a function that can reach its end without returning a value.
import { type Diagnostic, diagnosticAt } from '../diagnostic.ts';
import { limits } from '../limits.ts';
import type { Block, Expression, Routine, Statement } from './tree.ts';

export function missingReturn(routine: Routine): Diagnostic[] {
  if (routine.result.kind === 'none' || new Exits().leaves(routine.body().statements)) return [];
  const message = `\`${routine.name}\` can reach its end without returning a value`;
  const hint = 'end each path with a `return`, or mark the one that cannot be taken as unreachable';
  return [diagnosticAt(routine.place, 'missing-return', message, { hint })];
}

/** Whatever cannot be told, such as the effect of a procedure without a body, is taken to leave. */
class Exits {
  private readonly stopping = new Map<Routine, boolean>();
  /** How many calls deep the search is. Inside a call, `return` goes on with the caller. */
  private depth = 0;

  /** Whether no path gets to the end of the block. */
  leaves(block: Block): boolean {
    return block.findLast((statement) => this.leavesAt(statement)) !== undefined;
  }

  private leavesAt(node: Statement): boolean {
    switch (node.kind) {
      case 'return':
        return this.depth === 0;
      case 'throw':
      case 'stop':
      case 'unreachable':
      case 'invalid':
        return true;
      case 'assert':
        return isAlways(node.condition, false);
      case 'assign':
        return node.target.kind === 'discard' && node.value.kind === 'invalid';
      case 'call':
        return this.stops(node.call.routine);
      case 'if':
        return this.leaves(node.whenTrue) && (isAlways(node.condition, true) || this.leaves(node.whenFalse));
      case 'case':
        // Without `otherwise`, a value that no arm takes is an error of its own.
        return (
          node.arms.every(({ body }) => this.leaves(body)) && (!node.otherwise || this.leaves(node.otherwise))
        );
      case 'while':
      case 'repeat':
        return isAlways(node.condition, node.kind === 'while') || this.leaves(node.body);
      case 'for':
        return this.leaves(node.body);
      case 'try':
        return [node, ...node.catchers].every(({ body }) => this.leaves(body));
      case 'print':
        return false;
    }
  }

  /** Whether a procedure may never come back, as one that takes an exception does not. */
  private stops(routine: Routine): boolean {
    if (routine.native || this.depth >= limits.nesting) return true;
    if (!this.stopping.has(routine)) {
      this.stopping.set(routine, true);
      this.depth++;
      this.stopping.set(routine, this.leaves(routine.body().statements));
      this.depth--;
    }
    return this.stopping.get(routine) === true;
  }
}

function isAlways(condition: Expression, value: boolean): boolean {
  return condition.kind === 'constant' && condition.value === value;
}
