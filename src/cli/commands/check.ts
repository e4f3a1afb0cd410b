import { writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { InputError, isError } from '../../asl/diagnostic.ts';
import type { Job } from '../../check/job.ts';
import { allDiagnostics } from '../../check/report/report.ts';
import { printReport } from '../check-output.ts';
import { interruptibly } from '../interrupt.ts';
import {
  collect,
  type MachineFlags,
  parseCount,
  processorOptions,
  type SolverFlags,
  type SpecOptions,
  withMachine,
  withSolver,
  withSpec,
} from '../options.ts';
import { addExample, printJson, statusLine } from '../output.ts';

interface Options extends SpecOptions, MachineFlags, SolverFlags {
  readonly prove?: boolean;
  readonly export?: string;
  readonly only?: string[];
  readonly static?: boolean;
  readonly strict?: boolean;
  readonly all?: boolean;
  readonly jobs?: number;
  readonly json?: boolean;
  readonly sarif?: string;
  readonly html?: string;
}

export default function define(command: Command): void {
  withSolver(withMachine(withSpec(command)))
    .description('say whether pages parse, type-check and execute as written')
    .argument('[path...]', 'pages, .asl files, folders or archives (default: all that --spec loads)')
    .option(
      '--only <page>',
      'check only this page; repeatable, globs allowed',
      collect((name) => name),
    )
    .option('--static', 'do not run the pages')
    .option('--strict', "also apply the static rules of Arm's ASL1 reference")
    .addOption(
      new Option(
        '--prove',
        'for each untaken branch and each assertion, find a state that takes or breaks it, or prove there is none',
      ).conflicts('static'),
    )
    .option(
      '--export <file>',
      'with --prove: write the states that were found as JSON Lines, for diff --replay',
    )
    .option('--all', 'print every note and warning, however many')
    .option('--jobs <count>', 'threads to use (default: all cores, up to 8)', parseCount)
    .option('--json', 'print the report as JSON')
    .option('--sarif <file>', 'also write the diagnostics as SARIF')
    .option('--html <file>', 'also write a coverage report')
    .action(check);
  addExample(command, 'aslrun check pasted-page.txt', 'aslrun check ISA_A64_xml.tar.gz --html coverage.html');
}

async function check(paths: string[], options: Options): Promise<void> {
  const { prove, solver, timeout } = options;
  const stray = (['solver', 'timeout', 'export'] as const).find((name) => options[name] !== undefined);
  if (stray && !prove) throw new InputError(`--${stray} goes with --prove`);
  // A file that cannot be written should not cost a long run.
  if (options.export) writeFileSync(options.export, '', { flag: 'a' });
  const [{ runJob }, { openLayers }] = await Promise.all([
    import('../../check/job.ts'),
    import('../../check/open-layers.ts'),
  ]);
  const progress = statusLine();
  const job: Job = {
    ...(await openLayers(paths, options.spec)),
    machine: processorOptions(options),
    run: !options.static,
    strict: options.strict,
    listings: options.html !== undefined,
    only: options.only,
    threads: options.jobs,
    onProgress: (done, total) => progress.update(`checked ${done} of ${total} pages and definitions`),
    prove: prove ? { solver, timeout, paths: [...(options.spec ?? []), ...paths] } : undefined,
  };
  const running = prove ? interruptibly((signal) => runJob({ ...job, signal })) : runJob(job);
  const { report, listings } = await running.finally(() => progress.done());

  if (options.json) printJson(report);
  else printReport(report, options.all ?? false);
  if (options.export) {
    const cases = report.pages.flatMap((page) => page.cases ?? []);
    writeFileSync(options.export, cases.map((found) => `${JSON.stringify(found)}\n`).join(''));
  }
  if (options.sarif) {
    const { sarifOf } = await import('../../check/report/sarif.ts');
    writeFileSync(options.sarif, `${JSON.stringify(sarifOf(report, manifest.version))}\n`);
  }
  if (options.html) {
    const { htmlOf } = await import('../../check/report/html.ts');
    writeFileSync(options.html, htmlOf(report, listings));
  }
  if (allDiagnostics(report).some(isError)) process.exitCode = 1;
  else if (report.interrupted) process.exitCode = 130;
}
