// `prove --against spec:PATH`: each page against what other pages do for the same words.

import { InputError } from '../asl/diagnostic.ts';
import { pathsOfPeer } from '../files/load-spec.ts';
import { withNotes } from '../instructions/execute/notes.ts';
import type { Spec } from '../instructions/spec.ts';
import type { PageEntry } from '../pages/page.ts';
import { commonWord } from '../pages/words.ts';
import { runTasks, type Scheduling } from '../workers/pool.ts';
import { parcelOf } from '../workers/spec-parcel.ts';
import { namesakesOf, PageProver, type PageSettings } from './pages/page-proof.ts';
import type { ProofData } from './pages/prove.worker.ts';
import { type Loaded, lengthsFor, notesOn, type ProofSettings } from './settings.ts';
import { interrupted, Search } from './solve/search.ts';
import type { PageVerdict, PageVerdicts, Pair } from './verdict.ts';

export interface PagesRequest extends ProofSettings, Scheduling {
  /** Ids, titles, mnemonics or globs. */
  readonly only?: readonly string[];
  readonly shard?: { readonly index: number; readonly of: number };
  readonly assume?: readonly string[];
}

const usualLengths = [128, 256];
const mostPagesInDepth = 16;
const pagesOfThread = 12;

function selected(spec: Spec, only: readonly string[] | undefined): PageEntry[] {
  const withOperation = (entries: readonly PageEntry[]) => entries.filter(({ aliasOf }) => !aliasOf);
  if (!only) return withOperation(spec.pages);
  const named = only.flatMap((name) => {
    const found = spec.findPages(name);
    if (found.length === 0) throw new InputError(`--only ${name}: no loaded page has that name`);
    const targets = found.flatMap(({ aliasOf }) =>
      aliasOf ? spec.findPages(aliasOf.pageId ?? aliasOf.title) : [],
    );
    const pages = withOperation(found).length > 0 ? withOperation(found) : withOperation(targets);
    if (pages.length === 0)
      throw new InputError(`--only ${name}: that is an alias, and the page that it stands for is not loaded`);
    return pages;
  });
  const wanted = new Set(named);
  return spec.pages.filter((entry) => wanted.has(entry));
}

function hasCounterpart(entry: PageEntry, other: Spec): boolean {
  const sharesWords = ({ words, aliasOf }: PageEntry) =>
    !aliasOf &&
    words.some(
      (theirs) => theirs && entry.words.some((ours) => ours && commonWord(ours, theirs) !== undefined),
    );
  return namesakesOf(entry, other).length > 0 || other.pages.some(sharesWords);
}

/** The paths that `--against` names. */
export function otherSideOf(against: string): string[] {
  const paths = pathsOfPeer(against);
  if (!paths)
    throw new InputError(`--against ${against}: a proof needs pages on both sides, so write it as spec:PATH`);
  return paths;
}

export async function provePages(sides: Pair<Loaded>, request: PagesRequest): Promise<PageVerdicts> {
  const [own, other] = sides;
  const specs = [own.spec, other.spec];
  const { only, shard, signal, features, choices, solver, timeout, assume } = request;
  const lengths = lengthsFor(specs, request.lengths ?? usualLengths);
  const all = selected(own.spec, only);
  const entries = all.filter((_, at) => !shard || at % shard.of === shard.index - 1);
  const unmatched = entries.filter((entry) => !hasCounterpart(entry, other.spec)).map(({ id }) => id);
  const ids = entries.map(({ id }) => id).filter((id) => !unmatched.includes(id));
  const settings: PageSettings = {
    features,
    choices,
    solver,
    timeout,
    assume,
    lengths,
    isThorough: all.length <= mostPagesInDepth,
  };

  const search = new Search(settings, signal);
  // Made here in any case, so that a wrong setting is refused before a worker starts.
  const prover = new PageProver(sides, settings, search);
  const sendable = ({ spec, paths }: Loaded) => ({ parcel: parcelOf(spec), paths });
  const data: ProofData = { sides: [sendable(own), sendable(other)], settings };
  const work = {
    runHere: (id: string) => prover.prove(id),
    worker: { name: 'prove', data },
    sizeOf: () => 1,
    sizeOfThread: pagesOfThread,
  };
  const results = await runTasks(ids, work, request).finally(() => search.close());

  const unknown = (page: string, message: string): PageVerdict => ({
    page,
    verdict: 'unknown',
    vectorLengths: lengths,
    message,
  });
  const pages = [
    ...ids.map((id, at) => results[at] ?? unknown(id, interrupted)),
    // A page that was asked for by name must get an answer.
    ...(only ? unmatched.map((id) => unknown(id, 'the other side has no page for any of its words')) : []),
  ];
  const report: PageVerdicts = {
    pages,
    unmatched: only ? [] : unmatched,
    ...(signal?.aborted && { interrupted: true }),
  };
  return withNotes(report, notesOn(specs, lengths));
}
