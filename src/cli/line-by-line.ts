// What `asm` and `disasm` share: one line out for each argument or line in, whatever goes wrong with it.
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../asl/diagnostic.ts';
import type { Assembler } from '../instructions/assembly/assembler.ts';
import { isBlank, readStatement, type Statement } from '../instructions/assembly/statement.ts';
import { formatWord } from '../pages/words.ts';
import { inputLines } from './input.ts';
import { openSpec, type SpecOptions, withSpec } from './options.ts';
import { print, printError, printJson } from './output.ts';

export interface LineOptions extends SpecOptions {
  readonly address?: bigint;
  readonly json?: boolean;
}

export interface Translation {
  /** For a line that is more than a word. */
  wordOf(line: string, statement: Statement, assembler: Assembler): number;
  /** What a line of output holds. */
  readonly shows: 'word' | 'text';
}

function parseAddress(text: string): bigint {
  if (/^(?:0x[\da-f]{1,16}|\d{1,19})$/i.test(text)) return BigInt(text);
  throw new InvalidArgumentError('Give a 64-bit number, such as 0x400000.');
}

export function withLineOptions(command: Command): Command {
  return withSpec(command)
    .option(
      '--address <address>',
      'where the first instruction stands, so that labels are addresses',
      parseAddress,
    )
    .option('--json', 'print one JSON array, with an entry for each item');
}

export async function translateLines(
  items: string[],
  options: LineOptions,
  { wordOf, shows }: Translation,
): Promise<void> {
  const [spec, { Assembler }] = await Promise.all([
    openSpec(options),
    import('../instructions/assembly/assembler.ts'),
  ]);
  const assembler = new Assembler(spec);
  const entries: Entry[] = [];
  let { address } = options;

  function entryFor(line: string): Entry {
    const statement = readStatement(line, address);
    if (line.includes(';') && assembler.split(line).length > 1)
      throw new InputError('give one instruction a line');
    if (isBlank(statement)) return {};
    const word = statement.word ?? wordOf(line, statement, assembler);
    const needsText = shows === 'text' || options.json;
    const text = needsText ? assembler.disassemble(word, statement) : undefined;
    return { word: formatWord(word), text };
  }

  let lineNumber = 0;
  for await (const line of items.length > 0 ? items.flatMap((item) => item.split('\n')) : inputLines()) {
    lineNumber++;
    const entry = line instanceof InputError ? { error: line.message } : orError(() => entryFor(line));
    if (entry.error) {
      printError(`aslrun: ${items.length > 0 ? '' : `line ${lineNumber}: `}${entry.error}`);
      process.exitCode = 2;
    }
    if (address !== undefined && (entry.word ?? entry.error)) address += 4n;
    if (options.json) entries.push(entry);
    else print(entry.error ? 'error' : entry[shows]);
  }
  if (options.json) printJson(entries);
}

interface Entry {
  readonly word?: string;
  readonly text?: string;
  readonly error?: string;
}

function orError(work: () => Entry): Entry {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}
