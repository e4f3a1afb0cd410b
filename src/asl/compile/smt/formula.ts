// Formulas over bit vectors, as an SMT solver takes them. A truth value is a vector of one bit.
// Equal formulas are one object (hash-consing), so what two instructions compute alike needs no solver.
import { areSameLists, hashOf, mixed } from '../ir/node.ts';

/** A function that the formula does not define. With no arguments it is a variable. */
export interface FreeSymbol {
  /** Unique in its pool. Only letters, digits, `_` and `.`, so that it can go into SMT-LIB as it is. */
  readonly name: string;
  readonly width: number;
  /** `state` is an input. `unknown` is a value that the text leaves open. `routine` is left uninterpreted. */
  readonly role: 'state' | 'unknown' | 'routine';
  /** For a routine: what it really gives, where its IR says. */
  readonly compute?: (args: readonly bigint[]) => bigint | undefined;
}

export type Operator =
  | 'constant'
  | 'apply'
  /** `width` bits of the operand, from bit `value`. */
  | 'extract'
  /** The first operand gives the lowest bits. */
  | 'concat'
  | 'signExtend'
  | 'not'
  | 'and'
  | 'or'
  | 'xor'
  | 'select'
  | 'equal'
  | 'less'
  | 'lessSigned'
  /** `value`, plus each operand times its factor. */
  | 'sum'
  | 'multiply'
  /** Unsigned. A divisor of zero gives all ones, as in SMT-LIB. */
  | 'divide'
  /** The count of a shift has a width of its own. */
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightSigned'
  | 'bitLength'
  | 'countOnes';

interface Details {
  readonly value?: bigint;
  readonly factors?: readonly bigint[];
  readonly symbol?: FreeSymbol;
}

/** Thrown for what has no exact formula. The message says what that is. */
export class Unmodelled extends Error {}

const maxFormulas = 600_000;
const noFactors: readonly bigint[] = [];

export class Formula {
  readonly value: bigint;
  readonly factors: readonly bigint[];
  readonly symbol: FreeSymbol | undefined;
  /** The parts that have been extracted from it, since one is often asked for along many paths. */
  parts: Map<number, Formula> | undefined = undefined;

  constructor(
    readonly pool: Pool,
    /** Greater than that of each operand. */
    readonly id: number,
    readonly operator: Operator,
    readonly width: number,
    readonly operands: readonly Formula[],
    { value = 0n, factors = noFactors, symbol }: Details,
  ) {
    this.value = value;
    this.factors = factors;
    this.symbol = symbol;
  }

  get isConstant(): boolean {
    return this.operator === 'constant';
  }

  operand(index: number): Formula {
    const operand = this.operands[index];
    if (!operand) throw new TypeError(`${this.operator} has no operand ${index}`);
    return operand;
  }
}

/** Makes the formulas of one proof. Those of different pools do not mix. */
export class Pool {
  private readonly formulas = new Map<number, Formula[]>();
  private count = 0;
  readonly no = this.constant(0n, 1);
  readonly yes = this.constant(1n, 1);

  constant(value: bigint, width: number): Formula {
    return this.intern('constant', width, [], { value: BigInt.asUintN(width, value) });
  }

  apply(symbol: FreeSymbol, args: readonly Formula[] = []): Formula {
    return this.intern('apply', symbol.width, args, { symbol });
  }

  /** Makes the formula as it stands. The functions in simplify/ call this when no rule is left. */
  intern(operator: Operator, width: number, operands: readonly Formula[], details: Details = {}): Formula {
    const { value = 0n, factors = noFactors, symbol } = details;
    let hash = mixed(mixed(width, operator.length), hashOf(value));
    for (const { id } of operands) hash = mixed(hash, id);
    const name = symbol?.name;
    for (let at = 0; name && at < name.length; at++) hash = mixed(hash, name.charCodeAt(at));
    const bucket = this.formulas.get(hash);
    const known = bucket?.find(
      (other) =>
        other.operator === operator &&
        other.width === width &&
        other.value === value &&
        other.symbol?.name === name &&
        areSameLists(other.operands, operands) &&
        areSameLists(other.factors, factors),
    );
    if (known) return known;
    if (this.count === maxFormulas) throw new Unmodelled('the formula would be too large');
    const formula = new Formula(this, this.count++, operator, width, operands, details);
    if (bucket) bucket.push(formula);
    else this.formulas.set(hash, [formula]);
    return formula;
  }
}

/** The roots and all that they are made of, each after its operands. It does not look inside what `isLeaf` picks. */
export function subformulas(roots: readonly Formula[], isLeaf?: (formula: Formula) => boolean): Formula[] {
  const found = new Set<Formula>();
  const ordered: Formula[] = [];
  const pending = roots.map((formula) => ({ formula, isExpanded: false })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { formula, isExpanded } = next;
    if (isExpanded) ordered.push(formula);
    if (found.has(formula)) continue;
    found.add(formula);
    pending.push({ formula, isExpanded: true });
    if (isLeaf?.(formula)) continue;
    for (const operand of formula.operands.toReversed())
      pending.push({ formula: operand, isExpanded: false });
  }
  return ordered;
}

export function applicationsIn(roots: readonly Formula[]): Formula[] {
  return subformulas(roots).filter(({ symbol }) => symbol);
}

/** How often each formula is an operand of one of these. */
export function useCounts(formulas: readonly Formula[]): Map<Formula, number> {
  const counts = new Map<Formula, number>();
  for (const { operands } of formulas)
    for (const operand of operands) counts.set(operand, (counts.get(operand) ?? 0) + 1);
  return counts;
}
