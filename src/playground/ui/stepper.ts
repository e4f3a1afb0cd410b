import type { Registers, Run, ShownInstruction, Step } from '../protocol.ts';
import { byId, element } from './dom.ts';
import type { Notation } from './scene.ts';
import { variableItem } from './variables.ts';

interface Moment {
  /** The statement that is about to run; none at the end. */
  readonly next: Step | undefined;
  /** The one that the statement belongs to; at the end, the last that was recorded. */
  readonly instruction: ShownInstruction | undefined;
  readonly registers: Registers;
}

/** Moves through a recorded run, and shows the variables at each moment. */
export class Stepper {
  private readonly slider = byId('step', HTMLInputElement);
  private at = 0;
  private end = 0;

  /** `goTo` is given `undefined` for the end. */
  constructor(goTo: (step: number | undefined) => void) {
    const move = (step: number) => goTo(step >= this.end ? undefined : Math.max(step, 0));
    const moves = {
      first: () => move(0),
      back: () => move(this.at - 1),
      forward: () => move(this.at + 1),
      last: () => move(this.end),
    };
    for (const [id, action] of Object.entries(moves)) byId(id, HTMLButtonElement).onclick = action;
    this.slider.oninput = () => move(this.slider.valueAsNumber);
    addEventListener('keydown', (event) => {
      const pair = { F7: [moves.back, moves.first], F8: [moves.forward, moves.last] }[event.key];
      if (!pair) return;
      event.preventDefault();
      pair[Number(event.shiftKey)]?.();
    });
  }

  show(run: Run, step: number | undefined, notation: Notation): Moment {
    this.end = run.steps.length;
    this.at = Math.min(step ?? this.end, this.end);
    Object.assign(this.slider, { max: `${this.end}`, value: `${this.at}` });
    const next = run.steps[this.at];
    const instruction = run.instructions[(next ?? run.steps.at(-1))?.instruction ?? run.entry];
    const past = [...run.steps, run.ending].slice(0, this.at + 1);
    const ownStart = run.steps
      .slice(0, this.at + 1)
      .findLastIndex(({ startsInstruction }) => startsInstruction);
    const variables = new Map(
      past.slice(Math.max(ownStart, 0)).flatMap((each) => Object.entries(each.variables)),
    );
    const fresh = next && !next.startsInstruction ? next.variables : {};
    byId('position', HTMLElement).replaceChildren(...this.describe(run, next, instruction));
    const list = byId('variables', HTMLElement);
    list.replaceChildren(
      ...[...variables].map(([name, variable]) =>
        variableItem(name, variable, notation, Object.hasOwn(fresh, name)),
      ),
    );
    const changed = list.querySelector<HTMLElement>('.changed');
    if (changed) list.scrollTop = changed.offsetTop + changed.offsetHeight - list.clientHeight;
    return { next, instruction, registers: Object.assign({}, ...past.map(({ registers }) => registers)) };
  }

  private describe(
    { isCut }: Run,
    next: Step | undefined,
    instruction: ShownInstruction | undefined,
  ): (Node | string)[] {
    if (next) {
      const where = next.inDraft ? `line ${next.line}` : `in ${instruction?.page?.title}`;
      return [`Step ${this.at + 1} of ${this.end}, next is ${where}: `, element('code', {}, next.text)];
    }
    return [
      isCut
        ? `At the end. Only the first ${this.end} steps are recorded.`
        : `At the end, after ${this.end} steps.`,
    ];
  }
}
