// A few instructions of one class with their assembly text, the same ones every time.
import { plainText } from '../../instructions/assembly/print.ts';
import { encodingApplies } from '../../instructions/decode/conditions.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Encoding, Page } from '../../pages/page.ts';
import { randomInstruction } from '../../testgen/fields.ts';
import { Random } from '../../testgen/random.ts';

export interface SampledWord {
  readonly instruction: Instruction;
  readonly word: number;
  readonly encoding: Encoding;
  /** Absent if the symbols do not spell it. */
  readonly text?: string;
}

const wordsOfEncoding = 8;
const triesOfEncoding = 200;
const mostTries = 2000;

/** Words that the decode block accepts. A class without a diagram has none. */
export function sampleWords(spec: Spec, page: Page, classIndex: number): SampledWord[] {
  const { encodings, diagram } = classOf({ page, classIndex });
  const random = new Random('cross-examine', classIndex);
  const tries = diagram ? Math.min(mostTries, triesOfEncoding * encodings.length) : 0;
  const samples: SampledWord[] = [];
  for (let count = 0; count < tries && samples.length < wordsOfEncoding * encodings.length; count++) {
    const instruction = randomInstruction(random, page, classIndex);
    const encoding = instruction && encodings.find((each) => encodingApplies(each, instruction.fields));
    if (instruction?.word === undefined || !encoding) continue;
    const isWanted = samples.filter((sample) => sample.encoding === encoding).length < wordsOfEncoding;
    if (isWanted && (page.aliasOf || !spec.refusal(instruction)))
      samples.push({ instruction, word: instruction.word, encoding, text: plainText(instruction) });
  }
  return samples;
}
