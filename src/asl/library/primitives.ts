// The work behind the prototypes in primitives.asl. None has an effect or depends on the host.
import { ByteBlock, minBlockWidth } from '../byte-block.ts';
import { ValueError } from '../diagnostic.ts';
import { Real } from '../real.ts';
import { Bits, bitCount, bitLength, type Value } from '../values.ts';

type Primitive = (args: readonly Value[], widths: readonly number[]) => Value;

/** `width` is the prototype's first width: that of its result, if it returns bits. */
function onBits(apply: (x: Bits, width: number) => Value): Primitive {
  return ([x], [width = 0]) => apply(x as Bits, width);
}

function onReal(apply: (x: Real) => Value): Primitive {
  return ([x]) => apply(x as Real);
}

function shift(apply: (x: Bits, amount: bigint) => bigint): Primitive {
  return (args) => {
    const [x, amount] = args as [Bits, bigint];
    if (amount < 0n) throw new ValueError('assertion', `bits cannot be shifted by ${amount}`);
    return Bits.wrap(x.width, apply(x, amount));
  };
}

function extend(x: Bits, width: number, value: bigint): Bits {
  if (width < x.width) throw new ValueError('width', `bits(${x.width}) cannot be extended to bits(${width})`);
  return Bits.wrap(width, value);
}

function replicate(x: Bits, width: number): Bits {
  if (width === 0) return new Bits(0, 0n);
  if (width % x.width !== 0)
    throw new ValueError('width', `copies of bits(${x.width}) cannot fill bits(${width})`);
  if (x.width === 8 && width >= minBlockWidth)
    return new ByteBlock(width, new Uint8Array(width / 8).fill(Number(x.value)));
  let { value } = x;
  for (let filled = x.width; filled < width; filled *= 2) value |= value << BigInt(filled);
  return Bits.wrap(width, value);
}

function rotateRight({ width, value }: Bits, amount: bigint): bigint {
  const turn = width === 0 ? 0n : amount % BigInt(width);
  return (value >> turn) | (value << (BigInt(width) - turn));
}

function roundUp(x: Real): bigint {
  return -x.negate().floor();
}

function log2(x: Real): bigint {
  if (x.numerator === 0n) throw new ValueError('assertion', 'zero has no logarithm');
  return x.log2();
}

function asciiText(code: bigint): string {
  if (code < 0n || code > 127n) throw new ValueError('assertion', `${code} is no ASCII code`);
  return String.fromCharCode(Number(code));
}

export const primitives: ReadonlyMap<string, Primitive> = new Map(
  Object.entries<Primitive>({
    UInt: onBits((x) => x.value),
    SInt: onBits((x) => x.signed),
    Len: onBits((x) => BigInt(x.width)),
    BitCount: onBits((x) => BigInt(bitCount(x.value))),
    HighestSetBit: onBits((x) => BigInt(bitLength(x.value) - 1)),
    LowestSetBit: onBits(({ value, width }) => BigInt(value === 0n ? width : bitLength(value & -value) - 1)),
    Zeros: onBits((_, width) => new Bits(width, 0n)),
    Ones: onBits((_, width) => Bits.wrap(width, -1n)),
    ZeroExtend: onBits((x, width) => extend(x, width, x.value)),
    SignExtend: onBits((x, width) => extend(x, width, x.signed)),
    Replicate: onBits(replicate),
    LSL: shift((x, amount) => (amount < x.width ? x.value << amount : 0n)),
    LSR: shift((x, amount) => x.value >> amount),
    ASR: shift((x, amount) => x.signed >> amount),
    ROR: shift(rotateRight),
    Real: ([x]) => new Real(x as bigint),
    RoundDown: onReal((x) => x.floor()),
    RoundUp: onReal(roundUp),
    RoundTowardsZero: onReal((x) => (x.numerator < 0n ? roundUp(x) : x.floor())),
    ILog2: onReal(log2),
    DecStr: ([x]) => `${x}`,
    HexStr: ([x]) => (x as bigint).toString(16).replace(/^-?/, '$&0x'),
    AsciiStr: ([x]) => asciiText(x as bigint),
  }),
);
