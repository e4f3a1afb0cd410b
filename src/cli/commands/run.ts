import type { Command } from 'commander';
import { signals } from '../../run/ending.ts';
import type { Location } from '../../run/program.ts';
import { defaultMaxMemory, type RunReport, runProgram } from '../../run/run-program.ts';
import { CapturedOutput, hostStreams, type Streams } from '../../run/streams.ts';
import type { State } from '../../runtime/state/json-state.ts';
import { optimiseJavaScriptLess } from '../engine-tuning.ts';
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
    .option('--max-memory <MiB>', 'the most memory that the program may map', parseCount, defaultMaxMemory)
    .option('--json', "print how it ended, with the program's standard output and the counts, as JSON")
    .action(run);
  addExample(command, 'aslrun run --spec ISA_A64.tar.gz --vl 512 ./hello world');
}

async function run(path: string, args: string[], options: RunOptions): Promise<void> {
  if (options.engine !== 'interpret') optimiseJavaScriptLess();
  const output = new CapturedOutput();
  const result = await runProgram(await openProcessor(options), path, {
    args,
    environment: options.env,
    streams: options.json ? capturing(output) : hostStreams,
    maxSteps: options.maxSteps,
    maxMemory: options.maxMemory,
    onWarning: (text) => report(`aslrun: warning: ${text}`),
    onTrace: options.trace ? trace : undefined,
  });
  process.exitCode = result.exitStatus;
  if (options.json) return printJson({ ...result, stdout: output.text });
  if (result.status !== 'exited' && result.exitStatus !== 128 + signals.SIGPIPE) {
    printError(`aslrun: ${result.status} at ${describe(result)}\n  ${result.message}`);
  }
  if (options.count) printCounts(result);
}

/** Written at once, so that it stays in order with the program's own output and needs no queue. */
function report(line: string): void {
  try {
    hostStreams.write(2, Buffer.from(`${printable(line)}\n`));
  } catch {
    process.exit(128 + signals.SIGPIPE);
  }
}

function capturing(output: CapturedOutput): Streams {
  return {
    read: hostStreams.read,
    isTerminal: (descriptor) => descriptor !== 1 && hostStreams.isTerminal(descriptor),
    write: (descriptor, bytes) =>
      descriptor === 1 ? output.add(bytes) : hostStreams.write(descriptor, bytes),
  };
}

function trace(location: Location, changed: State): void {
  const where = describe(location);
  const changes = Object.entries(changed).map(([name, value]) => `${name}=${value}`);
  report(changes.length > 0 ? `${where.padEnd(72)}  // ${changes.join(' ')}` : where);
}

function describe({ address, symbol, word, assembly }: Partial<Location>): string {
  return `${address}${symbol ? ` <${symbol}>` : ''}${word ? `: ${word}  ${assembly}` : ''}`;
}

function printCounts({ instructions: total, pages }: RunReport): void {
  const row = (name: string, count: number) => [
    `${count}`.padStart(`${total}`.length),
    `${((100 * count) / (total || 1)).toFixed(1)}%`.padStart(6),
    name,
  ];
  const rows = Object.entries(pages).map(([id, count]) => row(id, count));
  printError(formatColumns([...rows, row('in all', total)]).join('\n'));
}
