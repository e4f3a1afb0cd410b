// Finds the encoding classes between a page's description and its first section.
import { type Drawing, readDrawing, readWrittenDiagram } from '../diagram/drawing.ts';
import { isBlank, type Line, singleSpaced, sliceLine, trimLine } from '../line.ts';
import { isSentence, looksLikeCode } from './code.ts';
import type { Row } from './rows.ts';
import { continuesSyntax, isSyntaxLine, tidySyntax } from './syntax-line.ts';

export interface EncodingDraft {
  readonly line: Line;
  /** The lines above the syntax line: its label, condition and features. */
  readonly captions: readonly string[];
  syntax?: string;
  /** The words "is equivalent to". */
  equivalence?: Line;
  equivalent?: string;
  /** The rest of the sentence that says when an alias is preferred. */
  preference?: Line[];
}

export interface ClassDraft {
  readonly line: Line;
  /** The lines above the diagram: its name and features. */
  readonly captions: readonly string[];
  readonly drawing?: Drawing;
  readonly encodings: EncodingDraft[];
  readonly decode: Row[];
}

const decodeHeading = /^decode(?: for (?:this|all variants of this) encoding| \(.*\))?:?$/i;
const preferenceSentence = /^\s*and is (?=.{0,20}preferred\b)/;

export function readClasses(rows: readonly Row[], mnemonics: readonly string[]) {
  const reader = new ClassReader(rows, mnemonics);
  return { classes: reader.classes, description: reader.description };
}

class ClassReader {
  readonly classes: ClassDraft[] = [];
  readonly description: Row[] = [];
  /** Short lines that wait for the diagram or syntax line that they head. */
  private captions: Row[] = [];
  /** What the last row that was not blank belonged to. */
  private last: 'other' | 'syntax' | 'equivalent' | 'preference' | 'code' = 'other';

  constructor(
    private readonly rows: readonly Row[],
    private readonly mnemonics: readonly string[],
  ) {
    for (let index = 0; index < rows.length; ) index = this.read(index);
    if (this.classes.length === 0) this.description.push(...this.captions);
  }

  /** Takes in what starts at `index`, and gives the index after it. */
  private read(index: number): number {
    const row = this.rows[index] as Row;
    const drawing = this.drawingAt(index);
    if (drawing) {
      this.startClass(drawing.line, this.takeCaptions(), drawing);
      return drawing.end;
    }
    if (isBlank(row)) this.addBlank(row);
    else if (!this.continueEncoding(row)) this.classify(row, index);
    return index + 1;
  }

  private drawingAt(index: number): Drawing | undefined {
    const isSyntax = (row: Row) => isSyntaxLine(row.text, this.mnemonics);
    return readWrittenDiagram(this.rows, index) ?? readDrawing(this.rows, index, isSyntax);
  }

  private get encoding(): EncodingDraft | undefined {
    const current = this.classes.at(-1);
    return current?.decode.length === 0 ? current.encodings.at(-1) : undefined;
  }

  private addBlank(row: Row): void {
    if (this.last === 'code') this.classes.at(-1)?.decode.push(row);
    else if (this.classes.length === 0 && this.captions.length === 0) this.description.push(row);
  }

  private continueEncoding(row: Row): boolean {
    const { encoding, last } = this;
    if (!encoding || this.captions.length > 0) return false;
    if (last === 'preference' && !/\.\s*$/.test(encoding.preference?.at(-1)?.text ?? '')) {
      const goesOn = /(?:&&|\|\||==|!=|[(,]|when)\s*$/.test(encoding.preference?.at(-1)?.text ?? '');
      if (!goesOn && !/\.\s*$|^\s*(?:&&|\|\|)/.test(row.text)) return false;
      encoding.preference?.push(row);
      return true;
    }
    if (last !== 'syntax' && last !== 'equivalent') return false;
    const text = encoding[last] ?? '';
    if (isSyntaxLine(row.text, this.mnemonics) || !continuesSyntax(text, row.text)) return false;
    encoding[last] = tidySyntax(`${text} ${row.text}`);
    return true;
  }

  private classify(row: Row, index: number): void {
    const text = singleSpaced(row.text);
    const awaitsEquivalent =
      this.encoding?.equivalence && !this.encoding.equivalent && !this.encoding.preference;
    if (/^is equivalent to:?$/.test(text)) this.addEquivalence(row);
    else if (preferenceSentence.test(row.text)) this.addPreference(row);
    else if (awaitsEquivalent && this.encoding && /^[A-Z][A-Z\d]*\b/.test(text)) {
      this.encoding.equivalent = tidySyntax(text);
      this.last = 'equivalent';
    } else if (isSyntaxLine(text, this.mnemonics) && !this.isCaption(index))
      this.addEncoding(row, tidySyntax(text));
    else if (decodeHeading.test(text)) this.captions = [];
    else if (this.isCode(row)) this.addCode(row);
    else this.addText(row, text);
  }

  /** A mnemonic that stands alone may be the name of the class or the encoding under it. */
  private isCaption(index: number): boolean {
    const text = this.rows[index]?.text.trim() ?? '';
    if (!/^\w+$/.test(text)) return false;
    const offset = this.rows.slice(index + 1, index + 9).findIndex((row) => !isBlank(row));
    const next = this.rows[index + 1 + offset]?.text.trim() ?? '';
    if (offset === -1) return false;
    const repeats = next.split(' ', 1)[0] === text;
    return repeats || /^\(|^Applies when/.test(next) || this.drawingAt(index + 1 + offset) !== undefined;
  }

  private isCode(row: Row): boolean {
    if (this.classes.length === 0) return /;\s*$/.test(row.text) && !/(?:\b[a-z]{1,20},? ){6}/.test(row.text);
    if (looksLikeCode(row)) return true;
    // The rest of a statement that is wrapped.
    const previous = this.classes.at(-1)?.decode.findLast((each) => !isBlank(each))?.text ?? '';
    const isOpen = !/;\s*(?:\/\/.*)?$/.test(previous);
    const isCodeLike = /[=&|;]|^\s{2}|\bthen\b/.test(row.text) && !/FEAT_\w+\)+\s*$/.test(row.text);
    return this.last === 'code' && !row.isHeading && isCodeLike && (isOpen || row.isFenced);
  }

  private addCode(row: Row): void {
    const current = this.classes.at(-1);
    const startsClass = !current || (current.decode.length > 0 && this.captions.some(namesClass));
    // Whatever stood between two lines of one block is kept for the parser to report.
    if (!startsClass && current.decode.length > 0) current.decode.push(...this.captions);
    (startsClass ? this.startClass(row, this.takeCaptions()) : current).decode.push(row);
    this.captions = [];
    this.last = 'code';
  }

  private addText(row: Row, text: string): void {
    const isProse =
      !/^Applies when/.test(text) &&
      (/[\w)][.:]$/.test(text) || (isSentence(text) && /[.:]$|^[^(]{90}/.test(text)));
    const isAnnouncement = /^It has encodings from/.test(text);
    const isSummary = this.description.every(isBlank) && !(row.isHeading && !text.includes(' '));
    if (this.classes.length === 0 && (isProse || isAnnouncement || isSummary)) {
      this.description.push(...this.captions, row);
      this.captions = [];
    } else if (isProse) this.captions = [];
    else this.captions.push(row);
    this.last = 'other';
  }

  private takeCaptions(): Row[] {
    const { captions } = this;
    this.captions = [];
    return captions;
  }

  private startClass(line: Line, captions: readonly Row[], drawing?: Drawing): ClassDraft {
    const own = this.classes.length === 0 ? lastCaption(captions) : captions;
    if (this.classes.length === 0) this.description.push(...captions.slice(0, captions.length - own.length));
    const started = {
      line: own[0] ?? line,
      captions: own.map(({ text }) => text),
      drawing,
      encodings: [],
      decode: [],
    };
    this.classes.push(started);
    this.last = 'other';
    return started;
  }

  private addEncoding(line: Line, syntax?: string): EncodingDraft {
    let captions = this.takeCaptions();
    let current = this.classes.at(-1);
    if (!current || current.decode.length > 0) {
      const own = captions.findIndex(({ text }) => /^\s*Encoding\b|==|!=/.test(text));
      const split = own === -1 ? captions.length : own;
      current = this.startClass(line, captions.slice(0, split));
      captions = captions.slice(split);
    }
    const encoding = { line, captions: captions.map(({ text }) => text), syntax };
    current.encodings.push(encoding);
    this.last = 'syntax';
    return encoding;
  }

  private addEquivalence(row: Row): void {
    const { encoding } = this;
    (encoding && !encoding.equivalence ? encoding : this.addEncoding(row)).equivalence = row;
    this.last = 'other';
  }

  private addPreference(row: Row): void {
    const { encoding } = this;
    const rest = trimLine(sliceLine(row, row.text.indexOf('and is ') + 'and is '.length));
    (encoding && !encoding.preference ? encoding : this.addEncoding(row)).preference = [rest];
    this.captions = [];
    this.last = 'preference';
  }
}

function namesClass(row: Row): boolean {
  return row.isHeading || /^\s*(?:[A-Z][A-Za-z\d]*|\d+-bit)(?:[ ,-]+\w+)*\s*$/.test(row.text.slice(0, 100));
}

/** Of the short lines that end a description, those that head the first class: a name, then features. */
function lastCaption(captions: readonly Row[]): readonly Row[] {
  const name = captions.findLastIndex(({ text }) => !/^\s*\(/.test(text));
  return captions.slice(Math.max(name, 0));
}
