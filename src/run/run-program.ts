// The `run` job: loads an executable, runs it in slices so that it can be stopped, and reports how it ended.
import { readFileSync, statSync } from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { InputError } from '../asl/diagnostic.ts';
import { openCodeStore } from '../files/code-store.ts';
import { asInputError } from '../files/read-file.ts';
import { standingNotes } from '../instructions/execute/notes.ts';
import type { Processor } from '../instructions/processor.ts';
import { Snapshot, type State } from '../runtime/state/json-state.ts';
import { type Ending, signals } from './ending.ts';
import { type Location, Program } from './program.ts';
import type { Streams } from './streams.ts';

export interface RunSettings {
  readonly streams: Streams;
  readonly args?: readonly string[];
  /** Each `NAME=value`. */
  readonly environment?: readonly string[];
  readonly maxSteps?: number;
  /** In MiB. */
  readonly maxMemory?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { readonly instructions: number }) => void;
  readonly onWarning?: (text: string) => void;
  /** Told of each instruction, and of the registers that it changed. */
  readonly onTrace?: (location: Location, changed: State) => void;
}

/** It has a location unless the program exited. */
export interface RunReport extends Ending, Partial<Location> {
  readonly instructions: number;
  readonly pages: Readonly<Record<string, number>>;
  readonly notes?: readonly string[];
}

export const defaultMaxMemory = 1024;
const largestFile = 1 << 30;
/** Timers and signals are served between slices, so a slice should last about this many milliseconds. */
const sliceTime = 50;
/** Node's timers take no longer delay. */
const longestTimer = 2 ** 31 - 1;

/** `executable` is a path, or a file's contents. Throws an `InputError` if it cannot be loaded. */
export async function runProgram(
  given: Processor,
  executable: string | Uint8Array,
  settings: RunSettings,
): Promise<RunReport> {
  // Freed mappings leave gaps, so there is room for more than may be mapped at once.
  const processor = given.withLinearMemory(2 * (settings.maxMemory ?? defaultMaxMemory) * 2 ** 20);
  processor.storeIrIn(openCodeStore(processor.spec, 'ir'));
  const notes = new Set<string>();
  const note = (text: string) => {
    if (!notes.has(text)) settings.onWarning?.(text);
    notes.add(text);
  };
  const noteAssumptions = () => {
    for (const text of standingNotes(processor.spec, processor.machine)) note(text);
  };
  const program = load(processor, executable, settings, note);
  noteAssumptions();
  const ending = await runToEnd(program, processor, settings);
  program.saveCode();
  // The program may have changed its vector length.
  noteAssumptions();
  return {
    ...ending,
    ...(ending.status !== 'exited' && program.locate()),
    instructions: program.steps,
    pages: Object.fromEntries(program.countsByPage()),
    ...(notes.size > 0 && { notes: [...notes] }),
  };
}

function load(
  processor: Processor,
  executable: string | Uint8Array,
  { streams, args = [], environment = [], maxMemory = defaultMaxMemory }: RunSettings,
  onWarning: (text: string) => void,
): Program {
  const name = typeof executable === 'string' ? executable : 'program';
  try {
    const file = typeof executable === 'string' ? readExecutableFile(executable) : Buffer.from(executable);
    const memoryLimit = BigInt(maxMemory) << 20n;
    return new Program(processor, file, {
      args: [name, ...args],
      environment,
      streams,
      memoryLimit,
      onWarning,
      store: openCodeStore(processor.spec, 'code'),
    });
  } catch (thrown) {
    const error = asInputError(thrown);
    throw error instanceof InputError ? new InputError(`cannot run ${name}: ${error.message}`) : error;
  }
}

function readExecutableFile(path: string): Buffer {
  const status = statSync(path);
  if (!status.isFile()) throw new InputError('it is not a file');
  if (status.size > largestFile) throw new InputError('it is larger than 1 GiB');
  return readFileSync(path);
}

async function runToEnd(program: Program, processor: Processor, settings: RunSettings): Promise<Ending> {
  const { maxSteps = Infinity, signal, onProgress, onTrace } = settings;
  let slice = 256;
  while (program.steps < maxSteps) {
    if (signal?.aborted) {
      return {
        status: 'interrupted',
        exitStatus: 128 + signals.SIGINT,
        message: 'the run was stopped by its caller',
      };
    }
    const started = performance.now();
    const before = program.steps;
    const count = Math.min(slice, maxSteps - before);
    const ending = onTrace ? runTraced(program, processor, onTrace) : program.run(count);
    if (ending) return ending;
    const isQuick = performance.now() - started < sliceTime;
    if (!isQuick) slice = Math.ceil(slice / 2);
    else if (program.steps - before === slice) slice *= 2;
    onProgress?.({ instructions: program.steps });
    await pause(program.takeSleep(), signal);
  }
  return {
    status: 'step-limit',
    exitStatus: 1,
    message: `stopped after ${maxSteps} instructions (--max-steps)`,
  };
}

function runTraced(program: Program, { machine }: Processor, onTrace: Required<RunSettings>['onTrace']) {
  const location = program.locate();
  const before = new Snapshot(machine, []);
  const ending = program.run(1);
  onTrace(location, before.changes());
  return ending;
}

/** Lets the event loop turn, and waits while the program sleeps. */
async function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  const until = performance.now() + milliseconds;
  await setImmediate();
  for (let left = milliseconds; left > 0 && !signal?.aborted; left = until - performance.now()) {
    // An abort rejects the timer, and the caller then sees the signal.
    await setTimeout(Math.min(Math.ceil(left), longestTimer), undefined, { signal }).catch(() => {});
  }
}
