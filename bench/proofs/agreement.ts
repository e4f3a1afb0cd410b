// Holds the formulas of a page against the interpreter, on the cases that `diff` would generate for it.

import { readBytes } from '../../src/asl/bytes.ts';
import { evaluator, type Interpretation } from '../../src/asl/compile/smt/evaluate.ts';
import { applicationsIn, type Formula, Pool, Unmodelled } from '../../src/asl/compile/smt/formula.ts';
import { resize } from '../../src/asl/compile/smt/simplify/bits.ts';
import { and, anyOf, equal, not } from '../../src/asl/compile/smt/simplify/logic.ts';
import { indexWidth } from '../../src/asl/compile/smt/translate/nodes.ts';
import type { Bank } from '../../src/asl/host.ts';
import { classOf, type Instruction } from '../../src/instructions/instruction.ts';
import { Processor } from '../../src/instructions/processor.ts';
import type { Spec } from '../../src/instructions/spec.ts';
import type { Page } from '../../src/pages/page.ts';
import { formatWord } from '../../src/pages/words.ts';
import { reasonToGiveUp } from '../../src/prove/compare/tally.ts';
import { NeedsSplit, ProofCompiler } from '../../src/prove/model/compiler.ts';
import {
  describeExit,
  type Effect,
  endingOf,
  endingOfOutcome,
  exitsIn,
} from '../../src/prove/model/effect.ts';
import { Side } from '../../src/prove/model/side.ts';
import * as symbols from '../../src/prove/model/state.ts';
import { effectOf } from '../../src/prove/model/word-effect.ts';
import { withoutFunctions } from '../../src/prove/solve/abstraction.ts';
import { Query } from '../../src/prove/solve/query.ts';
import type { Solver } from '../../src/prove/solve/solver.ts';
import { Machine } from '../../src/runtime/machine.ts';
import { streamingMode, zaEnabled } from '../../src/runtime/registers.ts';
import type { PackedState } from '../../src/runtime/state/packed-state.ts';
import { randomInstruction } from '../../src/testgen/fields.ts';
import { Random } from '../../src/testgen/random.ts';
import { Sampler } from '../../src/testgen/sampler.ts';

export interface Agreement {
  /** Cases for which the formulas gave a result, and those of them in which the instruction completed. */
  compared: number;
  completed: number;
  /** Cases that a solver has worked out too, from the SMT-LIB text. */
  solved: number;
  /** Why some case had no formula. */
  gap?: string;
  readonly mismatches: string[];
}

/** A solver is slow to read a longer script. */
const maxSolvedLength = 20_000;

const cellOf = (machine: Machine, bank: Bank, index: bigint) =>
  index < bank.count
    ? readBytes(bank.bytes, Number(index) * bank.stride, Math.ceil(symbols.liveWidth(machine, bank) / 8))
    : 0n;

/** UNKNOWN is zero, as in the interpreter. */
function interpretationOf(machine: Machine, word: number): Interpretation {
  return (symbol, [index = 0n]) => {
    if (symbol.role === 'unknown') return 0n;
    if (symbol.role === 'routine')
      throw new Unmodelled(`the IR of ${symbol.name} gives no result for these operands`);
    if (symbol === symbols.wordSymbol) return BigInt(word);
    if (symbol === symbols.zaEnabledSymbol) return BigInt((machine.read('svcr') & BigInt(zaEnabled)) !== 0n);
    const isMapped = () => machine.memory.allows(index, 1, 'read');
    if (symbol === symbols.mappedSymbol) return BigInt(isMapped());
    if (symbol === symbols.memorySymbol) return isMapped() ? machine.memory.load(index, 1) : 0n;
    return cellOf(machine, machine.banks[symbol.name as keyof Machine['banks']], index);
  };
}

export class AgreementCheck {
  private readonly compiler: ProofCompiler;
  private readonly processor: Processor;
  private readonly sampler: Sampler;
  private readonly before = new Machine();

  constructor(
    private readonly spec: Spec,
    lengths: readonly number[],
    private readonly solver?: Solver,
  ) {
    this.compiler = new ProofCompiler([spec], {});
    this.processor = new Processor(spec, { engine: 'interpret' });
    this.sampler = new Sampler(spec, { vectorLengths: lengths, streamingLengths: lengths });
  }

  /** One word of each class. Its fields are either left open, as in a proof of pages, or fixed, as in `lift`. */
  async check(page: Page, seed: number, statesOfWord: number): Promise<Agreement> {
    const agreement: Agreement = { compared: 0, completed: 0, solved: 0, mismatches: [] };
    const random = new Random('agreement', page.id, seed);
    this.compiler.forget();
    for (const classIndex of page.classes.keys()) {
      const isFixed = random.chance(0.4);
      const { instruction, states } = this.caseOf(random, page, classIndex, statesOfWord);
      const effects = new Map<string, Effect>();
      for (const state of instruction ? states : []) {
        try {
          const key = `${state.vl} ${state.svcr & streamingMode}`;
          const effect = effects.get(key) ?? this.effectOf(instruction as Instruction, state, isFixed);
          effects.set(key, effect);
          await this.compare(effect, instruction as Instruction, state, agreement);
        } catch (thrown) {
          agreement.gap ??= reasonToGiveUp(thrown);
        }
      }
    }
    return agreement;
  }

  /** A word that is not UNDEFINED, if a few tries find one. */
  private caseOf(random: Random, page: Page, classIndex: number, count: number) {
    for (let tries = 1; ; tries++) {
      const instruction = page.classes[classIndex]?.diagram && randomInstruction(random, page, classIndex);
      const isRefused = instruction && this.spec.refusal(instruction) !== undefined;
      if (!isRefused || tries === 20)
        return { instruction, states: instruction ? this.sampler.states(random, instruction, count) : [] };
    }
  }

  private effectOf(instruction: Instruction, { vl, svcr }: PackedState, isFixed: boolean): Effect {
    const { compiler } = this;
    compiler.configure({ vl, isStreaming: (svcr & streamingMode) !== 0 });
    for (let mask = isFixed ? -1 : (classOf(instruction).diagram?.mask ?? -1); ; ) {
      const pool = new Pool();
      const side = new Side({ pool, compiler }, this.spec, '');
      const start = symbols.initialStore(pool, compiler.machine, pool.apply(symbols.pcSymbol));
      try {
        const words = { mask: mask >>> 0, value: ((instruction.word ?? 0) & mask) >>> 0 };
        return effectOf(side, side.execute(instruction, words, start), start);
      } catch (thrown) {
        if (!(thrown instanceof NeedsSplit)) throw thrown;
        mask |= thrown.bits;
      }
    }
  }

  private async compare(
    effect: Effect,
    instruction: Instruction,
    state: PackedState,
    agreement: Agreement,
  ): Promise<void> {
    const { before, processor, compiler } = this;
    const { machine } = processor;
    const { pool } = effect.side;
    state.copy().loadInto(before);
    state.copy().loadInto(machine);
    compiler.configure({ vl: state.vl, isStreaming: before.streaming });
    const outcome = processor.execute(instruction);
    const interpretation = interpretationOf(before, instruction.word ?? 0);
    const exits = exitsIn(effect.events);
    const valuesOf = (formulas: readonly Formula[]) => evaluator(formulas)(interpretation);
    const conditions = valuesOf(exits.map(({ condition }) => condition));
    const exit = exits.find(({ condition }) => conditions.get(condition) === 1n)?.exit;
    const ending = exit ? endingOf(exit) : 'ok';
    if (exit && ending === 'unmodelled') {
      agreement.gap ??= describeExit(exit);
      return;
    }
    const report = (what: string) =>
      agreement.mismatches.push(
        `${instruction.page.id} ${formatWord(instruction.word ?? 0)} at VL ${state.vl}: ${what}`,
      );
    agreement.compared++;
    if (ending !== endingOfOutcome(outcome))
      report(`it ends as ${ending}, and not as ${outcome.status} (${outcome.message})`);
    if (ending !== 'ok' || outcome.status !== 'ok') return;

    agreement.completed++;
    const expected = this.expectations(effect, (formulas) => valuesOf(formulas));
    const values = valuesOf(expected.map(({ formula }) => formula));
    for (const { name, formula, value } of expected)
      if (values.get(formula) !== value) report(`${name} differs`);
    if (!this.solver || agreement.solved > 0) return;
    const isWrong = anyOf(
      pool,
      expected.map(({ formula, value }) => not(equal(formula, pool.constant(value, formula.width)))),
    );
    const inputs = applicationsIn([isWrong]).map((input) =>
      equal(input, pool.constant(values.get(input) ?? 0n, input.width)),
    );
    const formula = inputs.reduce(and, isWrong);
    const query = new Query(withoutFunctions(formula)(formula), false);
    const output = query.script.length < maxSolvedLength ? await this.solver.run(query.script, 2) : undefined;
    if (output === undefined) return;
    agreement.solved++;
    if (query.read(output).kind !== 'unsat') report(`the solver says ${output}`);
  }

  /** Every cell that the interpreter or the formulas have written, with the value that the interpreter left there. */
  private expectations(
    { side, store, departure }: Effect,
    valuesOf: (formulas: readonly Formula[]) => ReadonlyMap<Formula, bigint>,
  ) {
    const { before, processor, compiler } = this;
    const { machine } = processor;
    const { pool } = side;
    const writtenIn = (key: object, width: number) => {
      const writes = symbols.contentsIn(store, key).writes();
      const values = valuesOf(writes.map(({ index }) => index));
      return new Set(
        writes.flatMap(({ index, value }) =>
          Array.from({ length: value.width / width }, (_, at) => (values.get(index) ?? 0n) + BigInt(at)),
        ),
      );
    };
    const found = [
      {
        name: 'the branch',
        formula: departure,
        value: processor.branched ? (1n << 64n) | machine.read('pc') : 0n,
      },
    ];
    for (const name of Object.keys(machine.banks) as (keyof Machine['banks'])[]) {
      if (name === 'pc' || name.startsWith('branch')) continue;
      const bank = compiler.machine.banks[name];
      const written = writtenIn(bank, 8 * bank.stride);
      for (let index = 0n; index < bank.count; index++) {
        const value = cellOf(machine, machine.banks[name], index);
        if (!written.has(index) && value === cellOf(before, before.banks[name], index)) continue;
        const cell = symbols.contentsIn(store, bank).read(pool.constant(index, indexWidth));
        found.push({
          name: `${name}[${index}]`,
          formula: resize(cell, symbols.liveWidth(machine, machine.banks[name])),
          value,
        });
      }
    }
    const written = writtenIn(compiler.machine.memory, 8);
    for (const [at, { start, bytes }] of machine.memory.regions.entries()) {
      for (const [offset, byte] of bytes.entries()) {
        if (byte !== before.memory.regions[at]?.bytes[offset]) written.add(start + BigInt(offset));
      }
    }
    for (const address of [...written].filter((other) => machine.memory.allows(other, 1, 'read'))) {
      const formula = symbols
        .contentsIn(store, compiler.machine.memory)
        .read(pool.constant(address, symbols.addressWidth));
      found.push({ name: `memory at ${address}`, formula, value: machine.memory.load(address, 1) });
    }
    return found;
  }
}
