// Compares pages for prove-pages.ts.
import { workerData } from 'node:worker_threads';
import { answerWith, signalOf, type WorkerData, type WorkerResult } from '../../workers/pool.ts';
import { type SpecParcel, specOfParcel } from '../../workers/spec-parcel.ts';
import { Search } from '../solve/search.ts';
import type { PageVerdict, Pair } from '../verdict.ts';
import { PageProver, type PageSettings } from './page-proof.ts';

export interface ProofData {
  readonly sides: Pair<{ readonly parcel: SpecParcel; readonly paths: readonly string[] }>;
  readonly settings: PageSettings;
}

// Tinypool puts its own data first.
const [, given]: [unknown, WorkerData<ProofData>] = workerData;
const { sides, settings } = given.data;
const open = async ({ parcel, paths }: ProofData['sides'][number]) => ({
  spec: await specOfParcel(parcel),
  paths,
});
const own = await open(sides[0]);
const prover = new PageProver([own, await open(sides[1])], settings, new Search(settings, signalOf(given)));

export default function run(id: string): Promise<WorkerResult<PageVerdict>> {
  return answerWith(() => prover.prove(id));
}
