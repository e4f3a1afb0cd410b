// `lift --format smt2`: declarations for the starting state, and a definition for each result.
import type { Formula } from '../../asl/compile/smt/formula.ts';
import { holds, literal, SmtWriter, sortOf } from '../../asl/compile/smt/print/smtlib.ts';
import { type ArrayChange, formulasOf, registerNameOf, type Summary } from './summary.ts';

function arrayLines(writer: SmtWriter, { name, cell, writes }: ArrayChange): string[] {
  const indexWidth = writes[0]?.index.width ?? 0;
  const sort = `(Array ${sortOf(indexWidth)} ${sortOf(cell.width)})`;
  const versionName = (count: number) =>
    count === 0 ? name : count === writes.length ? `${name}_after` : `${name}_${count}`;
  return writes.map(({ condition, index, value }, count) => {
    const before = versionName(count);
    let stored = before;
    for (let low = 0; low < value.width; low += cell.width) {
      const address = low === 0 ? 'i' : `(bvadd i ${literal(BigInt(low / cell.width), indexWidth)})`;
      stored = `(store ${stored} ${address} ((_ extract ${low + cell.width - 1} ${low}) v))`;
    }
    const always = `(let ((i ${writer.textOf(index)}) (v ${writer.textOf(value)})) ${stored})`;
    const after =
      condition === condition.pool.yes
        ? always
        : `(ite ${holds(writer.textOf(condition))} ${always} ${before})`;
    return `(define-fun ${versionName(count + 1)} () ${sort} ${after})`;
  });
}

export function smtLinesOf(summary: Summary): string[] {
  const { changes, arrays, endings, completes, branch } = summary;
  const writer = new SmtWriter(
    [...changes.map(({ before }) => before), ...formulasOf(summary)],
    registerNameOf,
  );
  const truth = (name: string, condition: Formula) =>
    `(define-fun ${name} () Bool ${condition.isConstant ? condition.value === 1n : holds(writer.textOf(condition))})`;
  const bits = (name: string, value: Formula) =>
    `(define-fun ${name} () ${sortOf(value.width)} ${writer.textOf(value)})`;
  const canBranch = branch.isTaken !== completes.pool.no;
  return [
    ...writer.preamble,
    ...changes.map(({ register, after }) => bits(`${register.name}_after`, after)),
    ...arrays.flatMap((array) => arrayLines(writer, array)),
    ...(canBranch ? [truth('branch_taken', branch.isTaken), bits('branch_target', branch.target)] : []),
    ...endings.map(([ending, condition]) =>
      truth(`is_${ending.replace(/\W+/g, '_').replace(/_$/, '')}`, condition),
    ),
    truth('completes', completes),
  ];
}
