// The values of the IR. Every value is an exact integer, and its type is the range that it is known to lie in:
// a boolean is 0 or 1, `bits(N)` is 0 to 2^N - 1, and a value without a range may be any integer.
// A node has no effect and cannot fail. Equal nodes are therefore one object (hash-consing), and a back end may
// compute a node wherever suits it. statements.ts has the part of the IR that has an order.
import type { Bank } from '../../host.ts';
import { greatest, least, ones, type Range, sizeOfRange } from './numbers.ts';
import type { OperationName } from './operations.ts';

/** A constant, or the node that computes a value. */
export type Term = bigint | Node;

/** Little-endian bytes: a bank of registers, or scratch room for one wide value that is changed in place. */
export interface Space {
  readonly id: number;
  readonly length: number;
  readonly bank?: Bank;
}

/** `((source >> from) & mask) << to`. The mask has `length` bits, of which the first and the last are set. */
export interface Piece {
  readonly source: Node;
  readonly from: number;
  readonly length: number;
  readonly mask: bigint;
  readonly to: number;
}

export type Form = Readonly<
  /** The instruction word. */
  | { kind: 'input' }
  /** Set by statements. `causes` is all that its value depends on, where that is known. */
  | { kind: 'variable'; causes?: readonly Term[] }
  | { kind: 'operation'; name: OperationName }
  /** Slices and concatenations: the union of `constant` and the pieces, none of which overlap. */
  | { kind: 'pieces'; pieces: readonly Piece[]; constant: bigint }
  /** `length` bytes at the address `operands[0]`, as they were while `space` had this `version`. */
  | { kind: 'load'; space: Space; version: number; length: number }
>;

export interface Type {
  readonly range: Range | undefined;
  /** The known bits: those that are clear here are zero in the value. Negative if the value can be. */
  readonly possible?: bigint;
  /** The type rests on a test made earlier. On a path that avoids the test, the value means nothing. */
  readonly assumed?: boolean;
}

export const anyInteger: Type = { range: undefined };
export const anyBoolean: Type = { range: { min: 0n, max: 1n }, assumed: false };

export class Node implements Type {
  readonly range: Range | undefined;
  readonly possible: bigint;
  readonly assumed: boolean;
  /** The bits that it needs in two's complement, not counting the sign. Infinity if it has no range. */
  readonly size: number;

  constructor(
    readonly graph: Graph,
    readonly id: number,
    readonly form: Form,
    readonly operands: readonly Term[],
    { range, possible = -1n, assumed }: Type,
  ) {
    if (possible >= 0n && !(range && range.min >= 0n && range.max <= possible)) {
      range = { min: greatest(range?.min ?? 0n, 0n), max: least(range?.max ?? possible, possible) };
    }
    this.range = range;
    this.size = range ? sizeOfRange(range) : Infinity;
    this.possible = range && range.min >= 0n ? possible & ones(this.size) : possible;
    this.assumed = assumed ?? operands.some(isAssumed);
  }
}

/** Makes the nodes of one procedure. */
export class Graph {
  /** Roughly the machine instructions in all the nodes made so far. */
  cost = 0;
  private readonly nodesByHash = new Map<number, Node[]>();
  readonly input = new Node(this, 1, { kind: 'input' }, [], { range: { min: 0n, max: ones(32) } });

  /** A product or a left shift that may need more than `maxRangeBits` gets no range. */
  constructor(
    readonly maxRangeBits: number,
    private lastId = 1,
  ) {}

  /** Nodes, spaces, versions and labels share one rising sequence. */
  newId(): number {
    return ++this.lastId;
  }

  variable(type: Type, causes?: readonly Term[]): Node {
    return new Node(this, this.newId(), { kind: 'variable', causes }, [], type);
  }

  /** The one node with this form and these operands. Equal forms must come with an equal `formHash`. */
  intern(form: Form, formHash: number, operands: readonly Term[], type: Type, cost: number): Node {
    let hash = formHash;
    for (const operand of operands) hash = mixed(hash, hashOf(operand));
    const bucket = this.nodesByHash.get(hash);
    const known = bucket?.find(
      (node) => areSameLists(node.operands, operands) && areSameForms(node.form, form),
    );
    if (known) return known;
    const node = new Node(this, this.newId(), form, operands, type);
    if (bucket) bucket.push(node);
    else this.nodesByHash.set(hash, [node]);
    this.cost += cost;
    return node;
  }
}

export function mixed(hash: number, more: number): number {
  return (Math.imul(hash, 0x2545f491) + more + (hash >> 15)) & 0x3fffffff;
}

export function hashOf(term: Term): number {
  return typeof term === 'bigint'
    ? Number(term >= 0n && term <= 0xffffffffn ? term : term % 1000003n) | 0
    : ~term.id;
}

export function areSameLists<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  return first.length === second.length && first.every((item, at) => item === second[at]);
}

function areSameForms(a: Form, b: Form): boolean {
  if (a.kind === 'operation' && b.kind === 'operation') return a.name === b.name;
  if (a.kind === 'load' && b.kind === 'load')
    return a.space === b.space && a.version === b.version && a.length === b.length;
  if (a.kind !== 'pieces' || b.kind !== 'pieces' || a.constant !== b.constant) return false;
  return a.pieces.every(({ from, mask, to }, at) => {
    const other = b.pieces[at];
    return other?.from === from && other.mask === mask && other.to === to;
  });
}

export function isAssumed(term: Term): boolean {
  return typeof term !== 'bigint' && term.assumed;
}
