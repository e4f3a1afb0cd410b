// Decides where each node is computed: as late as its uses allow, so that a path pays only for what it
// needs, but outside the loops that cannot change it, and for a load before its bytes are overwritten.
import { Node } from '../ir/node.ts';
import { operandsOfStep, type Step, type Steps } from '../ir/steps.ts';

/** The moment just before a step. */
interface Point {
  readonly step: Step;
  /** The nearest point that every path to this one goes through. */
  readonly dominator: Point | undefined;
  readonly depth: number;
  readonly loop: Loop | undefined;
}

interface Loop {
  readonly label: number;
  readonly before: Point;
}

export interface Schedule {
  /** The nodes to compute just before each step, in an order that respects their operands. */
  readonly before: ReadonlyMap<Step, readonly Node[]>;
  /** The nodes whose only use is at the very step where they are computed. */
  readonly usedOnce: ReadonlySet<Node>;
}

function commonDominator(first: Point, second: Point): Point {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.dominator ?? b;
    else b = b.dominator ?? a;
  }
  return a;
}

class Dominators {
  readonly points: Point[] = [];
  private readonly breaks = new Map<number, Point[]>();

  /** Gives the last point that dominates the end of `steps`, or nothing if no path gets there. */
  visit(steps: Steps, entry: Point | undefined, loop: Loop | undefined): Point | undefined {
    let last = entry;
    for (const step of steps) {
      const point = { step, dominator: last, depth: (last?.depth ?? 0) + 1, loop };
      this.points.push(point);
      const ends = this.endsOf(point).filter((end) => end !== undefined);
      if (ends.length === 0) return undefined;
      last = ends.reduce(commonDominator);
    }
    return last;
  }

  private endsOf(point: Point): (Point | undefined)[] {
    const { step, loop } = point;
    switch (step.kind) {
      case 'if':
        return [this.visit(step.whenTrue, point, loop), this.visit(step.whenFalse, point, loop)];
      case 'block':
      case 'loop': {
        const breaks: Point[] = [];
        this.breaks.set(step.label, breaks);
        if (step.kind === 'block') return [this.visit(step.body, point, loop), ...breaks];
        this.visit(step.body, point, { label: step.label, before: point });
        return breaks;
      }
      case 'break':
        this.breaks.get(step.label)?.push(point);
        return [];
      case 'exit':
        return [];
      default:
        return [point];
    }
  }
}

function bestPoint(node: Node, latest: Point): Point {
  const { form } = node;
  let point = latest;
  if (form.kind === 'load') {
    while (point.dominator && (point.step.versions.get(form.space) ?? 0) !== form.version)
      point = point.dominator;
  }
  while (point.loop && node.newest < point.loop.label) point = point.loop.before;
  return point;
}

function isComputed(operand: unknown): operand is Node {
  return operand instanceof Node && operand.form.kind !== 'variable' && operand.form.kind !== 'input';
}

export function schedule(steps: Steps): Schedule {
  const dominators = new Dominators();
  dominators.visit(steps, undefined, undefined);
  const uses = new Map<Node, Point[]>();
  const pending = dominators.points.flatMap(({ step }) => operandsOfStep(step));
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (!isComputed(node) || uses.has(node)) continue;
    uses.set(node, []);
    pending.push(...node.operands);
  }
  for (const point of dominators.points) {
    for (const operand of operandsOfStep(point.step)) if (isComputed(operand)) uses.get(operand)?.push(point);
  }

  const before = new Map<Step, Node[]>(dominators.points.map(({ step }) => [step, []]));
  const usedOnce = new Set<Node>();
  // A node is newer than its operands, so this order places all the users of a node before it.
  for (const [node, points] of [...uses].sort(([a], [b]) => b.id - a.id)) {
    const point = bestPoint(node, points.reduce(commonDominator));
    before.get(point.step)?.push(node);
    if (points.length === 1 && points[0] === point) usedOnce.add(node);
    for (const operand of node.operands) if (isComputed(operand)) uses.get(operand)?.push(point);
  }
  for (const nodes of before.values()) nodes.reverse();
  return { before, usedOnce };
}
