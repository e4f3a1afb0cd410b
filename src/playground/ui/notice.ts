import { byId, element } from './dom.ts';

/** A line under the toolbar, which stays until it is dismissed or replaced, or another page is picked. */
export function notify(...content: (Node | string)[]): void {
  const notice = byId('notice', HTMLElement);
  const dismiss = element('button', { type: 'button', onclick: clearNotice }, 'Dismiss');
  notice.replaceChildren(element('p', {}, ...content), dismiss);
}

export function clearNotice(): void {
  byId('notice', HTMLElement).replaceChildren();
}

/** Says why a value for a register is not taken. An empty message takes the last one back. */
export function complain(message: string): void {
  byId('complaint', HTMLElement).textContent = message;
}

export function notifyFailure(error: unknown): void {
  notify(error instanceof Error ? error.message : `${error}`);
}
