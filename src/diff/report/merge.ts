// Reads stored reports, and joins those of a campaign's shards.
import { InputError } from '../../asl/diagnostic.ts';
import { withNotes } from '../../instructions/execute/notes.ts';
import { findingsOf } from './findings.ts';
import { combine, type Mismatch, type Report, reportFormat, reportOf } from './report.ts';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

type Shape = 'string' | 'number' | 'object' | readonly [Shape] | { readonly [key: string]: Shape };

function fits(value: unknown, shape: Shape): boolean {
  if (typeof shape === 'string') return shape === 'object' ? isObject(value) : typeof value === shape;
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0]));
  return isObject(value) && Object.entries(shape).every(([key, inner]) => fits(value[key], inner));
}

const counts = {
  cases: 'number',
  agreed: 'number',
  mismatched: 'number',
  skipped: 'number',
  errors: 'number',
} as const;
const result = { status: 'string', changed: 'object' } as const;

/** What merging and printing rely on. */
const reportShape: Shape = {
  format: 'number',
  peer: 'string',
  campaign: 'string',
  pages: [
    {
      page: 'string',
      ...counts,
      skips: [{ count: 'number' }],
      errorMessages: ['string'],
      untaken: ['object'],
    },
  ],
  mismatches: [
    {
      page: 'string',
      assembly: 'string',
      replay: 'string',
      group: 'string',
      vl: 'number',
      state: 'object',
      spec: result,
      peer: result,
      lanes: ['object'],
    },
  ],
};

export function parseReport(file: string, text: string): Report {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file} is not JSON: ${(error as Error).message}`);
  }
  return checkedReport(file, json);
}

/** The findings are worked out afresh, which gives them to a report from before there were any. */
export function checkedReport(name: string, json: unknown): Report {
  if (isObject(json) && typeof json.format === 'number' && json.format > reportFormat) {
    throw new InputError(`${name} has report format ${json.format}, which needs a later aslrun`);
  }
  const report = json as Report;
  const hasCause = ({ cause }: Mismatch) =>
    cause === undefined || fits(cause, { id: 'string', fault: 'string' });
  if (!fits(json, reportShape) || !report.mismatches.every(hasCause))
    throw new InputError(`${name} is not a report from "aslrun diff --json"`);
  return { ...report, edition: report.edition ?? 1, findings: findingsOf(report) };
}

/** Once every shard is there, the result is the report that one run of the whole campaign gives. */
export function mergeReports(reports: readonly { file: string; report: Report }[]): Report {
  const [first] = reports;
  if (!first) throw new InputError('there is no report to merge');
  const count = first.report.shards?.of ?? 1;
  const files = new Map<number, string>();
  for (const { file, report } of reports) {
    if (report.campaign !== first.report.campaign || (report.shards?.of ?? 1) !== count) {
      throw new InputError(
        `${file} and ${first.file} are of different campaigns: their pages, peer, options or number of shards differ`,
      );
    }
    if (report.edition !== first.report.edition)
      throw new InputError(`${file} and ${first.file} were made by different versions of aslrun`);
    for (const shard of report.shards?.done ?? [1]) {
      if (files.has(shard))
        throw new InputError(`${files.get(shard)} and ${file} both hold shard ${shard}/${count}`);
      files.set(shard, file);
    }
  }
  const shards =
    files.size < count ? { done: [...files.keys()].sort((a, b) => a - b), of: count } : undefined;
  const interrupted = reports.some(({ report }) => report.interrupted);
  const merged = reportOf(
    { ...first.report, shards, interrupted },
    combine(reports.map(({ report }) => report)),
  );
  return withNotes(merged, first.report.notes ?? []);
}
