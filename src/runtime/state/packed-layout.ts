// Where each register lies in a packed state. peers/generated.h is generated from this.
import { allocateBanks } from '../banks.ts';
import {
  isScalable,
  type Register,
  registers,
  streamingLength,
  streamingMode,
  widthOf,
  zaEnabled,
} from '../registers.ts';

export interface Slot {
  readonly register: Register;
  /** Where it lies in the buffer behind a machine's banks. */
  readonly home: number;
  readonly offset: number;
  readonly size: number;
}

/** Bytes that lie together both in a packed state and in a machine. */
export type Stretch = Pick<Slot, 'home' | 'offset' | 'size'>;

export interface Layout {
  readonly slots: ReadonlyMap<string, Slot>;
  readonly all: readonly Slot[];
  readonly stretches: readonly Stretch[];
  /** The stretches of a packed state that hold the registers in which any bits are valid. */
  readonly data: readonly Stretch[];
  readonly size: number;
}

/** Every machine lays its banks out as these are. */
const machineBanks = allocateBanks();
const layouts = new Map<number, Layout>();

/**
 * There are three sections, each padded to 16 bytes. Scalars come first, with 8 bytes each, so that their
 * offsets never change. Scalable registers follow, and then those that exist only while ZA is enabled.
 */
function makeLayout(vl: number, svcr: number): Layout {
  const streaming = streamingLength(vl);
  const current = svcr & streamingMode ? streaming : vl;
  const slots = new Map<string, Slot>();
  let offset = 0;
  const placeSection = (members: readonly Register[]) => {
    for (const register of members) {
      const { bytes, stride } = machineBanks[register.bank];
      const size = Math.ceil(widthOf(register, current, streaming) / 8);
      slots.set(register.name, { register, home: bytes.byteOffset + register.index * stride, offset, size });
      offset += isScalable(register) ? widthOf(register, vl, streaming) / 8 : Math.max(size, 8);
    }
    offset = Math.ceil(offset / 16) * 16;
  };
  const all = [...registers.values()];
  placeSection(all.filter((register) => !register.needsZa && !isScalable(register)));
  placeSection(all.filter(isScalable));
  if (svcr & zaEnabled) {
    placeSection(all.filter(({ needsZa, kind }) => needsZa && kind !== 'matrix'));
    placeSection(all.filter(({ kind }) => kind === 'matrix'));
  }
  const placed = [...slots.values()];
  const data = placed
    .filter(({ register }) => holdsAnyBits(register))
    .map((slot) => ({ ...slot, home: slot.offset }));
  return { slots, all: placed, stretches: joined(placed), data: joined(data), size: offset };
}

/** One that needs MSR or a feature to be set is left out: not every peer has it. */
function holdsAnyBits({ kind, system, isMonotonic, needsZa }: Register): boolean {
  return kind !== 'pc' && !system && !isMonotonic && (!needsZa || kind === 'matrix');
}

function joined(parts: readonly Stretch[]): Stretch[] {
  const stretches: { home: number; offset: number; size: number }[] = [];
  for (const { home, offset, size } of parts) {
    const last = stretches.at(-1);
    if (last && last.home + last.size === home && last.offset + last.size === offset) last.size += size;
    else stretches.push({ home, offset, size });
  }
  return stretches;
}

export function layoutOf(vl: number, svcr: number): Layout {
  const known = layouts.get(vl + svcr);
  if (known) return known;
  const layout = makeLayout(vl, svcr);
  layouts.set(vl + svcr, layout);
  return layout;
}
