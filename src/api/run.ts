// `run` for the library: the program's streams are values in memory, and not the host's own.

import type { Processor } from '../instructions/processor.ts';
import { runProgram } from '../run/run-program.ts';
import { CapturedOutput, type Streams } from '../run/streams.ts';
import { checkWhole } from './numbers.ts';
import type { RunOptions, RunResult } from './run-types.ts';

export async function run(
  processor: Processor,
  executable: string | Uint8Array,
  options: RunOptions,
): Promise<RunResult> {
  const { args, env = {}, stdin = '', maxSteps, maxMemory, signal, onProgress, onOutput } = options;
  checkWhole('maxSteps', maxSteps, 1);
  checkWhole('maxMemory', maxMemory, 1);
  const captured = { stdout: new CapturedOutput(), stderr: new CapturedOutput() };
  let unread = Buffer.from(stdin);
  const streams: Streams = {
    read(buffer) {
      const count = unread.copy(buffer);
      unread = unread.subarray(count);
      return count;
    },
    write(descriptor, bytes) {
      const stream = descriptor === 1 ? 'stdout' : 'stderr';
      if (onOutput) onOutput(stream, bytes);
      else captured[stream].add(bytes);
    },
    isTerminal: () => false,
  };
  const environment = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const settings = { streams, args, environment, maxSteps, maxMemory, signal, onProgress };
  const report = await runProgram(processor, executable, settings);
  return { ...report, stdout: captured.stdout.text, stderr: captured.stderr.text };
}
