// One mismatch, with its lanes, its line of pseudocode and its reproducer.
import type { Line, Mismatch } from '../report.ts';
import { reproducer } from '../reproducer.ts';
import { assignments, endings, laneName, remarks, wordsAndLength } from '../wording.ts';
import { type Content, type Html, headings, html } from './markup.ts';

const row = (label: string, content: Content) => html`<dt>${label}</dt><dd>${content}</dd>`;

/** `value`, with the span of digits in which `other` differs marked. */
function marked(value: string, other: string): Html {
  const differs = [...value].map((digit, at) => digit !== other[at]);
  const start = Math.max(differs.indexOf(true), 0);
  const end = differs.lastIndexOf(true) + 1;
  return html`${value.slice(0, start)}<mark>${value.slice(start, end)}</mark>${value.slice(end)}`;
}

function laneTable({ lanes }: Mismatch): Html {
  const rows = lanes.map(
    (lane) => html`<tr><th>${laneName(lane)}</th><td class="spec">${marked(lane.spec, lane.peer)}</td>
<td class="peer">${marked(lane.peer, lane.spec)}</td></tr>`,
  );
  return html`<table class="lanes">${headings('Lane', 'Spec', 'Peer')}${rows}</table>`;
}

function results(mismatch: Mismatch): Content {
  if (mismatch.lanes.length > 0) return row('Differs', laneTable(mismatch));
  const { spec, peer } = endings(mismatch);
  return [
    row('Spec', html`<span class="spec">${spec}</span>`),
    row('Peer', html`<span class="peer">${peer}</span>`),
  ];
}

function source({ file, line, text }: Line): Html {
  return html`<code>${text}</code> <small title="${file}">${file.split('/').at(-1)}:${line}</small>`;
}

/** Programs are long, so only the first example of a finding shows its text as well. */
function program(mismatch: Mismatch, peer: string, fileName: string, isShown: boolean): Html {
  const text = reproducer(mismatch, peer, fileName);
  const address = `data:text/plain;base64,${Buffer.from(text).toString('base64')}`;
  return html`<a download="${fileName}" href="${address}">Save ${fileName}</a>
${isShown && html`<details><summary>Show it</summary><pre class="command">${text}</pre></details>`}`;
}

export function example(mismatch: Mismatch, peer: string, fileName: string, isFirst: boolean): Html {
  const { page, assembly, state, pseudocode, replay } = mismatch;
  return html`<details${isFirst && html` open`}>
<summary><code>${assembly}</code> <small>${page}, ${wordsAndLength(mismatch)}</small></summary>
<dl>
${row('Given', html`<pre>${assignments(state).join('\n') || 'every register zero'}</pre>`)}
${results(mismatch)}
${pseudocode && row('From', source(pseudocode))}
${remarks(mismatch).map((remark) => row('Note', remark))}
${row('Replay', html`<pre class="command">${replay}</pre>`)}
${row('Reproducer', program(mismatch, peer, fileName, isFirst))}
</dl></details>`;
}
