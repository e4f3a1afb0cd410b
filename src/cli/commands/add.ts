import type { Command } from 'commander';
import type { Added } from '../../add/add-page.ts';
import { needsDefinition } from '../../add/examine.ts';
import type { Paste } from '../../add/pastes.ts';
import type { Recovery } from '../../add/recover/recover.ts';
import { InputError, isError } from '../../asl/diagnostic.ts';
import { readBoundedFile } from '../../files/read-file.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Page } from '../../pages/page.ts';
import { writeDiagram } from '../../pages/write/diagram-notation.ts';
import { TerminalDialogue } from '../dialogue.ts';
import { readStandardInput } from '../input.ts';
import { collect, openSpec, type SpecOptions, withSpec } from '../options.ts';
import { addExample, formatDiagnostic, print, printError, printJson } from '../output.ts';

interface AddOptions extends SpecOptions {
  readonly name?: string;
  readonly only?: string[];
  readonly force?: boolean;
  readonly recover: boolean;
  readonly compare: boolean;
  readonly json?: boolean;
}

export default function define(command: Command): void {
  command
    .description('turn a pasted page into a clean page in ./spec')
    .argument('[file]', 'the page, as text, Markdown, HTML, XML or PDF (default: standard input)')
    .option(
      '--only <title>',
      'of a PDF, add only these instructions; repeatable, globs allowed',
      collect((title) => title),
    )
    .option('--name <id>', "the page's id (default: the file's name, or else the page's title)")
    .option('--force', 'replace a page of that id in ./spec')
    .option('--no-recover', 'do not derive a lost diagram with llvm-mc or GNU as')
    .option('--no-compare', "do not compare the page's words with those of llvm-mc or GNU as");
  withSpec(command).option('--json', 'print the result as JSON').action(add);
  addExample(
    command,
    'aslrun add sqincp.txt',
    "aslrun add manual.pdf --only 'FADD (vector)'",
    'xclip -o -selection clipboard | aslrun add --name sqincp',
  );
}

async function add(path: string | undefined, options: AddOptions): Promise<void> {
  const file = path === '-' ? undefined : path;
  const { pastesOf } = await import('../../add/pastes.ts');
  const { name, only } = options;
  const onProgress = process.stderr.isTTY ? showProgress : undefined;
  const pastes = await pastesOf({ file, name, only, readAll: () => readPasted(file), onProgress });
  let spec = await openSpec(options);
  const dialogue = process.stdin.isTTY && process.stderr.isTTY ? new TerminalDialogue() : undefined;
  try {
    for (const [index, paste] of pastes.entries()) {
      // The pages that the aliases stand for may have just been added.
      if (paste.isAlias && pastes[index - 1]?.isAlias === false) spec = await openSpec(options);
      await addOne(spec, paste, options, dialogue).catch((error) => {
        if (pastes.length === 1 || !(error instanceof InputError)) throw error;
        printError(`aslrun: ${error.message}`);
        process.exitCode = 1;
      });
    }
  } finally {
    dialogue?.close();
  }
}

/** The cursor goes back, so that whatever is printed next takes its place. */
function showProgress(sheet: number, sheetCount: number): void {
  if (sheet % 10 === 0) process.stderr.write(`Page ${sheet} of ${sheetCount}\r`);
}

async function addOne(
  spec: Spec,
  paste: Paste,
  options: AddOptions,
  dialogue?: TerminalDialogue,
): Promise<void> {
  const { addPage } = await import('../../add/add-page.ts');
  const recovered: ReturnType<typeof reportRecovery> = [];
  const onRecovery = (page: Page, recovery: Recovery) => recovered.push(...reportRecovery(page, recovery));
  const { force = false, recover, compare } = options;
  const added = await addPage(spec, { ...paste, force, recover, compare, dialogue, onRecovery });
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
  const subject = `the diagram of ${page.classes.length > 1 ? name || page.title : page.title || name}`;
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

function report(added: Added): void {
  for (const diagnostic of added.diagnostics) printError(formatDiagnostic(diagnostic));
  print(verdictOf(added));
  if (added.original) print(`The paste itself is kept in ${added.original}.`);
}

/** Only a page that has run is "Added". */
function verdictOf({ page, title, file, draft, ran, compared, diagnostics }: Added): string {
  if (draft)
    return `Wrote a draft to ${file}. It does not load until each [[LOST: … ]] mark in it is filled in.`;
  const what = `${title || page} as ${file}`;
  const errors = diagnostics.filter(isError);
  if (errors.some(needsDefinition))
    return `Stored ${what}. The page is whole, but it needs the definitions named above.`;
  if (errors.length > 0) return `Stored ${what}, but running it shows the fault above.`;
  if (diagnostics.some(({ code }) => code === 'alias-target'))
    return `Stored ${what}. It is an alias, and runs only together with the page named above.`;
  if (!ran) return `Stored ${what}. It is whole, but it did not run to its end at EL0.`;
  const agreement = compared ? `, and ${compared.assembler} agrees on ${compared.words} of its words` : '';
  return `Added ${what}.\nEach of its classes ran${agreement}.`;
}
