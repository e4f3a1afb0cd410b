import type { Expression, Routine, Statement, Target } from '../resolve/tree.ts';
import type { Value } from '../values.ts';

export interface Frame {
  /** By each local's slot. */
  readonly values: (Value | undefined)[];
  /** 0 for the script's own lines, and one more in each call. */
  readonly depth: number;
  readonly routine?: Routine;
}

export type Branching =
  Extract<Statement, { kind: 'if' | 'case' }> | Extract<Expression, { kind: 'conditional' }>;

export type Observation = Readonly<{ frame: Frame }> &
  Readonly<
    /** Before the statement runs. */
    | { kind: 'statement'; statement: Statement }
    /** After the write, for the target as the text spells it; each item of a tuple has its own. */
    | { kind: 'assigned'; target: Target; value: Value }
    /** `arm` is 0 for true and 1 for false, or the index of a `when`, with `otherwise` last. */
    | { kind: 'branch'; node: Branching; arm: number }
  >;

/** The one hook into the interpreter. It serves tracing, stepping and coverage. */
export type Observer = (observation: Observation) => void;

/** Sees only which arm each branch takes, which generic code can show too. After a bail-out it sees them again. */
export type BranchObserver = (node: Branching, arm: number) => void;

/** One observer for the interpreter that serves both. */
export function observing(observer?: Observer, onBranch?: BranchObserver): Observer | undefined {
  if (!onBranch) return observer;
  return (observation) => {
    if (observation.kind === 'branch') onBranch(observation.node, observation.arm);
    observer?.(observation);
  };
}
