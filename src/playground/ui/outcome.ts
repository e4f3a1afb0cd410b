// The line under the diagram: how the run ended, and what its result rests on.
import { formatWord } from '../../pages/words.ts';
import type { Run, ShownInstruction } from '../protocol.ts';
import { forBrowser } from './advice.ts';
import { element, withCode } from './dom.ts';

/** `current` is the instruction that the step shown belongs to. */
export function outcomeOfRun(
  run: Run,
  current: ShownInstruction,
  openPage: (id: string) => void,
): HTMLElement[] {
  const { status, message, notes, instructions, executed } = run;
  const { word, assembly, page } = current;
  const parts = [
    element('span', { className: `badge ${status === 'ok' ? 'ok' : 'error'}` }, status),
    ...(instructions.length > 1
      ? [element('span', {}, `${executed.toLocaleString('en')} instructions run`)]
      : []),
    element('code', {}, word === undefined ? 'no diagram' : formatWord(word)),
    element('code', {}, assembly),
  ];
  if (page && !page.isDraft) {
    const onclick = () => openPage(page.id);
    parts.push(element('button', { type: 'button', className: 'link', onclick }, `Open ${page.title}`));
  }
  if (message) parts.push(element('p', {}, ...prose(message)));
  return [...parts, ...notes.map((note) => element('p', { className: 'note' }, 'Note: ', ...prose(note)))];
}

export function outcomeOfFailure(message: string): HTMLElement[] {
  return [element('span', { className: 'badge warning' }, 'not run'), element('span', {}, ...prose(message))];
}

function prose(message: string): (Node | string)[] {
  return withCode(forBrowser(message));
}
