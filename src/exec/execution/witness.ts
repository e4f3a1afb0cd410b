// Watches the interpreter, to learn what each instruction writes and whether it works in floating point.
import type { Observation } from '../../asl/interpret/observer.ts';
import type { Routine } from '../../asl/resolve/tree.ts';
import { Bits } from '../../asl/values.ts';
import type { Machine } from '../../runtime/machine.ts';
import { registers } from '../../runtime/registers.ts';

/** What the routines that an instruction called make of its result. */
export type NumberFormat = 'integer' | 'float' | 'bfloat';

export interface Seen {
  readonly registers: Set<string>;
  format?: NumberFormat;
}

/** Arm's library names its floating-point routines by these rules, in every release. */
const takesFloats =
  /^(?:FP|BF)(?!CR|SR|MR|EXC|Decode|RoundingMode|Round(?:Base|CV)?$|Zero|One$|Infinity|DefaultNaN|ProcessExc)/;
const givesFloat = /^(?:FP(?!CR|SR|MR|EXC)|BF(?!XPreferred)|VFPExpandImm)|ToFP$/;
const givesInteger = /^(?:FPTo|FPCompare|FPLogB|BFCompare)|ConvertFP8$/;
const givesBfloat = /^BF|BF$/;

export class Witness {
  /** By the instruction's index. */
  readonly seen = new Map<number, Seen>();
  /** The addresses of the bytes that were stored. */
  readonly stored = new Set<bigint>();
  /** The values that floating-point routines were given. */
  readonly floatOperands = new Set<bigint>();
  private current: Seen = { registers: new Set() };
  private formatDepth = Number.POSITIVE_INFINITY;
  private frame: Observation['frame'] | undefined;

  constructor(private readonly machine: Machine) {}

  start(index: number): void {
    this.current = this.seen.get(index) ?? { registers: new Set() };
    this.seen.set(index, this.current);
    this.formatDepth = Number.POSITIVE_INFINITY;
  }

  observe({ frame }: Observation): void {
    const { routine, values } = frame;
    if (frame === this.frame || !routine) return;
    this.frame = frame;
    if (takesFloats.test(routine.name)) {
      for (const { slot } of routine.parameters) {
        const value = values[slot];
        if (value instanceof Bits && value.width >= 16) this.floatOperands.add(value.value);
      }
    }
    // The last of the outermost routines decides: a comparison may follow an absolute value, and may call others.
    const format = frame.depth <= this.formatDepth ? formatOf(routine) : undefined;
    if (format === undefined) return;
    this.current.format = format;
    this.formatDepth = frame.depth;
  }

  noteWrite(bytes: Uint8Array, offset: number, length: number): void {
    const { banks, memory } = this.machine;
    const at = bytes.byteOffset + offset;
    if (Object.values(banks).some((bank) => bank.bytes === bytes)) {
      for (const { name, bank, index, kind } of registers.values()) {
        const own = banks[bank];
        if (own.bytes === bytes && (kind === 'matrix' || Math.floor(offset / own.stride) === index))
          this.current.registers.add(name);
      }
      return;
    }
    const region = memory.regions.find(
      ({ bytes: own }) =>
        own.buffer === bytes.buffer && at >= own.byteOffset && at < own.byteOffset + own.length,
    );
    if (!region) return;
    const start = region.start + BigInt(at - region.bytes.byteOffset);
    for (let count = 0; count < length; count++) this.stored.add(start + BigInt(count));
  }
}

function formatOf({ name, result }: Routine): NumberFormat | undefined {
  if (givesInteger.test(name)) return 'integer';
  if (result.kind !== 'bits' || !givesFloat.test(name)) return undefined;
  return givesBfloat.test(name) ? 'bfloat' : 'float';
}
