// Carries out statements.
import { AslError, ValueError } from '../diagnostic.ts';
import { printValue, showValue } from '../format.ts';
import { Stop } from '../host.ts';
import type { Block, Catcher, Statement, Target } from '../resolve/tree.ts';
import { describeType } from '../resolve/types.ts';
import { type Place, textOf } from '../source.ts';
import type { Value } from '../values.ts';
import { assignObserved } from './assign.ts';
import { callRoutine } from './call.ts';
import { evaluate, evaluateInteger } from './evaluate.ts';
import { matches } from './matches.ts';
import { type Run, Thrown } from './run.ts';

type Node<Kind> = Extract<Statement, { kind: Kind }>;

/** Present once a `return` has run. */
type Returned = { readonly value?: Value; readonly place: Place } | undefined;

export function executeBlock(run: Run, block: Block): Returned {
  for (const statement of block) {
    const returned = execute(run, statement);
    if (returned) return returned;
  }
  return undefined;
}

function execute(run: Run, node: Statement): Returned {
  run.place = node.place;
  run.spend(1);
  run.observer?.({ kind: 'statement', statement: node, frame: run.frame });
  switch (node.kind) {
    case 'assign':
      assignObserved(run, node.target, evaluate(run, node.value));
      return undefined;
    case 'call':
      callRoutine(run, node.call, node.place);
      return undefined;
    case 'if': {
      const holds = evaluate(run, node.condition);
      run.observer?.({ kind: 'branch', node, arm: holds ? 0 : 1, frame: run.frame });
      return executeBlock(run, holds ? node.whenTrue : node.whenFalse);
    }
    case 'case':
      return executeCase(run, node);
    case 'for':
      return executeFor(run, node);
    case 'while':
    case 'repeat':
      return executeLoop(run, node);
    case 'return':
      return { value: node.value && evaluate(run, node.value), place: node.place };
    case 'throw':
      throw exceptionOf(run, node);
    case 'assert':
      if (evaluate(run, node.condition)) return undefined;
      run.place = node.place;
      throw new ValueError('assertion', `the assertion \`${textOf(node.condition.place)}\` fails`);
    case 'try':
      return executeTry(run, node);
    case 'print': {
      const text = node.args.map((argument) => printValue(evaluate(run, argument))).join('');
      run.spend(100 + text.length);
      run.host.print(node.newline ? `${text}\n` : text);
      return undefined;
    }
    case 'stop':
      throw new Stop(node.reason, node.detail);
    case 'unreachable':
      throw new ValueError('unreachable', 'a line marked unreachable was reached');
    case 'invalid':
      throw new AslError(node.diagnostic);
  }
}

function executeCase(run: Run, node: Node<'case'>): Returned {
  const value = evaluate(run, node.value);
  const taken = node.arms.findIndex(
    ({ pattern, guard, place }) => matches(run, value, pattern, place) && (!guard || evaluate(run, guard)),
  );
  const body = node.arms[taken]?.body ?? node.otherwise;
  if (!body) {
    run.place = node.place;
    throw new ValueError('unmatched-case', `no \`when\` takes ${showValue(value, node.value.type)}`);
  }
  run.observer?.({ kind: 'branch', node, arm: taken === -1 ? node.arms.length : taken, frame: run.frame });
  return executeBlock(run, body);
}

function executeFor(run: Run, node: Node<'for'>): Returned {
  const { local, down, place } = node;
  const from = evaluateInteger(run, node.from);
  const to = evaluateInteger(run, node.to);
  const counter: Target = { kind: 'local', local, declares: true, type: local.type, place };
  const countIteration = iterationCounter(run, node);
  for (let value = from; down ? value >= to : value <= to; value += down ? -1n : 1n) {
    countIteration();
    assignObserved(run, counter, value);
    const returned = executeBlock(run, node.body);
    if (returned) return returned;
  }
  return undefined;
}

function executeLoop(run: Run, node: Node<'while' | 'repeat'>): Returned {
  const countIteration = iterationCounter(run, node);
  while (node.kind === 'repeat' || evaluate(run, node.condition)) {
    countIteration();
    const returned = executeBlock(run, node.body);
    if (returned || (node.kind === 'repeat' && evaluate(run, node.condition))) return returned;
  }
  return undefined;
}

function iterationCounter(run: Run, node: Node<'for' | 'while' | 'repeat'>): () => void {
  const limit = node.limit && evaluateInteger(run, node.limit);
  let iterations = 0;
  return () => {
    run.place = node.place;
    run.spend(2);
    if (limit !== undefined && ++iterations > limit)
      throw new ValueError('limit', `this loop passes its looplimit of ${limit}`);
  };
}

function exceptionOf(run: Run, node: Node<'return' | 'throw'>): Thrown | ValueError {
  const thrown = node.value ? new Thrown(evaluate(run, node.value), node.value.type) : run.caught;
  run.place = node.place;
  run.spend(200);
  return thrown ?? new ValueError('uncaught-exception', 'there is no caught exception to throw again');
}

function executeTry(run: Run, node: Node<'try'>): Returned {
  const { frame, caught, calls } = run;
  const depth = calls.length;
  try {
    return executeBlock(run, node.body);
  } catch (thrown) {
    if (!(thrown instanceof Thrown)) throw thrown;
    run.frame = frame;
    const catcher = node.catchers.find((candidate) => catches(run, candidate, thrown));
    if (!catcher) throw thrown;
    calls.length = depth;
    run.caught = thrown;
    const returned = executeBlock(run, catcher.body);
    run.caught = caught;
    return returned;
  }
}

function catches(run: Run, { typeName, local, condition }: Catcher, { value, type }: Thrown): boolean {
  const names = type.kind === 'record' ? [type.name, ...type.supertypes] : [describeType(type)];
  if (typeName !== undefined && !names.includes(typeName)) return false;
  if (local) run.frame.values[local.slot] = value;
  return !condition || evaluate(run, condition) === true;
}
