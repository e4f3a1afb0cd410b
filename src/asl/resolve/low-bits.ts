// A host's storage `_Z` may come with an accessor `_Z_Low{N}` for its lowest N bits. A slice from bit 0 then
// becomes a call of that, so that neither engine handles the part of a long register that is not in use.
import type { Scope } from './scope.ts';
import type { BitRange, Call, Expression } from './tree.ts';
import { constantInteger } from './types.ts';

/** The expression, or the call that does the same if it is such a slice. */
export function withLowBits(scope: Scope, part: Expression): Expression {
  const call = part.kind === 'slice' && lowBitsCall(scope, part.base, part.ranges, 'getter');
  return call ? { kind: 'call', call, type: part.type, place: part.place } : part;
}

/** The call that reads or writes these `ranges` of `base`, if the host has one. */
export function lowBitsCall(
  scope: Scope,
  base: Expression,
  ranges: readonly BitRange[],
  role: 'getter' | 'setter',
): Call | undefined {
  const [range, another] = ranges;
  if (base.kind !== 'call' || !range || another || constantInteger(range.low) !== 0n) return undefined;
  const { routine: whole, args } = base.call;
  if (!whole.name.startsWith('_')) return undefined;
  const { environment } = scope;
  // A user's own `_Z` is other storage.
  if (!environment.definitionsOf(whole.name)[0]?.layer.native) return undefined;
  const accessor = environment.search(`${whole.name}_Low`, (entities) =>
    entities.find((entity) => entity.kind === 'routine' && entity.declaration.role === role),
  );
  const routine = accessor?.kind === 'routine' ? accessor.signature()?.routine : undefined;
  return routine && { routine, widths: [range.width], args, references: [] };
}
