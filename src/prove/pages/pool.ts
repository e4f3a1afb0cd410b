// Runs one task for each page, on this thread or on all cores. When interrupted, it keeps what has been settled.
import { availableParallelism } from 'node:os';
import { Tinypool } from 'tinypool';
import { InputError } from '../../asl/diagnostic.ts';
import { workerPath } from '../../files/package-paths.ts';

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

/** Each thread parses the helpers for itself and starts a solver, which pays only over this many tasks. */
const tasksOfThread = 6;
/** Each thread holds whole releases. */
const mostThreads = 8;
/** Neighbouring pages share helpers and queries, so a thread takes a run of them. */
const runLength = 8;

/** The results in the order of the tasks. That of a task which was not started is absent. */
export async function runTasks<Task, Result>(
  tasks: readonly Task[],
  runHere: (task: Task) => Promise<Result>,
  worker: { readonly name: string; readonly data: unknown } | undefined,
  { jobs = Math.min(availableParallelism(), mostThreads), signal, onProgress }: Scheduling,
): Promise<(Result | undefined)[]> {
  const threads = worker ? Math.min(jobs, Math.ceil(tasks.length / tasksOfThread)) : 1;
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const halt = () => Atomics.store(stop, 0, 1);
  const results = new Array<Result | undefined>(tasks.length).fill(undefined);
  const length = Math.min(runLength, Math.ceil(tasks.length / (4 * threads)));
  let next = 0;
  let done = 0;

  async function work(run: (task: Task) => Promise<Result>): Promise<void> {
    while (next < tasks.length) {
      const first = next;
      next += length;
      for (const [at, task] of tasks.slice(first, first + length).entries()) {
        if (signal?.aborted || Atomics.load(stop, 0)) return;
        results[first + at] = await run(task);
        onProgress?.(++done, tasks.length);
      }
    }
  }

  async function workOnThread(name: string, data: unknown): Promise<void> {
    const workerData: WorkerData<unknown> = { data, stop };
    const pool = new Tinypool({
      filename: workerPath(name),
      minThreads: 1,
      maxThreads: 1,
      workerData,
      resourceLimits: { stackSizeMb: 8 },
    });
    try {
      await work(async (task) => {
        const answer: WorkerResult<Result> = await pool.run(task);
        if ('inputError' in answer) throw new InputError(answer.inputError);
        return answer.result;
      });
    } catch (error) {
      halt();
      throw error;
    } finally {
      await pool.destroy();
    }
  }

  if (!worker || threads <= 1) await work(runHere);
  else {
    signal?.addEventListener('abort', halt);
    const endings = await Promise.allSettled(
      Array.from({ length: threads }, () => workOnThread(worker.name, worker.data)),
    );
    signal?.removeEventListener('abort', halt);
    for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
  }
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
