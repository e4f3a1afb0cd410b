// Writes a diagram as `00000100 size:2 U=1 Rm:5!=11111 …`.
import type { BitPattern, Diagram } from '../page.ts';
import { fieldWidth } from '../words.ts';

interface Run {
  readonly low: number;
  readonly width: number;
  readonly name?: string;
}

const wholeWord: Run = { low: 0, width: 32 };

/** The boxes on the first line, then a line for each excluded pattern that is not one field's. */
export function writeDiagram(diagram: Diagram): string[] {
  const runs = runsOf(diagram);
  const homeOf = (pattern: BitPattern) => runs.find((run) => run.name && (pattern.mask & ~maskOf(run)) === 0);
  const boxes = runs.map((run) => {
    const excluded = diagram.excluded.filter((pattern) => homeOf(pattern) === run);
    return writeBox(diagram, run) + excluded.map((pattern) => `!=${bitsOf(pattern, run).join('')}`).join('');
  });
  const others = diagram.excluded.filter((pattern) => !homeOf(pattern));
  return [boxes.join(' '), ...others.map((pattern) => `!= ${bitsOf(pattern, wholeWord).join('')}`)];
}

function maskOf({ low, width }: Run): number {
  return (2 ** width - 1) << low;
}

/** The named runs and the stretches between them, from bit 31 down. */
function runsOf({ fields }: Diagram): Run[] {
  const named = fields.flatMap((field) => {
    let next = fieldWidth(field);
    return field.runs.map((run) => {
      const high = next - 1;
      next -= run.width;
      const slice = run.width === 1 ? `<${high}>` : `<${high}:${next}>`;
      return { ...run, name: field.runs.length === 1 ? field.name : field.name + slice };
    });
  });
  let top = 32;
  const runs = named
    .toSorted((a, b) => b.low - a.low)
    .flatMap((run) => {
      const above = { low: run.low + run.width, width: top - run.low - run.width };
      top = run.low;
      return [above, run];
    });
  return [...runs, { low: 0, width: top }].filter((run) => run.width > 0);
}

function bitsOf({ mask, value }: BitPattern, { low, width }: Run): string[] {
  return Array.from({ length: width }, (_, index) => {
    const bit = low + width - 1 - index;
    return (mask >>> bit) & 1 ? String((value >>> bit) & 1) : 'x';
  });
}

function writeBox(diagram: Diagram, run: Run): string {
  const shouldBe = bitsOf(diagram.shouldBe, run);
  const bits = bitsOf(diagram, run)
    .map((bit, index) => (shouldBe[index] === 'x' ? bit : `(${shouldBe[index]})`))
    .join('');
  if (!run.name) return bits;
  if (/[01]/.test(bits)) return `${run.name}=${bits}`;
  return run.name.endsWith('>') ? run.name : `${run.name}:${run.width}`;
}
