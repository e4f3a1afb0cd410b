// One spec and one peer, set up to be compared.

import { InputError } from '../../asl/diagnostic.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import { runCase } from '../../instructions/execute/cases.ts';
import type { Spec } from '../../instructions/spec.ts';
import { formatWord } from '../../pages/words.ts';
import { Sampler } from '../../testgen/sampler.ts';
import { Comparer, type Disagreement } from '../compare/comparer.ts';
import { explain } from '../compare/explain.ts';
import { Reference } from '../compare/reference.ts';
import type { Finding } from '../compare/shrink.ts';
import { inPages } from '../peers/pages.ts';
import { isFailure, type Peer } from '../peers/peer.ts';
import type { Mismatch } from '../report/report.ts';
import { replayCommand, type Settings } from '../settings.ts';
import { caseOf, resultOf } from '../trials.ts';

function kindOf({ expected, actual, differences }: Disagreement): Mismatch['kind'] {
  if (isFailure(actual.status)) return actual.status;
  if (expected.status === 'unknown') return 'unallocated';
  return differences.length > 0 ? 'value' : 'status';
}

export class Session {
  readonly reference: Reference;
  readonly comparer: Comparer;
  readonly sampler: Sampler;
  private readonly assembler: Assembler;

  constructor(
    readonly spec: Spec,
    readonly peer: Peer,
    readonly settings: Settings,
  ) {
    const { machine = {} } = settings;
    const { vectorLengths, streamingLengths, pageBytes, fpcrMask } = peer.abilities;
    if (
      machine.vl &&
      vectorLengths &&
      ![...vectorLengths, ...(streamingLengths ?? [])].includes(machine.vl)
    ) {
      throw new InputError(`${peer.description} has only the vector lengths ${vectorLengths.join(', ')}`);
    }
    this.reference = new Reference(spec, machine, peer.abilities);
    this.comparer = new Comparer(this.reference, peer);
    this.sampler = new Sampler(spec, {
      ...this.reference.options,
      vectorLengths,
      streamingLengths,
      pageBytes,
      fpcrMask,
    });
    this.assembler = new Assembler(spec);
  }

  describe(page: string, block: number, { trial, verdict, dependsOnHistory }: Finding): Mismatch {
    const testCase = caseOf(trial);
    const instruction = this.spec.decode(trial.words[0]);
    const placed = inPages(trial, this.peer.abilities.pageBytes);
    return {
      page,
      assembly: instruction ? this.assembler.disassemble(trial.words[0]) : `.inst ${testCase.word}`,
      kind: kindOf(verdict),
      word: formatWord(trial.words[0]),
      vl: testCase.vl,
      state: testCase.state,
      spec: runCase(this.reference.processor, testCase),
      peer: resultOf(placed, verdict.actual),
      ...explain(this.reference, instruction, { trial: placed, verdict }),
      replay: replayCommand(this.settings, testCase),
      dependsOnHistory,
      group: verdict.symptom,
      block,
    };
  }
}
