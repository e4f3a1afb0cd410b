// Recovers the diagrams that a page has lost, by assembling its own syntax lines.
import { classOf, fieldsOf } from '../../instructions/instruction.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { BitPattern, Diagram, Page } from '../../pages/page.ts';
import { fieldWidth, writeField } from '../../pages/words.ts';
import type { ExternalAssembler } from './assemblers.ts';
import { deriveDiagram, type Sample } from './derive.ts';
import { type Probe, probesOf, type Target, widestSweep } from './probes.ts';

export type Recovery = { readonly classIndex: number } & (
  | { readonly diagram: Diagram; readonly assembler: string; readonly words: number }
  | { readonly failure: string }
);

/** `spec` serves to run the class's decode block. */
export function recoverDiagram(
  spec: Spec,
  target: Target,
  assemblers: readonly ExternalAssembler[],
): Recovery {
  const { classIndex } = target;
  const probes = probesOf(target);
  const lines = [...new Set(probes.flatMap(({ text }) => text ?? []))];
  const isWhole = classOf(target).encodings.every(({ syntax }) => syntax);
  if (!isWhole || lines.length === 0)
    return { classIndex, failure: 'its syntax line is lost or not understood' };
  const failures: string[] = [];
  for (const assembler of assemblers) {
    const words = new Map(assembler.assemble(lines).map((word, index) => [lines[index], word]));
    const samples = probes.flatMap((probe) => {
      const word = words.get(probe.text);
      return word === undefined ? [] : { ...probe, word };
    });
    const diagram =
      samples.length > 0 ? deriveDiagram(fieldsOf(classOf(target)), samples) : `"${lines[0]}" is refused`;
    if (typeof diagram === 'string') {
      failures.push(`with ${assembler.name}, ${diagram}`);
      continue;
    }
    const excluded = unconfirmedValues(spec, target, diagram, probes, samples);
    const distinct = new Set(samples.map(({ word }) => word)).size;
    return { classIndex, diagram: { ...diagram, excluded }, assembler: assembler.name, words: distinct };
  }
  return { classIndex, failure: failures[0] ?? 'neither llvm-mc nor GNU as for AArch64 is on PATH' };
}

/** A field's value that never assembled may be another instruction's, unless the page calls it UNDEFINED. */
function unconfirmedValues(
  spec: Spec,
  target: Target,
  diagram: Diagram,
  probes: readonly Probe[],
  samples: readonly Sample[],
): BitPattern[] {
  const isUndefined = ({ fields }: Probe) => spec.refusal({ ...target, fields })?.reason === 'undefined';
  return diagram.fields
    .filter((field) => fieldWidth(field) <= widestSweep)
    .flatMap((field) => {
      const count = 2 ** fieldWidth(field);
      const mask = writeField(0, field, count - 1);
      const confirmed = new Set(samples.map(({ fields }) => fields[field.name]));
      return Array.from({ length: count }, (_, value) => value)
        .filter((value) => !confirmed.has(value))
        .filter((value) => !probes.filter(({ fields }) => fields[field.name] === value).every(isUndefined))
        .map((value) => ({ mask, value: writeField(0, field, value) }))
        .filter(({ value }) => ((value ^ diagram.value) & mask & diagram.mask) === 0);
    });
}

/** The page with the recovered diagrams, and without its complaints about those that they replace. */
export function withDiagrams(page: Page, recoveries: readonly Recovery[]): Page {
  const recovered = new Map(
    recoveries.flatMap((each) => ('diagram' in each ? [[each.classIndex, each.diagram]] : [])),
  );
  const classes = page.classes.map((each, index) => {
    const diagram = recovered.get(index);
    return diagram ? { ...each, diagram, looseFields: undefined } : each;
  });
  const classAt = (line: number) => page.classes.findLastIndex((each) => each.line <= line);
  const cured = page.diagnostics.filter(
    ({ code, line }) => code.startsWith('diagram-') && recovered.has(classAt(line)),
  );
  // In a draft, the gap's mark stands on the same line.
  const diagnostics = page.diagnostics.filter(
    (fault) =>
      !cured.includes(fault) &&
      !(fault.code === 'draft-gap' && cured.some(({ line }) => line === fault.line)),
  );
  return { ...page, classes, diagnostics };
}
