// Searches one part of a page's words, in one configuration.
import {
  allStatements,
  type Exit,
  type Procedure,
  type StatementOf,
} from '../../asl/compile/ir/statements.ts';
import { type Formula, Pool } from '../../asl/compile/smt/formula.ts';
import { and, anyOf } from '../../asl/compile/smt/simplify/logic.ts';
import type { Event } from '../../asl/compile/smt/translate/world.ts';
import { instructionAt } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import { formatWord } from '../../pages/words.ts';
import { reasonToGiveUp } from '../compare/tally.ts';
import type { Configuration, ProofCompiler } from '../model/compiler.ts';
import { describeExit, endingOf, endsAs, withFullConditions } from '../model/effect.ts';
import { Side } from '../model/side.ts';
import { anyPc, initialStore } from '../model/state.ts';
import { type Shape, shapesOf } from '../model/word-sets.ts';
import { interrupted, type Search } from '../solve/search.ts';
import { caseOf, shrunk } from '../solve/witness.ts';
import type { Findings } from './findings.ts';
import type { Part } from './parts.ts';
import type { Target } from './targets.ts';

export interface Tools {
  readonly spec: Spec;
  readonly compiler: ProofCompiler;
  readonly search: Search;
}

/** A `gap` is a path that the formulas do not follow. A `failure` is any error but one of the page's own assertions. */
type Aim = Target | 'gap' | 'failure';

interface Translated {
  readonly shape: Shape;
  readonly domain: Formula;
  readonly completes: Formula;
  readonly eventsByAim: ReadonlyMap<Aim, readonly Event[]>;
}

export class Pass {
  private readonly seeksFailures: boolean;

  constructor(
    private readonly tools: Tools,
    private readonly findings: Findings,
    private readonly part: Part,
    private readonly configuration: Configuration,
    /** Whether formulas are still small at this length. If not, only what is certain to be of use is sought. */
    private readonly isShort: boolean,
  ) {
    this.seeksFailures = part.isOwned && isShort && !findings.doubt;
  }

  /** Says whether another configuration could show more. */
  async run(): Promise<boolean> {
    const { findings, part } = this;
    const { compiler, search } = this.tools;
    if (!this.seeksFailures && !findings.openIn(part.classIndex).some(this.isWanted)) return false;
    compiler.isConfigured = false;
    try {
      for (const translated of shapesOf(part.group, (shape) => this.translate(shape))) {
        if (!(await search.goesOn())) {
          findings.doubtAll(part.classIndex, interrupted);
          return false;
        }
        for (const [aim, events] of translated?.eventsByAim ?? []) {
          if (translated && !this.isReached(aim)) await this.seek(translated, aim, events);
        }
      }
    } catch (thrown) {
      this.doubt('gap', reasonToGiveUp(thrown));
      return false;
    }
    return compiler.isConfigured;
  }

  private readonly isWanted = (target: Target | undefined): boolean =>
    target !== undefined && !target.isReached && (!target.doubt || this.isShort);

  private isReached(aim: Aim): boolean {
    return aim === 'failure' ? this.findings.failures.length > 0 : aim !== 'gap' && aim.isReached;
  }

  private aimOf(
    event: { readonly exit: Exit } | Pick<StatementOf<'mark'>, 'branch' | 'arm'>,
  ): Aim | undefined {
    const { targets } = this.findings;
    if (!('exit' in event)) return [targets.ofArm(event.branch, event.arm)].find(this.isWanted);
    const { exit } = event;
    // After SEE, nothing more of this page runs.
    if (endingOf(exit) === 'unmodelled') return exit.stop?.reason === 'see' ? undefined : 'gap';
    const assertion = targets.ofExit(exit);
    if (assertion) return this.part.isOwned && this.isWanted(assertion) ? assertion : undefined;
    return endingOf(exit) === 'error' && this.seeksFailures ? 'failure' : undefined;
  }

  /** Most arms that cannot be taken are not even in the IR, and then no formula is needed. */
  private mayMatter({ body }: Procedure): boolean {
    return allStatements(body).some((statement) => {
      if (statement.kind === 'exit' || statement.kind === 'mark') return this.aimOf(statement) !== undefined;
      return (
        statement.kind === 'runtimeCall' || (statement.kind === 'call' && this.mayMatter(statement.callee))
      );
    });
  }

  private translate(shape: Shape): Translated | undefined {
    const { spec, compiler } = this.tools;
    compiler.configure(this.configuration);
    const pool = new Pool();
    const side = new Side({ pool, compiler }, spec, '');
    const instruction = instructionAt(this.findings.page, this.part.classIndex, shape.example);
    if (!this.mayMatter(side.procedureOf(instruction, shape.words))) return undefined;
    const { events } = side.execute(
      instruction,
      shape.words,
      initialStore(pool, compiler.machine, anyPc(pool)),
    );
    const eventsByAim = new Map<Aim, Event[]>();
    for (const event of withFullConditions(pool, events)) {
      const aim = this.aimOf(event);
      if (aim && !eventsByAim.get(aim)?.push(event)) eventsByAim.set(aim, [event]);
    }
    return { shape, domain: shape.domainIn(pool), completes: endsAs({ side, events }, 'ok'), eventsByAim };
  }

  /** Looks for a state in which one of the events happens, and runs it. */
  private async seek(
    { shape, domain, completes }: Translated,
    aim: Aim,
    events: readonly Event[],
  ): Promise<void> {
    const { configuration } = this;
    const happens = anyOf(
      domain.pool,
      events.map(({ condition }) => condition),
    );
    const [first] = events;
    const exit = first && 'exit' in first ? first.exit : undefined;
    // The exits of different lanes give the same query, if they are asked one by one.
    const answer = await this.tools.search.find(domain, exit ? events : [{ condition: happens }]);
    if (answer.kind === 'unknown') this.doubt(aim, answer.reason);
    if (answer.kind !== 'sat') return;
    const valuation = shrunk(and(domain, happens), [completes], answer.valuation);
    if (valuation) {
      const { word, state } = caseOf(valuation, shape.words, configuration);
      this.findings.replay(this.part, { word: formatWord(word), vl: configuration.vl, state });
    }
    if (this.isReached(aim)) return;
    this.doubt(
      aim,
      aim === 'gap' && exit
        ? describeExit(exit)
        : 'it depends on floating point, or on values that are UNKNOWN',
    );
  }

  private doubt(aim: Aim, why: string): void {
    const { findings } = this;
    const reason = `at VL ${this.configuration.vl}, ${why}`;
    if (aim === 'gap') findings.doubtAll(this.part.classIndex, reason, this.seeksFailures);
    else if (aim === 'failure') findings.doubt ??= reason;
    else aim.doubt ??= reason;
  }
}
