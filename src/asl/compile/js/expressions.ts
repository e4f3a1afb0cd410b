// Nodes as JavaScript expressions.
import { type Form, Node, type Operand, type Piece, type Space } from '../ir/node.ts';
import { type OperationName, operations } from '../ir/operations.ts';
import { needsMask } from '../ir/pieces.ts';
import type { Bindings } from './bindings.ts';

type Template = (a: string, b: string) => string;

const operators: Partial<Record<OperationName, Template>> = {
  same: (a) => a,
  add: (a, b) => `(${a} + ${b} | 0)`,
  subtract: (a, b) => `(${a} - ${b} | 0)`,
  and: (a, b) => `(${a} & ${b})`,
  or: (a, b) => `(${a} | ${b})`,
  xor: (a, b) => `(${a} ^ ${b})`,
  shiftLeft: (a, b) => `(${a} << ${b})`,
  shiftRight: (a, b) => `(${a} >>> ${b} | 0)`,
  shiftRightSigned: (a, b) => `(${a} >> ${b})`,
  bigAdd: (a, b) => `(${a} + ${b})`,
  bigSubtract: (a, b) => `(${a} - ${b})`,
};

const comparisons: Partial<Record<OperationName, Template>> = {
  equal: (a, b) => `(${a} === ${b})`,
  less: (a, b) => `(${a} < ${b})`,
  below: (a, b) => `(${a} >>> 0 < ${b} >>> 0)`,
  bigEqual: (a, b) => `(${a} === ${b})`,
  bigLess: (a, b) => `(${a} < ${b})`,
};

/** Deeper expressions are split, for the sake of the engine's parser and of the reader. */
const maxNesting = 8;

export function nameOf(node: Node): string {
  return node.form.kind === 'input' ? 'word' : `${node.form.kind === 'variable' ? 'v' : 't'}${node.id}`;
}

export class Expressions {
  private readonly computed = new Set<Node>();

  /** `write` adds a line before the one that is being made. */
  constructor(
    private readonly bindings: Bindings,
    private readonly usedOnce: ReadonlySet<Node>,
    private readonly write: (line: string) => void,
  ) {}

  text(operand: Operand, nesting = 0): string {
    if (typeof operand === 'bigint') return this.bindings.constant('big', operand);
    if (typeof operand === 'number') return operand < 0 ? `(${operand})` : `${operand}`;
    return this.isInline(operand, nesting) ? this.definition(operand, nesting + 1) : this.named(operand);
  }

  /** An expression that is truthy when `condition` is 1. */
  test(condition: Operand, nesting = 0): string {
    if (
      !(condition instanceof Node) ||
      condition.form.kind !== 'operation' ||
      !this.isInline(condition, nesting)
    ) {
      return this.text(condition, nesting);
    }
    const { name } = condition.form;
    const [a = 0, b = 0] = condition.operands;
    const comparison = comparisons[name];
    if (comparison) return comparison(this.text(a, nesting + 1), this.text(b, nesting + 1));
    if (name === 'xor' && b === 1) return `!${this.test(a, nesting + 1)}`;
    const isLogical =
      (name === 'and' || name === 'or') &&
      [a, b].every((side) => side instanceof Node && side.possible === 1);
    if (isLogical)
      return `(${this.test(a, nesting + 1)} ${name === 'and' ? '&&' : '||'} ${this.test(b, nesting + 1)})`;
    return this.text(condition, nesting);
  }

  /** Makes sure that the node has been computed, under its name. */
  named(node: Node): string {
    if (node.form.kind === 'input' || node.form.kind === 'variable' || this.computed.has(node))
      return nameOf(node);
    this.computed.add(node);
    if (node.form.kind === 'table') this.layOut(node.form.space, node.operands);
    else this.write(`var ${nameOf(node)} = ${this.definition(node, 1)};`);
    return nameOf(node);
  }

  /** The unit of `size` bytes numbered `index + offset` in `space`. */
  unit(space: Space, size: number, index: string, offset: number): string {
    const fixed = this.bindings.startOf(space) / size + offset;
    return `${this.bindings.array(space, size)}[${index === '0' ? fixed : `${index} + ${fixed}`}]`;
  }

  private isInline(node: Node, nesting: number): boolean {
    return nesting < maxNesting && this.usedOnce.has(node) && !this.computed.has(node);
  }

  private layOut(space: Space, words: readonly Operand[]): void {
    if (words.every((word) => typeof word === 'number')) this.bindings.preset(space, words);
    else
      for (const [at, word] of words.entries())
        this.write(`${this.unit(space, 4, '0', at)} = ${this.text(word)};`);
  }

  private definition(node: Node, nesting: number): string {
    const { form, operands } = node;
    switch (form.kind) {
      case 'operation':
        return this.operation(form, operands, nesting);
      case 'pieces': {
        const parts = form.pieces.map((piece) => this.piece(piece, nesting));
        return parts.length === 1 && form.ones === 0
          ? parts.join('')
          : `(${[...parts, ...(form.ones ? [form.ones] : [])].join(' | ')})`;
      }
      case 'load': {
        const [index = 0, table] = operands;
        if (table instanceof Node) this.named(table);
        return this.unit(form.space, form.size, this.text(index, nesting), form.offset);
      }
      default:
        return this.named(node);
    }
  }

  private operation(
    { name }: Extract<Form, { kind: 'operation' }>,
    operands: readonly Operand[],
    nesting: number,
  ): string {
    const [first = 0, ...rest] = operands;
    const texts = [
      name === 'select' ? this.test(first, nesting) : this.text(first, nesting),
      ...rest.map((operand) => this.text(operand, nesting)),
    ];
    const [a = '', b = '', c = ''] = texts;
    if (name === 'select') return `(${a} ? ${b} : ${c})`;
    const comparison = comparisons[name];
    if (comparison) return `(${comparison(a, b)} | 0)`;
    return operators[name]?.(a, b) ?? `${this.bindings.named(name, operations[name])}(${texts.join(', ')})`;
  }

  private piece(piece: Piece, nesting: number): string {
    const { source, shift, mask } = piece;
    const moved =
      this.text(source, nesting) + (shift > 0 ? ` << ${shift}` : shift < 0 ? ` >>> ${-shift}` : '');
    return needsMask(piece) ? `(${moved} & ${mask})` : `(${moved})`;
  }
}
