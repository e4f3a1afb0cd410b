// A run's results, each as the instruction that wrote it last sees it.
import type { Assembler } from '../instructions/assembly/assembler.ts';
import { kindOf } from '../runtime/registers.ts';
import type { State } from '../runtime/state/json-state.ts';
import { memoryRows, type Row, registerRows, tagRows } from './display/rows.ts';
import { impliedFormat, operandView, type View, wholeView } from './display/views.ts';
import type { SnippetRun } from './run.ts';
import type { Snippet } from './snippet.ts';

export type { Row, View };

/** The view of each register to show. One that kept its value is shown if it is a destination or holds flags. */
export function viewsOf(assembler: Assembler, snippet: Snippet, run: SnippetRun): Map<string, View> {
  const { memory: _, ...written } = run.written;
  const { lastSteps } = run.walk;
  const latestFirst = [...run.witness.seen].sort(
    ([first], [second]) => (lastSteps[second] ?? 0) - (lastSteps[first] ?? 0),
  );
  const views = new Map<string, View>();
  for (const name of Object.keys(written)) {
    const [index = -1, seen] = latestFirst.find(([, { registers }]) => registers.has(name)) ?? [];
    const { code, address, decoded } = snippet.instructions[index] ?? {};
    const assembly = code === undefined ? '' : assembler.disassemble(code, { address });
    const named = operandView(name, assembly);
    const isDestination = named || kindOf(name) === 'status' || assembly.includes(name);
    if (!(name in run.result.changed) && !isDestination) continue;
    const format = seen?.format ?? impliedFormat(decoded?.page, assembly);
    views.set(name, { ...(named ?? wholeView(name, assembly)), format });
  }
  return views;
}

export function resultRows(assembler: Assembler, snippet: Snippet, run: SnippetRun): Row[] {
  const { written, result } = run;
  const registers = [...viewsOf(assembler, snippet, run)].flatMap(([name, view]) => {
    const rows = registerRows(name, `${written[name]}`, view);
    return name in result.changed ? rows : rows.map((row) => ({ ...row, remark: 'unchanged' }));
  });
  const memory = memoryRows(written.memory ?? {});
  const remark = result.changed.memory ? undefined : 'unchanged';
  return [...registers, ...memory.map((row) => ({ ...row, remark })), ...tagRows(result.changed.tags)];
}

/** For changes that no instruction made, such as those of `eval`. */
export function stateRows({ memory = {}, tags, ...registers }: State): Row[] {
  const rows = Object.entries(registers).flatMap(([name, text]) =>
    registerRows(name, `${text}`, wholeView(name, '')),
  );
  return [...rows, ...memoryRows(memory), ...tagRows(tags)];
}
