// The faults that several parts of the resolver report.

import type { Span } from '../source.ts';
import { didYouMean } from '../spelling.ts';
import type { Invalid, Scope } from './scope.ts';
import type { Expression, Type } from './tree.ts';
import { constantInteger, describeType, fits } from './types.ts';

const howToSupply =
  'write it in an .asl file and add that with --spec, or add a release that has shared pseudocode with --spec';

export function undefinedName(scope: Scope, node: Span, name: string, { routine = false } = {}): Invalid {
  const locals = routine ? [] : scope.visibleLocals().keys();
  const globals = name.length > 3 ? scope.environment.layers.map((layer) => layer.names()) : [];
  const hints = [didYouMean(name, locals, ...globals), (routine || /^[A-Z]\w{3}/.test(name)) && howToSupply];
  const hint = hints.filter(Boolean).join(' If not, ');
  return scope.fault(node, 'undefined-name', `\`${name}\` is not defined`, hint || undefined);
}

export function missingBody(scope: Scope, node: Span, name: string): Invalid {
  const hint = 'write its body in an .asl file and add that with --spec';
  return scope.fault(node, 'missing-body', `\`${name}\` is declared, but has no body`, hint);
}

export function circular(scope: Scope, node: Span, name: string): Invalid {
  return scope.fault(
    node,
    'circular',
    `the definition of \`${name}\` depends on itself, or on too long a chain`,
  );
}

export function unknownField(
  scope: Scope,
  node: Span,
  type: Type,
  name: string,
  known: Iterable<string>,
): Invalid {
  const message = `${describeType(type)} has no field \`${name}\``;
  return scope.fault(node, 'unknown-field', message, didYouMean(name, known));
}

export function wrongType(scope: Scope, node: Span, wanted: string, found: Type): Invalid {
  return scope.fault(node, 'type', `expected ${wanted}, but this is ${describeType(found)}`);
}

/** `value` if it has the type that is wanted, or else the fault. */
export function requireType(scope: Scope, node: Span, value: Expression, wanted: Type): Expression {
  if (!fits(value.type, wanted)) return wrongType(scope, node, describeType(wanted), value.type);
  // Running cannot tell a longer array from a record's subtype, which may have more fields.
  const lengthOf = (type: Type) => (type.kind === 'array' ? constantInteger(type.length) : undefined);
  const length = lengthOf(wanted);
  const found = lengthOf(value.type);
  if (length === undefined || found === undefined || length === found) return value;
  return scope.fault(node, 'width', `expected ${length} elements, but this has ${found}`);
}

export function unknownWidth(scope: Scope, node: Span, name: string): Invalid {
  const message = `nothing here tells the width of \`${name}\``;
  return scope.fault(
    node,
    'width-unknown',
    message,
    'give the width, or assign the result to a declared variable',
  );
}

/** Whether resolving again with an expected type might succeed. */
export function needsContext(expression: Expression): boolean {
  return expression.kind === 'invalid' && expression.diagnostic.code === 'width-unknown';
}

/** The operand that spoils an operation on all of them. It has been reported already. */
export function firstInvalid(...operands: readonly (Expression | undefined)[]): Expression | undefined {
  const invalid = operands.filter((operand) => operand?.type.kind === 'invalid');
  return invalid.find((operand) => operand && !needsContext(operand)) ?? invalid[0];
}
