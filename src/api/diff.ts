// The library's `diff`: checks what a program has passed, as the command line does for flags.

import { InputError } from '../asl/diagnostic.ts';
import { compare, prepareOutputs, withBaseline, writeOutputs } from '../diff/diff.ts';
import { checkedReport, mergeReports } from '../diff/report/merge.ts';
import type { Report } from '../diff/report/report.ts';
import { trialOf } from '../diff/trials.ts';
import { checkedCase } from '../instructions/execute/cases.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import type { DiffOptions, DiffReport } from './diff-types.ts';
import { checkSeconds, checkShard, checkWhole } from './numbers.ts';
import type { LoadOptions } from './types.ts';

/** What `load` was given, and the pages that have been added since. Each worker builds its spec from these. */
export interface Loaded {
  readonly spec: Spec;
  readonly options: LoadOptions;
  readonly addedPages: readonly Page[];
}

function checkOptions(options: DiffOptions): void {
  const { shard, timeout, only, merge, replay } = options;
  checkWhole('cases', options.cases, 1);
  checkWhole('jobs', options.jobs, 1);
  checkWhole('seed', options.seed, 0);
  checkShard(shard);
  checkSeconds('timeout', timeout);
  if (only !== undefined && !Array.isArray(only)) throw new InputError('only must be an array of page names');
  const generating = ['only', 'cases', 'shard', 'export'] as const;
  const excluded = merge ? ([...generating, 'against', 'replay'] as const) : replay ? generating : [];
  const clash = excluded.find((name) => options[name] !== undefined);
  if (clash) throw new InputError(`${clash} cannot be used with ${merge ? 'merge' : 'replay'}`);
}

function run({ spec, options: loadOptions, addedPages }: Loaded, options: DiffOptions): Promise<Report> {
  const { against, runner, timeout, sequences, seed = 1, vl = loadOptions.vl } = options;
  if (typeof against !== 'string')
    throw new InputError('diff needs "against": qemu, unicorn, dynarmic, vixl, spec:PATH or cmd:COMMAND');
  const { spec: paths, features, choices, engine } = loadOptions;
  const machine = { vl, features, choices, engine };
  const settings = { against, runner, timeout, sequences, seed, spec: paths, addedPages, machine };
  const replay = options.replay && [...options.replay].map((testCase) => trialOf(checkedCase(testCase), vl));
  return compare(spec, settings, { ...options, replay });
}

export async function diff(loaded: Loaded, options: DiffOptions): Promise<DiffReport> {
  checkOptions(options);
  const baseline = options.baseline === undefined ? undefined : checkedReport('baseline', options.baseline);
  const shards = options.merge?.map((report, index) => {
    const file = `merge[${index}]`;
    return { file, report: checkedReport(file, report) };
  });
  prepareOutputs(options);
  const report = withBaseline(shards ? mergeReports(shards) : await run(loaded, options), baseline);
  writeOutputs(report, options);
  return report;
}
