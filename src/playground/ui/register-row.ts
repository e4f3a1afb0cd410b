import { hex } from '../../asl/format.ts';
import { lanesOf, laneWidths } from '../../runtime/state/lanes.ts';
import { parseNumber } from '../../runtime/state/number-text.ts';
import { memoryWindow } from '../protocol.ts';
import { element, moveByArrows } from './dom.ts';
import { laneText } from './lane-text.ts';
import { complain } from './notice.ts';
import type { Notation } from './scene.ts';

/** What decides a row's elements. While it stays the same the row is only refilled, and keeps the focus. */
export interface RowShape {
  readonly name: string;
  /** Bits that each lane takes up in the register. */
  readonly stride: number;
  readonly laneCount: number;
  /** Set where the lanes are single bits, as in a predicate. */
  readonly isBits: boolean;
  /** The size of an element, for a register that can be cut in several ways. */
  readonly laneWidth?: number;
  readonly notation: Exclude<Notation, 'auto'>;
}

export interface RowEvents {
  setBits(name: string, low: number, width: number, value: bigint): void;
  setLaneWidth(name: string, width: number): void;
}

/** In pixels, as machine.css has them; labels are in smaller type. */
const characterWidth = 8;
const lanePadding = 9;
const labelScale = 0.75;

interface Lane {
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
    const { name, laneCount } = shape;
    this.lanes = Array.from({ length: laneCount }, (_, index) => this.laneAt(index));
    const boxes = this.lanes.map(({ box }) => box);
    // The flags are known by their order in the name, which is highest first.
    if (name === 'nzcv') boxes.reverse();
    this.grid = element('div', { className: 'lanes', role: 'group', ariaLabel: name }, ...boxes);
    moveByArrows(this.grid);
    const label = element(
      'div',
      { className: 'register-name' },
      element('b', {}, name),
      ...this.sizeChooser(),
    );
    this.element = element(
      'div',
      { className: shape.laneWidth ? 'register' : 'register scalar' },
      label,
      this.grid,
    );
  }

  /** `now` is absent for a register that the run never writes. */
  fill(before: bigint, now: bigint | undefined, isActive: (lane: number) => boolean): void {
    const [starts, results] = [this.textsOf(before), this.textsOf(now ?? before)];
    for (const [index, { box, control, result }] of this.lanes.entries()) {
      const [start = '', current = ''] = [starts[index], results[index]];
      if (control instanceof HTMLButtonElement)
        Object.assign(control, { textContent: start, ariaPressed: `${start === '1'}` });
      else if (control !== document.activeElement)
        Object.assign(control, { value: start, ariaInvalid: null });
      Object.assign(result, { textContent: current, hidden: now === undefined });
      box.classList.toggle('changed', current !== start);
      box.classList.toggle('inactive', !isActive(index));
    }
    const longest = Math.max(...[...starts, ...results].map(({ length }) => length));
    this.characters = Math.max(longest, this.labelOf(this.lanes.length - 1).length * labelScale);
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
    const { stride, laneCount, isBits, notation } = this.shape;
    const lanes = lanesOf(BigInt.asUintN(stride * laneCount, value), stride * laneCount, stride);
    return lanes.map((lane) => (isBits ? `${lane & 1n}` : laneText(lane, stride, notation)));
  }

  private labelOf(index: number): string {
    const { name, stride, laneCount } = this.shape;
    if (name === 'memory') return hex(memoryWindow.start + BigInt((index * stride) / 8));
    return name === 'nzcv' ? 'VCZN'.charAt(index) : laneCount > 1 ? `${index}` : '';
  }

  private laneAt(index: number): Lane {
    const { name, stride, isBits } = this.shape;
    const label = this.labelOf(index);
    const ariaLabel = label ? `${name} lane ${label}` : name;
    const set = (value: bigint) => this.events.setBits(name, index * stride, stride, value);
    const control = isBits ? this.toggle(ariaLabel, set) : this.field(ariaLabel, set);
    const result = element('div', { className: 'now' });
    const box = element(
      'div',
      { className: 'lane' },
      element('small', { ariaHidden: 'true' }, label),
      control,
      result,
    );
    return { box, control, result };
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
        set(parseNumber(notation === 'float' ? text.replace(/^[+-]?\d+$/, '$&.0') : text, stride, true));
        complaint = undefined;
      } catch (error) {
        complaint = (error as Error).message;
      }
      input.ariaInvalid = complaint ? 'true' : null;
      if (!complaint) complain('');
    };
    input.onchange = () => complaint && complain(`${ariaLabel}: ${complaint}`);
    return input;
  }

  private sizeChooser(): HTMLElement[] {
    const { name, laneWidth } = this.shape;
    if (laneWidth === undefined) return [];
    const options = Object.entries(laneWidths).map(
      ([letter, width]) => new Option(`.${letter}`, `${width}`, false, width === laneWidth),
    );
    const select = element('select', { ariaLabel: `Lane size of ${name}` }, ...options);
    select.onchange = () => this.events.setLaneWidth(name, Number(select.value));
    return [select];
  }
}
