import picomatch from 'picomatch/posix.js';
import { GenericCode } from '../asl/compile/generic/generic-code.ts';
import type { DefinitionLayer } from '../asl/definitions.ts';
import type { Diagnostic } from '../asl/diagnostic.ts';
import { primitiveLayer, standardLayer } from '../asl/library/layers.ts';
import { Environment } from '../asl/resolve/environment.ts';
import type { Script } from '../asl/resolve/tree.ts';
import { sourceOf } from '../asl/source.ts';
import { grammarParser } from '../asl/syntax/parse.ts';
import type { Parser } from '../asl/syntax/parser.ts';
import { layerPages, titleKey } from '../pages/layers.ts';
import type { Page, PageEntry, SpecLayer } from '../pages/page.ts';
import { aroundShared } from '../runtime/boundary/boundary.ts';
import { libraryLayer } from '../runtime/library/library.ts';
import { Machine } from '../runtime/machine.ts';
import { Decoder, hasEncoding, type Overlap } from './decode/decoder.ts';
import { type Refusal, refusalBy } from './decode/refusal.ts';
import { fieldsOf, type Instruction, inputsOf } from './instruction.ts';
import { notesOnLayers } from './overrides/hidden-changes.ts';
import { allowedVectorLengths, vectorLengthNotes } from './vector-lengths.ts';

/** `claims` remembers 2 to this power of its answers. */
const recentBits = 8;
const mostPagesInUse = 200;

/** The pages and definitions in force. It never changes: other pages make another `Spec`. */
export class Spec {
  /** In order of id. */
  readonly pages: readonly PageEntry[];
  readonly environment: Environment;
  readonly diagnostics: readonly Diagnostic[];
  /** Shared by all the processors of this spec. */
  readonly genericCode = { plain: new GenericCode(), showingStatements: new GenericCode(true) };
  private readonly decoder: Decoder;
  private scripts = new WeakMap<Page, Script[]>();
  /** Those that have not been asked for since `forgetIdleScripts` last set them aside. */
  private idleScripts = new WeakMap<Page, Script[]>();
  private pagesInUse = 0;
  private readonly recentClaims = new Array<{ word: number; claims: readonly Instruction[] } | undefined>(
    1 << recentBits,
  );
  private scratch: Machine | undefined;
  private layerNotes: readonly string[] | undefined;
  private allowedLengths: readonly number[] | undefined;

  constructor(
    readonly layers: readonly SpecLayer[],
    readonly parser: Parser = grammarParser,
    /** That of a spec with the same definitions, so that what it has resolved is not resolved again. */
    environment = new Environment(resolutionOrder(layers), parser),
  ) {
    const pages = layerPages(layers);
    this.pages = pages.map(({ entry }) => entry);
    this.decoder = new Decoder(pages);
    this.environment = environment;
    this.diagnostics = layers.flatMap((layer) => layer.diagnostics);
  }

  /** In bits, shortest first: those that the pseudocode's own types allow. */
  get vectorLengths(): readonly number[] {
    this.allowedLengths ??= allowedVectorLengths(this.environment);
    return this.allowedLengths;
  }

  /** The notes for a result at this vector length: none, unless the pseudocode rules it out. */
  notesOnLength(vl: number): string[] {
    return vectorLengthNotes(this.vectorLengths, vl);
  }

  /** Notes on changes in the layers that can have no effect, because the runtime overrides that text. */
  get notesOnLayers(): readonly string[] {
    this.layerNotes ??= notesOnLayers(this);
    return this.layerNotes;
  }

  /** By id, or failing that by title, by a glob over ids, or by mnemonic. Case does not matter. */
  findPages(name: string): PageEntry[] {
    const lower = name.toLowerCase();
    const isGlob = /[*?[{]/.test(name);
    const matchesGlob = isGlob ? picomatch(lower) : () => false;
    const tests: ((entry: PageEntry) => boolean)[] = [
      ({ id }) => id.toLowerCase() === lower,
      ({ id }) => matchesGlob(id.toLowerCase()),
      ({ title, mnemonics }) =>
        !isGlob &&
        (titleKey(title) === titleKey(name) || mnemonics.some((text) => text.toLowerCase() === lower)),
    ];
    return tests.map((test) => this.pages.filter(test)).find((found) => found.length > 0) ?? [];
  }

  decode(word: number): Instruction | undefined {
    return this.claims(word)[0];
  }

  /** Every class whose diagram covers the word, whether or not it has an encoding for it. */
  covering(word: number): Instruction[] {
    return this.decoder.covering(word);
  }

  /** The classes with the best right to the word by their diagrams alone. */
  contenders(word: number): Instruction[] {
    return this.decoder.contenders(word);
  }

  /** The instructions that the word is. Two or more is a fault in the pages. */
  claims(word: number): readonly Instruction[] {
    // A word is mostly asked for several times in a row: by what made it, and by each processor that runs it.
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - recentBits);
    const recent = this.recentClaims[slot];
    if (recent?.word === word) return recent.claims;
    const claims = this.findClaims(word);
    this.recentClaims[slot] = { word, claims };
    return claims;
  }

  private findClaims(word: number): Instruction[] {
    const contenders = this.decoder.contenders(word);
    if (contenders.length === 1) return contenders;
    if (contenders.length === 0) {
      // A page that draws the word, but has no encoding for it, still has its say if it calls it UNDEFINED.
      return this.decoder
        .covering(word)
        .filter((other) => this.refusal(other)?.reason === 'undefined')
        .slice(0, 1);
    }
    const willing = contenders.filter((instruction) => !this.refusal(instruction));
    const pages = willing.filter(
      ({ page }, index) => willing.findIndex((other) => other.page === page) === index,
    );
    if (pages.length > 0) return pages;
    return [
      contenders.find((other) => this.refusal(other)?.reason === 'undefined') ?? contenders[0] ?? [],
    ].flat();
  }

  /** Where `SEE name` sends a word: to the page of that name, or else to the next one that covers it. */
  redirect(word: number, name: string, tried: readonly Instruction[]): Instruction | undefined {
    const untried = this.decoder
      .covering(word)
      .filter((other) => hasEncoding(other) && !tried.some(({ page }) => page === other.page));
    return untried.find(({ page }) => titleKey(page.title) === titleKey(name)) ?? untried[0];
  }

  /** The decode, shared decode and operation blocks of one class; an absent block is empty. */
  scriptOf(page: Page, classIndex: number): Script {
    let scripts = this.scripts.get(page);
    if (!scripts) {
      scripts = this.idleScripts.get(page) ?? [];
      this.scripts.set(page, scripts);
      this.pagesInUse++;
    }
    scripts[classIndex] ??= this.resolve(page, classIndex);
    return scripts[classIndex];
  }

  /** For a caller that goes through the pages in turn, to call between two. It keeps few scripts and their code alive. */
  forgetIdleScripts(): void {
    if (this.pagesInUse < mostPagesInUse) return;
    this.idleScripts = this.scripts;
    this.scripts = new WeakMap();
    this.pagesInUse = 0;
  }

  /** Words that two pages claim, and that the decode block of neither turns away. */
  overlaps(): Overlap[] {
    return this.decoder.overlaps().filter(({ word, first, second }) => {
      const pages = this.claims(word).map(({ page }) => page);
      return pages.includes(first.page) && pages.includes(second.page);
    });
  }

  /** How the decode blocks turn the instruction away, if they do, with every feature on. */
  refusal(instruction: Instruction): Refusal | undefined {
    this.scratch ??= new Machine();
    const script = this.scriptOf(instruction.page, instruction.classIndex);
    return refusalBy(script, inputsOf(instruction), this.scratch);
  }

  private resolve(page: Page, classIndex: number): Script {
    const encodingClass = page.classes[classIndex];
    const blocks = [encodingClass?.decode, page.sharedDecode, page.operation].map((source) => ({
      source: source ?? sourceOf(page.file, ''),
      dialect: page.dialect,
    }));
    return this.environment.script(blocks, encodingClass ? fieldsOf(encodingClass) : []);
  }
}

function resolutionOrder(layers: readonly SpecLayer[]): DefinitionLayer[] {
  const latestFirst = layers.toReversed();
  return [
    ...latestFirst.flatMap(({ userDefinitions }) => userDefinitions ?? []),
    primitiveLayer,
    ...aroundShared(latestFirst.flatMap(({ sharedDefinitions }) => sharedDefinitions ?? [])),
    { ...libraryLayer, completesRecords: true },
    standardLayer,
  ];
}
