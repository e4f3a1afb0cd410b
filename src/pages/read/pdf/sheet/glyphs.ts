// Follows a sheet's drawing operators to find where each glyph and each upright border lies.
// pdf.js's own text extraction would merge neighbouring cells, and drop what runs over the sheet's edge.
import { plainTypography } from '../../text/typography.ts';
import { type Border, identity, type Matrix, matrixOf, product, sidesOf } from './geometry.ts';

/** Lengths are in points, from the top left corner of the sheet. */
export interface Glyph {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly baseline: number;
  readonly size: number;
  readonly font: string;
  /** The first of a text object. A browser starts one for each cell of a table. */
  readonly startsObject: boolean;
  /** How far it reaches beyond the area that the sheet shows. Negative inside that area. */
  readonly overhang: number;
}

export interface Sheet {
  readonly number: number;
  readonly width: number;
  readonly height: number;
  /** In the order in which they are drawn. */
  readonly glyphs: readonly Glyph[];
  readonly borders: readonly Border[];
  /** Its operators stop half-way, so that some of its text may be missing. */
  readonly isDamaged: boolean;
}

interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly transform: readonly number[];
}

interface OperatorList {
  readonly fnArray: readonly number[];
  readonly argsArray: readonly (readonly unknown[] | null)[];
}

interface Font {
  readonly name?: string;
  readonly fontMatrix?: readonly number[];
}

/** A number moves the next glyph left, in thousandths of the font's size. */
type ShownItem = number | { readonly unicode: string; readonly width: number; readonly isSpace: boolean };

export function readSheet(
  number: number,
  { width, height, transform }: Viewport,
  { fnArray, argsArray }: OperatorList,
  codes: Readonly<Record<string, number>>,
  fonts: ReadonlyMap<string, Font>,
): Sheet {
  const painter = new Painter(matrixOf(transform), width, fonts);
  const names = new Map(Object.entries(codes).map(([name, code]) => [code, name]));
  for (const [index, code] of fnArray.entries()) {
    const operator = painter.operators[names.get(code) ?? ''];
    if (operator) Reflect.apply(operator, undefined, argsArray[index] ?? []);
  }
  // pdf.js closes what a broken stream left open with restores that have an empty list of arguments.
  const wasClosedForIt = fnArray.at(-1) === codes.restore && argsArray.at(-1)?.length === 0;
  const { glyphs, borders, isInText } = painter;
  return { number, width, height, glyphs, borders, isDamaged: isInText || wasClosedForIt };
}

/** The graphics state of ISO 32000, sections 8.4 and 9.3, as far as it moves text. */
class Painter {
  readonly glyphs: Glyph[] = [];
  readonly borders: Border[] = [];
  isInText = false;
  private state;
  private readonly saved: (typeof this.state)[] = [];
  private lineMatrix = identity;
  private textMatrix = identity;
  private startsObject = false;
  private nextPathClips = false;

  constructor(
    matrix: Matrix,
    clipRight: number,
    private readonly fonts: ReadonlyMap<string, Font>,
  ) {
    const text = { font: '', size: 0, charSpacing: 0, wordSpacing: 0, stretch: 1, leading: 0, rise: 0 };
    this.state = { matrix, clipRight, ...text };
  }

  /** By their names in pdf.js, which has already turned every other way to show text into `showText`. */
  readonly operators: Readonly<Record<string, (...args: never[]) => unknown>> = {
    save: () => this.saved.push(this.state),
    restore: () => this.restore(),
    transform: (...matrix: number[]) => this.transform(matrix),
    paintFormXObjectBegin: (matrix: ArrayLike<number> | null) => {
      this.saved.push(this.state);
      this.transform(matrix ?? identity);
    },
    paintFormXObjectEnd: () => this.restore(),
    beginText: () => this.setInText(true),
    endText: () => this.setInText(false),
    setFont: (font: string, size: number) => this.set({ font, size }),
    setCharSpacing: (charSpacing: number) => this.set({ charSpacing }),
    setWordSpacing: (wordSpacing: number) => this.set({ wordSpacing }),
    setHScale: (percent: number) => this.set({ stretch: percent / 100 }),
    setLeading: (leading: number) => this.set({ leading }),
    setTextRise: (rise: number) => this.set({ rise }),
    setTextMatrix: (matrix: ArrayLike<number>) => this.startLine(matrixOf(matrix)),
    moveText: (x: number, y: number) => this.moveText(x, y),
    setLeadingMoveText: (x: number, y: number) => {
      this.set({ leading: -y });
      this.moveText(x, y);
    },
    nextLine: () => this.moveText(0, -this.state.leading),
    showText: (items: readonly ShownItem[]) => this.showText(items),
    clip: () => this.expectClip(),
    eoClip: () => this.expectClip(),
    constructPath: (_: number, [path]: readonly (ArrayLike<number> | null)[]) => this.addPath(path ?? []),
  };

  private set(changes: Partial<typeof this.state>): void {
    this.state = { ...this.state, ...changes };
  }

  private restore(): void {
    this.state = this.saved.pop() ?? this.state;
  }

  private transform(matrix: ArrayLike<number>): void {
    this.set({ matrix: product(matrixOf(matrix), this.state.matrix) });
  }

  private setInText(isInText: boolean): void {
    this.isInText = isInText;
    this.startsObject = true;
    this.startLine(identity);
  }

  private startLine(matrix: Matrix): void {
    this.lineMatrix = matrix;
    this.textMatrix = matrix;
  }

  private moveText(x: number, y: number): void {
    this.startLine(product([1, 0, 0, 1, x, y], this.lineMatrix));
  }

  private showText(items: readonly ShownItem[]): void {
    const { size, charSpacing, wordSpacing, stretch, rise, clipRight, matrix } = this.state;
    const { name: font = '', fontMatrix } = this.fonts.get(this.state.font) ?? {};
    const unit = (fontMatrix?.[0] ?? 0.001) * size * stretch;
    const [scaleX, tilt, , scaleY, x, y] = product(this.textMatrix, matrix);
    // Slanted and sideways text is a watermark or a note in the margin.
    const isUpright = scaleX > 0 && Math.abs(tilt) < scaleX / 50;
    let advance = 0;
    for (const item of items) {
      if (typeof item === 'number') {
        advance -= (item / 1000) * size * stretch;
        continue;
      }
      const left = x + advance * scaleX;
      const right = left + item.width * unit * scaleX;
      advance += item.width * unit + (charSpacing + (item.isSpace ? wordSpacing : 0)) * stretch;
      if (!isUpright) continue;
      this.glyphs.push({
        text: plainTypography(item.unicode)
          .replace(/\s/g, ' ')
          .replace(/\p{Cc}/gu, '\ufffd'),
        left,
        right,
        baseline: y + rise * scaleY,
        size: Math.abs(size * scaleY),
        font,
        startsObject: this.startsObject,
        overhang: right - clipRight,
      });
      this.startsObject = false;
    }
    this.textMatrix = product([1, 0, 0, 1, advance, 0], this.textMatrix);
  }

  private expectClip(): void {
    this.nextPathClips = true;
  }

  private addPath(path: ArrayLike<number>): void {
    const sides = sidesOf(path, this.state.matrix);
    if (this.nextPathClips) {
      const right = sides.reduce((most, { x }) => Math.max(most, x), 0);
      if (right > 0) this.set({ clipRight: Math.min(this.state.clipRight, right) });
    } else for (const side of sides) this.borders.push(side);
    this.nextPathClips = false;
  }
}
