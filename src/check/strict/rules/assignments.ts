// Checks the left of an assignment against its value.
import { sharedBit } from '../../../asl/resolve/ranges.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { type Type, unknownType } from '../types/types.ts';
import { checkCall } from './calls.ts';
import { checkExpression } from './expressions.ts';
import { fixedRanges, type Part, partOf } from './parts.ts';
import { type Scope, type Typed, unknownValue } from './scope.ts';

export function checkAssignment(
  scope: Scope,
  { target, value }: Extract<Ast.Statement, { kind: 'assign' }>,
): void {
  const { type } = checkExpression(scope, value);
  if (target.kind !== 'tuple') {
    scope.requireType(value, type, checkTarget(scope, target).type);
    return;
  }
  checkWrittenOnce(scope, target.items);
  if (type.kind === 'tuple' && type.lineage) scope.wrongType(value, 'a tuple whose type has no name', type);
  const parts: readonly Type[] = type.kind === 'tuple' ? type.items : [];
  for (const [index, item] of target.items.entries())
    scope.requireType(item, parts[index] ?? unknownType, checkTarget(scope, item).type);
}

function checkTarget(scope: Scope, node: Ast.Expression): Typed {
  switch (node.kind) {
    case 'name': {
      const isLocal = scope.local(node.name) !== undefined;
      const variable = scope.forgettingEffects(() => checkExpression(scope, node));
      if (isLocal || scope.program.hasGlobal(node.name))
        scope.effects.push({ kind: 'write', node, action: `assigns to \`${node.name}\``, isLocal });
      return variable;
    }
    case 'call':
      return checkCall(scope, node, { use: 'setter' });
    case 'index':
    case 'slice':
    case 'field':
    case 'fields':
      return checkPartTarget(scope, node);
    default:
      return unknownValue;
  }
}

function checkPartTarget(scope: Scope, node: Part): Typed {
  const base = checkTarget(scope, node.base);
  if (base.type.kind === 'tuple')
    return scope.fault(node, 'not-assignable', 'an item of a tuple cannot be assigned to');
  if (base.type.kind === 'integer')
    return scope.fault(node, 'not-assignable', 'a slice of an integer cannot be assigned to');
  return partOf(scope, node, base, (ranges) => {
    const bit = ranges.length > 1 ? sharedBit(fixedRanges(ranges)) : undefined;
    if (bit !== undefined) scope.fault(node, 'slice-overlap', `these slices overlap at bit ${bit}`);
  });
}

/** `x.(a, a)` names a field twice. Its items, unlike those of `(x.a, x.a)`, share one `x`. */
function checkWrittenOnce(scope: Scope, items: readonly Ast.Expression[]): void {
  const written = new Set<string>();
  for (const item of items) {
    if (item.kind !== 'field') continue;
    const key = `${item.base.start} ${item.name}`;
    if (written.has(key)) scope.fault(item, 'not-assignable', `\`${item.name}\` is assigned to twice`);
    written.add(key);
  }
}
