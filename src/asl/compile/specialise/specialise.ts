// From a resolved script to the IR.

import type { Bank } from '../../host.ts';
import type { Script } from '../../resolve/tree.ts';
import { type Builder, Declined } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { ones } from '../ir/numbers.ts';
import { prune } from '../ir/passes/prune.ts';
import { equal } from '../ir/simplify/logic.ts';
import { joined, masked, moved } from '../ir/simplify/pieces.ts';
import type { Procedure } from '../ir/statements.ts';
import { bitsOf, type Symbolic } from '../represent/symbolic.ts';
import { executeBody } from './bodies.ts';
import type { Context } from './context.ts';
import { NeedsBits, Specialiser } from './specialiser.ts';

/** Where each of a script's inputs lies in the 32-bit word: its runs of bits, the highest first. */
export type Layout = readonly (readonly { readonly low: number; readonly width: number }[])[];

/** It holds for every word that has the same `fixed` bits, for as long as the host's configuration stays. */
export type Specialisation = Readonly<
  | {
      kind: 'specialised';
      fixed: number;
      /** Its one parameter is the word. */
      procedure: Procedure;
      /** Whether some width depends on bits that are not fixed. */
      hasVaryingWidths: boolean;
      /** Whether some loop stayed a loop only because it was too large to unroll. */
      hasLongLoops: boolean;
    }
  | { kind: 'declined'; fixed: number; reason: string }
>;

/** What a register holds when the script starts. */
export interface KnownBytes {
  readonly bank: Bank;
  readonly address: bigint;
  readonly length: number;
  readonly value: bigint;
}

export function testFor(builder: Builder, { bank, address, length, value }: KnownBytes): Term {
  return equal(builder.load(builder.spaceOf(bank), address, length), value);
}

/**
 * Specialises on the bits `fixed` of `word`, and on any others that decide a width or a loop. The result holds only
 * where the registers are as `known` says, which it does not test.
 */
export function specialise(
  context: Context,
  script: Script,
  layout: Layout,
  word: number,
  fixed: number,
  known: readonly KnownBytes[] = [],
): Specialisation {
  const specialiser = new Specialiser(context);
  const { builder } = specialiser;
  const { graph } = builder;
  const input = joined(masked(graph.input, BigInt(~fixed >>> 0)), BigInt((word & fixed) >>> 0));
  specialiser.frame.values = layout.map((runs) => inputOf(input, runs));
  for (const bytes of known) builder.facts.learn(testFor(builder, bytes));
  try {
    builder.survives(() => executeBody(specialiser, script.blocks));
  } catch (thrown) {
    if (thrown instanceof NeedsBits)
      return specialise(context, script, layout, word, fixed | thrown.bits, known);
    return { kind: 'declined', fixed, reason: reasonToDecline(thrown) };
  }
  return {
    kind: 'specialised',
    fixed,
    procedure: { graph, parameters: [graph.input], body: prune(builder.statements) },
    hasVaryingWidths: specialiser.hasVaryingWidths,
    hasLongLoops: specialiser.tooLargeToUnroll.size > 0,
  };
}

/** Why a pass gave up. Anything that is not listed here is a bug in the compiler, and is thrown on. */
export function reasonToDecline(thrown: unknown): string {
  if (thrown instanceof Declined) return thrown.message;
  if (thrown instanceof RangeError && /call stack/.test(thrown.message))
    return 'the code is nested too deeply';
  throw thrown;
}

function inputOf(input: Term, runs: Layout[number]): Symbolic {
  const parts: Term[] = [];
  let total = 0;
  for (const { low, width } of runs.toReversed()) {
    parts.push(moved(input, low, ones(width), total));
    total += width;
  }
  return bitsOf(BigInt(total), joined(...parts));
}
