// What `diff --json` prints, and how the reports of the parts of a campaign add up.
import type { Case, Result } from '../../instructions/execute/cases.ts';
import type { Arm } from '../../testgen/coverage.ts';
import type { Cause } from '../compare/cause.ts';
import type { Failure } from '../peers/peer.ts';
import { type Finding, findingsOf } from './findings.ts';
import { byText, grouped } from './grouping.ts';

export const reportFormat = 1;

/** Goes up whenever a seed gives other cases than before, or a mismatch another cause. */
const currentEdition = 2;

/** Stands in for a page where a word belongs to none. */
export const unallocatedPage = 'unallocated';

export interface Skip {
  readonly code:
    | 'feature'
    | 'peer-unknown'
    | 'cannot-run'
    | 'peer-failed'
    | 'not-modelled'
    | 'unpredictable'
    | 'no-page'
    | 'other-page';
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

export interface Mismatch extends Case {
  readonly vl: number;
  readonly state: NonNullable<Case['state']>;
  readonly page: string;
  readonly assembly: string;
  readonly kind: 'value' | 'status' | 'unallocated' | Failure;
  readonly spec: Result;
  readonly peer: Result;
  readonly lanes: readonly Lane[];
  readonly pseudocode?: Line;
  /** What `lanes` and `pseudocode` assume, where these choices come closer to the peer than the defaults do. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly replay: string;
  /** A fresh peer gets the case right, so replaying it shows nothing. */
  readonly dependsOnHistory?: true;
  /** The page whose sequences met the case, if it is another. Such a case is shrunk less. */
  readonly foundWith?: string;
  /** Absent from reports that were written before there were findings. */
  readonly cause?: Cause;
  /** One mismatch is kept of each cause and group in a page: the one from the lowest block of cases. */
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

export interface Results {
  readonly pages: readonly PageReport[];
  readonly mismatches: readonly Mismatch[];
}

export interface Heading {
  /** Only reports of one edition have the same cases and ids. A new report has the current one. */
  readonly edition?: number;
  readonly peer: string;
  readonly seed: number;
  /** Absent from a replay. */
  readonly casesPerClass?: number;
  /** The same in the reports that can be merged. */
  readonly campaign: string;
  /** Absent from the report of a whole campaign. */
  readonly shards?: { readonly done: readonly number[]; readonly of: number };
  readonly interrupted: boolean;
}

export interface BaselineVerdict {
  /** The ids of the findings that the baseline lacks. */
  readonly new: readonly string[];
  /** The baseline's findings that this run has looked for and not found. */
  readonly gone: readonly Omit<Finding, 'mismatches'>[];
}

export interface Report extends Heading, Counts, Results {
  readonly format: typeof reportFormat;
  readonly findings: readonly Finding[];
  /** Present if the run was held against an earlier report. */
  readonly baseline?: BaselineVerdict;
  readonly notes?: readonly string[];
}

export const maxMismatchesPerPage = 5;
export const maxErrorsPerPage = 3;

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

/** Every cause keeps an example. Its other symptoms keep one while the page has room. */
function examplesToKeep(mismatches: readonly Mismatch[]): Mismatch[] {
  const rank = ({ dependsOnHistory, foundWith }: Mismatch) =>
    (dependsOnHistory ? 2 : 0) + (foundWith ? 1 : 0);
  const caseText = ({ word, words, vl, state, foundWith }: Mismatch) =>
    JSON.stringify([foundWith, word, words, vl, state]);
  const sorted = mismatches.toSorted(
    (a, b) =>
      rank(a) - rank(b) || a.block - b.block || byText(a.group, b.group) || byText(caseText(a), caseText(b)),
  );
  const firstWith = (mismatch: Mismatch, isAlike: (other: Mismatch) => boolean) =>
    sorted.find((other) => other.cause?.id === mismatch.cause?.id && isAlike(other)) === mismatch;
  return sorted
    .filter((mismatch) => firstWith(mismatch, ({ group }) => group === mismatch.group))
    .filter((mismatch, index) => index < maxMismatchesPerPage || firstWith(mismatch, () => true));
}

/** Gives the same result however the parts are ordered or were combined before. */
export function combine(parts: readonly Results[]): Results {
  const pages = parts.flatMap((part) => part.pages);
  const mismatches = parts.flatMap((part) => part.mismatches);
  return {
    pages: grouped(pages, ({ page }) => page).map(combinePages),
    mismatches: grouped(mismatches, ({ page }) => page).flatMap(examplesToKeep),
  };
}

export function reportOf(
  { edition = currentEdition, peer, seed, casesPerClass, campaign, shards, interrupted }: Heading,
  { pages, mismatches }: Results,
): Report {
  return {
    format: reportFormat,
    edition,
    peer,
    seed,
    casesPerClass,
    campaign,
    shards,
    interrupted,
    ...total(pages),
    findings: findingsOf({ pages, mismatches }),
    mismatches,
    pages,
  };
}
