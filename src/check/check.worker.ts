// Checks pieces for job.ts.
import { workerData } from 'node:worker_threads';
import { answerWith, signalOf, type WorkerData, type WorkerResult } from '../workers/pool.ts';
import { type SpecParcel, specOfParcel } from '../workers/spec-parcel.ts';
import { Checker, type CheckSettings, type Piece, type PieceResult } from './checker.ts';
import { ProvingChecker, type ProvingSettings } from './proving-checker.ts';

export interface CheckData {
  readonly parcel: SpecParcel;
  readonly settings: CheckSettings;
  readonly proving: ProvingSettings | undefined;
}

// Tinypool puts its own data first.
const [, given]: [unknown, WorkerData<CheckData>] = workerData;
const { parcel, settings, proving } = given.data;
const checker = new Checker(await specOfParcel(parcel), settings);
const prover = proving && new ProvingChecker(checker, proving, signalOf(given));

export default function run(piece: Piece): Promise<WorkerResult<PieceResult>> {
  return answerWith(async () => (prover ?? checker).check(piece));
}
