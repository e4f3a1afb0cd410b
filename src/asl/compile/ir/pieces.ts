// Constant shifts and masks have one normal form: a word made of pieces of other words. A field that is
// taken apart and put together again thereby costs nothing, and neighbouring bits of one word rejoin.
import { anyWord, lowMask, Node, type Piece, possibleOf, type Word } from './node.ts';

interface Pieces {
  readonly pieces: readonly Piece[];
  readonly ones: number;
}

export function shiftBits(bits: number, shift: number): number {
  if (Math.abs(shift) >= 32) return 0;
  return shift >= 0 ? bits << shift : (bits >>> -shift) | 0;
}

export function piecesOf(word: Word): Pieces {
  if (typeof word === 'number') return { pieces: [], ones: word };
  if (word.form.kind === 'pieces') return word.form;
  return { pieces: [{ source: word, shift: 0, mask: word.possible }], ones: 0 };
}

/** The piece that `word` consists of, if it is one part of another word. */
export function solePiece(word: Word): Piece | undefined {
  if (typeof word === 'number' || word.form.kind !== 'pieces') return undefined;
  return word.form.ones === 0 && word.form.pieces.length === 1 ? word.form.pieces[0] : undefined;
}

export function needsMask({ source, shift, mask }: Piece): boolean {
  return shiftBits(source.possible, shift) !== mask;
}

function rangeOf(piece: Piece): readonly [number, number] {
  const { source, shift, mask } = piece;
  const [min, max] = [Math.floor(source.min * 2 ** shift), Math.floor(source.max * 2 ** shift)];
  const keepsValue = shift >= 0 ? min >= anyWord.min && max <= anyWord.max : min >= 0;
  if (keepsValue && !needsMask(piece)) return [min, max];
  return [mask < 0 ? anyWord.min : 0, mask & anyWord.max];
}

export function assemble(given: readonly Piece[], ones: number): Word {
  const pieces: Piece[] = [];
  for (const piece of given.length > 1 ? given.toSorted(inOrder) : given) {
    const last = pieces.at(-1);
    if (last && inOrder(last, piece) === 0)
      pieces[pieces.length - 1] = { ...last, mask: last.mask | piece.mask };
    else if (piece.mask !== 0) pieces.push(piece);
  }
  const [first] = pieces;
  if (!first) return ones;
  if (pieces.length === 1 && ones === 0 && first.shift === 0 && !needsMask(first)) return first.source;
  const bounds = { min: ones, max: ones, possible: ones };
  let key = `pieces${ones}`;
  for (const piece of pieces) {
    const [min, max] = rangeOf(piece);
    bounds.min += min;
    bounds.max += max;
    bounds.possible |= piece.mask;
    key += `:${piece.shift}&${piece.mask}`;
  }
  const sources = pieces.map(({ source }) => source);
  const node = first.source.graph.share(key, { kind: 'pieces', pieces, ones }, sources, bounds, 0);
  return node.min === node.max ? node.min : node;
}

function inOrder(a: Piece, b: Piece): number {
  return a.source.id - b.source.id || a.shift - b.shift;
}

/** The bits `mask` of `word << shift`. */
export function shifted(word: Word, shift: number, mask = -1): Word {
  if (!(word instanceof Node)) return shiftBits(word, shift) & mask;
  if (shift === 0 && (word.possible & ~mask) === 0) return word;
  const { pieces, ones } = piecesOf(word);
  const moved: Piece[] = [];
  for (const piece of pieces) {
    const kept = shiftBits(piece.mask, shift) & mask;
    if (kept !== 0) moved.push({ source: piece.source, shift: piece.shift + shift, mask: kept });
  }
  return assemble(moved, shiftBits(ones, shift) & mask);
}

export function field(word: Word, low: number, width: number): Word {
  return shifted(word, -low, lowMask(width));
}

export function areDisjoint(a: Word, b: Word): boolean {
  return (possibleOf(a) & possibleOf(b)) === 0;
}

/** The union of words that have no bit in common. */
export function joined(a: Word, b: Word): Word {
  if (a === 0 || b === 0) return a === 0 ? b : a;
  const [first, second] = [piecesOf(a), piecesOf(b)];
  return assemble([...first.pieces, ...second.pieces], first.ones | second.ones);
}

/** The bits in which two words are certainly equal. */
export function commonBits(a: Word, b: Word): number {
  const [first, second] = [piecesOf(a), piecesOf(b)];
  let common = (first.ones & second.ones) | ~(possibleOf(a) | possibleOf(b));
  for (const piece of first.pieces) {
    common |= piece.mask & (second.pieces.find((other) => inOrder(piece, other) === 0)?.mask ?? 0);
  }
  return common;
}
