// Holds a report against an earlier one, so that an emulator's CI fails only on what is new.
import type { Finding } from './findings.ts';
import { type BaselineVerdict, type Report, unallocatedPage } from './report.ts';

const comparedPages = ({ pages }: Report) =>
  new Set(pages.filter(({ cases }) => cases > 0).map(({ page }) => page));

/** A baseline from before there were findings has no ids. Its pages and symptoms stand in for them. */
function shareASymptom(finding: Finding, report: Report, old: Finding, baseline: Report): boolean {
  const symptoms = ({ mismatches }: Finding, { mismatches: all }: Report) =>
    mismatches.flatMap((index) => all[index] ?? []);
  return symptoms(old, baseline).some(
    (before) =>
      before.cause === undefined &&
      symptoms(finding, report).some(
        (now) =>
          now.group === before.group &&
          (now.page === before.page || (now.page === unallocatedPage && before.spec.status === 'unknown')),
      ),
  );
}

export function againstBaseline(report: Report, baseline: Report): BaselineVerdict {
  const matches = (finding: Finding, old: Finding) =>
    finding.id === old.id || shareASymptom(finding, report, old, baseline);
  // With the same cases, a page that used to be free of a fault has not just been luckier.
  const hadSameCases =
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
