// Runs units for campaign.ts. Each worker has a spec and a peer of its own.
import { workerData } from 'node:worker_threads';
import { InputError } from '../../asl/diagnostic.ts';
import { loadSpec } from '../../files/load-spec.ts';
import { Spec } from '../../instructions/spec.ts';
import { entryOf } from '../../pages/page.ts';
import { openPeer } from '../peers/open-peer.ts';
import type { Settings } from '../settings.ts';
import { Progress } from './progress.ts';
import { Session } from './session.ts';
import { runWorkUnit, type WorkResult, type WorkUnit } from './work-unit.ts';

export interface WorkerData {
  readonly settings: Settings;
  readonly progress: SharedArrayBuffer;
}

/** An error loses its class on the way between threads, so this one travels as data. */
export type WorkerResult = WorkResult | { readonly inputError: string };

// Tinypool puts its own data first.
const [, { settings, progress: buffer }]: [unknown, WorkerData] = workerData;
const progress = new Progress(buffer);
let opened: Promise<Session> | undefined;

async function open(): Promise<Session> {
  const loaded = await loadSpec(settings.spec);
  const added = (settings.addedPages ?? []).map((page) => ({ pages: [entryOf(page)], diagnostics: [] }));
  const spec = added.length > 0 ? new Spec([...loaded.layers, ...added], loaded.parser) : loaded;
  const session = new Session(spec, await openPeer(settings), settings);
  progress.whenStopped(() => session.peer.close());
  return session;
}

export default async function run(unit: WorkUnit): Promise<WorkerResult> {
  try {
    opened ??= open();
    return await runWorkUnit(await opened, unit, progress);
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    throw error;
  }
}

export async function close(): Promise<void> {
  (await opened?.catch(() => undefined))?.peer.close();
}
