import type { Command } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import { resultRows } from '../../exec/display.ts';
import { execute } from '../../exec/exec.ts';
import { describeUnspecified } from '../../exec/execution/doubts.ts';
import { defaultMaxSteps } from '../../exec/execution/walk.ts';
import type { SnippetRun } from '../../exec/run.ts';
import type { Snippet, SnippetText } from '../../exec/snippet.ts';
import { wordOf } from '../../exec/source/link/encode.ts';
import { parseBytes } from '../../exec/source/read/words.ts';
import { Assembler } from '../../instructions/assembly/assembler.ts';
import type { TraceLine } from '../../instructions/execute/trace.ts';
import { formatWord } from '../../pages/words.ts';
import { formatRows } from '../changes-output.ts';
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
import { addExample, colors, formatDiagnostic, print, printJson, printNotes } from '../output.ts';

interface ExecOptions extends SpecOptions, MachineFlags, StateFlags {
  readonly file?: string;
  readonly bytes?: string[];
  readonly entry?: string;
  readonly maxSteps?: number;
  readonly field?: [string, string][];
  readonly trace?: boolean;
  readonly json?: boolean;
}

export default function define(command: Command): void {
  withState(withMachine(withSpec(command)))
    .description('run a snippet until control leaves it, and print what changed')
    .argument('[instruction...]', 'assembly text, a word (0x25688020), or with --field the name of a page')
    .option('--file <file>', 'run assembly source or a listing; - is standard input')
    .option(
      '--bytes <hex>',
      'run these bytes, given in memory order',
      collect((text) => text),
    )
    .option(
      '--entry <label>',
      'where to start (default: the first global function, or the first instruction)',
    )
    .option(
      '--max-steps <count>',
      `give up after so many instructions (default: ${defaultMaxSteps})`,
      parseCount,
    )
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
    'aslrun exec --spec ISA_A64.tar.gz --file sum.s --set x0=0x1000 --set [0x1000].s=1,2,3 --set w1=3',
  );
}

async function exec(given: string[], options: ExecOptions): Promise<void> {
  const { name, texts } = await inputOf(given, options);
  const processor = await openProcessor(options);
  const assembler = new Assembler(processor.spec);
  const fields = Object.fromEntries(options.field ?? []);
  const { snippet, run } = execute(processor, assembler, texts, {
    ...options,
    name,
    fields,
    settings: options.set,
  });
  const { result, outcome } = run;
  process.exitCode = result.status === 'ok' ? 0 : 1;
  if (options.json) {
    printJson(options.trace ? { ...result, trace: run.traces.flatMap(({ lines }) => lines) } : result);
    return;
  }
  printSteps(assembler, snippet, run);
  print();
  if (outcome.diagnostic) print(formatDiagnostic(outcome.diagnostic));
  else if (result.status !== 'ok') print(`${colors.red(result.status)}: ${result.message}`);
  else for (const line of formatRows(resultRows(assembler, snippet, run))) print(line);
  if (result.unspecified) print(`${colors.yellow('note')}: ${describeUnspecified(result.unspecified)}`);
  printNotes(result.notes);
}

async function inputOf(
  given: string[],
  { file, bytes }: ExecOptions,
): Promise<{ name?: string; texts: SnippetText[] }> {
  const ways = [given.length > 0, file !== undefined, bytes !== undefined].filter(Boolean).length;
  if (ways !== 1)
    throw new InputError(
      `give the instructions in ${ways > 1 ? 'only ' : ''}one of three ways: as arguments, with --file, or with --bytes`,
    );
  if (bytes) return { texts: [parseBytes(bytes.join(' '))] };
  if (file === undefined) return { texts: given };
  const { name, text } = await readInput(file);
  return { name, texts: [text] };
}

/** With a trace, every step in turn. Without, each instruction that ran, once, with its count. */
function printSteps(assembler: Assembler, { instructions }: Snippet, { traces, walk }: SnippetRun): void {
  const texts: string[] = [];
  const textOf = (index: number) => {
    const { code = 0, address } = instructions[index] ?? {};
    const word = wordOf(code);
    texts[index] ??=
      `${colors.dim(word === undefined ? 'no diagram' : formatWord(word))}  ${assembler.disassemble(code, { address })}`;
    return texts[index];
  };
  for (const { index, lines } of traces) {
    print(textOf(index));
    for (const line of lines) print(formatTraceLine(line));
  }
  if (traces.length > 0) return;
  for (const [index, count] of walk.counts.entries())
    if (count > 0) print(count > 1 ? `${textOf(index)}  ${colors.dim(`// ${count} times`)}` : textOf(index));
}

function formatTraceLine({ line, text, assigned }: TraceLine): string {
  const values = assigned.map(({ name, value }) => `${name} = ${value}`).join(', ');
  return `  ${colors.dim(`${line}`.padStart(4))}  ${values ? `${text.padEnd(60)}  ${colors.cyan(`// ${values}`)}` : text}`;
}
