// Checks the declarations of types and of global variables.
import { AslError } from '../../../asl/diagnostic.ts';
import { Stop } from '../../../asl/host.ts';
import { Interpreter } from '../../../asl/interpret/interpreter.ts';
import { scriptReading } from '../../../asl/resolve/initialisation.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { Bits, type Value } from '../../../asl/values.ts';
import { Machine } from '../../../runtime/machine.ts';
import { symbol } from '../types/free-values.ts';
import { whyNoSubtype } from '../types/relations.ts';
import { fixed, type Samples, undecided } from '../types/samples.ts';
import { isSingular, type Type, unknownType } from '../types/types.ts';
import { breach, reportBreach } from './effects.ts';
import type { Declared } from './program.ts';
import { type Scope, typed, type Variable } from './scope.ts';
import { checkFields, checkType } from './type-expressions.ts';
import { checkVariable, freeVariable } from './variables.ts';

type Node<Kind> = Extract<Ast.Declaration, { kind: Kind }>;

/** A constant that takes more work than this is left unknown. */
const mostSteps = 1_000_000;
/** These say nothing against the constant itself. */
const notItsFault = ['limit', 'undefined-name', 'missing-body'];

export function checkTypeDeclaration(scope: Scope, node: Node<'type'>): Type {
  const { name, supertype } = node;
  const own = node.type && checkType(scope, node.type);
  if (supertype === undefined) return { ...(own ?? unknownType), lineage: [name] };
  const parent = checkType(scope, { kind: 'named', name: supertype, start: node.start, end: node.end });
  const complaint = own && whyNoSubtype(own, parent);
  if (complaint)
    scope.fault(node, complaint.code, `\`${name}\` is no subtype of \`${supertype}\`: ${complaint.message}`);
  if (parent.kind === 'unknown') return unknownType;
  const structure = node.addedFields?.length
    ? withFields(scope, node, parent, node.addedFields)
    : (own ?? parent);
  return { ...structure, lineage: [name, ...(parent.lineage ?? [])] };
}

function withFields(scope: Scope, node: Node<'type'>, parent: Type, added: readonly Ast.TypedName[]): Type {
  if (parent.kind !== 'record' && parent.kind !== 'exception')
    return scope.wrongType(node, 'a record or an exception to add fields to', parent).type;
  for (const field of added.filter(({ name }) => parent.fields.has(name)))
    scope.fault(field, 'duplicate-definition', `\`${node.supertype}\` already has a field \`${field.name}\``);
  return { kind: parent.kind, fields: new Map([...parent.fields, ...checkFields(scope, added)]) };
}

export function checkGlobal(scope: Scope, declared: Declared<Node<'global'>>): Variable {
  const node = declared.declaration;
  const { name, storage } = node;
  const variable = checkVariable(scope, node, name);
  if (storage !== 'constant' && storage !== 'config') return variable;
  reportBreach(scope, scope.effects, 'pure', `the ${storage} \`${name}\``);
  if (storage === 'config') {
    if (!isSingular(variable.type))
      scope.wrongType(node, 'a type without parts for a `config`', variable.type);
    if (node.type?.kind === 'integer' && node.type.pending) checkType(scope, node.type);
    // Whoever runs the specification may give it another value.
    return freeVariable(name, variable.type, false);
  }
  if (node.value?.kind === 'integer') return variable;
  const value = breach(scope.effects, 'pure') ? undecided : evaluate(scope, declared);
  return { ...typed(variable.type, () => value), isMutable: false };
}

/** The Reference works each constant out while it checks, so one that fails is a static error. */
function evaluate(scope: Scope, { declaration, definition, layer }: Declared): Samples {
  const entities = scope.program.environment.entities(definition, layer);
  const global = entities.find((entity) => entity.kind === 'global')?.global();
  if (!global) return undecided;
  const machine = new Machine();
  machine.print = () => {};
  try {
    new Interpreter(machine, undefined, mostSteps).run(scriptReading(global), []);
    return samplesOf(machine.globals.get(global));
  } catch (error) {
    if (error instanceof Stop) return undecided;
    if (!(error instanceof AslError)) throw error;
    const { code, message } = error.diagnostic;
    const passesOwnLimit = /looplimit|recurselimit/.test(message);
    if (passesOwnLimit || !notItsFault.includes(code))
      scope.fault(declaration, 'always-fails', `\`${declaration.name}\` has no value: ${message}`);
    return undecided;
  }
}

function samplesOf(value: Value | undefined): Samples {
  if (typeof value === 'bigint' || typeof value === 'boolean') return fixed(BigInt(value));
  if (typeof value === 'string') return symbol(value);
  return value instanceof Bits ? fixed(value.value) : undecided;
}
