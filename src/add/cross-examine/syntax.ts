// Holds the syntax lines of a class against its diagram and its decode block.
import type { Diagnostic } from '../../asl/diagnostic.ts';
import { plainText } from '../../instructions/assembly/print.ts';
import { encodingApplies } from '../../instructions/decode/conditions.ts';
import { classOf, instructionAt } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Field, Page } from '../../pages/page.ts';
import { factsOf } from '../../pages/read/text/diagram/class-facts.ts';
import { containsWord, fieldWidth, readField, writeField } from '../../pages/words.ts';
import { findingAt } from './finding.ts';
import type { SampledWord } from './sample.ts';

export function examineSyntax(
  spec: Spec,
  page: Page,
  classIndex: number,
  samples: readonly SampledWord[],
): Diagnostic[] {
  const encodingClass = classOf({ page, classIndex });
  const { diagram, encodings, line } = encodingClass;
  if (!diagram || page.aliasOf || encodings.some(({ syntax }) => !syntax)) return [];
  const unspelled = encodings.filter((encoding) => {
    const own = samples.filter((sample) => sample.encoding === encoding);
    return own.length > 0 && own.every(({ text }) => text === undefined);
  });
  if (unspelled.length > 0) {
    return unspelled.map((encoding) => {
      const message = `the symbols of "${encoding.syntax}" are not understood, so it runs only by its word`;
      return findingAt(page, encoding.line, 'syntax-line-unread', message, { severity: 'warning' });
    });
  }
  const { codeNames } = factsOf(encodingClass, page);
  const hidden = diagram.fields.filter(
    (field) => codeNames.has(field.name) && isHidden(spec, field, samples),
  );
  return hidden.map(({ name }) => {
    const message = `the pseudocode reads the field "${name}", which can vary, but no operand shows it`;
    return findingAt(page, line, 'field-unspelled', message);
  });
}

/** Whether the field takes several values in valid words, and none of them changes the text. */
function isHidden(spec: Spec, field: Field, samples: readonly SampledWord[]): boolean {
  let varies = false;
  for (const { instruction, word, encoding, text } of samples) {
    const { diagram } = classOf(instruction);
    for (let bit = 0; bit < fieldWidth(field); bit++) {
      const flipped = writeField(word, field, (readField(word, field) ^ (1 << bit)) >>> 0);
      if (!diagram || !containsWord(diagram, flipped) || ((flipped ^ word) & diagram.shouldBe.mask) !== 0)
        continue;
      const other = instructionAt(instruction.page, instruction.classIndex, flipped);
      if (!encodingApplies(encoding, other.fields) || plainText(other) !== text) return false;
      varies ||= text !== undefined && !spec.refusal(other);
    }
  }
  return varies;
}
