// A report from `diff`, for people.

import type { Lane, Mismatch, PageReport, Report } from '../diff/report/report.ts';
import type { Result } from '../instructions/execute/cases.ts';
import { colors, formatColumns } from './output.ts';

const maxListed = 8;

const counted = (count: number, one: string, many = `${one}s`) =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

function listed(names: readonly string[]): string {
  const more = names.length - maxListed;
  return `${names.slice(0, maxListed).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

const cut = (text: string, length: number) => (text.length > length ? `${text.slice(0, length)}…` : text);

function laneName({ register, address, lane, bits }: Lane): string {
  if (register === undefined) return `[${address}]`;
  if (lane === undefined) return register;
  return bits === 1 ? `${register} bit ${lane}` : `${register}.${'bhsd'[Math.log2(bits / 8)]}[${lane}]`;
}

function values(state: Result['changed']): string {
  const { memory = {}, ...registers } = state;
  const parts = [
    ...Object.entries(registers).map(([name, value]) => `${name}=${value}`),
    ...Object.entries(memory).map(([address, bytes]) => `[${address}]=${bytes}`),
  ];
  return cut(parts.map((part) => cut(part, 80)).join(' '), 400);
}

function outcome({ status, changed, message }: Result): string {
  return status === 'ok' ? `ok, ${values(changed) || 'nothing changed'}` : `${status}: ${message}`;
}

function formatMismatch(mismatch: Mismatch, reproducer?: string): string[] {
  const { assembly, word, vl, state, kind, lanes, spec, peer, pseudocode, replay } = mismatch;
  const shown = lanes
    .slice(0, maxListed)
    .map((lane) => [laneName(lane), `spec ${colors.green(lane.spec)}, peer ${colors.red(lane.peer)}`]);
  const sides = [
    [
      'spec',
      colors.green(
        kind === 'unallocated' ? 'undefined: an unallocated word next to this page' : outcome(spec),
      ),
    ],
    [
      'peer',
      colors.red(peer.status === 'error' && kind !== 'status' ? `${kind}: ${peer.message}` : outcome(peer)),
    ],
  ];
  const rows = [
    ['given', values(state) || 'every register zero'],
    ...(lanes.length > 0 ? shown : sides),
    ...(lanes.length > maxListed ? [['', 'and more lanes']] : []),
    ...(pseudocode ? [['from', `${pseudocode.file}:${pseudocode.line}: ${pseudocode.text}`]] : []),
    ...(mismatch.dependsOnHistory
      ? [['note', 'a fresh peer gets this right: it is misled by what it ran before']]
      : []),
    ['replay', colors.dim(replay)],
    ...(reproducer ? [['program', reproducer]] : []),
  ];
  return [
    `  ${colors.bold(assembly)}  (${word}, VL ${vl})`,
    ...formatColumns(rows).map((line) => `    ${line}`),
  ];
}

function findings(report: Report, page: PageReport, reproducers: ReadonlyMap<Mismatch, string>): string[] {
  const problems = [
    ...(page.mismatched > 0 ? [`${page.mismatched} of ${counted(page.cases, 'case')} differ`] : []),
    ...(page.errors > 0 ? [`the pseudocode failed on ${counted(page.errors, 'case')}`] : []),
  ];
  if (problems.length === 0) return [];
  const mismatches = report.mismatches.filter((mismatch) => mismatch.page === page.page);
  return [
    `${colors.bold(page.page)}: ${problems.join('; ')}`,
    ...mismatches.flatMap((mismatch) => formatMismatch(mismatch, reproducers.get(mismatch))),
    ...page.errorMessages.map((message) => `  ${colors.red('error')}: ${message}`),
    '',
  ];
}

function section(title: string, lines: readonly string[], limit: number): string[] {
  if (lines.length === 0) return [];
  const rest = lines.length > limit ? [`and ${lines.length - limit} more, which --json lists`] : [];
  return [colors.bold(title), ...[...lines.slice(0, limit), ...rest].map((line) => `  ${line}`), ''];
}

function skipLines({ pages }: Report): string[] {
  const reasons = new Map<string, { count: number; pages: Set<string> }>();
  for (const { page, skips } of pages) {
    for (const { code, message, count } of skips) {
      const reason = code === 'not-modelled' ? 'it needs hardware that is not modelled' : message;
      const known = reasons.get(reason) ?? { count: 0, pages: new Set() };
      reasons.set(reason, { count: known.count + count, pages: known.pages.add(page) });
    }
  }
  return [...reasons]
    .sort(([, a], [, b]) => b.count - a.count)
    .map(([reason, { count, pages }]) => `${reason}: ${counted(count, 'case')} of ${listed([...pages])}`);
}

function untakenLines({ pages }: Report): string[] {
  return pages.flatMap(({ page, untaken }) =>
    untaken.map(
      ({ line, arm, text }) =>
        `${page}:${line}: ${arm === 'true' || arm === 'false' ? `never ${arm}` : `${arm} never taken`}: ${text}`,
    ),
  );
}

function summary(report: Report): string[] {
  const { peer, seed, cases, agreed, mismatched, skipped, errors, pages, shards } = report;
  const compared = pages.filter((page) => page.cases > 0).length;
  const differing = pages.filter((page) => page.mismatched > 0).length;
  const parts = [
    `${agreed.toLocaleString('en-US')} agreed`,
    mismatched > 0
      ? colors.red(`${counted(mismatched, 'mismatch', 'mismatches')} on ${counted(differing, 'page')}`)
      : '0 mismatches',
    `${skipped.toLocaleString('en-US')} skipped`,
    ...(errors > 0 ? [colors.red(counted(errors, 'error'))] : []),
  ];
  return [
    `Compared ${counted(cases, 'case')} of ${counted(compared, 'page')} with ${peer}, seed ${seed}: ${parts.join(', ')}.`,
    ...(shards ? [`This is only shard ${listed(shards.done.map(String))} of ${shards.of}.`] : []),
    ...(report.interrupted
      ? [colors.yellow('The run was interrupted, so some cases were not reached.')]
      : []),
  ];
}

export function formatReport(report: Report, reproducers: ReadonlyMap<Mismatch, string>): string {
  return [
    ...report.pages.flatMap((page) => findings(report, page, reproducers)),
    ...section('Skipped', skipLines(report), 40),
    ...section('Branches not taken', untakenLines(report), 12),
    ...summary(report),
  ].join('\n');
}
