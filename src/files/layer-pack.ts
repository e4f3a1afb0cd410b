// A layer as one run of bytes: an index, then a record for each page and definition, which is read only
// when it is asked for. The cache stores this and the playground loads it, so it uses no Node module.
import type { Definition, DefinitionLayer } from '../asl/definitions.ts';
import type { Diagnostic } from '../asl/diagnostic.ts';
import { entryOf, featureNamesIn, type Page, type PageSummary, type SpecLayer } from '../pages/page.ts';

type Extent = readonly [start: number, end: number];
type DefinitionIndex = readonly (readonly [name: string, records: readonly Extent[]])[];

interface PackIndex {
  readonly label: string;
  /** The record of a page that was only skimmed is its file; every other record is JSON. */
  readonly pages: readonly (PageSummary & { readonly record: Extent; readonly skimmed: boolean })[];
  readonly user: DefinitionIndex;
  readonly shared: DefinitionIndex;
  readonly featureNames: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

const newline = 0x0a;

export class LayerPacker {
  readonly #encoder = new TextEncoder();
  readonly #records: Uint8Array[] = [];
  readonly #pages = new Map<string, PackIndex['pages'][number]>();
  readonly #definitions = { user: new Map<string, Extent[]>(), shared: new Map<string, Extent[]>() };
  readonly #featureNames = new Set<string>();
  #length = 0;

  fileOfPage(id: string): string | undefined {
    return this.#pages.get(id)?.file;
  }

  addFeaturesIn(text: string): void {
    // Each is a copy, for the reason given in `addSummary`.
    for (const name of featureNamesIn(text)) {
      if (!this.#featureNames.has(name)) this.#featureNames.add([...name].join(''));
    }
  }

  addPage(page: Page): void {
    this.#addSummary(entryOf(page), this.#addJson(page), false);
  }

  addSkimmedPage(summary: PageSummary, bytes: Uint8Array): void {
    this.#addSummary(summary, this.#add(bytes), true);
  }

  addDefinition(definition: Definition, origin: 'user' | 'shared'): void {
    const index = this.#definitions[origin];
    const record = this.#addJson(definition);
    // Text that declares nothing goes under the empty name, where only `check` looks.
    for (const name of new Set(definition.names.length > 0 ? definition.names : [''])) {
      if (!index.get(name)?.push(record)) index.set(name, [record]);
    }
  }

  finish(label: string, diagnostics: readonly Diagnostic[]): Uint8Array<ArrayBuffer> {
    const { user, shared } = this.#definitions;
    const index: PackIndex = {
      label,
      pages: [...this.#pages.values()],
      user: [...user],
      shared: [...shared],
      featureNames: [...this.#featureNames],
      diagnostics,
    };
    const head = this.#encoder.encode(`${JSON.stringify(index)}\n`);
    const pack = new Uint8Array(head.length + this.#length);
    let offset = 0;
    for (const part of [head, ...this.#records]) {
      pack.set(part, offset);
      offset += part.length;
    }
    return pack;
  }

  #addSummary(summary: PageSummary, record: Extent, skimmed: boolean): void {
    // A copy, because a string cut from a file's text keeps all of that text in memory.
    const copy: PageSummary = JSON.parse(JSON.stringify(summary));
    this.#pages.set(copy.id, { ...copy, record, skimmed });
  }

  #addJson(value: Page | Definition): Extent {
    return this.#add(this.#encoder.encode(JSON.stringify(value)));
  }

  #add(record: Uint8Array): Extent {
    this.#records.push(record);
    this.#length += record.length;
    return [this.#length - record.length, this.#length];
  }
}

/** Lets a cache stand in front of the reading of a skimmed page. */
export type PageKeeper = (id: string, read: () => Page) => Page;

export async function openLayerPack(
  pack: Uint8Array,
  keep: PageKeeper = (_, read) => read(),
): Promise<SpecLayer> {
  const decoder = new TextDecoder();
  const records = pack.subarray(pack.indexOf(newline) + 1);
  const index: PackIndex = JSON.parse(decoder.decode(pack.subarray(0, pack.length - records.length)));
  // The readers take a while to load, and the bundled pages do without them.
  const reader = index.pages.some(({ skimmed }) => skimmed)
    ? await import('../pages/read/skimmed-page.ts')
    : undefined;
  const values = new Map<number, unknown>();
  const read = <Value>([start, end]: Extent, parse?: (bytes: Uint8Array) => Value): Value => {
    const bytes = records.subarray(start, end);
    if (!values.has(start)) values.set(start, parse ? parse(bytes) : JSON.parse(decoder.decode(bytes)));
    return values.get(start) as Value;
  };
  const definitions = (label: string, entries: DefinitionIndex): DefinitionLayer | undefined => {
    const byName = new Map(entries);
    const find = (name: string) => byName.get(name)?.map((record) => read<Definition>(record)) ?? [];
    return entries.length > 0 ? { label, find, names: () => byName.keys() } : undefined;
  };
  return {
    pages: index.pages.map(({ record, skimmed, ...summary }) => ({
      ...summary,
      read: () =>
        skimmed && reader
          ? read(record, (bytes) => keep(summary.id, () => reader.readSkimmedPage(summary, bytes)))
          : read<Page>(record),
    })),
    userDefinitions: definitions(index.label, index.user),
    sharedDefinitions: definitions(`the shared pseudocode of ${index.label}`, index.shared),
    featureNames: index.featureNames,
    diagnostics: index.diagnostics,
  };
}
