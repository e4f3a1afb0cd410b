// What local and global declarations of variables have in common.
import type { Span } from '../../../asl/source.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { isEmpty } from '../types/constraints.ts';
import { freeValue } from '../types/free-values.ts';
import { fixedValueOf } from '../types/samples.ts';
import { anonymous, describeType, type Type, unknownType } from '../types/types.ts';
import { checkCall } from './calls.ts';
import { breach } from './effects.ts';
import { checkExpression } from './expressions.ts';
import { type Scope, type Typed, typed, unknownValue, type Variable } from './scope.ts';
import { checkType } from './type-expressions.ts';

type Declaration = Span & Readonly<{ constant: boolean; type?: Ast.Type; value?: Ast.Expression }>;

export function freeVariable(name: string, type: Type, isMutable: boolean): Variable {
  return { ...typed(type, () => freeValue(name, type)), isMutable };
}

/** An immutable variable whose value is symbolically evaluable stands for that value in types. */
export function checkVariable(scope: Scope, node: Declaration, name: string): Variable {
  if (!node.value) {
    const type = node.type ? checkType(scope, node.type) : unknownType;
    const lack = whyNoBaseValue(type);
    if (lack) scope.fault(node, 'base-value', `\`${name}\` needs a value, since ${lack}`);
    return freeVariable(name, type, true);
  }
  const { value: written } = node;
  const { result: value, effects } = scope.watching(() => checkInitialiser(scope, written, node.type));
  const type = node.type
    ? withInheritedConstraints(scope, node.type, value.type)
    : inferred(scope, written, value.type);
  if (node.type) scope.requireType(written, value.type, type);
  if (holdsCollection(value.type)) scope.fault(written, 'type', 'a collection cannot be copied');
  if (!node.constant || breach(effects, 'symbolically evaluable'))
    return freeVariable(name, type, !node.constant);
  return { ...typed(type, value.samples), isMutable: false };
}

function checkInitialiser(scope: Scope, node: Ast.Expression, declared: Ast.Type | undefined): Typed {
  if (node.kind !== 'call' || node.widths[0] !== null || !declared) return checkExpression(scope, node);
  if (declared.kind !== 'bits') {
    const message = `\`${node.name}{}\` can take its parameter only from a type that is written as \`bits(…)\``;
    return scope.fault(node, 'parameters', message);
  }
  const width = scope.forgettingEffects(() => checkExpression(scope, declared.width));
  return checkCall(scope, node, {
    use: 'value',
    elided: width.type.kind === 'integer' ? width : unknownValue,
  });
}

/** `integer{}` takes the constraint of the value. */
function withInheritedConstraints(scope: Scope, node: Ast.Type, actual: Type): Type {
  if (node.kind === 'tuple') {
    const parts = actual.kind === 'tuple' ? actual.items : [];
    return {
      kind: 'tuple',
      items: node.items.map((item, index) =>
        withInheritedConstraints(scope, item, parts[index] ?? unknownType),
      ),
    };
  }
  if (node.kind !== 'integer' || !node.pending) return checkType(scope, node);
  if (actual.kind !== 'integer') return unknownType;
  if (actual.constraint) return inferred(scope, node, anonymous(actual));
  const hint = 'declare it as `integer`, or convert the value with `as`';
  return scope.fault(
    node,
    'unconstrained',
    '`integer{}` needs a constrained value, but this can be any integer',
    hint,
  ).type;
}

function inferred(scope: Scope, node: Span, type: Type): Type {
  if (type.kind !== 'integer' || !type.constraint?.isImprecise) return type;
  return scope.fault(
    node,
    'imprecise-type',
    'this value has too many cases for its type to be inferred',
    'write the type out',
  ).type;
}

function holdsCollection(type: Type): boolean {
  return type.kind === 'collection' || (type.kind === 'tuple' && type.items.some(holdsCollection));
}

/** A variable without a value starts at its type's base value, which must be known without running. */
function whyNoBaseValue(type: Type): string | undefined {
  const inAny = (parts: Iterable<Type>) => [...parts].map(whyNoBaseValue).find(Boolean);
  switch (type.kind) {
    case 'integer': {
      if (!type.constraint) return undefined;
      if (isEmpty(type.constraint)) return 'its type allows no integer';
      const sets = type.constraint.sets.values.flatMap(
        (set) => set?.map(({ low, high }) => `${low}..${high}`).join() ?? [],
      );
      return new Set(sets).size > 1 ? 'the constraint of its type is not constant' : undefined;
    }
    case 'bits':
      return (fixedValueOf(type.width) ?? 0n) < 0n ? `there is no value of ${describeType(type)}` : undefined;
    case 'tuple':
      return inAny(type.items);
    case 'array':
      return whyNoBaseValue(type.element);
    default:
      return 'fields' in type ? inAny(type.fields.values()) : undefined;
  }
}
