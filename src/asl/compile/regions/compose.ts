// The IR of a basic block: its instructions one after another, so that each sees the values that the others made.
import { Builder } from '../ir/builder.ts';
import { Copier } from '../ir/passes/copy.ts';
import { prune } from '../ir/passes/prune.ts';
import type { Procedure } from '../ir/statements.ts';
import { areFlagsLiveAfter, type Block } from './control-flow.ts';
import type { DeferredFlags } from './deferred-flags.ts';
import { type ControlBanks, type Instance, instructionBytes, loadFlags } from './instances.ts';

/** Every path through it ends in a jump or an exit. */
export function composeBlock(block: Block, banks: ControlBanks, deferred: DeferredFlags): Procedure {
  const { instances } = block;
  const last = instances.at(-1) as Instance;
  const builder = new Builder(last.effects.graph.maxRangeBits);
  const lastWriter = instances.findLast(({ writesFlags }) => writesFlags);
  let flags = loadFlags(builder, banks);
  builder.survives(() => {
    for (const [number, instance] of instances.entries()) {
      const firstId = builder.graph.newId();
      builder.push({ kind: 'commit', instruction: number });
      const copier = new Copier(builder, new Map([[banks.flags, flags]]), { mergesAccesses: true });
      copier.procedure(instance.effects, []);
      flags = copier.cells.get(banks.flags) ?? flags;
      if (instance === lastWriter && areFlagsLiveAfter(block)) deferred.storeNow(builder, flags);
      else if (instance.writesFlags) deferred.storeLater(builder, flags, firstId);
      copier.statements(instance.branching);
    }
    builder.push({ kind: 'jump', target: BigInt.asUintN(64, last.address + instructionBytes) });
  });
  return { graph: builder.graph, parameters: [], body: prune(builder.statements) };
}
