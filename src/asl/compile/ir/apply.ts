import { anyWord, type Bounds, Node, type Operand, type Word } from './node.ts';
import { isBigOperation, type OperationName, operations } from './operations.ts';

/** What an operation on bigints costs, in operations on words. */
const bigCost = 25;

function apply(name: OperationName, operands: readonly Operand[], bounds: Bounds, key: string): Operand {
  const graph = operands.find((operand) => operand instanceof Node)?.graph;
  if (!graph) return Reflect.apply(operations[name], undefined, operands);
  return graph.share(key, { kind: 'operation', name }, operands, bounds, isBigOperation(name) ? bigCost : 1);
}

/** An operation that gives a word. `key` tells apart nodes that differ only in their bounds. */
export function applyWord(
  name: OperationName,
  operands: readonly Operand[],
  bounds = anyWord,
  key = '',
): Word {
  const result = apply(name, operands, bounds, name + key);
  if (!(result instanceof Node)) return Number(result);
  return result.min === result.max ? result.min : result;
}

export function applyBig(name: OperationName, operands: readonly Operand[]): Node | bigint {
  const result = apply(name, operands, anyWord, name);
  return result instanceof Node ? result : BigInt(result);
}

/** The operands of `word`, if it is the result of this operation on words. */
export function operandsOf(word: Word, name: OperationName): readonly Word[] | undefined {
  if (typeof word === 'number' || word.form.kind !== 'operation' || word.form.name !== name) return undefined;
  return word.operands as readonly Word[];
}

/** `word`, on a path where it has been found to lie between `min` and `max`. */
export function narrow(word: Word, min: number, max: number): Word {
  if (typeof word === 'number' || (word.min >= min && word.max <= max)) return word;
  const bounds = { min: Math.max(min, word.min), max: Math.min(max, word.max) };
  // An empty range belongs to a path that is never taken.
  if (bounds.min >= bounds.max) return bounds.min;
  const [source = word] = operandsOf(word, 'same') ?? [];
  const key = `${bounds.min},${bounds.max},${word.possible}`;
  return applyWord('same', [source], { ...bounds, possible: word.possible, assumed: true }, key);
}
