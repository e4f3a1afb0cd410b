// What `diff --json` prints, and how the reports of the parts of a campaign add up.
import type { Case, Result } from '../../instructions/execute/cases.ts';
import type { Arm } from '../../testgen/coverage.ts';
import type { Failure } from '../peers/peer.ts';

export const reportFormat = 1;

export interface Skip {
  readonly code:
    | 'feature'
    | 'peer-unknown'
    | 'cannot-run'
    | 'peer-failed'
    | 'not-modelled'
    | 'unpredictable'
    | 'no-page';
  readonly message: string;
}

export interface Line {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** A part of a register, or a byte of memory. `lane` is absent for a register that has no lanes. */
export interface Lane {
  readonly register?: string;
  readonly lane?: number;
  readonly address?: string;
  readonly bits: number;
  readonly spec: string;
  readonly peer: string;
}

export interface Mismatch extends Required<Omit<Case, 'words'>> {
  readonly page: string;
  readonly assembly: string;
  readonly kind: 'value' | 'status' | 'unallocated' | Failure;
  readonly spec: Result;
  readonly peer: Result;
  readonly lanes: readonly Lane[];
  readonly pseudocode?: Line;
  readonly replay: string;
  /** A fresh peer gets the case right, so replaying it shows nothing. */
  readonly dependsOnHistory?: true;
  /** One mismatch is kept of each group in a page: the one from the lowest block of cases. */
  readonly group: string;
  readonly block: number;
}

/** `cases` were compared, and are `agreed` or `mismatched`. `errors` are those that the pages failed on. */
export interface Counts {
  readonly cases: number;
  readonly agreed: number;
  readonly mismatched: number;
  readonly skipped: number;
  readonly errors: number;
}

export interface PageReport extends Counts {
  readonly page: string;
  readonly skips: readonly (Skip & { count: number })[];
  readonly errorMessages: readonly string[];
  /** The arms of the page's branches that no case took. */
  readonly untaken: readonly (Line & { column: number; arm: Arm['label'] })[];
}

export interface Findings {
  readonly pages: readonly PageReport[];
  readonly mismatches: readonly Mismatch[];
}

export interface Heading {
  readonly peer: string;
  readonly seed: number;
  /** The same in the reports that can be merged. */
  readonly campaign: string;
  /** Absent from the report of a whole campaign. */
  readonly shards?: { readonly done: readonly number[]; readonly of: number };
  readonly interrupted: boolean;
}

export interface Report extends Heading, Counts, Findings {
  readonly format: typeof reportFormat;
}

export const maxMismatchesPerPage = 5;
export const maxErrorsPerPage = 3;

const byText = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

function total(parts: readonly Counts[]): Counts {
  const sum = (key: keyof Counts) => parts.reduce((count, part) => count + part[key], 0);
  return {
    cases: sum('cases'),
    agreed: sum('agreed'),
    mismatched: sum('mismatched'),
    skipped: sum('skipped'),
    errors: sum('errors'),
  };
}

/** In order of their keys. */
function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups].sort(([a], [b]) => byText(a, b)).map(([, group]) => group);
}

function combinePages(parts: readonly [PageReport, ...PageReport[]]): PageReport {
  const skips = grouped(
    parts.flatMap((part) => part.skips),
    ({ code, message }) => `${code} ${message}`,
  );
  return {
    page: parts[0].page,
    ...total(parts),
    skips: skips.map((same) => ({ ...same[0], count: same.reduce((sum, { count }) => sum + count, 0) })),
    errorMessages: [...new Set(parts.flatMap((part) => part.errorMessages))]
      .sort(byText)
      .slice(0, maxErrorsPerPage),
    untaken: parts.flatMap((part) => part.untaken),
  };
}

function earliestOfEachGroup(mismatches: readonly Mismatch[]): Mismatch[] {
  const rank = ({ dependsOnHistory }: Mismatch) => (dependsOnHistory ? 1 : 0);
  const sorted = mismatches.toSorted((a, b) => rank(a) - rank(b) || a.block - b.block);
  const firsts = sorted.filter(
    ({ group }, index) => sorted.findIndex((other) => other.group === group) === index,
  );
  return firsts.slice(0, maxMismatchesPerPage);
}

/** Gives the same result however the parts are ordered or were combined before. */
export function combine(parts: readonly Findings[]): Findings {
  const pages = parts.flatMap((part) => part.pages);
  const mismatches = parts.flatMap((part) => part.mismatches);
  return {
    pages: grouped(pages, ({ page }) => page).map(combinePages),
    mismatches: grouped(mismatches, ({ page }) => page).flatMap(earliestOfEachGroup),
  };
}

export function reportOf(
  { peer, seed, campaign, shards, interrupted }: Heading,
  { pages, mismatches }: Findings,
): Report {
  return {
    format: reportFormat,
    peer,
    seed,
    campaign,
    shards,
    interrupted,
    ...total(pages),
    mismatches,
    pages,
  };
}
