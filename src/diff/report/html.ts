// A report as one page that needs no other file, no script and no network.
import type { Finding } from './findings.ts';
import style from './html.css?raw';
import type { Mismatch, Report } from './report.ts';
import { reproducer, reproducerNames } from './reproducer.ts';
import {
  assignments,
  counted,
  endings,
  laneName,
  remarks,
  skipLines,
  summaryLines,
  wordsAndLength,
} from './wording.ts';

/** Markup that is safe to insert as it is. */
class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Everything that is put into the template is escaped, unless it came from such a template itself. */
function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));
}

const row = (label: string, content: Content) => html`<dt>${label}</dt><dd>${content}</dd>`;
const list = (lines: readonly Content[]) => html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;

function laneTable({ lanes }: Mismatch): Html {
  const rows = lanes.map(
    (lane) =>
      html`<tr><th>${laneName(lane)}</th><td class="spec">${lane.spec}</td><td class="peer">${lane.peer}</td></tr>`,
  );
  return html`<table class="lanes"><tr><th>Lane</th><th>Spec</th><th>Peer</th></tr>${rows}</table>`;
}

function example(mismatch: Mismatch, peer: string, fileName: string, isOpen: boolean): Html {
  const { page, assembly, state, lanes, pseudocode, replay } = mismatch;
  const sides = endings(mismatch);
  const program = reproducer(mismatch, peer, fileName);
  return html`<details${isOpen && html` open`}>
<summary><code>${assembly}</code> <small>${page}, ${wordsAndLength(mismatch)}</small></summary>
<dl>
${row('Given', html`<pre>${assignments(state).join('\n') || 'every register zero'}</pre>`)}
${lanes.length > 0 ? row('Differs', laneTable(mismatch)) : [row('Spec', html`<span class="spec">${sides.spec}</span>`), row('Peer', html`<span class="peer">${sides.peer}</span>`)]}
${pseudocode && row('From', html`<code>${pseudocode.text}</code><br><small>${pseudocode.file}:${pseudocode.line}</small>`)}
${remarks(mismatch).map((remark) => row('Note', remark))}
${row('Replay', html`<pre class="command">${replay}</pre>`)}
${row('Reproducer', html`<details><summary>${fileName}</summary><pre class="command">${program}</pre></details>`)}
</dl></details>`;
}

function badge({ id }: Finding, { baseline }: Report): Content {
  if (!baseline) return undefined;
  return baseline.new.includes(id) ? html`<b class="peer">new</b> ` : html`<small>known</small> `;
}

function section(finding: Finding, report: Report, fileNames: readonly string[]): Html {
  const examples = finding.mismatches.map((index, position) => {
    const mismatch = report.mismatches[index];
    return mismatch && example(mismatch, report.peer, fileNames[index] ?? '', position === 0);
  });
  return html`<section id="${finding.id}">
<h2>${badge(finding, report)}${finding.title}</h2>
<p><a href="#${finding.id}"><code>${finding.id}</code></a> ${finding.pages.join(', ')}</p>
${finding.errors && list(finding.errors)}${examples}
</section>
`;
}

function contents(report: Report): Html {
  const rows = report.findings.map(
    (finding) => html`<tr><td>${badge(finding, report)}<a href="#${finding.id}">${finding.title}</a></td>
<td>${counted(finding.pages.length, 'page')}</td><td><code>${finding.id}</code></td></tr>`,
  );
  return rows.length > 0 ? html`<table class="contents">${rows}</table>` : html`<p>No findings.</p>`;
}

export function htmlPage(report: Report): string {
  const fileNames = reproducerNames(report.mismatches);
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
${[...summaryLines(report), ...(report.notes ?? [])].map((line) => html`<p>${line}</p>`)}
${contents(report)}
${gone.length > 0 && html`<section><h2>Gone since the baseline</h2>${list(gone)}</section>`}
${report.findings.map((finding) => section(finding, report, fileNames))}
${skips.length > 0 && html`<section><h2>Skipped</h2>${list(skips)}</section>`}
</body>
</html>
`.text;
}
