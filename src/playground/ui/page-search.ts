// The search box, which lists the pages that were pasted in this browser and then the loaded ones.
import type { InstructionGroup } from '../../pages/page.ts';
import type { PageListing } from '../protocol.ts';
import { byId, element } from './dom.ts';
import { type Findable, findPages } from './find-pages.ts';
import { draftIds, storedTitle } from './storage.ts';

const groupLabels: Readonly<Record<InstructionGroup, string>> = {
  sve: 'SVE',
  sme: 'SME',
  simd: 'SIMD&FP',
  base: 'Base',
};

const mostListed = 100;

export function countOfPages(count: number): string {
  return `${count.toLocaleString('en')} page${count === 1 ? '' : 's'}`;
}

export class PageSearch {
  private readonly input = byId('search', HTMLInputElement);
  private readonly list = byId('found', HTMLElement);
  private loaded: readonly Findable[] = [];
  private found: readonly Findable[] = [];
  private chosen = 0;

  constructor(private readonly pick: (id: string) => void) {
    const { input, list } = this;
    input.oninput = () => this.search();
    input.onfocus = () => this.search();
    input.onclick = () => this.search();
    input.onblur = () => this.close();
    input.onkeydown = (event) => this.handleKey(event);
    // A click on the list must not take the focus from the box, which would close the list first.
    list.onmousedown = (event) => event.preventDefault();
  }

  setPages(pages: readonly PageListing[]): void {
    this.loaded = pages
      .map(({ id, title, group }) => ({ id, title: title || id, label: groupLabels[group] }))
      .sort((a, b) => a.title.localeCompare(b.title));
    this.input.placeholder = `Search ${countOfPages(pages.length)}`;
    if (!this.list.hidden) this.search();
  }

  isLoaded(id: string): boolean {
    return this.loaded.some((page) => page.id === id);
  }

  private search(): void {
    const pasted = draftIds()
      .filter((id) => !this.isLoaded(id))
      .map((id) => ({ id, title: storedTitle(id) || id, label: 'Pasted' }));
    const all = findPages([...pasted, ...this.loaded], this.input.value);
    this.found = all.slice(0, mostListed);
    const rest = all.length - this.found.length;
    const remark =
      all.length === 0
        ? "No loaded page matches. Drop Arm's release on this window to load them all."
        : `and ${rest} more`;
    this.list.replaceChildren(
      ...this.found.map((page, index) => this.optionFor(page, index)),
      ...(all.length === 0 || rest > 0 ? [element('p', {}, remark)] : []),
    );
    this.list.hidden = false;
    this.choose(0);
  }

  private optionFor(page: Findable, index: number): HTMLElement {
    return element(
      'div',
      { id: `found-${index}`, role: 'option', onclick: () => this.open(page) },
      element('span', {}, page.title),
      element('small', {}, page.id),
      element('span', { className: 'badge' }, page.label),
    );
  }

  private choose(index: number): void {
    this.chosen = Math.max(Math.min(index, this.found.length - 1), 0);
    const options = [...this.list.querySelectorAll('[role=option]')];
    for (const [at, option] of options.entries()) option.ariaSelected = `${at === this.chosen}`;
    options[this.chosen]?.scrollIntoView({ block: 'nearest' });
    this.input.setAttribute('aria-activedescendant', options[this.chosen]?.id ?? '');
  }

  private handleKey(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowDown: () => (this.list.hidden ? this.search() : this.choose(this.chosen + 1)),
      ArrowUp: () => this.choose(this.chosen - 1),
      Enter: () => this.open(this.found[this.chosen]),
      Escape: () => this.close(),
    };
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  private open(page: Findable | undefined): void {
    if (!page) return;
    this.input.value = '';
    this.close();
    this.pick(page.id);
  }

  private close(): void {
    this.found = [];
    this.list.hidden = true;
    this.input.removeAttribute('aria-activedescendant');
  }
}
