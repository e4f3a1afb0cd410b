import type { Command } from 'commander';
import { applySettings } from '../../exec/assignments.ts';
import { readInstructions } from '../../exec/requests.ts';
import { describeUnspecified, runSequence, type SequenceRun } from '../../exec/sequence.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import type { TraceLine } from '../../instructions/execute/trace.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { formatWord } from '../../pages/words.ts';
import { formatChanges } from '../changes-output.ts';
import {
  collect,
  type MachineFlags,
  openProcessor,
  parseSetting,
  type SpecOptions,
  type StateFlags,
  withMachine,
  withSpec,
  withState,
} from '../options.ts';
import { addExample, colors, formatDiagnostic, print, printJson, printNotes } from '../output.ts';

interface ExecOptions extends SpecOptions, MachineFlags, StateFlags {
  readonly field?: [string, string][];
  readonly trace?: boolean;
  readonly json?: boolean;
}

export default function define(command: Command): void {
  withState(withMachine(withSpec(command)))
    .description('run instructions in order, and print what changed')
    .argument('<instruction...>', 'a word (0x25688020), assembly text, or with --field the name of a page')
    .option(
      '--field <name=value>',
      'set a field of the encoding, in bits or as a number; repeatable',
      collect(parseSetting),
    )
    .option('--trace', 'show each line of pseudocode with the values that it assigned')
    .option('--json', 'print the result as JSON')
    .action(exec);
  addExample(
    command,
    `aslrun exec --vl 256 --set z0.h=1,-2,32767 --set p1.h=1,1,1 'sqincp z0.h, p1.h'`,
    'aslrun exec --trace --set p1=0x30 0x2558c020',
    'aslrun exec sqincp --field size=01 --field Pm=1 --set p1=0x55',
  );
}

async function exec(texts: string[], options: ExecOptions): Promise<void> {
  const processor = await openProcessor(options);
  const { spec, machine } = processor;
  applySettings(machine, options.set ?? []);
  const address = machine.read('pc');
  const items = readInstructions(spec, texts, Object.fromEntries(options.field ?? []), address);
  const run = runSequence(processor, items, options.trace);
  process.exitCode = run.result.status === 'ok' ? 0 : 1;
  if (options.json) {
    printJson(options.trace ? { ...run.result, trace: run.traces.flat() } : run.result);
    return;
  }
  const assembler = new Assembler(spec);
  const assembly = items.map((item, index) =>
    assembler.disassemble(item, { address: address + BigInt(4 * index) }),
  );
  for (const [index, trace] of run.traces.entries()) {
    print(`${colors.dim(wordOf(items[index]))}  ${assembly[index]}`);
    for (const line of trace) print(formatTraceLine(line));
  }
  print();
  printEnding(run, assembly);
  printNotes(run.result.notes);
}

function wordOf(item: number | Instruction | undefined): string {
  const word = typeof item === 'number' ? item : item?.word;
  return word === undefined ? 'no diagram' : formatWord(word);
}

function formatTraceLine({ line, text, assigned }: TraceLine): string {
  const values = assigned.map(({ name, value }) => `${name} = ${value}`).join(', ');
  return `  ${colors.dim(`${line}`.padStart(4))}  ${values ? `${text.padEnd(60)}  ${colors.cyan(`// ${values}`)}` : text}`;
}

function printEnding({ result, outcome }: SequenceRun, assembly: readonly string[]): void {
  if (outcome.diagnostic) print(formatDiagnostic(outcome.diagnostic));
  else if (result.status !== 'ok') print(`${colors.red(result.status)}: ${result.message}`);
  else for (const line of formatChanges(result.changed, assembly)) print(line);
  if (result.unspecified) print(`${colors.yellow('note')}: ${describeUnspecified(result.unspecified)}`);
}
