// Gives the value of an expression.
import { AslError, ValueError } from '../diagnostic.ts';
import { applyBinary, applyUnary, concatenate, extractBits } from '../operators.ts';
import type { BitRange, Expression, Global } from '../resolve/tree.ts';
import { Bits, fromWidth, type Value } from '../values.ts';
import { callRoutine } from './call.ts';
import { matches } from './matches.ts';
import type { Run } from './run.ts';
import { checkConstraints, checkWidths, unspecifiedValue } from './shapes.ts';

type Node<Kind> = Extract<Expression, { kind: Kind }>;

export function evaluate(run: Run, node: Expression): Value {
  run.spend(1);
  switch (node.kind) {
    case 'constant':
      return node.value;
    case 'local':
      return run.frame.values[node.local.slot] ?? neverAssigned(run, node);
    case 'global':
      return readGlobal(run, node.global);
    case 'unary':
      return run.weigh(applyUnary(node.operator, evaluate(run, node.operand)));
    case 'binary':
      return evaluateBinary(run, node);
    case 'conditional': {
      const holds = evaluate(run, node.condition);
      run.observer?.({ kind: 'branch', node, arm: holds ? 0 : 1, frame: run.frame });
      return evaluate(run, holds ? node.whenTrue : node.whenFalse);
    }
    case 'call':
      return callRoutine(run, node.call, node.place) as Value;
    case 'slice':
      return evaluateSlice(run, node);
    case 'aggregate':
      return node.items.map((item) => evaluate(run, item));
    case 'member':
      return evaluateList(run, node.base)[node.index] as Value;
    case 'element': {
      const items = evaluateList(run, node.base);
      return items[elementIndex(run, node.base, node.index, items)] as Value;
    }
    case 'matches':
      return matches(run, evaluate(run, node.value), node.pattern, node.place);
    case 'widthOf':
      return fromWidth((evaluate(run, node.value) as Bits).width);
    case 'unspecified':
      return unspecifiedValue(run, node, node.type);
    case 'checked': {
      const value = evaluate(run, node.value);
      checkWidths(run, value, node.type, node.place);
      if (node.constraints) checkConstraints(run, value, node.type, node.place);
      return value;
    }
    case 'invalid':
      run.place = node.place;
      throw new AslError(node.diagnostic);
  }
}

export function evaluateInteger(run: Run, node: Expression): bigint {
  // Most widths and bounds are constants, and this spares them the dispatch.
  return (node.kind === 'constant' ? node.value : evaluate(run, node)) as bigint;
}

export function evaluateList(run: Run, node: Expression): readonly Value[] {
  return evaluate(run, node) as readonly Value[];
}

export function evaluateRanges(run: Run, ranges: readonly BitRange[]): { low: bigint; width: bigint }[] {
  return ranges.map(({ low, width }) => ({
    low: evaluateInteger(run, low),
    width: evaluateInteger(run, width),
  }));
}

export function readGlobal(run: Run, global: Global): Value {
  let value = run.host.globals.get(global);
  if (value === undefined) {
    // Which run is the first to use a global is an accident, so no observer sees its first value worked out.
    value = run.unobserved(() => evaluate(run, global.initial));
    run.host.globals.set(global, value);
  }
  return value;
}

/** Where in `items`, the value of `array`, the element `index` lies. */
export function elementIndex(
  run: Run,
  array: Expression,
  index: Expression,
  items: readonly Value[],
): number {
  const key = evaluate(run, index);
  if (typeof key === 'string') return (array.type.kind === 'array' && array.type.index?.indexOf(key)) || 0;
  if (typeof key === 'bigint' && key >= 0n && Number(key) < items.length) return Number(key);
  const low = array.type.kind === 'array' ? evaluateInteger(run, array.type.low) : 0n;
  run.place = index.place;
  const bounds = `${low} to ${low + BigInt(items.length - 1)}`;
  throw new ValueError('index-out-of-range', `the index ${(key as bigint) + low} lies outside ${bounds}`);
}

function neverAssigned(run: Run, { local, place }: Node<'local'>): never {
  run.place = place;
  throw new ValueError(
    'uninitialised',
    `\`${local.name}\` is read, but nothing on this path has assigned it`,
  );
}

function evaluateBinary(run: Run, node: Node<'binary'>): Value {
  const { operator } = node;
  const left = evaluate(run, node.left);
  if (operator === '&&') return left && evaluate(run, node.right);
  if (operator === '||') return left || evaluate(run, node.right);
  if (operator === '==>') return !left || evaluate(run, node.right);
  const right = evaluate(run, node.right);
  run.place = node.place;
  return run.weigh(applyBinary(operator, left, right));
}

function evaluateSlice(run: Run, node: Node<'slice'>): Value {
  const base = run.weigh(evaluate(run, node.base)) as Bits | bigint;
  let result: Bits | undefined;
  for (const range of node.ranges) {
    const low = evaluateInteger(run, range.low);
    const width = evaluateInteger(run, range.width);
    run.place = node.place;
    const part = extractBits(base, low, width);
    result = result ? concatenate(result, part) : part;
  }
  return run.weigh(result ?? new Bits(0, 0n));
}
