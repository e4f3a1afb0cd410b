// Splits the checking of some layers into pieces, runs them on all cores, and gathers the report.
import { availableParallelism } from 'node:os';
import { InputError } from '../asl/diagnostic.ts';
import type { LoadedLayer } from '../files/load-layers.ts';
import { workerPath } from '../files/package-paths.ts';
import { withNotes } from '../instructions/execute/notes.ts';
import type { Spec } from '../instructions/spec.ts';
import type { SpecLayer } from '../pages/page.ts';
import type { WorkerData } from './check.worker.ts';
import { definitionsIn } from './check-definition.ts';
import { Checker, type CheckSettings, type Piece, type PieceResult } from './checker.ts';
import { tidy } from './diagnostics.ts';
import { findOverlaps } from './overlaps.ts';
import type { ListedBlock } from './report/listing.ts';
import { overridesOf } from './report/overrides.ts';
import { type Report, reportOf } from './report/report.ts';
import { efforts } from './run-page.ts';

export interface Job extends Omit<CheckSettings, 'effort'> {
  /** False to leave out the checks that run the pages. */
  readonly run: boolean;
  readonly spec: Spec;
  /** The spec's layers as bytes, for the workers. */
  readonly packs: readonly LoadedLayer['pack'][];
  /** The layers before this one only supply definitions. */
  readonly firstChecked: number;
  /** Ids, titles or globs of the only pages to check. */
  readonly only?: readonly string[];
  readonly threads?: number;
  onProgress?(done: number, total: number): void;
}

/** Neighbouring pages share most of their lines and helpers, so a thread takes a run of them. */
const pieceSize = { pages: 20, userDefinitions: 200, sharedDefinitions: 200 };
/** Each thread parses the helpers for itself, which pays only over this many pages and definitions. */
const sizeOfThread = 150;
const mostPagesInDepth = 50;
/** Each thread holds a whole release. */
const mostThreads = 8;

export async function runJob(job: Job): Promise<{ report: Report; listings: (readonly ListedBlock[])[] }> {
  const pieces = piecesOf(job);
  const results = await runPieces(job, pieces);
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
  return {
    report: withNotes(reportOf(reports, tidy(elsewhere), definitions, overrides), job.spec.notesOnLayers),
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

async function runPieces(job: Job, pieces: readonly Piece[]): Promise<PieceResult[]> {
  const { spec, packs, machine, run, listings, strict, onProgress } = job;
  const isFew = sizeOf(pieces.filter(({ part }) => part === 'pages')) <= mostPagesInDepth;
  const settings = {
    machine,
    listings,
    strict,
    ...(run && { effort: isFew ? efforts.thorough : efforts.brisk }),
  };
  const total = sizeOf(pieces);
  let done = 0;
  const finish = (piece: Piece, result: PieceResult) => {
    done += sizeOf([piece]);
    onProgress?.(done, total);
    return result;
  };
  // Made here in any case, so that a wrong setting is refused before a worker starts.
  const checker = new Checker(spec, settings);
  const threads = Math.min(
    job.threads ?? Math.min(availableParallelism(), mostThreads),
    Math.ceil(total / sizeOfThread),
  );
  if (threads <= 1) return pieces.map((piece) => finish(piece, checker.check(piece)));

  const { Tinypool } = await import('tinypool');
  const workerData: WorkerData = { packs, settings };
  const pool = new Tinypool({
    filename: workerPath('check'),
    minThreads: threads,
    maxThreads: threads,
    workerData,
  });
  try {
    return await Promise.all(pieces.map(async (piece) => finish(piece, await pool.run(piece))));
  } finally {
    await pool.destroy();
  }
}
