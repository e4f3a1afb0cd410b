// `prove A --equals B`.
import { isDeepStrictEqual } from 'node:util';
import { type Formula, Pool } from '../asl/compile/smt/formula.ts';
import { and } from '../asl/compile/smt/simplify/logic.ts';
import { withSegments } from '../exec/execution/surroundings.ts';
import { walk } from '../exec/execution/walk.ts';
import { readSnippet, type Snippet } from '../exec/snippet.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import { withNotes } from '../instructions/execute/notes.ts';
import { Processor } from '../instructions/processor.ts';
import { type Comparison, compareEffects, type Finding } from './compare/compare.ts';
import { execCommand, withStackPointer } from './compare/exec-command.ts';
import { cellsToCompare, type Outputs, parseOutputs } from './compare/outputs.ts';
import { type Runner, replay } from './compare/replay.ts';
import { reasonToGiveUp, Tally } from './compare/tally.ts';
import { assumptionOf } from './model/assumption.ts';
import { type Configuration, ProofCompiler } from './model/compiler.ts';
import { type Effect, endsAs } from './model/effect.ts';
import { dependsOnPc } from './model/own-addresses.ts';
import { assemblyOf, endOf, placementOf, readSide } from './model/placement.ts';
import { Side } from './model/side.ts';
import { effectOfSnippet } from './model/snippet-effect.ts';
import { initialStore } from './model/state.ts';
import { type Loaded, lengthsFor, memoryNote, notesOn, type ProofSettings } from './settings.ts';
import { interrupted, Search } from './solve/search.ts';
import type { Valuation } from './solve/valuation.ts';
import { stateOf } from './solve/witness.ts';
import type { Counterexample, Pair, SnippetVerdict } from './verdict.ts';

export interface SnippetRequest extends ProofSettings {
  readonly outputs?: readonly string[];
  /** The label or address at which both sides start. */
  readonly entry?: string;
  /** ASL conditions, all of which hold at the start. */
  readonly assume?: readonly string[];
  readonly signal?: AbortSignal;
}

const faultHint =
  'to leave out the states in which an access faults, assume as much: --assume "IsMapped(sp - 64, 64) && sp<3:0> == \'0000\'"';

export async function proveSnippets(
  loaded: Loaded,
  texts: Pair<string>,
  request: SnippetRequest,
): Promise<SnippetVerdict> {
  const search = new Search(request, request.signal);
  try {
    return await new SnippetProof(loaded, texts, request, search).run();
  } finally {
    search.close();
  }
}

class SnippetProof {
  private readonly tally = new Tally();
  private readonly assembler: Assembler;
  private readonly compiler: ProofCompiler;
  private readonly processor: Processor;
  private readonly snippets: Pair<Snippet>;
  private readonly assembly: Pair<string>;
  private readonly outputs: Outputs;
  /** The lengths at which some state meets the assumptions, and whether any such state lets both sides complete. */
  private readonly assumedLengths = new Set<number>();
  private completes = false;

  constructor(
    private readonly loaded: Loaded,
    private readonly texts: Pair<string>,
    private readonly request: SnippetRequest,
    private readonly search: Search,
  ) {
    const { spec } = loaded;
    const { features, choices } = request;
    this.outputs = parseOutputs(request.outputs);
    this.assembler = new Assembler(spec);
    this.compiler = new ProofCompiler([spec], request);
    this.processor = new Processor(spec, { features, choices, engine: 'interpret' });
    this.snippets = [
      readSide(this.assembler, texts[0], request.entry, 'the first side'),
      readSide(this.assembler, texts[1], request.entry, '--equals'),
    ];
    this.assembly = [
      assemblyOf(this.assembler, this.snippets[0]),
      assemblyOf(this.assembler, this.snippets[1]),
    ];
  }

  async run(): Promise<SnippetVerdict> {
    const { compiler, tally, search, assembly } = this;
    const { spec } = this.loaded;
    const lengths = lengthsFor([spec], this.request.lengths ?? 'all');
    for (const configuration of compiler.configurationsAt(lengths)) {
      const { vl } = configuration;
      if (!(await search.goesOn())) tally.doubt(vl, interrupted);
      else await this.compareIn(configuration).catch((thrown) => tally.doubt(vl, reasonToGiveUp(thrown)));
      if (tally.isSettled) break;
      if (compiler.isConfigured || search.signal?.aborted) continue;
      // Nothing has asked for the length or the mode, so the other configurations give the same formulas.
      tally.extend(vl, lengths);
      if (this.assumedLengths.has(vl)) for (const other of lengths) this.assumedLengths.add(other);
      break;
    }
    if (!this.completes && !tally.isInDoubt && !tally.isDifferent) {
      const why =
        this.assumedLengths.size === 0
          ? 'no state meets the assumption'
          : `neither side ever completes: ${this.firstFailure(lengths[0] ?? 128)}`;
      for (const vl of lengths) tally.doubt(vl, why);
    }
    const covered =
      tally.isInDoubt || tally.isDifferent ? lengths : lengths.filter((vl) => this.assumedLengths.has(vl));
    const notes = [...notesOn([spec], lengths), ...this.snippets.flatMap(({ notes }) => notes)];
    const verdict = tally.verdict(covered);
    const isFault = verdict.counterexample?.differences.some(({ values }) =>
      values.some((value) => value.startsWith('fault')),
    );
    return withNotes({ ...verdict, assembly }, isFault ? [...notes, faultHint] : notes);
  }

  private async compareIn(configuration: Configuration): Promise<void> {
    let comparison = this.comparisonIn(configuration, false);
    const comparesEndings = !this.tally.isDifferent;
    let finding = await compareEffects(this.search, comparison, comparesEndings);
    if (finding.kind === 'unknown' && finding.restsOnRoutines && !this.tally.isInDoubt) {
      const doubt = finding;
      comparison = this.comparisonIn(configuration, true);
      finding = await compareEffects(this.search, comparison, comparesEndings).catch(
        (thrown): Finding => ({ kind: 'unknown', message: reasonToGiveUp(thrown) }),
      );
      if (finding.kind === 'unknown')
        finding = { ...doubt, message: `${doubt.message}; with them written out, ${finding.message}` };
    }
    this.tally.add(configuration.vl, finding, comparison.effects);
    if (finding.kind === 'equivalent') await this.qualify(configuration.vl, comparison);
  }

  /** Any two things are equivalent on no states at all. This makes sure of some, and notes what was left out. */
  private async qualify(vl: number, { effects, domain }: Comparison): Promise<void> {
    const { tally, search } = this;
    const canHold = async (condition: Formula) => {
      const answer = await search.find(domain, [{ condition }]);
      if (answer.kind === 'unknown') tally.doubt(vl, answer.reason);
      return answer.kind === 'sat';
    };
    if (await canHold(domain.pool.yes)) this.assumedLengths.add(vl);
    this.completes ||= await canHold(and(endsAs(effects[0], 'ok'), endsAs(effects[1], 'ok')));
    const results = cellsToCompare(effects, this.outputs).flatMap(({ values }) => values);
    const mayPassData = dependsOnPc(results) || effects.some(({ side }) => side.ownAddresses?.hasUnreadData);
    if (mayPassData && !isDeepStrictEqual(this.snippets[0].memory, this.snippets[1].memory))
      tally.doubt(vl, 'the sides have different data, and its address may be among the results');
    if (effects.some(({ side }) => side.accessesMemory))
      tally.note(`${memoryNote}; where both sides fault, what they wrote before is not compared`);
    if (!this.outputs.pc && effects.some(({ departure }) => !departure.isConstant || departure.value !== 0n))
      tally.note(
        'a branch leaves the snippet, and where it goes is not compared; to compare that too, add pc to --outputs, as in --outputs all,pc',
      );
  }

  private comparisonIn(configuration: Configuration, interpretsRoutines: boolean): Comparison {
    const { compiler, snippets, outputs } = this;
    compiler.configure(configuration);
    const model = { pool: new Pool(), compiler, interpretsRoutines };
    const { pool } = model;
    const placement = placementOf(pool, snippets);
    for (const note of placement.notes) this.tally.note(note);
    const store = initialStore(pool, compiler.machine, placement.displacement);
    const sideNamed = (name: string) => new Side(model, this.loaded.spec, name);
    const assumptions = (this.request.assume ?? []).map((text, at) =>
      assumptionOf(sideNamed(`c${at}.`), text, store),
    );
    const effects: Pair<Effect> = [
      effectOfSnippet(sideNamed('a'), snippets[0], store),
      effectOfSnippet(sideNamed('b'), snippets[1], store),
    ];
    return {
      effects,
      domain: assumptions.reduce(and, pool.yes),
      outputs,
      isDefinite: (ending) => ending !== 'error' && ending !== 'unpredictable',
      confirm: (valuation) => this.confirm(configuration, valuation, placement.mask),
    };
  }

  private confirm(
    configuration: Configuration,
    valuation: Valuation,
    pcMask: bigint,
  ): Counterexample | undefined {
    const { vl } = configuration;
    const { texts, assembly } = this;
    const found = stateOf(valuation, configuration, pcMask);
    const state = withStackPointer(found, assembly.join(' '));
    const differences = replay([this.runnerOf(texts[0]), this.runnerOf(texts[1])], vl, state, this.outputs);
    const isError = differences.some(
      ({ name, values }) => name === 'status' && values.some((status) => /^(?:error|unknown)/.test(status)),
    );
    if (differences.length === 0 || isError) return undefined;
    const commandFor = (text: string) => execCommand(this.loaded.paths, this.request, vl, state, text);
    return { vl, state, differences, assembly, commands: [commandFor(texts[0]), commandFor(texts[1])] };
  }

  private runnerOf(text: string): Runner {
    const { processor, assembler } = this;
    const { machine } = processor;
    const run = () => {
      const snippet = readSnippet(assembler, [text], {
        entry: this.request.entry,
        origin: machine.read('pc'),
        occupied: machine.memory.regions,
      });
      const { outcome, branched } = withSegments(machine, snippet.memory, () =>
        walk(processor, snippet, maxReplayedSteps, () => {}),
      );
      const pc = machine.read('pc');
      const hasLeft = branched && processor.branched && pc !== endOf(snippet);
      return { outcome, departure: hasLeft ? pc : undefined };
    };
    return { processor, run };
  }

  private firstFailure(vl: number): string {
    this.processor.machine.reset();
    this.processor.machine.vl = vl;
    return this.runnerOf(this.texts[0]).run().outcome.message ?? 'each stops on every state that is assumed';
  }
}

/** A state that leads into a loop is tried too, since the sides may differ on it. */
const maxReplayedSteps = 10_000;
