import { hex } from '../asl/format.ts';
import { Stop } from '../asl/host.ts';
import { Assembler } from '../instructions/assembly/assembler.ts';
import type { Outcome } from '../instructions/execute/outcome.ts';
import type { Processor } from '../instructions/processor.ts';
import { formatWord } from '../pages/words.ts';
import { hardwareCapabilities } from './capabilities.ts';
import { readExecutable } from './elf.ts';
import { type Ending, stoppedBy } from './ending.ts';
import { type CodePage, InstructionCache } from './instruction-cache.ts';
import { Kernel } from './kernel.ts';
import { type Invocation, loadProgram } from './loader.ts';
import type { Streams } from './streams.ts';
import { Symbols } from './symbols.ts';

interface ProgramOptions extends Omit<Invocation, 'capabilities'> {
  readonly streams: Streams;
  /** In bytes. */
  readonly memoryLimit: bigint;
  readonly onWarning: (text: string) => void;
}

/** An address in the program, as a person would want it named. */
export interface Location {
  readonly address: string;
  readonly symbol?: string;
  readonly word?: string;
  readonly assembly?: string;
}

/** A chain has to warm up by itself, which pays only where the code is very hot. */
const runsBeforeChaining = 1 << 14;

/** A static AArch64 Linux executable, loaded and ready to run on a processor's pages. */
export class Program {
  /** The instructions completed so far. */
  steps = 0;
  private readonly kernel: Kernel;
  private readonly code: InstructionCache;
  private readonly symbols: Symbols;
  private readonly assembler: Assembler;
  private callPending = false;

  /** Throws an `InputError` that says what is wrong with the file. */
  constructor(
    private readonly processor: Processor,
    file: Buffer,
    options: ProgramOptions,
  ) {
    const { machine, spec } = processor;
    const executable = readExecutable(file);
    this.kernel = new Kernel(
      options.args[0] ?? '',
      machine,
      options.streams,
      options.memoryLimit,
      options.onWarning,
    );
    loadProgram(machine, this.kernel.guest, executable, {
      ...options,
      capabilities: hardwareCapabilities(processor),
    });
    this.code = new InstructionCache(processor);
    this.symbols = new Symbols(file, executable.bias);
    this.assembler = new Assembler(spec);
    // The call is served once its instruction has completed, since what it does cannot be undone.
    machine.onSupervisorCall = () => {
      this.callPending = true;
    };
  }

  /** Runs until the program ends, or gives nothing once it sleeps or `count` more instructions have completed. */
  run(count: number): Ending | undefined {
    for (
      const goal = this.steps + count;
      this.steps < goal && !this.kernel.ending && this.kernel.pendingSleep === 0;
    ) {
      const outcome = this.runStretch(Math.min(goal - this.steps, 1 << 20));
      if (outcome) return stoppedBy(outcome);
      if (this.callPending) this.kernel.serve();
      this.callPending = false;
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
    const word = address % 4n === 0n ? this.code.wordAt(address) : undefined;
    const named = { address: hex(address), symbol: this.symbols.nameOf(address) };
    if (word === undefined || word instanceof Stop) return named;
    return { ...named, word: formatWord(word), assembly: this.assembler.disassemble(word, { address }) };
  }

  countsByPage(): Map<string, number> {
    return this.code.counts();
  }

  /** The hot loop: no `bigint`, and no look-up unless the PC leaves its page. It ends early for a call. */
  private runStretch(count: number): Outcome | undefined {
    const { machine } = this.processor;
    const pc = new Int32Array(machine.banks.pc.bytes.buffer, machine.banks.pc.bytes.byteOffset, 2);
    // No real page has these low bits, so the first round looks its page up.
    let [pageHigh, pageLow] = [0, 4];
    let page: CodePage = [];
    let stopped: Outcome | undefined;
    let done = 0;
    while (done < count && !this.callPending) {
      const low = pc[0] as number;
      if ((low & ~0xffc) !== pageLow || pc[1] !== pageHigh) {
        pageLow = low & ~0xffc;
        pageHigh = pc[1] as number;
        page = (low & 3) === 0 ? this.code.pageAt(pageHigh, low) : [];
      }
      const index = (low & 0xffc) >> 2;
      let slot = page[index];
      if (slot === undefined) {
        const fetched = this.code.fetch(machine.read('pc'));
        if ('status' in fetched) {
          stopped = fetched;
          break;
        }
        slot = page[index] = fetched;
      }
      const { chained } = slot;
      const completed = chained && chained.chain.length <= count - done ? chained.chain.run() : 0;
      if (chained && completed > 0) {
        chained.endings[completed] = (chained.endings[completed] as number) + 1;
        done += completed;
        continue;
      }
      if (++slot.count % runsBeforeChaining === 0) slot.chained = this.code.chainFrom(page, index);
      const outcome = slot.prepared.run();
      if (outcome.status !== 'ok') {
        slot.count--;
        stopped = outcome;
        break;
      }
      done++;
    }
    this.steps += done;
    return stopped;
  }
}
