// Tests of a value that has a name already: against a pattern, and against the widths and constraints of a type.
import type { Expression, Pattern, Type } from '../../../resolve/tree.ts';
import type { BinaryOperator } from '../../../syntax/ast.ts';
import { vectorOf } from '../values/vector-conversions.ts';
import { expressionOf } from './expressions.ts';
import { applied, operandOf } from './operators.ts';
import type { Writer } from './writer.ts';

export function matchOf(writer: Writer, value: string, pattern: Pattern): string {
  // The resolver has seen to it that the value is of the pattern's kind.
  const compared = (operator: BinaryOperator, node: Expression) =>
    applied(writer, operator, { text: value, kind: node.type.kind }, operandOf(writer, node));
  switch (pattern.kind) {
    case 'any':
      return 'true';
    case 'equal':
      return compared('==', pattern.value);
    case 'mask': {
      const constant = (bits: bigint) => writer.constant(vectorOf(pattern.width, bits));
      return writer.apply(
        'equalVectors',
        writer.apply('and', value, constant(pattern.mask)),
        constant(pattern.value),
      );
    }
    case 'range': {
      const { low, high } = pattern;
      return `(${low ? compared('>=', low) : 'true'} && ${high ? compared('<=', high) : 'true'})`;
    }
    case 'set':
      return `(${pattern.patterns.map((item) => matchOf(writer, value, item)).join(' || ') || 'false'})`;
    case 'tuple':
      return `(${pattern.patterns.map((item, at) => matchOf(writer, `${value}[${at}]`, item)).join(' && ') || 'true'})`;
    case 'not':
      return `(!${matchOf(writer, value, pattern.pattern)})`;
  }
}

/** An expression that bails out unless `condition` holds. */
export function required(writer: Writer, condition: string): string {
  return `(${condition} || ${writer.bailOut()})`;
}

export function widthChecks(writer: Writer, value: string, type: Type): string[] {
  switch (type.kind) {
    case 'bits':
      return type.width ? [required(writer, `${value}.width === ${expressionOf(writer, type.width)}`)] : [];
    case 'tuple':
      return type.items.flatMap((item, at) => widthChecks(writer, `${value}[${at}]`, item));
    case 'array':
      return [
        required(writer, `${value}.length === ${expressionOf(writer, type.length)}`),
        ...widthChecks(writer, `${value}[0]`, type.element).map((check) => `(${value}.length && ${check})`),
      ];
    default:
      return [];
  }
}

export function constraintChecks(writer: Writer, value: string, type: Type): string[] {
  if (type.kind === 'tuple')
    return type.items.flatMap((item, at) => constraintChecks(writer, `${value}[${at}]`, item));
  const constraint = type.kind === 'integer' ? type.constraint : undefined;
  return constraint ? [required(writer, matchOf(writer, value, constraint))] : [];
}
