// Has an assembler that knows nothing of the page encode the page's own text for a few words.
import type { Diagnostic } from '../../asl/diagnostic.ts';
import { plainText } from '../../instructions/assembly/print.ts';
import { classOf, instructionAt } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { containsWord, formatWord } from '../../pages/words.ts';
import type { ExternalAssembler } from '../recover/assemblers.ts';
import { findingAt } from './finding.ts';
import type { SampledWord } from './sample.ts';

export interface Comparison {
  readonly assembler: string;
  /** How many words it assembled. */
  readonly words: number;
  readonly faults: readonly Diagnostic[];
}

/** One assembler that agrees is enough, since each has its faults. Nothing if none knows the instruction. */
export function compareWithAssemblers(
  page: Page,
  samples: readonly SampledWord[],
  assemblers: readonly ExternalAssembler[],
): Comparison | undefined {
  // The text of an alias that is not always preferred may stand for another instruction.
  const spelled = samples.filter(
    ({ text, encoding }) => text !== undefined && (encoding.preferredWhen?.text ?? 'TRUE') === 'TRUE',
  );
  if (spelled.length === 0) return undefined;
  let disagreement: Comparison | undefined;
  for (const assembler of assemblers) {
    const comparison = compareWith(assembler, page, spelled);
    if (comparison.words > 0 && comparison.faults.length === 0) return comparison;
    if (comparison.words > 0) disagreement ??= comparison;
  }
  return disagreement;
}

function compareWith(
  { name, assemble }: ExternalAssembler,
  page: Page,
  samples: readonly SampledWord[],
): Comparison {
  const words = assemble(samples.map(({ text = '' }) => text));
  const results = samples.flatMap((sample, index) => {
    const theirs = words[index];
    return theirs === undefined ? [] : { sample, theirs };
  });
  const faults = page.classes.flatMap(({ line }, classIndex) => {
    const wrong = results.find(
      ({ sample, theirs }) => sample.instruction.classIndex === classIndex && !agrees(sample, theirs),
    );
    if (!wrong) return [];
    const { sample, theirs } = wrong;
    const message = `by the page "${sample.text}" is ${formatWord(sample.word)}, but ${name} makes ${formatWord(theirs)}`;
    const hint =
      'compare the diagram and the symbols with the original page; if they are meant so, use --no-compare';
    return findingAt(page, line, 'assembler-disagrees', message, { hint });
  });
  return { assembler: name, words: new Set(results.map(({ sample }) => sample.word)).size, faults };
}

/** Several words may have one text, where some bits are ignored or a constant can be written in two ways. */
function agrees({ instruction: { page }, text }: SampledWord, theirs: number): boolean {
  return [...page.classes.keys()].some((classIndex) => {
    const { diagram } = classOf({ page, classIndex });
    return (
      diagram && containsWord(diagram, theirs) && plainText(instructionAt(page, classIndex, theirs)) === text
    );
  });
}
