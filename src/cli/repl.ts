import { createInterface } from 'node:readline';
import { sourceOf } from '../asl/source.ts';
import type { EvalReport, Evaluator } from '../eval/evaluator.ts';
import { printEvaluation } from './eval-output.ts';
import { print } from './output.ts';

/** The codes of the faults that more lines could mend. */
const unfinishedCodes = ['line-cut', 'unclosed-block'];

/** Alone, the heading of an ASL0 routine reads as a faulty declaration. */
function startsBlock(line: string, { diagnostics = [] }: EvalReport): boolean {
  const codes = /[)\]]\s*$/.test(line) ? [...unfinishedCodes, 'syntax'] : unfinishedCodes;
  return !line.trimEnd().endsWith(';') && diagnostics.some(({ code }) => codes.includes(code));
}

/** Reads until end of input. A line that is whole runs at once; a block runs at the next empty line. */
export async function runRepl(evaluator: Evaluator): Promise<void> {
  print('Type an ASL expression, statement or definition. An empty line ends a block, and Ctrl-D quits.');
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  let block: string[] = [];
  const ask = () => {
    terminal.setPrompt(block.length > 0 ? '...> ' : 'asl> ');
    terminal.prompt();
  };
  terminal.on('SIGINT', () => {
    if (block.length === 0 && terminal.line === '') return terminal.close();
    block = [];
    terminal.write(null, { ctrl: true, name: 'u' });
    print();
    ask();
  });
  ask();
  for await (const line of terminal) {
    const isBlank = line.trim() === '';
    if (block.length > 0 && !isBlank) {
      block.push(line);
    } else if (block.length > 0 || !isBlank) {
      const report = evaluator.run(sourceOf('input', [...block, line].join('\n')));
      const isUnfinished = !isBlank && startsBlock(line, report);
      block = isUnfinished ? [line] : [];
      if (!isUnfinished) printEvaluation(report);
    }
    ask();
  }
  print();
}
