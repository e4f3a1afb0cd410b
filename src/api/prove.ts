// The library's `prove`, `lift` and `checkWithProofs`: checks what a program has passed, as the command line does for flags.
import { InputError } from '../asl/diagnostic.ts';
import { runJob } from '../check/job.ts';
import { loadSpec } from '../files/load-spec.ts';
import type { Spec } from '../instructions/spec.ts';
import { lift as liftSnippet } from '../prove/lift.ts';
import { otherSideOf, provePages } from '../prove/prove-pages.ts';
import { proveSnippets } from '../prove/prove-snippets.ts';
import { checkSeconds, checkShard, checkWhole } from './numbers.ts';
import type * as Api from './prove-types.ts';
import type { LoadOptions, ProofCheck, ProofCheckOptions } from './types.ts';

type Text = string | readonly string[];

function textOf(name: string, given: Text | undefined): string {
  const lines = [given].flat();
  if (lines.length === 0 || lines.some((line) => typeof line !== 'string'))
    throw new InputError(`${name} must be assembly text, or an array of it`);
  return lines.join('\n');
}

function checkNames(name: string, given: unknown): void {
  if (given !== undefined && !Array.isArray(given)) throw new InputError(`${name} must be an array of names`);
}

function settingsOf(loaded: LoadOptions, options: Api.ProveSnippetsOptions | Api.ProvePagesOptions) {
  const { vl = loaded.vl, assume = [], solver, timeout, signal } = options;
  const { features, choices } = loaded;
  checkSeconds('timeout', timeout);
  const lengths = typeof vl === 'number' ? [vl] : vl;
  return { features, choices, solver, timeout, signal, lengths, assume: [assume].flat() };
}

export async function ofSnippets(
  spec: Spec,
  loaded: LoadOptions,
  first: Text,
  options: Api.ProveSnippetsOptions,
): Promise<Api.SnippetVerdict> {
  const texts = [textOf('the first snippet', first), textOf('equals', options.equals)] as const;
  checkNames('outputs', options.outputs);
  return proveSnippets({ spec, paths: loaded.spec ?? [] }, texts, {
    ...settingsOf(loaded, options),
    outputs: options.outputs,
    entry: options.entry,
  });
}

export async function ofPages(
  spec: Spec,
  loaded: LoadOptions,
  options: Api.ProvePagesOptions,
): Promise<Api.PageVerdicts> {
  const { against, only, shard, jobs, onProgress } = options;
  if (typeof against !== 'string')
    throw new InputError('prove needs either a snippet and "equals", or "against": spec:PATH');
  checkNames('only', only);
  checkShard(shard);
  checkWhole('jobs', jobs, 1);
  const paths = otherSideOf(against);
  const sides = [
    { spec, paths: loaded.spec ?? [] },
    { spec: await loadSpec(paths), paths },
  ] as const;
  return provePages(sides, { ...settingsOf(loaded, options), only, shard, jobs, onProgress });
}

export async function lift(
  spec: Spec,
  loaded: LoadOptions,
  text: Text,
  options: Api.LiftOptions,
): Promise<Api.Lifted> {
  const { format = 'text', vl = loaded.vl, streaming, entry, solver, timeout } = options;
  const { features, choices } = loaded;
  if (format !== 'text' && format !== 'smt2')
    throw new InputError(`format must be text or smt2, not ${format}`);
  checkSeconds('timeout', timeout);
  return liftSnippet(spec, textOf('the snippet', text), {
    format,
    vl,
    streaming,
    entry,
    solver,
    timeout,
    features,
    choices,
  });
}

export async function checkWithProofs(
  spec: Spec,
  loaded: LoadOptions,
  options: ProofCheckOptions,
): Promise<ProofCheck> {
  const { only, strict, solver, timeout, jobs, signal, onProgress } = options;
  const { vl, features, choices, engine } = loaded;
  checkNames('only', only);
  checkSeconds('timeout', timeout);
  checkWhole('jobs', jobs, 1);
  const { report } = await runJob({
    spec,
    firstChecked: 0,
    only: only ?? spec.pages.map(({ id }) => id),
    machine: { vl, features, choices, engine },
    run: true,
    listings: false,
    prove: { solver, timeout, paths: loaded.spec ?? [] },
    threads: jobs,
    strict,
    signal,
    onProgress,
  });
  const pages = report.pages.map(
    ({ page, file, diagnostics, branches, assertions = { proved: 0, total: 0 }, cases = [] }) => ({
      page,
      file,
      diagnostics,
      branches: { unreachable: 0, ...branches },
      assertions,
      cases,
    }),
  );
  return { pages, notes: report.notes ?? [] };
}
