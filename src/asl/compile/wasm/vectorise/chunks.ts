// A wide value, 16 bytes at a time.
import { Node, type Piece, type Term } from '../../ir/node.ts';
import { ones } from '../../ir/numbers.ts';
import { field, piecesOf } from '../../ir/simplify/pieces.ts';
import { isUnsigned, sizeOf } from '../../ir/types.ts';
import type { Limbs } from '../../lower/limbs.ts';
import type { Op } from '../../lower/ops.ts';
import { bytesLoaded, unitOf, vectorBytes } from '../../lower/spaces.ts';
import { Packer } from './pack.ts';
import { VectorOps, vectorBits } from './vector-ops.ts';

const laneWidths = [64, 32, 16, 8];

/** Where a byte of a vector comes from. A zero comes from nowhere. */
type ByteSource = { readonly source: Node; readonly offset: number } | undefined;

const vectorisers = new WeakMap<Limbs, Vectoriser>();

export function vectorOf(limbs: Limbs, term: Term, offset: number): Op {
  const vectoriser = vectorisers.get(limbs) ?? new Vectoriser(limbs);
  vectorisers.set(limbs, vectoriser);
  return vectoriser.chunk(term, offset);
}

export class Vectoriser {
  readonly vectors: VectorOps;
  private readonly packer = new Packer(this);
  private readonly known = new Map<string, Op>();

  constructor(readonly limbs: Limbs) {
    this.vectors = new VectorOps(limbs.ops);
  }

  /** The 16 bytes of `term` from `offset`. */
  chunk(term: Term, offset: number): Op {
    if (typeof term === 'bigint') return this.vectors.constant(term >> BigInt(8 * offset));
    if (isUnsigned(term) && sizeOf(term) <= 8 * offset) return this.vectors.constant(0n);
    const key = `${term.id}+${offset}`;
    const vector = this.known.get(key) ?? this.ofWholeVectors(term, offset) ?? this.ofLanes(term, offset);
    this.known.set(key, vector);
    return vector;
  }

  /** The lanes as a shuffle, if they only move whole bytes of other vectors. */
  shuffled(lanes: readonly Term[], width: number): Op | undefined {
    const { vectors, limbs } = this;
    const bytes = lanes.flatMap((lane) => this.bytesOf(field(lane, 0, width), width / 8) ?? []);
    const [first] = bytes;
    if (bytes.length < vectorBytes) return undefined;
    const isInOrder =
      first && bytes.every((byte, at) => byte?.source === first.source && byte.offset === first.offset + at);
    if (isInOrder && first.offset + vectorBytes <= bytesLoaded(limbs, first.source))
      return unitOf(limbs, first.source, first.offset, vectorBytes);
    const fields = this.ofSameFields(bytes, width);
    if (fields) return fields;
    const origins = bytes.map((byte) =>
      byte ? this.chunk(byte.source, byte.offset & -vectorBytes) : vectors.constant(0n),
    );
    const [start = vectors.constant(0n), second = start, ...others] = new Set(origins);
    const positionOf = (at: number) => (bytes[at]?.offset ?? at) % vectorBytes;
    const firstTwo = origins.map((origin, at) => positionOf(at) + (origin === start ? 0 : vectorBytes));
    return others.reduce(
      (vector, other) =>
        vectors.shuffle(
          vector,
          other,
          origins.map((origin, at) => (origin === other ? positionOf(at) + vectorBytes : at)),
        ),
      vectors.shuffle(start, second, firstTwo),
    );
  }

  /** Where each lane is the same field of that lane of one vector, two shifts do, and need no constant as a shuffle would. */
  private ofSameFields(bytes: readonly ByteSource[], width: number): Op | undefined {
    const [first] = bytes;
    const size = width / 8;
    const length = bytes.indexOf(undefined);
    if (!first || length < 0 || length >= size) return undefined;
    const from = first.offset % vectorBytes;
    const isField = bytes.every((byte, at) =>
      at % size < length ? byte?.source === first.source && byte.offset === first.offset + at : !byte,
    );
    if (!isField || from + length > size) return undefined;
    const { vectors } = this;
    const whole = this.chunk(first.source, first.offset - from);
    const raised = vectors.shift('shl', whole, BigInt(8 * (size - from - length)), width);
    return vectors.shift('shr_u', raised, BigInt(8 * (size - length)), width);
  }

  /** Whether the node is made a vector at a time, so that a lane is cheaper to take from there than from a limb. */
  private isVector(node: Node): boolean {
    if (bytesLoaded(this.limbs, node) > 0) return bytesLoaded(this.limbs, node) >= vectorBytes;
    if (node.size < vectorBits || node.size === Infinity) return false;
    if (node.form.kind === 'operation') return ['and', 'or', 'xor', 'select'].includes(node.form.name);
    return this.limbs.variables.isMoved(node);
  }

  private bytesOf(lane: Term, count: number): ByteSource[] | undefined {
    const bytes = new Array<ByteSource>(count).fill(undefined);
    if (lane instanceof Node && lane.form.kind !== 'pieces') return undefined;
    const { pieces, constant } = piecesOf(lane);
    for (const { source, from, length, mask, to } of pieces) {
      if ((from | length | to) % 8 !== 0 || mask !== ones(length) || !this.isVector(source)) return undefined;
      for (let at = 0; at < length / 8; at++) bytes[to / 8 + at] = { source, offset: from / 8 + at };
    }
    return constant === 0n ? bytes : undefined;
  }

  private ofWholeVectors(node: Node, offset: number): Op | undefined {
    const { limbs, vectors } = this;
    const { form } = node;
    if (offset + vectorBytes <= bytesLoaded(limbs, node)) return unitOf(limbs, node, offset, vectorBytes);
    if (bytesLoaded(limbs, node) > 0 || !this.isVector(node)) return undefined;
    if (form.kind !== 'operation')
      return limbs.variables.part(node, `vector${offset}`, 'vector', (term) => this.chunk(term, offset));
    const [a = 0n, b = 0n, c = 0n] = node.operands;
    if (form.name === 'select')
      return limbs.ops.select(limbs.limb(a, 0), this.chunk(b, offset), this.chunk(c, offset), 'vector') as Op;
    return vectors.bitwise(form.name as 'and' | 'or' | 'xor', this.chunk(a, offset), this.chunk(b, offset));
  }

  private ofLanes(node: Node, offset: number): Op {
    const { limbs, vectors } = this;
    const bits = node.form.kind === 'pieces' ? field(node, 8 * offset, vectorBits) : undefined;
    if (bits === undefined)
      return vectors.ofLimbs([limbs.limb(node, offset / 8), limbs.limb(node, offset / 8 + 1)], 64);
    const width = laneWidthOf(piecesOf(bits).pieces.filter(({ source }) => !this.isVector(source)));
    const lanes = Array.from({ length: vectorBits / width }, (_, at) => field(bits, at * width, width));
    return this.packer.pack(lanes, width);
  }
}

/** The widest lanes that hold one computed piece each, or else the narrowest that cut through none. */
function laneWidthOf(pieces: readonly Piece[]): number {
  const laneOf = (bit: number, width: number) => Math.floor(bit / width);
  const fitting = laneWidths.filter((width) =>
    pieces.every(({ to, length }) => laneOf(to, width) === laneOf(to + length - 1, width)),
  );
  const separates = (width: number) =>
    new Set(pieces.map(({ to }) => laneOf(to, width))).size === pieces.length;
  return fitting.find(separates) ?? fitting.at(-1) ?? 64;
}
