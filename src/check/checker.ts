// Checks one piece of a job. A piece is a plain index, so that any thread with the same layers can take it.
import type { Definition, DefinitionLayer } from '../asl/definitions.ts';
import { type Diagnostic, isError } from '../asl/diagnostic.ts';
import type { Source } from '../asl/source.ts';
import { Processor, type ProcessorOptions } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import { Sampler } from '../testgen/sampler.ts';
import { allowForRelease } from './allowances.ts';
import { DefinitionChecker, definitionsIn } from './check-definition.ts';
import { blocksOf, checkPage } from './check-page.ts';
import { excuseSystemRegister, tidy } from './diagnostics.ts';
import { type ListedBlock, listingOf } from './report/listing.ts';
import type { PageReport } from './report/report.ts';
import { type Effort, type PageRun, runPage } from './run-page.ts';
import { StrictChecker, withStrictFaults } from './strict/strict-checker.ts';
import { WidthChecker } from './widths/check-widths.ts';

export type Piece = Readonly<{
  layer: number;
  from: number;
  to: number;
  part: 'pages' | 'userDefinitions' | 'sharedDefinitions';
}>;

export interface PieceResult {
  readonly pages: readonly { readonly report: PageReport; readonly listing: readonly ListedBlock[] }[];
  readonly inDefinitions: readonly Diagnostic[];
}

export interface CheckSettings {
  readonly machine: ProcessorOptions;
  /** Absent to leave out the checks that run the pages. */
  readonly effort?: Effort;
  readonly listings: boolean;
  /** Also applies the static rules of the ASL Reference to what is written in ASL1. */
  readonly strict?: boolean;
}

interface Examination {
  /** Without running the page. */
  readonly found: readonly Diagnostic[];
  readonly parsed: boolean;
  readonly run: PageRun | undefined;
}

const notRun: PageRun = { diagnostics: [], executed: false, arms: [] };

export class Checker {
  private readonly widths = new WidthChecker();
  private readonly strict: StrictChecker | undefined;
  private readonly definitions: DefinitionChecker;
  private readonly definitionLists = new Map<DefinitionLayer, Definition[]>();
  private readonly processor: Processor;
  private readonly sampler: Sampler;

  constructor(
    readonly spec: Spec,
    readonly settings: CheckSettings,
  ) {
    this.strict = settings.strict ? new StrictChecker(spec) : undefined;
    this.definitions = new DefinitionChecker(spec, this.widths, this.strict);
    this.processor = new Processor(spec, settings.machine);
    this.sampler = new Sampler(spec, { ...settings.machine, vectorLengths: settings.effort?.vectorLengths });
  }

  check({ layer, part, from, to }: Piece): PieceResult {
    const pages = this.spec.layers[layer]?.pages ?? [];
    if (part === 'pages') {
      return {
        pages: pages.slice(from, to).map((entry) => this.checkOne(entry.read(), pages.length)),
        inDefinitions: [],
      };
    }
    const origin = this.spec.layers[layer]?.[part];
    if (!origin) return { pages: [], inDefinitions: [] };
    const all = this.definitionLists.get(origin) ?? definitionsIn(origin);
    this.definitionLists.set(origin, all);
    const check = part === 'userDefinitions' ? 'checkUser' : 'checkShared';
    return {
      pages: [],
      inDefinitions: all.slice(from, to).flatMap((definition) => this.definitions[check](definition, origin)),
    };
  }

  /** All the definitions of all layers. */
  checkDefinitions(): Diagnostic[] {
    const pieces = [...this.spec.layers.keys()].flatMap((layer) =>
      (['userDefinitions', 'sharedDefinitions'] as const).map((part) => ({
        layer,
        part,
        from: 0,
        to: Infinity,
      })),
    );
    return tidy(pieces.flatMap((piece) => this.check(piece).inDefinitions));
  }

  checkOne(page: Page, pagesBeside: number): PieceResult['pages'][number] {
    return this.report(page, this.examine(page), pagesBeside);
  }

  examine(page: Page): Examination {
    const { spec, settings } = this;
    const found = checkPage(spec, page, this.widths);
    const parses = (source: Source) =>
      !spec.parser.statements(source, page.dialect).diagnostics.some(isError);
    // The check has read every block of a page that has classes and is no alias.
    const isSound = page.classes.length > 0 && !page.aliasOf && !found.some(isError);
    const parsed = isSound || blocksOf(page).every(parses);
    const canRun = parsed && !page.aliasOf && page.operation && page.classes.length > 0;
    const run =
      canRun && settings.effort ? runPage(this.processor, this.sampler, page, settings.effort) : undefined;
    return { found, parsed, run };
  }

  report(
    page: Page,
    { found, parsed, run = notRun }: Examination,
    pagesBeside: number,
  ): PieceResult['pages'][number] {
    const { spec, settings } = this;
    const { diagnostics: onRunning, executed, arms, proof } = run;
    const unreachable = proof && { unreachable: arms.filter(({ isUnreachable }) => isUnreachable).length };
    const all = [...found, ...onRunning.map(excuseSystemRegister)];
    // A page by itself must run on what is loaded. A release is not to blame for what it comes without.
    const isFromRelease = pagesBeside > 1 && /\.(?:xml|x?html?)$/i.test(page.file);
    const hasShared = spec.layers.some(({ sharedDefinitions }) => sharedDefinitions);
    const usual = isFromRelease
      ? all.filter(({ code }) => code !== 'unknown-feature').map((fault) => allowForRelease(fault, hasShared))
      : all;
    const { id, file, title, group } = page;
    const report = {
      page: id,
      file,
      title,
      group,
      alias: page.aliasOf !== undefined,
      parsed,
      executed,
      branches: { taken: arms.filter(({ taken }) => taken).length, total: arms.length, ...unreachable },
      ...proof,
      diagnostics: tidy(withStrictFaults(usual, this.strict?.checkPage(page) ?? [])),
    };
    return { report, listing: settings.listings ? listingOf(page, arms) : [] };
  }
}
