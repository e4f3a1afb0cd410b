import { printProcedure } from '../asl/compile/ir/print.ts';
import { LinearMemory } from '../asl/compile/wasm/linear-memory.ts';
import type { Monitor, Observer } from '../asl/interpret/observer.ts';
import { Machine, type MachineOptions } from '../runtime/machine.ts';
import { isWholeRelease } from './decode/whole-release.ts';
import { Core, type Engine, type Interpreted } from './execute/core.ts';
import { mentionsFeature } from './execute/mentioned-features.ts';
import { claimedTwice, type Outcome, unknownWord } from './execute/outcome.ts';
import type { Instruction } from './instruction.ts';
import { operandOf } from './jit/code-cache.ts';
import { type Prepared, PreparedInstruction } from './jit/prepared.ts';
import { StoredCode } from './jit/stored-code.ts';
import type { Store } from './jit/stored-ir.ts';
import type { Spec } from './spec.ts';

export interface ProcessorOptions extends Omit<MachineOptions, 'mentionsFeature' | 'buffer'> {
  /** `auto`, unless given: it interprets first, and compiles what gets hot. */
  readonly engine?: Engine;
}

/** `execute` remembers 2 to this power of the words that it has decoded. */
const recentBits = 10;

/** Executes instructions from one spec on one machine. */
export class Processor {
  readonly machine: Machine;
  private readonly core: Core;
  private storedCode: StoredCode | undefined;
  private readonly recentWords = new Int32Array(1 << recentBits);
  private readonly recent = new Array<Prepared | undefined>(1 << recentBits).fill(undefined);

  constructor(
    readonly spec: Spec,
    private readonly options: ProcessorOptions = {},
    /** The WebAssembly memory that its registers lie in. Only with this can regions be compiled for it. */
    readonly linearMemory?: LinearMemory,
  ) {
    const buffer = linearMemory?.buffer;
    this.machine = new Machine({ ...options, buffer, mentionsFeature: (key) => mentionsFeature(spec, key) });
    this.core = new Core(spec, this.machine, options.engine ?? 'auto');
    this.core.cache.keepsIr = linearMemory !== undefined;
  }

  /** A new processor like this one, whose WebAssembly memory has room for `heapBytes`. This one if that cannot be. */
  withLinearMemory(heapBytes: number): Processor {
    const linearMemory = this.core.engine === 'interpret' ? undefined : LinearMemory.create(heapBytes);
    return linearMemory ? new Processor(this.spec, this.options, linearMemory) : this;
  }

  /** Keeps the IR of what is compiled from now on for later runs, and uses what earlier ones have kept. */
  storeIrIn(store: Store | undefined): void {
    this.core.cache.store = store;
  }

  /** The same for generated JavaScript, of which nothing is kept until `save` is called. Nobody can watch that code. */
  storeCodeIn(store: Store | undefined): Pick<StoredCode, 'save'> | undefined {
    const isUsed = store && this.core.engine !== 'interpret';
    this.storedCode = isUsed ? new StoredCode(store, this.core, (word) => this.decode(word)) : undefined;
    return this.storedCode;
  }

  /** While this is set, the interpreter runs everything. */
  get observer(): Observer | undefined {
    return this.core.observer;
  }

  set observer(observer: Observer | undefined) {
    this.core.observer = observer;
  }

  /** While this is set, generic code or the interpreter runs everything. */
  set monitor(monitor: Monitor | undefined) {
    this.core.monitor = monitor;
  }

  /** Whether someone wants to see or steer the next instruction. */
  get isWatched(): boolean {
    return this.core.isWatched;
  }

  /** Whether the last instruction that completed took a branch. */
  get branched(): boolean {
    return this.core.branched;
  }

  get interpreted(): Readonly<Interpreted> {
    return this.core.interpreted;
  }

  /** Advances the PC if the instruction completes, and otherwise leaves the machine as it was. */
  execute(target: number | Instruction): Outcome {
    if (typeof target !== 'number')
      return new PreparedInstruction(this.core, target, operandOf(target)).run();
    const slot = Math.imul(target, 0x9e3779b1) >>> (32 - recentBits);
    let prepared = this.recent[slot];
    if (!prepared || this.recentWords[slot] !== (target | 0)) {
      prepared = this.prepare(target);
      this.recent[slot] = prepared;
      this.recentWords[slot] = target;
    }
    return prepared.run();
  }

  prepare(word: number): Prepared {
    const stored = this.storedCode?.prepare(word);
    if (stored) return stored;
    const decoded = this.decode(word);
    return (decoded instanceof PreparedInstruction && this.storedCode?.prepare(word, decoded)) || decoded;
  }

  private decode(word: number): Prepared {
    const claims = this.spec.claims(word);
    const [instruction] = claims;
    if (instruction && claims.length === 1) return new PreparedInstruction(this.core, instruction, word | 0);
    const run = () =>
      instruction ? claimedTwice(word, claims) : unknownWord(word, isWholeRelease(this.spec));
    return { instruction, run, hotIr: () => undefined };
  }

  /** The instruction's IR in the machine's present configuration, as text, or why there is none. */
  printedIr(instruction: Instruction): string {
    const operand = operandOf(instruction);
    if (operand === undefined) return '// Not compiled: the fields do not fit in one word.';
    const specialisation = this.core.cache.specialise(instruction, operand);
    return specialisation.kind === 'declined'
      ? `// Not compiled: ${specialisation.reason}.`
      : printProcedure(specialisation.procedure);
  }

  /** The JavaScript that would run the instruction in the machine's present configuration, or why there is none. */
  compiledSource(instruction: Instruction): string {
    const operand = operandOf(instruction);
    if (operand === undefined) return '// Not compiled: the fields do not fit in one word.';
    const compilation = this.core.cache.compiled(instruction, operand);
    return compilation.kind === 'compiled'
      ? [...compilation.sources].join('\n\n')
      : `// Not compiled: ${compilation.reason}.`;
  }
}
