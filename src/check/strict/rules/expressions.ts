// Gives each expression its type, and notes its effects in the scope.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { valueOutside } from '../types/constraints.ts';
import { freeValue, symbol } from '../types/free-values.ts';
import { commonAncestor, differ, whyNoSubtype, whyOtherWidth } from '../types/relations.ts';
import { combine, fixed, inEachTrial, isFixed, undecided, valueIn } from '../types/samples.ts';
import { anonymous, bitsType, booleanType, describeType, exactly, type Type } from '../types/types.ts';
import { checkCall } from './calls.ts';
import { requiring } from './effects.ts';
import { checkBinary, checkUnary } from './operators.ts';
import { checkPart } from './parts.ts';
import { checkMatch } from './patterns.ts';
import { type Scope, type Typed, typed, unknownValue } from './scope.ts';
import { checkType } from './type-expressions.ts';

type Node<Kind> = Extract<Ast.Expression, { kind: Kind }>;

export function checkExpression(scope: Scope, node: Ast.Expression): Typed {
  switch (node.kind) {
    case 'integer': {
      const value = fixed(BigInt(node.digits));
      return typed(exactly(value), () => value);
    }
    case 'boolean':
      return typed(booleanType, () => fixed(BigInt(node.value)));
    case 'real':
    case 'string':
      return typed({ kind: node.kind }, () => undecided);
    case 'bits':
      if (node.digits.includes('x')) return unknownValue;
      return typed(bitsType(fixed(BigInt(node.digits.length))), () => fixed(BigInt(`0b0${node.digits}`)));
    case 'name':
      return checkName(scope, node);
    case 'unary':
      return checkUnary(scope, node);
    case 'binary':
      return checkBinary(scope, node);
    case 'conditional':
      return checkConditional(scope, node);
    case 'call':
      return checkCall(scope, node, { use: 'value' });
    case 'index':
    case 'slice':
    case 'field':
    case 'fields':
      return checkPart(scope, node);
    case 'tuple': {
      const items = node.items.map((item) => checkExpression(scope, item));
      return opaque(scope, node, { kind: 'tuple', items: items.map(({ type }) => type) }, 'tuple', items);
    }
    case 'record':
      return checkRecord(scope, node);
    case 'in':
      return checkMatch(scope, node.value, node.pattern);
    case 'unknown':
      scope.effects.push({ kind: 'mutable', node, action: 'uses ARBITRARY' });
      return opaque(scope, node, checkType(scope, node.type), `ARBITRARY ${node.start}`, []);
    case 'as':
      return checkConversion(scope, node);
    default:
      return unknownValue;
  }
}

/** The result of an operation that the Reference does not look into. */
export function opaque(
  scope: Scope,
  node: Ast.Expression,
  type: Type,
  operation: string,
  operands: readonly Typed[],
): Typed {
  const name = scope.textOf(node);
  return typed(type, () =>
    freeValue(
      name,
      type,
      operation,
      operands.map((operand) => operand.samples()),
    ),
  );
}

/** An integer that a type may depend on, such as a width: symbolically evaluable, and constrained. */
export function checkSymbolicInteger(scope: Scope, node: Ast.Expression, subject: string): Typed {
  const value = requiring(scope, 'symbolically evaluable', subject, () => checkExpression(scope, node));
  if (value.type.kind !== 'integer') return scope.wrongType(node, 'an integer', value.type);
  if (value.type.constraint) return value;
  const hint = 'give it a type such as `integer{8, 16}`, or convert it with `as`';
  return scope.fault(
    node,
    'unconstrained',
    `${subject} must be a constrained integer, but this can be any`,
    hint,
  );
}

function checkName(scope: Scope, node: Node<'name'>): Typed {
  const { name } = node;
  const { program } = scope;
  const local = scope.local(name);
  const declared = local ? undefined : program.global(name);
  if (declared?.declaration.kind === 'type' && declared.declaration.name !== name)
    return typed(program.typeNamed(declared.declaration.name), () => symbol(name));
  const variable = local ?? (declared && program.check(declared).variable);
  if (!variable) return declared ? unknownValue : missingName(scope, node);
  if (declared?.declaration.kind === 'global' && declared.declaration.storage === 'constant') return variable;
  const action = variable.isMutable
    ? `reads the variable \`${name}\``
    : `reads \`${name}\`, which is no constant`;
  scope.effects.push({
    kind: variable.isMutable ? 'mutable' : 'immutable',
    node,
    action,
    isLocal: local !== undefined,
  });
  return variable;
}

/** The usual checks report a name that nothing defines. These two are only ASL1's concern. */
function missingName(scope: Scope, node: Node<'name'>): Typed {
  const { name } = node;
  if (scope.expired.has(name))
    return scope.fault(node, 'undefined-name', `\`${name}\` is not defined here, since its block has ended`);
  if (scope.program.routines(name).length === 0 || scope.program.mayBeForeign(name)) return unknownValue;
  return scope.fault(node, 'undefined-name', `\`${name}\` is no variable`, `call it, as \`${name}()\``);
}

function checkConditional(scope: Scope, node: Node<'conditional'>): Typed {
  const condition = checkExpression(scope, node.condition);
  const whenTrue = checkExpression(scope, node.whenTrue);
  const whenFalse = checkExpression(scope, node.whenFalse);
  const first = whenTrue.type;
  const second = whenFalse.type;
  const type = commonAncestor(first, second, (name) => scope.program.typeNamed(name));
  if (!type) {
    const message = `the arms of this \`if\` have no type in common: ${describeType(first)} and ${describeType(second)}`;
    const inWidth =
      first.kind === 'bits' && second.kind === 'bits' && whyOtherWidth(second.width, first.width);
    scope.report(node.whenFalse, inWidth || { code: 'type', message });
    return unknownValue;
  }
  return typed(type, () =>
    inEachTrial([condition.samples(), whenTrue.samples(), whenFalse.samples()], (trial) => {
      const holds = valueIn(condition.samples(), trial);
      return holds === undefined ? undefined : valueIn((holds ? whenTrue : whenFalse).samples(), trial);
    }),
  );
}

function checkRecord(scope: Scope, node: Node<'record'>): Typed {
  const type = scope.program.typeNamed(node.name);
  const values = node.fields.map(({ name, value }) => {
    const given = checkExpression(scope, value);
    const wanted = type.kind === 'record' || type.kind === 'exception' ? type.fields.get(name) : undefined;
    if (wanted) scope.requireType(value, given.type, wanted);
    return given;
  });
  return opaque(scope, node, type, node.name, values);
}

function checkConversion(scope: Scope, node: Node<'as'>): Typed {
  const value = checkExpression(scope, node.value);
  const { result: type, effects } = scope.forgettingEffects(() =>
    scope.watching(() => checkType(scope, node.type)),
  );
  // The type is evaluated only if the conversion is not sure to succeed.
  if (effects.length > 0 && whyNoSubtype(value.type, type)) scope.effects.push(...effects);
  if (!mayConvert(value.type, type))
    scope.fault(node, 'type', `\`as\` can never turn ${describeType(value.type)} into ${describeType(type)}`);
  if (type.kind !== 'integer' || !type.constraint) return typed(type, value.samples);
  const { sets } = type.constraint;
  // A trial in which the conversion would fail shows nothing.
  const ifAllowed = () =>
    isFixed(value.samples())
      ? value.samples()
      : combine(value.samples(), sets, (low, set) =>
          valueOutside([{ low, high: low }], set) === undefined ? low : undefined,
        );
  return typed(type, ifAllowed);
}

function mayConvert(from: Type, to: Type): boolean {
  if (from.kind === to.kind && (to.kind === 'integer' || to.kind === 'bits')) return true;
  if (from.kind === 'tuple' && to.kind === 'tuple' && from.items.length === to.items.length)
    return from.items.every((item, index) => mayConvert(item, to.items[index] ?? item));
  return !differ(withoutNames(from), withoutNames(to));
}

function withoutNames(type: Type): Type {
  if (type.kind === 'tuple') return { kind: 'tuple', items: type.items.map(withoutNames) };
  if (type.kind === 'array') return anonymous({ ...type, element: withoutNames(type.element) });
  if (type.kind === 'bits' || !('fields' in type)) return anonymous(type);
  return {
    kind: type.kind,
    fields: new Map([...type.fields].map(([name, field]) => [name, withoutNames(field)])),
  };
}
