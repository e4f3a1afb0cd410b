// Checks the declaration of a function, a procedure or one half of an accessor.
import { mentionsIn } from '../../../asl/resolve/mentions.ts';
import type * as Ast from '../../../asl/syntax/ast.ts';
import { unknownType } from '../types/types.ts';
import { reportBreach } from './effects.ts';
import { checkSymbolicInteger } from './expressions.ts';
import type { Scope } from './scope.ts';
import { checkSignature } from './signatures.ts';
import { checkBlock } from './statements.ts';
import { freeVariable } from './variables.ts';

export function checkRoutine(scope: Scope, node: Ast.RoutineDeclaration): void {
  const { name, qualifier } = node;
  if (node.recursionLimit) checkSymbolicInteger(scope, node.recursionLimit, 'a recursion limit');
  for (const type of node.widthTypes ?? []) if (type) scope.requireDefinedNames(type);
  const signature = checkSignature(scope, node);
  checkParameterOrder(scope, node);
  for (const [index, parameter] of node.parameters.entries())
    scope.declare(
      parameter,
      parameter.name,
      freeVariable(parameter.name, signature.parameters[index] ?? unknownType, false),
    );
  scope.result = signature.result;
  const { continues, returns } = checkBlock(scope, node.body ?? []);

  if (qualifier === 'noreturn' && (continues || returns))
    scope.fault(node, 'noreturn', `\`${name}\` is marked \`noreturn\`, but can return`);
  else if (node.result && continues) {
    const hint =
      'in ASL1, only `return`, `throw`, `unreachable` and a call of a `noreturn` procedure end a path';
    scope.fault(node, 'missing-return', `\`${name}\` can reach its end without returning a value`, hint);
  }
  if (qualifier === 'pure' || qualifier === 'readonly') {
    const lasting = scope.effects.filter(({ isLocal }) => !isLocal);
    reportBreach(scope, lasting, qualifier === 'pure' ? 'pure' : 'read-only', `\`${name}\``);
  }
}

/** The parameters must be listed as they first appear: in the result, and then in the arguments. */
function checkParameterOrder(scope: Scope, node: Ast.RoutineDeclaration): void {
  const types = node.parameters.map(({ type }) => type);
  // The value that a setter takes counts as its accessor's result.
  const ordered =
    node.role === 'setter' ? [...types.slice(-1), ...types.slice(0, -1)] : [node.result ?? [], types].flat();
  for (const bound of ordered.flatMap(boundsIn).flatMap(notArithmetic))
    scope.fault(
      bound,
      'parameters',
      'a width or a constraint in a heading may hold only names, literals, operators and `if`',
    );
  const own = new Set([...node.widths, ...node.parameters.map(({ name }) => name)]);
  const namesIn = (syntax: object) =>
    mentionsIn(syntax).flatMap(({ name, isCall }) => (own.has(name) && !isCall ? name : []));
  // The Reference finds no parameter in an array's length, so it gives such a heading no order.
  if (namesIn(ordered.flatMap(arraysIn)).length > 0) return;
  const found = namesIn(ordered);
  if (found.join() === node.widths.join()) return;
  const message = `the parameters of \`${node.name}\` must be {${found.join(', ')}}, but they are {${node.widths.join(', ')}}`;
  scope.fault(
    node,
    'parameters',
    message,
    'list those that its types use, in the order of the result and then of the arguments',
  );
}

function boundsIn(node: Ast.Type | Ast.Pattern): Ast.Expression[] {
  switch (node.kind) {
    case 'bits':
      return [node.width];
    case 'integer':
      return node.constraint ? boundsIn(node.constraint) : [];
    case 'tuple':
    case 'set':
      return ('items' in node ? node.items : node.patterns).flatMap(boundsIn);
    case 'range':
      return [node.low ?? [], node.high ?? []].flat();
    default:
      return node.kind === 'equal' ? [node.value] : [];
  }
}

function notArithmetic(node: Ast.Expression): Ast.Expression[] {
  if (node.kind === 'unary') return notArithmetic(node.operand);
  if (node.kind === 'binary') return [node.left, node.right].flatMap(notArithmetic);
  if (node.kind === 'conditional')
    return [node.condition, node.whenTrue, node.whenFalse].flatMap(notArithmetic);
  return ['name', 'integer', 'boolean', 'bits', 'real', 'string'].includes(node.kind) ? [] : [node];
}

function arraysIn(type: Ast.Type): Ast.Type[] {
  return type.kind === 'tuple' ? type.items.flatMap(arraysIn) : type.kind === 'sizedArray' ? [type] : [];
}
