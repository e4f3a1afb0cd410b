// A field of an operation often needs less than the whole of it.
import type { Node, Term } from '../node.ts';
import { ones, sizeOfNumber } from '../numbers.ts';
import { operandsOf } from './apply.ts';
import { add, subtract } from './arithmetic.ts';
import { less } from './logic.ts';
import { moved, solePiece } from './pieces.ts';
import { select } from './select.ts';

/** How many sums inside one another lose their wrapping. Each did so itself when it was cut to size. */
const maxDepth = 2;

/** The value whose low `width` bits `term` keeps in place, if it is such a slice. */
export function sourceOfLowBits(term: Term, width: number): Node | undefined {
  const piece = solePiece(term);
  if (!piece || piece.from !== piece.to) return undefined;
  const dropped = piece.source.possible & ~(piece.mask << BigInt(piece.from));
  return (dropped & ones(width)) === 0n ? piece.source : undefined;
}

function isSum({ form, range }: Node): boolean {
  return (
    range !== undefined && form.kind === 'operation' && (form.name === 'add' || form.name === 'subtract')
  );
}

/** A term with the same low `width` bits, and without the slices and signs that only matter above them. */
function congruent(term: Term, width: number, depth: number): Term {
  if (typeof term === 'bigint') return BigInt.asIntN(width, term);
  const [bits, signedWidth] = operandsOf(term, 'signed');
  if (bits !== undefined && Number(signedWidth) >= width) return congruent(bits, width, depth);
  const source = sourceOfLowBits(term, width);
  if (source && isSum(source)) return source;
  if (!isSum(term) || depth === 0) return term;
  const [a = 0n, b = 0n] = term.operands.map((operand) => congruent(operand, width, depth - 1));
  if (a === term.operands[0] && b === term.operands[1]) return term;
  return operandsOf(term, 'add').length > 0 ? add(a, b) : subtract(a, b);
}

/** `((node >> from) & mask) << to` in a simpler form, if it has one. */
export function simplerField(node: Node, from: number, mask: bigint, to: number): Term | undefined {
  if (node.form.kind !== 'operation') return undefined;
  const [a = 0n, b = 0n, c] = node.operands;
  const end = from + sizeOfNumber(mask);
  switch (node.form.name) {
    case 'signed':
      return end <= Number(b) ? moved(a, from, mask, to) : undefined;
    case 'shiftRight':
      return typeof b === 'bigint' && node.range ? moved(a, from + Number(b), mask, to) : undefined;
    case 'select':
      if (typeof b !== 'bigint' || typeof c !== 'bigint' || to !== 0) return undefined;
      return select(a, moved(b, from, mask, 0), moved(c, from, mask, 0));
    case 'add':
    case 'subtract': {
      if (mask === 1n && from >= node.size) return moved(less(node, 0n), 0, 1n, to);
      const simpler = congruent(node, end, maxDepth);
      return simpler === node ? undefined : moved(simpler, from, mask, to);
    }
    default:
      return undefined;
  }
}
