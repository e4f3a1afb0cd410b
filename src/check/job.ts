// Splits the checking of some layers into pieces, runs them on all cores, and gathers the report.

import { InputError } from '../asl/diagnostic.ts';
import { withNotes } from '../instructions/execute/notes.ts';
import type { Spec } from '../instructions/spec.ts';
import type { SpecLayer } from '../pages/page.ts';
import { runTasks } from '../workers/pool.ts';
import { parcelOf } from '../workers/spec-parcel.ts';
import type { CheckData } from './check.worker.ts';
import { definitionsIn } from './check-definition.ts';
import { Checker, type CheckSettings, type Piece, type PieceResult } from './checker.ts';
import { tidy } from './diagnostics.ts';
import { findOverlaps } from './overlaps.ts';
import type { ProvingSettings } from './proving-checker.ts';
import type { ListedBlock } from './report/listing.ts';
import { overridesOf } from './report/overrides.ts';
import { type Report, reportOf } from './report/report.ts';
import { efforts } from './run-page.ts';

export interface Job extends Omit<CheckSettings, 'effort'> {
  /** False to leave out the checks that run the pages. */
  readonly run: boolean;
  readonly spec: Spec;
  /** The layers before this one only supply definitions. */
  readonly firstChecked: number;
  /** Ids, titles or globs of the only pages to check. */
  readonly only?: readonly string[];
  readonly threads?: number;
  readonly prove?: Omit<ProvingSettings, 'isThorough'>;
  /** Ends the run, with a report on the pages that are done. */
  readonly signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

/** Neighbouring pages share most of their lines and helpers, so a thread takes a run of them. */
const pieceSize = { pages: 20, userDefinitions: 200, sharedDefinitions: 200 };
/** Each thread parses the helpers for itself, which pays only over this many pages and definitions. */
const sizeOfThread = 150;
const mostPagesInDepth = 50;

export async function runJob(job: Job): Promise<{ report: Report; listings: (readonly ListedBlock[])[] }> {
  const pieces = piecesOf(job);
  const { results, notes } = await runPieces(job, pieces);
  const checked = job.spec.layers.slice(job.firstChecked);
  const overlaps = findOverlaps(job.spec, checked);
  const pages = results.flatMap((result) => result.pages);
  const reports = pages.map(({ report }) => ({
    ...report,
    diagnostics: tidy([...report.diagnostics, ...overlaps.filter(({ file }) => file === report.file)]),
  }));
  const elsewhere = [
    ...checked.flatMap(({ diagnostics }) => diagnostics),
    ...results.flatMap(({ inDefinitions }) => inDefinitions),
  ];
  const definitions = sizeOf(pieces.filter(({ part }) => part !== 'pages'));
  const overrides = overridesOf(job.spec, job.only ? [] : checked);
  const report = reportOf(reports, tidy(elsewhere), definitions, overrides);
  return {
    report: withNotes(job.signal?.aborted ? { ...report, interrupted: true } : report, [
      ...job.spec.notesOnLayers,
      ...notes,
    ]),
    listings: pages.map(({ listing }) => listing),
  };
}

function sizeOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { from, to }) => sum + to - from, 0);
}

function piecesOf({ spec, firstChecked, only }: Job): Piece[] {
  const layers = [...spec.layers.entries()].slice(firstChecked);
  if (!only) return layers.flatMap(([index, layer]) => piecesOfLayer(layer, index));
  const pieces = only.flatMap((name) => {
    const named = new Set(spec.findPages(name));
    const found = layers.flatMap(([layer, { pages }]) =>
      pages.flatMap((entry, from): Piece[] =>
        named.has(entry) ? [{ layer, part: 'pages', from, to: from + 1 }] : [],
      ),
    );
    if (found.length === 0) throw new InputError(`--only ${name}: no such page is among those to check`);
    return found;
  });
  return [...new Map(pieces.map((piece) => [`${piece.layer} ${piece.from}`, piece])).values()];
}

function piecesOfLayer(contents: SpecLayer, layer: number): Piece[] {
  return (['pages', 'userDefinitions', 'sharedDefinitions'] as const).flatMap((part) => {
    const count =
      part === 'pages' ? contents.pages.length : contents[part] ? definitionsIn(contents[part]).length : 0;
    const size = pieceSize[part];
    return Array.from({ length: Math.ceil(count / size) }, (_, index) => {
      return { layer, part, from: index * size, to: Math.min((index + 1) * size, count) };
    });
  });
}

async function runPieces(
  job: Job,
  pieces: readonly Piece[],
): Promise<{ results: PieceResult[]; notes: string[] }> {
  const { spec, machine, run, listings, strict, prove, signal, onProgress } = job;
  const isFew = sizeOf(pieces.filter(({ part }) => part === 'pages')) <= mostPagesInDepth;
  const settings = {
    machine,
    listings,
    strict,
    ...(run && { effort: isFew ? efforts.thorough : efforts.brisk }),
  };
  const proving = prove && { ...prove, isThorough: isFew };
  // Made here in any case, so that a wrong setting is refused before a worker starts.
  const checker = new Checker(spec, settings);
  const prover =
    proving && new (await import('./proving-checker.ts')).ProvingChecker(checker, proving, signal);
  const data: CheckData = { parcel: parcelOf(spec), settings, proving };
  const work = {
    runHere: async (piece: Piece) => (prover ?? checker).check(piece),
    worker: { name: 'check', data },
    sizeOf: (piece: Piece) => sizeOf([piece]),
    sizeOfThread: prover ? sizeOfThread / 10 : sizeOfThread,
  };
  const results = await runTasks(pieces, work, { jobs: job.threads, signal, onProgress }).finally(() =>
    prover?.close(),
  );
  const notes = [
    ...(prover ? [prover.note] : []),
    ...(signal?.aborted ? ['the run was interrupted, so the report covers only some of the pages'] : []),
  ];
  return { results: results.filter((result) => result !== undefined), notes };
}
