// Random expressions are built twice: through the simplifier, and as plain numbers by the definitions below.

import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { evaluate } from '../../../../src/asl/compile/smt/evaluate.ts';
import { Pool } from '../../../../src/asl/compile/smt/formula.ts';
import * as arithmetic from '../../../../src/asl/compile/smt/simplify/arithmetic.ts';
import * as bits from '../../../../src/asl/compile/smt/simplify/bits.ts';
import { inContext } from '../../../../src/asl/compile/smt/simplify/context.ts';
import * as logic from '../../../../src/asl/compile/smt/simplify/logic.ts';
import { withReciprocals } from '../../../../src/asl/compile/smt/simplify/reciprocals.ts';
import { Contents } from '../../../../src/asl/compile/smt/translate/contents.ts';
import { Query } from '../../../../src/prove/solve/query.ts';
import { openSolver } from '../../../../src/prove/solve/solver.ts';
import { Random } from '../../../../src/testgen/random.ts';
import { describeWith, program } from '../../../support/needs.ts';

const stateCount = 12;
const signed = BigInt.asIntN;
const digitsOf = (value) => (value === 0n ? '' : value.toString(2));

const binary = {
  and: [logic.and, (a, b) => a & b],
  or: [logic.or, (a, b) => a | b],
  xor: [logic.xor, (a, b) => a ^ b],
  add: [arithmetic.add, (a, b) => a + b],
  subtract: [arithmetic.subtract, (a, b) => a - b],
  multiply: [arithmetic.multiply, (a, b) => a * b],
  divide: [arithmetic.divide, (a, b) => (b === 0n ? -1n : a / b)],
};
const comparisons = [
  [logic.equal, (a, b) => a === b],
  [logic.less, (a, b) => a < b],
  [logic.lessSigned, (a, b, width) => signed(width, a) < signed(width, b)],
];
const shifts = [
  [arithmetic.shiftLeft, (a, by) => a << by],
  [arithmetic.shiftRight, (a, by) => a >> by],
  [arithmetic.shiftRightSigned, (a, by, width) => signed(width, a) >> by],
];

/** A term is a formula, with its value in each state. Terms are reused, since many rules need equal operands. */
class Terms {
  pool = new Pool();
  inputs = new Map();
  made = [];

  constructor(random) {
    this.random = random;
  }

  term(formula, valueAt) {
    const values = Array.from({ length: stateCount }, (_, at) =>
      BigInt.asUintN(formula.width, BigInt(valueAt(at))),
    );
    this.made.push({ formula, values });
    return { formula, values };
  }

  number(width) {
    const { random } = this;
    const power = 1n << BigInt(random.below(width));
    return BigInt.asUintN(width, random.pick([0n, 1n, -1n, power, power - 1n, -power, random.bits(width)]));
  }

  leaf(width) {
    const { pool, random } = this;
    const value = this.number(width);
    if (random.chance(0.4)) return this.term(pool.constant(value, width), () => value);
    const name = `v.${this.inputs.size}`;
    this.inputs.set(
      name,
      this.term(pool.apply({ name, width, role: 'state' }), () => this.number(width)),
    );
    return this.inputs.get(name);
  }

  any(width, depth) {
    const { random } = this;
    const earlier = this.made.filter(({ formula }) => formula.width === width);
    if (earlier.length > 0 && random.chance(0.3)) return random.pick(earlier);
    if (depth === 0) return this.leaf(width);
    const inner = (size = width) => this.any(size, depth - 1);
    const kind = random.pick([
      'binary',
      'binary',
      'shift',
      'select',
      'extract',
      'concat',
      'extend',
      'not',
      'count',
    ]);
    if (width === 1 && random.chance(0.6)) {
      const [build, holds] = random.pick(comparisons);
      const size = random.pick([1, 3, 8]);
      const a = inner(size);
      const b = inner(size);
      return this.term(build(a.formula, b.formula), (at) => holds(a.values[at], b.values[at], size));
    }
    if (kind === 'extract') {
      const more = random.pick([1, 5, 8]);
      const low = random.pick([0, random.below(more + 1)]);
      const a = inner(width + more);
      return this.term(bits.extract(a.formula, low, width), (at) => a.values[at] >> BigInt(low));
    }
    if ((kind === 'concat' || kind === 'extend') && width > 1) {
      const size = 1 + random.below(width - 1);
      const a = inner(size);
      if (kind === 'extend')
        return this.term(bits.signExtend(a.formula, width), (at) => signed(size, a.values[at]));
      const b = inner(width - size);
      return this.term(
        bits.concat([a.formula, b.formula]),
        (at) => a.values[at] + (b.values[at] << BigInt(size)),
      );
    }
    const a = inner();
    if (kind === 'not') return this.term(logic.not(a.formula), (at) => ~a.values[at]);
    if (kind === 'count') {
      const name = random.pick(['bitLength', 'countOnes']);
      const count = (digits) => (name === 'bitLength' ? digits : digits.replaceAll('0', '')).length;
      return this.term(bits.resize(arithmetic.counted(name, a.formula), width), (at) =>
        count(digitsOf(a.values[at])),
      );
    }
    if (kind === 'shift') {
      const [build, shift] = random.pick(shifts);
      const by = inner(random.pick([1, 3, 8]));
      return this.term(build(a.formula, by.formula), (at) => shift(a.values[at], by.values[at], width));
    }
    const b = inner();
    if (kind === 'select') {
      const test = inner(1);
      return this.term(
        logic.select(test.formula, a.formula, b.formula),
        (at) => (test.values[at] ? a : b).values[at],
      );
    }
    const [build, compute] = random.pick(Object.values(binary));
    return this.term(build(a.formula, b.formula), (at) => compute(a.values[at], b.values[at]));
  }

  valuesOf(formula) {
    return Array.from({ length: stateCount }, (_, at) =>
      evaluate(formula, ({ name }) => this.inputs.get(name).values[at]),
    );
  }
}

const seeds = fc.noShrink(fc.noBias(fc.nat()));

describe('the simplifier of formulas', () => {
  it('keeps the value of random expressions', () => {
    const keepsValue = (seed) => {
      const terms = new Terms(new Random(seed));
      for (const width of [1, 8, 3, 1]) {
        const { formula, values } = terms.any(width, 4);
        for (const form of [formula, inContext(formula), withReciprocals(formula)])
          expect(terms.valuesOf(form)).toEqual(values);
      }
    };
    fc.assert(fc.property(seeds, keepsValue), { seed: 1, numRuns: Number(process.env.ASLRUN_RUNS ?? 400) });
  });

  it('divides every byte by every constant with a multiplication', () => {
    const pool = new Pool();
    const byte = pool.apply({ name: 'a', width: 8, role: 'state' });
    const bytes = Array.from({ length: 256 }, (_, value) => BigInt(value));
    for (const divisor of bytes.slice(1)) {
      const formula = withReciprocals(arithmetic.divide(byte, pool.constant(divisor, 8)));
      expect(bytes.filter((value) => evaluate(formula, () => value) !== value / divisor)).toEqual([]);
    }
  });

  it('makes one formula of sums that differ in order and grouping', () => {
    const pool = new Pool();
    const [a, b, c] = ['a', 'b', 'c'].map((name) => pool.apply({ name, width: 64, role: 'state' }));
    const { add, subtract, offsetBy } = arithmetic;
    expect(add(subtract(a, b), c)).toBe(offsetBy(add(logic.not(b), add(c, a)), 1n));
  });
});

describe('the contents of an array', () => {
  it('give what a plain array does, after overlapping and conditional writes', () => {
    const agrees = (seed) => {
      const random = new Random(seed);
      const terms = new Terms(random);
      const base = terms.leaf(4);
      const index = () => {
        const offset = BigInt(random.below(16));
        return random.chance(0.3)
          ? terms.leaf(4)
          : terms.term(arithmetic.offsetBy(base.formula, offset), (at) => base.values[at] + offset);
      };
      const arrays = Array.from({ length: stateCount }, () =>
        Array.from({ length: 16 }, (_, at) => BigInt(at)),
      );
      let contents = Contents.initial(4, (at) => at);
      for (let count = 0; count < 4; count++) {
        const cells = 1 + random.below(3);
        const [start, value, test] = [index(), terms.leaf(4 * cells), terms.leaf(1)];
        contents = Contents.choice(test.formula, contents.with(start.formula, value.formula), contents);
        for (const [at, array] of arrays.entries()) {
          for (let cell = 0; cell < cells && test.values[at]; cell++)
            array[(Number(start.values[at]) + cell) % 16] = (value.values[at] >> BigInt(4 * cell)) & 15n;
        }
      }
      const start = index();
      const expected = arrays.map(
        (array, at) => array[start.values[at]] | (array[(start.values[at] + 1n) % 16n] << 4n),
      );
      expect(terms.valuesOf(contents.read(start.formula, 2))).toEqual(expected);
    };
    fc.assert(fc.property(seeds, agrees), { seed: 1, numRuns: 150 });
  });
});

function itReadsTheText(command) {
  const solver = openSolver(command);
  afterAll(() => solver.close());

  it('gets the same values from the SMT-LIB text', async () => {
    const terms = new Terms(new Random('text'));
    const { pool } = terms;
    const all = Array.from({ length: 120 }, (_, at) => terms.any([1, 8, 3][at % 3], 3));
    for (const state of [0, 1, 2]) {
      const has = ({ formula, values }) =>
        pool.intern('equal', 1, [formula, pool.constant(values[state], formula.width)]);
      const given = logic.allOf(pool, [...terms.inputs.values()].map(has));
      const areRight = logic.allOf(pool, all.map(has));
      const answerTo = async (formula) => {
        const query = new Query(formula, true);
        return query.read(await solver.run(query.script, 120));
      };
      expect((await answerTo(logic.and(given, logic.not(areRight)))).kind).toBe('unsat');
      const { valuation } = await answerTo(given);
      expect(evaluate(areRight, valuation.interpretation)).toBe(1n);
    }
  });
}

describe('Z3', () => itReadsTheText(undefined));
describeWith([program('cvc5')], 'cvc5', () => itReadsTheText('cvc5'));
