// What `check` found. `check --json` prints a `Report` as it is.

import { type Diagnostic, isError } from '../../asl/diagnostic.ts';
import type { Noted } from '../../instructions/execute/notes.ts';
import type { InstructionGroup } from '../../pages/page.ts';
import type { FoundCase } from '../../prove/reach-page.ts';
import type { Overrides } from './overrides.ts';

export interface Branches {
  readonly taken: number;
  readonly total: number;
  /** With `--prove`: those that no word or state can take. */
  readonly unreachable?: number;
}

export interface PageReport {
  readonly page: string;
  readonly file: string;
  readonly title: string;
  readonly group: InstructionGroup;
  /** An alias page has no pseudocode of its own to execute. */
  readonly alias: boolean;
  readonly parsed: boolean;
  /** Whether each of its encoding classes completed on some state. */
  readonly executed: boolean;
  readonly branches: Branches;
  /** With `--prove`: the page's own assertions, and the states that the solver found. */
  readonly assertions?: { readonly proved: number; readonly total: number };
  readonly cases?: readonly FoundCase[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Faults outside the pages: in `.asl` files, in shared pseudocode, or in files that could not be read. */
interface FileReport {
  readonly file: string;
  readonly diagnostics: readonly Diagnostic[];
}

interface GroupSummary {
  readonly group: InstructionGroup;
  readonly pages: number;
  readonly aliases: number;
  readonly parsed: number;
  readonly executed: number;
  readonly withErrors: number;
  readonly branches: Branches;
}

export interface Report extends Overrides, Noted {
  readonly version: 1;
  readonly pages: readonly PageReport[];
  readonly files: readonly FileReport[];
  /** How many definitions were checked. */
  readonly definitions: number;
  readonly groups: readonly GroupSummary[];
  readonly interrupted?: true;
}

const groupOrder: readonly InstructionGroup[] = ['base', 'simd', 'sve', 'sme'];

export function reportOf(
  pages: readonly PageReport[],
  elsewhere: readonly Diagnostic[],
  definitions: number,
  overrides: Overrides,
): Report {
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of elsewhere) {
    if (!byFile.get(diagnostic.file)?.push(diagnostic)) byFile.set(diagnostic.file, [diagnostic]);
  }
  const files = [...byFile].map(([file, diagnostics]) => ({ file, diagnostics }));
  const groups = groupOrder.map((group) =>
    summarise(
      group,
      pages.filter((page) => page.group === group),
    ),
  );
  return {
    version: 1,
    pages,
    files,
    definitions,
    groups: groups.filter((group) => group.pages > 0),
    ...overrides,
  };
}

function summarise(group: InstructionGroup, pages: readonly PageReport[]): GroupSummary {
  const sum = (measure: (page: PageReport) => number | boolean) =>
    pages.reduce((total, page) => total + Number(measure(page)), 0);
  return {
    group,
    pages: pages.length,
    aliases: sum(({ alias }) => alias),
    parsed: sum(({ parsed }) => parsed),
    executed: sum(({ executed }) => executed),
    withErrors: sum(({ diagnostics }) => diagnostics.some(isError)),
    branches: {
      taken: sum(({ branches }) => branches.taken),
      total: sum(({ branches }) => branches.total),
      ...(pages.some(({ cases }) => cases) && {
        unreachable: sum(({ branches }) => branches.unreachable ?? 0),
      }),
    },
  };
}

export function allDiagnostics({ pages, files }: Report): Diagnostic[] {
  return [...pages, ...files].flatMap(({ diagnostics }) => diagnostics);
}

/** The summary by group as cells, headings first. */
export function summaryTable({ groups }: Report): string[][] {
  const hasProofs = groups.some(({ branches }) => branches.unreachable !== undefined);
  const rows = groups.map(({ group, pages, aliases, parsed, executed, withErrors, branches }) => [
    ...[group, pages, aliases, parsed, executed, withErrors, `${branches.taken}/${branches.total}`],
    ...(hasProofs ? [branches.unreachable ?? 0] : []),
  ]);
  const headings = ['group', 'pages', 'aliases', 'parsed', 'executed', 'with errors', 'branches taken'];
  return [hasProofs ? [...headings, 'proved unreachable'] : headings, ...rows.map((row) => row.map(String))];
}
