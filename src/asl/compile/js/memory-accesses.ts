// Reads and writes of the host's memory, as source. Each remembers its page, which the next one mostly shares.
import { type AddressSpace, pageSize } from '../../host.ts';
import type { Step } from '../ir/steps.ts';
import type { Bindings } from './bindings.ts';
import { nameOf } from './expressions.ts';

/** The ways to cut `length` bytes into words, a halfword and a byte: each with its offset and its type. */
function unitsIn(length: number): (readonly [number, string])[] {
  const units: [number, string][] = [];
  for (let at = 0; at + 4 <= length; at += 4) units.push([at, 'Int32']);
  if (length & 2) units.push([length & ~3, 'Uint16']);
  if (length & 1) units.push([length - 1, 'Uint8']);
  return units;
}

export class MemoryAccesses {
  /** The lines that must start the function. */
  readonly declarations = new Set<string>();

  constructor(
    private readonly bindings: Bindings,
    private readonly write: (line: string) => void,
  ) {}

  fetch({ memory, length, results }: Extract<Step, { kind: 'fetch' }>, address: readonly string[]): void {
    const page = this.findPage(memory, 'toRead', address, length);
    for (const [index, result] of results.entries()) {
      const units = unitsIn(length).filter(([at]) => at >> 2 === index);
      const reads = units.map(
        ([at, type]) => `${page}.get${type}(at + ${at}, true)${at & 3 ? ' << 16' : ''}`,
      );
      this.write(`var ${nameOf(result)} = ${reads.join(' | ')};`);
    }
  }

  deposit(
    { memory, length }: Extract<Step, { kind: 'deposit' }>,
    operands: readonly string[],
    undoable: boolean,
  ): void {
    const [low, high, ...values] = operands;
    const page = this.findPage(memory, 'toWrite', operands, length);
    const name = this.bindings.memory(memory, length);
    if (undoable) this.write(`journal.save(${page}, at, ${length});`);
    for (const [at, type] of unitsIn(length)) {
      this.write(`${page}.set${type}(at + ${at}, ${values[at >> 2]}${at & 3 ? ' >> 16' : ''}, true);`);
    }
    this.write(`if (${page} === ${name}.spare) ${name}.storeSpare(${low}, ${high}, ${length});`);
  }

  /** Sets `at` to the offset in the page, and gives the page's name. */
  private findPage(
    memory: AddressSpace,
    method: string,
    [low, high]: readonly string[],
    length: number,
  ): string {
    const name = this.bindings.memory(memory, length);
    const page = `${name}_${method}`;
    const lookUp = `${page} = ${name}.${method}(${low}, ${high}, ${length}), ${page}Start = ${low} - at | 0, ${page}High = ${high};`;
    const isOther = `${page} === ${name}.spare || (${low} - at | 0) !== ${page}Start || ${high} !== ${page}High`;
    this.declarations.add(`  var ${page} = ${name}.spare, ${page}Start = 0, ${page}High = 0;`);
    this.write(`var at = ${low} & ${pageSize - 1};`);
    this.write(`if (${isOther} || at > ${pageSize - length}) ${lookUp}`);
    return page;
  }
}
