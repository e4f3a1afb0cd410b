// `lift --format text`: a line for each register, flag or lane that changes.

import type { Formula } from '../../asl/compile/smt/formula.ts';
import { type Notation, ReadableWriter } from '../../asl/compile/smt/print/readable.ts';
import { offsetBy } from '../../asl/compile/smt/simplify/arithmetic.ts';
import { extract, partsOf } from '../../asl/compile/smt/simplify/bits.ts';
import { inContext } from '../../asl/compile/smt/simplify/context.ts';
import { substitute } from '../../asl/compile/smt/simplify/substitute.ts';
import { hasLanes, registers } from '../../runtime/registers.ts';
import { laneWidths } from '../../runtime/state/lanes.ts';
import { seamsOf } from '../compare/outputs.ts';
import { routineNameOf } from '../model/routines.ts';
import { mappedSymbol, memorySymbol } from '../model/state.ts';
import { type Change, formulasOf, registerNameOf, type Summary } from './summary.ts';

/** `nzcv.C`, `z1.s[2]` or `p0<7:4>`. */
function partName(name: string, low: number, width: number): string {
  const { kind, flags = {} } = registers.get(name) ?? {};
  const flag = Object.keys(flags).find((key) => width === 1 && flags[key] === low);
  const letter = Object.keys(laneWidths).find((key) => laneWidths[key] === width);
  if (flag) return `${name}.${flag}`;
  if (kind === 'vector' && letter && low % width === 0) return `${name}.${letter}[${low / width}]`;
  return `${name}<${width > 1 ? `${low + width - 1}:` : ''}${low}>`;
}

const notation: Notation = (formula, write) => {
  const { symbol, operands, operator } = formula;
  const [first] = partsOf(formula);
  if (first?.symbol === memorySymbol) {
    const address = first.operand(0);
    const isInRow = partsOf(formula).every(
      (byte, at) => byte.symbol === memorySymbol && byte.operand(0) === offsetBy(address, BigInt(at)),
    );
    return isInRow ? `memory[${write(address)}, ${formula.width / 8}]` : undefined;
  }
  const source = operator === 'extract' ? formula.operand(0) : undefined;
  const name = source?.symbol?.role === 'state' ? (registerNameOf(source) ?? source.symbol.name) : '';
  if (registers.has(name) && name !== 'za') return partName(name, Number(formula.value), formula.width);
  if (symbol?.role === 'unknown') return `UNKNOWN${symbol.name.replace(/\D/g, '')}`;
  if (symbol?.role === 'routine') return `${routineNameOf(symbol)}(${operands.map(write).join(', ')})`;
  return registerNameOf(formula) ?? (symbol && operands[0] && `${symbol.name}[${write(operands[0])}]`);
};

/** A register with flags is cut into those, and a vector into its lanes. The highest flag comes first. */
function assignmentsOf({ register: { name, flags }, before, after }: Change): [string, Formula][] {
  const atFlags = Object.values(flags ?? {}).flatMap((bit) => [bit, bit + 1]);
  const atSeams = [...seamsOf(after)].filter(
    (seam) => hasLanes(name) && (after.width < 128 || seam % 8 === 0),
  );
  const isInFlags = flags && (after.width <= 4 || seamsOf(after).size > 0);
  const cuts = [...new Set([0, ...(isInFlags ? atFlags : atSeams), after.width])].sort((a, b) => a - b);
  const parts = cuts.slice(1).flatMap((end, at): [string, Formula][] => {
    const low = cuts[at] ?? 0;
    const value = extract(after, low, end - low);
    if (value === extract(before, low, end - low)) return [];
    return [[`${value === after ? name : partName(name, low, end - low)}'`, inContext(value)]];
  });
  return flags ? parts.reverse() : parts;
}

export function textLinesOf(summary: Summary): string[] {
  const { pool } = summary.completes;
  // To say when an access faults would take a condition for each byte.
  const conditions = summary.endings.map(([, condition]) => condition);
  const ifMapped = substitute(pool, conditions, ({ symbol }) =>
    symbol === mappedSymbol ? pool.yes : undefined,
  );
  const endings = summary.endings.map(([ending, condition]) => [ending, ifMapped(condition)] as const);
  const assignments = summary.changes.flatMap(assignmentsOf);
  const others = formulasOf({ ...summary, endings, changes: [], completes: pool.yes });
  const writer = new ReadableWriter([...assignments.map(([, value]) => value), ...others], notation);
  const addIf = (condition: Formula, statement: () => string) => {
    if (condition === pool.no) return;
    const prefix = condition === pool.yes ? '' : `if ${writer.write(condition)} then `;
    writer.lines.push(prefix + statement());
  };
  for (const [ending, condition] of endings) addIf(condition, () => ending.toUpperCase());
  for (const [name, value] of assignments) writer.assign(name, value);
  for (const { name, writes } of summary.arrays) {
    for (const { condition, index, value } of writes) {
      const size = name === 'memory' ? `, ${value.width / 8}` : '';
      addIf(condition, () => `${name}[${writer.write(index)}${size}]' = ${writer.write(value)}`);
    }
  }
  addIf(summary.branch.isTaken, () => `pc' = ${writer.write(summary.branch.target)}`);
  return writer.lines.length > 0 ? writer.lines : ['// nothing changes'];
}
