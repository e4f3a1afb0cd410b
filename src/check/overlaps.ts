// Finds instruction words that two pages claim.
import type { Diagnostic } from '../asl/diagnostic.ts';
import { classOf, type Instruction } from '../instructions/instruction.ts';
import { Spec } from '../instructions/spec.ts';
import type { SpecLayer } from '../pages/page.ts';
import { formatWord } from '../pages/words.ts';

/** Words that two of the checked pages claim, reported on both. Pages that others replace are left out. */
export function findOverlaps(spec: Spec, checked: readonly SpecLayer[]): Diagnostic[] {
  const inForce = new Set(spec.pages);
  const pages = checked.flatMap((layer) => layer.pages.filter((entry) => inForce.has(entry)));
  // In one layer no page has precedence, so two paths that were named together are compared as well.
  const together = new Spec(
    [...spec.layers.map((layer) => ({ ...layer, pages: [] })), { pages, diagnostics: [] }],
    spec.parser,
  );
  return together
    .overlaps()
    .flatMap(({ word, first, second }) => [overlap(word, first, second), overlap(word, second, first)]);
}

function overlap(word: number, instruction: Instruction, { page: other }: Instruction): Diagnostic {
  return {
    severity: 'error',
    code: 'diagram-overlap',
    message: `this diagram overlaps one of ${other.id} (${other.file}): both claim ${formatWord(word)}`,
    file: instruction.page.file,
    line: classOf(instruction).line,
    column: 1,
    hint: 'mend a diagram, or remove one of the pages',
  };
}
