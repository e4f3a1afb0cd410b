// Chooses the routine that a call means, and checks its parameters and arguments.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { allClash } from '../types/relations.ts';
import { describeType, exactly, type Type, unknownType } from '../types/types.ts';
import { breach, type Effect } from './effects.ts';
import { checkExpression, checkSymbolicInteger, opaque } from './expressions.ts';
import { type Declared, foreign, type Program } from './program.ts';
import { type Scope, type Typed, typed, unknownValue } from './scope.ts';
import { signatureOf } from './signatures.ts';
import { standardSignatures } from './standard-signatures.ts';

type Call = Extract<Ast.Expression, { kind: 'call' }>;
type Routine = Declared<Ast.RoutineDeclaration>;

interface Context {
  /** As a `setter`, the call has the type of the value that it takes. */
  readonly use: 'value' | 'statement' | 'setter';
  /** The width of the variable that is being declared, for the parameter that `F{}(…)` leaves out. */
  readonly elided?: Typed;
}

/** `routine` is absent if it is not known which one is called. */
export function checkCall(scope: Scope, node: Call, { use, elided }: Context): Typed & { routine?: Routine } {
  const args = node.args.map((argument) => checkExpression(scope, argument));
  const given = scope.forgettingEffects(() =>
    node.widths.map((width) =>
      width ? checkSymbolicInteger(scope, width, 'a parameter') : (elided ?? unknownValue),
    ),
  );
  const routine = chooseRoutine(scope, node, args, use === 'setter');
  if (!routine) return unknownValue;
  const { name, widths: names } = routine.declaration;
  const effect = effectOf(scope.program, routine, node);
  if (effect) scope.effects.push(effect);

  const widths = [...given, ...impliedWidth(routine, given, args)];
  if (widths.length !== names.length) {
    const message = `\`${name}\` has the parameters {${names.join(', ')}}, but this call gives ${given.length}`;
    return scope.fault(node, 'parameters', message, 'ASL1 infers only those of the standard library');
  }
  const signature = signatureOf(scope.program, routine, widths);
  for (const [index, { type }] of given.entries())
    scope.requireType(node.widths[index] ?? node, type, signature.widths[index] ?? unknownType);
  for (const [index, { type }] of args.entries())
    scope.requireType(node.args[index] ?? node, type, signature.parameters[index] ?? unknownType);
  if (use === 'statement' && signature.result)
    scope.fault(node, 'type', `the value of \`${name}\` is not used`, 'discard it with `- = …;`');
  const type = (use === 'setter' ? signature.parameters.at(-1) : signature.result) ?? unknownType;
  return { ...opaque(scope, node, type, name, [...widths, ...args]), routine };
}

function chooseRoutine(
  scope: Scope,
  node: Call,
  args: readonly Typed[],
  isSetter: boolean,
): Routine | undefined {
  const { program } = scope;
  const types = args.map(({ type }) => type);
  const candidates = program
    .routines(node.name)
    .filter(({ declaration }) => isSetter === (declaration.role === 'setter'));
  const formalsOf = (routine: Routine): readonly Type[] =>
    signatureOf(program, routine).parameters.slice(0, isSetter ? -1 : undefined);
  const fitting = candidates.filter((routine) => allClash(types, formalsOf(routine), true));
  const [first] = fitting;
  if (!first && candidates.length > 0 && !program.mayBeForeign(node.name))
    scope.fault(
      node,
      'type',
      `no routine \`${node.name}\` of ASL1 takes (${types.map(describeType).join(', ')})`,
    );
  // With an argument of unknown type, routines that differ may both seem to fit.
  const isCertain =
    first && fitting.every((other) => other === first || allClash(formalsOf(first), formalsOf(other), false));
  return isCertain && !program.named(node.name).includes(foreign) ? first : undefined;
}

/** A call of the standard library may leave out its last parameter, if that is the width of its first argument. */
function impliedWidth(
  { declaration, layer }: Routine,
  given: readonly Typed[],
  [first]: readonly Typed[],
): Typed[] {
  const takesBits = declaration.parameters[0]?.type.kind === 'bits';
  if (layer !== standardSignatures || !takesBits || given.length >= declaration.widths.length) return [];
  if (first?.type.kind !== 'bits') return [unknownValue];
  const { width } = first.type;
  return [typed(exactly(width), () => width)];
}

function effectOf(program: Program, routine: Routine, node: Call): Effect | undefined {
  const { name, qualifier, role } = routine.declaration;
  if (qualifier === 'pure') return undefined;
  const callee = role === 'function' ? `\`${name}\`` : `the ${role} of \`${name}\``;
  if (qualifier !== 'readonly')
    return { kind: 'write', node, action: `calls ${callee}, which is neither \`pure\` nor \`readonly\`` };
  const lasting = program.check(routine).effects.filter(({ isLocal }) => !isLocal);
  const reading = breach(lasting, 'symbolically evaluable');
  return reading
    ? { kind: 'mutable', node, action: `calls ${callee}, whose result can change` }
    : { kind: 'immutable', node, action: `calls ${callee}, which is only \`readonly\`` };
}
