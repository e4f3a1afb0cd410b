// Runs SMT-LIB scripts, on the Z3 that comes with aslrun or on another program. Every run has a time limit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../asl/diagnostic.ts';
import { workerPath } from '../../files/package-paths.ts';

export interface Solver {
  /** What the solver prints. Nothing if it was stopped, by the limit or by `signal`. */
  run(script: string, seconds: number, signal?: AbortSignal): Promise<string | undefined>;
  /** Throws an `InputError` for a program that is no solver. */
  check(seconds: number, signal?: AbortSignal): Promise<void>;
  close(): void;
}

/** Nothing is started before the first query. */
export function openSolver(command: string | undefined): Solver {
  return command === undefined ? new BundledZ3() : new SolverProgram(command);
}

/** Calls `stop` at the limit or on the signal, until the function that it gives is called. */
function watch(seconds: number, signal: AbortSignal | undefined, stop: () => void): () => void {
  const timer = setTimeout(stop, signal?.aborted ? 0 : seconds * 1000);
  signal?.addEventListener('abort', stop);
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  };
}

/** Z3 takes most of a second to start, so a program that makes many calls gets the same one for a while. */
const idleWorkers = new Map<Worker, NodeJS.Timeout>();
const idleMilliseconds = 10_000;

function keepIdle(worker: Worker): void {
  const end = () => {
    idleWorkers.delete(worker);
    void worker.terminate();
  };
  worker.unref();
  idleWorkers.set(worker, setTimeout(end, idleMilliseconds).unref());
}

function takeIdle(): Worker | undefined {
  const [worker] = idleWorkers.keys();
  if (!worker) return undefined;
  clearTimeout(idleWorkers.get(worker));
  idleWorkers.delete(worker);
  worker.ref();
  return worker;
}

class BundledZ3 implements Solver {
  private worker: Worker | undefined;

  async run(script: string, seconds: number, signal?: AbortSignal): Promise<string | undefined> {
    const worker = this.worker ?? takeIdle() ?? (await this.start());
    this.worker = worker;
    const controller = new AbortController();
    const stopWatching = watch(seconds, signal, () => controller.abort());
    try {
      worker.postMessage(script);
      const [output] = await once(worker, 'message', { signal: controller.signal });
      return output;
    } catch (error) {
      void worker.terminate();
      this.worker = undefined;
      // Z3 ends this way when its memory is full.
      return controller.signal.aborted ? undefined : `(error "${(error as Error).message.slice(0, 80)}")`;
    } finally {
      stopWatching();
    }
  }

  async check(): Promise<void> {}

  close(): void {
    if (this.worker) keepIdle(this.worker);
    this.worker = undefined;
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(workerPath('z3'), { resourceLimits: { stackSizeMb: 32 } });
    await once(worker, 'message').catch((error: Error) => {
      throw new InputError(
        `Z3 did not start: ${error.message}; install z3-solver, or name another program with --solver`,
      );
    });
    return worker;
  }
}

const maxOutput = 64 << 20;

/** A shell command, started once for each query, that reads the script from its standard input. */
class SolverProgram implements Solver {
  private readonly command: string;
  private isChecked = false;

  constructor(command: string) {
    // Z3 alone among the common solvers does not read its standard input unless told to.
    this.command = /^\S*\bz3$/.test(command) ? `${command} -in` : command;
  }

  close(): void {}

  /** Every "equivalent" rests on the program's word, so it must first get an easy question right. */
  async check(seconds: number, signal?: AbortSignal): Promise<void> {
    if (this.isChecked) return;
    this.isChecked = true;
    const script =
      '(set-logic QF_BV)(declare-const v (_ BitVec 8))(assert (= (bvadd v v) #x06))(check-sat)\n';
    const output = await this.run(script, seconds, signal);
    if (output === undefined || /^(?:sat|unknown)\s*$/m.test(output)) return;
    const said = output.trim() === '' ? 'printed nothing' : `printed: ${output.trim().slice(0, 200)}`;
    throw new InputError(
      `--solver ${this.command}: given a satisfiable SMT-LIB script on standard input, it ${said}`,
    );
  }

  async run(script: string, seconds: number, signal?: AbortSignal): Promise<string | undefined> {
    // In a group of its own, so that what the shell starts can be ended with it.
    const child = spawn(this.command, { shell: true, detached: true });
    const outputs = { stdout: '', stderr: '' };
    let isStopped = false;
    const stop = () => {
      isStopped = true;
      try {
        if (child.pid) process.kill(-child.pid, 'SIGKILL');
      } catch {
        child.kill('SIGKILL');
      }
    };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].on('data', (chunk) => {
        if (outputs[name].length > maxOutput) stop();
        else outputs[name] += chunk;
      });
    }
    child.stdin.on('error', () => {});
    child.stdin.end(script);
    const stopWatching = watch(seconds, signal, stop);
    await once(child, 'close').finally(stopWatching);
    return isStopped ? undefined : outputs.stdout || outputs.stderr;
  }
}
