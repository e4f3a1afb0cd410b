// Ties the nodes of an HTML or XML file to their lines and columns.
import type { Diagnostic, Severity } from '../../../asl/diagnostic.ts';
import type { Position, Source } from '../../../asl/source.ts';
import { nonAscii, plainCharacter, plainTypography } from '../text/typography.ts';
import type { MarkupNode, TextNode } from './tree.ts';

/** Elements that end a line of preformatted text. Editors copy code as one `div` a line. */
const lineElements = new Set(['div', 'p', 'pre']);

/** One HTML or XML file being read: turns offsets into places, and collects the faults found. */
export class MarkupFile {
  readonly diagnostics: Diagnostic[] = [];
  readonly #lineStarts = [0];
  /** Beyond this many, columns are approximate rather than memory unbounded. */
  #cutsLeft = 100_000;

  constructor(
    readonly file: string,
    text: string,
  ) {
    for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1))
      this.#lineStarts.push(at + 1);
  }

  positionOf(offset: number): Position {
    let low = 0;
    let high = this.#lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.#lineStarts[low] ?? 0) + 1 };
  }

  lineOf({ start }: { readonly start: number }): number {
    return this.positionOf(start).line;
  }

  report(
    { start }: { readonly start: number },
    code: string,
    message: string,
    severity: Severity = 'error',
  ): void {
    this.diagnostics.push({ severity, code, message, file: this.file, ...this.positionOf(start) });
  }

  /** The text under `nodes`, white space and all, tied to its places in the file. */
  sourceOf(nodes: readonly MarkupNode[]): Source {
    return this.sourceOfRuns(textRuns(nodes));
  }

  sourceOfRuns(runs: readonly TextNode[]): Source {
    const anchors: number[] = [];
    let text = '';
    let expected = -1;
    for (const run of runs.flatMap((each) => this.#plainRuns(each))) {
      if (run.start !== expected) {
        const { line, column } = this.positionOf(run.start);
        anchors.push(text.length, line, column);
      }
      text += run.text;
      // A line break may come from a tag, and then the file does not go on to its next line.
      expected = run.text.endsWith('\n') ? -1 : run.start + run.text.length;
    }
    return { file: this.file, text: text.trimEnd(), anchors: anchors.length > 0 ? anchors : [0, 1, 1] };
  }

  /** Cuts a run after each typeset character whose plain form is longer or shorter. */
  #plainRuns(run: TextNode): TextNode | TextNode[] {
    if (run.text.search(nonAscii) === -1) return run;
    const ends: number[] = [];
    for (const { 0: character, index } of run.text.matchAll(nonAscii)) {
      if (plainCharacter(character).length === character.length) continue;
      if (this.#cutsLeft-- <= 0) break;
      ends.push(index + character.length);
    }
    return [0, ...ends].map((from, at) => ({
      text: plainTypography(run.text.slice(from, ends[at])),
      start: run.start + from,
    }));
  }
}

export function textRuns(nodes: readonly MarkupNode[], runs: TextNode[] = []): TextNode[] {
  const endLine = (start: number) => {
    if (runs.at(-1)?.text.endsWith('\n') === false) runs.push({ text: '\n', start });
  };
  for (const node of nodes) {
    if (node.name === undefined) runs.push(node.text === '\r' ? { text: '', start: node.start } : node);
    else if (node.name === 'br') runs.push({ text: '\n', start: node.start });
    else if (lineElements.has(node.name)) {
      endLine(node.start);
      textRuns(node.children, runs);
      endLine(node.start);
    } else textRuns(node.children, runs);
  }
  return runs;
}
