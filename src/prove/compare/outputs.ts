// What is compared: the cells that either side writes, each as a pair of formulas.

import type { Formula } from '../../asl/compile/smt/formula.ts';
import { extract, resize } from '../../asl/compile/smt/simplify/bits.ts';
import { inContext } from '../../asl/compile/smt/simplify/context.ts';
import { indexWidth } from '../../asl/compile/smt/translate/nodes.ts';
import { InputError } from '../../asl/diagnostic.ts';
import type { Bank } from '../../asl/host.ts';
import { suggestion } from '../../asl/spelling.ts';
import { type RegisterView, registers, registerViews } from '../../runtime/registers.ts';
import type { Effect } from '../model/effect.ts';
import { contentsIn, fullWidth } from '../model/state.ts';
import type { Pair } from '../verdict.ts';

export interface Outputs {
  readonly registers: readonly RegisterView[];
  readonly memory: boolean;
  /** Where control goes next. */
  readonly pc: boolean;
  /** All state counts, also what has no name, such as the exclusive monitor. */
  readonly isEverything: boolean;
}

export const allButPc: Outputs = {
  registers: [...registers.values()].filter(({ kind }) => kind !== 'pc').map((register) => ({ register })),
  memory: true,
  pc: false,
  isEverything: true,
};

/** `all` stands for the default, so that `all,pc` compares everything. */
export function parseOutputs(given: readonly string[] | undefined): Outputs {
  if (given === undefined) return allButPc;
  const names = given.map((name) => name.trim().toLowerCase());
  if (names.length === 0) throw new InputError('--outputs names nothing to compare');
  const known = ['memory', 'all', ...registerViews.keys()];
  const stray = names.find((name) => !known.includes(name));
  if (stray !== undefined)
    throw new InputError(`--outputs: "${stray}" is neither a register nor memory${suggestion(stray, known)}`);
  const pc = names.includes('pc');
  if (names.includes('all')) return { ...allButPc, pc };
  const views = names.flatMap((name) => (name === 'pc' ? [] : (registerViews.get(name) ?? [])));
  return { registers: views, memory: names.includes('memory'), pc, isEverything: false };
}

export interface Cell {
  readonly values: Pair<Formula>;
  /** No case can set it, and no result shows it. */
  readonly isHidden: boolean;
}

export function cellsToCompare([first, second]: Pair<Effect>, outputs: Outputs): Cell[] {
  const { pool, model } = first.side;
  const { machine } = model.compiler;
  const { pc, branchTaken, branchTarget, hidden, za } = machine.banks;
  const writesTo = (key: object) => [first, second].flatMap(({ store }) => contentsIn(store, key).writes());
  const cellOf = (key: object, index: Formula, width: number, count = 1): Cell => {
    const valueIn = ({ store }: Effect) => resize(contentsIn(store, key).read(index, count), width);
    return { values: [valueIn(first), valueIn(second)], isHidden: key === hidden };
  };
  const writtenIn = (bank: Bank) =>
    [...new Set(writesTo(bank).map(({ index }) => index))].map((index) =>
      cellOf(bank, index, fullWidth(machine, bank)),
    );
  const named = ({ register, bits }: RegisterView) => {
    const bank = machine.banks[register.bank];
    if (bank === za) return writtenIn(bank);
    return cellOf(bank, pool.constant(BigInt(register.index), indexWidth), bits ?? fullWidth(machine, bank));
  };
  const banks = Object.values<Bank>(machine.banks).filter(
    (bank) => ![pc, branchTaken, branchTarget].includes(bank),
  );
  const inMemory = outputs.memory ? writesTo(machine.memory) : [];
  return [
    ...(outputs.isEverything ? banks.flatMap(writtenIn) : outputs.registers.flatMap(named)),
    ...inMemory.map(({ index, value }) => cellOf(machine.memory, index, value.width, value.width / 8)),
    ...(outputs.pc ? [{ values: [first.departure, second.departure] as const, isHidden: false }] : []),
  ];
}

/** The bits at which a formula is put together from parts, on any of its paths. */
export function seamsOf(formula: Formula, seams = new Set<number>(), seen = new Set<Formula>()): Set<number> {
  if (seen.has(formula)) return seams;
  seen.add(formula);
  const { operator, operands } = formula;
  if (['select', 'not', 'and', 'or', 'xor'].includes(operator))
    for (const operand of operands.slice(operator === 'select' ? 1 : 0)) seamsOf(operand, seams, seen);
  let end = 0;
  for (const part of operator === 'concat' ? operands.slice(0, -1) : []) {
    end += part.width;
    seams.add(end);
  }
  return seams;
}

/** The lanes in which the two are not the same formula. A lane ends where both have a seam, or failing that, either. */
export function lanesOf([first, second]: Pair<Formula>): Pair<Formula>[] {
  const { width } = first;
  if (first === second) return [];
  const [inFirst, inSecond] = [seamsOf(first), seamsOf(second)];
  const common = [...inFirst].filter((seam) => inSecond.has(seam));
  const seams = (common.length > 0 ? common : [...inFirst, ...inSecond]).filter(
    (seam) => seam % 8 === 0 || width < 64,
  );
  const isVector = width > 65 || seams.length >= 3;
  const cuts = [...new Set([0, ...(isVector ? seams : []), width])].sort((a, b) => a - b);
  const lanes = cuts.slice(1).map((end, at): Pair<Formula> => {
    const low = cuts[at] ?? 0;
    return [extract(first, low, end - low), extract(second, low, end - low)];
  });
  const differ = ([a, b]: Pair<Formula>) => a !== b;
  return lanes
    .filter(differ)
    .map(([a, b]): Pair<Formula> => [inContext(a), inContext(b)])
    .filter(differ);
}
