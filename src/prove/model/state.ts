// The starting state as free symbols: a variable for each single register, and an array for each numbered kind.
import { applicationsIn, type Formula, type FreeSymbol, type Pool } from '../../asl/compile/smt/formula.ts';
import { offsetBy } from '../../asl/compile/smt/simplify/arithmetic.ts';
import { concat, resize, topBit } from '../../asl/compile/smt/simplify/bits.ts';
import { allOf, and, isZero, not } from '../../asl/compile/smt/simplify/logic.ts';
import { Contents } from '../../asl/compile/smt/translate/contents.ts';
import { indexWidth } from '../../asl/compile/smt/translate/nodes.ts';
import type { Store } from '../../asl/compile/smt/translate/paths.ts';
import type { Bank } from '../../asl/host.ts';
import type { BitPattern } from '../../pages/page.ts';
import type { Machine } from '../../runtime/machine.ts';
import { type RegisterFile, registerFiles, widthOf } from '../../runtime/registers.ts';

export const stateSymbol = (name: string, width: number): FreeSymbol => ({ name, width, role: 'state' });

/** An access ignores the top byte of its address. */
export const addressWidth = 56;

export const memorySymbol = stateSymbol('memory', 8);
/** Whether a byte can be read and written. Any other faults. */
export const mappedSymbol = stateSymbol('mapped', 1);
export const wordSymbol = stateSymbol('word', 32);
export const pcSymbol = stateSymbol('pc', 64);
/** Bit 1 of SVCR. Bit 0 is a part of the configuration. */
export const zaEnabledSymbol = stateSymbol('svcr.za', 1);

/** The bits that the address of an instruction can have in a process. */
export const pcMask = 0xffff_ffff_fffcn;

export function anyPc(pool: Pool, mask = pcMask): Formula {
  return and(pool.apply(pcSymbol), pool.constant(mask, 64));
}

export function fileOf({ name }: Pick<Bank, 'name'>): RegisterFile | undefined {
  return Object.hasOwn(registerFiles, name) ? registerFiles[name as keyof typeof registerFiles] : undefined;
}

/** The bits of one cell that exist at the machine's vector length. Each row of a matrix is a cell. */
export function liveWidth(machine: Machine, bank: Bank, vl = machine.currentVl): number {
  const file = fileOf(bank);
  if (!file || file.kind === 'matrix') return 8 * bank.stride;
  return widthOf(file, vl, machine.streamingVl);
}

/** The same in either mode, since a snippet may end in the other one. */
export function fullWidth(machine: Machine, bank: Bank): number {
  return liveWidth(machine, bank, machine.vl);
}

export function initialStore(pool: Pool, machine: Machine, pc: Formula): Store {
  const { banks } = machine;
  const given = new Map<Bank, Formula>([
    [banks.pc, pc],
    [banks.svcr, concat([machine.streaming ? pool.yes : pool.no, zaEnabledOn(pool, machine)])],
    [banks.branchTaken, pool.no],
    [banks.branchTarget, pool.no],
  ]);
  const store: Store = new Map();
  for (const bank of Object.values<Bank>(banks)) {
    const symbol = stateSymbol(bank.name, liveWidth(machine, bank));
    const cellWidth = 8 * bank.stride;
    const isSingle = bank.count === 1;
    const cellAt = (index: Formula) =>
      resize(given.get(bank) ?? pool.apply(symbol, isSingle ? [] : [index]), cellWidth);
    store.set(bank, Contents.initial(cellWidth, cellAt));
  }
  return store.set(
    machine.memory,
    Contents.initial(8, (address) => pool.apply(memorySymbol, [address])),
  );
}

function zaEnabledOn(pool: Pool, machine: Machine): Formula {
  return machine.features.has('SME') ? pool.apply(zaEnabledSymbol) : pool.no;
}

export function contentsIn(store: Store, key: object): Contents {
  const contents = store.get(key);
  if (!contents) throw new TypeError('a store has every bank, and memory');
  return contents;
}

export function readRegister(pool: Pool, store: Store, bank: Bank, index = 0): Formula {
  return contentsIn(store, bank).read(pool.constant(BigInt(index), indexWidth));
}

/** For a bank of one register. */
export function withRegister(store: Store, bank: Bank, value: Formula): Store {
  const cell = resize(value, 8 * bank.stride);
  return new Map(store).set(
    bank,
    Contents.initial(cell.width, () => cell),
  );
}

/** Any of these words. */
export function wordIn(pool: Pool, { mask, value }: BitPattern): Formula {
  const free = pool.apply(wordSymbol);
  const bits = Array.from({ length: 32 }, (_, at) =>
    (mask >>> at) & 1
      ? pool.constant(BigInt(value >>> at), 1)
      : pool.intern('extract', 1, [free], { value: BigInt(at) }),
  );
  return concat(bits);
}

/** What holds of every state of a process, as far as these formulas read it. */
export function invariantOf(pool: Pool, formulas: readonly Formula[]): Formula {
  const conditions = applicationsIn(formulas).flatMap((application) => {
    const { symbol } = application;
    if (symbol === mappedSymbol) return not(and(application, topBit(application.operand(0))));
    const { isMonotonic, definedBits } = (symbol?.role === 'state' && fileOf(symbol)) || {};
    if (definedBits) return isZero(and(application, pool.constant(~definedBits, application.width)));
    return isMonotonic ? isZero(and(application, offsetBy(application, 1n))) : [];
  });
  return allOf(pool, conditions);
}

/** The value, or one like it that keeps the invariant. */
export function validValue(symbol: FreeSymbol, args: readonly bigint[], value: bigint): bigint {
  if (symbol === mappedSymbol) return (args[0] ?? 0n) >> BigInt(addressWidth - 1) ? 0n : value;
  const { isMonotonic, definedBits = -1n } = (symbol.role === 'state' && fileOf(symbol)) || {};
  return isMonotonic ? value & ~(value + 1n) : value & definedBits;
}
