import type { ControlBanks } from '../../asl/compile/regions/instances.ts';
import type { Machine } from '../../runtime/machine.ts';

/** What the compiler of regions must know of the machine. */
export function controlBanksOf(machine: Machine): ControlBanks {
  const { pc, branchTaken, branchTarget, nzcv } = machine.banks;
  return { pc, branchTaken, branchTarget, flags: nzcv, flagCount: machine.registerWidth('nzcv') };
}
