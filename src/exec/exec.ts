// The whole of `exec`, for the command, the library and the playground: set, read, run.
import type { Assembler } from '../instructions/assembly/assembler.ts';
import type { Processor } from '../instructions/processor.ts';
import { applySettings } from './assignments.ts';
import { type RunOptions, runSnippet, type SnippetRun } from './run.ts';
import { readSnippet, type Snippet, type SnippetOptions, type SnippetText } from './snippet.ts';

export interface ExecRequest
  extends Pick<SnippetOptions, 'name' | 'entry' | 'fields'>,
    Pick<RunOptions, 'trace' | 'maxSteps' | 'spectator'> {
  /** As `--set` takes them. They are applied over the machine's state. */
  readonly settings?: readonly (readonly [string, string])[];
}

export function execute(
  processor: Processor,
  assembler: Assembler,
  texts: readonly SnippetText[],
  request: ExecRequest = {},
): { snippet: Snippet; run: SnippetRun } {
  const { machine } = processor;
  const given = applySettings(machine, request.settings ?? []);
  const placement = { origin: machine.read('pc'), occupied: machine.memory.regions };
  const snippet = readSnippet(assembler, texts, { ...request, ...placement });
  const isFunction = request.name !== undefined || snippet.hasLabels;
  return { snippet, run: runSnippet(processor, snippet, { ...request, given, isFunction }) };
}
