import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import type { Selection } from '../../diff/campaign/plan.ts';
import { Progress } from '../../diff/campaign/progress.ts';
import type { Mismatch, Report } from '../../diff/report/report.ts';
import { defaultTimeout, type Settings } from '../../diff/settings.ts';
import { decodeText } from '../../pages/read/encoding.ts';
import { formatReport } from '../diff-report.ts';
import {
  collect,
  type MachineFlags,
  openSpec,
  parseCount,
  processorOptions,
  type SpecOptions,
  withMachine,
  withSpec,
} from '../options.ts';
import { addExample, print, printError, printJson, statusLine } from '../output.ts';

interface Options extends SpecOptions, MachineFlags, Selection {
  readonly against?: string;
  readonly runner?: string;
  readonly seed: number;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly export?: string;
  readonly reproducers?: string;
  readonly replay?: string;
  readonly merge?: string[];
  readonly json?: boolean;
}

function parseShard(text: string): Selection['shard'] {
  const [index = 0, of = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > of) throw new InvalidArgumentError('Write it as I/N, with I from 1 to N.');
  return { index, of };
}

function parseSeed(text: string): number {
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 2^53 - 1.');
}

function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, up to 86400.');
}

export default function define(command: Command): void {
  const generating = ['only', 'cases', 'shard', 'export'];
  command
    .description('generate cases from the pages, and compare their results with another implementation')
    .option(
      '--against <peer>',
      'qemu, vixl, spec:PATH (other pages) or cmd:COMMAND (speaks the batch protocol)',
    )
    .option(
      '--runner <command>',
      'with qemu: run the harness under this command, such as another QEMU or ssh',
    );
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
    'aslrun diff --merge shard-*.json',
  );
}

async function readText(file: string): Promise<string> {
  return decodeText(file === '-' ? await buffer(process.stdin) : readFileSync(file));
}

async function merge(files: readonly string[]): Promise<Report> {
  const { mergeReports, parseReport } = await import('../../diff/report/merge.ts');
  const reports = [];
  for (const file of files) reports.push({ file, report: parseReport(file, await readText(file)) });
  return mergeReports(reports);
}

/** The first Ctrl-C ends the run with the findings so far. The second ends the process. */
async function interruptibly(action: (progress: Progress) => Promise<Report>): Promise<Report> {
  const progress = new Progress();
  const stop = () => progress.stop();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.once(signal, stop);
  try {
    return await action(progress);
  } finally {
    for (const signal of signals) process.off(signal, stop);
  }
}

async function campaign(options: Options, settings: Settings, progress: Progress): Promise<Report> {
  const [spec, { runCampaign }] = await Promise.all([
    openSpec(options),
    import('../../diff/campaign/campaign.ts'),
  ]);
  const line = statusLine();
  let percent = 0;
  const timer = setInterval(
    () => line.update(`${percent}%: ${progress.cases} cases, ${progress.mismatched} mismatches`),
    100,
  );
  // The file is opened once the peer is known to be there, so that a wrong call overwrites nothing.
  let file: number | undefined;
  try {
    return await runCampaign(spec, settings, {
      ...options,
      progress,
      onUnit(done, total) {
        percent = Math.floor((100 * done) / Math.max(total, 1));
      },
      onExport(lines) {
        if (options.export === undefined) return;
        file ??= openSync(options.export, 'w');
        for (const line of lines) writeFileSync(file, line);
      },
    });
  } finally {
    clearInterval(timer);
    line.done();
    if (file !== undefined) closeSync(file);
  }
}

async function compare(options: Options): Promise<Report> {
  const { against, runner, timeout, spec, seed, replay: file } = options;
  if (against === undefined)
    throw new InputError('diff needs --against qemu, vixl, spec:PATH or cmd:COMMAND');
  const exporting = options.export !== undefined;
  const settings = { against, runner, timeout, spec, seed, exporting, machine: processorOptions(options) };
  if (file === undefined) return interruptibly((progress) => campaign(options, settings, progress));
  const { replay, trialsIn } = await import('../../diff/campaign/replay.ts');
  const trials = trialsIn(file === '-' ? 'standard input' : file, await readText(file), options.vl);
  return interruptibly(async (progress) => replay(await openSpec(options), settings, trials, progress));
}

async function writeReproducers(
  { mismatches, peer }: Report,
  folder: string,
): Promise<Map<Mismatch, string>> {
  const { reproducer } = await import('../../diff/report/reproducer.ts');
  const paths = new Map<Mismatch, string>();
  for (const [index, mismatch] of mismatches.entries()) {
    const number = mismatches.slice(0, index + 1).filter(({ page }) => page === mismatch.page).length;
    const name = `${mismatch.page.replace(/[^\w]/g, '_')}-${number}.s`;
    writeFileSync(join(folder, name), reproducer(mismatch, peer, name));
    paths.set(mismatch, join(folder, name));
  }
  return paths;
}

async function diff(options: Options): Promise<void> {
  // A folder that cannot be made is found out before the run, not after it.
  if (options.reproducers) mkdirSync(options.reproducers, { recursive: true });
  const report = options.merge ? await merge(options.merge) : await compare(options);
  let reproducers = new Map<Mismatch, string>();
  try {
    if (options.reproducers) reproducers = await writeReproducers(report, options.reproducers);
  } finally {
    if (options.json) printJson(report);
    else print(formatReport(report, reproducers));
  }
  if (options.json && report.shards && options.merge)
    printError(`aslrun: only ${report.shards.done.length} of ${report.shards.of} shards were given`);
  process.exitCode = report.mismatched + report.errors > 0 ? 1 : report.interrupted ? 130 : 0;
}
