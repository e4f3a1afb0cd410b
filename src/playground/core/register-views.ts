// Chooses the rows in which the registers of a run are drawn.
import type { SnippetRun } from '../../exec/run.ts';
import { kindOf } from '../../runtime/registers.ts';
import type { Registers, RegisterView } from '../protocol.ts';
import { isSameView, type Operand, wholeOperand } from './operands.ts';
import { sourceOperand } from './start-state.ts';
import type { Subject } from './subject.ts';

/** `start` has every register, in all its digits, and `end` those that were written. */
export function registerViewsOf(
  { lines }: Subject,
  run: SnippetRun,
  edited: readonly string[],
  start: ReadonlyMap<string, string>,
  end: Registers,
): RegisterView[] {
  const reached = lines.filter((_, index) => lines.length === 1 || run.walk.counts[index]);
  const assembly = reached.map((line) => line.assembly);
  const named = reached.flatMap(({ operands }) => operands.map(({ name }) => name));
  return [...new Set([...named, ...edited, ...Object.keys(end)])].flatMap((name) => {
    const before = start.get(name);
    if (before === undefined) return [];
    const result = resultOperand(name, { lines }, run);
    const source = sourceOperand(name, reached);
    const whole = { ...wholeOperand(name, assembly), format: (result ?? source)?.format };
    const views = distinct([result, source].filter((operand) => operand !== undefined));
    // Writing `d0` clears the rest of `z0`, which must not happen out of sight.
    const changes = BigInt(before) ^ BigInt(end[name] ?? before);
    const showsAll = views.some(({ bits }) => bits === undefined || changes >> BigInt(bits) === 0n);
    const shown = showsAll ? views : kindOf(name) === 'integer' ? [whole] : [...views, whole];
    return shown.map(({ addressPart: _, ...view }) => ({ ...view, width: (before.length - 2) * 4, before }));
  });
}

/** As the instruction that wrote it last names it. */
function resultOperand(name: string, { lines }: Pick<Subject, 'lines'>, { witness, walk }: SnippetRun) {
  const writers = [...witness.seen]
    .filter(([, { registers }]) => registers.has(name))
    .map(([index]) => index);
  const [last = -1] = writers.sort((a, b) => (walk.lastSteps[b] ?? 0) - (walk.lastSteps[a] ?? 0));
  return lines[last]?.operands.find((operand) => operand.name === name);
}

/** Of `w0` and `x0`, the wider says all. Two arrangements of a vector are both needed. */
function distinct([first, second]: readonly Operand[]): Operand[] {
  if (!first || !second) return first ? [first] : [];
  if (isSameView(first, second)) return [{ ...first, format: first.format ?? second.format }];
  if (kindOf(first.name) !== 'integer') return [first, second];
  return [first.bits === undefined ? first : second];
}
