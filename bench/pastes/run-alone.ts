// Runs a pasted page with no release loaded, beside the release's own page, on generated cases.

import { examine, specWith } from '../../src/add/examine.ts';
import { isError } from '../../src/asl/diagnostic.ts';
import { sameState } from '../../src/diff/compare/differences.ts';
import { hasEncoding } from '../../src/instructions/decode/decoder.ts';
import { type Instruction, instructionAt } from '../../src/instructions/instruction.ts';
import { Processor } from '../../src/instructions/processor.ts';
import type { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';
import { readTextPage } from '../../src/pages/read/text/text-page.ts';
import { formatWord } from '../../src/pages/words.ts';
import { writePage } from '../../src/pages/write/write-page.ts';
import { PackedState } from '../../src/runtime/state/packed-state.ts';
import { randomInstruction } from '../../src/testgen/fields.ts';
import { Random } from '../../src/testgen/random.ts';
import { Sampler } from '../../src/testgen/sampler.ts';

export interface Case {
  readonly instruction: Instruction;
  readonly state: PackedState;
  readonly status: string;
  readonly result: PackedState;
}

const completedOfClass = 3;
const mostWords = 40;

export class CaseMaker {
  private readonly sampler: Sampler;
  private readonly processor: Processor;

  constructor(release: Spec) {
    this.sampler = new Sampler(release, { vectorLengths: [128, 256], streamingLengths: [128, 256] });
    this.processor = new Processor(release, { engine: 'interpret' });
  }

  /** Cases of each class with the release's results. If none completes, the page does not run at EL0. */
  casesOf(own: Page): Case[] {
    const random = new Random('alone', own.id);
    return own.classes.flatMap((_, classIndex) => {
      const cases: Case[] = [];
      const completed = () => cases.filter(({ status }) => status === 'ok').length;
      for (let tries = 0; tries < mostWords && completed() < completedOfClass; tries++) {
        const instruction = randomInstruction(random, own, classIndex);
        if (!instruction || !hasEncoding(instruction)) continue;
        for (const state of this.sampler.states(random, instruction, 1))
          cases.push({ instruction, state, ...run(this.processor, instruction, state) });
      }
      return cases.filter(({ status }) => status !== 'error');
    });
  }
}

function run(processor: Processor, instruction: Instruction, state: PackedState) {
  state.loadInto(processor.machine);
  const { status, message } = processor.execute(instruction);
  return { status, message, result: PackedState.of(processor.machine) };
}

export interface AloneResult {
  /** `stops`: `add` or the run gives an error, such as that of a missing definition. */
  readonly verdict: 'right' | 'stops' | 'wrong';
  readonly detail: string;
}

/** Examines the page as `aslrun add` does, and runs what that would store. `pasted` may be a refusal. */
export function runAlone(bare: Spec, pasted: Page | string, cases: readonly Case[]): AloneResult {
  if (typeof pasted === 'string') return { verdict: 'stops', detail: pasted };
  const error = examine(bare, pasted).faults.find(isError);
  if (error) return { verdict: 'stops', detail: `${error.code}: ${error.message}` };
  const stored = readTextPage(`${pasted.id}.md`, writePage(pasted)) ?? pasted;
  const processor = new Processor(specWith(bare, stored), { engine: 'interpret' });
  for (const expected of cases) {
    const { classIndex, word = 0 } = expected.instruction;
    const actual = run(processor, instructionAt(stored, classIndex, word), expected.state);
    if (actual.status === 'error') return { verdict: 'stops', detail: actual.message ?? '' };
    if (actual.status === expected.status && sameState(expected.result, actual.result)) continue;
    return { verdict: 'wrong', detail: `${formatWord(word)}: ${actual.status} for ${expected.status}` };
  }
  return { verdict: 'right', detail: '' };
}
