// Formulas as SMT-LIB 2.6. Only numbers and the names of free symbols go into the text.
import { type Formula, type FreeSymbol, subformulas, useCounts } from '../formula.ts';

/** A part that is used once is written in place, unless that would nest deeper than this. */
const maxDepth = 12;

export const sortOf = (width: number): string => `(_ BitVec ${width})`;

export function literal(value: bigint, width: number): string {
  const bits = BigInt.asUintN(width, value);
  if (width % 4 === 0) return `#x${bits.toString(16).padStart(width / 4, '0')}`;
  return `#b${bits.toString(2).padStart(width, '0')}`;
}

const extracted = (text: string, low: number, width: number) =>
  `((_ extract ${low + width - 1} ${low}) ${text})`;
const extended = (text: string, by: number) => (by === 0 ? text : `((_ zero_extend ${by}) ${text})`);
const asBit = (test: string) => `(ite ${test} #b1 #b0)`;

/** Halves keep the nesting shallow. */
function nested(operator: string, items: readonly string[]): string {
  if (items.length < 2) return items.join('');
  const half = items.length >> 1;
  return `(${operator} ${nested(operator, items.slice(0, half))} ${nested(operator, items.slice(half))})`;
}

function sum({ factors, value, width }: Formula, args: readonly string[]): string {
  const terms = args.map((text, at) => {
    const factor = factors[at] ?? 0n;
    const size = factor < 0n ? -factor : factor;
    return { isNegative: factor < 0n, text: size === 1n ? text : `(bvmul ${literal(size, width)} ${text})` };
  });
  const added = terms.filter(({ isNegative }) => !isNegative).map(({ text }) => text);
  const taken = terms.filter(({ isNegative }) => isNegative).map(({ text }) => text);
  if (value !== 0n || added.length === 0) added.push(literal(value, width));
  return taken.length === 0
    ? nested('bvadd', added)
    : `(bvsub ${nested('bvadd', added)} ${nested('bvadd', taken)})`;
}

/** SMT-LIB wants a count that is as wide as the value. */
function shift(operator: string, formula: Formula, value: string, count: string): string {
  const { width } = formula;
  const countWidth = formula.operand(1).width;
  if (countWidth <= width) return `(${operator} ${value} ${extended(count, width - countWidth)})`;
  const extension = operator === 'bvashr' ? 'sign_extend' : 'zero_extend';
  return extracted(`(${operator} ((_ ${extension} ${countWidth - width}) ${value}) ${count})`, 0, width);
}

function count(formula: Formula, value: string): string {
  const { width } = formula;
  const bits = Array.from({ length: formula.operand(0).width }, (_, at) => extracted('v', at, 1));
  const body =
    formula.operator === 'countOnes'
      ? nested(
          'bvadd',
          bits.map((bit) => extended(bit, width - 1)),
        )
      : bits.reduce(
          (lower, bit, at) => `(ite (= ${bit} #b1) ${literal(BigInt(at + 1), width)} ${lower})`,
          literal(0n, width),
        );
  return `(let ((v ${value})) ${body})`;
}

/** The text of a test for a formula of one bit. */
export function holds(text: string): string {
  const [, test] = /^\(ite (\((?:=|bvult|bvslt) .*\)) #b1 #b0\)$/.exec(text) ?? [];
  return test ?? `(= ${text} #b1)`;
}

const plain = { and: 'bvand', or: 'bvor', xor: 'bvxor', multiply: 'bvmul', divide: 'bvudiv' };
const tests = { equal: '=', less: 'bvult', lessSigned: 'bvslt' };
const shifts = { shiftLeft: 'bvshl', shiftRight: 'bvlshr', shiftRightSigned: 'bvashr' };

export class SmtWriter {
  private readonly declarations: string[] = [];
  private readonly definitions: string[] = [];
  private readonly declared = new Set<string>();
  private readonly texts = new Map<Formula, string>();
  private hasArrays = false;
  private hasFunctions = false;

  /** `nameOf` may give an application a name, which then stands for it as a constant. */
  constructor(
    roots: readonly Formula[],
    nameOf: (application: Formula) => string | undefined = () => undefined,
  ) {
    const formulas = subformulas(roots);
    const counts = useCounts(formulas);
    const depths = new Map<Formula, number>();
    for (const formula of formulas) {
      const args = formula.operands.map((operand) => this.textOf(operand));
      const name = formula.symbol && nameOf(formula);
      const text = name
        ? this.declare(name, `(declare-const ${name} ${sortOf(formula.width)})`)
        : this.write(formula, args);
      const depth =
        formula.operands.reduce((most, operand) => Math.max(most, depths.get(operand) ?? 0), 0) + 1;
      const isNamed = text.startsWith('(') && ((counts.get(formula) ?? 0) > 1 || depth > maxDepth);
      depths.set(formula, isNamed ? 0 : depth);
      this.texts.set(formula, isNamed ? this.define(formula, text) : text);
    }
  }

  /** The logic, and all that the texts of the roots refer to. */
  get preamble(): string[] {
    const logic = `QF_${this.hasArrays ? 'A' : ''}${this.hasFunctions ? 'UF' : ''}BV`;
    return [`(set-logic ${logic})`, ...this.declarations, ...this.definitions];
  }

  /** For a root, or any part of one. */
  textOf(formula: Formula): string {
    const text = this.texts.get(formula);
    if (text === undefined) throw new TypeError('the formula is not among those that were written');
    return text;
  }

  private declare(name: string, declaration: string): string {
    if (!this.declared.has(name)) this.declarations.push(declaration);
    this.declared.add(name);
    return name;
  }

  private define({ width }: Formula, text: string): string {
    const name = `t${this.definitions.length + 1}`;
    this.definitions.push(`(define-fun ${name} () ${sortOf(width)} ${text})`);
    return name;
  }

  /** A part of the state that takes an argument is an array. */
  private application({ name, width, role }: FreeSymbol, formula: Formula, args: readonly string[]): string {
    const sorts = formula.operands.map((operand) => sortOf(operand.width)).join(' ');
    if (args.length === 0) return this.declare(name, `(declare-const ${name} ${sortOf(width)})`);
    if (role === 'state') {
      this.hasArrays = true;
      this.declare(name, `(declare-const ${name} (Array ${sorts} ${sortOf(width)}))`);
      return `(select ${name} ${args.join(' ')})`;
    }
    this.hasFunctions = true;
    this.declare(name, `(declare-fun ${name} (${sorts}) ${sortOf(width)})`);
    return `(${name} ${args.join(' ')})`;
  }

  private write(formula: Formula, args: readonly string[]): string {
    const { operator, width, value, symbol } = formula;
    const [a = '', b = '', c = ''] = args;
    switch (operator) {
      case 'constant':
      case 'apply':
        return symbol ? this.application(symbol, formula, args) : literal(value, width);
      case 'extract':
        return extracted(a, Number(value), width);
      case 'concat':
        return nested('concat', args.toReversed());
      case 'signExtend':
        return `((_ sign_extend ${width - formula.operand(0).width}) ${a})`;
      case 'not':
        return `(bvnot ${a})`;
      case 'select':
        return `(ite ${holds(a)} ${b} ${c})`;
      case 'sum':
        return sum(formula, args);
      case 'equal':
      case 'less':
      case 'lessSigned':
        return asBit(`(${tests[operator]} ${a} ${b})`);
      case 'shiftLeft':
      case 'shiftRight':
      case 'shiftRightSigned':
        return shift(shifts[operator], formula, a, b);
      case 'bitLength':
      case 'countOnes':
        return count(formula, a);
      default:
        return `(${plain[operator]} ${a} ${b})`;
    }
  }
}
