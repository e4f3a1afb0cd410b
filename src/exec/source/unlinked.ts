// What becomes of the names that a snippet uses and does not define.
import { InputError } from '../../asl/diagnostic.ts';
import { namesInBrief, notDefined } from './link/symbols.ts';
import type { Linked, Program } from './link.ts';

/** Puts the item's place before a message. */
export type Locate = (linked: Linked, message: string) => string;

interface Unlinked {
  /** Why each instruction that needs such a name cannot run. */
  readonly obstacles: ReadonlyMap<Linked, string>;
  readonly notes: readonly string[];
}

/**
 * A compiler's file may hold other functions, which call the library and never run. In typed text, and for
 * a local label anywhere, a name that nothing defines is a slip, and is refused at once.
 */
export function findUnlinked({ linked }: Program, isFile: boolean, located: Locate): Unlinked {
  const mayCallLibrary =
    isFile || linked.some(({ item }) => item.kind === 'global' || item.kind === 'origin');
  const names = missingNames(linked);
  const obstacles = new Map<Linked, string>();
  for (const [entry, name] of names) {
    const isLocal = /^(?:\.L|\d)/.test(name) && !entry.isListed;
    const cure = `, and only the snippet's own code can run; for data, ".set ${name}, 0x1000" gives the address`;
    const message = located(entry, notDefined(name) + (isLocal || !mayCallLibrary ? '' : cure));
    if (isLocal || !mayCallLibrary) throw new InputError(message);
    obstacles.set(entry, message);
  }
  const notes = names.size > 0 ? [`named but not defined: ${namesInBrief(names.values())}`] : [];
  return { obstacles, notes };
}

function missingNames(linked: readonly Linked[]): Map<Linked, string> {
  const names = new Map<Linked, string>();
  let last: Linked | undefined;
  for (const entry of linked) {
    if (entry.code !== undefined) last = entry;
    if (entry.missing !== undefined) names.set(entry, entry.missing);
    if (entry.item.kind === 'relocation' && last) names.set(last, entry.item.name);
  }
  return names;
}
