// Turns a pasted page into a clean page in ./spec, or into a draft if some of it is lost.
import { type Diagnostic, InputError } from '../asl/diagnostic.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import { readDocument } from '../pages/read/document.ts';
import { decodeText } from '../pages/read/encoding.ts';
import { pageIdOf } from '../pages/read/page-id.ts';
import { readTextPage } from '../pages/read/text/text-page.ts';
import { withoutRepeatedMarks } from '../pages/write/gaps.ts';
import { writePage } from '../pages/write/write-page.ts';
import { type Examination, examine, specWith } from './examine.ts';
import { type Dialogue, fillGaps } from './fill-gaps.ts';
import { checkedId, idFrom, isTaken, keepOriginal, namesakesOf, pathOf, savePage } from './page-file.ts';
import { findAssemblers } from './recover/assemblers.ts';
import { type Recovery, recoverDiagram, withDiagrams } from './recover/recover.ts';

interface AddRequest {
  /** Absent for standard input. */
  readonly file?: string;
  readonly bytes: Uint8Array;
  readonly name?: string;
  readonly force: boolean;
  readonly recover: boolean;
  /** Whether to have an assembler on PATH encode a few words. The default is to. */
  readonly compare?: boolean;
  /** Present on a terminal. */
  readonly dialogue?: Dialogue;
  onRecovery(page: Page, recovery: Recovery): void;
}

export interface Added extends Pick<Examination, 'ran' | 'compared'> {
  readonly page: string;
  readonly title: string;
  readonly file: string;
  readonly draft: boolean;
  /** What is still wrong: at the lines of the paste, or of `file` once answers have changed it. */
  readonly diagnostics: readonly Diagnostic[];
  /** Where a paste from standard input is kept, if it became a draft. */
  readonly original?: string;
  /** Other files in the folder with the same id. */
  readonly namesakes: readonly string[];
}

export async function addPage(spec: Spec, request: AddRequest): Promise<Added> {
  const { file, name, dialogue } = request;
  const pasted = readPage(file ?? '<stdin>', request.bytes);
  const wanted =
    name === undefined ? idFrom(file ? pageIdOf(file) : pasted.title.toLowerCase()) : checkedId(name);
  const assemblers = request.compare === false ? [] : findAssemblers();
  const found = examine(spec, await recoverDiagrams(spec, { ...pasted, id: wanted }, request), assemblers);
  let text = writePage(found.page, found.gaps);
  const id = await claimId(wanted, text, request);
  const reread = (draft: string) => examine(spec, readTextPage(pathOf(id), draft) ?? found.page, assemblers);
  const asks = dialogue !== undefined && found.gaps.length > 0;
  if (asks) {
    dialogue.say('Some of the page is lost. Complete each line, or press Enter to leave a gap in a draft.');
    text = await fillGaps(text, (draft) => reread(draft).gaps, dialogue);
    const filled = reread(text);
    if (filled.gaps.length === 0) text = writePage(filled.page);
  }
  savePage(id, text);
  const written = reread(text);
  const draft = written.gaps.length > 0;
  // What is written is what will be loaded, so a fault that shows only there is reported too.
  const showsOnlyThere = draft ? found.gaps.length === 0 : found.ran !== written.ran;
  const { faults } = asks || showsOnlyThere ? written : found;
  const original = draft && !file ? keepOriginal(id, request.bytes) : undefined;
  const diagnostics = withoutRepeatedMarks(faults);
  return {
    page: id,
    title: written.page.title,
    file: pathOf(id),
    draft,
    ran: written.ran,
    compared: written.compared,
    diagnostics,
    original,
    namesakes: namesakesOf(id),
  };
}

function readPage(file: string, bytes: Uint8Array): Page {
  try {
    const { kind, pages } = readDocument(file, decodeText(bytes));
    if (pages[0]) return pages[0];
    if (kind === 'definitions' || kind === 'shared') {
      throw new InputError('this is pseudocode, not a page: save it as an .asl file in ./spec');
    }
    throw new InputError(
      'no instruction page was found: paste all of it, from the title to the end of "Operation"',
    );
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

async function recoverDiagrams(
  spec: Spec,
  page: Page,
  { recover, dialogue, onRecovery }: AddRequest,
): Promise<Page> {
  const lost = page.classes.flatMap(({ diagram }, classIndex) => (diagram ? [] : classIndex));
  if (!recover || lost.length === 0) return page;
  const assemblers = findAssemblers();
  if (dialogue && assemblers[0]) {
    const what =
      lost.length === 1 ? 'A diagram is lost. Derive it' : `${lost.length} diagrams are lost. Derive them`;
    const answer = await dialogue.ask(`${what} with ${assemblers[0].name}? [Y/n] `);
    if (answer === undefined || /^\s*n/i.test(answer)) return page;
  }
  const withPage = specWith(spec, page);
  const recoveries = lost.map((classIndex) => recoverDiagram(withPage, { page, classIndex }, assemblers));
  for (const recovery of recoveries) onRecovery(page, recovery);
  return withDiagrams(page, recoveries);
}

/** An id whose file is free, or that the user has agreed to replace. */
async function claimId(wanted: string, text: string, { force, dialogue }: AddRequest): Promise<string> {
  let id = wanted;
  while (!force && isTaken(id, text)) {
    const answer = await dialogue?.ask(`${pathOf(id)} exists. Replace it? [y/N] `);
    if (answer && /^\s*y/i.test(answer)) break;
    const other = answer === undefined ? undefined : await dialogue?.ask('Another name, or Enter to stop: ');
    if (!other?.trim()) {
      throw new InputError(`${pathOf(id)} exists and is left as it is: use --force to replace it, or --name`);
    }
    id = idFrom(other);
  }
  return id;
}
