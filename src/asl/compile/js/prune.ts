// Removes what no write, exit or call depends on.
import { Node, type Operand, type Space } from '../ir/node.ts';
import { allSteps, operandsOfStep, type Step, type Steps } from '../ir/steps.ts';

/** The nodes, scratch spaces and steps that matter. */
class Liveness {
  readonly live = new Set<Node | Space | Step>();
  readonly versionsRead = new Set<number>();
  /** What else matters once the key does. */
  private readonly consequences = new Map<Node | Space | Step, (Operand | Space | Step)[]>();

  constructor(steps: Steps) {
    const roots: Step[] = [];
    this.survey(steps, undefined, roots);
    const pending: (Operand | Space | Step)[] = roots;
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next !== 'object' || this.live.has(next)) continue;
      this.live.add(next);
      for (const other of this.consequences.get(next) ?? []) pending.push(other);
      if (!(next instanceof Node)) continue;
      pending.push(...next.operands);
      if (next.form.kind !== 'load') continue;
      pending.push(next.form.space);
      this.versionsRead.add(next.form.version);
    }
  }

  private follows(cause: Node | Space | Step, ...effects: (Operand | Space | Step)[]): void {
    const known = this.consequences.get(cause);
    if (known) known.push(...effects);
    else this.consequences.set(cause, effects);
  }

  private survey(steps: Steps, parent: Step | undefined, roots: Step[]): void {
    for (const step of steps) {
      if (parent) this.follows(step, parent);
      if (step.kind !== 'move')
        this.follows(step, ...operandsOfStep(step).filter((operand) => operand instanceof Node));
      switch (step.kind) {
        case 'if':
          this.survey(step.whenTrue, step, roots);
          this.survey(step.whenFalse, step, roots);
          break;
        case 'block':
        case 'loop':
          this.survey(step.body, step, roots);
          for (const inner of allSteps(step.body)) {
            if (inner.kind === 'break' && inner.label === step.label) this.follows(step, inner);
          }
          break;
        case 'move':
          for (const { variable, value } of step.moves) this.follows(variable, value, step);
          break;
        case 'store':
        case 'copy':
          if (step.kind === 'copy') this.follows(step, step.from);
          if (step.space.bank) roots.push(step);
          else this.follows(step.space, step);
          break;
        case 'call':
          for (const result of step.results) this.follows(result, step);
          if (step.needed) roots.push(step);
          break;
        case 'break':
          break;
        default:
          roots.push(step);
      }
    }
  }
}

export function prune(steps: Steps): Steps {
  return keptOf(steps, new Liveness(steps));
}

function keptOf(steps: Steps, liveness: Liveness): Steps {
  const kept: Step[] = [];
  for (const step of steps) {
    if (!liveness.live.has(step)) continue;
    const last = kept.at(-1);
    if (last && overwrites(step, last, liveness))
      kept[kept.length - 1] = { ...step, versions: last.versions };
    else kept.push(prunedInside(step, liveness));
  }
  return kept;
}

function prunedInside(step: Step, liveness: Liveness): Step {
  switch (step.kind) {
    case 'if':
      return {
        ...step,
        whenTrue: keptOf(step.whenTrue, liveness),
        whenFalse: keptOf(step.whenFalse, liveness),
      };
    case 'block':
    case 'loop':
      return { ...step, body: keptOf(step.body, liveness) };
    case 'move':
      return { ...step, moves: step.moves.filter(({ variable }) => liveness.live.has(variable)) };
    default:
      return step;
  }
}

/** Whether `step` replaces all that `earlier` wrote, with no load of what lay there in between. */
function overwrites(step: Step, earlier: Step, { versionsRead }: Liveness): boolean {
  if (step.kind !== 'store' || earlier.kind !== 'store' || step.space !== earlier.space) return false;
  const isSamePlace =
    step.index === earlier.index && step.offset === earlier.offset && step.size === earlier.size;
  return (
    isSamePlace &&
    step.values.length >= earlier.values.length &&
    !versionsRead.has(step.versions.get(step.space) ?? 0)
  );
}
