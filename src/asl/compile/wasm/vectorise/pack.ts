// Superword-level parallelism: where the lanes of an unrolled loop do the same operation, one vector instruction
// does it for all, on operands that are packed in turn. Lanes that differ are computed one by one and inserted.
import { Node, type Piece, type Term } from '../../ir/node.ts';
import { ones, signedRange, unsignedRange } from '../../ir/numbers.ts';
import type { OperationName } from '../../ir/operations.ts';
import { areAllSame } from '../../ir/paths.ts';
import { operandsOf } from '../../ir/simplify/apply.ts';
import { splitConstant } from '../../ir/simplify/arithmetic.ts';
import { field, solePiece } from '../../ir/simplify/pieces.ts';
import { liesIn, limitOf, sizeOf } from '../../ir/types.ts';
import type { Op } from '../../lower/ops.ts';
import type { Vectoriser } from './chunks.ts';
import { maskOf } from './masks.ts';

export type Lanes = readonly Term[];

const maxLaneWidth = 64;

/** The operation that all the lanes do, if they do the same. */
export function commonOperation(lanes: Lanes): OperationName | undefined {
  const names = lanes.map((lane) =>
    lane instanceof Node && lane.form.kind === 'operation' ? lane.form.name : undefined,
  );
  return areAllSame(names) ? names[0] : undefined;
}

/** Says roughly what a term is, so that the operands of commutative operations can be matched up. */
function familyOf(term: Term | undefined): unknown {
  if (!(term instanceof Node)) return 'constant';
  const source = solePiece(term)?.source ?? term;
  return source.form.kind === 'operation' && source.size <= 2 * maxLaneWidth
    ? `${source.form.name} ${source === term}`
    : source;
}

/** The lanes of each operand. */
export function operandLanes(lanes: Lanes, isCommutative = false): Lanes[] {
  const rows = lanes.map((lane) => (lane instanceof Node ? lane.operands : []));
  const [model = []] = rows;
  const isSwapped = ([a, b]: Lanes) =>
    isCommutative &&
    a !== model[0] &&
    b !== model[1] &&
    (b === model[0] ||
      a === model[1] ||
      (familyOf(a) !== familyOf(model[0]) && familyOf(b) === familyOf(model[0])));
  const matched = rows.map((row) => (isSwapped(row) ? row.toReversed() : row));
  return model.map((_, at) => matched.map((row) => row[at] ?? 0n));
}

/** How to read lanes of `width` bits so as to get the whole values, if they fit. */
export function signednessOf(lanes: Lanes, width: number): 'signed' | 'unsigned' | undefined {
  if (lanes.every((lane) => liesIn(lane, signedRange(width)))) return 'signed';
  return lanes.every((lane) => liesIn(lane, unsignedRange(width))) ? 'unsigned' : undefined;
}

export class Packer {
  private readonly known = new Map<string, Op>();

  constructor(readonly vectoriser: Vectoriser) {}

  /** The vector whose lanes are the low `width` bits of each term. */
  pack(lanes: Lanes, width: number): Op {
    const key = lanes.map((lane) => (typeof lane === 'bigint' ? lane : `#${lane.id}`)).join();
    const vector = this.known.get(key) ?? this.inParallel(lanes, width) ?? this.oneByOne(lanes, width);
    this.known.set(key, vector);
    return vector;
  }

  oneByOne(lanes: Lanes, width: number): Op {
    const { limbs, vectors } = this.vectoriser;
    return vectors.ofLimbs(
      lanes.map((lane) => limbs.limb(lane, 0)),
      width,
    );
  }

  /** Does `compute` on each half of the lanes at twice the width, for values that need more room on the way. */
  widened(lanes: Lanes, width: number, compute: (half: Lanes, width: number) => Op): Op | undefined {
    if (width === maxLaneWidth) return undefined;
    const middle = lanes.length / 2;
    return this.vectoriser.vectors.narrowed(
      compute(lanes.slice(0, middle), 2 * width),
      compute(lanes.slice(middle), 2 * width),
      width,
    );
  }

  private packWidened(lanes: Lanes, width: number): Op | undefined {
    return this.widened(lanes, width, (half, wider) => this.pack(half, wider));
  }

  private inParallel(lanes: Lanes, width: number): Op | undefined {
    const { limbs, vectors } = this.vectoriser;
    const constants = lanes.map((lane) => (typeof lane === 'bigint' ? lane : 0n));
    const model = lanes.find((lane) => lane instanceof Node);
    if (!model) return vectors.ofConstants(constants, width);
    if (areAllSame(lanes)) return vectors.splat(limbs.limb(model, 0), width);
    const shuffled = this.vectoriser.shuffled(lanes, width);
    if (shuffled) return shuffled;
    if (lanes.some((lane) => typeof lane === 'bigint')) {
      const computed = this.pack(
        lanes.map((lane) => (typeof lane === 'bigint' ? model : lane)),
        width,
      );
      const mask = vectors.ofConstants(
        lanes.map((lane) => (typeof lane === 'bigint' ? 0n : -1n)),
        width,
      );
      return vectors.blend(mask, computed, vectors.ofConstants(constants, width));
    }
    const sums = lanes.map(splitConstant);
    if (sums.some(({ offset }) => offset !== 0n)) {
      const offsets = vectors.ofConstants(
        sums.map(({ offset }) => offset),
        width,
      );
      return vectors.onLanes('add', width, [
        this.pack(
          sums.map(({ base }) => base),
          width,
        ),
        offsets,
      ]);
    }
    const name = commonOperation(lanes);
    return name ? this.operation(name, lanes, width) : this.pieces(lanes, width);
  }

  private operation(name: OperationName, lanes: Lanes, width: number): Op | undefined {
    const { vectors } = this.vectoriser;
    if (lanes.some((lane) => sizeOf(lane) === Infinity)) return undefined;
    const [a = [], b = [], c = []] = operandLanes(
      lanes,
      ['add', 'multiply', 'and', 'or', 'xor'].includes(name),
    );
    const both = () => [this.pack(a, width), this.pack(b, width)] as const;
    switch (name) {
      case 'add':
      case 'subtract':
        return vectors.onLanes(name === 'add' ? 'add' : 'sub', width, both());
      case 'multiply':
        return width === 8 ? this.packWidened(lanes, width) : vectors.onLanes('mul', width, both());
      case 'and':
      case 'or':
      case 'xor':
        return vectors.bitwise(name, ...both());
      case 'assume':
        return this.pack(a, width);
      case 'select':
        return vectors.blend(maskOf(this, a, width), this.pack(b, width), this.pack(c, width));
      case 'equal':
      case 'less':
        return vectors.onLanes('sub', width, [vectors.constant(0n), maskOf(this, lanes, width)]);
      case 'signed': {
        const spare = BigInt(Math.max(width - Number(b[0]), 0));
        return areAllSame(b)
          ? vectors.shift('shr_s', vectors.shift('shl', this.pack(a, width), spare, width), spare, width)
          : undefined;
      }
      case 'shiftLeft':
      case 'shiftRight':
        return areAllSame(b) ? this.shift(lanes, a, b[0] ?? 0n, width) : undefined;
      default:
        return undefined;
    }
  }

  private shift(lanes: Lanes, values: Lanes, count: Term, width: number): Op | undefined {
    const { limbs, vectors } = this.vectoriser;
    const { ops } = limbs;
    const isLeft = operandsOf(lanes[0], 'shiftLeft').length > 0;
    const signedness = signednessOf(values, width);
    if (!isLeft && !signedness) return this.packWidened(lanes, width);
    // A vector shift takes its count modulo the width of a lane.
    const limb = limbs.limb(count, 0);
    const isNear = limitOf(count) < width ? 1n : ops.below(limb, BigInt(width));
    const packed = this.pack(values, width);
    if (!isLeft && signedness === 'signed')
      return vectors.shift('shr_s', packed, ops.select(isNear, limb, BigInt(width - 1)), width);
    const shifted = vectors.shift(isLeft ? 'shl' : 'shr_u', packed, limb, width);
    return ops.select(isNear, shifted, vectors.constant(0n), 'vector') as Op;
  }

  /** Lanes that are cut and joined alike. */
  private pieces(lanes: Lanes, width: number): Op | undefined {
    const { vectors } = this.vectoriser;
    const forms = lanes.flatMap((lane) =>
      lane instanceof Node && lane.form.kind === 'pieces' ? lane.form : [],
    );
    const rows = forms.map(({ pieces }) => pieces.filter(({ to }) => to < width).sort((a, b) => a.to - b.to));
    const layouts = rows.map((row) => row.map(({ mask, to }) => `${mask}@${to}`).join());
    if (forms.length < lanes.length || !areAllSame(layouts)) return undefined;
    let vector = vectors.ofConstants(
      forms.map(({ constant }) => constant),
      width,
    );
    for (const at of (rows[0] ?? []).keys()) {
      const part = this.piece(
        rows.map((row) => row[at] as Piece),
        width,
      );
      if (part === 'wider') return this.packWidened(lanes, width);
      if (!part) return undefined;
      vector = vectors.bitwise('or', vector, part);
    }
    return vector;
  }

  private piece(pieces: readonly Piece[], width: number): Op | 'wider' | undefined {
    const { vectors } = this.vectoriser;
    const [{ length, mask, to }] = pieces as [Piece];
    const sources = pieces.map(({ source }) => source);
    let { from } = pieces[0] as Piece;
    let packed: Op | undefined;
    let shift: 'shr_u' | 'shr_s' = 'shr_u';
    if (!areAllSame(pieces.map((piece) => piece.from))) {
      // Fields of the lanes of another vector: take those lanes whole.
      from %= width;
      if (pieces.some((piece) => piece.from % width !== from) || from + length > width) return undefined;
      packed = this.vectoriser.shuffled(
        pieces.map((piece) => field(piece.source, piece.from - from, width)),
        width,
      );
    } else if (from + Math.min(length, width - to) <= width) {
      packed = this.pack(sources, width);
    } else if (from < width && signednessOf(sources, width) === 'signed') {
      packed = this.pack(sources, width);
      shift = 'shr_s';
    } else {
      return 'wider';
    }
    if (!packed) return undefined;
    const moved = vectors.shift('shl', vectors.shift(shift, packed, BigInt(from), width), BigInt(to), width);
    return vectors.bitwise('and', moved, vectors.splat((mask << BigInt(to)) & ones(width), width));
  }
}
