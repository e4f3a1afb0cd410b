// Resolves the patterns of `IN` and `when`.
import type { Span } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { resolveExpression, resolveTyped } from './expressions.ts';
import { firstInvalid, wrongType } from './faults.ts';
import type { Scope } from './scope.ts';
import type { Expression, Pattern, Type } from './tree.ts';
import { booleanType, invalidType } from './types.ts';

export function resolveMatch(
  scope: Scope,
  node: Span,
  subject: Ast.Expression,
  syntax: Ast.Pattern,
): Expression {
  const value = resolveExpression(scope, subject);
  const pattern = resolvePattern(scope, syntax, value.type);
  return (
    firstInvalid(value) ?? { kind: 'matches', value, pattern, type: booleanType, place: scope.place(node) }
  );
}

/** A pattern for values of `type`. A faulty one compares with an `invalid` node, so it fails when tried. */
export function resolvePattern(scope: Scope, node: Ast.Pattern, type: Type): Pattern {
  const unsuitable = (wanted: string): Pattern =>
    type.kind === 'invalid'
      ? { kind: 'any' }
      : { kind: 'equal', value: wrongType(scope, node, wanted, type) };
  switch (node.kind) {
    case 'any':
      return { kind: 'any' };
    case 'equal':
      if (node.value.kind === 'bits' && node.value.digits.includes('x')) {
        return type.kind === 'bits' ? maskOf(node.value.digits) : unsuitable('bits to match a mask');
      }
      return { kind: 'equal', value: resolveTyped(scope, node.value, type) };
    case 'range': {
      if (type.kind !== 'integer' && type.kind !== 'real') return unsuitable('a number to match a range');
      const low = node.low && resolveTyped(scope, node.low, type);
      const high = node.high && resolveTyped(scope, node.high, type);
      return { kind: 'range', low, high };
    }
    case 'set':
      return { kind: 'set', patterns: node.patterns.map((pattern) => resolvePattern(scope, pattern, type)) };
    case 'not':
      return { kind: 'not', pattern: resolvePattern(scope, node.pattern, type) };
    case 'tuple': {
      const count = node.patterns.length;
      if (type.kind !== 'tuple' || type.items.length !== count) return unsuitable(`a tuple of ${count}`);
      const patterns = node.patterns.map((item, index) =>
        resolvePattern(scope, item, type.items[index] ?? invalidType),
      );
      return { kind: 'tuple', patterns };
    }
  }
}

function maskOf(digits: string): Pattern {
  const mask = BigInt(`0b${digits.replaceAll('0', '1').replaceAll('x', '0')}`);
  return { kind: 'mask', width: digits.length, mask, value: BigInt(`0b${digits.replaceAll('x', '0')}`) };
}
