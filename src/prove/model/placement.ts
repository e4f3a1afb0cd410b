// Reads the snippets of a proof, and says where they may lie.
import type { Formula, Pool } from '../../asl/compile/smt/formula.ts';
import { InputError } from '../../asl/diagnostic.ts';
import { pageSize } from '../../asl/host.ts';
import { readSnippet, type Snippet } from '../../exec/snippet.ts';
import type { Assembler } from '../../instructions/assembly/assembler.ts';
import { anyPc, pcMask } from './state.ts';

/** `name` says which side it is, in an error. */
export function readSide(
  assembler: Assembler,
  text: string,
  entry: string | undefined,
  name?: string,
): Snippet {
  try {
    return readSnippet(assembler, [text], { entry });
  } catch (error) {
    throw error instanceof InputError && name ? new InputError(`${name}: ${error.message}`) : error;
  }
}

export function assemblyOf(assembler: Assembler, { instructions }: Snippet): string {
  return instructions.map(({ code, address }) => assembler.disassemble(code, { address })).join('; ');
}

/** The address of what follows the snippet. */
export function endOf({ instructions }: Snippet): bigint {
  return (instructions.at(-1)?.address ?? 0n) + 4n;
}

interface Placement {
  /** How far the snippets lie from the addresses that they were linked for. */
  readonly displacement: Formula;
  /** The bits that it can have. */
  readonly mask: bigint;
  readonly notes: readonly string[];
}

/** Code may lie anywhere, so that `adr x0, .` is no constant. */
export function placementOf(pool: Pool, snippets: readonly Snippet[]): Placement {
  const anywhereIn = (mask: bigint, ...notes: string[]) => ({
    displacement: anyPc(pool, mask),
    mask,
    notes,
  });
  if (snippets.every(({ memory }) => memory.length === 0)) return anywhereIn(pcMask);
  const note =
    "the code is taken to start a page, and no register or memory at the start to point into the snippet's own data";
  return anywhereIn(pcMask & -BigInt(pageSize), note);
}
