// The coverage report: one file, without scripts, that loads nothing.
import { type Diagnostic, isError } from '../../asl/diagnostic.ts';
import type { ListedBlock, ListedLine } from './listing.ts';
import { namesByReason } from './overrides.ts';
import style from './report.css?raw';
import { type PageReport, type Report, summaryTable } from './report.ts';

/** Markup that is ready. Anything else that `html` is given is text, and is escaped. */
class Markup {
  constructor(readonly text: string) {}
}

type Content = string | number | Markup | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  return `${content}`.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...contents.map(render)));
}

const marks = { all: '✓', some: '~', none: '✗' };

/** `listings` go with the report's pages, in order. */
export function htmlOf(report: Report, listings: readonly (readonly ListedBlock[])[]): string {
  const [headings = [], ...rows] = summaryTable(report);
  const pagesOf = (group: string) =>
    report.pages.flatMap((page, index) =>
      page.group === group ? pageSection(page, listings[index] ?? []) : [],
    );
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>aslrun check</title>
<style>${new Markup(style)}</style>
<h1>aslrun check</h1>
<table>
<tr>${headings.map((cell) => html`<th>${cell}</th>`)}</tr>
${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}
</table>
<p>Ways taken at a branch: <span class="all">${marks.all} all</span> <span class="some">${marks.some} some</span> <span class="none">${marks.none} none</span></p>
${report.groups.map(({ group }) => html`<h2>${group}</h2>${pagesOf(group)}`)}
${report.files.map(({ file, diagnostics }) => html`<h2>${file}</h2>${diagnosticList(diagnostics)}`)}
${overridesSection(report)}
</html>
`.text;
}

function overridesSection(report: Report): Content {
  const notes = (report.notes ?? []).map((note) => html`<p class="note">${note}</p>`);
  if (report.overridden.length === 0) return notes;
  const group = (heading: string, names: readonly string[]) =>
    html`<details><summary>${heading} (${names.length})</summary><p><code>${names.join(' ')}</code></p></details>`;
  return html`<h2>Overridden definitions</h2>
<p>An edit to one of these in the shared pseudocode has no effect. All others are in force.</p>
${namesByReason(report).map(({ reason, names }) => group(reason, names))}
${group('In force, but called there only by overridden definitions', report.bypassed)}
${notes}`;
}

function pageSection(
  { page, title, alias, executed, branches, diagnostics }: PageReport,
  blocks: readonly ListedBlock[],
): Markup {
  const hasErrors = diagnostics.some(isError);
  const verdict = hasErrors ? 'has errors' : alias ? 'alias' : executed ? 'executed' : 'not executed';
  const meter = html`<meter value="${branches.taken}" max="${branches.total}"></meter> ${branches.taken}/${branches.total}`;
  return html`<details${hasErrors ? html` open` : ''}>
<summary><b>${title || page}</b> <code>${page}</code> <span class="${hasErrors ? 'error' : 'note'}">${verdict}</span> ${branches.total > 0 ? meter : ''}</summary>
${diagnosticList(diagnostics)}
${blocks.map(({ heading, lines }) => html`<h3>${heading}</h3><pre>${lines.map(listedLine)}</pre>`)}
</details>
`;
}

function listedLine({ number, text, taken }: ListedLine): Markup {
  const line = html`<i>${`${number}`.padStart(5)} ${taken ? marks[taken] : ' '}</i> ${text}\n`;
  return taken ? html`<span class="${taken}">${line}</span>` : line;
}

function diagnosticList(diagnostics: readonly Diagnostic[]): Content {
  const item = ({ severity, line, message, code }: Diagnostic) =>
    html`<li><span class="${severity}">${severity}</span> line ${line}: ${message} <code>${code}</code></li>`;
  return diagnostics.length > 0 ? html`<ul>${diagnostics.map(item)}</ul>` : '';
}
