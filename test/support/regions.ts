// Runs single instructions as WebAssembly regions, so that tests can compare that back end with the others.
import { instantiate } from '../../src/asl/compile/regions/instances.ts';
import { Regions } from '../../src/asl/compile/regions/regions.ts';
import { layout } from '../../src/asl/compile/wasm/linear-memory.ts';
import { pageSize } from '../../src/asl/host.ts';
import { controlBanksOf } from '../../src/instructions/jit/control-banks.ts';

/** A bail-out fills in the page table or compiles a subroutine, after which the same run may get further. */
const attempts = 6;

export class SingleRegions {
  constructor(machine, linear) {
    this.machine = machine;
    this.linear = linear;
    this.banks = controlBanksOf(machine);
    this.regions = new Regions(machine, machine.memory, linear, this.banks);
    machine.memory.onRemap = (address, size) => this.regions.pages.forget(address, size);
  }

  /** Moves the machine's memory into linear memory, grown to whole pages, since regions reach no other. */
  adoptMemory() {
    const { memory } = this.machine;
    const contents = memory.regions.map((region) => ({ ...region, bytes: region.bytes.slice() }));
    const pages = contents.flatMap(({ start, end }) => {
      const first = start / BigInt(pageSize);
      return Array.from(
        { length: Number((end - 1n) / BigInt(pageSize) - first) + 1 },
        (_, at) => first + BigInt(at),
      );
    });
    for (const [at, page] of [...new Set(pages)].entries())
      memory.map(
        page * BigInt(pageSize),
        new Uint8Array(this.linear.buffer, layout.heap + at * pageSize, pageSize).fill(0),
      );
    for (const { start, bytes } of contents) memory.write(start, bytes);
  }

  /** Says whether the instruction at the PC completed. If it did not, it has changed nothing. */
  run(procedure, word) {
    const region = this.regionFor(procedure, word, this.machine.read('pc'));
    for (let attempt = 0; region && attempt < attempts; attempt++) {
      // With no fuel to spare, a branch to itself runs only once.
      if (this.regions.run(region, Regions.minBudget) === 1) return true;
    }
    return false;
  }

  regionFor(procedure, word, address) {
    const { last } = this;
    if (last?.procedure === procedure && last.word === word && last.address === address) return last.region;
    if (last?.region) this.regions.drop(last.region);
    const instance = instantiate(procedure, word, address, this.banks);
    const region = this.regions.compile(address, { instanceAt: () => instance, heatAt: () => 0 });
    this.last = { procedure, word, address, region: typeof region === 'string' ? undefined : region };
    return this.last.region;
  }
}
