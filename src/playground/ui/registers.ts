import { kindOf } from '../../runtime/registers.ts';
import type { Registers, Run } from '../protocol.ts';
import { byId, element } from './dom.ts';
import { complain } from './notice.ts';
import { RegisterRow, type RowEvents } from './register-row.ts';
import { mostLanes, type RowShape, shapeOf } from './row-shape.ts';
import type { Scene } from './scene.ts';

export class RegisterPanel {
  private rows: readonly RegisterRow[] = [];
  private layout = '';

  constructor(
    private readonly parent: HTMLElement,
    private readonly events: RowEvents,
  ) {
    new ResizeObserver(() => requestAnimationFrame(() => this.arrange())).observe(parent);
  }

  /** `now` holds the registers that have been written so far. */
  show(run: Run, now: Registers, scene: Scene): void {
    const final: Registers = Object.assign(
      {},
      ...[...run.steps, run.ending].map(({ registers }) => registers),
    );
    const shapes = run.registers.map((register) => shapeOf(register, final[register.name], scene));
    if (JSON.stringify(shapes) !== this.layout) this.rebuild(shapes);
    for (const [index, { name, before }] of run.registers.entries()) {
      const current = name in final ? BigInt(now[name] ?? before) : undefined;
      this.rows[index]?.fill(BigInt(before), current, activity(shapes[index], run));
    }
    byId('stores', HTMLElement).textContent =
      run.stores.length > 0 ? ['Stored by the end:', ...run.stores].join('\n') : '';
    this.arrange();
  }

  /** Registers with as many lanes wrap alike, so that their lanes line up. */
  private arrange(): void {
    for (const row of this.rows) {
      const peers = this.rows.filter(({ shape }) => shape.laneCount === row.shape.laneCount);
      row.arrange(Math.max(...peers.map(({ characters }) => characters)));
    }
  }

  private rebuild(shapes: readonly RowShape[]): void {
    const focused = this.parent.contains(document.activeElement)
      ? document.activeElement?.ariaLabel
      : undefined;
    this.layout = JSON.stringify(shapes);
    this.rows = shapes.map((shape) => new RegisterRow(shape, this.events));
    const cut = shapes.filter(({ name, laneCount }) => kindOf(name) === 'matrix' && laneCount === mostLanes);
    this.parent.replaceChildren(
      ...this.rows.map((row) => row.element),
      ...cut.map(({ name }) => element('p', {}, `At most ${mostLanes} lanes of ${name} are drawn.`)),
    );
    complain('');
    const selects = [...this.parent.querySelectorAll('select')];
    selects.find(({ ariaLabel }) => ariaLabel === focused)?.focus();
  }
}

/** Whether the governing predicate leaves a lane active. */
function activity(shape: RowShape | undefined, { governor, registers }: Run): (lane: number) => boolean {
  const { name = '', laneWidth, part } = shape ?? {};
  const predicate = registers.find((register) => register.name === governor?.name);
  const isGoverned = !part && (kindOf(name) === 'vector' || kindOf(name) === 'predicate');
  if (!governor || !predicate || !laneWidth || name === governor.name || !isGoverned) return () => true;
  const bits = BigInt(predicate.before);
  return (lane) => {
    const element = Math.floor((lane * laneWidth) / governor.laneWidth);
    return ((bits >> BigInt((element * governor.laneWidth) / 8)) & 1n) === 1n;
  };
}
