import { readBytes } from '../../../bytes.ts';
import type { Bank } from '../../../host.ts';
import { Builder, bailOutOf } from '../builder.ts';
import { equal } from '../simplify/logic.ts';
import type { Procedure, Subroutine } from '../statements.ts';
import { Copier } from './copy.ts';
import { prune } from './prune.ts';

const otherMode = bailOutOf('a control register has changed');

/** The subroutine with all that it calls inlined, for the present values of the banks `fixed` and for some arguments. */
export function flattened(
  subroutine: Subroutine,
  fixed: readonly Bank[],
  args: readonly (bigint | undefined)[],
): Procedure {
  const builder = new Builder(subroutine.graph.maxRangeBits);
  const parameters = subroutine.parameters.map(({ range }) => builder.graph.variable({ range }));
  const cells = new Map(fixed.map((bank) => [bank, readBytes(bank.bytes, 0, bank.bytes.length)]));
  builder.survives(() => {
    for (const [bank, value] of cells)
      builder.guard(equal(builder.load(builder.spaceOf(bank), 0n, bank.bytes.length), value), otherMode);
    const copier = new Copier(builder, cells, { inlines: () => true });
    const given = parameters.map((parameter, at) => args[at] ?? parameter);
    for (const [at, parameter] of parameters.entries())
      builder.guard(equal(parameter, given[at] ?? parameter), otherMode);
    copier.procedure(subroutine, given);
    builder.push({ kind: 'return', values: copier.results, types: subroutine.results });
  });
  return { graph: builder.graph, parameters, body: prune(builder.statements) };
}
