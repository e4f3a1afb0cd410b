// Resolves statements.
import type * as Ast from '../syntax/ast.ts';
import { resolveCall } from './calls.ts';
import { resolveThrow, resolveTry } from './exceptions.ts';
import { resolveCondition, resolveExpression, resolveInteger, resolveTyped } from './expressions.ts';
import { resolvePattern } from './patterns.ts';
import { readModifyWrite } from './read-modify-write.ts';
import type { Scope } from './scope.ts';
import { skipAhead } from './skip-ahead.ts';
import type { Block, Statement } from './tree.ts';
import { resolveType } from './type-expressions.ts';
import { describeType, integerType, invalidType } from './types.ts';
import { resolveAssignment, resolveDeclaration } from './variables.ts';

type Node<Kind> = Extract<Ast.Statement, { kind: Kind }>;

/** Statements whose variables end with them. */
export function resolveBlock(scope: Scope, block: Ast.Block): Block {
  return scope.nested(() => resolveStatements(scope, block));
}

export function resolveStatements(scope: Scope, block: Ast.Block): Block {
  return block.flatMap((statement) => resolveStatement(scope, statement));
}

function resolveStatement(scope: Scope, node: Ast.Statement): Statement | Block {
  const place = scope.place(node);
  switch (node.kind) {
    case 'declare':
      return resolveDeclaration(scope, node);
    case 'assign': {
      const steps = scope.dialect === 'asl1' ? readModifyWrite(node) : undefined;
      return steps ? resolveBlock(scope, steps) : resolveAssignment(scope, node);
    }
    case 'call':
      return resolveCallStatement(scope, node);
    case 'if':
      return resolveIf(scope, node);
    case 'case':
      return resolveCase(scope, node);
    case 'for':
      return resolveFor(scope, node);
    case 'while':
    case 'repeat':
      return resolveLoop(scope, node);
    case 'return':
    case 'throw':
      return node.kind === 'return' ? resolveReturn(scope, node) : resolveThrow(scope, node);
    case 'assert':
      return { kind: 'assert', condition: resolveCondition(scope, node.condition), place };
    case 'try':
      return resolveTry(scope, node);
    case 'print': {
      const args = node.args.map((argument) => resolveExpression(scope, argument));
      return { kind: 'print', args, newline: node.newline, place };
    }
    case 'stop': {
      if (node.reason !== 'implementationDefined')
        return { kind: 'stop', reason: node.reason, detail: node.detail, place };
      const detail = `IMPLEMENTATION DEFINED behaviour${node.detail ? ` ("${node.detail}")` : ''}`;
      return { kind: 'stop', reason: 'unsupported', detail, place };
    }
    case 'unreachable':
    case 'pass':
      return node.kind === 'pass' ? [] : { kind: 'unreachable', place };
    case 'type':
      scope.declareType(node.name, resolveType(scope, node.type, node.name));
      return [];
    case 'damaged':
      for (const name of node.declares) scope.declare(scope.newLocal(name, invalidType, false));
      return [];
  }
}

function resolveCallStatement(scope: Scope, node: Node<'call'>): Statement {
  const place = scope.place(node);
  const value = resolveCall(scope, node.call, { ...node.call, form: 'call' });
  if (value.kind === 'call' && value.type.kind === 'none') return { kind: 'call', call: value.call, place };
  return { kind: 'assign', target: { kind: 'discard', type: invalidType, place }, value, place };
}

function resolveIf(scope: Scope, node: Node<'if'>): Block {
  const arms = node.arms.map(({ condition, body }, index) => ({
    condition: resolveCondition(scope, condition),
    whenTrue: resolveBlock(scope, body),
    place: scope.place({ start: index === 0 ? node.start : condition.start, end: node.end }),
  }));
  const otherwise = resolveBlock(scope, node.otherwise ?? []);
  return arms.reduceRight((whenFalse: Block, arm): Block => [{ kind: 'if', ...arm, whenFalse }], otherwise);
}

function resolveCase(scope: Scope, node: Node<'case'>): Statement {
  const value = resolveExpression(scope, node.value);
  const arms = node.arms.map((arm) => ({
    place: scope.place(arm),
    pattern: resolvePattern(scope, arm.pattern, value.type),
    guard: arm.guard && resolveCondition(scope, arm.guard),
    body: resolveBlock(scope, arm.body),
  }));
  const otherwise = node.otherwise && resolveBlock(scope, node.otherwise);
  return { kind: 'case', value, arms, otherwise, place: scope.place(node) };
}

function resolveFor(scope: Scope, node: Node<'for'>): Statement {
  const from = resolveInteger(scope, node.from);
  const to = resolveInteger(scope, node.to);
  const limit = node.limit && resolveInteger(scope, node.limit);
  return scope.nested(() => {
    const local = scope.declare(scope.newLocal(node.name, integerType, true));
    const body = resolveStatements(scope, node.body);
    return { kind: 'for', local, from, to, down: node.down, limit, body, place: scope.place(node) };
  });
}

function resolveLoop(scope: Scope, node: Node<'while' | 'repeat'>): Statement | Block {
  const limit = node.limit && resolveInteger(scope, node.limit);
  const common = { kind: node.kind, limit, place: scope.place(node) };
  if (node.kind === 'while') {
    const loop = {
      ...common,
      condition: resolveCondition(scope, node.condition),
      body: resolveBlock(scope, node.body),
    };
    return [...skipAhead(scope, loop), loop];
  }
  // `until` sees the variables of the body.
  return scope.nested(() => {
    const body = resolveStatements(scope, node.body);
    return { ...common, body, condition: resolveCondition(scope, node.condition) };
  });
}

function resolveReturn(scope: Scope, node: Node<'return' | 'throw'>): Statement {
  const place = scope.place(node);
  const { result } = scope;
  const wantsValue = result !== undefined && result.kind !== 'none';
  if (node.value && wantsValue)
    return { kind: 'return', value: resolveTyped(scope, node.value, result), place };
  if (node.value) return scope.fault(node, 'type', 'no value can be returned from here');
  return wantsValue
    ? scope.fault(node, 'type', `this must return ${describeType(result)}`)
    : { kind: 'return', place };
}
