// Runs tasks on this thread or on all cores. When interrupted, it keeps what has been settled.
import { availableParallelism } from 'node:os';
import { InputError } from '../asl/diagnostic.ts';
import { workerPath } from '../files/package-paths.ts';

export interface Scheduling {
  /** One for each core unless given. */
  readonly jobs?: number;
  readonly signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

/** An error loses its class on the way between threads, so this one travels as data. */
export type WorkerResult<Result> = { readonly result: Result } | { readonly inputError: string };

export interface WorkerData<Data> {
  readonly data: Data;
  /** Holds 1 once the run is interrupted. */
  readonly stop: Int32Array;
}

export interface Work<Task, Result> {
  runHere(task: Task): Promise<Result>;
  /** The `NAME.worker.ts` that does the same, and what it is started with. */
  readonly worker: { readonly name: string; readonly data: unknown };
  /** For progress, and for `sizeOfThread`. */
  sizeOf(task: Task): number;
  /** Each thread parses the helpers for itself, which pays only over so much work. */
  readonly sizeOfThread: number;
}

/** Each thread holds whole releases. */
const mostThreads = 8;

/** The results in the order of the tasks. That of a task which was not started is absent. */
export async function runTasks<Task, Result>(
  tasks: readonly Task[],
  { runHere, worker, sizeOf, sizeOfThread }: Work<Task, Result>,
  { jobs = Math.min(availableParallelism(), mostThreads), signal, onProgress }: Scheduling,
): Promise<(Result | undefined)[]> {
  const total = tasks.reduce((sum, task) => sum + sizeOf(task), 0);
  const threads = Math.min(jobs, Math.ceil(total / sizeOfThread));
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const halt = () => Atomics.store(stop, 0, 1);
  const results = new Array<Result | undefined>(tasks.length).fill(undefined);
  const waiting = tasks.entries();
  let done = 0;

  async function work(run: (task: Task) => Promise<Result>): Promise<void> {
    for (const [at, task] of waiting) {
      if (signal?.aborted || Atomics.load(stop, 0)) return;
      results[at] = await run(task);
      done += sizeOf(task);
      onProgress?.(done, total);
    }
  }

  if (threads <= 1) {
    await work(runHere);
    return results;
  }
  const { Tinypool } = await import('tinypool');
  const workerData: WorkerData<unknown> = { data: worker.data, stop };
  const pool = new Tinypool({
    filename: workerPath(worker.name),
    minThreads: threads,
    maxThreads: threads,
    workerData,
  });
  const runOnThread = async (task: Task) => {
    const answer: WorkerResult<Result> = await pool.run(task);
    if ('inputError' in answer) throw new InputError(answer.inputError);
    return answer.result;
  };
  const haltOnError = (error: unknown) => {
    halt();
    throw error;
  };
  signal?.addEventListener('abort', halt);
  const endings = await Promise.allSettled(
    Array.from({ length: threads }, () => work(runOnThread).catch(haltOnError)),
  );
  signal?.removeEventListener('abort', halt);
  await pool.destroy();
  for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
  return results;
}

/** For a worker: aborts soon after the run is interrupted. */
export function signalOf({ stop }: WorkerData<unknown>): AbortSignal {
  const controller = new AbortController();
  setInterval(() => Atomics.load(stop, 0) && controller.abort(), 100).unref();
  return controller.signal;
}

/** For a worker. */
export async function answerWith<Result>(work: () => Promise<Result>): Promise<WorkerResult<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    throw error;
  }
}
