// Resolves the left of an assignment.
import { diagnosticAt } from '../diagnostic.ts';
import type * as Ast from '../syntax/ast.ts';
import { arithmetic, integerConstant } from './build.ts';
import { type CallSyntax, resolveCall } from './calls.ts';
import { resolveExpression } from './expressions.ts';
import { unknownWidth } from './faults.ts';
import { lowBitsCall } from './low-bits.ts';
import { findValue, globalName } from './names.ts';
import { accessorCall, resolvePart, separateFields } from './parts.ts';
import { simplify } from './polynomial.ts';
import { guardedAgainstOverlap, reportOverlap } from './ranges.ts';
import type { Scope } from './scope.ts';
import type { Expression, Target } from './tree.ts';
import { bitsType, invalidType } from './types.ts';

export function resolveTarget(scope: Scope, node: Ast.Expression): Target {
  const place = scope.place(node);
  switch (node.kind) {
    case 'discard':
      return { kind: 'discard', type: invalidType, place };
    case 'name':
      return resolveNamed(scope, node, node.name);
    case 'call':
      return resolveSetter(scope, node, { ...node, form: 'call' });
    case 'index': {
      const accessor = accessorCall(scope, node);
      return accessor ? resolveSetter(scope, node, accessor) : resolvePartOf(scope, node, node.base);
    }
    case 'field': {
      const name = globalName(scope, node);
      return name ? resolveNamed(scope, node, name) : resolvePartOf(scope, node, node.base);
    }
    case 'slice':
      return resolvePartOf(scope, node, node.base);
    case 'fields':
      return resolveJoined(scope, node, separateFields(node));
    case 'joined':
      return resolveJoined(scope, node, node.items);
    case 'tuple':
      return tupleTarget(
        node.items.map((item) => resolveTarget(scope, item)),
        place,
      );
    default:
      return scope.fault(node, 'not-assignable', 'this cannot be assigned to');
  }
}

export function tupleTarget(items: readonly Target[], place: Target['place']): Target {
  return { kind: 'tuple', items, type: { kind: 'tuple', items: items.map(({ type }) => type) }, place };
}

function resolveNamed(scope: Scope, node: Ast.Expression, name: string): Target {
  if (!scope.local(name) && findValue(scope, name)?.kind === 'routine') {
    return resolveSetter(scope, node, { name, form: 'bare', widths: [], args: [] });
  }
  const value = resolveExpression(scope, node);
  const { type, place } = value;
  if (value.kind === 'invalid') return value;
  if (value.kind === 'local' && !value.local.constant) {
    return { kind: 'local', local: value.local, declares: false, type, place };
  }
  if (value.kind === 'global' && !value.global.constant)
    return { kind: 'global', global: value.global, type, place };
  return scope.fault(node, 'constant-assigned', `\`${name}\` is a constant, and cannot be assigned to`);
}

function resolveSetter(scope: Scope, node: Ast.Expression, syntax: CallSyntax): Target {
  const setter = resolveCall(scope, node, { ...syntax, writes: true });
  if (setter.kind !== 'call') return spoiledBy(setter);
  return { kind: 'setter', call: setter.call, type: setter.type, place: setter.place };
}

function resolvePartOf(scope: Scope, node: Ast.Expression, whole: Ast.Expression): Target {
  const part = node.kind === 'slice' ? resolvePart(scope, node, undefined) : resolveExpression(scope, node);
  if (part.type.kind === 'invalid') return spoiledBy(part);
  const call = part.kind === 'slice' && lowBitsCall(scope, part.base, part.ranges, 'setter');
  if (call) return { kind: 'setter', call, type: part.type, place: part.place };
  const common = { base: resolveTarget(scope, whole), type: part.type, place: part.place };
  switch (part.kind) {
    case 'slice': {
      const ranges = guardedAgainstOverlap(scope, node, part.ranges);
      return (
        reportOverlap(scope, node, part.ranges) ?? { ...common, kind: 'slice', current: part.base, ranges }
      );
    }
    case 'member':
      return { ...common, kind: 'member', current: part.base, index: part.index };
    case 'element':
      return { ...common, kind: 'element', current: part.base, index: part.index };
    default:
      return spoiledBy(part);
  }
}

function resolveJoined(scope: Scope, node: Ast.Expression, items: readonly Ast.Expression[]): Target {
  const place = scope.place(node);
  const parts: { target: Target; width: Expression }[] = [];
  for (const item of items) {
    const target = resolveTarget(scope, item);
    if (target.kind === 'invalid') return target;
    const width = target.type.kind === 'bits' ? target.type.width : undefined;
    if (!width) return unknownWidth(scope, item, scope.source.text.slice(item.start, item.end));
    parts.push({ target, width });
  }
  const ranges = parts.flatMap(({ target }) => (target.kind === 'slice' ? target.ranges : []));
  // Only the fields of `x.<A, B>` are sure to be parts of one value.
  const overlap = node.kind === 'fields' && reportOverlap(scope, node, ranges);
  if (overlap) return overlap;
  const total = parts.reduce((sum, { width }) => arithmetic(sum, '+', width), integerConstant(0, place));
  return { kind: 'joined', parts, type: bitsType(simplify(total)), place };
}

/** A target that depends on an expression whose fault has been reported. */
function spoiledBy(expression: Expression): Target {
  if (expression.kind === 'invalid') return expression;
  const diagnostic = diagnosticAt(expression.place, 'type', 'this depends on a faulty declaration');
  return { kind: 'invalid', diagnostic, type: invalidType, place: expression.place };
}
