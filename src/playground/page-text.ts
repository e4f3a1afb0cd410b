import { isError } from '../asl/diagnostic.ts';
import type { Page } from '../pages/page.ts';
import { writePage } from '../pages/write/write-page.ts';

/** The clean form, with a mark at each loss that the page's reader found: without them it would seem whole. */
export function writeWithLosses(page: Page): string {
  return writePage(page, page.diagnostics.filter(isError));
}
