// The values that a class's fields and the vector length can take.
import { hasEncoding } from '../../instructions/decode/decoder.ts';
import { classOf, fieldsOf, instructionAt } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { containsWord, matchesPattern, writeField } from '../../pages/words.ts';
import type { Chosen, InputSpace } from './check-widths.ts';

const streamingLengths = [128, 256, 512, 1024, 2048];
/** The powers of two come first, so that a fault is shown at one of them if it can be. */
const everyLength = [
  ...new Set([...streamingLengths, ...Array.from({ length: 16 }, (_, index) => 128 * (index + 1))]),
];

/** Fillings for the bits that are still open. One of them nearly always gets past a class's conditions. */
const fillings = [0, -1, ...Array.from({ length: 62 }, (_, index) => Math.imul(index + 1, 0x9e3779b1))];

/** `allowedLengths` are those that the loaded release does not rule out. */
export function inputSpaceOf(page: Page, classIndex: number, allowedLengths: readonly number[]): InputSpace {
  const encodingClass = classOf({ page, classIndex });
  const { diagram } = encodingClass;
  const allows = (chosen: Chosen) =>
    !diagram ||
    fillings.some((filling) => {
      const fixed = diagram.mask | diagram.shouldBe.mask;
      const start = ((filling & ~fixed) | diagram.value | diagram.shouldBe.value) >>> 0;
      const word = diagram.fields.reduce((sofar, field, index) => {
        const value = chosen[index];
        return value === undefined ? sofar : writeField(sofar, field, value);
      }, start);
      const isDrawn = containsWord(diagram, word) && matchesPattern(word, diagram.shouldBe);
      return isDrawn && hasEncoding(instructionAt(page, classIndex, word));
    });
  return {
    fields: fieldsOf(encodingClass),
    vectorLengths: (page.group === 'sme' ? streamingLengths : everyLength).filter((length) =>
      allowedLengths.includes(length),
    ),
    allows,
  };
}
