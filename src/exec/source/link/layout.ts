// Gives every item its address.
import { InputError } from '../../../asl/diagnostic.ts';
import type { Item } from '../items.ts';
import { relocationIn } from './relocations.ts';
import type { Section } from './sections.ts';
import type { Symbols } from './symbols.ts';

export interface Placed {
  readonly item: Item;
  readonly section: Section;
  readonly address: bigint;
  /** In bytes. */
  readonly size: number;
}

export interface Span {
  readonly start: bigint;
  readonly end: bigint;
}

/** Of all sections together. */
const maxBytes = 64 << 20;
/** Data lies well away from the low addresses that people map, but where `adr` still reaches. */
const dataDistance = 0x80000n;
const pageBytes = 4096;

function paddingTo(boundary: number, address: bigint): number {
  return (boundary - Number(address % BigInt(boundary))) % boundary;
}

/** Code starts at `origin`, unless a listing says otherwise. Data keeps out of the `occupied` spans. */
export function layOut(
  sections: readonly Section[],
  symbols: Symbols,
  origin: bigint,
  occupied: readonly Span[],
): Placed[] {
  const alignments = impliedAlignments(sections);
  const placeAll = (some: readonly Section[], start: bigint) => {
    const layout = new Layout(symbols, alignments, start);
    for (const section of some) layout.add(section);
    return layout;
  };
  const code = placeAll(
    sections.filter(({ hasCode }) => hasCode),
    origin,
  );
  const dataSections = sections.filter(({ hasCode }) => !hasCode);
  const nearest = (code.placed.find(({ size }) => size > 0)?.address ?? origin) + dataDistance;
  let start = code.address > nearest ? code.address : nearest;
  for (;;) {
    start += BigInt(paddingTo(pageBytes, start));
    const data = placeAll(dataSections, start);
    const clash = occupied.find((span) => span.start < data.address && span.end > start);
    if (!clash) return [...code.placed, ...data.placed];
    start = clash.end + BigInt(pageBytes);
    symbols.forgetValues();
  }
}

class Layout {
  readonly placed: Placed[] = [];
  /** Labels take the address of what follows them, which an instruction's own alignment may still move. */
  private waiting: Extract<Item, { kind: 'label' | 'definition' }>[] = [];
  private bytes = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly alignments: ReadonlyMap<string, number>,
    public address: bigint,
  ) {}

  add(section: Section): void {
    if (this.bytes > 0) this.address += BigInt(paddingTo(16, this.address));
    let followsData = false;
    for (const item of section.items) {
      const isCode =
        item.kind === 'instruction' || item.kind === 'word' || (item.kind === 'value' && item.use === 'code');
      const boundary =
        item.kind === 'label' || item.kind === 'definition' ? this.alignments.get(item.name) : undefined;
      if (boundary) this.put({ ...item, kind: 'align', boundary }, section);
      if (isCode && followsData) this.address += BigInt(paddingTo(4, this.address));
      if (item.kind === 'origin') this.address = item.address;
      if (item.kind === 'label' || item.kind === 'definition') this.waiting.push(item);
      const { size } = this.put(item, section);
      if (size > 0) followsData = !isCode;
    }
    this.bindLabels();
  }

  private put(item: Item, section: Section): Placed {
    if (item.kind === 'align' || item.kind === 'fill') this.bindLabels();
    const placed = { section, address: this.address, ...this.measure(item) };
    if (placed.size > 0) this.bindLabels();
    this.placed.push(placed);
    this.address = BigInt.asUintN(64, this.address + BigInt(placed.size));
    this.bytes += placed.size;
    return placed;
  }

  private bindLabels(): void {
    for (const label of this.waiting) this.symbols.place(label, this.address);
    this.waiting = [];
  }

  private measure(item: Item): { item: Item; size: number } {
    try {
      const size = this.sizeOf(item);
      if (size < 0 || this.bytes + size > maxBytes)
        throw new InputError(`a snippet may take from 0 to ${maxBytes >> 20} MB`);
      return { item, size };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { item: { ...item, kind: 'fault', message: error.message }, size: 0 };
    }
  }

  private sizeOf(item: Item): number {
    switch (item.kind) {
      case 'instruction':
      case 'word':
      case 'fault':
        return 4;
      case 'value':
        return item.size;
      case 'bytes':
        return item.bytes.length;
      case 'fill':
        return item.size * Number(this.symbols.evaluate(item.count, { ...item, address: this.address }));
      case 'align': {
        const padding = paddingTo(item.boundary, this.address);
        return padding <= (item.most || padding) ? padding : 0;
      }
      default:
        return 0;
    }
  }
}

/** Compiler Explorer hides `.align`, but a load through `:lo12:` needs its object aligned. */
function impliedAlignments(sections: readonly Section[]): Map<string, number> {
  const alignments = new Map<string, number>();
  const items = sections.flatMap((section) => section.items);
  if (items.some(({ kind }) => kind === 'section' || kind === 'passed-over')) return alignments;
  for (const item of items) {
    const relocation = item.kind === 'instruction' ? relocationIn(item.text) : undefined;
    if (item.kind !== 'instruction' || relocation?.operator !== 'lo12') continue;
    const [name = ''] = relocation.expression.split(/[-+]/, 1);
    const [, suffix, letter = ''] = /^\w+?([bhw]?)\s+([a-z])\w+,\s*\[/.exec(item.text) ?? [];
    const size = accessSizes[suffix || letter] ?? 1;
    alignments.set(name, Math.max(size, alignments.get(name) ?? 1));
  }
  return alignments;
}

const accessSizes: Readonly<Record<string, number>> = { b: 1, h: 2, w: 4, s: 4, x: 8, d: 8, q: 16 };
