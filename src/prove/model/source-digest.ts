// Tells whether routines of two releases have the same text, along with all that they call.
import { createHash } from 'node:crypto';
import type { Routine } from '../../asl/resolve/tree.ts';

interface OwnText {
  readonly digest: string;
  readonly callees: readonly Routine[];
}

const ownTexts = new WeakMap<Routine, OwnText>();

const digestOf = (text: string) => createHash('sha256').update(text).digest('base64');

/** The resolved tree, so layout, comments and file names do not count. */
function ownTextOf(routine: Routine): OwnText {
  const known = ownTexts.get(routine);
  if (known) return known;
  const callees: Routine[] = [];
  const { name, widths, parameters, result, native } = routine;
  const { statements, recursionLimit } = native
    ? { statements: [], recursionLimit: undefined }
    : routine.body();
  // The parts of the tree are shared a great deal, so each is written once and then named by its number.
  const numbers = new Map<object, number>();
  const text = JSON.stringify(
    [name, widths, parameters, result, statements, recursionLimit],
    (key, value) => {
      if (key === 'place' || key === 'diagnostic') return undefined;
      if (key === 'routine') return callees.push(value);
      if (typeof value === 'bigint') return `${value}n`;
      if (typeof value !== 'object' || value === null) return value;
      if (key === 'local' || key === 'global' || key === 'fields') {
        if (numbers.has(value)) return numbers.get(value);
        numbers.set(value, numbers.size);
      }
      return value instanceof Map ? [...value] : value;
    },
  );
  const own = { digest: digestOf(text), callees };
  ownTexts.set(routine, own);
  return own;
}

export function sourceDigest(root: Routine): string {
  const numbers = new Map([[root, 0]]);
  const lines: string[] = [];
  for (const routine of numbers.keys()) {
    const { digest, callees } = ownTextOf(routine);
    for (const callee of callees) if (!numbers.has(callee)) numbers.set(callee, numbers.size);
    lines.push(`${digest} ${callees.map((callee) => numbers.get(callee))}`);
  }
  return digestOf(lines.join('\n'));
}
