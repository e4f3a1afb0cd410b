// The rules that relate a declaration to the others: overloading, overriding and recursion.
import { describePlace } from '../../../asl/resolve/clashes.ts';
import { mentionsIn } from '../../../asl/resolve/mentions.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { allClash } from '../types/relations.ts';
import { type Declared, foreign, isRoutine, literalsOf, type Program } from './program.ts';
import type { Scope } from './scope.ts';
import { signatureOf } from './signatures.ts';
import { standardSignatures } from './standard-signatures.ts';

type Routine = Declared<Ast.RoutineDeclaration>;

export function checkAmongOthers(scope: Scope, declared: Declared): void {
  if (!isRoutine(declared)) {
    checkUnique(scope, declared);
    checkNotRecursive(scope, declared);
  } else if (declared.declaration.override === 'implementation') checkOverride(scope, declared);
  else checkOverloads(scope, declared);
}

/** A later layer may replace what an earlier one defines, so only those of one layer are rivals. */
function earlierInLayer(program: Program, declared: Declared, name: string): Declared[] {
  const all = program.named(name).filter((other) => other !== foreign);
  return all.slice(0, all.indexOf(declared)).filter(({ layer }) => layer === declared.layer);
}

function whereIs(other: Declared, from: Declared): string {
  if (other.layer === standardSignatures) return 'in the standard library';
  const placeOf = ({ declaration, definition }: Declared) => ({ ...declaration, source: definition.source });
  return describePlace(placeOf(other), placeOf(from));
}

/** Types, variables and literals share one set of names. */
function checkUnique(scope: Scope, declared: Declared): void {
  const { declaration } = declared;
  const literals = literalsOf(declaration);
  for (const name of [declaration.name, ...literals]) {
    const isOwnLiteral = name === declaration.name && literals.includes(name);
    const rival = isOwnLiteral
      ? declared
      : earlierInLayer(scope.program, declared, name).find((other) => !isRoutine(other));
    if (rival)
      scope.fault(
        declaration,
        'duplicate-definition',
        `\`${name}\` is already defined, ${whereIs(rival, declared)}`,
      );
  }
}

function checkOverloads(scope: Scope, routine: Routine): void {
  const { program } = scope;
  const { name, role, qualifier } = routine.declaration;
  if (role === 'setter') return;
  const standard = program.routines(name).filter(({ layer }) => layer === standardSignatures);
  const rivals = [...standard, ...earlierInLayer(program, routine, name).filter(isRoutine)].filter(
    ({ declaration }) => declaration.role !== 'setter' && declaration.override !== 'implementation',
  );
  const typesOf = (other: Routine) => signatureOf(program, other).parameters;
  const twin = rivals.find((other) => allClash(typesOf(routine), typesOf(other), false));
  const unlike = rivals.find(({ declaration }) => declaration.qualifier !== qualifier);
  if (twin) {
    const hint = 'ASL1 does not overload on widths, constraints or the names of such types';
    const message = `\`${name}\` is already defined for these arguments, ${whereIs(twin, routine)}`;
    scope.fault(routine.declaration, 'duplicate-definition', message, hint);
  } else if (unlike) {
    const theirs = unlike.declaration.qualifier ? `is \`${unlike.declaration.qualifier}\`` : 'has none';
    const message = `overloads must have the same qualifier, but the \`${name}\` ${whereIs(unlike, routine)} ${theirs}`;
    scope.fault(routine.declaration, 'purity', message);
  }
}

function checkOverride(scope: Scope, { declaration }: Routine): void {
  const { name } = declaration;
  const replaces = (other: Routine) =>
    other.declaration.override === 'impdef' && headingOf(other.declaration) === headingOf(declaration);
  if (scope.program.routines(name).some(replaces) || scope.program.mayBeForeign(name)) return;
  const hint = 'the qualifier and the names and types of all parameters and arguments must be the same';
  scope.fault(
    declaration,
    'override',
    `no \`impdef\` has the heading of this \`implementation\` of \`${name}\``,
    hint,
  );
}

function headingOf({
  role,
  qualifier,
  widths,
  widthTypes,
  parameters,
  result,
}: Ast.RoutineDeclaration): string {
  const withoutSpans = (key: string, value: unknown) =>
    key === 'start' || key === 'end' ? undefined : value;
  return JSON.stringify([role, qualifier, widths, widthTypes, parameters, result], withoutSpans);
}

/** Only routines may depend on themselves, even by way of a routine. */
function checkNotRecursive(scope: Scope, declared: Declared): void {
  const { program } = scope;
  const usedBy = ({ declaration }: Declared) =>
    mentionsIn(declaration).flatMap(({ name, isCall }): Declared[] =>
      isCall ? program.routines(name) : [program.global(name) ?? []].flat(),
    );
  // A set is walked while it grows.
  const reached = new Set(usedBy(declared));
  for (const other of reached) for (const next of usedBy(other)) reached.add(next);
  const { declaration } = declared;
  if (reached.has(declared))
    scope.fault(declaration, 'circular', `the definition of \`${declaration.name}\` depends on itself`);
}
