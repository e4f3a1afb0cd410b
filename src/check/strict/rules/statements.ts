// Checks statements, and follows the ways in which they can end.
import type * as Ast from '../../../asl/syntax/ast.ts';
import { between } from '../types/constraints.ts';
import { integerType, isSingular, type Type, unknownType } from '../types/types.ts';
import { checkAssignment } from './assignments.ts';
import { checkCall } from './calls.ts';
import { requiring } from './effects.ts';
import { checkExpression, checkSymbolicInteger } from './expressions.ts';
import { checkPattern } from './patterns.ts';
import type { Scope } from './scope.ts';
import { checkType } from './type-expressions.ts';
import { checkVariable, freeVariable } from './variables.ts';

type Node<Kind> = Extract<Ast.Statement, { kind: Kind }>;

/** Whether some path goes on to the next statement, and whether some path returns. */
export interface Flow {
  readonly continues: boolean;
  readonly returns: boolean;
}

const goesOn: Flow = { continues: true, returns: false };
const stops: Flow = { continues: false, returns: false };

export function checkBlock(scope: Scope, block: Ast.Block): Flow {
  return scope.nested(() => checkStatements(scope, block));
}

export function checkStatements(scope: Scope, block: Ast.Block): Flow {
  return block.reduce((before: Flow, statement) => {
    const flow = checkStatement(scope, statement);
    return before.continues ? { continues: flow.continues, returns: before.returns || flow.returns } : before;
  }, goesOn);
}

function checkStatement(scope: Scope, node: Ast.Statement): Flow {
  switch (node.kind) {
    case 'declare':
      checkDeclaration(scope, node);
      return goesOn;
    case 'assign':
      checkAssignment(scope, node);
      return goesOn;
    case 'call': {
      const { routine } = checkCall(scope, node.call, { use: 'statement' });
      return !routine || routine.declaration.qualifier === 'noreturn' ? stops : goesOn;
    }
    case 'if': {
      const arms = node.arms.map(({ condition, body }) => {
        checkExpression(scope, condition);
        return checkBlock(scope, body);
      });
      return anyOf([...arms, checkBlock(scope, node.otherwise ?? [])]);
    }
    case 'case':
      return checkCase(scope, node);
    case 'for':
      return checkFor(scope, node);
    case 'while':
    case 'repeat': {
      if (node.limit) checkSymbolicInteger(scope, node.limit, 'a loop limit');
      const flow = checkBlock(scope, node.body);
      checkExpression(scope, node.condition);
      return flow;
    }
    case 'return':
    case 'throw':
      return checkExit(scope, node);
    case 'assert':
      requiring(scope, 'read-only', 'an assertion', () => checkExpression(scope, node.condition));
      return goesOn;
    case 'try':
      return anyOf([
        checkBlock(scope, node.body),
        ...node.catchers.map((catcher) => checkCatcher(scope, catcher)),
      ]);
    case 'print':
      checkPrint(scope, node);
      return goesOn;
    case 'pass':
      for (const argument of node.args ?? []) {
        checkExpression(scope, argument);
        scope.requireDefinedNames(argument);
      }
      return goesOn;
    default:
      return node.kind === 'type' ? goesOn : stops;
  }
}

function anyOf(flows: readonly Flow[]): Flow {
  return {
    continues: flows.some(({ continues }) => continues),
    returns: flows.some(({ returns }) => returns),
  };
}

function checkDeclaration(scope: Scope, node: Node<'declare'>): void {
  const { binding } = node;
  const variable = checkVariable(scope, node, binding.kind === 'name' ? binding.name : scope.textOf(binding));
  const declareParts = (part: Ast.Binding, type: Type): void => {
    if (part.kind === 'name')
      scope.declare(part, part.name, freeVariable(part.name, type, variable.isMutable));
    if (part.kind !== 'tuple') return;
    for (const [index, item] of part.items.entries())
      declareParts(item, (type.kind === 'tuple' && type.items[index]) || unknownType);
  };
  if (binding.kind === 'name') scope.declare(binding, binding.name, variable);
  else declareParts(binding, variable.type);
}

function checkCase(scope: Scope, node: Node<'case'>): Flow {
  const { type } = checkExpression(scope, node.value);
  const arms = node.arms.map(({ pattern, guard, body }) => {
    checkPattern(scope, pattern, type);
    if (guard) checkExpression(scope, guard);
    return checkBlock(scope, body);
  });
  return anyOf([...arms, node.otherwise ? checkBlock(scope, node.otherwise) : stops]);
}

function checkFor(scope: Scope, node: Node<'for'>): Flow {
  const bound = (value: Ast.Expression) =>
    requiring(scope, 'read-only', 'a bound of `for`', () => checkExpression(scope, value));
  const from = bound(node.from);
  const to = bound(node.to);
  if (node.limit) checkSymbolicInteger(scope, node.limit, 'a loop limit');
  const low = node.down ? to : from;
  const high = node.down ? from : to;
  let type: Type = unknownType;
  if (low.type.kind === 'integer' && high.type.kind === 'integer') {
    const isConstrained = low.type.constraint && high.type.constraint;
    type = isConstrained
      ? { kind: 'integer', constraint: between(low.samples(), high.samples()) }
      : integerType;
  }
  return scope.nested(() => {
    scope.declare(node, node.name, freeVariable(node.name, type, false));
    return checkStatements(scope, node.body);
  });
}

function checkExit(scope: Scope, node: Node<'return' | 'throw'>): Flow {
  const type = node.value ? checkExpression(scope, node.value).type : unknownType;
  if (node.kind === 'return') {
    if (node.value && scope.result) scope.requireType(node.value, type, scope.result);
    return { continues: false, returns: true };
  }
  if (type.kind !== 'exception') scope.wrongType(node.value ?? node, 'an exception to throw', type);
  scope.effects.push({ kind: 'write', node, action: 'throws an exception' });
  return stops;
}

function checkCatcher(scope: Scope, node: Ast.Catcher): Flow {
  const type = node.type ? checkType(scope, node.type) : unknownType;
  if (type.kind !== 'exception') scope.wrongType(node, 'an exception to catch', type);
  return scope.nested(() => {
    if (node.name !== undefined) scope.declare(node, node.name, freeVariable(node.name, type, false));
    return checkStatements(scope, node.body);
  });
}

function checkPrint(scope: Scope, node: Node<'print'>): void {
  const [first, second] = node.args;
  if (first && second && scope.textOf({ start: node.start, end: first.start }).includes('('))
    scope.fault(
      node,
      'grammar',
      'in ASL1 these brackets make a tuple, which cannot be printed',
      'write `print a, b;`',
    );
  for (const argument of node.args) {
    const { type } = checkExpression(scope, argument);
    if (!isSingular(type)) scope.wrongType(argument, 'a value without parts to print', type);
  }
  scope.effects.push({ kind: 'write', node, action: 'prints' });
}
