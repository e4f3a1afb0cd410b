// Constant shifts and masks have one normal form: a value made of pieces of other values. A field that is taken
// apart and put together again thereby costs nothing, and neighbouring bits of one value rejoin. A vector that an
// unrolled loop has built is one such node, with a piece for each lane.
import { hashOf, mixed, Node, type Piece, type Term } from '../node.ts';
import { ones, type Range, sizeOfNumber, trailingZeros } from '../numbers.ts';
import { possibleOf } from '../types.ts';
import { constantIfKnown } from './apply.ts';
import { simplerField } from './fields.ts';

interface Pieces {
  readonly pieces: readonly Piece[];
  readonly constant: bigint;
}

/** With more pieces than this, a value's range is taken from its known bits alone. */
const maxPiecesForRange = 3;

/** `mask` must not be zero. */
function pieceOf(source: Node, from: number, mask: bigint, to: number): Piece {
  const zeros = trailingZeros(mask);
  const trimmed = zeros === 0 ? mask : mask >> BigInt(zeros);
  return { source, from: from + zeros, length: sizeOfNumber(trimmed), mask: trimmed, to: to + zeros };
}

/** `term` must not be negative. */
export function piecesOf(term: Term): Pieces {
  if (typeof term === 'bigint') return { pieces: [], constant: term };
  if (term.form.kind === 'pieces') return term.form;
  return { pieces: term.possible === 0n ? [] : [pieceOf(term, 0, term.possible, 0)], constant: 0n };
}

/** The piece that `term` consists of, if it is one part of another value. */
export function solePiece(term: Term | undefined): Piece | undefined {
  if (!(term instanceof Node) || term.form.kind !== 'pieces') return undefined;
  return term.form.constant === 0n && term.form.pieces.length === 1 ? term.form.pieces[0] : undefined;
}

/** Whether the piece keeps every bit of its source from `from` upwards. */
function keepsTop({ source, from, length, mask }: Piece): boolean {
  return source.size <= from + length && source.possible >> BigInt(from) === mask;
}

function rangeOfPiece(piece: Piece): Range {
  const { source, from, mask, to } = piece;
  if (!source.range || !keepsTop(piece)) return { min: 0n, max: mask << BigInt(to) };
  const moved = (end: bigint) => (end >> BigInt(from)) << BigInt(to);
  return { min: moved(source.range.min), max: moved(source.range.max) };
}

function inOrder(a: Piece, b: Piece): number {
  return a.source.id - b.source.id || a.to - a.from - (b.to - b.from);
}

function united(a: Piece, b: Piece): Piece {
  if (a.to > b.to) return united(b, a);
  return pieceOf(a.source, a.from, a.mask | (b.mask << BigInt(b.to - a.to)), a.to);
}

/** `possible` is the union of the constant and the pieces' masks. */
function assemble(given: Piece[], constant: bigint, possible: bigint): Term {
  const pieces: Piece[] = [];
  for (const piece of given.sort(inOrder)) {
    const last = pieces.at(-1);
    if (last && inOrder(last, piece) === 0) pieces[pieces.length - 1] = united(last, piece);
    else pieces.push(piece);
  }
  const [first] = pieces;
  if (!first) return constant;
  const isWhole = pieces.length === 1 && first.from === first.to && first.source.possible === possible;
  if (isWhole && constant === 0n) return first.source;

  let range = { min: constant, max: possible };
  if (pieces.length <= maxPiecesForRange) {
    const sum = (a: Range, b: Range) => ({ min: a.min + b.min, max: a.max + b.max });
    range = pieces.map(rangeOfPiece).reduce(sum, { min: constant, max: constant });
  }
  let hash = hashOf(constant);
  for (const { from, length, to } of pieces) hash = mixed(mixed(hash, from), (length << 12) ^ to);
  const sources = pieces.map(({ source }) => source);
  const form = { kind: 'pieces', pieces, constant } as const;
  return constantIfKnown(first.source.graph.intern(form, hash, sources, { range, possible }, 0));
}

/** `((term >> from) & mask) << to`, for a mask that is not negative. */
export function moved(term: Term, from: number, mask: bigint, to: number): Term {
  if (typeof term === 'bigint') return ((term >> BigInt(from)) & mask) << BigInt(to);
  const kept = (from === 0 ? term.possible : term.possible >> BigInt(from)) & mask;
  if (kept === 0n) return 0n;
  if (from === 0 && to === 0 && kept === term.possible) return term;
  const possible = to === 0 ? kept : kept << BigInt(to);
  if (term.form.kind !== 'pieces') {
    return simplerField(term, from, mask, to) ?? assemble([pieceOf(term, from, kept, to)], 0n, possible);
  }
  const end = from + sizeOfNumber(kept);
  const pieces: Piece[] = [];
  for (const piece of term.form.pieces) {
    if (piece.to >= end || piece.to + piece.length <= from) continue;
    const left = piece.mask & (kept >> BigInt(piece.to - from));
    if (left === piece.mask) pieces.push(from === to ? piece : { ...piece, to: piece.to - from + to });
    else if (left !== 0n) pieces.push(pieceOf(piece.source, piece.from, left, piece.to - from + to));
  }
  return assemble(pieces, ((term.form.constant >> BigInt(from)) & kept) << BigInt(to), possible);
}

/** `term<low +: width>`. */
export function field(term: Term, low: number, width: number): Term {
  return moved(term, low, ones(width), 0);
}

/** `term & mask`, for a mask that is not negative. */
export function masked(term: Term, mask: bigint): Term {
  return moved(term, 0, mask, 0);
}

export function areDisjoint(a: Term, b: Term): boolean {
  const first = possibleOf(a);
  const second = possibleOf(b);
  return first >= 0n && second >= 0n && (first & second) === 0n;
}

/** The union of terms that are not negative and have no bit in common. */
export function joined(...terms: readonly Term[]): Term {
  const pieces: Piece[] = [];
  let constant = 0n;
  let possible = 0n;
  for (const term of terms) {
    const parts = piecesOf(term);
    for (const piece of parts.pieces) pieces.push(piece);
    constant |= parts.constant;
    possible |= possibleOf(term);
  }
  return assemble(pieces, constant, possible);
}

/** The bits that may differ between two terms that are not negative. */
export function differingBits(a: Term, b: Term): bigint {
  const first = piecesOf(a);
  const second = piecesOf(b);
  const others = new Set(second.pieces);
  const own = first.pieces.filter((piece) => !others.delete(piece));
  const bitsOf = ({ mask, to }: Piece) => mask << BigInt(to);
  let differing = first.constant ^ second.constant;
  for (const piece of own) {
    const twin = [...others].find((other) => inOrder(piece, other) === 0);
    if (twin) others.delete(twin);
    differing |= bitsOf(piece) ^ (twin ? bitsOf(twin) : 0n);
  }
  for (const piece of others) differing |= bitsOf(piece);
  return differing;
}
