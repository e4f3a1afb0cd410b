import type { Command } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import { badCase, parseCase, runCase } from '../../instructions/execute/cases.ts';
import { inputLines } from '../input.ts';
import { type MachineFlags, openProcessor, type SpecOptions, withMachine, withSpec } from '../options.ts';
import { addExample, printJson } from '../output.ts';

export default function define(command: Command): void {
  withMachine(withSpec(command))
    .description('read one JSON case a line from standard input, and write one result a line')
    .option('--json', 'changes nothing: results are always JSON')
    .action(batch);
  addExample(command, `echo '{"word":"0x2558c020","vl":256,"state":{"p1":"0x30"}}' | aslrun batch`);
}

async function batch(options: SpecOptions & MachineFlags): Promise<void> {
  const processor = await openProcessor(options);
  const { vl } = processor.machine;
  let lineNumber = 0;
  for await (const line of inputLines()) {
    lineNumber++;
    try {
      if (line instanceof InputError) throw line;
      if (line.trim() !== '') printJson(runCase(processor, parseCase(line), vl));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printJson(badCase(`line ${lineNumber}: ${error.message}`));
    }
  }
}
