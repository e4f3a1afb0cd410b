// The last step of the HTML and XML readers.
import type { EncodingClass, Page } from '../../page.ts';
import { groupOf } from '../group.ts';
import { restoreLayout } from '../layout/restore-layout.ts';
import { dialectOf } from '../page-dialect.ts';
import { pageIdOf } from '../page-id.ts';
import { factsOf } from '../text/diagram/class-facts.ts';
import { looseFieldsOf } from '../text/diagram/loose-fields.ts';
import type { MarkupFile } from './markup-file.ts';

type PageContent = Omit<Page, 'id' | 'file' | 'group' | 'dialect' | 'diagnostics'>;

/** Adds what follows from a page's content, and reports the parts that every page must have. */
export function completePage(file: MarkupFile, read: PageContent, end: { readonly start: number }): Page {
  const content = withLayout(read, file);
  const { classes, operation, aliasOf } = content;
  const missing = (line: number, code: string, message: string) =>
    file.diagnostics.push({ severity: 'error', code, message, file: file.file, line, column: 1 });
  for (const { decode, encodings, line } of classes) {
    if (!aliasOf && !decode) missing(line, 'decode-missing', 'this encoding has no decode pseudocode');
    if (!encodings.some(({ syntax }) => syntax)) {
      missing(line, 'syntax-line-missing', 'this encoding has no assembler syntax');
    }
  }
  if (classes.length === 0) missing(file.lineOf(end), 'encoding-missing', 'the page has no encoding');
  if (!aliasOf && !operation) missing(file.lineOf(end), 'operation-missing', 'the page has no operation');
  return {
    id: pageIdOf(file.file),
    file: file.file,
    group: groupOf(classes),
    dialect: dialectOf(content),
    ...content,
    classes: classes.map((each) => (each.diagram ? each : withLooseFields(each, content))),
    diagnostics: file.diagnostics,
  };
}

/** A site that serves its HTML minified has joined the lines of the pseudocode. */
function withLayout(content: PageContent, { diagnostics }: MarkupFile): PageContent {
  const written = { ...content, decodes: content.classes.map(({ decode }) => decode) };
  const { decodes, sharedDecode, operation } = restoreLayout(written, diagnostics);
  const classes = content.classes.map((each, index) => ({ ...each, decode: decodes[index] }));
  return { ...content, classes, sharedDecode, operation };
}

/** So that a class whose diagram is damaged still runs by assembly text or field values. */
function withLooseFields(encodingClass: EncodingClass, page: PageContent): EncodingClass {
  return { ...encodingClass, looseFields: looseFieldsOf(factsOf(encodingClass, page)) };
}
