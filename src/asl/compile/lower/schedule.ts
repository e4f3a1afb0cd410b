// Decides where each operation is computed: as late as its uses allow, so that a path pays only for what it
// needs, but outside the loops that cannot change it, and for a load before its bytes are overwritten.
import { Op } from './ops.ts';
import { type LoweredStatement, type LoweredStatements, valuesOf } from './statements.ts';

/** The moment just before a statement. */
interface Point {
  readonly statement: LoweredStatement;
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
  /** What to compute just before each statement, each after its operands. A statement that is never reached has no entry. */
  readonly before: ReadonlyMap<LoweredStatement, readonly Op[]>;
  /** The operations whose only use is at the very statement where they are computed. */
  readonly usedOnce: ReadonlySet<Op>;
}

function commonDominator(first: Point, second: Point): Point {
  let a = first;
  let b = second;
  while (a !== b) {
    if (a.depth >= b.depth) a = a.dominator ?? b;
    else b = b.dominator ?? a;
  }
  return a;
}

class Dominators {
  readonly points: Point[] = [];
  private readonly breaks = new Map<number, Point[]>();

  /** Gives the last point that dominates the end of `statements`, or nothing if no path gets there. */
  visit(statements: LoweredStatements, entry: Point | undefined, loop: Loop | undefined): Point | undefined {
    let last = entry;
    for (const statement of statements) {
      const point = { statement, dominator: last, depth: (last?.depth ?? 0) + 1, loop };
      this.points.push(point);
      const ends = this.endsOf(point).filter((end) => end !== undefined);
      if (ends.length === 0) return undefined;
      last = ends.reduce(commonDominator);
    }
    return last;
  }

  private endsOf(point: Point): (Point | undefined)[] {
    const { statement, loop } = point;
    switch (statement.kind) {
      case 'if':
        return [this.visit(statement.whenTrue, point, loop), this.visit(statement.whenFalse, point, loop)];
      case 'block':
      case 'loop': {
        const breaks: Point[] = [];
        this.breaks.set(statement.label, breaks);
        if (statement.kind === 'block') return [this.visit(statement.body, point, loop), ...breaks];
        this.visit(statement.body, point, { label: statement.label, before: point });
        return breaks;
      }
      case 'break':
        this.breaks.get(statement.label)?.push(point);
        return [];
      case 'exit':
      case 'jump':
        return [];
      default:
        return [point];
    }
  }
}

function bestPoint({ form, newest }: Op, latest: Point): Point {
  let point = latest;
  if (form.kind === 'load') {
    while (point.dominator && (point.statement.versions.get(form.space) ?? 0) !== form.version)
      point = point.dominator;
  }
  while (point.loop && newest < point.loop.label) point = point.loop.before;
  return point;
}

function isComputed(value: unknown): value is Op {
  return value instanceof Op && value.form.kind !== 'variable';
}

export function schedule(statements: LoweredStatements): Schedule {
  const dominators = new Dominators();
  dominators.visit(statements, undefined, undefined);
  const uses = new Map<Op, Point[]>();
  const pending = dominators.points.flatMap(({ statement }) => valuesOf(statement));
  for (let op = pending.pop(); op !== undefined; op = pending.pop()) {
    if (!isComputed(op) || uses.has(op)) continue;
    uses.set(op, []);
    pending.push(...op.operands);
  }
  for (const point of dominators.points) {
    for (const value of valuesOf(point.statement)) if (isComputed(value)) uses.get(value)?.push(point);
  }

  const before = new Map<LoweredStatement, Op[]>(dominators.points.map(({ statement }) => [statement, []]));
  const usedOnce = new Set<Op>();
  // An operation is newer than its operands, so this order places all its users before it.
  for (const [op, points] of [...uses].sort(([a], [b]) => b.id - a.id)) {
    const point = bestPoint(op, points.reduce(commonDominator));
    before.get(point.statement)?.push(op);
    if (points.length === 1 && points[0] === point) usedOnce.add(op);
    for (const operand of op.operands) if (isComputed(operand)) uses.get(operand)?.push(point);
  }
  for (const ops of before.values()) ops.reverse();
  return { before, usedOnce };
}
