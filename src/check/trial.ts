// Runs one instruction on one state, watching its work and the variables that it leaves uninitialised.
import { ValueError } from '../asl/diagnostic.ts';
import type { Unspecified } from '../asl/host.ts';
import type { BranchObserver } from '../asl/interpret/observer.ts';
import type { Statement } from '../asl/resolve/tree.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Instruction } from '../instructions/instruction.ts';
import type { Processor } from '../instructions/processor.ts';
import { PackedState } from '../runtime/state/packed-state.ts';

interface TrialResult {
  readonly outcome: Outcome;
  /** The declarations without a value that were passed. */
  readonly uninitialised: ReadonlySet<Unspecified>;
}

export class Trials {
  /** Statements run so far: a measure of work that is the same on every machine. */
  work = 0;

  constructor(
    private readonly processor: Processor,
    private readonly onBranch: BranchObserver,
  ) {}

  /** Uninitialised variables hold zeros, except that those in `ones` hold ones. */
  run(
    instruction: Instruction,
    state: PackedState,
    mostStatements: number,
    ones?: ReadonlySet<Unspecified>,
  ): TrialResult {
    const { processor } = this;
    const uninitialised = new Set<Unspecified>();
    const limit = this.work + mostStatements;
    const onStatement = (statement: Statement) => {
      // Globals are left out: they are a part of the machine's state.
      const value = statement.kind === 'assign' ? statement.value : undefined;
      if (value?.kind === 'unspecified' && value.why === 'uninitialised') uninitialised.add(value);
      // The statement that passes the limit is told twice if generic code leaves the error to the interpreter.
      this.work = Math.min(this.work + 1, limit + 1);
      if (this.work <= limit) return;
      throw new ValueError(
        'limit',
        `still running after ${mostStatements} statements`,
        'look for an endless loop',
      );
    };
    processor.monitor = { onStatement, onBranch: ones ? undefined : this.onBranch };
    processor.machine.fill = (_width, node) => (ones?.has(node) ? -1n : 0n);
    state.loadInto(processor.machine);
    return { outcome: processor.execute(instruction), uninitialised };
  }

  /** The declarations whose first value shows in the result of the trial that has just completed. */
  leaks(
    instruction: Instruction,
    state: PackedState,
    mostStatements: number,
    { uninitialised }: TrialResult,
  ): Unspecified[] {
    if (uninitialised.size === 0) return [];
    const expected = PackedState.of(this.processor.machine);
    const shows = (ones: ReadonlySet<Unspecified>) =>
      this.run(instruction, state, 2 * mostStatements, ones).outcome.status !== 'ok' ||
      !isSameState(expected, PackedState.of(this.processor.machine));
    return shows(uninitialised) ? [...uninitialised].filter((node) => shows(new Set([node]))) : [];
  }
}

function isSameState(first: PackedState, second: PackedState): boolean {
  const partsOf = ({ registers, memory }: PackedState) => [registers, ...memory.map(({ bytes }) => bytes)];
  const others = partsOf(second);
  return partsOf(first).every((bytes, part) => {
    const other = others[part];
    return other?.length === bytes.length && bytes.every((byte, at) => byte === other[at]);
  });
}
