// Formulas for people, with the operators of C. All arithmetic wraps at the width of its operands.
import { hex } from '../../../format.ts';
import { type Formula, subformulas, useCounts } from '../formula.ts';
import { concat } from '../simplify/bits.ts';

/** The text for a formula that has a name or a notation of its own. `write` gives that of any other. */
export type Notation = (formula: Formula, write: (part: Formula) => string) => string | undefined;

/** A shared part that is no longer than this is written out each time. */
const shortLength = 22;
/** A part that is longer than this gets a line of its own, even if it is used once. */
const longLength = 88;

const infixes: Readonly<Record<string, string>> = {
  and: '&',
  or: '|',
  xor: '^',
  equal: '==',
  less: '<u',
  lessSigned: '<s',
  multiply: '*',
  divide: '/u',
  shiftLeft: '<<',
  shiftRight: '>>u',
  shiftRightSigned: '>>s',
};
const opposites: Readonly<Record<string, string>> = { equal: '!=', less: '>=u', lessSigned: '>=s' };

const numberText = (value: bigint) => (value < 256n ? `${value}` : hex(value));

/** Whether the text can stand as an operand without brackets. */
function isAtom(text: string): boolean {
  let flat = text;
  for (let before = ''; before !== flat; ) {
    before = flat;
    flat = flat.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '');
  }
  return !flat.includes(' ');
}

const bracketed = (text: string) => (isAtom(text) ? text : `(${text})`);

export class ReadableWriter {
  readonly lines: string[] = [];
  private readonly texts = new Map<Formula, string>();
  private readonly counts: Map<Formula, number>;
  private temporaries = 0;

  constructor(
    roots: readonly Formula[],
    private readonly notation: Notation,
  ) {
    this.counts = useCounts(subformulas(roots));
  }

  /** Adds `name = …`, after the lines for its parts. Later lines call the formula by that name. */
  assign(name: string, formula: Formula): void {
    const text = this.texts.get(formula) ?? this.expression(formula);
    this.lines.push(`${name} = ${text}`);
    if (!this.texts.has(formula) && !isAtom(text)) this.texts.set(formula, name);
  }

  readonly write = (formula: Formula): string => {
    const known = this.texts.get(formula);
    if (known !== undefined) return known;
    let text = this.expression(formula);
    if (text.length > ((this.counts.get(formula) ?? 0) > 1 ? shortLength : longLength)) {
      const name = `t${++this.temporaries}`;
      this.lines.push(`${name} = ${text}`);
      text = name;
    }
    this.texts.set(formula, text);
    return text;
  };

  private operand(formula: Formula): string {
    return bracketed(this.write(formula));
  }

  private expression(formula: Formula): string {
    const { operator, operands, width, value, symbol } = formula;
    const own = this.notation(formula, this.write);
    if (own !== undefined) return own;
    const inner = (index: number) => this.operand(formula.operand(index));
    switch (operator) {
      case 'constant':
        return numberText(value);
      case 'extract':
        return `${inner(0).replace(/^[-~!].*/, '($&)')}<${width > 1 ? `${value + BigInt(width - 1)}:` : ''}${value}>`;
      case 'concat':
        return this.concatenation(formula);
      case 'signExtend':
        return `sext${width}(${this.write(formula.operand(0))})`;
      case 'not':
        return this.negation(formula.operand(0));
      case 'select':
        return `${inner(0)} ? ${inner(1)} : ${inner(2)}`;
      case 'sum':
        return this.sum(formula);
      case 'apply':
      case 'bitLength':
      case 'countOnes':
        return `${symbol?.name ?? operator}${operands.length > 0 ? `(${operands.map(this.write).join(', ')})` : ''}`;
      default:
        return this.infix(formula, infixes[operator]);
    }
  }

  private negation(operand: Formula): string {
    const opposite = opposites[operand.operator];
    if (!opposite || this.texts.has(operand))
      return `${operand.width === 1 ? '!' : '~'}${this.operand(operand)}`;
    return this.infix(operand, opposite);
  }

  private infix(formula: Formula, sign: string | undefined): string {
    const texts = formula.operands.map((part) => {
      const signed = BigInt.asIntN(part.width, part.value);
      const isNegative = formula.operator === 'lessSigned' && part.isConstant && signed < 0n;
      return isNegative ? `-${numberText(-signed)}` : this.operand(part);
    });
    return texts.join(` ${sign} `);
  }

  private concatenation({ operands, width }: Formula): string {
    const isZeros = (part: Formula | undefined) => part?.isConstant && part.value === 0n;
    const [lowest, next] = operands;
    if (isZeros(operands.at(-1))) return `zext${width}(${this.write(concat(operands.slice(0, -1)))})`;
    const isShift =
      operands.length === 2 && isZeros(lowest) && next?.operator === 'extract' && next.value === 0n;
    if (isShift && next.operand(0).width === width)
      return `${this.operand(next.operand(0))} << ${lowest?.width}`;
    const texts = operands.map((part) =>
      part.isConstant ? `${part.width}'${numberText(part.value)}` : this.write(part),
    );
    return `{${texts.reverse().join(', ')}}`;
  }

  private sum(formula: Formula): string {
    const constant = BigInt.asIntN(formula.width, formula.value);
    const terms = formula.factors.map((factor, at) => ({ factor, text: this.operand(formula.operand(at)) }));
    const all = [...terms, ...(constant === 0n ? [] : [{ factor: constant, text: '' }])];
    const texts = all
      .sort((a, b) => Number(a.factor < 0n) - Number(b.factor < 0n))
      .map(({ factor, text }) => {
        const size = numberText(factor < 0n ? -factor : factor);
        return `${factor < 0n ? '-' : '+'} ${text === '' ? size : size === '1' ? text : `${size} * ${text}`}`;
      });
    return texts.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
  }
}
