import { formatWord } from '../../pages/words.ts';
import type { DrawnBox, ShownInstruction } from '../protocol.ts';
import { element, moveByArrows } from './dom.ts';

/** Draws the encoding with the word's bits in it. With `setWord`, each bit that is not fixed is a button that flips it. */
export function drawDiagram(
  parent: HTMLElement,
  { boxes, word }: ShownInstruction,
  setWord?: (word: string) => void,
): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement?.ariaLabel : undefined;
  const flip = setWord && ((position: number) => setWord(formatWord(((word ?? 0) ^ (1 << position)) >>> 0)));
  const row = element(
    'div',
    { className: 'boxes', role: 'group', ariaLabel: 'Encoding' },
    ...boxes.map((box) => boxOf(box, flip)),
  );
  moveByArrows(row);
  parent.replaceChildren(row);
  [...row.querySelectorAll('button')].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
}

function boxOf({ name, bits }: DrawnBox, flip?: (position: number) => void): HTMLElement {
  const cells = bits.map(({ value, position, fixed }) =>
    fixed || position === undefined || !flip
      ? element('span', {}, `${value}`)
      : element(
          'button',
          {
            type: 'button',
            ariaLabel: `Bit ${position}`,
            ariaPressed: `${value === 1}`,
            onclick: () => flip(position),
          },
          `${value}`,
        ),
  );
  const ends = [...new Set([bits[0]?.position, bits.at(-1)?.position])].map((end) =>
    element('span', {}, `${end ?? ''}`),
  );
  const box = element(
    'div',
    { className: bits.every(({ fixed }) => fixed) ? 'box' : 'box free' },
    element('div', { className: 'ruler', ariaHidden: 'true' }, ...ends),
    element('div', { className: 'bits' }, ...cells),
    element('div', { className: 'field', title: name }, name),
  );
  box.style.setProperty('--bits', `${bits.length}`);
  return box;
}
