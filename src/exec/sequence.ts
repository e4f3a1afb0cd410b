// Runs one instruction that was not read from text.
import type { Processor } from '../instructions/processor.ts';
import { runSnippet, type SnippetRun } from './run.ts';
import { loneSnippet } from './snippet.ts';
import type { Code } from './source/link/encode.ts';

export { describeUnspecified } from './execution/doubts.ts';

export function runSequence(processor: Processor, [code]: readonly [Code]): SnippetRun {
  return runSnippet(processor, loneSnippet(processor.spec, code, processor.machine.read('pc')));
}
