// `check --prove`: for each arm of a page that no generated state took, and for each way in which its pseudocode could
// fail, finds a word and a state that get there, or proves that there are none.
import { allStatements, type Procedure } from '../asl/compile/ir/statements.ts';
import { type Formula, Pool } from '../asl/compile/smt/formula.ts';
import { and, anyOf } from '../asl/compile/smt/simplify/logic.ts';
import type { Event } from '../asl/compile/smt/translate/translate.ts';
import type { Diagnostic } from '../asl/diagnostic.ts';
import { type Case, startFrom } from '../instructions/execute/cases.ts';
import { type Instruction, instructionAt } from '../instructions/instruction.ts';
import { Processor } from '../instructions/processor.ts';
import type { Page } from '../pages/page.ts';
import { containsWord, formatWord, matchesPattern } from '../pages/words.ts';
import type { Arm } from '../testgen/coverage.ts';
import { execCommand } from './compare/exec-command.ts';
import { reasonToGiveUp } from './compare/tally.ts';
import { type Configuration, ProofCompiler } from './model/compiler.ts';
import { describeExit, endingOf, endsAs, withFullConditions } from './model/effect.ts';
import { Side } from './model/side.ts';
import { anyPc, initialStore } from './model/state.ts';
import { groupsOf, type Shape, shapesOf, type WordGroup } from './model/word-sets.ts';
import { type Target, Targets } from './reach/targets.ts';
import { type Loaded, lengthsFor, type ProofSettings } from './settings.ts';
import { interrupted, Search } from './solve/search.ts';
import { caseOf, shrunk } from './solve/witness.ts';

export type FoundCase = Required<Omit<Case, 'words'>>;

export interface Reach {
  /** The arms that were asked about, in that order, and then the page's own assertions. */
  readonly targets: readonly Readonly<Target>[];
  /** The errors that some state runs into, in the page or in what it calls. */
  readonly failures: readonly Diagnostic[];
  /** Why failures other than the page's own assertions could not be ruled out. */
  readonly doubt?: string;
  /** The words and states that were found. */
  readonly cases: readonly FoundCase[];
}

/** Words of one class that decode alike. */
interface Part {
  readonly page: Page;
  readonly classIndex: number;
  readonly group: WordGroup;
  /** A failure counts only for words that the decoder gives to this class. */
  readonly isOwned: boolean;
}

/** Failures inside helpers are sought at the shortest few lengths, since that means a formula for the whole page. */
const lengthsForHelpers = 2;

export class Reacher {
  readonly lengths: readonly number[];
  readonly helperLengths: readonly number[];
  private readonly compiler: ProofCompiler;
  private readonly processor: Processor;
  private readonly search: Search;
  private targets = new Targets([], []);
  private failures: Diagnostic[] = [];
  private cases: FoundCase[] = [];
  private doubt: string | undefined;

  constructor(
    private readonly loaded: Loaded,
    private readonly settings: ProofSettings & { readonly isThorough: boolean },
    signal?: AbortSignal,
  ) {
    const { spec } = loaded;
    this.lengths = lengthsFor([spec], settings.lengths ?? 'all');
    this.helperLengths = this.lengths.slice(0, lengthsForHelpers);
    this.compiler = new ProofCompiler([spec], settings);
    this.compiler.marks = (branch) => this.targets.ofBranch(branch).length > 0;
    this.processor = new Processor(spec, {
      features: settings.features,
      choices: settings.choices,
      engine: 'interpret',
    });
    this.search = new Search(settings, signal);
  }

  async explore(page: Page, arms: readonly Arm[]): Promise<Reach> {
    const scripts = page.classes.map((_, classIndex) => this.loaded.spec.scriptOf(page, classIndex));
    this.targets = new Targets(arms, scripts);
    this.failures = [];
    this.cases = [];
    this.doubt = undefined;
    this.compiler.forget();
    this.search.renewPatience(!this.settings.isThorough);
    let parts = [...page.classes.keys()].flatMap((classIndex) => this.partsOf(page, classIndex));
    for (const configuration of this.compiler.configurationsAt(this.lengths)) {
      const configured: Part[] = [];
      for (const part of parts) if (await this.explorePart(part, configuration)) configured.push(part);
      parts = configured;
    }
    return { targets: this.targets.all, failures: this.failures, doubt: this.doubt, cases: this.cases };
  }

  close(): void {
    this.search.close();
  }

  private partsOf(page: Page, classIndex: number): Part[] {
    const { spec } = this.loaded;
    const diagram = page.classes[classIndex]?.diagram;
    if (!diagram) return this.doubtAll({ page, classIndex }, 'the encoding has lost its diagram') ?? [];
    try {
      return groupsOf([spec], diagram, page.classes).flatMap((group) => {
        const word = group.patterns[0]?.value ?? 0;
        if (!containsWord(diagram, word) || !matchesPattern(word, diagram.shouldBe)) return [];
        const isLoaded = spec.covering(word).some((other) => other.page === page);
        const isOwned =
          !isLoaded ||
          spec.contenders(word).some((other) => other.page === page && other.classIndex === classIndex);
        return { page, classIndex, group, isOwned };
      });
    } catch (thrown) {
      return this.doubtAll({ page, classIndex }, reasonToGiveUp(thrown)) ?? [];
    }
  }

  private openIn({ page, classIndex }: Pick<Part, 'page' | 'classIndex'>): Target[] {
    return this.targets.openIn(this.loaded.spec.scriptOf(page, classIndex));
  }

  private doubtAll(
    part: Pick<Part, 'page' | 'classIndex'>,
    reason: string,
    includesHelpers = true,
  ): undefined {
    for (const target of this.openIn(part)) target.doubt ??= reason;
    if (includesHelpers) this.doubt ??= reason;
  }

  /** Says whether another configuration could show more. */
  private async explorePart(part: Part, configuration: Configuration): Promise<boolean> {
    const { compiler, search } = this;
    const seeksFailures = part.isOwned && !this.doubt && this.helperLengths.includes(configuration.vl);
    // A target that is in doubt at the shortest lengths would only cost more time at the others.
    const isWanted = (target: Target | undefined) =>
      target !== undefined &&
      !target.isReached &&
      (!target.doubt || this.helperLengths.includes(configuration.vl));
    if (!seeksFailures && !this.openIn(part).some(isWanted)) return false;
    const kindOf = (
      event: { exit: Parameters<typeof endingOf>[0] } | Omit<Extract<Event, { arm: number }>, 'condition'>,
    ) => {
      if (!('exit' in event)) return [this.targets.ofArm(event.branch, event.arm)].find(isWanted);
      const ending = endingOf(event.exit);
      if (ending === 'unmodelled' && event.exit.reason === 'bail-out') return 'gap';
      const own = this.targets.ofExit(event.exit);
      if (own) return part.isOwned && isWanted(own) ? own : undefined;
      return ending === 'error' && seeksFailures ? 'failure' : undefined;
    };
    const mayMatter = ({ body }: Procedure): boolean =>
      allStatements(body).some((statement) => {
        if (statement.kind === 'exit' || statement.kind === 'mark') return kindOf(statement) !== undefined;
        return statement.kind === 'runtimeCall' || (statement.kind === 'call' && mayMatter(statement.callee));
      });
    const translated = (shape: Shape) => {
      compiler.configure(configuration);
      const pool = new Pool();
      const side = new Side({ pool, compiler }, this.loaded.spec, '');
      const instruction = instructionAt(part.page, part.classIndex, shape.example);
      if (!mayMatter(side.procedureOf(instruction, shape.words))) return undefined;
      const { events } = side.execute(
        instruction,
        shape.words,
        initialStore(pool, compiler.machine, anyPc(pool)),
      );
      return {
        shape,
        domain: shape.domainIn(pool),
        events: withFullConditions(pool, events),
        completes: endsAs({ side, events }, 'ok'),
      };
    };

    compiler.isConfigured = false;
    try {
      for (const found of shapesOf(part.group, translated)) {
        if (!(await search.goesOn())) return this.doubtAll(part, interrupted) ?? false;
        const byKind = new Map<ReturnType<typeof kindOf>, Event[]>();
        for (const event of found?.events ?? [])
          byKind.set(kindOf(event), [...(byKind.get(kindOf(event)) ?? []), event]);
        for (const [kind, events] of byKind) {
          if (!found || kind === undefined || (typeof kind !== 'string' && kind.isReached)) continue;
          const doubt = await this.seek({ ...found, events, part, configuration }, () =>
            typeof kind === 'string' ? kind === 'failure' && this.failures.length > 0 : kind.isReached,
          );
          if (doubt === undefined) continue;
          const reason = `at VL ${configuration.vl}, ${doubt}`;
          if (kind === 'gap') this.doubtAll(part, reason, seeksFailures);
          else if (kind === 'failure') this.doubt ??= reason;
          else kind.doubt ??= reason;
        }
      }
    } catch (thrown) {
      this.doubtAll(part, `at VL ${configuration.vl}, ${reasonToGiveUp(thrown)}`, seeksFailures);
      return false;
    }
    return compiler.isConfigured;
  }

  /** Looks for a state in which one of the events happens, and runs it. Gives the reason if that settles nothing. */
  private async seek(query: Query, isSettled: () => boolean): Promise<string | undefined> {
    const { domain, events, completes, shape, part, configuration } = query;
    const { pool } = domain;
    const conditions = events.map(({ condition }) => condition);
    const happens = anyOf(pool, conditions);
    const goals = conditions.map((condition) => ({ condition }));
    const answer = await this.search.find(
      domain,
      'exit' in (events[0] ?? {}) ? goals : [{ condition: happens }],
    );
    if (answer.kind !== 'sat') return answer.kind === 'unknown' ? answer.reason : undefined;
    const valuation = shrunk(and(domain, happens), [completes], answer.valuation);
    if (valuation) {
      const { word, state } = caseOf(valuation, shape.words, configuration);
      this.replay(instructionAt(part.page, part.classIndex, word), part, {
        word: formatWord(word),
        vl: configuration.vl,
        state,
      });
    }
    if (isSettled()) return undefined;
    const [event] = events;
    const isGap = event && 'exit' in event && event.exit.reason === 'bail-out';
    return isGap ? describeExit(event.exit) : 'it depends on floating point, or on values that are UNKNOWN';
  }

  /** Only what the interpreter does counts as reached. */
  private replay(instruction: Instruction, { isOwned }: Part, found: FoundCase): void {
    const { processor, targets } = this;
    const { word, vl, state } = found;
    const reachedCount = () => targets.all.filter(({ isReached }) => isReached).length + this.failures.length;
    const before = reachedCount();
    processor.observer = (observation) => {
      const target =
        observation.kind === 'branch' ? targets.ofArm(observation.node, observation.arm) : undefined;
      if (target) target.isReached = true;
    };
    startFrom(processor.machine, vl, state);
    const { diagnostic } = processor.execute(instruction);
    if (diagnostic && isOwned && diagnostic.code !== 'limit') {
      targets.noteFailure(diagnostic);
      const hint = `repeat it with: ${execCommand(this.loaded.paths, this.settings, vl, state, word)}`;
      const isKnown = this.failures.some(
        ({ file, line }) => file === diagnostic.file && line === diagnostic.line,
      );
      if (!isKnown)
        this.failures.push({
          ...diagnostic,
          message: `${diagnostic.message}, running ${word} at VL ${vl}`,
          hint,
        });
    }
    if (reachedCount() > before) this.cases.push(found);
  }
}

interface Query {
  readonly part: Part;
  readonly configuration: Configuration;
  readonly shape: Shape;
  readonly domain: Formula;
  readonly events: readonly Event[];
  readonly completes: Formula;
}
