// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Engine } from '../instructions/execute/core.ts';
import type { Processor, ProcessorOptions } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import { formatDiagnostic, printError } from './output.ts';

export interface SpecOptions {
  readonly spec?: string[];
}

export interface MachineFlags {
  readonly vl?: number;
  readonly features?: string[];
  readonly choose?: [string, string][];
  readonly engine?: Engine;
}

/** For an option that may be repeated. */
export function collect<Item>(
  parse: (text: string) => Item | Item[],
): (text: string, earlier?: Item[]) => Item[] {
  return (text, earlier = []) => earlier.concat(parse(text));
}

/** `name=value`, wrapped so that `collect` keeps the pair together. */
export function parseSetting(text: string): [[string, string]] {
  const at = text.indexOf('=');
  if (at < 1 || at === text.length - 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return [[text.slice(0, at).trim(), text.slice(at + 1).trim()]];
}

export function parseCount(text: string): number {
  const count = text.trim() === '' ? Number.NaN : Number(text.replaceAll('_', ''));
  if (!Number.isSafeInteger(count) || count < 1)
    throw new InvalidArgumentError('Give a whole number above 0.');
  return count;
}

export function parseShard(text: string): { index: number; of: number } {
  const [index = 0, of = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > of) throw new InvalidArgumentError('Write it as I/N, with I from 1 to N.');
  return { index, of };
}

export function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, up to 86400.');
}

export function parseVectorLength(text: string): number {
  const bits = Number(text);
  if (bits >= 128 && bits <= 2048 && bits % 128 === 0) return bits;
  throw new InvalidArgumentError('Give a multiple of 128 up to 2048.');
}

export function withSpec(command: Command): Command {
  const help =
    'a page, .asl file, folder, .tar.gz or "bundled"; repeatable, later ones win (default: $ASLRUN_SPEC or bundled, then ./spec)';
  return command.option(
    '--spec <path>',
    help,
    collect((path) => path),
  );
}

export function splitList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** What the architecture leaves to an implementation. */
export function withImplementation(command: Command): Command {
  return command
    .option(
      '--features <list>',
      'turn features off and on, as in -sve2p1,+sme (default: all on)',
      collect(splitList),
    )
    .option(
      '--choose <name=value>',
      'set a choice that the architecture leaves open; repeatable',
      collect(parseSetting),
    );
}

export function withMachine(command: Command): Command {
  command.option('--vl <bits>', 'vector length, a multiple of 128 up to 2048', parseVectorLength);
  const engines = ['auto', 'interpret', 'compile'];
  return withImplementation(command).addOption(
    new Option('--engine <engine>', 'how to run pseudocode (default: auto)').choices(engines),
  );
}

export interface SolverFlags {
  readonly solver?: string;
  readonly timeout?: number;
}

export function withSolver(command: Command): Command {
  return command
    .option(
      '--solver <command>',
      'a program that reads SMT-LIB from standard input, such as cvc5 (default: the bundled Z3)',
    )
    .option('--timeout <seconds>', 'how long the solver may take over one query (default: 10)', parseSeconds);
}

export interface StateFlags {
  readonly set?: [string, string][];
}

export function withState(command: Command): Command {
  const help =
    'set a register or memory first: x0=-1, z0=0x…, z0.h=1,-2,3, v0.s[1]=1.5, p0.s=1..., [0x1000]=00ff, [0x1000,64]=00...; repeatable';
  return command.option('--set <register=value>', help, collect(parseSetting));
}

/** Files that did not load are reported, and the rest are used. */
export async function openSpec(options: SpecOptions): Promise<Spec> {
  const { loadSpec } = await import('../files/load-spec.ts');
  const spec = await loadSpec(options.spec);
  for (const diagnostic of spec.diagnostics) printError(formatDiagnostic(diagnostic));
  return spec;
}

export function processorOptions({ vl, features, choose = [], engine }: MachineFlags): ProcessorOptions {
  return { vl, features, choices: Object.fromEntries(choose), engine };
}

export async function openProcessor(options: SpecOptions & MachineFlags): Promise<Processor> {
  const [spec, { Processor }] = await Promise.all([
    openSpec(options),
    import('../instructions/processor.ts'),
  ]);
  return new Processor(spec, processorOptions(options));
}
