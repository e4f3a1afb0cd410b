// The one answer to "is this word UNDEFINED?": what a page's decode blocks say when they run.
import { AslError } from '../../asl/diagnostic.ts';
import { Stop } from '../../asl/host.ts';
import { Interpreter } from '../../asl/interpret/interpreter.ts';
import type { Observer } from '../../asl/interpret/observer.ts';
import type { Block, Expression, Script, Statement } from '../../asl/resolve/tree.ts';
import type { Value } from '../../asl/values.ts';
import type { Machine } from '../../runtime/machine.ts';

export interface Refusal {
  /** `see` passes the word on to another page. */
  readonly reason: 'undefined' | 'see';
  /**
   * The values of the fields are the cause. They are not for an instruction that is always UNDEFINED, or that
   * is so only in this machine's state (at EL0, say) or by one of its choices. Such a word still has its text.
   */
  readonly isReserved: boolean;
}

type Guard = Extract<Statement, { kind: 'if' | 'case' }>;

/** Of a page's script, the blocks that come before its operation. */
const decodeBlockCount = 2;

/** The routines through which a decode block reads the machine. */
const stateReader = /^(?:PSTATE_|Halt)/;

/** How the script's decode blocks turn the fields away, if they do. The machine is left as it was. */
export function refusalBy(script: Script, fields: readonly Value[], machine: Machine): Refusal | undefined {
  const path: Statement[] = [];
  const observer: Observer = (event) => {
    if (event.kind === 'statement' && event.frame.depth === 0) path.push(event.statement);
  };
  let isChoice = false;
  machine.onChoice = () => {
    isChoice = true;
    return undefined;
  };
  try {
    new Interpreter(machine, observer).run(script, fields, decodeBlockCount);
    return undefined;
  } catch (error) {
    if (error instanceof AslError) return undefined;
    if (!(error instanceof Stop)) throw error;
    const { reason } = error;
    if (reason !== 'undefined' && reason !== 'see') return undefined;
    return { reason, isReserved: !isChoice && (reason === 'see' || stopsForFields(path)) };
  } finally {
    machine.onChoice = undefined;
    machine.journal.rollback();
  }
}

/** Whether the last statement that ran, or the test that led to it, reads a variable and no machine state. */
function stopsForFields(path: readonly Statement[]): boolean {
  const last = path.at(-1);
  if (!last) return false;
  const guard = path
    .filter(isGuard)
    .findLast((outer) => blocksOf(outer).some((block) => block.includes(last)));
  const test = guard?.kind === 'if' ? guard.condition : guard?.value;
  const operands = [...expressionsIn([test, last])];
  return operands.some(({ kind }) => kind === 'local') && !operands.some(readsState);
}

function isGuard(statement: Statement): statement is Guard {
  return statement.kind === 'if' || statement.kind === 'case';
}

function blocksOf(guard: Guard): Block[] {
  if (guard.kind === 'if') return [guard.whenTrue, guard.whenFalse];
  return [...guard.arms.map(({ body }) => body), guard.otherwise ?? []];
}

function readsState(expression: Expression): boolean {
  if (expression.kind === 'global') return !expression.global.constant;
  return expression.kind === 'call' && stateReader.test(expression.call.routine.name);
}

/** The keys of a node that lead out of the code that it stands for. */
const references = new Set(['type', 'place', 'routine', 'global', 'local', 'target']);

function* expressionsIn(node: unknown): Generator<Expression> {
  if (typeof node !== 'object' || node === null) return;
  if ('kind' in node && 'type' in node) yield node as Expression;
  for (const [key, child] of Object.entries(node)) if (!references.has(key)) yield* expressionsIn(child);
}
