// Sets pages in the layout of the Architecture Reference Manual's older issues: numbered headings, running
// headers and footers, facing sheets, diagrams that are drawn last and number only the ends of each box,
// and lists of values in words.
import { writeDiagram } from '../../../../src/pages/write/diagram-notation.ts';
import { paper, pdfOf, rectangle, show, widthOf } from './pdf-writer.ts';

const bitWidth = 12;
const leading = 11;
const textWidth = 400;

class Typesetter {
  sheets = [];
  bookmarks = [];

  constructor(private readonly bottom) {}

  /** Even sheets are further to the right. */
  get margin() {
    return this.sheets.length % 2 === 0 ? 150 : 132;
  }

  newSheet() {
    this.body = [];
    this.figures = [];
    this.sheets.push([this.body, this.figures]);
    this.y = 90;
    const left = this.margin - 80;
    const right = this.margin + textWidth;
    const folio = `C6-${this.sheets.length}`;
    this.figures.push(
      show('Instruction Descriptions', left, 40, 'diagram', 8),
      show('C6.2 Alphabetical list of instructions', left, 50, 'diagram', 8),
      show('DOC 0001', left, 750, 'diagram', 8),
      show('Copyright © nobody', left + 200, 750, 'diagram', 8),
      show(folio, right - widthOf(folio, 'diagram', 8), 750, 'diagram', 8),
    );
  }

  advance(distance, room = 0) {
    this.y += distance;
    if (this.y + room > this.bottom) this.newSheet();
  }

  /** `hang` is where the text starts. `lead` stands before it, at the margin. */
  paragraph(text, { font = 'text', size = 9, hang = 0, lead = '', leadAt = 0 } = {}) {
    const room = Math.floor((textWidth - hang) / widthOf(' ', font, size));
    const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
    for (const [index, line] of lines.entries()) {
      this.advance(index === 0 ? 17 : leading);
      if (index === 0 && lead) this.body.push(show(lead, this.margin + leadAt, this.y, 'code', 7));
      this.body.push(show(line, this.margin + hang, this.y, font, size));
    }
  }

  heading(text) {
    this.advance(6, 30);
    this.paragraph(text, { font: 'heading', size: 10 });
  }

  syntax(text) {
    this.paragraph(text, { font: 'code', size: 7 });
  }

  code({ text }) {
    this.advance(8);
    for (const line of text.split('\n')) {
      this.advance(9);
      this.body.push(show(` ${line} `, this.margin, this.y, 'code', 7));
    }
  }

  diagram(diagram) {
    this.advance(24, 40);
    const centred = (text, start, width, y) => {
      const middle = this.margin + (start + width / 2) * bitWidth;
      return show(text, middle - widthOf(text, 'diagram', 7) / 2, y, 'diagram', 7);
    };
    const rows = { boxes: [], ruler: [], labels: [] };
    let start = 0;
    for (const { name, bits, excluded, width } of boxesOf(diagram)) {
      this.figures.push(rectangle(this.margin + start * bitWidth, this.y + 3, width * bitWidth, 14));
      const cells = bits?.map((bit, at) => centred(bit, start + at, 1, this.y + 13));
      rows.boxes.push(...(cells ?? [centred(excluded ? `!= ${excluded}` : name, start, width, this.y + 13)]));
      if (name && (bits || excluded)) rows.labels.push(centred(name, start, width, this.y + 26));
      for (const at of bits?.keys() ?? new Set([0, width - 1]))
        rows.ruler.push(centred(`${31 - start - at}`, start + at, 1, this.y));
      start += width;
    }
    this.figures.push(...rows.boxes, ...rows.ruler, ...rows.labels);
    this.y += 28;
  }
}

function boxesOf(diagram) {
  return writeDiagram(diagram)[0]
    .split(' ')
    .map((box) => {
      const [, name, width, fixed, excluded] =
        /^((?![01x]+$)[A-Za-z]\w*(?:<.*>)?)?(?::(\d+))?=?([01x()]+)?(?:!=(.*))?$/.exec(box);
      const bits = fixed?.match(/\(.\)|./g);
      const [, high = 0, low = high] = /<(\d+)(?::(\d+))?>/.exec(name) ?? [];
      return { name, bits, excluded, width: bits?.length ?? Number(width ?? high - low + 1) };
    });
}

function setClass(setter, { name, features, diagram, encodings, decode }) {
  if (name) setter.heading(name);
  if (features.length > 0) setter.paragraph(`(${features.join(' && ')})`);
  setter.diagram(diagram);
  for (const { label, condition, syntax, equivalent, preferredWhen } of encodings) {
    setter.paragraph(label ? `${label} variant` : 'Encoding', { font: 'heading' });
    if (condition) setter.paragraph(`Applies when ${condition}.`);
    setter.syntax(syntax);
    if (!equivalent) continue;
    setter.paragraph('is equivalent to');
    setter.syntax(equivalent);
    const when = preferredWhen.text.replace(/\s+/g, ' ');
    const adverb = { TRUE: 'always ', FALSE: 'never ' }[when];
    setter.paragraph(`and is ${adverb ?? ''}the preferred disassembly${adverb ? '' : ` when ${when}`}.`);
  }
  if (!decode) return;
  const scope = encodings.length > 1 ? 'all variants of this' : 'this';
  setter.paragraph(`Decode for ${scope} encoding`, { font: 'heading' });
  setter.code(decode);
}

function setSymbol(setter, { name, description, table }) {
  if (!table) return setter.paragraph(description, { hang: 60, lead: name });
  const introduction = description
    .replace(/encoded in ("[^"]*") ?:$/, 'encoded in the $1 field')
    .replace(/[.:]$/, '');
  setter.paragraph(`${introduction}. It can have the following values:`, { hang: 60, lead: name });
  for (const { bits, text } of table.rows) {
    const settings = table.fields.map((field, at) => `${field} = ${bits[at]}`).join(', ');
    if (text === 'RESERVED') setter.paragraph(`The encoding ${settings} is reserved.`, { hang: 60 });
    else
      setter.paragraph(`when ${settings}`, { hang: 80 + widthOf(text, 'code', 7), lead: text, leadAt: 60 });
  }
  return undefined;
}

function setPage(setter, page, section) {
  setter.newSheet();
  setter.bookmarks.push([`${section} ${page.title}`, setter.sheets.length - 1]);
  setter.body.push(show(section, setter.margin - 80, setter.y, 'heading', 10));
  setter.body.push(show(page.title, setter.margin - 20, setter.y, 'heading', 10));
  for (const paragraph of page.description) setter.paragraph(paragraph);
  if (page.aliasOf)
    setter.paragraph(`This instruction is an alias of the ${page.aliasOf.title} instruction.`);
  for (const encodingClass of page.classes) setClass(setter, encodingClass);
  if (page.aliases.length > 0) setter.heading('Alias conditions');
  for (const { title, variant, preferredWhen } of page.aliases) {
    const when = { TRUE: 'Unconditionally', FALSE: 'Never' }[preferredWhen.text] ?? preferredWhen.text;
    const lead = variant ? `${title}   ${variant}` : title;
    setter.paragraph(when.replace(/\s+/g, ' '), { hang: 180, lead, font: 'code', size: 7 });
  }
  if (page.symbols.length > 0) setter.heading('Assembler symbols');
  for (const symbol of page.symbols) setSymbol(setter, symbol);
  for (const [heading, block] of [
    ['Shared decode for all encodings', page.sharedDecode],
    ['Operation', page.operation],
  ]) {
    if (block) setter.heading(heading);
    if (block) setter.code(block);
  }
  if (page.notes.length > 0) setter.heading('Operational information');
  for (const note of page.notes) setter.paragraph(note.replace(/^ *- /, '• '));
}

/** With a `bottom` that is high up, sheets break in more places. */
export function manualOf(pages, { hasOutline = true, bottom = paper.height - 80 } = {}) {
  const setter = new Typesetter(bottom);
  for (const [index, page] of pages.entries()) setPage(setter, page, `C6.2.${index + 1}`);
  const sheets = setter.sheets.map((parts) => parts.flat());
  return pdfOf(sheets, { bookmarks: hasOutline ? setter.bookmarks : [] });
}
