import type { Command } from 'commander';
import type { Added } from '../../add/add-page.ts';
import type { Recovery } from '../../add/recover/recover.ts';
import { InputError, isError } from '../../asl/diagnostic.ts';
import { readBoundedFile } from '../../files/read-file.ts';
import type { Page } from '../../pages/page.ts';
import { writeDiagram } from '../../pages/write/diagram-notation.ts';
import { TerminalDialogue } from '../dialogue.ts';
import { readStandardInput } from '../input.ts';
import { openSpec, type SpecOptions, withSpec } from '../options.ts';
import { addExample, formatDiagnostic, print, printError, printJson } from '../output.ts';

interface AddOptions extends SpecOptions {
  readonly name?: string;
  readonly force?: boolean;
  readonly recover: boolean;
  readonly json?: boolean;
}

export default function define(command: Command): void {
  command
    .description('turn a pasted page into a clean page in ./spec')
    .argument('[file]', 'the page, as text, Markdown, HTML or XML (default: standard input)')
    .option('--name <id>', "the page's id (default: the file's name, or else the page's title)")
    .option('--force', 'replace a page of that id in ./spec')
    .option('--no-recover', 'do not derive a lost diagram with llvm-mc or GNU as');
  withSpec(command).option('--json', 'print the result as JSON').action(add);
  addExample(command, 'aslrun add sqincp.txt', 'xclip -o -selection clipboard | aslrun add --name sqincp');
}

async function add(path: string | undefined, options: AddOptions): Promise<void> {
  const file = path === '-' ? undefined : path;
  const bytes = await readPasted(file);
  const [spec, { addPage }] = await Promise.all([openSpec(options), import('../../add/add-page.ts')]);
  const dialogue = process.stdin.isTTY && process.stderr.isTTY ? new TerminalDialogue() : undefined;
  const recovered: ReturnType<typeof reportRecovery> = [];
  const onRecovery = (page: Page, recovery: Recovery) => recovered.push(...reportRecovery(page, recovery));
  const { name, force = false, recover } = options;
  const added = await addPage(spec, { file, bytes, name, force, recover, dialogue, onRecovery }).finally(() =>
    dialogue?.close(),
  );
  const { namesakes, ...result } = added;
  if (options.json) printJson({ ...result, recovered });
  else report(added);
  for (const other of namesakes)
    printError(`${other} has the same id, and only one of the two is loaded: move it out of ./spec`);
  if (added.diagnostics.some(isError)) process.exitCode = 1;
}

async function readPasted(file: string | undefined): Promise<Uint8Array> {
  try {
    if (file) return readBoundedFile(file);
    if (!process.stdin.isTTY) return await readStandardInput();
    printError('Paste the page, then press Ctrl-D on a new line.');
    // Read apart from `process.stdin`, which could take no answers after its end.
    return readBoundedFile('/dev/stdin');
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${file ?? 'standard input'}: ${error.message}`)
      : error;
  }
}

/** Shows the outcome, and gives the entry for `--json` if there is a diagram. */
function reportRecovery(page: Page, recovery: Recovery) {
  const name = page.classes[recovery.classIndex]?.name ?? '';
  const subject = `the diagram of ${name || page.title}`;
  if ('failure' in recovery) {
    printError(`Could not derive ${subject}: ${recovery.failure}.`);
    return [];
  }
  const { assembler, words } = recovery;
  const diagram = writeDiagram(recovery.diagram).join('\n');
  printError(
    `Derived ${subject} with ${assembler}; it gives all ${words} words that were assembled:\n  ${diagram}`,
  );
  return [{ class: name, diagram, assembler, words }];
}

function report({ page, title, file, draft, diagnostics, original }: Added): void {
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic));
  if (draft)
    print(`Wrote a draft to ${file}. It does not load until each [[LOST: … ]] mark in it is filled in.`);
  else print(`Added ${title || page} as ${file}.`);
  if (original) print(`The paste itself is kept in ${original}.`);
  if (!draft && diagnostics.some(isError))
    print('The page is whole, but it needs the definitions named above.');
}
