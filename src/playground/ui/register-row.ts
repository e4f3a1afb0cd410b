import { laneWidths } from '../../runtime/state/lanes.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';
import { element, moveByArrows } from './dom.ts';
import { laneText } from './lane-text.ts';
import { complain } from './notice.ts';
import { lanePlaces, type RowShape } from './row-shape.ts';

export interface RowEvents {
  setBits(name: string, low: number, width: number, value: bigint): void;
  /** `undefined` goes back to the instruction's own view. */
  setLaneWidth(name: string, width: number | undefined): void;
}

/** In pixels, as machine.css has them; labels are in smaller type. */
const characterWidth = 8;
const lanePadding = 9;
const labelScale = 0.75;

interface Lane {
  readonly caption: string;
  /** Its lowest bit in the register. */
  readonly low: number;
  readonly box: HTMLElement;
  readonly control: HTMLInputElement | HTMLButtonElement;
  readonly result: HTMLElement;
}

/** One register as lanes, lane 0 first: the value to start with, which can be edited, over the value now. */
export class RegisterRow {
  readonly element: HTMLElement;
  /** The length of its longest lane. */
  characters = 1;
  private readonly grid: HTMLElement;
  private readonly lanes: readonly Lane[];

  constructor(
    readonly shape: RowShape,
    private readonly events: RowEvents,
  ) {
    const { label, laneCount } = shape;
    this.lanes = lanePlaces(shape).map(({ caption, low }) => this.laneAt(caption, low));
    const boxes = this.lanes.map(({ box }) => box);
    this.grid = element('div', { className: 'lanes', role: 'group', ariaLabel: label }, ...boxes);
    moveByArrows(this.grid);
    const heading = element(
      'div',
      { className: 'register-name' },
      element('b', {}, label),
      ...this.sizeChooser(),
    );
    this.element = element('div', { className: 'register' }, heading, this.grid);
    this.element.classList.toggle('scalar', laneCount === 1);
    this.element.classList.toggle('flags', shape.flags !== undefined);
  }

  /** `now` is absent for a register that the run never writes. */
  fill(before: bigint, now: bigint | undefined, isActive: (lane: number) => boolean): void {
    const starts = this.textsOf(before);
    const results = this.textsOf(now ?? before);
    for (const [index, { box, control, result }] of this.lanes.entries()) {
      const start = starts[index] ?? '';
      const current = results[index] ?? '';
      if (control instanceof HTMLButtonElement)
        Object.assign(control, { textContent: start, ariaPressed: `${start === '1'}` });
      else if (control !== document.activeElement)
        Object.assign(control, { value: start, ariaInvalid: null });
      Object.assign(result, { textContent: current, hidden: now === undefined });
      box.classList.toggle('changed', current !== start);
      box.classList.toggle('inactive', !isActive(index));
    }
    const longest = Math.max(...[...starts, ...results].map(({ length }) => length));
    this.characters = Math.max(longest, (this.lanes.at(-1)?.caption.length ?? 0) * labelScale);
    this.element.classList.toggle('written', now !== undefined);
  }

  /** Wraps at a power of two, so that segments of the register stay together. */
  arrange(characters: number): void {
    const fitting = this.grid.clientWidth / (characters * characterWidth + lanePadding);
    const columns =
      fitting >= this.lanes.length ? this.lanes.length : 2 ** Math.floor(Math.log2(Math.max(fitting, 1)));
    this.grid.style.setProperty('--columns', `${columns}`);
  }

  private textsOf(value: bigint): string[] {
    const { stride, isBits, notation } = this.shape;
    const lanes = this.lanes.map(({ low }) => BigInt.asUintN(stride, value >> BigInt(low)));
    return lanes.map((lane) => (isBits ? `${lane & 1n}` : laneText(lane, stride, notation)));
  }

  private laneAt(caption: string, low: number): Lane {
    const { name, label, stride, isBits } = this.shape;
    const ariaLabel = caption ? `${label} lane ${caption}` : label;
    const set = (value: bigint) => this.events.setBits(name, low, stride, value);
    const control = isBits ? this.toggle(ariaLabel, set) : this.field(ariaLabel, set);
    const result = element('div', { className: 'now' });
    const box = element(
      'div',
      { className: 'lane' },
      element('small', { ariaHidden: 'true' }, caption),
      control,
      result,
    );
    return { caption, low, box, control, result };
  }

  private toggle(ariaLabel: string, set: (value: bigint) => void): HTMLButtonElement {
    const button = element('button', { type: 'button', ariaLabel });
    button.onclick = () => {
      button.textContent = button.textContent === '1' ? '0' : '1';
      set(BigInt(button.textContent));
    };
    return button;
  }

  /** Each value that can be read takes effect as it is typed. */
  private field(ariaLabel: string, set: (value: bigint) => void): HTMLInputElement {
    const { stride, notation } = this.shape;
    const input = element('input', { ariaLabel, spellcheck: false, autocomplete: 'off' });
    let complaint: string | undefined;
    input.oninput = () => {
      const text = input.value.trim();
      try {
        set(parseNumber(spelledFor(notation, text), stride, true));
        complaint = undefined;
      } catch (error) {
        complaint = (error as Error).message;
      }
      input.ariaInvalid = complaint ? 'true' : null;
      if (!complaint) complain('');
    };
    input.onblur = () => input.ariaInvalid && complain(`${ariaLabel}: ${complaint}`);
    return input;
  }

  /** Where the instruction names only a part of the register, the other choices show all of it. */
  private sizeChooser(): HTMLElement[] {
    const { name, label, laneWidth, part } = this.shape;
    if (laneWidth === undefined) return [];
    const options = Object.entries(laneWidths).map(
      ([letter, width]) =>
        new Option(
          `${part?.isShown ? name : ''}.${letter}`,
          `${width}`,
          false,
          width === laneWidth && !part?.isShown,
        ),
    );
    if (part) options.unshift(new Option(part.text, '', false, part.isShown));
    const select = element('select', { ariaLabel: `Lane size of ${label}` }, ...options);
    select.onchange = () => this.events.setLaneWidth(name, Number(select.value) || undefined);
    return [select];
  }
}

/** In a row of floats, `3` means 3.0, in the row's own format. */
function spelledFor(notation: RowShape['notation'], text: string): string {
  if (notation !== 'float' && notation !== 'bfloat') return text;
  const float = text.replace(/^[+-]?\d+$/, '$&.0');
  return notation === 'bfloat' && !/^[+-]?0[xb]|bf16$/i.test(float) ? `${float}bf16` : float;
}
