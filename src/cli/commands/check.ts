import { writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { isError } from '../../asl/diagnostic.ts';
import { allDiagnostics } from '../../check/report/report.ts';
import { printReport } from '../check-output.ts';
import {
  collect,
  type MachineFlags,
  parseCount,
  processorOptions,
  type SpecOptions,
  withMachine,
  withSpec,
} from '../options.ts';
import { addExample, printJson, statusLine } from '../output.ts';

interface Options extends SpecOptions, MachineFlags {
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
  withMachine(withSpec(command))
    .description('say whether pages parse, type-check and execute as written')
    .argument('[path...]', 'pages, .asl files, folders or archives (default: all that --spec loads)')
    .option(
      '--only <page>',
      'check only this page; repeatable, globs allowed',
      collect((name) => name),
    )
    .option('--static', 'do not run the pages')
    .option('--strict', "also apply the static rules of Arm's ASL1 reference")
    .option('--all', 'print every note and warning, however many')
    .option('--jobs <count>', 'threads to use (default: all cores, up to 8)', parseCount)
    .option('--json', 'print the report as JSON')
    .option('--sarif <file>', 'also write the diagnostics as SARIF')
    .option('--html <file>', 'also write a coverage report')
    .action(check);
  addExample(command, 'aslrun check pasted-page.txt', 'aslrun check ISA_A64_xml.tar.gz --html coverage.html');
}

async function check(paths: string[], options: Options): Promise<void> {
  const [{ runJob }, { openLayers }] = await Promise.all([
    import('../../check/job.ts'),
    import('../../check/open-layers.ts'),
  ]);
  const progress = statusLine();
  const { report, listings } = await runJob({
    ...(await openLayers(paths, options.spec)),
    machine: processorOptions(options),
    run: !options.static,
    strict: options.strict,
    listings: options.html !== undefined,
    only: options.only,
    threads: options.jobs,
    onProgress: (done, total) => progress.update(`checked ${done} of ${total} pages and definitions`),
  }).finally(() => progress.done());

  if (options.json) printJson(report);
  else printReport(report, options.all ?? false);
  if (options.sarif) {
    const { sarifOf } = await import('../../check/report/sarif.ts');
    writeFileSync(options.sarif, `${JSON.stringify(sarifOf(report, manifest.version))}\n`);
  }
  if (options.html) {
    const { htmlOf } = await import('../../check/report/html.ts');
    writeFileSync(options.html, htmlOf(report, listings));
  }
  if (allDiagnostics(report).some(isError)) process.exitCode = 1;
}
