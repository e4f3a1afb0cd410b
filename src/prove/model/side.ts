// Translates the instructions of one side of a proof, against the A64 machine.

import { Exit, type Procedure, type StatementOf } from '../../asl/compile/ir/statements.ts';
import { type Formula, type FreeSymbol, type Pool, Unmodelled } from '../../asl/compile/smt/formula.ts';
import { offsetBy } from '../../asl/compile/smt/simplify/arithmetic.ts';
import { resize } from '../../asl/compile/smt/simplify/bits.ts';
import { allOf, not } from '../../asl/compile/smt/simplify/logic.ts';
import {
  bitsOf,
  chosen,
  constantInteger,
  type Integer,
  unsignedInteger,
} from '../../asl/compile/smt/translate/integers.ts';
import type { Store } from '../../asl/compile/smt/translate/paths.ts';
import { translate } from '../../asl/compile/smt/translate/translate.ts';
import type { Step, Translation, World } from '../../asl/compile/smt/translate/world.ts';
import { type AddressSpace, Stop } from '../../asl/host.ts';
import { obstacleTo } from '../../instructions/execute/outcome.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import { layoutOf } from '../../instructions/jit/code-cache.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { BitPattern } from '../../pages/page.ts';
import type { ProofCompiler } from './compiler.ts';
import type { OwnAddresses } from './own-addresses.ts';
import { addressWidth, contentsIn, mappedSymbol, readRegister, wordIn } from './state.ts';

/** What the two sides of a proof have in common. */
export interface Model {
  readonly pool: Pool;
  readonly compiler: ProofCompiler;
  /** Whether floating-point routines are translated too. That is exact, but seldom within a solver's reach. */
  readonly interpretsRoutines?: boolean;
}

export const stopExit = (stop: Stop): Exit => new Exit('stop', stop.reason, undefined, stop);
const unmapped = stopExit(new Stop('fault', 'an address is not mapped'));

export class Side implements World {
  readonly pool: Pool;
  /** In the order in which they arose. */
  readonly unknowns: FreeSymbol[] = [];
  readonly uninterpreted = new Set<string>();
  readonly globalsRead = new Set<string>();
  accessesMemory = false;
  /** Only a snippet has them. */
  ownAddresses: OwnAddresses | undefined;

  constructor(
    readonly model: Model,
    readonly spec: Spec,
    /** Keeps its UNKNOWN values apart from those of other sides. */
    private readonly name: string,
  ) {
    this.pool = model.pool;
  }

  /** The IR for all the `words` of the instruction's class. Throws `NeedsSplit` if one will not do. */
  procedureOf(instruction: Instruction, words: BitPattern): Procedure {
    const script = this.spec.scriptOf(instruction.page, instruction.classIndex);
    return this.model.compiler.procedureFor(script, layoutOf(classOf(instruction)), words);
  }

  /** `instruction` is one of the `words`, and what stops it from running at all must stop the others too. */
  execute(instruction: Instruction, words: BitPattern, store: Store): Translation {
    const obstacle = obstacleTo(instruction);
    if (obstacle?.status === 'unpredictable') return this.ending(stopExit(new Stop('unpredictable')));
    if (obstacle || !instruction.page.operation)
      return this.ending(new Exit('error', obstacle?.message ?? `${instruction.page.id} has no operation`));
    return this.run(this.procedureOf(instruction, words), wordIn(this.pool, words), store);
  }

  run(procedure: Procedure, word: Formula, store: Store): Translation {
    return translate(this, procedure, [unsignedInteger(word)], store);
  }

  /** What does nothing but take this exit. */
  ending(exit: Exit): Translation {
    return { store: undefined, events: [{ condition: this.pool.yes, exit }], results: [] };
  }

  read(step: Step, memory: AddressSpace, address: Formula, length: number): Formula {
    const own = this.ownAddresses?.access(step, address, length, false);
    if (own) return own;
    step.exitIf(not(this.isMapped(address, length)), unmapped);
    return contentsIn(step.store, memory).read(resize(address, addressWidth), length);
  }

  write(step: Step, memory: AddressSpace, address: Formula, value: Formula): void {
    this.ownAddresses?.access(step, address, value.width / 8, true);
    step.exitIf(not(this.isMapped(address, value.width / 8)), unmapped);
    step.store.set(memory, contentsIn(step.store, memory).with(resize(address, addressWidth), value));
  }

  runtimeCall(step: Step, { name, run }: StatementOf<'runtimeCall'>, args: readonly Integer[]): Integer[] {
    // No path that has written a global goes on, so each still has its first value.
    if (name.startsWith('read ')) {
      this.globalsRead.add(name.slice('read '.length));
      return run().map((part) => constantInteger(this.pool, part));
    }
    const isPure = this.model.compiler.machine.natives.get(name)?.kind === 'pure';
    if (isPure && args.every(({ bits }) => bits.isConstant))
      return this.askInMode(step, () => run(...args.map(({ min }) => min)));
    // Each argument of type `bits` comes as its width and then its value.
    const [, address, size] = args;
    if (!/^_Is(?:Read|Writ)able$/.test(name) || !address || !size?.bits.isConstant)
      throw new Unmodelled(describeCall(name));
    const start = bitsOf(address, 64);
    const length = Number(size.min);
    const isOwn = this.ownAddresses?.access(step, start, length, name === '_IsWritable') !== undefined;
    return [unsignedInteger(isOwn ? this.pool.yes : this.isMapped(start, length))];
  }

  call({ store }: Step, { callee }: StatementOf<'call'>, args: readonly Integer[]): Integer[] | undefined {
    const { compiler, interpretsRoutines } = this.model;
    const results = interpretsRoutines ? undefined : compiler.routines.apply(this.pool, store, callee, args);
    if (results && callee.routine) this.uninterpreted.add(callee.routine.name);
    return results;
  }

  unknown(width: number): Formula {
    const symbol: FreeSymbol = {
      name: `unknown.${this.name}${this.unknowns.length}`,
      width,
      role: 'unknown',
    };
    this.unknowns.push(symbol);
    return this.pool.apply(symbol);
  }

  /** A question about the configuration, asked after a write that may have changed the mode. */
  private askInMode({ store }: Step, ask: () => readonly bigint[]): Integer[] {
    const { pool } = this;
    const { compiler } = this.model;
    const { vl, streaming, banks } = compiler.machine;
    const answerIn = (isStreaming: boolean) => {
      compiler.configure({ vl, isStreaming });
      return ask().map((part) => constantInteger(pool, part));
    };
    try {
      const outside = answerIn(false);
      const mode = resize(readRegister(pool, store, banks.svcr), 1);
      return answerIn(true).map((inside, at) => chosen(mode, inside, outside[at] ?? inside));
    } catch (thrown) {
      throw thrown instanceof Exit || thrown instanceof Stop
        ? new Unmodelled('it stops after a change of mode')
        : thrown;
    } finally {
      compiler.configure({ vl, isStreaming: streaming });
    }
  }

  private isMapped(address: Formula, length: number): Formula {
    const { pool } = this;
    const start = resize(address, addressWidth);
    this.accessesMemory = true;
    const bytes = Array.from({ length }, (_, at) => pool.apply(mappedSymbol, [offsetBy(start, BigInt(at))]));
    return allOf(pool, bytes);
  }
}

function describeCall(name: string): string {
  if (name.startsWith('write ')) return `it writes the global variable ${name.slice('write '.length)}`;
  return /^\w+$/.test(name) ? `it calls ${name}, which has no formula` : `it makes ${name}`;
}
