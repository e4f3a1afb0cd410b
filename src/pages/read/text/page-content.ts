import type { Page } from '../../page.ts';

/** What the text itself says of a page. The group and the dialect are worked out where it is silent. */
export type PageContent = Omit<Page, 'id' | 'file' | 'group' | 'dialect'> &
  Partial<Pick<Page, 'group' | 'dialect'>>;
