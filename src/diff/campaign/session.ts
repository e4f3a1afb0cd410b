// One spec and one peer, set up to be compared.
import { InputError } from '../../asl/diagnostic.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import { runCase } from '../../instructions/execute/cases.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { PageEntry } from '../../pages/page.ts';
import { formatWord } from '../../pages/words.ts';
import { Sampler } from '../../testgen/sampler.ts';
import { SequenceSource } from '../../testgen/sequences/source.ts';
import type { Cause } from '../compare/cause.ts';
import { Comparer, type Disagreement, type Example } from '../compare/comparer.ts';
import { explain } from '../compare/explain.ts';
import { Reference } from '../compare/reference.ts';
import { inPages } from '../peers/pages.ts';
import { isFailure, type Peer, type Trial } from '../peers/peer.ts';
import { type Mismatch, unallocatedPage } from '../report/report.ts';
import { replayCommand, type Settings } from '../settings.ts';
import { caseOf, resultOf } from '../trials.ts';
import { selectPages } from './plan.ts';

function kindOf({ expected, actual, differences }: Disagreement): Mismatch['kind'] {
  if (isFailure(actual.status)) return actual.status;
  if (expected.status === 'unknown') return 'unallocated';
  return differences.length > 0 ? 'value' : 'status';
}

export class Session {
  readonly reference: Reference;
  readonly comparer: Comparer;
  readonly sampler: Sampler;
  readonly sequenceSource: SequenceSource;
  private readonly assembler: Assembler;
  private selection?: readonly PageEntry[];

  constructor(
    readonly spec: Spec,
    readonly peer: Peer,
    readonly settings: Settings,
  ) {
    const { machine = {} } = settings;
    const { vectorLengths, streamingLengths = [] } = peer.abilities;
    if (machine.vl && vectorLengths && ![...vectorLengths, ...streamingLengths].includes(machine.vl)) {
      throw new InputError(`${peer.description} has only the vector lengths ${vectorLengths.join(', ')}`);
    }
    this.reference = new Reference(spec, machine, peer.abilities);
    this.comparer = new Comparer(this.reference, peer);
    this.sampler = new Sampler(spec, { ...peer.abilities, ...this.reference.options });
    this.sequenceSource = new SequenceSource(this.sampler.probe);
    this.assembler = new Assembler(spec);
  }

  /** The pages that the campaign is about. */
  get selected(): readonly PageEntry[] {
    this.selection ??= selectPages(this.spec, this.settings);
    return this.selection;
  }

  /** The page of the trial's last word. */
  pageOf({ words }: Trial): string {
    return this.spec.decode(words.at(-1) ?? words[0])?.page.id ?? unallocatedPage;
  }

  describe(page: string, block: number, example: Example, cause: Cause): Mismatch {
    const { trial, verdict, dependsOnHistory } = example;
    const testCase = caseOf(trial);
    const placed = inPages(trial, this.peer.abilities.pageBytes);
    const lines = trial.words.map((word) =>
      this.spec.decode(word) ? this.assembler.disassemble(word) : `.inst ${formatWord(word)}`,
    );
    const choices = verdict.overrides.map(({ name, value }) => [name, value]);
    return {
      page,
      assembly: lines.join('; '),
      kind: kindOf(verdict),
      ...testCase,
      spec: runCase(this.reference.processor, caseOf(placed)),
      peer: resultOf(placed, verdict.actual),
      ...explain(this.reference, { trial: placed, verdict }, lines.join('; ')),
      choices: choices.length > 0 ? Object.fromEntries(choices) : undefined,
      replay: replayCommand(this.settings, testCase),
      dependsOnHistory,
      cause,
      group: verdict.symptom,
      block,
    };
  }
}
