// The regions that earlier runs of one executable have compiled. They are stored together, as they share out counters
// and numbers among them. Each keeps the words that it was made from, and is used only where memory holds those.
import { createHash } from 'node:crypto';
import { deserialise, type Linkage, serialise } from '../asl/compile/ir/serialise.ts';
import type { Procedure, Subroutine } from '../asl/compile/ir/statements.ts';
import type { Allocations, RegionCode } from '../asl/compile/regions/region-code.ts';
import type { Regions } from '../asl/compile/regions/regions.ts';
import type { Store } from '../instructions/jit/stored-ir.ts';
import type { Machine } from '../runtime/machine.ts';
import type { KeptRegion, RegionStore } from './hot-regions.ts';

interface StoredRegion extends Pick<RegionCode, 'configuration' | 'firstSite' | 'sites' | 'firstRecipe'> {
  /** A mapped address is below 2^48, so a number holds it. */
  readonly entry: number;
  readonly words: readonly number[];
  /** In base 64. */
  readonly module: string;
  readonly imports: readonly ({ subroutine: number; likelyArgs: (string | null)[] } | 'settleFlags')[];
  readonly tallies: readonly { start: number; length: number; counter: number }[];
  readonly recipes: readonly number[];
}

interface Stored {
  readonly allocations?: Allocations;
  /** The IR of subroutines and recipes, which regions name by their index. */
  readonly procedures: string[];
  readonly regions: StoredRegion[];
}

/** In characters. Regions that no longer fit are compiled in each run. */
const maxLength = 12 * 2 ** 20;

const keyOf = (configuration: number, entry: number) => `${configuration} ${entry}`;

export class StoredRegions implements RegionStore {
  private readonly key: string;
  private readonly stored: Stored;
  private readonly regions = new Map<string, StoredRegion>();
  private readonly added = new Map<string, KeptRegion>();
  private readonly procedures = new Map<number, Procedure>();
  private readonly indexes = new Map<Procedure, number>();
  readonly entries: ReadonlySet<number>;

  constructor(
    private readonly store: Store,
    private readonly machine: Machine,
    executable: Uint8Array,
  ) {
    const digest = createHash('sha256').update(executable).digest('hex');
    this.key = JSON.stringify(['regions', digest, machine.settings, machine.vl]);
    this.stored = JSON.parse(store.read(this.key) ?? '{"procedures": [], "regions": []}');
    for (const region of this.stored.regions)
      this.regions.set(keyOf(region.configuration, region.entry), region);
    this.entries = new Set(this.stored.regions.map(({ entry }) => entry));
  }

  get allocations(): Allocations | undefined {
    return this.stored.allocations;
  }

  find(entry: number, regions: Regions): KeptRegion | undefined {
    const stored = this.regions.get(keyOf(this.machine.configuration, entry));
    if (!stored) return undefined;
    const procedureAt = (index: number) => this.procedureAt(index, regions);
    const code: RegionCode = {
      ...stored,
      entry: BigInt(entry),
      module: new Uint8Array(Buffer.from(stored.module, 'base64')),
      imports: stored.imports.map((callee) =>
        callee === 'settleFlags'
          ? callee
          : {
              subroutine: procedureAt(callee.subroutine) as Subroutine,
              likelyArgs: callee.likelyArgs.map((digits) => (digits === null ? undefined : BigInt(digits))),
            },
      ),
      tallies: stored.tallies.map(({ start, length, counter }) => ({
        addresses: Array.from({ length }, (_, at) => BigInt(start + 4 * at)),
        counter,
      })),
      recipes: stored.recipes.map((index) => () => procedureAt(index)),
    };
    return { code, words: stored.words };
  }

  add(region: KeptRegion): void {
    this.added.set(keyOf(region.code.configuration, Number(region.code.entry)), region);
  }

  save(regions: Regions): void {
    if (this.added.size === 0) return;
    const { procedures } = this.stored;
    const known = new Map(procedures.map((text, index) => [text, index]));
    const indexOf = (procedure: Procedure) => {
      const index = this.indexes.get(procedure);
      if (index !== undefined) return index;
      const text = serialise(procedure, this.linkageOf(regions));
      if (text === undefined) return -1;
      if (!known.has(text)) known.set(text, procedures.push(text) - 1);
      this.indexes.set(procedure, known.get(text) as number);
      return known.get(text) as number;
    };
    for (const [key, kept] of this.added) {
      const region = storedFormOf(kept, indexOf);
      if (region.imports.every((callee) => callee === 'settleFlags' || callee.subroutine >= 0))
        this.regions.set(key, region);
    }
    const { allocations } = regions;
    const text = JSON.stringify({ allocations, procedures, regions: [...this.regions.values()] });
    if (text.length <= maxLength && regions.hasRoomToSpare) this.store.write(this.key, text);
  }

  private procedureAt(index: number, regions: Regions): Procedure {
    const procedure =
      this.procedures.get(index) ??
      deserialise(this.stored.procedures[index] as string, this.linkageOf(regions), () => undefined);
    this.procedures.set(index, procedure);
    return procedure;
  }

  private linkageOf({ deferred }: Regions): Linkage {
    const { banks, memory } = this.machine;
    return { banks: { ...banks, [deferred.bank.name]: deferred.bank }, memory };
  }
}

function storedFormOf({ code, words }: KeptRegion, indexOf: (procedure: Procedure) => number): StoredRegion {
  return {
    configuration: code.configuration,
    firstSite: code.firstSite,
    sites: code.sites,
    firstRecipe: code.firstRecipe,
    words,
    entry: Number(code.entry),
    module: Buffer.from(code.module).toString('base64'),
    imports: code.imports.map((callee) =>
      callee === 'settleFlags'
        ? callee
        : {
            subroutine: indexOf(callee.subroutine),
            likelyArgs: callee.likelyArgs.map((value) => value?.toString() ?? null),
          },
    ),
    tallies: code.tallies.map(({ addresses, counter }) => ({
      start: Number(addresses[0]),
      length: addresses.length,
      counter,
    })),
    recipes: code.recipes.map((recipe) => indexOf(recipe())),
  };
}
