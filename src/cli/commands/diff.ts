import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import type { Selection } from '../../diff/campaign/plan.ts';
import type { DiffProgress, Outputs } from '../../diff/diff.ts';
import type { Report } from '../../diff/report/report.ts';
import { defaultTimeout } from '../../diff/settings.ts';
import { decodeText } from '../../pages/read/encoding.ts';
import { formatReport } from '../diff-report.ts';
import { interruptibly } from '../interrupt.ts';
import {
  collect,
  type MachineFlags,
  openSpec,
  parseCount,
  parseSeconds,
  parseShard,
  processorOptions,
  type SpecOptions,
  withMachine,
  withSpec,
} from '../options.ts';
import { addExample, print, printError, printJson, printNotes, statusLine } from '../output.ts';

interface Options extends SpecOptions, MachineFlags, Selection, Outputs {
  readonly against?: string;
  readonly runner?: string;
  readonly seed: number;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly export?: string;
  readonly sequences?: boolean;
  readonly baseline?: string;
  readonly replay?: string;
  readonly merge?: string[];
  readonly json?: boolean;
}

function parseSeed(text: string): number {
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 2^53 - 1.');
}

export default function define(command: Command): void {
  const generating = ['only', 'cases', 'shard', 'export'];
  command
    .description('generate cases from the pages, and compare their results with another implementation')
    .option(
      '--against <peer>',
      'qemu, unicorn, dynarmic, vixl, spec:PATH (other pages) or cmd:COMMAND (speaks the batch protocol)',
    )
    .option(
      '--runner <command>',
      'with qemu: run the harness under this command, such as another QEMU or ssh',
    )
    .option('--sequences', 'give cases of several words to a cmd: peer, and to --export');
  withMachine(withSpec(command))
    .option(
      '--only <page>',
      'a page id, a glob over ids, or a mnemonic; repeatable',
      collect((name) => name),
    )
    .option(
      '--cases <count>',
      'cases for each encoding class (default: 256, and up to 2048 for a few pages)',
      parseCount,
    )
    .option('--seed <number>', 'the same seed gives the same cases', parseSeed, 1)
    .option('--shard <i/n>', 'run one of n parts of the campaign', parseShard)
    .option('--jobs <count>', 'how many cores to use (default: all)', parseCount)
    .option(
      '--timeout <seconds>',
      `how long a peer may take over a case (default: ${defaultTimeout})`,
      parseSeconds,
    )
    .option('--export <file>', 'write the cases and their expected results as JSON Lines')
    .option('--baseline <report>', 'exit with 1 only for findings that this JSON report lacks')
    .option('--html <file>', 'write the findings as one page')
    .option('--reproducers <folder>', 'write a stand-alone assembly program for each mismatch')
    .addOption(
      new Option(
        '--replay <file>',
        'compare the cases in a report or JSON Lines file; - is standard input',
      ).conflicts(generating),
    )
    .addOption(
      new Option('--merge <reports...>', 'join the JSON reports of shards').conflicts([
        ...generating,
        'against',
        'replay',
      ]),
    )
    .option('--json', 'print the report as JSON')
    .action(diff);
  addExample(
    command,
    'aslrun diff --against qemu',
    `aslrun diff --against vixl --spec ISA_A64.tar.gz --only 'cmp*_p_*' --reproducers bugs`,
    'aslrun diff --against qemu --baseline known.json --html findings.html',
    'aslrun diff --merge shard-*.json',
  );
}

async function readText(file: string): Promise<string> {
  return decodeText(file === '-' ? await buffer(process.stdin) : readFileSync(file));
}

async function readReport(file: string): Promise<Report> {
  const { parseReport } = await import('../../diff/report/merge.ts');
  return parseReport(file, await readText(file));
}

async function merge(files: readonly string[]): Promise<Report> {
  const { mergeReports } = await import('../../diff/report/merge.ts');
  const reports = [];
  for (const file of files) reports.push({ file, report: await readReport(file) });
  return mergeReports(reports);
}

async function run(options: Options): Promise<Report> {
  const { against, runner, timeout, sequences, spec, seed, replay: file } = options;
  if (against === undefined)
    throw new InputError('diff needs --against qemu, unicorn, dynarmic, vixl, spec:PATH or cmd:COMMAND');
  const { compare } = await import('../../diff/diff.ts');
  const { trialsIn } = await import('../../diff/campaign/replay.ts');
  const settings = { against, runner, timeout, sequences, spec, seed, machine: processorOptions(options) };
  const name = file === '-' ? 'standard input' : file;
  const replay = file === undefined ? undefined : trialsIn(name ?? file, await readText(file), options.vl);
  const line = statusLine();
  const onProgress = ({ fraction, cases, mismatched }: DiffProgress) =>
    line.update(`${Math.floor(100 * fraction)}%: ${cases} cases, ${mismatched} mismatches`);
  try {
    return await interruptibly(async (signal) =>
      compare(await openSpec(options), settings, { ...options, replay, signal, onProgress }),
    );
  } finally {
    line.done();
  }
}

function exitStatus({ findings, baseline, cases, interrupted }: Report): number {
  if ((baseline?.new ?? findings).length > 0) return 1;
  if (interrupted) return 130;
  if (cases > 0) return 0;
  printError('aslrun: no case was compared, so nothing has been shown to agree');
  return 2;
}

async function diff(options: Options): Promise<void> {
  const { prepareOutputs, withBaseline, writeOutputs } = await import('../../diff/diff.ts');
  const baseline = options.baseline === undefined ? undefined : await readReport(options.baseline);
  prepareOutputs(options);
  const report = withBaseline(options.merge ? await merge(options.merge) : await run(options), baseline);
  let reproducers: string[] = [];
  try {
    reproducers = writeOutputs(report, options);
  } finally {
    if (options.json) printJson(report);
    else print(formatReport(report, reproducers));
  }
  if (!options.json) printNotes(report.notes);
  if (options.json && report.shards && options.merge)
    printError(`aslrun: only ${report.shards.done.length} of ${report.shards.of} shards were given`);
  process.exitCode = exitStatus(report);
}
