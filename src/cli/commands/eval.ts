import { type Command, Option } from 'commander';
import { sourceOf } from '../../asl/source.ts';
import type { Dialect } from '../../asl/syntax/ast.ts';
import { type EvalReport, Evaluator } from '../../eval/evaluator.ts';
import { applySettings } from '../../exec/assignments.ts';
import { printEvaluation } from '../eval-output.ts';
import { readInput } from '../input.ts';
import {
  collect,
  type MachineFlags,
  openProcessor,
  parseCount,
  parseSetting,
  type SpecOptions,
  type StateFlags,
  withMachine,
  withSpec,
  withState,
} from '../options.ts';
import { addExample, printJson } from '../output.ts';
import { runRepl } from '../repl.ts';

interface EvalOptions extends SpecOptions, MachineFlags, StateFlags {
  readonly let?: [string, string][];
  readonly dialect?: Dialect;
  readonly maxSteps?: number;
  readonly json?: boolean;
}

export default function define(command: Command): void {
  withState(withMachine(withSpec(command)))
    .description("run plain ASL: an expression, statements, or a program's main; a REPL on a terminal")
    .argument('[file]', 'the ASL to run (default: standard input)')
    .option('--let <name=expression>', 'give a variable its value first; repeatable', collect(parseSetting))
    .addOption(new Option('--dialect <dialect>', 'default: told from the text').choices(['asl0', 'asl1']))
    .option('--max-steps <count>', 'give up after this much work', parseCount)
    .option('--json', 'print the result as JSON')
    .action(evaluate);
  addExample(command, `echo "SignedSatQ(200, esize)" | aslrun eval --let esize=8`, 'aslrun eval program.asl');
}

async function evaluate(file: string | undefined, options: EvalOptions): Promise<void> {
  const { spec, machine } = await openProcessor(options);
  applySettings(machine, options.set ?? []);
  const write = options.json ? undefined : (text: string) => process.stdout.write(text);
  const evaluator = new Evaluator(spec, machine, { ...options, write });
  const finish = (report: EvalReport) => {
    if (options.json) printJson(report);
    else printEvaluation(report);
    process.exitCode = report.status === 'ok' ? (report.exitStatus ?? 0) : 1;
  };
  const refusal = evaluator.bind(options.let ?? []);
  if (refusal) {
    finish(refusal);
    process.exitCode = 2;
    return;
  }
  if (file === undefined && process.stdin.isTTY) return runRepl(evaluator);
  const { name, text } = await readInput(file);
  finish(evaluator.run(sourceOf(name, text)));
}
