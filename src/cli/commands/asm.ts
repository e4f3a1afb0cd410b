import type { Command } from 'commander';
import { assembleText } from '../../exec/translate.ts';
import { type LineOptions, translateLines, withLineOptions } from '../line-by-line.ts';
import { addExample } from '../output.ts';

export default function define(command: Command): void {
  withLineOptions(command)
    .description('turn assembly text into instruction words')
    .argument('[text...]', 'instructions and labels (default: lines from standard input)')
    .action((texts: string[], options: LineOptions) => translateLines(texts, options, assembleText, 'word'));
  addExample(command, `aslrun asm 'mla z0.s, p0/m, z1.s, z2.s' 'cntb x0, all, mul #4'`);
}
