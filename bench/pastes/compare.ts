// Holds a page that was read from a paste against the release's own, part by part and without running it.
import { crossExamine } from '../../src/add/cross-examine/cross-examine.ts';
import { specWith } from '../../src/add/examine.ts';
import { type Diagnostic, isError } from '../../src/asl/diagnostic.ts';
import type { Source } from '../../src/asl/source.ts';
import { blankComments } from '../../src/asl/syntax/scan.ts';
import { blocksOf, checkPage } from '../../src/check/check-page.ts';
import { covers, formsOf } from '../../src/instructions/assembly/form.ts';
import { plainText, printForm } from '../../src/instructions/assembly/print.ts';
import { hasEncoding } from '../../src/instructions/decode/decoder.ts';
import { brokenPrefixRule } from '../../src/instructions/execute/movprfx.ts';
import { type Instruction, instructionAt } from '../../src/instructions/instruction.ts';
import type { Spec } from '../../src/instructions/spec.ts';
import { titleKey } from '../../src/pages/layers.ts';
import type { Diagram, EncodingClass, Page } from '../../src/pages/page.ts';
import { stopsPage } from '../../src/pages/page.ts';
import { factsOf } from '../../src/pages/read/text/diagram/class-facts.ts';
import { formatWord } from '../../src/pages/words.ts';
import { randomInstruction } from '../../src/testgen/fields.ts';
import { Random } from '../../src/testgen/random.ts';

export interface Comparison {
  /** `reported`: an error names a loss, and all that still runs is the same. `wrong`: a difference has no error. */
  readonly verdict: 'same' | 'reported' | 'wrong';
  readonly detail: string;
}

const wordsOfClass = 12;

/** `release` holds the page `own`. */
export function compareWithRelease(release: Spec, own: Page, pasted: Page): Comparison {
  const readersErrors = pasted.diagnostics.filter(isError);
  const codeDiffers = readersErrors.some(stopsPage) ? undefined : codeDifference(release, own, pasted);
  const errors = codeDiffers ? newErrors(release, own, pasted) : readersErrors;
  const isStopped = errors.some(stopsPage);
  const hasSyntax = !errors.some(({ code }) => code.startsWith('syntax-line-'));
  const difference = isStopped ? undefined : (codeDiffers ?? firstDifference(own, pasted, hasSyntax));
  // What the readers have missed, the cross-examination may still find.
  const [error] = difference ? crossExamine(specWith(release, pasted), pasted, []).faults : errors;
  if (difference && !error) return { verdict: 'wrong', detail: difference };
  if (error) return { verdict: 'reported', detail: `${error.code} at ${error.line}: ${error.message}` };
  return { verdict: 'same', detail: '' };
}

/** A fault that the release's page has too says nothing of the paste. */
function newErrors(release: Spec, own: Page, pasted: Page): Diagnostic[] {
  const known = new Set(checkPage(release, own).map(({ message }) => message));
  return checkPage(release, pasted).filter((fault) => isError(fault) && !known.has(fault.message));
}

function codeDifference({ parser }: Spec, own: Page, pasted: Page): string | undefined {
  // The same text need not be parsed. Only in ASL0 does its layout matter.
  const layout = own.dialect === 'asl0' ? /[ \n]*\n/g : /\s+/g;
  const linesOf = ({ text }: Source) => blankComments(text).replace(layout, '\n').trim();
  const treeOf = (source: Source, { dialect }: Page) =>
    JSON.stringify(parser.statements(source, dialect).tree, (key, value) =>
      key === 'start' || key === 'end' ? undefined : value,
    );
  const expected = blocksOf(own);
  const actual = blocksOf(pasted);
  if (expected.length !== actual.length)
    return `${actual.length} blocks of pseudocode, not ${expected.length}`;
  const index = expected.findIndex((block, at) => {
    const other = actual[at] as Source;
    const isSameText = own.dialect === pasted.dialect && linesOf(block) === linesOf(other);
    return !isSameText && treeOf(block, own) !== treeOf(other, pasted);
  });
  return index === -1 ? undefined : `block ${index} of the pseudocode`;
}

function firstDifference(own: Page, pasted: Page, hasSyntax: boolean): string | undefined {
  if (titleKey(own.title) !== titleKey(pasted.title)) return `the title "${pasted.title}"`;
  if (own.classes.length !== pasted.classes.length) return `${pasted.classes.length} classes`;
  if (hasSyntax && aliasesOf(own) !== aliasesOf(pasted))
    return `aliases: ${aliasesOf(pasted)} for ${aliasesOf(own)}`;
  const random = new Random('paste', own.id);
  for (const [classIndex, { diagram }] of pasted.classes.entries()) {
    if (diagram && wordsOf(diagram) !== wordsOf(own.classes[classIndex]?.diagram))
      return `the words of class ${classIndex}`;
    const drawn = new Set(diagram?.fields.map(({ name }) => name));
    const read = factsOf(own.classes[classIndex] as EncodingClass, own).codeNames;
    const lacking = own.classes[classIndex]?.diagram?.fields.find(
      ({ name }) => read.has(name) && !drawn.has(name),
    );
    if (diagram && lacking) return `${lacking.name} is no field`;
    for (let count = 0; count < wordsOfClass; count++) {
      const expected = randomInstruction(random, own, classIndex);
      if (expected?.word === undefined) continue;
      const actual = diagram ? instructionAt(pasted, classIndex, expected.word) : undefined;
      const difference = actual && wordDifference(expected, actual, hasSyntax);
      if (difference) return `${formatWord(expected.word)}: ${difference}`;
    }
  }
  return undefined;
}

function wordsOf(diagram: Diagram | undefined): string {
  const excluded = diagram?.excluded.map(({ mask, value }) => `${mask}=${value}`).sort();
  return JSON.stringify([diagram?.mask, diagram?.value, diagram?.shouldBe, excluded]);
}

function aliasesOf({ aliasOf, aliases, classes }: Page): string {
  const encodings = aliasOf ? classes.flatMap((each) => each.encodings) : [];
  return [
    titleKey(aliasOf?.title ?? ''),
    ...aliases.map(({ title, preferredWhen }) => `${titleKey(title)}:${preferredWhen.text}`),
    ...encodings.map(({ equivalent, preferredWhen }) => `${equivalent}:${preferredWhen?.text}`),
  ]
    .join('|')
    .replace(/\s/g, '');
}

function wordDifference(expected: Instruction, actual: Instruction, hasSyntax: boolean): string | undefined {
  for (const [name, value] of Object.entries(actual.fields)) {
    if (value !== expected.fields[name]) return `${name} is ${value}, not ${expected.fields[name]}`;
  }
  if (!hasSyntax) return undefined;
  if (hasEncoding(expected) !== hasEncoding(actual)) return 'the conditions of the encodings';
  if (textOf(expected) !== textOf(actual)) return `"${textOf(actual)}" for "${textOf(expected)}"`;
  const prefix = { ...expected, fields: { ...expected.fields } };
  const takesPrefix = (next: Instruction) => brokenPrefixRule(prefix, next) === undefined;
  return takesPrefix(expected) === takesPrefix(actual) ? undefined : 'the rules for MOVPRFX';
}

function textOf(instruction: Instruction): string | undefined {
  const { page, word = 0 } = instruction;
  if (!page.aliasOf) return plainText(instruction);
  const form = formsOf(instruction).find((each) => covers(each, word));
  return form && (printForm(form, word, {}) ?? form.syntax.replaceAll(' ', ''));
}
