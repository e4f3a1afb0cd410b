import { formatWord } from '../../pages/words.ts';
import type { Run } from '../protocol.ts';
import { forBrowser } from './advice.ts';
import { element, withCode } from './dom.ts';

export function outcomeOfRun(
  { status, word, assembly, message, page }: Run,
  openPage: (id: string) => void,
): HTMLElement[] {
  const parts = [
    element('span', { className: `badge ${status === 'ok' ? 'ok' : 'error'}` }, status),
    element('code', {}, word === undefined ? 'no diagram' : formatWord(word)),
    element('code', {}, assembly),
  ];
  if (page && !page.isDraft) {
    parts.push(
      element(
        'button',
        { type: 'button', className: 'link', onclick: () => openPage(page.id) },
        `Open ${page.title}`,
      ),
    );
  }
  return message ? [...parts, element('p', {}, ...withCode(forBrowser(message)))] : parts;
}

export function outcomeOfFailure(message: string): HTMLElement[] {
  return [
    element('span', { className: 'badge warning' }, 'not run'),
    element('span', {}, ...withCode(forBrowser(message))),
  ];
}
