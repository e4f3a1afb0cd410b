// A report from `diff`, for people.
import type { Finding } from '../diff/report/findings.ts';
import type { Mismatch, Report } from '../diff/report/report.ts';
import {
  briefly,
  counted,
  endings,
  laneName,
  listed,
  remarks,
  skipLines,
  summaryLines,
  wordsAndLength,
} from '../diff/report/wording.ts';
import { colors, formatColumns } from './output.ts';

const maxLanes = 8;
const maxExamples = 3;

function formatMismatch(mismatch: Mismatch, reproducer?: string): string[] {
  const { assembly, state, lanes, pseudocode, replay } = mismatch;
  const shown = lanes
    .slice(0, maxLanes)
    .map((lane) => [laneName(lane), `spec ${colors.green(lane.spec)}, peer ${colors.red(lane.peer)}`]);
  const { spec, peer } = endings(mismatch);
  const sides = [
    ['spec', colors.green(spec)],
    ['peer', colors.red(peer)],
  ];
  const rows = [
    ['given', briefly(state) || 'every register zero'],
    ...(lanes.length > 0 ? shown : sides),
    ...(lanes.length > maxLanes ? [['', 'and more lanes']] : []),
    ...(pseudocode ? [['from', `${pseudocode.file}:${pseudocode.line}: ${pseudocode.text}`]] : []),
    ...remarks(mismatch).map((remark) => ['note', remark]),
    ['replay', colors.dim(replay)],
    ...(reproducer ? [['program', reproducer]] : []),
  ];
  return [
    `  ${colors.bold(assembly)}  (${wordsAndLength(mismatch)})`,
    ...formatColumns(rows).map((line) => `    ${line}`),
  ];
}

function formatFinding(report: Report, finding: Finding, reproducers: readonly string[]): string[] {
  const { id, title, pages, mismatches, errors = [] } = finding;
  // A replay lists every mismatch, since its reader has chosen each case.
  const shown = report.campaign === 'replay' ? mismatches : mismatches.slice(0, maxExamples);
  const left = mismatches.length - shown.length;
  return [
    `${colors.bold(title)}  [${id}]`,
    ...(pages.length > 0 ? [`  on ${listed(pages, 24)}`] : []),
    ...shown.flatMap((index) => {
      const mismatch = report.mismatches[index];
      return mismatch ? formatMismatch(mismatch, reproducers[index]) : [];
    }),
    ...(left > 0 ? [`  and ${counted(left, 'more example')}, which --html and --json list`] : []),
    ...errors.map((message) => `  ${colors.red('error')}: ${message}`),
    '',
  ];
}

function section(title: string, lines: readonly string[], limit = Infinity): string[] {
  if (lines.length === 0) return [];
  const rest = lines.length > limit ? [`and ${lines.length - limit} more, which --json lists`] : [];
  return [colors.bold(title), ...[...lines.slice(0, limit), ...rest].map((line) => `  ${line}`), ''];
}

function pageLines({ pages }: Report): string[] {
  return pages.flatMap(({ page, cases, mismatched, errors }) => {
    const problems = [
      ...(mismatched > 0 ? [`${mismatched} of ${counted(cases, 'case')} differ`] : []),
      ...(errors > 0 ? [`the pseudocode failed on ${counted(errors, 'case')}`] : []),
    ];
    return problems.length > 0 ? `${page}: ${problems.join('; ')}` : [];
  });
}

function untakenLines({ pages }: Report): string[] {
  return pages.flatMap(({ page, untaken }) =>
    untaken.map(
      ({ line, arm, text }) =>
        `${page}:${line}: ${arm === 'true' || arm === 'false' ? `never ${arm}` : `${arm} never taken`}: ${text}`,
    ),
  );
}

/** `reproducers` has a path for each mismatch, or none. Findings that a baseline has get only a line. */
export function formatReport(report: Report, reproducers: readonly string[]): string {
  const { findings, baseline } = report;
  const isNew = ({ id }: Finding) => baseline?.new.includes(id) ?? true;
  const headline = ({ id, title }: Pick<Finding, 'id' | 'title'>) => `${title}  [${id}]`;
  return [
    ...findings.filter(isNew).flatMap((finding) => formatFinding(report, finding, reproducers)),
    ...section('Known from the baseline', findings.filter((finding) => !isNew(finding)).map(headline)),
    ...section('Gone since the baseline', baseline?.gone.map(headline) ?? []),
    ...section('Pages that differ', pageLines(report), 40),
    ...section('Skipped', skipLines(report), 40),
    ...section('Branches not taken', untakenLines(report), 12),
    ...summaryLines(report),
  ].join('\n');
}
