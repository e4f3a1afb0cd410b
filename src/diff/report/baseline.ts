// Holds a report against an earlier one, so that an emulator's CI fails only on what is new.
import type { Finding } from './findings.ts';
import { type BaselineVerdict, type Mismatch, type Report, unallocatedPage } from './report.ts';

const comparedPages = ({ pages }: Report) =>
  new Set(pages.filter(({ cases }) => cases > 0).map(({ page }) => page));

/** Which page a sequence or an unallocated word is put down to depends on the edition. */
function isSameSymptom(now: Mismatch, before: Mismatch): boolean {
  if (now.group !== before.group) return false;
  if (now.words && before.words) return true;
  return now.page === before.page || (now.page === unallocatedPage && before.spec.status === 'unknown');
}

const examplesOf = ({ mismatches }: Finding, { mismatches: all }: Report) =>
  mismatches.flatMap((index) => all[index] ?? []);

/** What the reader must know of a baseline that `againstBaseline` cannot hold the report to in full. */
export function notesOnBaseline(report: Report, baseline: Report): string[] {
  if (report.edition === baseline.edition) return [];
  return [
    'the baseline is from another version of aslrun, with other cases and ids, so its findings are also matched ' +
      'by page and symptom, and one that has spread is not noticed; save a new baseline',
  ];
}

export function againstBaseline(report: Report, baseline: Report): BaselineVerdict {
  const isSameEdition = report.edition === baseline.edition;
  const mayBeRenamed = ({ id }: Finding) =>
    !isSameEdition && !report.findings.some((finding) => finding.id === id);
  const shareASymptom = (finding: Finding, old: Finding) =>
    examplesOf(finding, report).some((now) =>
      examplesOf(old, baseline).some((before) => isSameSymptom(now, before)),
    );
  const matches = (finding: Finding, old: Finding) =>
    finding.id === old.id || (mayBeRenamed(old) && shareASymptom(finding, old));
  // With the same cases, a page that used to be free of a fault has not just been luckier.
  const hadSameCases =
    isSameEdition &&
    report.casesPerClass !== undefined &&
    report.casesPerClass === baseline.casesPerClass &&
    report.seed === baseline.seed;
  const comparedBefore = comparedPages(baseline);
  const isNew = (finding: Finding) => {
    const known = baseline.findings.filter((old) => matches(finding, old));
    const hasSpreadTo = (page: string) =>
      comparedBefore.has(page) && !known.some(({ pages }) => pages.includes(page));
    return known.length === 0 || (hadSameCases && finding.pages.some(hasSpreadTo));
  };
  const comparedNow = comparedPages(report);
  // An unallocated encoding may lie beside any page.
  const wasLookedFor = ({ pages }: Finding) =>
    (pages.length > 0 ? pages : [...comparedBefore]).every(
      (page) => page === unallocatedPage || comparedNow.has(page),
    );
  const gone = baseline.findings.filter(
    (old) =>
      !report.interrupted && wasLookedFor(old) && !report.findings.some((finding) => matches(finding, old)),
  );
  return {
    new: report.findings.filter(isNew).map(({ id }) => id),
    gone: gone.map(({ id, title, pages }) => ({ id, title, pages })),
  };
}
