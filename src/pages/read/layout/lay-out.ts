// Writes pseudocode again with new line breaks and indentation. Each word keeps its place in the user's file.
import { type Source, sliceSource } from '../../../asl/source.ts';

/** A line of the result starts at this offset of the source, and runs to the next one's. */
export interface LineStart {
  readonly offset: number;
  readonly depth: number;
}

const indentation = '    ';

export function layOut(source: Source, starts: readonly LineStart[]): Source {
  const sorted = starts.toSorted((a, b) => a.offset - b.offset);
  const anchors: number[] = [];
  let text = '';
  for (const [index, { offset, depth }] of sorted.entries()) {
    const run = source.text.slice(offset, sorted[index + 1]?.offset);
    const line = sliceSource(source, { start: offset, end: offset + run.trimEnd().length });
    const [, number = 1, column = 1] = line.anchors;
    const margin = indentation.repeat(depth);
    if (margin) anchors.push(text.length, number, Math.max(1, column - margin.length));
    text += margin;
    anchors.push(...line.anchors.map((value, at) => (at % 3 === 0 ? value + text.length : value)));
    const endsParagraph = /\n\s*\n\s*$/.test(run.slice(line.text.length));
    text += line.text + (endsParagraph ? '\n\n' : '\n');
  }
  return { file: source.file, text: text.trimEnd(), anchors };
}
