import type { Verdict } from '../compare/comparer.ts';
import { maxErrorsPerPage, type PageReport, type Skip } from '../report/report.ts';

/** Counts the verdicts of one page. */
export class Tally {
  private readonly counts = { agreed: 0, mismatch: 0, skipped: 0, error: 0 };
  private readonly skips = new Map<string, Skip & { count: number }>();
  private readonly errorMessages = new Set<string>();

  get compared(): number {
    return this.counts.agreed + this.counts.mismatch;
  }

  add(verdict: Verdict, count = 1): void {
    this.counts[verdict.kind] += count;
    if (verdict.kind === 'error' && this.errorMessages.size < maxErrorsPerPage)
      this.errorMessages.add(verdict.message);
    if (verdict.kind !== 'skipped') return;
    const { skip } = verdict;
    this.skips.set(skip.message, { ...skip, count: count + (this.skips.get(skip.message)?.count ?? 0) });
  }

  report(page: string, untaken: PageReport['untaken'] = []): PageReport {
    const { agreed, mismatch: mismatched, skipped, error: errors } = this.counts;
    const [skips, errorMessages] = [[...this.skips.values()], [...this.errorMessages]];
    return { page, cases: this.compared, agreed, mismatched, skipped, errors, skips, errorMessages, untaken };
  }
}
