import type { Diagnostic, Severity } from '../../asl/diagnostic.ts';
import type { Page } from '../../pages/page.ts';

export const compareWithOriginal = 'compare with the original page';

/** A diagnostic about a whole part of a page, such as a symbol or a class, which starts on `line`. */
export function findingAt(
  { file }: Page,
  line: number,
  code: string,
  message: string,
  { severity = 'error', hint = compareWithOriginal }: { severity?: Severity; hint?: string } = {},
): Diagnostic {
  return { severity, code, message, file, line, column: 1, hint };
}
