// Judges a page that is not yet in any folder: checks it, cross-examines it and runs it. Uses no Node module.
import { type Diagnostic, isError } from '../asl/diagnostic.ts';
import { blocksOf, checkPage } from '../check/check-page.ts';
import { missingName, tidy } from '../check/diagnostics.ts';
import { Spec } from '../instructions/spec.ts';
import { entryOf, type Page, stopsPage } from '../pages/page.ts';
import { type CrossExamination, crossExamine } from './cross-examine/cross-examine.ts';
import { runOnce } from './cross-examine/first-run.ts';
import type { ExternalAssembler } from './recover/assemblers.ts';

export interface Examination extends Pick<CrossExamination, 'compared'> {
  /** The page to load. If its parts contradict one another, it carries those errors and does not run. */
  readonly page: Page;
  readonly faults: readonly Diagnostic[];
  /** The errors that only a change to the page can cure. */
  readonly gaps: readonly Diagnostic[];
  /** Whether each class has run to its end, and no error was found. */
  readonly ran: boolean;
}

export function specWith(spec: Spec, page: Page): Spec {
  return new Spec(
    [...spec.layers, { pages: [entryOf(page)], diagnostics: [] }],
    spec.parser,
    spec.environment,
  );
}

export function examine(
  loaded: Spec,
  page: Page,
  assemblers: readonly ExternalAssembler[] = [],
): Examination {
  const spec = specWith(loaded, page);
  const checked = withoutEchoes(page, checkPage(spec, page));
  const losses = lossesAmong(spec, page, checked);
  if (losses.some(stopsPage)) return { page, faults: checked, gaps: losses, ran: false };
  const { faults: findings, compared } = crossExamine(spec, page, assemblers);
  const contradictions = findings.filter(isError);
  const gaps = [...losses, ...contradictions];
  const run = gaps.length === 0 ? runOnce(spec, page) : { ran: false, faults: [] };
  const faults = tidy([...checked, ...findings, ...run.faults]);
  return {
    page:
      contradictions.length > 0 ? { ...page, diagnostics: [...page.diagnostics, ...contradictions] } : page,
    faults,
    gaps,
    ran: run.ran && !faults.some(isError),
    compared,
  };
}

/** Where the reader has named the loss of the layout, what the parser then makes of the text says nothing. */
function withoutEchoes(page: Page, faults: readonly Diagnostic[]): readonly Diagnostic[] {
  const isLayout = (fault: Diagnostic) =>
    isError(fault) && /^(?:line-breaks|line-order|indentation)$/.test(fault.code);
  return page.diagnostics.some(isLayout) ? tidy(page.diagnostics) : faults;
}

/**
 * Text that is lost or misread, as against a definition that is not loaded. While one is missing, or without
 * the decode block, the names, types and widths cannot be judged.
 */
function lossesAmong(spec: Spec, page: Page, faults: readonly Diagnostic[]): Diagnostic[] {
  const errors = faults.filter((fault) => isError(fault) && fault.file === page.file);
  const unparsed = blocksOf(page).flatMap((block) => spec.parser.statements(block, page.dialect).diagnostics);
  const codesOfText = new Set([...page.diagnostics, ...unparsed].map(({ code }) => code));
  const hasDecode = page.classes.length > 0 && page.classes.every(({ decode }) => decode);
  const lacksDefinition = errors.some(needsDefinition);
  return errors.filter((fault) => {
    if (codesOfText.has(fault.code) || page.aliasOf) return true;
    if (needsDefinition(fault)) return false;
    return fault.code === 'undefined-name' ? hasDecode : !lacksDefinition;
  });
}

/** Whether loading a release could cure it: a helper is absent, or is there in another release's form. */
export function needsDefinition(fault: Diagnostic): boolean {
  if (fault.hint?.includes('--spec') || fault.hint?.startsWith('there is ')) return true;
  const isRegister = /^[A-Z][A-Z\d]+$/.test(missingName(fault) ?? '');
  return (isRegister || fault.code === 'unknown-field') && !fault.hint?.startsWith('did you mean');
}
