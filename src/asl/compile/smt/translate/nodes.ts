// The value of each node of a procedure, on the path being followed.
import type { Form, Node, Space, Term } from '../../ir/node.ts';
import { sizeOfNumber } from '../../ir/numbers.ts';
import { operandsOf } from '../../ir/simplify/apply.ts';
import { alignmentOf } from '../../ir/types.ts';
import { type Formula, type Pool, Unmodelled } from '../formula.ts';
import { offsetBy, shiftLeft, shiftRight } from '../simplify/arithmetic.ts';
import { concat, extract, replaced, resize } from '../simplify/bits.ts';
import { and, not, or } from '../simplify/logic.ts';
import { Contents } from './contents.ts';
import {
  bitsOf,
  constantInteger,
  type Integer,
  narrowed,
  operate,
  unboundedLike,
  unsignedInteger,
} from './integers.ts';
import type { PathState } from './paths.ts';

/** Wide enough to number the registers of any bank. */
export const indexWidth = 8;

/** A register of a bank, and a byte in it. A scratch space is one long register. */
interface Location {
  readonly index: Formula;
  readonly offset: Integer;
}

/** The key of a space in a `Store`. Procedures have spaces of their own for the same bank. */
export function keyOf(space: Space): object {
  return space.bank ?? space;
}

function addendsOf(term: Term): Term[] {
  const [first, second] = operandsOf(term, 'add');
  return first === undefined || second === undefined ? [term] : [...addendsOf(first), ...addendsOf(second)];
}

export class NodeValues {
  private readonly known = new Map<Node, Integer>();
  private readonly constants = new Map<bigint, Integer>();
  private readonly order: Node[] = [];
  private pinned: ReadonlyMap<Node, Integer> = new Map();

  constructor(private readonly pool: Pool) {}

  /** Gives a function that forgets what has since been worked out from a loop's variables. */
  forgetterFor(label: number): () => void {
    const start = this.order.length;
    return () => {
      for (const node of this.order.splice(start)) {
        if (node.id > label) this.known.delete(node);
        else this.order.push(node);
      }
    };
  }

  /** Runs `build` on a path where these nodes have these values, and then forgets all that it has worked out. */
  given<Result>(values: ReadonlyMap<Node, Integer>, build: () => Result): Result {
    const { pinned } = this;
    const forget = this.forgetterFor(0);
    this.pinned = new Map([...pinned, ...values]);
    const result = build();
    this.pinned = pinned;
    forget();
    return result;
  }

  of(term: Term, state: PathState): Integer {
    if (typeof term === 'bigint') return this.constant(term);
    const pinned = this.pinned.get(term);
    if (pinned) return pinned;
    const { kind } = term.form;
    if (kind === 'input' || kind === 'variable') {
      const value = state.variables.get(term);
      if (!value) throw new TypeError(`variable ${term.id} is not set`);
      return value;
    }
    let value = this.known.get(term);
    if (!value) {
      value = this.compute(term, state);
      this.known.set(term, value);
      this.order.push(term);
    }
    return value;
  }

  contentsOf(space: Space, { store }: PathState): Contents {
    const contents = store.get(keyOf(space));
    if (contents) return contents;
    if (space.bank) throw new TypeError(`the store lacks the bank ${space.bank.name}`);
    const zeros = this.pool.constant(0n, 8 * space.length);
    return Contents.initial(zeros.width, () => zeros);
  }

  store(space: Space, address: Term, value: Formula, state: PathState): void {
    const contents = this.contentsOf(space, state);
    const { index, offset } = this.locate(space, address, state);
    const old = contents.read(index);
    if (8 * Number(offset.max) + value.width > old.width && (space.bank || offset.bits.isConstant))
      throw new Unmodelled('a write could cross from one register into the next');
    const moved = (bits: Formula) => shiftLeft(resize(bits, old.width), this.inBits(offset));
    const cell = offset.bits.isConstant
      ? replaced(old, 8 * Number(offset.min), value)
      : or(and(old, not(moved(this.pool.constant(-1n, value.width)))), moved(value));
    state.store.set(keyOf(space), contents.with(index, cell));
  }

  private constant(value: bigint): Integer {
    const integer = this.constants.get(value) ?? constantInteger(this.pool, value);
    this.constants.set(value, integer);
    return integer;
  }

  private compute(node: Node, state: PathState): Integer {
    const { form, operands, range } = node;
    const [first = 0n, whenTrue = 0n, whenFalse = 0n] = operands;
    const isChoice = form.kind === 'operation' && form.name === 'select';
    const test = isChoice ? this.of(first, state) : undefined;
    if (test?.bits.isConstant)
      return unboundedLike([test], this.of(test.min === 0n ? whenFalse : whenTrue, state));
    const values = operands.map((operand) => this.of(operand, state));
    const from = (result: Integer) => unboundedLike(test ? [test] : values, result);
    switch (form.kind) {
      case 'pieces':
        return from(narrowed(unsignedInteger(this.joined(form, values)), range));
      case 'load':
        return from(unsignedInteger(this.load(form, first, state)));
      case 'operation':
        return from(operate(form.name, values, range));
      default:
        throw new TypeError(`a ${form.kind} is not computed`);
    }
  }

  private joined(
    { pieces, constant }: Extract<Form, { kind: 'pieces' }>,
    sources: readonly Integer[],
  ): Formula {
    const { pool } = this;
    const width = Math.max(sizeOfNumber(constant), ...pieces.map(({ to, length }) => to + length));
    const placed = pieces.flatMap(({ from, length, mask, to }, at) => {
      const source = sources[at];
      if (!source) return [];
      return {
        to,
        bits: and(extract(bitsOf(source, from + length), from, length), pool.constant(mask, length)),
      };
    });
    // The mask of one piece may have gaps that another fills. Such a piece goes into a row of its own.
    const rows: { end: number; parts: Formula[] }[] = [];
    for (const { to, bits } of placed.sort((a, b) => a.to - b.to)) {
      const row = rows.find(({ end }) => end <= to) ?? { end: 0, parts: [] };
      if (row.parts.length === 0) rows.push(row);
      if (row.end < to) row.parts.push(pool.constant(0n, to - row.end));
      row.parts.push(bits);
      row.end = to + bits.width;
    }
    return rows.reduce(
      (all, { parts }) => or(all, resize(concat(parts), width)),
      pool.constant(constant, width),
    );
  }

  private load(
    { space, version, length }: Extract<Form, { kind: 'load' }>,
    address: Term,
    state: PathState,
  ): Formula {
    const contents = state.history.get(version || space) ?? this.contentsOf(space, state);
    const { index, offset } = this.locate(space, address, state);
    const needed = Number(offset.max) + length;
    const count = space.bank ? Math.ceil(needed / space.bank.stride) : 1;
    const cells = concat(
      Array.from({ length: count }, (_, at) => contents.read(offsetBy(index, BigInt(at)))),
    );
    const within = resize(cells, Math.min(cells.width, 8 * needed));
    return resize(shiftRight(within, this.inBits(offset)), 8 * length);
  }

  private locate({ bank, length }: Space, address: Term, state: PathState): Location {
    const { pool } = this;
    const whole = narrowed(this.of(address, state), { min: 0n, max: BigInt(length - 1) });
    if (!bank || bank.count === 1) return { index: pool.constant(0n, indexWidth), offset: whole };
    const offsetWidth = Math.log2(bank.stride);
    const indexIn = (start: Integer) =>
      extract(bitsOf(start, offsetWidth + indexWidth), offsetWidth, indexWidth);
    // An address is mostly a multiple of the stride plus an offset, and then the register's number stays plain.
    const addends = addendsOf(address);
    const isAligned = (term: Term) => alignmentOf(term) >= offsetWidth;
    const total = (terms: readonly Term[]) =>
      terms.reduce(
        (sum: Integer, term) => operate('add', [sum, this.of(term, state)], undefined),
        constantInteger(pool, 0n),
      );
    const offset = total(addends.filter((term) => !isAligned(term)));
    if (!whole.bits.isConstant && offset.min >= 0n && offset.max < bank.stride)
      return { index: indexIn(total(addends.filter(isAligned))), offset };
    return { index: indexIn(whole), offset: unsignedInteger(bitsOf(whole, offsetWidth)) };
  }

  private inBits(bytes: Integer): Formula {
    return concat([this.pool.constant(0n, 3), bytes.bits]);
  }
}
