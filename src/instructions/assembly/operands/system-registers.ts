// Arm describes system registers apart from the instructions. These are the ones that programs use at EL0.
import { writeBits } from '../bits.ts';
import { type Described, fieldClause } from './facts.ts';
import { nameReading, type Reading } from './operand.ts';

/** op1, CRn, CRm and op2; op0 is 3 for all. */
const registers = {
  midr_el1: [0, 0, 0, 0],
  mpidr_el1: [0, 0, 0, 5],
  ctr_el0: [3, 0, 0, 1],
  dczid_el0: [3, 0, 0, 7],
  rndr: [3, 2, 4, 0],
  rndrrs: [3, 2, 4, 1],
  gcspr_el0: [3, 2, 5, 1],
  nzcv: [3, 4, 2, 0],
  daif: [3, 4, 2, 1],
  svcr: [3, 4, 2, 2],
  dit: [3, 4, 2, 5],
  ssbs: [3, 4, 2, 6],
  tco: [3, 4, 2, 7],
  fpcr: [3, 4, 4, 0],
  fpsr: [3, 4, 4, 1],
  fpmr: [3, 4, 4, 2],
  tpidr_el0: [3, 13, 0, 2],
  tpidrro_el0: [3, 13, 0, 3],
  tpidr2_el0: [3, 13, 0, 5],
  cntfrq_el0: [3, 14, 0, 0],
  cntpct_el0: [3, 14, 0, 1],
  cntvct_el0: [3, 14, 0, 2],
} as const;

export const systemRegisterNames: readonly string[] = Object.keys(registers);

export function systemRegisters(symbol: Described): Reading[] | undefined {
  const bits = fieldClause(symbol)?.bits;
  if (bits?.length !== 15) return undefined;
  return Object.entries(registers).flatMap(([name, [op1, crn, crm, op2]]) => {
    const when = writeBits(bits, (1 << 14) | (op1 << 11) | (crn << 7) | (crm << 3) | op2);
    return when ? nameReading(when, name) : [];
  });
}
