import { readFileSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import { asInputError } from '../../files/read-file.ts';
import { type Ending, signals } from '../../run/ending.ts';
import { type Location, Program } from '../../run/program.ts';
import { hostStreams, type Streams } from '../../run/streams.ts';
import type { Machine } from '../../runtime/machine.ts';
import { Snapshot } from '../../runtime/state/json-state.ts';
import {
  collect,
  type MachineFlags,
  openProcessor,
  parseCount,
  type SpecOptions,
  withMachine,
  withSpec,
} from '../options.ts';
import { addExample, formatColumns, printable, printError, printJson } from '../output.ts';

interface RunOptions extends SpecOptions, MachineFlags {
  readonly env?: string[];
  readonly trace?: boolean;
  readonly count?: boolean;
  readonly maxSteps?: number;
  readonly maxMemory: number;
  readonly json?: boolean;
}

const largestFile = 1 << 30;
const mostCapturedBytes = 64 << 20;

export default function define(command: Command): void {
  withMachine(withSpec(command))
    .description('run a static AArch64 Linux executable on the loaded pages')
    .argument('<program>', 'the executable; options stand before it')
    .argument('[arg...]', "the program's own arguments")
    .passThroughOptions()
    .option(
      '--env <name=value>',
      'give the program an environment variable; repeatable',
      collect((text) => text),
    )
    .option('--trace', 'print each instruction, and the registers that it changed, on standard error')
    .option('--count', 'count the instructions by page, on standard error')
    .option('--max-steps <count>', 'stop after this many instructions', parseCount)
    .option('--max-memory <MiB>', 'the most memory that the program may map', parseCount, 1024)
    .option('--json', "print how it ended, with the program's standard output and the counts, as JSON")
    .action(run);
  addExample(command, 'aslrun run --spec ISA_A64.tar.gz --vl 512 ./hello world');
}

async function run(path: string, args: string[], options: RunOptions): Promise<void> {
  const file = about(path, () => readProgram(path));
  const processor = await openProcessor(options);
  const captured: Uint8Array[] = [];
  const program = about(
    path,
    () =>
      new Program(processor, file, {
        args: [path, ...args],
        environment: options.env ?? [],
        streams: options.json ? capturing(captured) : hostStreams,
        memoryLimit: BigInt(options.maxMemory) << 20n,
        onWarning: (text) => report(`aslrun: warning: ${text}`),
      }),
  );
  const { maxSteps = Infinity } = options;
  const ended = options.trace ? runTraced(program, processor.machine, maxSteps) : program.run(maxSteps);
  const ending: Ending = ended ?? {
    status: 'step-limit',
    exitStatus: 1,
    message: `stopped after ${maxSteps} instructions (--max-steps)`,
  };
  process.exitCode = ending.exitStatus;
  const location = ending.status === 'exited' ? undefined : program.locate();
  if (options.json) {
    const pages = Object.fromEntries(program.countsByPage());
    printJson({
      ...ending,
      ...location,
      instructions: program.steps,
      pages,
      stdout: Buffer.concat(captured).toString(),
    });
    return;
  }
  if (location && ending.exitStatus !== 128 + signals.SIGPIPE) {
    printError(`aslrun: ${ending.status} at ${describe(location)}\n  ${ending.message}`);
  }
  if (options.count) printCounts(program);
}

function readProgram(path: string): Buffer {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError('it is not a file');
  if (status.size > largestFile) throw new InputError('it is larger than 1 GiB');
  return readFileSync(path);
}

function about<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    const error = asInputError(thrown);
    throw error instanceof InputError ? new InputError(`cannot run ${path}: ${error.message}`) : error;
  }
}

/** Written at once, so that it stays in order with the program's own output and needs no queue. */
function report(line: string): void {
  try {
    hostStreams.write(2, Buffer.from(`${printable(line)}\n`));
  } catch {
    process.exit(128 + signals.SIGPIPE);
  }
}

function capturing(chunks: Uint8Array[]): Streams {
  let size = 0;
  return {
    read: hostStreams.read,
    isTerminal: (descriptor) => descriptor !== 1 && hostStreams.isTerminal(descriptor),
    write(descriptor, bytes) {
      if (descriptor !== 1) return hostStreams.write(descriptor, bytes);
      size += bytes.length;
      if (size > mostCapturedBytes)
        throw new InputError(`--json holds at most ${mostCapturedBytes >> 20} MiB of output`);
      chunks.push(bytes);
    },
  };
}

function runTraced(program: Program, machine: Machine, maxSteps: number): Ending | undefined {
  while (program.steps < maxSteps) {
    const [where, before] = [describe(program.locate()), new Snapshot(machine, [])];
    const ending = program.run(1);
    const changes = Object.entries(before.changes()).map(([name, value]) => `${name}=${value}`);
    report(changes.length > 0 ? `${where.padEnd(72)}  // ${changes.join(' ')}` : where);
    if (ending) return ending;
  }
  return undefined;
}

function describe({ address, symbol, word, assembly }: Location): string {
  return `${address}${symbol ? ` <${symbol}>` : ''}${word ? `: ${word}  ${assembly}` : ''}`;
}

function printCounts(program: Program): void {
  const total = program.steps;
  const row = (name: string, count: number) => [
    `${count}`.padStart(`${total}`.length),
    `${((100 * count) / (total || 1)).toFixed(1)}%`.padStart(6),
    name,
  ];
  const rows = [...program.countsByPage()].map(([id, count]) => row(id, count));
  printError(formatColumns([...rows, row('in all', total)]).join('\n'));
}
