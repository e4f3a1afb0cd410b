// Finds out which words of a mismatch are to blame, before its state is shrunk.
import type { Words } from '../../instructions/execute/word-sequence.ts';
import { formatWord } from '../../pages/words.ts';
import { Random } from '../../testgen/random.ts';
import type { Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import { cause } from './cause.ts';
import type { Comparer, Example } from './comparer.ts';

async function firstMismatch(comparer: Comparer, trials: Iterable<Trial>): Promise<Example | undefined> {
  for (const trial of trials) {
    const verdict = await comparer.check(trial);
    if (verdict?.kind === 'mismatch') return { trial, verdict };
  }
  return undefined;
}

const asWords = ([first, ...rest]: readonly number[]): Words | undefined =>
  first === undefined ? undefined : [first, ...rest];

/** The words after the first, in the state that the pages give after it. Where they stop at it, the peer may not have. */
function withoutFirst({ reference }: Comparer, { words, state }: Trial): Trial | undefined {
  const rest = asWords(words.slice(1));
  const { answer } = execute(reference.processor, { words: [words[0]], state });
  return rest && { words: rest, state: answer.status === 'ok' ? answer.state : state };
}

function* eachWordAlone(comparer: Comparer, trial: Trial): Generator<Trial> {
  for (let rest: Trial | undefined = trial; rest; rest = withoutFirst(comparer, rest))
    yield { words: [rest.words[0]], state: rest.state };
}

function* oneWordShorter(comparer: Comparer, trial: Trial): Generator<Trial> {
  const rest = withoutFirst(comparer, trial);
  if (rest) yield rest;
  for (const index of trial.words.keys()) {
    const words = asWords(trial.words.toSpliced(index, 1));
    if (words) yield { words, state: trial.state };
  }
}

/** The one word that is wrong by itself, or else the fewest words that are wrong together. */
export async function reduceSequence(comparer: Comparer, example: Example): Promise<Example> {
  if (example.trial.words.length === 1) return example;
  const alone = await firstMismatch(comparer, eachWordAlone(comparer, example.trial));
  // Each try that hangs costs a whole timeout.
  if (alone || example.verdict.actual.status === 'hang') return alone ?? example;
  if (example.trial.words.length === 2) return example;
  const shorter = await firstMismatch(comparer, oneWordShorter(comparer, example.trial));
  // Its words now start in other states, in which one may be wrong by itself.
  return shorter ? reduceSequence(comparer, shorter) : example;
}

/** The words that come of clearing one bit, or of moving it one place down. All are smaller. */
function smallerWords(word: number, bit: number): number[] {
  if (((word >>> bit) & 1) === 0) return [];
  const cleared = (word ^ (1 << bit)) >>> 0;
  return bit > 0 && ((word >>> (bit - 1)) & 1) === 0
    ? [cleared, (cleared | (1 << (bit - 1))) >>> 0]
    : [cleared];
}

/** Whether the peer has run, without failing, a word that no page covers. */
export function isUnallocatedRun({ verdict }: Example): boolean {
  return verdict.expected.status === 'unknown' && ['ok', 'fault'].includes(verdict.actual.status);
}

/** The bits that hold register numbers in most encodings. */
export const registerBits = 0x001f03ff;

/**
 * The words of one unallocated encoding turn up beside many pages. Lowering each for as long as the peer still runs
 * it leads them all to the same word, which names the encoding. Any other example is left as it is.
 */
export async function nameEncoding(comparer: Comparer, example: Example): Promise<Example> {
  const { spec } = comparer.reference;
  const { state } = example.trial;
  const executed = async (word: number): Promise<Example | undefined> => {
    if (spec.decode(word)) return undefined;
    const found = await firstMismatch(comparer, [{ words: [word], state }]);
    return found && isUnallocatedRun(found) ? found : undefined;
  };
  if (!isUnallocatedRun(example) || (await executesAnything(executed, (word) => !spec.decode(word))))
    return example;
  let best = example;
  for (let before = -1; before !== best.trial.words[0]; ) {
    before = best.trial.words[0];
    for (let bit = 31; bit >= 0; bit--) {
      const [cleared, moved] = smallerWords(best.trial.words[0], bit);
      best =
        (cleared !== undefined && (await executed(cleared))) ||
        (moved !== undefined && (await executed(moved))) ||
        best;
    }
  }
  const opcode = formatWord((best.trial.words[0] & ~registerBits) >>> 0);
  const named = cause(
    'unallocated',
    `executes the unallocated encoding of ${formatWord(best.trial.words[0])}`,
    opcode,
  );
  return { ...best, verdict: { ...best.verdict, cause: named } };
}

/** A peer that checks no word at all has one fault, not one for each encoding. */
async function executesAnything(
  executed: (word: number) => Promise<Example | undefined>,
  isUnallocated: (word: number) => boolean,
): Promise<boolean> {
  const random = new Random('unallocated');
  const words = Array.from({ length: 64 }, () => random.next()).filter(isUnallocated);
  for (const word of words.slice(0, 6)) if (!(await executed(word))) return false;
  return true;
}
