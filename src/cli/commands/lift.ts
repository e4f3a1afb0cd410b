import { type Command, Option } from 'commander';
import type { LiftRequest } from '../../prove/lift.ts';
import {
  type MachineFlags,
  openSpec,
  parseVectorLength,
  processorOptions,
  type SolverFlags,
  type SpecOptions,
  withImplementation,
  withSolver,
  withSpec,
} from '../options.ts';
import { addExample, colors, print, printError, printJson, printNotes } from '../output.ts';

interface Options
  extends SpecOptions,
    MachineFlags,
    SolverFlags,
    Pick<LiftRequest, 'format' | 'streaming' | 'entry'> {
  readonly json?: boolean;
}

export default function define(command: Command): void {
  command
    .description('print what an instruction or a snippet does, as formulas over the starting state')
    .argument('<instruction...>', 'a snippet, as exec takes it')
    .addOption(
      new Option('--format <format>', 'readable lines, or SMT-LIB (default: text)').choices(['text', 'smt2']),
    )
    .option('--vl <bits>', 'vector length, a multiple of 128 up to 2048', parseVectorLength)
    .option(
      '--entry <label>',
      'where to start (default: the first global function, or the first instruction)',
    )
    .option('--streaming', 'start in streaming mode (default: only if the snippet needs it)');
  withSolver(withImplementation(withSpec(command)))
    .option('--json', 'print the result as JSON')
    .action(liftSnippet);
  addExample(
    command,
    `aslrun lift --spec ISA_A64.tar.gz 'adds x0, x1, x2'`,
    `aslrun lift --format smt2 --vl 256 'decd z0.d'`,
  );
}

async function liftSnippet(instructions: string[], options: Options): Promise<void> {
  const { lift } = await import('../../prove/lift.ts');
  const lifted = await lift(await openSpec(options), instructions.join('\n'), {
    ...options,
    ...processorOptions(options),
  });
  process.exitCode = lifted.status === 'ok' ? 0 : 1;
  if (options.json) return printJson(lifted);
  if (lifted.text === undefined) printError(`${colors.yellow('unknown')}: ${lifted.message}`);
  else print(lifted.text);
  printNotes(lifted.notes);
}
