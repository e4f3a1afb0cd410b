// Runs a pasted page with no release loaded, beside the release's own page, on generated cases.

import { specWith } from '../../src/add/examine.ts';
import { sameState } from '../../src/diff/compare/differences.ts';
import { hasEncoding } from '../../src/instructions/decode/decoder.ts';
import { type Instruction, instructionAt } from '../../src/instructions/instruction.ts';
import { Processor } from '../../src/instructions/processor.ts';
import type { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';
import { formatWord } from '../../src/pages/words.ts';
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
    this.processor = new Processor(release, { engine: 'interpreter' });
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

/** `stops` is an error that names its cause, such as a missing definition. */
export function runAlone(
  bare: Spec,
  pasted: Page,
  cases: readonly Case[],
): { verdict: 'right' | 'stops' | 'wrong'; detail: string } {
  const processor = new Processor(specWith(bare, pasted), { engine: 'interpreter' });
  for (const expected of cases) {
    const { classIndex, word = 0 } = expected.instruction;
    const actual = run(processor, instructionAt(pasted, classIndex, word), expected.state);
    if (actual.status === 'error') return { verdict: 'stops', detail: actual.message ?? '' };
    if (actual.status === expected.status && sameState(expected.result, actual.result)) continue;
    return { verdict: 'wrong', detail: `${formatWord(word)}: ${actual.status} for ${expected.status}` };
  }
  return { verdict: 'right', detail: '' };
}
