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

/** Sees which arm each branch takes. After a bail-out it sees them again. */
export type BranchObserver = (node: Branching, arm: number) => void;

/** The part of an observer's work that generic code can serve. */
export interface Monitor {
  readonly onBranch?: BranchObserver;
  /** Before the statement runs. */
  readonly onStatement?: (statement: Statement) => void;
}

/** One observer for the interpreter that serves both. */
export function observing(
  observer: Observer | undefined,
  { onBranch, onStatement }: Monitor,
): Observer | undefined {
  if (!onBranch && !onStatement) return observer;
  return (observation) => {
    if (observation.kind === 'branch') onBranch?.(observation.node, observation.arm);
    else if (observation.kind === 'statement') onStatement?.(observation.statement);
    observer?.(observation);
  };
}
