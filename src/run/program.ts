import { hex } from '../asl/format.ts';
import { Stop } from '../asl/host.ts';
import { limits } from '../asl/limits.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import type { Store } from '../instructions/jit/stored-ir.ts';
import type { Processor } from '../instructions/processor.ts';
import { formatWord } from '../pages/words.ts';
import { hardwareCapabilities } from './capabilities.ts';
import { Dispatcher } from './dispatcher.ts';
import { readExecutable } from './elf.ts';
import { type Ending, stoppedBy } from './ending.ts';
import { Heap } from './heap.ts';
import { Kernel } from './kernel.ts';
import { type Invocation, loadProgram } from './loader.ts';
import { StoredRegions } from './stored-regions.ts';
import type { Streams } from './streams.ts';
import { Symbols } from './symbols.ts';

interface ProgramOptions extends Omit<Invocation, 'capabilities'> {
  readonly streams: Streams;
  /** In bytes. */
  readonly memoryLimit: bigint;
  readonly onWarning: (text: string) => void;
  /** How often an instruction runs before it starts a compiled region. */
  readonly hotRuns?: number;
  /** Where generated code is kept from one run for the next. */
  readonly store?: Store;
}

/** An address in the program, as a person would want it named. */
export interface Location {
  readonly address: string;
  readonly symbol?: string;
  readonly word?: string;
  readonly assembly?: string;
}

/** An engine switches to its optimised code only between calls, so a region must return now and then. */
const longestStretch = 1 << 20;

/** A static AArch64 Linux executable, loaded and ready to run on a processor's pages. */
export class Program {
  private readonly kernel: Kernel;
  private readonly dispatcher: Dispatcher;
  private readonly symbols: Symbols;
  private assembler: Assembler | undefined;
  private readonly storedCode: ReturnType<Processor['storeCodeIn']>;

  /** Throws an `InputError` that says what is wrong with the file. */
  constructor(
    private readonly processor: Processor,
    file: Buffer,
    options: ProgramOptions,
  ) {
    const { machine } = processor;
    const executable = readExecutable(file);
    this.kernel = new Kernel(
      options.args[0] ?? '',
      machine,
      options.streams,
      options.memoryLimit,
      options.onWarning,
    );
    this.kernel.guest.heap = new Heap(processor.linearMemory, machine.memory);
    loadProgram(machine, this.kernel.guest, executable, {
      ...options,
      capabilities: hardwareCapabilities(processor),
    });
    machine.largestBlock = limits.bits / 8;
    const { store, hotRuns } = options;
    this.storedCode = processor.storeCodeIn(store);
    this.dispatcher = new Dispatcher(processor, hotRuns, store && new StoredRegions(store, machine, file));
    this.symbols = new Symbols(file, executable.bias);
    // The call is served once its instruction has completed, since what it does cannot be undone.
    machine.onSupervisorCall = () => {
      this.dispatcher.isInterrupted = true;
      machine.journal.onRollback(() => {
        this.dispatcher.isInterrupted = false;
      });
    };
  }

  /** The instructions completed so far. */
  get steps(): number {
    return this.dispatcher.steps;
  }

  /** Runs until the program ends, or gives nothing once it sleeps or `count` more instructions have completed. */
  run(count: number): Ending | undefined {
    for (
      const goal = this.steps + count;
      this.steps < goal && !this.kernel.ending && this.kernel.pendingSleep === 0;
    ) {
      const outcome = this.dispatcher.run(Math.min(goal - this.steps, longestStretch));
      if (outcome) return stoppedBy(outcome);
      if (this.dispatcher.isInterrupted) this.kernel.serve();
      this.dispatcher.isInterrupted = false;
    }
    return this.kernel.ending;
  }

  /** For how many milliseconds the program has asked to sleep. It runs again only after this call. */
  takeSleep(): number {
    const milliseconds = this.kernel.pendingSleep;
    this.kernel.pendingSleep = 0;
    return milliseconds;
  }

  /** The instruction that is next to run, or that stopped the program. */
  locate(): Location {
    const address = this.processor.machine.read('pc');
    const word = address % 4n === 0n ? this.dispatcher.code.wordAt(address) : undefined;
    const named = { address: hex(address), symbol: this.symbols.nameOf(address) };
    if (word === undefined || word instanceof Stop) return named;
    this.assembler ??= new Assembler(this.processor.spec);
    return { ...named, word: formatWord(word), assembly: this.assembler.disassemble(word, { address }) };
  }

  /** Keeps the code that has been generated, for later runs. */
  saveCode(): void {
    this.storedCode?.save();
    this.dispatcher.hot?.save();
  }

  countsByPage(): Map<string, number> {
    return this.dispatcher.countsByPage();
  }
}
