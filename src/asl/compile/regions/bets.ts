// Some instructions work out their lanes' predicate in a loop, from a count that a register holds. That register
// mostly keeps its value, and for one value the loop can be unrolled and folded away.
import { readBytes } from '../../bytes.ts';
import type { Bank } from '../../host.ts';
import { Builder } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { Copier } from '../ir/passes/copy.ts';
import { prune } from '../ir/passes/prune.ts';
import { and } from '../ir/simplify/logic.ts';
import { allNodes, allStatements, type Procedure } from '../ir/statements.ts';
import { type KnownBytes, reasonToDecline, type Specialisation, testFor } from '../specialise/specialise.ts';

function hasLoop({ body }: Procedure): boolean {
  return allStatements(body).some(({ kind }) => kind === 'loop');
}

/** Builds with `build`, and gives the result as a procedure that ignores its word. */
function procedureFrom({ graph }: Procedure, build: (builder: Builder) => void): Procedure {
  const builder = new Builder(graph.maxRangeBits);
  builder.survives(() => build(builder));
  return { graph: builder.graph, parameters: [builder.graph.input], body: prune(builder.statements) };
}

/** What the procedure reads from `bank`, with the values that are there now. */
function presentValues({ body }: Procedure, bank: Bank): KnownBytes[] {
  return allNodes(body).flatMap(({ form, operands: [address] }) => {
    if (form.kind !== 'load' || form.space.bank !== bank || form.version !== 0 || typeof address !== 'bigint')
      return [];
    return { bank, address, length: form.length, value: readBytes(bank.bytes, Number(address), form.length) };
  });
}

/** `general`, with a version for the present values in `bank` if it has a loop and that version has none. */
export function withBetOn(
  bank: Bank,
  general: Procedure,
  word: number,
  specialise: (known: readonly KnownBytes[]) => Specialisation,
): Procedure {
  if (!hasLoop(general)) return general;
  try {
    const args = [BigInt(word >>> 0)];
    const known = presentValues(
      procedureFrom(general, (builder) => new Copier(builder).procedure(general, args)),
      bank,
    );
    const special = known.length > 0 ? specialise(known) : undefined;
    if (special?.kind !== 'specialised' || hasLoop(special.procedure)) return general;
    return procedureFrom(general, (builder) =>
      new Copier(builder).branch(
        known.reduce((all: Term, bytes) => and(all, testFor(builder, bytes)), 1n),
        () => new Copier(builder).procedure(special.procedure, args),
        () => new Copier(builder).procedure(general, args),
      ),
    );
  } catch (thrown) {
    reasonToDecline(thrown);
    return general;
  }
}
