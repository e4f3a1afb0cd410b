import { showValue } from '../../asl/format.ts';
import type { Observer } from '../../asl/interpret/observer.ts';
import { lineAround, type Place, positionAt, textOf } from '../../asl/source.ts';

/** One line of a page's pseudocode, each time that it ran. */
export interface TraceLine {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly assigned: { readonly name: string; readonly value: string }[];
}

/** A longer trace would help nobody, and an endless loop must not fill memory with one. */
const mostLines = 200_000;

/** An observer that appends the page's own lines to `lines`. The helpers that they call are passed over. */
export function traceInto(lines: TraceLine[]): Observer {
  let current: TraceLine | undefined;
  let last: Place | undefined;
  const enter = (place: Place) => {
    const { source, start } = place;
    const span = lineAround(source.text, start);
    const continuesLine = last?.source === source && last.start >= span.start && last.start < start;
    last = place;
    if (continuesLine) return;
    const text = source.text.slice(span.start, Math.max(span.end, isSimple(place) ? place.end : 0));
    current = {
      file: source.file,
      line: positionAt(source, start).line,
      text: text.replace(/\s*\n\s*/g, ' '),
      assigned: [],
    };
    lines.push(current);
  };
  return (event) => {
    if (event.frame.depth > 0 || lines.length >= mostLines) return;
    if (event.kind === 'statement') enter(event.statement.place);
    if (event.kind !== 'assigned') return;
    const { target, value } = event;
    // A loop sets its variable anew without its statement starting again.
    if (last && target.place.start < last.start) enter(target.place);
    const name = target.kind === 'local' ? target.local.name : textOf(target.place);
    // The buffer of a memory copy is 16 KiB wide, and mostly empty.
    const shown = showValue(value, target.type).replace(/^0x0{1024,}/, '0x0…0');
    current?.assigned.push({ name, value: shown });
  };
}

/** A statement that has no others inside it, so that its continuation lines belong to it. */
function isSimple(place: Place): boolean {
  return (
    !/^(if|case|for|while|repeat|try)\b/.test(textOf(place)) &&
    textOf(place).indexOf(';') === place.end - place.start - 1
  );
}
