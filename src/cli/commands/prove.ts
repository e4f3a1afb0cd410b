import { type Command, Option } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import type { PagesRequest } from '../../prove/prove-pages.ts';
import type { ProofSettings } from '../../prove/settings.ts';
import type { Verdict } from '../../prove/verdict.ts';
import { interruptibly } from '../interrupt.ts';
import {
  collect,
  type MachineFlags,
  openSpec,
  parseCount,
  parseShard,
  parseVectorLength,
  processorOptions,
  type SolverFlags,
  type SpecOptions,
  splitList,
  withImplementation,
  withSolver,
  withSpec,
} from '../options.ts';
import { addExample, print, printJson, printNotes, statusLine } from '../output.ts';
import { formatPageVerdicts, formatSnippetVerdict } from '../prove-output.ts';

interface Options
  extends SpecOptions,
    Omit<MachineFlags, 'vl'>,
    SolverFlags,
    Pick<PagesRequest, 'only' | 'shard' | 'jobs'> {
  readonly equals?: string;
  readonly entry?: string;
  readonly against?: string;
  readonly vl?: (number | 'all')[];
  readonly outputs?: string[];
  readonly assume?: string[];
  readonly json?: boolean;
}

const parseLengths = (text: string) =>
  text.split(',').map((item) => (item.trim() === 'all' ? 'all' : parseVectorLength(item)));

export default function define(command: Command): void {
  const pagesOnly = (option: Option) => option.conflicts('equals');
  command
    .description('prove that two snippets, or two sets of pages, do the same in every state')
    .argument('[instruction...]', 'the first snippet, as exec takes it')
    .option('--equals <snippet>', 'the second snippet, with ; between instructions')
    .option(
      '--entry <label>',
      'where both snippets start (default: the first global function, or the first instruction)',
    )
    .addOption(
      new Option('--against <spec:PATH>', 'compare each loaded page with these pages').conflicts([
        'equals',
        'outputs',
        'entry',
      ]),
    )
    .option(
      '--outputs <list>',
      'registers, memory, pc or all, with commas between (default: all, which leaves out pc)',
      collect(splitList),
    )
    .option(
      '--assume <condition>',
      'an ASL condition on the starting state, such as "UInt(x1) < 64"; repeatable',
      collect((text) => text),
    )
    .option(
      '--vl <bits>',
      'vector lengths with commas between, or all (default: all for snippets, 128,256 for pages)',
      collect<number | 'all'>(parseLengths),
    );
  withSolver(withImplementation(withSpec(command)))
    .addOption(
      pagesOnly(
        new Option('--only <page>', 'a page id, a glob over ids, or a mnemonic; repeatable').argParser(
          collect((name) => name),
        ),
      ),
    )
    .addOption(
      pagesOnly(new Option('--shard <i/n>', 'take one of n parts of the pages').argParser(parseShard)),
    )
    .option('--jobs <count>', 'threads to use for pages (default: all cores, up to 8)', parseCount)
    .option('--json', 'print the verdicts as JSON')
    .action(prove);
  addExample(
    command,
    `aslrun prove --spec ISA_A64.tar.gz 'lsl x0, x1, #1' --equals 'add x0, x1, x1' --outputs x0`,
    `aslrun prove --spec NEW.tar.gz --against spec:OLD.tar.gz --only 'sqinc*'`,
  );
}

function settingsOf(options: Options): ProofSettings {
  const { vl, solver, timeout } = options;
  const { features, choices } = processorOptions({ ...options, vl: undefined });
  const lengths = vl?.includes('all') ? 'all' : vl?.map(Number);
  return { features, choices, solver, timeout, lengths };
}

async function prove(instructions: string[], options: Options): Promise<void> {
  const { equals, against } = options;
  let verdicts: readonly Verdict[];
  if (equals !== undefined && instructions.length > 0)
    verdicts = [await ofSnippets(instructions.join('\n'), equals, options)];
  else if (against !== undefined && instructions.length === 0) verdicts = await ofPages(against, options);
  else
    throw new InputError(
      "give either two snippets, as in prove 'A' --equals 'B', or only --against spec:PATH",
    );
  process.exitCode = verdicts.length > 0 && verdicts.every(({ verdict }) => verdict === 'equivalent') ? 0 : 1;
}

async function ofSnippets(first: string, second: string, options: Options): Promise<Verdict> {
  const { proveSnippets } = await import('../../prove/prove-snippets.ts');
  const loaded = { spec: await openSpec(options), paths: options.spec ?? [] };
  const request = {
    ...settingsOf(options),
    outputs: options.outputs,
    entry: options.entry,
    assume: options.assume,
  };
  const verdict = await interruptibly((signal) =>
    proveSnippets(loaded, [first, second], { ...request, signal }),
  );
  if (options.json) printJson(verdict);
  else {
    print(formatSnippetVerdict(verdict));
    printNotes(verdict.notes);
  }
  return verdict;
}

async function ofPages(against: string, options: Options): Promise<readonly Verdict[]> {
  const { otherSideOf, provePages } = await import('../../prove/prove-pages.ts');
  const paths = otherSideOf(against);
  const own = { spec: await openSpec(options), paths: options.spec ?? [] };
  const other = { spec: await openSpec({ spec: paths }), paths };
  const line = statusLine();
  const onProgress = (done: number, total: number) => line.update(`compared ${done} of ${total} pages`);
  const { only, shard, jobs, assume } = options;
  const request = { ...settingsOf(options), only, shard, jobs, assume, onProgress };
  const report = await interruptibly((signal) => provePages([own, other], { ...request, signal })).finally(
    line.done,
  );
  if (options.json) printJson(report);
  else {
    print(formatPageVerdicts(report));
    printNotes(report.notes);
  }
  return report.pages;
}
