// The part of compiled code that has an order: control flow, writes and calls. Operands are graph nodes.
import type { AddressSpace, Stop } from '../../host.ts';
import type { Node, Operand, Space, Word } from './node.ts';

/** Each write gives its space a new version. A space that is not here has version 0. */
export type Versions = ReadonlyMap<Space, number>;

/** A function, with its source and that of the subroutines that it calls, if it is generated. */
export interface Linked<Run> {
  readonly name?: string;
  readonly run: Run;
  readonly sources: ReadonlySet<string>;
}

export type Callee = Linked<(...args: never[]) => readonly (number | bigint)[]>;

export type Action = Readonly<
  /** Leaves with a stop, or else hands the whole run over to the interpreter. */
  | { kind: 'exit'; stop?: Stop }
  | { kind: 'if'; condition: Word; whenTrue: Steps; whenFalse: Steps }
  /** Both end at a `break`, and a block also at its last step. All variables of a loop are newer than its label. */
  | { kind: 'block' | 'loop'; label: number; body: Steps }
  | { kind: 'break'; label: number }
  /** Sets all the variables at once. */
  | { kind: 'move'; moves: readonly Move[] }
  /** Writes units of `size` bytes, from the one numbered `index + offset`. */
  | { kind: 'store'; space: Space; size: number; index: Word; offset: number; values: readonly Word[] }
  /** Addresses and length are in bytes. */
  | { kind: 'copy'; space: Space; address: Word; from: Space; fromAddress: Word; length: number }
  /** Move `length` bytes between words and the host's memory. An address is its low and its high word. */
  | {
      kind: 'fetch';
      memory: AddressSpace;
      address: readonly Word[];
      length: number;
      results: readonly Node[];
    }
  | {
      kind: 'deposit';
      memory: AddressSpace;
      address: readonly Word[];
      length: number;
      values: readonly Word[];
    }
  /** The callee may throw. Unless the call is `needed`, it is left out when its results are not used. */
  | {
      kind: 'call';
      callee: Callee;
      args: readonly Operand[];
      results: readonly Node[];
      writes: readonly Space[];
      needed: boolean;
    }
  /** The last step of a subroutine. */
  | { kind: 'return'; values: readonly Operand[] }
  /** Counts against the limit on steps. */
  | { kind: 'spend'; amount: number }
>;

export interface Move {
  readonly variable: Node;
  readonly value: Operand;
}

/** An action, and the versions just before it. */
export type Step = Action & { readonly versions: Versions };
export type Steps = readonly Step[];

export function operandsOfStep(step: Step): readonly Operand[] {
  switch (step.kind) {
    case 'if':
      return [step.condition];
    case 'move':
      return step.moves.map(({ value }) => value);
    case 'store':
      return [...step.values, step.index];
    case 'copy':
      return [step.address, step.fromAddress];
    case 'fetch':
      return step.address;
    case 'deposit':
      return [...step.address, ...step.values];
    case 'call':
      return step.args;
    case 'return':
      return step.values;
    default:
      return [];
  }
}

export function spacesWritten(step: Step): readonly Space[] {
  if (step.kind === 'call') return step.writes;
  return step.kind === 'store' || step.kind === 'copy' ? [step.space] : [];
}

/** Every step, those inside others too, in the order of the text. */
export function allSteps(steps: Steps, found: Step[] = []): Step[] {
  for (const step of steps) {
    found.push(step);
    if (step.kind === 'if') allSteps(step.whenFalse, allSteps(step.whenTrue, found));
    else if (step.kind === 'block' || step.kind === 'loop') allSteps(step.body, found);
  }
  return found;
}
