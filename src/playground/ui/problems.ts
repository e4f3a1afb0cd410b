import type { Diagnostic } from '../../asl/diagnostic.ts';
import type { Review } from '../protocol.ts';
import { forBrowser } from './advice.ts';
import { element, withCode } from './dom.ts';

const mostListed = 100;

export function problemList({ diagnostics, ran }: Review, goTo: (fault: Diagnostic) => void): HTMLElement {
  if (diagnostics.length === 0)
    return element(
      'p',
      { className: 'clean' },
      ran ? 'The page parses, type-checks and runs.' : 'The page parses and type-checks.',
    );
  const items = diagnostics.slice(0, mostListed).map((fault) => {
    const parts = [
      element('span', { className: `badge ${fault.severity}` }, fault.severity),
      element('span', { className: 'place' }, `Line ${fault.line}`),
      element(
        'span',
        {},
        ...withCode(forBrowser(fault.message)),
        element('small', {}, ...withCode(forBrowser(fault.hint ?? ''))),
      ),
    ];
    return element('li', {}, element('button', { type: 'button', onclick: () => goTo(fault) }, ...parts));
  });
  const rest = diagnostics.length - items.length;
  return element('ul', {}, ...items, ...(rest > 0 ? [element('li', {}, `and ${rest} more`)] : []));
}
