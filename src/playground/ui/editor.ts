import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Position } from '../../asl/source.ts';
import type { Review } from '../protocol.ts';
import { highlighting, setCodeSpans, setStepLine } from './highlight.ts';

interface EditorEvents {
  edited(text: string): void;
  /** A paste that takes the place of all the text. */
  pastedPage(html: string, plain: string): void;
}

/** In a clean page: the heading, a blank line and a fence. */
const headingLines = 3;

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, events: EditorEvents) {
    this.extensions = [
      lintGutter(),
      lineNumbers(),
      history(),
      highlighting,
      EditorView.lineWrapping,
      placeholder("Paste an instruction page from Arm's website here, or drop a PDF or Arm's archive."),
      // Tab is left to move the focus.
      keymap.of([{ key: 'Enter', run: insertNewlineKeepIndent }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': 'The text of the page' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && events.edited(this.text)),
      EditorView.domEventHandlers({
        paste({ clipboardData }, { state }) {
          const { from, to } = state.selection.main;
          if (!clipboardData || from > 0 || to < state.doc.length) return false;
          events.pastedPage(clipboardData.getData('text/html'), clipboardData.getData('text/plain'));
          return true;
        },
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts on another page, with a history of its own. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  /** An edit like any other, which can be undone. */
  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  focus(): void {
    this.view.focus();
  }

  goTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(position) }, scrollIntoView: true });
    this.focus();
  }

  mark({ diagnostics, codeLines }: Pick<Review, 'diagnostics' | 'codeLines'>): void {
    const { state } = this.view;
    const marks = diagnostics.map(({ severity, message, hint, ...position }) => ({
      ...this.wordAt(this.offsetOf(position)),
      severity: severity === 'note' ? ('info' as const) : severity,
      message: hint ? `${message}\n${hint}` : message,
    }));
    const spans = codeLines.map(([first, last]) => ({
      from: this.lineAt(first).from,
      to: this.lineAt(last).to,
    }));
    this.view.dispatch(setDiagnostics(state, marks), { effects: setCodeSpans.of(spans) });
  }

  markStep(line: number | undefined): void {
    this.view.dispatch({ effects: setStepLine.of(line) });
  }

  /** Brings a line to the top, with the heading that may stand just above it. */
  scrollTo(line: number): void {
    const { from } = this.lineAt(line - headingLines);
    this.view.dispatch({ effects: EditorView.scrollIntoView(from, { y: 'start' }) });
  }

  /** Scrolls the editor alone: on a narrow window the rest of the page must stay where it is. */
  reveal(line: number): void {
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(this.lineAt(line).from);
    const isSeen = top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight * 0.8;
    if (!isSeen) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  private lineAt(number: number) {
    const { doc } = this.view.state;
    return doc.line(Math.min(Math.max(number, 1), doc.lines));
  }

  private offsetOf({ line, column }: Position): number {
    const { from, to } = this.lineAt(line);
    return Math.min(from + column - 1, to);
  }

  /** At the end of a line, as for one that was cut, it is the last word. */
  private wordAt(offset: number): { from: number; to: number } {
    const line = this.view.state.doc.lineAt(offset);
    const [before, after] = [line.text.slice(0, offset - line.from), line.text.slice(offset - line.from)];
    const ahead = /^\s*(?:\w+|\S)/.exec(after)?.[0].length;
    if (ahead) return { from: offset, to: offset + ahead };
    return { from: line.from + before.trimEnd().lastIndexOf(' ') + 1, to: offset };
  }
}
