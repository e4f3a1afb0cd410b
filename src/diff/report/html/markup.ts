// Builds HTML from templates, and escapes whatever is put into them.

/** Markup that is safe to insert as it is. */
export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Everything that is put into the template is escaped, unless it came from such a template itself. */
export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));
}

export const list = (lines: readonly Content[]) =>
  html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`;

export function headings(...labels: readonly string[]): Html {
  return html`<tr>${labels.map((label) => html`<th>${label}</th>`)}</tr>`;
}
