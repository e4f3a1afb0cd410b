// Resolves a call: its overload, its widths and its arguments.
import type { Span } from '../source.ts';
import type * as Ast from '../syntax/ast.ts';
import { resolveExpression, resolveInteger } from './expressions.ts';
import { firstInvalid, needsContext, requireType, unknownWidth } from './faults.ts';
import { chooseOverload, type Form } from './overloads.ts';
import type { Signature } from './routines.ts';
import type { Scope } from './scope.ts';
import { resolveTarget } from './targets.ts';
import type { Call, Expression, Routine, Type } from './tree.ts';
import { bitsType, invalidType } from './types.ts';
import { Bindings } from './widths.ts';

export interface CallSyntax {
  readonly name: string;
  readonly form: Form;
  readonly widths: readonly (Ast.Expression | null)[];
  readonly args: readonly Ast.Expression[];
  /** Calls the setter, whose value comes from an assignment. */
  readonly writes?: boolean;
}

/** A `call` node, or the fault. For a setter, the node's type is that of the value it takes. */
export function resolveCall(scope: Scope, node: Span, syntax: CallSyntax, expected?: Type): Expression {
  const { name, form, writes = false } = syntax;
  const given = syntax.widths.map((width) => (width ? resolveInteger(scope, width) : undefined));
  const attempts = syntax.args.map((argument) => resolveExpression(scope, argument));
  const argumentTypes = attempts.map((argument) => (needsContext(argument) ? bitsType() : argument.type));
  const mayInfer = expected?.kind !== 'bits' || expected.width !== undefined;
  const use = { name, form, writes, widthCount: given.length, argumentTypes, mayInfer };
  const signature = chooseOverload(scope, node, use);
  if ('kind' in signature) return signature;
  const spoiled = firstInvalid(...given, ...attempts);
  if (spoiled && !needsContext(spoiled)) return spoiled;

  const { routine } = signature;
  scope.callees.add(signature);
  const bindings = bind(routine, given, attempts);
  if (expected) bindings.learn(routine.result, expected);
  const args = syntax.args.map((argument, index) => {
    const formal = routine.parameters[index]?.type ?? invalidType;
    return requireType(
      scope,
      argument,
      resolveExpression(scope, argument, bindings.translateType(formal)),
      formal,
    );
  });
  const stuck = firstInvalid(...args);
  if (stuck) return stuck;

  // A width that an argument shows is left to the engine, which has the value at hand.
  const widths = routine.widths.map(({ local, ofArgument }, index) =>
    ofArgument === undefined ? bindings.get(local) : given[index],
  );
  if (routine.widths.some(({ ofArgument }, index) => ofArgument === undefined && !widths[index])) {
    return unknownWidth(scope, node, name);
  }
  const call: Call = { routine, widths, args, references: resolveReferences(scope, signature, syntax.args) };
  const type = bindings.translateType((writes && routine.parameters.at(-1)?.type) || routine.result);
  return { kind: 'call', call, type, place: scope.place(node) };
}

function bind(
  routine: Routine,
  widths: readonly (Expression | undefined)[],
  args: readonly Expression[],
): Bindings {
  const bindings = new Bindings(routine);
  for (const [index, { local }] of routine.widths.entries()) {
    const width = widths[index];
    if (width) bindings.set(local, width);
  }
  const pairs = routine.parameters.flatMap((parameter, index) => {
    const argument = args[index];
    return argument && !needsContext(argument) ? [{ parameter, argument }] : [];
  });
  for (const { parameter, argument } of pairs) bindings.set(parameter, argument);
  for (const { parameter, argument } of pairs) bindings.learnFromArgument(parameter.type, argument);
  return bindings;
}

function resolveReferences(scope: Scope, { byReference }: Signature, args: readonly Ast.Expression[]) {
  return args.flatMap((argument, parameter) =>
    byReference[parameter] ? [{ parameter, target: resolveTarget(scope, argument) }] : [],
  );
}
