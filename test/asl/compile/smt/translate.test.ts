import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readBytes } from '../../../../src/asl/bytes.ts';
import { evaluator } from '../../../../src/asl/compile/smt/evaluate.ts';
import { Pool } from '../../../../src/asl/compile/smt/formula.ts';
import { reasonToGiveUp } from '../../../../src/prove/compare/tally.ts';
import { NeedsSplit, ProofCompiler } from '../../../../src/prove/model/compiler.ts';
import { endingOf, exitsIn } from '../../../../src/prove/model/effect.ts';
import { Side } from '../../../../src/prove/model/side.ts';
import { initialStore, readRegister, wordIn } from '../../../../src/prove/model/state.ts';
import { Random } from '../../../../src/testgen/random.ts';
import { describeWith, longRun } from '../../../support/needs.ts';
import { bundledSpec } from '../../../support/specs.ts';
import { Harness, layout } from '../harness.ts';
import { randomProgram, randomValue } from '../programs.ts';

const registers = [0, 1, 2, 3, 4, 5, 6, 7]
  .map((index) => ['x', index])
  .concat([0, 1, 2].map((index) => ['z', index]));

function translated(spec, compiler, script, word, mask = 0) {
  const words = { mask: mask >>> 0, value: (word & mask) >>> 0 };
  const pool = new Pool();
  try {
    const procedure = compiler.procedureFor(script, layout, words);
    const start = initialStore(pool, compiler.machine, pool.no);
    const { store = start, events } = new Side({ pool, compiler }, spec, '').run(
      procedure,
      wordIn(pool, words),
      start,
    );
    const results = registers.map(([bank, index]) =>
      readRegister(pool, store, compiler.machine.banks[bank], index),
    );
    const exits = exitsIn(events);
    return { results, exits, evaluate: evaluator([...results, ...exits.map(({ condition }) => condition)]) };
  } catch (thrown) {
    if (thrown instanceof NeedsSplit) return translated(spec, compiler, script, word, mask | thrown.bits);
    return void reasonToGiveUp(thrown);
  }
}

async function compareOnPrograms(seed, numRuns) {
  const spec = await bundledSpec();
  const harness = new Harness(spec);
  const { machine } = harness;
  const compiler = new ProofCompiler([spec], {});
  compiler.configure({ vl: 256, isStreaming: false });
  const counts = { runs: 0, completed: 0 };
  const agrees = (programSeed) => {
    const random = new Random(programSeed);
    const program = randomProgram(random, `Routine${counts.runs}_`);
    expect(harness.load(program)).toEqual([]);
    const word = random.next() & 0xfff;
    const formulas = translated(spec, compiler, harness.script, word);
    for (let count = 0; count < 8; count++) {
      counts.runs++;
      machine.reset();
      for (const [bank, index] of registers) {
        const lanes = Array.from({ length: bank === 'x' ? 1 : 4 }, () => randomValue(random));
        machine.write(
          `${bank}${index}`,
          lanes.reduce((others, lane) => (others << 64n) | lane),
        );
      }
      const values = formulas?.evaluate(({ name, width }, [index = 0n]) => {
        const bank = machine.banks[name];
        return name === 'word'
          ? BigInt(word)
          : index < bank?.count
            ? readBytes(bank.bytes, Number(index) * bank.stride, Math.ceil(width / 8))
            : 0n;
      });
      const exit = formulas?.exits.find(({ condition }) => values.get(condition) === 1n)?.exit;
      const ending = exit ? endingOf(exit) : 'end';
      if (!formulas || ending === 'unmodelled') continue;
      const text = program.definitions + program.text;
      expect(ending, text).toBe(harness.interpret(word).ending);
      if (ending !== 'end') continue;
      counts.completed++;
      const expected = registers.map(([bank, index]) => machine.read(`${bank}${index}`));
      expect(
        formulas.results.map((result) => values.get(result)),
        text,
      ).toEqual(expected);
    }
  };
  fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), agrees), { seed, numRuns });
  // A translation that gave up on everything would never differ either.
  expect(counts.completed / counts.runs).toBeGreaterThan(0.4);
}

describe('the formulas', () => {
  it('agree with the interpreter on random programs', () => compareOnPrograms(1, 3));
});

describeWith([longRun], 'the formulas, at length', () => {
  it('agree with the interpreter on more random programs', () =>
    compareOnPrograms(Number(process.env.ASLRUN_SEED ?? 2), Number(process.env.ASLRUN_RUNS ?? 20)));
});
