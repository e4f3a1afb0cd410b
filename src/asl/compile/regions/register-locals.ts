// Picks the registers that a region keeps in locals.
import type { Bank } from '../../host.ts';
import { allStatements } from '../ir/statements.ts';
import { Op } from '../lower/ops.ts';
import { valuesOf } from '../lower/statements.ts';
import type { CompiledBlock } from './write-region.ts';

/** The host has few registers of its own. A local beyond those would only be loaded from the stack instead. */
const maxLocals = 10;
const registerBytes = 8;

/** Their addresses in linear memory: those that are read most, of the banks that are only written a register at a time. */
export function registersForLocals(blocks: readonly CompiledBlock[]): number[] {
  const reads = new Map<number, { readonly bank: Bank; weight: number }>();
  const unfit = new Set<Bank | undefined>();
  for (const { lowered, heat } of blocks) {
    const statements = allStatements(lowered.body);
    for (const statement of statements) {
      if (statement.kind === 'call') for (const bank of statement.callee.writes) unfit.add(bank);
      if (statement.kind !== 'store' && statement.kind !== 'copy') continue;
      const { space, index, offset } = statement.to;
      if (index !== 0n || offset % registerBytes !== 0 || statement.length !== registerBytes)
        unfit.add(space.bank);
    }
    const values = new Set(statements.flatMap(valuesOf));
    for (const value of values) {
      if (!(value instanceof Op)) continue;
      for (const operand of value.operands) values.add(operand);
      const { form } = value;
      const bank = form.kind === 'load' && value.operands[0] === 0n ? form.space.bank : undefined;
      if (form.kind !== 'load' || bank?.stride !== registerBytes || form.offset % registerBytes !== 0)
        continue;
      const address = bank.bytes.byteOffset + form.offset;
      reads.set(address, { bank, weight: (reads.get(address)?.weight ?? 0) + heat });
    }
  }
  // A register that is read no more often than the region is entered gains nothing.
  const isInLoop = blocks.some(({ block }) => block.isLoopHead);
  const candidates = [...reads].filter(([, { bank }]) => isInLoop && !unfit.has(bank));
  return candidates
    .sort(([, a], [, b]) => b.weight - a.weight)
    .slice(0, maxLocals)
    .map(([address]) => address);
}
