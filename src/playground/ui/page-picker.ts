import type { InstructionGroup } from '../../pages/page.ts';
import type { PageListing } from '../protocol.ts';
import { element } from './dom.ts';
import { draftIds } from './storage.ts';

const groupNames: Readonly<Record<InstructionGroup, string>> = {
  sve: 'SVE',
  sme: 'SME',
  simd: 'SIMD and floating point',
  base: 'Base',
};

/** The loaded pages by group, under the pages that were pasted in this browser. */
export class PagePicker {
  private readonly pasted = element('optgroup', { label: 'Pasted' });

  constructor(
    private readonly select: HTMLSelectElement,
    private readonly pages: readonly PageListing[],
    pick: (id: string) => void,
  ) {
    const groups = Object.entries(groupNames).flatMap(([group, label]) => {
      const members = pages
        .filter((page) => page.group === group)
        .sort((a, b) => a.title.localeCompare(b.title));
      return members.length > 0
        ? element('optgroup', { label }, ...members.map(({ id, title }) => new Option(title || id, id)))
        : [];
    });
    select.replaceChildren(this.pasted, ...groups);
    select.onchange = () => pick(select.value);
  }

  isLoaded(id: string): boolean {
    return this.pages.some((page) => page.id === id);
  }

  show(current: string, title = ''): void {
    const ids = [...new Set([...draftIds(), current])].filter((id) => !this.isLoaded(id));
    this.pasted.replaceChildren(
      ...ids.map((id) => new Option(id === current && title ? `${id}: ${title}` : id, id)),
    );
    this.pasted.hidden = ids.length === 0;
    this.select.value = current;
  }
}
