import type { Command } from 'commander';
import { InputError } from '../../asl/diagnostic.ts';
import { parseBytes, wordsOfBytes } from '../../exec/source/read/words.ts';
import { wordsInText } from '../../exec/translate.ts';
import { formatWord } from '../../pages/words.ts';
import { type LineOptions, translateLines, withLineOptions } from '../line-by-line.ts';
import { collect } from '../options.ts';
import { addExample } from '../output.ts';

interface DisasmOptions extends LineOptions {
  readonly bytes?: string[];
}

export default function define(command: Command): void {
  withLineOptions(command)
    .description('turn instruction words into assembly text')
    .argument('[word...]', 'words in hexadecimal (default: lines from standard input)')
    .option(
      '--bytes <hex>',
      'take the words from these bytes, given in memory order',
      collect((text) => text),
    )
    .action(disassemble);
  addExample(command, 'aslrun disasm 0x04824020 0x2558c020', 'aslrun disasm --bytes 2040820420c05825');
}

function disassemble(texts: string[], options: DisasmOptions): Promise<void> {
  if (!options.bytes) return translateLines(texts, options, wordsInText, 'text');
  const words = wordsOfBytes(parseBytes(options.bytes.join(' ')));
  if (texts.length > 0) throw new InputError('give the words as arguments or with --bytes, not both');
  if (words.length === 0) throw new InputError('--bytes has no bytes');
  return translateLines(words.map(formatWord), options, wordsInText, 'text');
}
