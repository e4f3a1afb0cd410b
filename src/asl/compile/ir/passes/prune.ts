// Dead-code elimination: removes what no write, exit or call depends on.
import { Node, type Space, type Term } from '../node.ts';
import { type Move, operandsOfStatement, type Statement, type Statements } from '../statements.ts';

type Thing = Node | Space | Statement;

/** The nodes, scratch spaces and statements that matter. */
class Liveness {
  readonly live = new Set<Thing>();
  readonly versionsRead = new Set<number>();
  /** What else matters once the key does. */
  private readonly consequences = new Map<Thing, (Term | Thing)[]>();
  private readonly labelled = new Map<number, Statement>();
  private readonly pending: (Term | Thing)[] = [];

  constructor(statements: Statements) {
    const { pending } = this;
    this.survey(statements, undefined);
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next !== 'object' || this.live.has(next)) continue;
      this.live.add(next);
      for (const other of this.consequences.get(next) ?? []) pending.push(other);
      if (!(next instanceof Node)) continue;
      for (const operand of next.operands) pending.push(operand);
      if (next.form.kind !== 'load') continue;
      pending.push(next.form.space);
      this.versionsRead.add(next.form.version);
    }
  }

  private follows(cause: Thing | undefined, ...effects: (Term | Thing)[]): void {
    if (!cause) return;
    const known = this.consequences.get(cause);
    if (known) known.push(...effects);
    else this.consequences.set(cause, effects);
  }

  private surveyMoves(moves: readonly Move[], statement: Statement): void {
    for (const { variable, value } of moves) this.follows(variable, value, statement);
  }

  private survey(statements: Statements, parent: Statement | undefined): void {
    for (const statement of statements) {
      if (parent) this.follows(statement, parent);
      if (statement.kind !== 'move' && statement.kind !== 'loop')
        this.follows(statement, ...operandsOfStatement(statement));
      switch (statement.kind) {
        case 'if':
          this.survey(statement.whenTrue, statement);
          this.survey(statement.whenFalse, statement);
          break;
        case 'block':
        case 'loop':
          if (statement.kind === 'loop') this.surveyMoves(statement.initial, statement);
          this.labelled.set(statement.label, statement);
          this.survey(statement.body, statement);
          break;
        case 'break':
          this.follows(this.labelled.get(statement.label), statement);
          break;
        case 'move':
          this.surveyMoves(statement.moves, statement);
          break;
        case 'store':
          if (statement.space.bank) this.pending.push(statement);
          else this.follows(statement.space, statement);
          break;
        case 'runtimeCall':
          for (const result of statement.results) this.follows(result, statement);
          if (statement.needed) this.pending.push(statement);
          break;
        case 'unknown':
          this.follows(statement.result, statement);
          break;
        default:
          this.pending.push(statement);
      }
    }
  }
}

export function prune(statements: Statements): Statements {
  return keptOf(statements, new Liveness(statements));
}

function keptOf(statements: Statements, liveness: Liveness): Statements {
  const kept: Statement[] = [];
  for (const statement of statements) {
    if (!liveness.live.has(statement)) continue;
    const last = kept.at(-1);
    if (last && overwrites(statement, last, liveness))
      kept[kept.length - 1] = { ...statement, versions: last.versions };
    else kept.push(prunedInside(statement, liveness));
  }
  return kept;
}

function prunedInside(statement: Statement, liveness: Liveness): Statement {
  const liveOf = (moves: readonly Move[]) => moves.filter(({ variable }) => liveness.live.has(variable));
  switch (statement.kind) {
    case 'if':
      return {
        ...statement,
        whenTrue: keptOf(statement.whenTrue, liveness),
        whenFalse: keptOf(statement.whenFalse, liveness),
      };
    case 'block':
      return { ...statement, body: keptOf(statement.body, liveness) };
    case 'loop':
      return { ...statement, initial: liveOf(statement.initial), body: keptOf(statement.body, liveness) };
    case 'move':
      return { ...statement, moves: liveOf(statement.moves) };
    default:
      return statement;
  }
}

/** Whether `later` replaces all that `earlier` wrote, with no load of what lay there in between. */
function overwrites(later: Statement, earlier: Statement, { versionsRead }: Liveness): boolean {
  if (later.kind !== 'store' || earlier.kind !== 'store' || later.space !== earlier.space) return false;
  const covers = later.address === earlier.address && later.length >= earlier.length;
  return covers && !versionsRead.has(later.versions.get(later.space) ?? 0);
}
