// Older releases normalise a real by doubling or halving it in a loop. FSCALE can ask for 2^63 rounds,
// which no engine could run one by one, so such a loop is preceded by one step that does nearly all of them.
import { Real } from '../real.ts';
import { arithmetic, integerConstant, readLocal } from './build.ts';
import { chooseOverload } from './overloads.ts';
import type { Scope } from './scope.ts';
import type { Block, Expression, Local, Statement } from './tree.ts';
import { constantInteger, integerType, realType } from './types.ts';

type Loop = Extract<Statement, { kind: 'while' | 'repeat' }>;

/** `variable = variable OP constant`. */
interface Update {
  readonly statement: Extract<Statement, { kind: 'assign' }>;
  readonly value: Extract<Expression, { kind: 'binary' }>;
  readonly local: Local;
}

/**
 * For `while x < C do x = x * 2.0; n = n - 1;`, the first `ILog2(C) - ILog2(x)` rounds all find x below
 * 2^ILog2(C), so they are certain to run. Halving is alike. Any other loop gets nothing.
 */
export function skipAhead(scope: Scope, { condition, body, limit, place }: Loop): Block {
  if (limit || condition.kind !== 'binary' || condition.left.kind !== 'local') return [];
  const { left: subject, operator } = condition;
  const bound = realConstant(condition.right);
  const updates = body.flatMap((statement) => updateOf(statement) ?? []);
  const grows = operator === '<' || operator === '<=';
  if (!bound || bound.numerator <= 0n || !(grows || operator === '>' || operator === '>=')) return [];

  const scales = ({ local, value }: Update) =>
    local === subject.local &&
    value.operator === (grows ? '*' : '/') &&
    realConstant(value.right)?.compare(new Real(2n)) === 0;
  const counts = ({ value }: Update) =>
    ['+', '-'].includes(value.operator) &&
    value.type.kind === 'integer' &&
    constantInteger(value.right) !== undefined;
  if (updates.filter(scales).length !== 1 || updates.filter(counts).length !== body.length - 1) return [];

  const use = {
    name: 'ILog2',
    form: 'call',
    writes: false,
    widthCount: 0,
    argumentTypes: [realType],
    mayInfer: true,
  } as const;
  const signature = chooseOverload(scope, place, use);
  if ('kind' in signature) return [];
  const call = { routine: signature.routine, widths: [], args: [subject], references: [] };
  const own = { kind: 'call', call, type: integerType, place } as const;
  const goal = integerConstant(bound.log2(), place);
  const local = scope.newLocal('rounds', integerType, true);
  const rounds = readLocal(local, place);
  const whenTrue: Block = [
    {
      kind: 'assign',
      target: { kind: 'local', local, declares: true, type: integerType, place },
      value: grows ? arithmetic(goal, '-', own) : arithmetic(own, '-', goal),
      place,
    },
    ...updates.map((update) => {
      const { statement, value } = update;
      const right = {
        ...arithmetic(value.right, scales(update) ? '^' : '*', rounds),
        type: value.right.type,
      };
      return { ...statement, value: { ...value, right } };
    }),
  ];
  return [{ kind: 'if', condition, whenTrue, whenFalse: [], place }];
}

function updateOf(statement: Statement): Update | undefined {
  if (statement.kind !== 'assign') return undefined;
  const { target, value } = statement;
  if (target.kind !== 'local' || value.kind !== 'binary' || value.left.kind !== 'local') return undefined;
  return value.left.local === target.local ? { statement, value, local: target.local } : undefined;
}

function realConstant(expression: Expression): Real | undefined {
  return expression.kind === 'constant' && expression.value instanceof Real ? expression.value : undefined;
}
