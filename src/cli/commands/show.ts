import type { Command } from 'commander';
import { writePage } from '../../pages/write/write-page.ts';
import { describePage, lookUp } from '../../show/describe.ts';
import {
  type MachineFlags,
  openProcessor,
  openSpec,
  type SpecOptions,
  withMachine,
  withSpec,
} from '../options.ts';
import { addExample, colors, formatColumns, print, printJson } from '../output.ts';

interface ShowOptions extends SpecOptions, MachineFlags {
  readonly compiled?: boolean;
  readonly ir?: boolean;
  readonly json?: boolean;
}

/** More pages than this are listed instead of printed. */
const mostPages = 3;

export default function define(command: Command): void {
  withMachine(withSpec(command))
    .description('print a page, or the definition of a name and where it comes from')
    .argument('<name>', "a page's id, title or mnemonic, or a name in the pseudocode")
    .option('--compiled', 'print the JavaScript that runs a page, a word or a line of assembly')
    .option('--ir', "print the compiler's intermediate form of a page, a word or a line of assembly")
    .option('--json', 'print it as JSON')
    .action((name, options) => (options.compiled || options.ir ? showCompiled : show)(name, options));
  addExample(
    command,
    'aslrun show sqincp',
    'aslrun show SatQ',
    `aslrun show --compiled --vl 256 'decw z1.s'`,
  );
}

async function showCompiled(name: string, options: ShowOptions): Promise<void> {
  const { compiledListings } = await import('../../show/compiled-listing.ts');
  const listings = compiledListings(await openProcessor(options), name, options.ir ? 'ir' : 'javascript');
  if (options.json) return printJson({ [options.ir ? 'ir' : 'compiled']: listings });
  for (const { page, assembly, vl, source } of listings) {
    print(`${colors.dim(`// ${page} at VL ${vl}, for the shape of: ${assembly}`)}\n${source}\n`);
  }
}

async function show(name: string, options: ShowOptions): Promise<void> {
  const spec = await openSpec(options);
  const { pages, definitions } = lookUp(spec, name);
  if (options.json) return printJson({ pages: pages.map(describePage), definitions });
  if (pages.length > mostPages) {
    print(`${pages.length} pages match; name one by its id:`);
    for (const line of formatColumns(pages.map(({ id, title }) => [`  ${id}`, title]))) print(line);
  } else {
    for (const page of pages) print(`${colors.dim(`${page.id}, from ${page.file}`)}\n\n${writePage(page)}`);
  }
  for (const { origin, file, line, inForce, text } of definitions) {
    const heading = colors.dim(`// ${inForce ? 'In force' : 'Overridden'}, from ${origin} (${file}:${line})`);
    print(inForce ? `${heading}\n${text}\n` : `${heading}\n`);
  }
}
