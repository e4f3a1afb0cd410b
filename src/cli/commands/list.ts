import type { Command } from 'commander';
import { listPages } from '../../show/describe.ts';
import { openSpec, type SpecOptions, withSpec } from '../options.ts';
import { addExample, colors, formatColumns, print, printJson } from '../output.ts';

export default function define(command: Command): void {
  withSpec(command)
    .description('list the loaded pages')
    .argument('[page...]', 'only these: ids, titles, mnemonics or globs over ids')
    .option('--json', 'print the pages as JSON')
    .action(list);
  addExample(command, 'aslrun list', `aslrun list --spec ISA_A64.tar.gz 'sqinc*'`);
}

async function list(names: string[], options: SpecOptions & { json?: boolean }): Promise<void> {
  const pages = listPages(await openSpec(options), names);
  if (options.json) return printJson({ pages });
  const rows = pages.map(({ page, title, group, aliasOf }) => [
    page,
    group,
    aliasOf ? `${title} ${colors.dim(`(alias of ${aliasOf})`)}` : title,
  ]);
  for (const line of formatColumns(rows)) print(line);
}
