import { encodingApplies } from '../../../src/instructions/decode/conditions.ts';
import { instructionAt } from '../../../src/instructions/instruction.ts';
import { containsWord } from '../../../src/pages/words.ts';

function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 0;
  };
}

/** `count` uniformly random words of each encoding on each page, alias pages too, with should-be bits as drawn. */
export function randomWords(pages, count) {
  const random = seededRandom(1);
  return pages.flatMap((entry) => {
    const page = entry.read();
    return page.classes.flatMap(({ diagram, encodings }, classIndex) =>
      (diagram ? encodings : []).flatMap((encoding) => {
        const words = [];
        const fixed = diagram.mask | diagram.shouldBe.mask;
        for (let tries = 0; tries < 4000 && words.length < count; tries++) {
          const word = ((random() & ~fixed) | diagram.value | diagram.shouldBe.value) >>> 0;
          const { fields } = instructionAt(page, classIndex, word);
          if (containsWord(diagram, word) && encodingApplies(encoding, fields)) words.push({ page, word });
        }
        return words;
      }),
    );
  });
}
