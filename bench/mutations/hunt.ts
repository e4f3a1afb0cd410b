// Gives `diff` one mutant at a time, against QEMU, with the cases that a run on a whole release gives a page.
import { isError } from '../../src/asl/diagnostic.ts';
import type { Parser } from '../../src/asl/syntax/parser.ts';
import { fewestCases } from '../../src/diff/campaign/plan.ts';
import { Session } from '../../src/diff/campaign/session.ts';
import { runWorkUnit } from '../../src/diff/campaign/work-unit.ts';
import type { Peer } from '../../src/diff/peers/peer.ts';
import type { Results } from '../../src/diff/report/report.ts';
import { trialOf } from '../../src/diff/trials.ts';
import { Spec } from '../../src/instructions/spec.ts';
import { entryOf, type Page } from '../../src/pages/page.ts';
import { Random } from '../../src/testgen/random.ts';
import { type Mutant, mutate } from './mutants.ts';
import { sveIntegerPages } from './pages.ts';

/** `error`: no result differs, but the pseudocode fails on some case, which `diff` reports too. */
export type Fate = 'mismatch' | 'error' | 'survived';

/** Every mutant is a spec of its own, which would otherwise parse the library again. */
function remembering(parser: Parser): Parser {
  const trees = new WeakMap<object, ReturnType<Parser['declarations']>>();
  return {
    statements: (source, dialect) => parser.statements(source, dialect),
    expression: (source, dialect) => parser.expression(source, dialect),
    declarations(source, dialect) {
      const parsed = trees.get(source) ?? parser.declarations(source, dialect);
      trees.set(source, parsed);
      return parsed;
    },
  };
}

const settings = { against: 'qemu', seed: 1 };

/** Ends at the first batch of cases with a mismatch. */
function compare(spec: Spec, page: Page, peer: Peer, cases: number): Promise<Results> {
  let found = 0;
  const control = {
    isStopped: () => found > 0,
    advance(_: number, mismatched: number) {
      found += mismatched;
    },
  };
  return runWorkUnit(new Session(spec, peer, settings), { page: page.id, block: 0, cases }, control);
}

/** Undefined if the mutation is not what `diff` reacts to: QEMU lacks the page, or the original fares no better. */
async function fateOf(mutated: Spec, original: Spec, page: Page, peer: Peer): Promise<Fate | undefined> {
  const { pages, mismatches } = await compare(mutated, page, peer, fewestCases);
  const [[counts], [mismatch]] = [pages, mismatches];
  if (mismatch) {
    const verdict = await new Session(original, peer, settings).comparer.check(trialOf(mismatch));
    return verdict?.kind === 'agreed' ? 'mismatch' : undefined;
  }
  if (!counts?.errors) return counts?.cases ? 'survived' : undefined;
  const [before] = (await compare(original, page, peer, 32)).pages;
  return before?.cases && !before.errors ? 'error' : undefined;
}

/** Yields `count` mutants with their fates. It passes over those whose names or types do not resolve. */
export async function* hunt(
  release: Spec,
  peer: Peer,
  count: number,
  seed: number,
): AsyncGenerator<Mutant & { fate: Fate; specs: readonly [mutated: Spec, original: Spec] }> {
  const parser = remembering(release.parser);
  const specOf = (page: Page) => new Spec([{ pages: [entryOf(page)], diagnostics: [] }], parser);
  const pages = sveIntegerPages(release);
  const random = new Random('mutants', seed);
  for (let made = 0; made < count; ) {
    const page = random.pick(pages);
    const mutant = mutate(random, page);
    if (!mutant) continue;
    const spec = specOf(mutant.page);
    if (page.classes.some((_, index) => spec.scriptOf(mutant.page, index).diagnostics.some(isError)))
      continue;
    const original = specOf(page);
    const fate = await fateOf(spec, original, page, peer);
    if (!fate) continue;
    made++;
    yield { ...mutant, fate, specs: [spec, original] };
  }
}
