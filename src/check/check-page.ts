// All that can be said of a page without running it. Uses no Node module.
import { type Diagnostic, isError } from '../asl/diagnostic.ts';
import type { Source } from '../asl/source.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import { excuseSystemRegister, missingName, tidy } from './diagnostics.ts';
import { misspeltFeatures } from './feature-names.ts';
import { WidthChecker } from './widths/check-widths.ts';
import { inputSpaceOf } from './widths/input-space.ts';

/** What the reader found, and every fault in the page's syntax, names, types and widths. */
export function checkPage(spec: Spec, page: Page, widths = new WidthChecker()): Diagnostic[] {
  if (page.classes.length === 0 && page.operation) return checkFragment(spec, page);
  const inPseudocode = page.classes.flatMap((_, classIndex) => {
    if (page.aliasOf) return [];
    const script = spec.scriptOf(page, classIndex);
    return [
      ...script.diagnostics,
      ...widths.checkScript(script, inputSpaceOf(page, classIndex, spec.vectorLengths)),
    ];
  });
  const inConditions = aliasConditions(page).flatMap(
    (source) => spec.parser.expression(source, page.dialect).diagnostics,
  );
  return tidy([
    ...page.diagnostics,
    ...inConditions,
    ...blocksOf(page).flatMap(misspeltFeatures),
    ...inPseudocode.map(excuseSystemRegister),
  ]);
}

export function blocksOf({ classes, sharedDecode, operation }: Page): Source[] {
  return [...classes.map(({ decode }) => decode), sharedDecode, operation].flatMap((source) => source ?? []);
}

function aliasConditions({ aliases, classes }: Page) {
  const encodings = classes.flatMap((encodingClass) => encodingClass.encodings);
  return [...aliases, ...encodings].flatMap(({ preferredWhen }) => preferredWhen ?? []);
}

/** An operation whose decode block is lost. The variables that it would have set are one fault, not many. */
function checkFragment(spec: Spec, page: Page): Diagnostic[] {
  const { diagnostics } = spec.scriptOf(page, 0);
  const isFree = (fault: Diagnostic) => /^[a-z]/.test(missingName(fault) ?? '');
  const names = [...new Set(diagnostics.filter(isFree).map((fault) => `\`${missingName(fault)}\``))].join(
    ', ',
  );
  const loss = page.diagnostics.find((fault) => isError(fault) && fault.code === 'page-fragment');
  if (!loss || names === '') return tidy([...page.diagnostics, ...diagnostics]);
  return tidy(
    [
      { ...loss, message: `${loss.message}; its free names are ${names}` },
      ...page.diagnostics,
      ...diagnostics.filter((fault) => !isFree(fault)).map(excuseSystemRegister),
    ].filter((fault) => fault !== loss),
  );
}
