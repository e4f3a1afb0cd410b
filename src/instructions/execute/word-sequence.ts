// Runs the words of a case as a processor would: laid out from the PC, until control leaves them.
import type { Processor } from '../processor.ts';
import type { Outcome } from './outcome.ts';

/** One instruction, or a few in a row. */
export type Words = readonly [number, ...number[]];

export const maxWords = 16;
/** A sequence may loop, so it is given up after this many instructions. */
const maxExecuted = 10_000;

/** Stops at the first word that does not complete. The words before it keep their effects. */
export function executeWords(processor: Processor, words: Words): Outcome {
  // A single word runs once, even if it branches to itself.
  if (words.length === 1) return processor.execute(words[0]);
  const { machine } = processor;
  const start = machine.read('pc');
  let word: number | undefined = words[0];
  for (let executed = 0; executed < maxExecuted; executed++) {
    const outcome = processor.execute(word);
    const offset = BigInt.asUintN(64, machine.read('pc') - start);
    word = offset % 4n === 0n ? words[Number(offset / 4n)] : undefined;
    if (outcome.status !== 'ok' || word === undefined) return outcome;
  }
  const message = `the sequence was still running after ${maxExecuted} instructions`;
  return { status: 'error', message, unsupported: true };
}
