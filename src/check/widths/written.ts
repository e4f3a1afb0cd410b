// Finds the variables that a statement assigns to.
import type { Target } from '../../asl/resolve/tree.ts';

/** These lead out of the text in hand, or back into it. */
const notParts = new Set(['place', 'type', 'routine', 'global', 'local', 'diagnostic']);
const known = new WeakMap<object, readonly number[]>();

/** The slots of the variables that anything within a piece of resolved tree assigns to. */
export function writtenIn(node: object): readonly number[] {
  let slots = known.get(node);
  if (!slots) {
    const parts = Object.entries(node).filter(([key, part]) => !notParts.has(key) && part instanceof Object);
    slots = isLocalTarget(node)
      ? [node.local.slot]
      : [...new Set(parts.flatMap(([, part]) => writtenIn(part)))];
    known.set(node, slots);
  }
  return slots;
}

function isLocalTarget(node: object): node is Extract<Target, { kind: 'local' }> {
  return 'declares' in node && 'local' in node;
}
