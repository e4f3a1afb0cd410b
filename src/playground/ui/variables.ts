// The variables of a moment. One that holds a vector is drawn like a register, lane 0 first.
import type { Variable } from '../protocol.ts';
import { element } from './dom.ts';
import { laneTexts, notationFor } from './lane-text.ts';
import type { Notation } from './scene.ts';

/** In characters: a longer value has a line to itself. */
const longestShortValue = 28;
const charactersInRow = 72;

export function variableItem(
  name: string,
  variable: Variable,
  notation: Notation,
  isChanged: boolean,
): HTMLElement {
  const { text, layout } = variable;
  const lanes = layout ? laneTexts(BigInt(text), layout, notationFor(notation, layout.format)) : [text];
  const value = element('dd');
  if (lanes.length > 1) {
    value.append(...lanes.map((lane, index) => element('span', { title: `lane ${index}` }, lane)));
    const fitting = charactersInRow / (Math.max(...lanes.map(({ length }) => length)) + 1);
    const columns = fitting >= lanes.length ? lanes.length : 2 ** Math.floor(Math.log2(Math.max(fitting, 1)));
    value.style.setProperty('--columns', `${columns}`);
    value.className = 'lanes';
  } else value.append(...lanes);
  const item = element('div', { title: layout ? text : '' }, element('dt', {}, name), value);
  item.classList.toggle('changed', isChanged);
  item.classList.toggle('wide', lanes.length > 1 || text.length > longestShortValue);
  return item;
}
