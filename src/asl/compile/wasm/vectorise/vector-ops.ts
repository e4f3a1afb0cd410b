// WebAssembly's vector instructions, as lowered operations. A vector has 16 bytes, in lanes of 8 to 64 bits.
import { ones } from '../../ir/numbers.ts';
import type { Op, Ops, Value } from '../../lower/ops.ts';

export const vectorBits = 128;

export class VectorOps {
  constructor(private readonly ops: Ops) {}

  constant(value: bigint): Op {
    return this.ops.intrinsic('v128.const', 'vector', [], { constant: BigInt.asUintN(vectorBits, value) });
  }

  /** Takes the low `width` bits of each. */
  ofConstants(lanes: readonly bigint[], width: number): Op {
    return this.constant(lanes.reduceRight((all, lane) => (all << BigInt(width)) | (lane & ones(width)), 0n));
  }

  splat(value: Value, width: number): Op {
    if (typeof value !== 'bigint') return this.onLanes('splat', width, [this.ops.lowBits(value, width)]);
    return this.ofConstants(new Array<bigint>(vectorBits / width).fill(value), width);
  }

  /** Puts a vector together lane by lane. */
  ofLimbs(lanes: readonly Value[], width: number): Op {
    const constants = lanes.map((lane) => (typeof lane === 'bigint' ? lane : 0n));
    const [first = 0n] = lanes;
    const startsWithSplat = lanes.every((lane) => typeof lane !== 'bigint');
    return lanes.reduce(
      (vector: Op, lane, at) =>
        typeof lane === 'bigint' || (startsWithSplat && lane === first)
          ? vector
          : this.onLanes('replace_lane', width, [vector, this.ops.lowBits(lane, width)], [at]),
      startsWithSplat ? this.splat(first, width) : this.ofConstants(constants, width),
    );
  }

  /** An instruction such as `i32x4.add`. */
  onLanes(name: string, width: number, operands: readonly Value[], immediates?: readonly number[]): Op {
    return this.ops.intrinsic(`i${width}x${vectorBits / width}.${name}`, 'vector', operands, { immediates });
  }

  shift(name: 'shl' | 'shr_s' | 'shr_u', vector: Op, count: Value, width: number): Op {
    return count === 0n ? vector : this.onLanes(name, width, [vector, count]);
  }

  bitwise(name: 'and' | 'or' | 'xor', a: Op, b: Op): Op {
    const neutral = this.constant(name === 'and' ? -1n : 0n);
    if (a === neutral || b === neutral) return a === neutral ? b : a;
    return this.ops.intrinsic(`v128.${name}`, 'vector', [a, b]);
  }

  /** The bits of `a` where `mask` is set, and those of `b` elsewhere. */
  blend(mask: Op, a: Op, b: Op): Op {
    return b === this.constant(0n)
      ? this.bitwise('and', a, mask)
      : this.ops.intrinsic('v128.bitselect', 'vector', [a, b, mask]);
  }

  /** `bytes` numbers those of `a` from 0, and those of `b` from 16. */
  shuffle(a: Op, b: Op, bytes: readonly number[]): Op {
    if (bytes.every((byte, at) => byte === at)) return a;
    return this.ops.intrinsic('i8x16.shuffle', 'vector', [a, b], { immediates: bytes });
  }

  /** The low halves of the lanes of two vectors, as lanes of `width` bits. */
  narrowed(low: Op, high: Op, width: number): Op {
    const size = width / 8;
    return this.shuffle(
      low,
      high,
      Array.from({ length: 16 }, (_, at) => at + size * Math.floor(at / size)),
    );
  }
}
