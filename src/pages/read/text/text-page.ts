// The entry point for a page in plain text or Markdown.
import type { Page } from '../../page.ts';
import { groupOf } from '../group.ts';
import { dialectOf } from '../page-dialect.ts';
import { pageIdOf } from '../page-id.ts';
import { readCleanPage } from './clean/clean-page.ts';
import { readFrontMatter } from './clean/front-matter.ts';
import { rewrite, splitLines } from './line.ts';
import type { PageContent } from './page-content.ts';
import { withoutMojibake } from './pasted/characters.ts';
import { readPastedPage } from './pasted/pasted-page.ts';
import { requireAtMost } from './text-limits.ts';
import { nonAscii, plainCharacter } from './typography.ts';

/**
 * Reads a clean page, or one as a converter or the clipboard gives it. Undefined if the text is no page.
 * Throws an `InputError` for text that is beyond the limits.
 */
export function readTextPage(file: string, text: string): Page | undefined {
  const raw = splitLines(file, text);
  requireAtMost('lines', raw.length);
  for (const line of raw) requireAtMost('characters on one line', line.text.length);
  const lines = raw.map((line) => rewrite(withoutMojibake(line), nonAscii, ([mark]) => plainCharacter(mark)));
  const frontMatter = readFrontMatter(lines);
  const content = frontMatter ? readCleanPage(frontMatter) : readPastedPage(lines);
  if (!content) return undefined;
  return {
    ...content,
    id: pageIdOf(file),
    file,
    group: content.group ?? groupOf(classesForGroup(content)),
    dialect: content.dialect ?? dialectOf(content),
    diagnostics: content.diagnostics.toSorted((a, b) => a.line - b.line),
  };
}

/** Where a syntax line is lost too, the symbols still show which registers it had. */
function classesForGroup({ classes, symbols }: PageContent): PageContent['classes'] {
  const syntax = symbols.map(({ name }) => name).join(' ');
  return classes.map((each) => ({
    ...each,
    encodings: [...each.encodings, { label: '', syntax, line: each.line }],
  }));
}
