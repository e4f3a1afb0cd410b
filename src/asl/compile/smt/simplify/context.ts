// Simplifies the arms of each choice by its condition. Pages read a vector only if any lane is active, and without this,
// an active lane would seem to depend on whether the others are.

import type { Formula } from '../formula.ts';
import { extract } from './bits.ts';
import { not, select } from './logic.ts';
import { rebuilt, substitute } from './substitute.ts';

/** Enough for a row with an operand for each lane of the longest vector. */
const maxSearched = 600;
/** How far below an arm to look. */
const maxDepth = 8;

/** Whether `part` is one of the operands of a row of this operator. */
function isAmong(part: Formula, operator: 'and' | 'or', row: Formula): boolean {
  const pending = [row];
  for (let count = 0, next = pending.pop(); next && count < maxSearched; count++, next = pending.pop()) {
    if (next === part) return true;
    if (next.operator === operator && next.id > part.id) pending.push(...next.operands);
  }
  return false;
}

/** Whether `test` says that some bits are all clear, and `bit` is one of them. */
function testsForNoneOf(bit: Formula, { operator, operands: [bits, zero] }: Formula): boolean {
  if (operator !== 'equal' || bit.operator !== 'extract' || !bits || !zero?.isConstant || zero.value !== 0n)
    return false;
  for (let at = 0; at < bits.width; at++) if (extract(bits, at, 1) === bit) return true;
  return false;
}

/** A formula that has the same value wherever `known` holds. */
export function given(known: Formula, root: Formula): Formula {
  const opposite = not(known);
  const results = new Map<Formula, Formula>();
  const visit = (formula: Formula, depth: number): Formula => {
    if (depth > maxDepth || formula.symbol || formula.operands.length === 0) return formula;
    const result = results.get(formula) ?? simplified(formula, depth);
    results.set(formula, result);
    return result;
  };
  const simplified = (formula: Formula, depth: number): Formula => {
    const test = formula.operator === 'select' ? formula.operand(0) : undefined;
    if (test && isAmong(known, 'or', test)) return visit(formula.operand(1), depth);
    if (test && (isAmong(opposite, 'and', test) || testsForNoneOf(known, test)))
      return visit(formula.operand(2), depth);
    const operands = formula.operands.map((operand) => visit(operand, depth + 1));
    return operands.every((operand, at) => operand === formula.operands[at])
      ? formula
      : rebuilt(formula.pool, formula, operands);
  };
  return visit(root, 0);
}

export function inContext(root: Formula): Formula {
  const simplify = (formula: Formula, [condition, whenTrue, whenFalse]: readonly Formula[]) => {
    if (formula.operator !== 'select' || !condition || !whenTrue || !whenFalse) return undefined;
    return select(condition, given(condition, whenTrue), given(not(condition), whenFalse));
  };
  return substitute(root.pool, [root], simplify)(root);
}
