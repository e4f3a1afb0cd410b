// What a run of `diff` is told.

import { shellQuote } from '../files/shell.ts';
import type { ProcessorOptions } from '../instructions/processor.ts';
import type { Page } from '../pages/page.ts';

export interface PeerSettings {
  /** `qemu`, `unicorn`, `dynarmic`, `vixl`, `cmd:COMMAND` or `spec:PATH`. */
  readonly against: string;
  /** With `qemu`: the command that runs the harness, in place of qemu-aarch64. */
  readonly runner?: string;
  /** Seconds to wait for an answer. */
  readonly timeout?: number;
  /** With `cmd:`: the command takes cases of several words. */
  readonly sequences?: boolean;
  /** `vl` fixes the vector length of every case. */
  readonly machine?: ProcessorOptions;
}

/** All that decides the cases of a page and their verdicts. Plain JSON, so that workers can be given it. */
export interface Settings extends PeerSettings {
  readonly spec?: readonly string[];
  /** Pages that are in no file, each a layer over `spec` and those before it. */
  readonly addedPages?: readonly Page[];
  /** Ids, globs over them, titles or mnemonics. Without any, every instruction page. */
  readonly only?: readonly string[];
  readonly seed: number;
  /** Whether the cases are wanted back, with their expected results. */
  readonly exporting?: boolean;
}

export const defaultTimeout = 10;

/** The shell command that runs one case again, on the same pages and the same peer. */
export function replayCommand(
  { against, runner, sequences, spec = [], machine = {} }: Settings,
  testCase: object,
): string {
  const { features = [], choices = {}, engine } = machine;
  const words = [
    'aslrun',
    'diff',
    '--against',
    against,
    ...(runner ? ['--runner', runner] : []),
    ...(sequences ? ['--sequences'] : []),
    ...spec.flatMap((path) => ['--spec', path]),
    ...(features.length > 0 ? [`--features=${features.join(',')}`] : []),
    ...Object.entries(choices).flatMap(([name, value]) => ['--choose', `${name}=${value}`]),
    ...(engine ? ['--engine', engine] : []),
    '--replay',
    '-',
  ];
  return `echo ${shellQuote(JSON.stringify(testCase))} | ${words.map(shellQuote).join(' ')}`;
}
