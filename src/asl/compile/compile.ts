// From a resolved script, through the IR, to one JavaScript function. docs/compiler.md follows the way.
import { type Host, Stop } from '../host.ts';
import type { Script } from '../resolve/tree.ts';
import { allNodes, Exit } from './ir/statements.ts';
import { type Code, JavaScriptLinker } from './js/link.ts';
import { Context, type SpecialiserOptions } from './specialise/context.ts';
import {
  type KnownBytes,
  type Layout,
  reasonToDecline,
  type Specialisation,
  specialise,
} from './specialise/specialise.ts';

export type { Code, Layout };

export type Compilation =
  | (Omit<Extract<Specialisation, { kind: 'specialised' }>, 'kind' | 'procedure'> &
      Readonly<{ kind: 'compiled'; code: Code; sources: ReadonlySet<string> }>)
  | Extract<Specialisation, { kind: 'declined' }>;

/** JavaScript engines do not optimise very large functions, and a bigint beats a long row of limbs. */
export const quickOptions: SpecialiserOptions = { maxUnrolledSize: 1500, maxRangeBits: 384 };

/** WebAssembly needs the lanes of a vector side by side, to make vector instructions of them. */
const regionOptions: SpecialiserOptions = { ...quickOptions, maxUnrolledSize: 12_000 };

/** Whether specialising again for regions would give much the same. Exact arithmetic is better left in a subroutine. */
export function isGoodForRegions(specialisation: Specialisation): boolean {
  if (specialisation.kind === 'declined') return true;
  return !specialisation.hasLongLoops && !hasUnboundedNodes(specialisation);
}

function hasUnboundedNodes(specialisation: Specialisation): boolean {
  return (
    specialisation.kind === 'specialised' &&
    allNodes(specialisation.procedure.body).some(({ range }) => !range)
  );
}

export class Compiler {
  private readonly context: Context;
  private readonly regionContext: Context;
  private readonly linker: JavaScriptLinker;

  /** An eager compiler makes each version of a subroutine as soon as it is called. */
  constructor(host: Host, isEager = false) {
    this.context = new Context(host, quickOptions);
    this.regionContext = new Context(host, regionOptions, this.context.large);
    this.linker = new JavaScriptLinker(host, isEager ? 1 : undefined);
  }

  /** The IR for the bits `fixed` of `word`, and for any others that decide a width or a loop. */
  specialise(script: Script, layout: Layout, word: number, fixed: number): Specialisation {
    const { context } = this;
    const knownLarge = context.large.size;
    const first = specialise(context, script, layout, word, fixed);
    // A routine is inlined once before it is known to be large, and only a subroutine can do without bigints.
    const isInlinedTooSoon = context.large.size > knownLarge && hasUnboundedNodes(first);
    return isInlinedTooSoon ? specialise(context, script, layout, word, first.fixed) : first;
  }

  specialiseForRegions(
    script: Script,
    layout: Layout,
    word: number,
    fixed: number,
    known?: readonly KnownBytes[],
  ): Specialisation {
    const { regionContext } = this;
    const knownLarge = regionContext.large.size;
    const first = specialise(regionContext, script, layout, word, fixed, known);
    // A routine is inlined once before it is known to be large.
    return regionContext.large.size > knownLarge
      ? specialise(regionContext, script, layout, word, fixed, known)
      : first;
  }

  compile(specialisation: Specialisation): Compilation {
    if (specialisation.kind === 'declined') return specialisation;
    const { procedure, ...rest } = specialisation;
    try {
      const { run, sources } = this.linker.link(procedure);
      return { ...rest, kind: 'compiled', code: run, sources };
    } catch (thrown) {
      return { kind: 'declined', fixed: rest.fixed, reason: reasonToDecline(thrown) };
    }
  }
}

const failedAccess = new Exit('bail-out', 'an access faults');

/** The exit for what compiled code has thrown. Anything but an exit or a fault is a bug, and is thrown on. */
export function exitForThrown(thrown: unknown): Exit {
  if (thrown instanceof Stop) return failedAccess;
  if (!(thrown instanceof Exit)) throw thrown;
  // A subroutine serves many pages, so its stop does not name the page's own line.
  return thrown.stop ? new Exit('bail-out', 'a subroutine stops', thrown.place) : thrown;
}
