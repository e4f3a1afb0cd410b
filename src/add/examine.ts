// Checks a page that is not yet in any folder, and tells its own losses from helpers that it needs.
import { type Diagnostic, isError } from '../asl/diagnostic.ts';
import { checkPage } from '../check/check-page.ts';
import { Spec } from '../instructions/spec.ts';
import { entryOf, type Page } from '../pages/page.ts';

export function specWith(spec: Spec, page: Page): Spec {
  return new Spec([...spec.layers, { pages: [entryOf(page)], diagnostics: [] }], spec.parser);
}

export function examine(spec: Spec, page: Page): { page: Page; faults: Diagnostic[]; gaps: Diagnostic[] } {
  const faults = checkPage(specWith(spec, page), page);
  return { page, faults, gaps: gapsAmong(page, faults) };
}

/** The errors that only a change to the page can cure. Without its decode block, no name can be judged. */
function gapsAmong(page: Page, faults: readonly Diagnostic[]): Diagnostic[] {
  const hasDecode = page.classes.length > 0 && page.classes.every(({ decode }) => decode);
  return faults.filter(
    (fault) =>
      isError(fault) &&
      fault.file === page.file &&
      !fault.hint?.includes('--spec') &&
      (hasDecode || fault.code !== 'undefined-name'),
  );
}
