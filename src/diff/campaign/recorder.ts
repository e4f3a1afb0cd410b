// Puts each mismatch of a work unit down to the right page, and keeps a shrunk example of each cause.
import type { Cause } from '../compare/cause.ts';
import type { Example } from '../compare/comparer.ts';
import { isUnallocatedRun, nameEncoding, reduceSequence, registerBits } from '../compare/locate.ts';
import { skipped } from '../compare/reference.ts';
import { shrink } from '../compare/shrink.ts';
import { type Mismatch, maxMismatchesPerPage, unallocatedPage } from '../report/report.ts';
import type { Session } from './session.ts';
import { Tallies } from './tally.ts';

/** Naming an unallocated encoding takes about a hundred cases, so a unit names only so many. */
const mostEncodings = 8;
/** Another page's fault is shrunk only a little, since that page's own cases nearly always give an example too. */
const triesForVisitor = 24;

export class Recorder {
  readonly tallies = new Tallies();
  private readonly examples = new Map<string, Mismatch>();
  private readonly namedEncodings = new Set<number>();
  /** Further tries at an example that a fresh peer gets wrong too. */
  private retries = 4;

  constructor(
    private readonly session: Session,
    private readonly home: string,
    private readonly block: number,
  ) {}

  get mismatches(): Mismatch[] {
    return [...this.examples.values()];
  }

  /** Gives the page that the mismatch was put down to. */
  async add(found: Example): Promise<string> {
    const example = await reduceSequence(this.session.comparer, found);
    const page = this.pageFor(example);
    if (page !== unallocatedPage && !this.isSelected(page)) {
      const message = `a word of ${page}, which is not selected, differs by itself`;
      this.tallies.of(this.home).add(skipped('other-page', message));
      return page;
    }
    this.tallies.of(page).add(example.verdict);
    const named = isUnallocatedRun(example) ? await this.named(example) : example;
    if (named) await this.keep(page, named, named.verdict.cause);
    return page;
  }

  private isSelected(page: string): boolean {
    return page === this.home || this.session.selected.some(({ id }) => id === page);
  }

  private pageFor({ trial, verdict }: Example): string {
    if (verdict.expected.status === 'unknown') return unallocatedPage;
    const page = verdict.instruction?.page.id ?? unallocatedPage;
    return trial.words.length === 1 || this.isSelected(page) ? page : this.home;
  }

  private async named(example: Example): Promise<Example | undefined> {
    const opcode = example.trial.words[0] & ~registerBits;
    if (this.namedEncodings.has(opcode) || this.namedEncodings.size >= mostEncodings) return undefined;
    this.namedEncodings.add(opcode);
    return nameEncoding(this.session.comparer, example);
  }

  private async keep(page: string, example: Example, cause: Cause): Promise<void> {
    const key = `${page} ${cause.id} ${example.verdict.symptom}`;
    const known = this.examples.get(key);
    const own = this.mismatches.filter((mismatch) => mismatch.page === page);
    const isWanted = known
      ? known.dependsOnHistory && this.retries-- > 0
      : own.length < maxMismatchesPerPage || !own.some((mismatch) => mismatch.cause?.id === cause.id);
    if (!isWanted) return;
    const isVisitor = page !== this.home && page !== unallocatedPage;
    const shrunk = await shrink(this.session.comparer, example, isVisitor ? triesForVisitor : undefined);
    const mismatch = this.session.describe(page, this.block, shrunk, cause);
    this.examples.set(key, isVisitor ? { ...mismatch, foundWith: this.home } : mismatch);
  }
}
