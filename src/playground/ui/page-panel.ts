// What stands around the editor: the page's title and landmarks above it, and its faults below.
import type { Review } from '../protocol.ts';
import { byId, element } from './dom.ts';
import type { Editor } from './editor.ts';
import { problemList } from './problems.ts';

/** `id` stands in for a title that is lost. */
export function drawReview(editor: Editor, review: Review, id: string): void {
  const links = review.landmarks.map(({ name, line }) =>
    element('button', { type: 'button', className: 'link', onclick: () => editor.scrollTo(line) }, name),
  );
  editor.mark(review);
  byId('title', HTMLElement).textContent = review.title || id;
  byId('landmarks', HTMLElement).replaceChildren(...links);
  byId('problems', HTMLElement).replaceChildren(problemList(review, (fault) => editor.goTo(fault)));
}

/** For text that is no page yet. */
export function drawRefusal(editor: Editor, message: string): void {
  editor.mark({ diagnostics: [], codeLines: [] });
  byId('title', HTMLElement).textContent = 'New page';
  byId('landmarks', HTMLElement).replaceChildren();
  byId('problems', HTMLElement).replaceChildren(element('p', {}, message));
}
