import { hex } from '../asl/format.ts';

interface CodeSymbol {
  readonly name: string;
  readonly address: bigint;
  readonly size: bigint;
}

const sectionHeaderSize = 64;
const symbolSize = 24;
const symbolTable = 2;
const symbolType = { none: 0, function: 2, indirectFunction: 10 };

/** Names addresses by an executable's symbol table, which is read when the first name is asked for. */
export class Symbols {
  private sorted: CodeSymbol[] | undefined;

  constructor(
    private readonly file: Buffer,
    private readonly bias: bigint,
  ) {}

  /** Such as `main+0x1c`. */
  nameOf(address: bigint): string | undefined {
    this.sorted ??= readSymbols(this.file).sort((a, b) => Number(a.address - b.address || a.size - b.size));
    const target = address - this.bias;
    const symbol = this.sorted.findLast((candidate) => candidate.address <= target);
    if (!symbol) return undefined;
    const offset = target - symbol.address;
    // A label has no size, and is taken to reach as far as a long routine would.
    if (offset >= (symbol.size || 0x10000n)) return undefined;
    return offset === 0n ? symbol.name : `${symbol.name}+${hex(offset)}`;
  }
}

/** A program runs without its sections, so a damaged table only costs the names. */
function readSymbols(file: Buffer): CodeSymbol[] {
  const first = Number(file.readBigUInt64LE(40));
  const sections = Array.from(
    { length: file.readUInt16LE(60) },
    (_, index) => first + index * sectionHeaderSize,
  )
    .filter((at) => at + sectionHeaderSize <= file.length)
    .map((at) => {
      const offset = Number(file.readBigUInt64LE(at + 24));
      const contents = file.subarray(offset, offset + Number(file.readBigUInt64LE(at + 32)));
      return { type: file.readUInt32LE(at + 4), link: file.readUInt32LE(at + 40), contents };
    });
  const table = sections.find(({ type }) => type === symbolTable);
  const names = table && sections[table.link]?.contents;
  if (!table || !names) return [];
  const symbols: CodeSymbol[] = [];
  for (let at = 0; at + symbolSize <= table.contents.length; at += symbolSize) {
    const entry = table.contents.subarray(at);
    const start = entry.readUInt32LE(0);
    const name = names
      .toString('utf8', start, start + 256)
      .split('\0', 1)
      .join('');
    const isCode = Object.values(symbolType).includes(entry.readUInt8(4) & 15) && entry.readUInt16LE(6) !== 0;
    // `$x` and `$d` only mark where code and data begin.
    if (isCode && /^[^$]/.test(name))
      symbols.push({ name, address: entry.readBigUInt64LE(8), size: entry.readBigUInt64LE(16) });
  }
  return symbols;
}
