// The types in a routine's heading: as its own body sees them, or as one call does.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { freeValue } from '../types/free-values.ts';
import { exactly, integerType, type Type } from '../types/types.ts';
import type { Declared, Program } from './program.ts';
import { Scope, type Typed, typed } from './scope.ts';
import { checkType } from './type-expressions.ts';

export interface Signature {
  /** The types of the parameters in `{…}`. */
  readonly widths: readonly Type[];
  /** The types of the arguments. */
  readonly parameters: readonly Type[];
  readonly result?: Type;
}

const general = new WeakMap<Declared, Signature>();
const underWay: Signature = { widths: [], parameters: [] };

/** With the `widths` of a call in place of the routine's own, if they are given. Reports nothing. */
export function signatureOf(
  program: Program,
  routine: Declared<Ast.RoutineDeclaration>,
  widths: readonly Typed[] = [],
): Signature {
  const known = general.get(routine);
  if (known && (widths.length === 0 || known === underWay)) return known;
  // A heading may call its own routine.
  general.set(routine, underWay);
  const signature = checkSignature(
    new Scope(program, routine.definition.source),
    routine.declaration,
    widths,
  );
  general.set(routine, known ?? signature);
  return signature;
}

/** Leaves the parameters in `{…}` declared in the scope. */
export function checkSignature(
  scope: Scope,
  node: Ast.RoutineDeclaration,
  given: readonly Typed[] = [],
): Signature {
  const widths = node.widths.map((_, index) => {
    const written = node.widthTypes?.[index];
    const type = written ? checkType(scope, written) : integerType;
    if (written && type.kind !== 'integer') scope.wrongType(written, 'an integer type for a parameter', type);
    return type;
  });
  for (const [index, name] of node.widths.entries()) {
    const value = given[index] ?? freeParameter(name, widths[index] ?? integerType);
    scope.declare(node, name, { ...value, isMutable: false });
  }
  const parameters = node.parameters.map(({ type }) => checkType(scope, type));
  return { widths, parameters, result: node.result && checkType(scope, node.result) };
}

/** A parameter without a constraint has a type that holds only itself. */
function freeParameter(name: string, type: Type): Typed {
  const samples = freeValue(name, type);
  return typed(type.kind === 'integer' && !type.constraint ? exactly(samples) : type, () => samples);
}
