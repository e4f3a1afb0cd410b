// The second line of defence. It does not matter how a page was read: its parts must bear one another out.
import type { Diagnostic } from '../../asl/diagnostic.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import type { ExternalAssembler } from '../recover/assemblers.ts';
import { type Comparison, compareWithAssemblers } from './assembler.ts';
import { examinePseudocode } from './pseudocode.ts';
import { sampleWords } from './sample.ts';
import { examineSymbols } from './symbols.ts';
import { examineSyntax } from './syntax.ts';

export interface CrossExamination {
  readonly faults: readonly Diagnostic[];
  readonly compared?: Omit<Comparison, 'faults'>;
}

/** `spec` holds the page, whose pseudocode parses. */
export function crossExamine(
  spec: Spec,
  page: Page,
  assemblers: readonly ExternalAssembler[],
): CrossExamination {
  const inPseudocode = examinePseudocode(spec, page);
  // A loss in the syntax is reported already, and would only be found again here under other names.
  if (page.diagnostics.some(({ code }) => code.startsWith('syntax-line-'))) return { faults: inPseudocode };
  const samples = page.classes.map((_, classIndex) => sampleWords(spec, page, classIndex));
  const inSyntax = samples.flatMap((own, classIndex) => examineSyntax(spec, page, classIndex, own));
  const comparison = compareWithAssemblers(page, samples.flat(), assemblers);
  return {
    faults: [...inPseudocode, ...examineSymbols(page), ...inSyntax, ...(comparison?.faults ?? [])],
    compared: comparison && { assembler: comparison.assembler, words: comparison.words },
  };
}
