// The pieces of Markdown that a clean page is made of.

/** Text that GitHub shows, and the reader reads, as it stands. */
export function escaped(text: string): string {
  return text.replace(/[\\`]|<(?=[A-Za-z/!])|\*(?=\S)|(?<!\w)_|\[(?=\[LOST)|(?<=\])\(/g, '\\$&');
}

export function code(text: string): string {
  return `\`${text}\``;
}

export function fenced(language: string, lines: readonly string[]): string {
  const longest = lines.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)?.[1]?.length ?? 0), 2);
  const fence = '`'.repeat(longest + 1);
  return [fence + language, ...lines, fence].join('\n');
}

export function table([headings = [], ...rows]: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]) =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headings), `|${headings.map(() => '---|').join('')}`, ...rows.map(line)];
}

const listItem = /^ *- /;

/** Paragraphs in the form of `Page.description`. The items of a list stay together. */
export function prose(paragraphs: readonly string[]): string[] {
  const blocks: string[] = [];
  for (const [index, paragraph] of paragraphs.entries()) {
    const text = escaped(paragraph).replace(/^[#|*]/, '\\$&');
    const continuesList = listItem.test(paragraph) && listItem.test(paragraphs[index - 1] ?? '');
    blocks.push(continuesList ? `${blocks.pop()}\n${text}` : text);
  }
  return blocks;
}
