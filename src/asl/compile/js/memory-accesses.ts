// Reads and writes of the host's memory, as source. Each remembers its page, which the next one mostly shares.
import { type AddressSpace, pageSize } from '../../host.ts';
import type { Op } from '../lower/ops.ts';
import type { LoweredOf } from '../lower/statements.ts';
import type { Bindings } from './bindings.ts';

const typeNames: Record<number, string> = { 1: 'Uint8', 2: 'Uint16', 4: 'Int32' };

export class MemoryAccesses {
  /** The lines that must start the function. */
  readonly declarations = new Set<string>();

  constructor(
    private readonly bindings: Bindings,
    private readonly write: (line: string) => void,
    private readonly nameOf: (variable: Op) => string,
  ) {}

  read({ memory, length, units }: LoweredOf<'read'>, address: readonly string[]): void {
    const page = this.findPage(memory, 'toRead', address, length);
    for (const { offset, size, value } of units)
      this.write(`var ${this.nameOf(value)} = ${page}.get${typeNames[size]}(at + ${offset}, true);`);
  }

  /** `operands` are the halves of the address, and then the units. */
  store(
    { memory, length, units }: LoweredOf<'write'>,
    operands: readonly string[],
    isUndoable: boolean,
  ): void {
    const [low, high, ...values] = operands;
    const page = this.findPage(memory, 'toWrite', operands, length);
    const name = this.bindings.memory(memory, length);
    if (isUndoable) this.write(`journal.save(${page}, at, ${length});`);
    for (const [at, { offset, size }] of units.entries())
      this.write(`${page}.set${typeNames[size]}(at + ${offset}, ${values[at]}, true);`);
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
