import { type Diagnostic, InputError } from '../../asl/diagnostic.ts';
import { entryOf, type Page, type PageSummary } from '../page.ts';
import { readDocument } from './document.ts';
import { decodeText } from './encoding.ts';

/** The whole of a page that was skimmed. If that belies its summary, the page does not run. */
export function readSkimmedPage(summary: PageSummary, bytes: Uint8Array): Page {
  const { id, file, title, group, aliasOf, words } = summary;
  let cause = 'its diagrams cannot be told apart from the markup around them';
  try {
    const [page] = readDocument(file, decodeText(bytes)).pages;
    if (page && JSON.stringify(entryOf(page).words) === JSON.stringify(words)) return page;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    cause = error.message;
  }
  const message = `the page is damaged: ${cause}`;
  const fault: Diagnostic = { severity: 'error', code: 'markup-damaged', message, file, line: 1, column: 1 };
  const classes = words.map((set) => ({
    name: '',
    features: [],
    diagram: set ? { ...set, shouldBe: { mask: 0, value: 0 }, fields: [] } : undefined,
    encodings: [],
    line: 1,
  }));
  const empty = { description: [], aliases: [], symbols: [], notes: [] };
  return { id, file, title, group, aliasOf, dialect: 'asl0', classes, ...empty, diagnostics: [fault] };
}
