// Lowered values as JavaScript expressions.
import type { Space } from '../ir/node.ts';
import { Op, type Value } from '../lower/ops.ts';
import type { Bindings } from './bindings.ts';
import { intrinsics } from './intrinsics.ts';

type Template = (a: string, b: string) => string;

const operators: Record<string, Template | undefined> = {
  add: (a, b) => `(${a} + ${b} | 0)`,
  subtract: (a, b) => `(${a} - ${b} | 0)`,
  and: (a, b) => `(${a} & ${b})`,
  or: (a, b) => `(${a} | ${b})`,
  xor: (a, b) => `(${a} ^ ${b})`,
  shiftLeft: (a, b) => `(${a} << ${b})`,
  shiftRight: (a, b) => `(${a} >>> ${b} | 0)`,
  shiftRightSigned: (a, b) => `(${a} >> ${b})`,
  signExtend: (a, b) => `(${a} << ${32 - Number(b)} >> ${32 - Number(b)})`,
  bigAdd: (a, b) => `(${a} + ${b})`,
  bigSubtract: (a, b) => `(${a} - ${b})`,
  bigAnd: (a, b) => `(${a} & ${b})`,
  bigOr: (a, b) => `(${a} | ${b})`,
  bigXor: (a, b) => `(${a} ^ ${b})`,
};

const comparisons: Record<string, Template | undefined> = {
  equal: (a, b) => `(${a} === ${b})`,
  less: (a, b) => `(${a} < ${b})`,
  below: (a, b) => `(${a} >>> 0 < ${b} >>> 0)`,
};

/** Deeper expressions are split, for the sake of the engine's parser and of the reader. */
const maxNesting = 8;

export class Expressions {
  private readonly computed = new Set<Op>();

  /** `write` adds a line before the one that is being made. `word` is the parameter of that name, if there is one. */
  constructor(
    private readonly bindings: Bindings,
    private readonly usedOnce: ReadonlySet<Op>,
    private readonly write: (line: string) => void,
    private readonly word: Op | undefined,
  ) {}

  nameOf(op: Op): string {
    return op === this.word ? 'word' : `${op.form.kind === 'variable' ? 'v' : 't'}${op.id}`;
  }

  text(value: Value, nesting = 0): string {
    if (typeof value === 'bigint') return value < 0n ? `(${value})` : `${value}`;
    if (value.form.kind === 'intrinsic' && value.form.constant !== undefined)
      return this.bindings.constant('big', value.form.constant);
    return this.isInline(value, nesting) ? this.definition(value, nesting + 1) : this.named(value);
  }

  /** An expression that is truthy when `condition` is 1. */
  test(condition: Value, nesting = 0): string {
    if (
      !(condition instanceof Op) ||
      condition.form.kind !== 'operation' ||
      !this.isInline(condition, nesting)
    )
      return this.text(condition, nesting);
    const { name } = condition.form;
    const [a = 0n, b = 0n] = condition.operands;
    const comparison = comparisons[name];
    if (comparison) return comparison(this.text(a, nesting + 1), this.text(b, nesting + 1));
    if (name === 'xor' && b === 1n) return `!${this.test(a, nesting + 1)}`;
    if (condition.type !== 'boolean' || name === 'xor') return this.text(condition, nesting);
    return `(${this.test(a, nesting + 1)} ${name === 'and' ? '&&' : '||'} ${this.test(b, nesting + 1)})`;
  }

  /** Makes sure that the value has been computed, and gives an expression that costs nothing. */
  named(value: Value): string {
    if (typeof value === 'bigint' || (value.form.kind === 'intrinsic' && value.form.constant !== undefined))
      return this.text(value);
    if (value.form.kind === 'variable' || this.computed.has(value)) return this.nameOf(value);
    this.computed.add(value);
    if (value.form.kind === 'table') this.layOut(value.form.space, value.operands);
    else this.write(`var ${this.nameOf(value)} = ${this.definition(value, 1)};`);
    return this.nameOf(value);
  }

  /** The unit of `size` bytes that lies `index` such units and `offset` bytes into `space`. */
  unit(space: Space, size: number, index: string, offset: number): string {
    const fixed = (this.bindings.startOf(space) + offset) / size;
    return `${this.bindings.array(space, size)}[${index === '0' ? fixed : `${index} + ${fixed}`}]`;
  }

  private isInline(op: Op, nesting: number): boolean {
    return nesting < maxNesting && this.usedOnce.has(op) && !this.computed.has(op);
  }

  private layOut(space: Space, limbs: readonly Value[]): void {
    if (limbs.every((limb) => typeof limb === 'bigint')) this.bindings.preset(space, limbs.map(Number));
    else
      for (const [at, limb] of limbs.entries())
        this.write(`${this.unit(space, 4, '0', 4 * at)} = ${this.text(limb)};`);
  }

  private definition(op: Op, nesting: number): string {
    const { form, operands } = op;
    if (form.kind === 'operation' || form.kind === 'intrinsic')
      return this.operation(form.name, operands, nesting);
    if (form.kind !== 'load') return this.named(op);
    const [index = 0n, table] = operands;
    if (table !== undefined) this.named(table);
    return this.unit(form.space, form.size, this.text(index, nesting), form.offset);
  }

  /** Only a version that bets has these, and it loses by giving nothing. */
  private unless([condition = 0n, value = 0n]: readonly Value[], nesting: number): string {
    this.write(`if (${this.test(condition)}) return;`);
    return this.text(value, nesting);
  }

  private operation(name: string, operands: readonly Value[], nesting: number): string {
    if (name === 'unless') return this.unless(operands, nesting);
    const texts = operands.map((operand, at) =>
      name === 'select' && at === 0 ? this.test(operand, nesting) : this.text(operand, nesting),
    );
    const [a = '', b = '', c = ''] = texts;
    if (name === 'select') return `(${a} ? ${b} : ${c})`;
    const comparison = comparisons[name];
    if (comparison) return `(${comparison(a, b)} | 0)`;
    return (
      operators[name]?.(a, b) ??
      `${this.bindings.named(name, intrinsics[name as keyof typeof intrinsics])}(${texts.join(', ')})`
    );
  }
}
