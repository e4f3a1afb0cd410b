// A report as one page that needs no other file, no script and no network.
import type { Finding } from './findings.ts';
import { example } from './html/example.ts';
import { type Content, Html, headings, html, list } from './html/markup.ts';
import style from './html/style.css?raw';
import type { Report } from './report.ts';
import { reproducerNames } from './reproducer.ts';
import { counted, skipLines, summaryLines } from './wording.ts';

/** The gravest first, each with the starts of its findings' ids. The last takes all the others. */
const chapters: readonly (readonly [title: string, ids: RegExp])[] = [
  ['The peer fails', /^(crash|hang|nonsense|peer-error|status)-/],
  ['Wrong results', /^(result|flags|branch|upper-z)-/],
  ['Wrong only in a sequence', /^sequence-/],
  ['Faults that are missed or spurious', /^(completes|faults)-/],
  ['Wrong FPSR flags', /^fpsr-/],
  ['Words that are wrongly run or refused', /^(accepts|mode|refuses|unallocated)-/],
  ['The pseudocode fails', /^error-/],
  ['Other differences', /^/],
];

function byChapter(findings: readonly Finding[]): { title: string; findings: Finding[] }[] {
  const titleOf = ({ id }: Finding) => chapters.find(([, ids]) => ids.test(id))?.[0];
  return chapters
    .map(([title]) => ({ title, findings: findings.filter((finding) => titleOf(finding) === title) }))
    .filter((chapter) => chapter.findings.length > 0);
}

function badge({ id }: Finding, { baseline }: Report): Content {
  if (!baseline) return undefined;
  return baseline.new.includes(id) ? html`<b class="peer">new</b> ` : html`<small>known</small> `;
}

function section(finding: Finding, report: Report, fileNames: readonly string[]): Html {
  // One that another page's sequences met has been shrunk less, and so comes later.
  const isShrunkLess = (index: number) => Number(report.mismatches[index]?.foundWith !== undefined);
  const examples = finding.mismatches
    .toSorted((a, b) => isShrunkLess(a) - isShrunkLess(b))
    .map((index, position) => {
      const mismatch = report.mismatches[index];
      return mismatch && example(mismatch, report.peer, fileNames[index] ?? '', position === 0);
    });
  return html`<section id="${finding.id}">
<h2>${badge(finding, report)}${finding.title}</h2>
<p><a href="#${finding.id}"><code>${finding.id}</code></a>${finding.pages.length > 0 && ` on ${finding.pages.join(', ')}`}
<a class="up" href="#top">All findings</a></p>
${finding.errors && list(finding.errors)}${examples}
</section>
`;
}

function contents(report: Report): Html {
  const row = (
    finding: Finding,
  ) => html`<tr><td>${badge(finding, report)}<a href="#${finding.id}">${finding.title}</a></td>
<td>${finding.pages.length > 0 ? counted(finding.pages.length, 'page') : 'no page'}</td><td><code>${finding.id}</code></td></tr>`;
  const parts = byChapter(report.findings).map(
    ({ title, findings }) => html`<tr><th colspan="3">${title}</th></tr>${findings.map(row)}`,
  );
  return parts.length > 0 ? html`<table class="contents">${parts}</table>` : html`<p>No findings.</p>`;
}

/** Tells whether an instruction that has no finding was compared at all. */
function pageTable({ pages }: Report): Html {
  const rows = pages.map(({ page, cases, mismatched, errors, skipped }) => {
    const cells = [cases, mismatched, errors, skipped].map((count) => html`<td>${count}</td>`);
    return html`<tr${mismatched + errors > 0 && html` class="peer"`}><td>${page}</td>${cells}</tr>`;
  });
  return html`<section><h2>Pages</h2><details><summary>The cases of each page</summary>
<table class="counts">${headings('Page', 'Compared', 'Mismatched', 'Errors', 'Skipped')}${rows}</table></details></section>`;
}

export function htmlPage(report: Report): string {
  const fileNames = reproducerNames(report.mismatches);
  const findings = byChapter(report.findings).flatMap((chapter) => chapter.findings);
  const gone = report.baseline?.gone.map(({ id, title }) => html`${title} <code>${id}</code>`) ?? [];
  const skips = skipLines(report);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>aslrun diff: ${report.peer}</title>
<style>${new Html(style)}</style>
</head>
<body>
<h1>The pseudocode and ${report.peer}</h1>
<p>${summaryLines(report).join(' ')}</p>
${report.notes?.map((note) => html`<p>Note: ${note}</p>`)}
${contents(report)}
${gone.length > 0 && html`<section><h2>Gone since the baseline</h2>${list(gone)}</section>`}
${findings.map((finding) => section(finding, report, fileNames))}
${skips.length > 0 && html`<section><h2>Skipped</h2>${list(skips)}</section>`}
${pageTable(report)}
</body>
</html>
`.text;
}
