// Compares one page with whatever the other side does for the same words.

import { Pool } from '../../asl/compile/smt/formula.ts';
import { and } from '../../asl/compile/smt/simplify/logic.ts';
import { isError, summarize } from '../../asl/diagnostic.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import { Processor } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import { titleKey } from '../../pages/layers.ts';
import type { BitPattern, PageEntry } from '../../pages/page.ts';
import { formatWord } from '../../pages/words.ts';
import { type Comparison, compareEffects } from '../compare/compare.ts';
import { execCommand, withStackPointer } from '../compare/exec-command.ts';
import { allButPc, type Outputs } from '../compare/outputs.ts';
import { type Runner, replay } from '../compare/replay.ts';
import { reasonToGiveUp, Tally } from '../compare/tally.ts';
import { assumptionOf } from '../model/assumption.ts';
import { type Configuration, ProofCompiler } from '../model/compiler.ts';
import { endsAs } from '../model/effect.ts';
import { Side } from '../model/side.ts';
import { anyPc, initialStore } from '../model/state.ts';
import { effectOf, executeWords } from '../model/word-effect.ts';
import { groupsOf, type Shape, shapesOf, type WordGroup } from '../model/word-sets.ts';
import { type Loaded, memoryNote, type ProofSettings } from '../settings.ts';
import { interrupted, type Search } from '../solve/search.ts';
import type { Valuation } from '../solve/valuation.ts';
import { caseOf } from '../solve/witness.ts';
import type { Counterexample, PageVerdict, Pair } from '../verdict.ts';

export interface PageSettings extends ProofSettings {
  readonly lengths: readonly number[];
  readonly assume?: readonly string[];
  /** Whether to write out floating-point routines where that is the only way. It takes long, and seldom succeeds. */
  readonly isThorough: boolean;
}

const everything: Outputs = { ...allButPc, pc: true };

/** The page with the same id, or failing that, those with the same title. */
export function namesakesOf({ id, title, group }: PageEntry, other: Spec): PageEntry[] {
  const pages = other.pages.filter(({ aliasOf }) => !aliasOf);
  const byId = pages.filter((page) => page.id.toLowerCase() === id.toLowerCase());
  return byId.length > 0
    ? byId
    : pages.filter((page) => page.group === group && titleKey(page.title) === titleKey(title));
}

/** Why it cannot be told which words a page has, or what it does for any of them. */
function damageOf(entry: PageEntry): string | undefined {
  const fault = entry
    .read()
    .diagnostics.find((diagnostic) => isError(diagnostic) && !diagnostic.code.startsWith('syntax-line'));
  if (fault) return summarize(fault);
  return entry.words.length === 0 || entry.words.includes(null)
    ? `${entry.file}: a diagram is missing`
    : undefined;
}

export class PageProver {
  private readonly compiler: ProofCompiler;
  private readonly processors: Pair<Processor>;
  private readonly assemblers: Pair<Assembler>;

  constructor(
    private readonly sides: Pair<Loaded>,
    private readonly settings: PageSettings,
    private readonly search: Search,
  ) {
    const [{ spec: own }, { spec: other }] = sides;
    this.compiler = new ProofCompiler([own, other], settings);
    const options = { features: settings.features, choices: settings.choices, engine: 'interpret' } as const;
    this.processors = [new Processor(own, options), new Processor(other, options)];
    this.assemblers = [new Assembler(own), new Assembler(other)];
  }

  async prove(id: string): Promise<PageVerdict> {
    const entry = this.sides[0].spec.pages.find((page) => page.id === id);
    if (!entry) throw new TypeError(`there is no page ${id}`);
    const { lengths } = this.settings;
    const tally = new Tally();
    this.search.renewPatience(!this.settings.isThorough);
    this.compiler.forget();
    try {
      await this.compareAll(entry, tally);
    } catch (thrown) {
      for (const vl of lengths) tally.doubt(vl, reasonToGiveUp(thrown));
    }
    return { page: entry.id, ...tally.verdict(lengths) };
  }

  private async compareAll(entry: PageEntry, tally: Tally): Promise<void> {
    const { compiler, search } = this;
    const { lengths } = this.settings;
    const doubtFrom = (first: number, message: string) => {
      for (const vl of lengths) if (vl >= first) tally.doubt(vl, message);
    };
    const damage = [entry, ...namesakesOf(entry, this.sides[1].spec)].map(damageOf).find(Boolean);
    if (damage) return doubtFrom(0, damage);
    let groups = this.groupsOf(entry);
    if (groups.length === 0) doubtFrom(0, 'no word decodes to this page');
    let completes = false;
    const hasAssumption = (this.settings.assume ?? []).length > 0;
    let isAssumable = !hasAssumption;
    for (const configuration of compiler.configurationsAt(lengths)) {
      const { vl } = configuration;
      const configured: WordGroup[] = [];
      for (const group of groups) {
        compiler.isConfigured = false;
        const make = (shape: Shape) => ({
          shape,
          comparison: this.comparisonOf(shape, configuration, false),
        });
        for (const { shape, comparison } of shapesOf(group, make)) {
          if (!(await search.goesOn())) return doubtFrom(vl, interrupted);
          await this.compare(comparison, shape, configuration, tally);
          if (tally.isSettled) return;
          const { effects, domain } = comparison;
          completes ||= and(domain, endsAs(effects[0], 'ok')) !== domain.pool.no;
          isAssumable ||= (await search.find(domain, [{ condition: domain.pool.yes }])).kind === 'sat';
          if (effects[0].side.accessesMemory) tally.note(memoryNote);
        }
        if (compiler.isConfigured) configured.push(group);
      }
      // Once there is a doubt, only a difference could change the verdict, and the shortest length is the place to look.
      if (tally.isInDoubt && !this.settings.isThorough) return doubtFrom(vl, tally.firstDoubt);
      if (configured.length < groups.length) tally.extend(vl, lengths);
      groups = configured;
    }
    if (!isAssumable) doubtFrom(0, 'no state was found that meets the assumption');
    if (hasAssumption) tally.note('only the states that meet the assumption were compared');
    else if (!completes) tally.note('neither side completes at EL0, in any state');
  }

  private async compare(
    given: Comparison,
    shape: Shape,
    configuration: Configuration,
    tally: Tally,
  ): Promise<void> {
    let comparison = given;
    let finding = await compareEffects(this.search, comparison, !tally.isDifferent);
    if (
      finding.kind === 'unknown' &&
      finding.restsOnRoutines &&
      this.settings.isThorough &&
      !tally.isInDoubt
    ) {
      comparison = this.comparisonOf(shape, configuration, true);
      const exact = await compareEffects(this.search, comparison, !tally.isDifferent);
      if (exact.kind !== 'unknown') finding = exact;
    }
    tally.add(configuration.vl, finding, comparison.effects);
  }

  /** The page's own words, and those that its namesake has and this side lacks. */
  private groupsOf(entry: PageEntry): WordGroup[] {
    const [{ spec: own }, { spec: other }] = this.sides;
    const namesakes = namesakesOf(entry, other);
    const isOwn = (word: number) => own.contenders(word).some(({ page }) => page.id === entry.id);
    const isLost = (word: number) =>
      own.contenders(word).length === 0 &&
      other.contenders(word).some(({ page }) => namesakes.some(({ id }) => id === page.id));
    const within = (entries: readonly PageEntry[], isWanted: (word: number) => boolean) =>
      entries
        .flatMap(({ words }) => words.filter((pattern) => pattern !== null))
        .flatMap((pattern) => groupsOf([own, other], pattern))
        .filter(({ patterns: [first] }) => first && isWanted(first.value));
    return [...within([entry], isOwn), ...within(namesakes, isLost)];
  }

  private comparisonOf(shape: Shape, configuration: Configuration, interpretsRoutines: boolean): Comparison {
    const { compiler, sides } = this;
    compiler.configure(configuration);
    const model = { pool: new Pool(), compiler, interpretsRoutines };
    const { pool } = model;
    const store = initialStore(pool, compiler.machine, anyPc(pool));
    const effectIn = ({ spec }: Loaded, name: string) => {
      const side = new Side(model, spec, name);
      return effectOf(side, executeWords(side, shape.words, shape.example, store), store);
    };
    const assumptions = (this.settings.assume ?? []).map((text, at) =>
      assumptionOf(new Side(model, sides[0].spec, `c${at}.`), text, store),
    );
    return {
      effects: [effectIn(sides[0], 'a'), effectIn(sides[1], 'b')],
      domain: assumptions.reduce(and, shape.domainIn(pool)),
      outputs: everything,
      isDefinite: (ending) => ending !== 'error',
      confirm: (valuation) => this.confirm(shape.words, configuration, valuation),
    };
  }

  private confirm(
    words: BitPattern,
    configuration: Configuration,
    valuation: Valuation,
  ): Counterexample | undefined {
    const { sides, processors, assemblers } = this;
    const { vl } = configuration;
    const { word: number, state: found } = caseOf(valuation, words, configuration);
    const word = formatWord(number);
    const runnerOf = (processor: Processor): Runner => ({
      processor,
      run() {
        const outcome = processor.execute(number);
        return { outcome, departure: processor.branched ? processor.machine.read('pc') : undefined };
      },
    });
    const differences = replay([runnerOf(processors[0]), runnerOf(processors[1])], vl, found, everything);
    if (differences.length === 0) return undefined;
    const assembly: Pair<string> = [assemblers[0].disassemble(number), assemblers[1].disassemble(number)];
    const state = withStackPointer(found, assembly.join(' '));
    const commandFor = ({ paths }: Loaded) => execCommand(paths, this.settings, vl, state, word);
    return { word, vl, state, differences, assembly, commands: [commandFor(sides[0]), commandFor(sides[1])] };
  }
}
