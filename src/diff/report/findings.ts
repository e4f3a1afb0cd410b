// Groups the mismatches and errors of a report by cause, across pages.
import { streamingMode } from '../../runtime/registers.ts';
import { type Cause, cause, gist } from '../compare/cause.ts';
import { byText, grouped } from './grouping.ts';
import type { Mismatch, PageReport, Results } from './report.ts';
import { listed } from './wording.ts';

export interface Finding {
  /** The same in every run that meets this cause. */
  readonly id: string;
  readonly title: string;
  /** Empty for an unallocated encoding, which belongs to no page. */
  readonly pages: readonly string[];
  /** Indices into the report's `mismatches`. Empty where the pseudocode itself failed. */
  readonly mismatches: readonly number[];
  /** What the pseudocode said where it failed. */
  readonly errors?: readonly string[];
}

/** A report from before there were findings names no causes, so each symptom of a page stands for one. */
export function causeIn(mismatch: Mismatch): Cause {
  const { page, group } = mismatch;
  return mismatch.cause ?? cause('mismatch', `differs (${group})`, page, group);
}

/** The fields of FPCR, each with its bits. */
const fpcrFields = {
  FIZ: 1,
  AH: 2,
  NEP: 4,
  EBF: 1 << 13,
  FZ16: 1 << 19,
  RMode: 3 << 22,
  FZ: 1 << 24,
  DN: 1 << 25,
  AHP: 1 << 26,
};

/** What shrinking could not take away from the case, and so what the fault seems to need. */
function conditionsOf({ vl, state, cause }: Mismatch): string[] {
  const number = (name: string) => (typeof state[name] === 'string' ? Number(state[name]) : 0);
  const modes = Object.entries(fpcrFields).filter(([, bits]) => number('fpcr') & bits);
  const isAboutLength = vl > 128 && !cause?.id.startsWith('upper-z');
  return [
    ...modes.map(([name]) => `with FPCR.${name} set`),
    ...(number('svcr') & streamingMode ? ['in streaming mode'] : []),
    ...(isAboutLength ? ['at some vector lengths above 128'] : []),
  ];
}

/** Only an example that has been shrunk in full can claim a condition, but any can refute one. */
function sharedConditions(mismatches: readonly Mismatch[]): string[] {
  const shrunk = mismatches.find(({ foundWith }) => foundWith === undefined);
  return (shrunk ? conditionsOf(shrunk) : []).filter((condition) =>
    mismatches.every((mismatch) => conditionsOf(mismatch).includes(condition)),
  );
}

/** An UNDEFINED word has no assembly, so its page names it. */
function mnemonicsOf({ page, assembly, spec }: Mismatch): string[] {
  if (spec.status === 'unknown') return [];
  const lines = assembly.split('; ').map((line) => (line.startsWith('.') ? page : line));
  return [lines.map((line) => line.split(/[ _]/, 1).join().toUpperCase()).join(' then ')];
}

function subjectOf(mismatches: readonly Mismatch[]): string {
  const names = new Set(mismatches.flatMap(mnemonicsOf));
  return names.size > 0 ? `${listed([...names], 4)}: the peer` : 'The peer';
}

function mismatchFindings(all: readonly Mismatch[]): Finding[] {
  return grouped([...all.entries()], ([, mismatch]) => causeIn(mismatch).id).map((entries) => {
    const [[, first]] = entries;
    const mismatches = entries.map(([, mismatch]) => mismatch);
    const { id, fault } = causeIn(first);
    const onPages = mismatches.filter(
      ({ kind, spec }) => kind !== 'unallocated' && spec.status !== 'unknown',
    );
    return {
      id,
      title: [`${subjectOf(mismatches)} ${fault}`, ...sharedConditions(mismatches)].join(', '),
      pages: [...new Set(onPages.map(({ page }) => page))].sort(byText),
      mismatches: entries.map(([index]) => index),
    };
  });
}

function errorFindings(pages: readonly PageReport[]): Finding[] {
  const errors = pages.flatMap(({ page, errorMessages }) =>
    errorMessages.map((message) => ({ page, message })),
  );
  return grouped(errors, ({ message }) => gist(message)).map((same) => ({
    id: cause('error', '', gist(same[0].message)).id,
    title: `The pseudocode fails: ${same[0].message.replace(/^\S*\//, '')}`,
    pages: [...new Set(same.map(({ page }) => page))],
    mismatches: [],
    errors: [...new Set(same.map(({ message }) => message))],
  }));
}

/** In order of their first page, with the pseudocode's own failures last. */
export function findingsOf({ pages, mismatches }: Results): Finding[] {
  const byFirstMismatch = (a: Finding, b: Finding) => (a.mismatches[0] ?? 0) - (b.mismatches[0] ?? 0);
  return [...mismatchFindings(mismatches).sort(byFirstMismatch), ...errorFindings(pages)];
}
