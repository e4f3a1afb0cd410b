// Counts verdicts, page by page.
import type { Verdict } from '../compare/comparer.ts';
import { maxErrorsPerPage, type PageReport, type Skip } from '../report/report.ts';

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

  report(page: string): PageReport {
    const { agreed, mismatch: mismatched, skipped, error: errors } = this.counts;
    const skips = [...this.skips.values()];
    const errorMessages = [...this.errorMessages];
    return {
      page,
      cases: this.compared,
      agreed,
      mismatched,
      skipped,
      errors,
      skips,
      errorMessages,
      untaken: [],
    };
  }
}

export class Tallies {
  private readonly byPage = new Map<string, Tally>();

  of(page: string): Tally {
    const tally = this.byPage.get(page) ?? new Tally();
    this.byPage.set(page, tally);
    return tally;
  }

  reports(): PageReport[] {
    return [...this.byPage].map(([page, tally]) => tally.report(page));
  }
}
