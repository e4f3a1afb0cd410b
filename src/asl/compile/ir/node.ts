// Compiled code computes with a graph of operations on int32 and bigint values. Nodes have no effects and
// cannot fail, so equal ones are shared and each may be computed wherever suits it best.
import type { Bank } from '../../host.ts';
import type { OperationName } from './operations.ts';

/** An int32: a constant, or the node that computes it. A condition is a word that is 0 or 1. */
export type Word = number | Node;
export type Operand = Word | bigint;

/** Bytes that compiled code addresses: a bank of registers, or scratch room for one wide value. */
export interface Space {
  readonly id: number;
  readonly length: number;
  readonly bank?: Bank;
}

/** The bits `mask` of `source << shift`. A negative shift is a logical one to the right. */
export interface Piece {
  readonly source: Node;
  readonly shift: number;
  readonly mask: number;
}

export type Form = Readonly<
  | { kind: 'input' }
  /** Set by statements. `causes` is all that its value depends on, where that is known. */
  | { kind: 'variable'; causes?: readonly Operand[] }
  | { kind: 'operation'; name: OperationName }
  /** The constant `ones` and the pieces, none of which overlap. */
  | { kind: 'pieces'; pieces: readonly Piece[]; ones: number }
  /** The unit of `size` bytes numbered `operands[0] + offset`, as it was while `space` had this `version`. */
  | { kind: 'load'; space: Space; version: number; size: number; offset: number }
  /** Lays its operands out in `space`. Loads from there name it as their second operand. */
  | { kind: 'table'; space: Space }
>;

export interface Bounds {
  readonly min: number;
  readonly max: number;
  /** The bits that can be set. */
  readonly possible?: number;
  /** The bounds rest on a test made earlier, and may not hold on paths that avoid it. */
  readonly assumed?: boolean;
}

export const anyWord: Bounds = { min: -(2 ** 31), max: 2 ** 31 - 1 };
export const anyCondition: Bounds = { min: 0, max: 1, assumed: false };

export class Node {
  readonly min: number;
  readonly max: number;
  readonly possible: number;
  readonly assumed: boolean;
  /** The id of the latest variable or version that it depends on. */
  readonly newest: number;

  constructor(
    readonly graph: Graph,
    readonly id: number,
    readonly form: Form,
    readonly operands: readonly Operand[],
    { min, max, possible = -1, assumed }: Bounds,
  ) {
    const fits = min >= anyWord.min && max <= anyWord.max;
    this.possible = fits && min >= 0 ? possible & lowMask(32 - Math.clz32(max)) : possible;
    this.min = Math.max(fits ? min : anyWord.min, this.possible >= 0 ? 0 : anyWord.min);
    this.max = Math.min(fits ? max : anyWord.max, this.possible & anyWord.max);
    this.assumed = assumed ?? operands.some(isAssumed);
    let newest = form.kind === 'variable' ? id : form.kind === 'load' ? form.version : 0;
    for (const operand of operands) if (operand instanceof Node) newest = Math.max(newest, operand.newest);
    this.newest = newest;
  }
}

export class Graph {
  /** Roughly the machine instructions in all the nodes made so far. */
  cost = 0;
  private lastId = 0;
  private readonly known = new Map<string, Node>();
  readonly input = new Node(this, this.newId(), { kind: 'input' }, [], anyWord);

  /** Nodes, spaces, versions and labels share one rising sequence. */
  newId(): number {
    return ++this.lastId;
  }

  variable(bounds: Bounds, causes?: readonly Operand[]): Node {
    return new Node(this, this.newId(), { kind: 'variable', causes }, [], bounds);
  }

  /** The one node with these operands and this `key`, which must say all that `form` says. */
  share(key: string, form: Form, operands: readonly Operand[], bounds: Bounds, cost: number): Node {
    let fullKey = key;
    for (const operand of operands) fullKey += operand instanceof Node ? `#${operand.id}` : `,${operand}`;
    let node = this.known.get(fullKey);
    if (!node) {
      node = new Node(this, this.newId(), form, operands, bounds);
      this.known.set(fullKey, node);
      this.cost += cost;
    }
    return node;
  }
}

export function minOf(word: Word): number {
  return typeof word === 'number' ? word : word.min;
}

export function maxOf(word: Word): number {
  return typeof word === 'number' ? word : word.max;
}

export function possibleOf(word: Word): number {
  return typeof word === 'number' ? word : word.possible;
}

export function isAssumed(operand: Operand): boolean {
  return operand instanceof Node && operand.assumed;
}

/** Bounds that hold for each of the words. */
export function boundsOfAll(words: readonly Word[]): Bounds {
  return {
    min: Math.min(...words.map(minOf)),
    max: Math.max(...words.map(maxOf)),
    possible: words.reduce((bits: number, word) => bits | possibleOf(word), 0),
  };
}

/** The number of low bits that are certainly zero. */
export function alignmentOf(word: Word): number {
  const possible = possibleOf(word);
  return possible === 0 ? 32 : 31 - Math.clz32(possible & -possible);
}

export function lowMask(width: number): number {
  return width >= 32 ? -1 : width <= 0 ? 0 : ((1 << width) - 1) | 0;
}
