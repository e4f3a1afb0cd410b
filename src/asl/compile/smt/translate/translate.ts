// From the IR to formulas, by symbolic execution. Loops are unrolled, and calls are followed.

import type { Node, Term } from '../../ir/node.ts';
import {
  allNodes,
  allStatements,
  Exit,
  type Move,
  operandsOfStatement,
  type Procedure,
  type Statement,
  type StatementOf,
  type Statements,
  tooLargeExit,
} from '../../ir/statements.ts';
import { type Formula, Unmodelled } from '../formula.ts';
import { not } from '../simplify/logic.ts';
import { bitsOf, constantInteger, type Integer, narrowed, unsignedInteger } from './integers.ts';
import { casesOf } from './loop-cases.ts';
import { NodeValues } from './nodes.ts';
import { copyOf, merged, type PathState, Scopes, type Store } from './paths.ts';
import type { Event, Step, Translation, World } from './world.ts';

/** A loop that may run longer than this is not followed further. */
const maxIterations = 4200;
/** The same, for a loop whose end depends on the state. */
const maxUncertainIterations = 600;
/** Fewer again if it writes to memory, since each read may then meet each earlier write. */
const maxUncertainStores = 4;
const unboundedUnknown = new Exit(
  'bail-out',
  'it uses an integer or a real that is UNKNOWN, or was never set',
);
const endless = new Exit('bail-out', 'a loop in the pseudocode has no small bound');
/** No statement has this label. The paths that end the instruction early break to it. */
const wholeProcedure = -1;

export function translate(
  world: World,
  procedure: Procedure,
  args: readonly Integer[],
  store: Store,
): Translation {
  const events: Event[] = [];
  const scopes = new Scopes(world.pool);
  const translator = new Translator(world, scopes, events);
  const end = scopes.inBlock(wholeProcedure, () => translator.call(procedure, args, new Map(store)));
  return { store: end?.store, events, results: translator.returned };
}

/** Each method takes the state before a statement, may change it, and gives the state after: none if no path goes on. */
class Translator {
  private readonly nodes: NodeValues;
  returned: readonly Integer[] = [];

  constructor(
    private readonly world: World,
    private readonly scopes: Scopes,
    private readonly events: Event[],
  ) {
    this.nodes = new NodeValues(world.pool);
  }

  call({ parameters, body }: Procedure, args: readonly Integer[], store: Store): PathState | undefined {
    const state: PathState = { store, variables: new Map(), history: new Map() };
    for (const space of spacesLoadedBy(body)) state.history.set(space, this.nodes.contentsOf(space, state));
    return this.run(body, this.set(parameters, args, state));
  }

  private run(statements: Statements, start: PathState | undefined): PathState | undefined {
    let state = start;
    for (const statement of statements) {
      if (!state) break;
      for (const [space, version] of statement.versions) {
        if (space.bank || state.store.has(space))
          state.history.set(version, this.nodes.contentsOf(space, state));
      }
      state = this.attempt(statement, state);
    }
    return state;
  }

  /** An UNKNOWN without bounds may be passed around, but a path that acts on it is not followed. */
  private refuseUnbounded(statement: Statement, state: PathState): void {
    if (['move', 'loop', 'return'].includes(statement.kind) || onlyLimitsSize(statement)) return;
    for (const { unboundedIf } of this.values(operandsOfStatement(statement), state))
      if (unboundedIf) this.step(state).exitIf(unboundedIf, unboundedUnknown);
  }

  /** What cannot be modelled spoils only the paths that reach it. */
  private attempt(statement: Statement, state: PathState): PathState | undefined {
    try {
      this.refuseUnbounded(statement, state);
      if (!isCompound(statement)) return this.execute(statement, state);
    } catch (thrown) {
      if (!(thrown instanceof Unmodelled)) throw thrown;
      return this.exit(new Exit('bail-out', thrown.message), state);
    }
    return this.executeCompound(statement, state);
  }

  private executeCompound(statement: Compound, state: PathState): PathState | undefined {
    switch (statement.kind) {
      case 'block':
        return this.scopes.inBlock(statement.label, () => this.run(statement.body, state));
      case 'loop':
        return this.loopByCases(statement, state);
      case 'call':
        return this.callSubroutine(statement, state);
      case 'if': {
        const condition = bitsOf(this.nodes.of(statement.condition, state), 1);
        if (condition.isConstant)
          return this.run(condition.value ? statement.whenTrue : statement.whenFalse, state);
        const whenTrue = this.scopes.inArm(condition, () => this.run(statement.whenTrue, copyOf(state)));
        const whenFalse = this.scopes.inArm(not(condition), () => this.run(statement.whenFalse, state));
        return merged(condition, whenTrue, whenFalse);
      }
    }
  }

  private execute(statement: Statement, state: PathState): PathState | undefined {
    const { world, nodes } = this;
    const bits = (term: Term, width: number) => bitsOf(nodes.of(term, state), width);
    switch (statement.kind) {
      case 'exit':
        return this.exit(statement.exit, state);
      case 'break':
        return void this.scopes.breakOut(statement.label, state);
      case 'move':
        return this.move(statement.moves, state);
      case 'store':
        nodes.store(statement.space, statement.address, bits(statement.value, 8 * statement.length), state);
        return state;
      case 'read': {
        const value = world.read(
          this.step(state),
          statement.memory,
          bits(statement.address, 64),
          statement.length,
        );
        return this.set([statement.result], [unsignedInteger(value)], state);
      }
      case 'write': {
        const value = bits(statement.value, 8 * statement.length);
        world.write(this.step(state), statement.memory, bits(statement.address, 64), value);
        return state;
      }
      case 'runtimeCall': {
        const results = world.runtimeCall(this.step(state), statement, this.values(statement.args, state));
        return this.set(statement.results, results, state);
      }
      case 'unknown': {
        const { result } = statement;
        const unbounded = { ...constantInteger(world.pool, 0n), unboundedIf: world.pool.yes };
        state.variables.set(
          result,
          result.range ? unsignedInteger(world.unknown(Math.max(result.size, 1))) : unbounded,
        );
        return state;
      }
      case 'mark':
        this.events.push({ condition: this.scopes.condition, branch: statement.branch, arm: statement.arm });
        return state;
      case 'return':
        this.returned = this.values(statement.values, state);
        return state;
      case 'spend':
        return state;
      default:
        throw new TypeError(`a ${statement.kind} is not translated`);
    }
  }

  private loopByCases(loop: StatementOf<'loop'>, start: PathState): PathState | undefined {
    const cases = casesOf(loop, (node) => this.nodes.of(node, start));
    if (cases.length === 0) return this.loop(loop, start);
    return cases.reduce((others: PathState | undefined, { condition, constants }) => {
      const end = this.scopes.inArm(condition, () =>
        this.nodes.given(constants, () => this.loop(loop, copyOf(start))),
      );
      return merged(condition, end, others);
    }, undefined);
  }

  private loop({ label, initial, body }: StatementOf<'loop'>, start: PathState): PathState | undefined {
    const forget = this.nodes.forgetterFor(label);
    const end = this.scopes.inBlock(label, () => {
      let state = this.move(initial, start);
      const writesMemory = allStatements(body).some(({ kind }) => kind === 'write');
      const maxUncertain = writesMemory ? maxUncertainStores : maxUncertainIterations;
      let uncertain = 0;
      for (let count = 0; state; count++) {
        if (count === maxIterations || uncertain === maxUncertain) return this.exit(endless, state);
        const before = this.scopes.condition;
        forget();
        state = this.run(body, state);
        if (this.scopes.condition !== before) uncertain++;
      }
      return undefined;
    });
    forget();
    return end;
  }

  private callSubroutine(statement: StatementOf<'call'>, state: PathState): PathState | undefined {
    const args = this.values(statement.args, state);
    const results = this.world.call(this.step(state), statement, args);
    if (results) return this.set(statement.results, results, state);
    const callee = new Translator(this.world, this.scopes, this.events);
    const end = callee.call(statement.callee, args, new Map(state.store));
    return end && this.set(statement.results, callee.returned, { ...state, store: end.store });
  }

  private exit(exit: Exit, state: PathState): undefined {
    if (exit.completes)
      this.scopes.breakOut(wholeProcedure, { ...state, variables: new Map(), history: new Map() });
    else this.events.push({ condition: this.scopes.condition, exit });
  }

  private step({ store }: PathState): Step {
    const exitIf = (test: Formula, exit: Exit) =>
      this.scopes.inArm(test, () => void this.events.push({ condition: this.scopes.condition, exit }));
    return { store, exitIf };
  }

  private values(terms: readonly Term[], state: PathState): Integer[] {
    return terms.map((term) => this.nodes.of(term, state));
  }

  private move(moves: readonly Move[], state: PathState): PathState | undefined {
    const values = moves.map(({ value }) => this.nodes.of(value, state));
    const variables = moves.map(({ variable }) => variable);
    return this.set(variables, values, state);
  }

  /** A variable has its type on every path that can be taken. So a counter that passes its bound ends its loop. */
  private set(
    variables: readonly Node[],
    values: readonly Integer[],
    state: PathState,
  ): PathState | undefined {
    for (const [at, variable] of variables.entries()) {
      const value = values[at];
      const { range } = variable;
      if (!value) throw new TypeError(`variable ${variable.id} is given no value`);
      if (range && (value.min > range.max || value.max < range.min)) return this.exit(impossible, state);
      state.variables.set(variable, narrowed(value, range));
    }
    return state;
  }
}

/** It is an exit all the same, so that a solver confirms that no state gets there. */
const impossible = new Exit('bail-out', 'a value lies outside the range that was inferred for it');

/** Compiled code tests the size of each integer that a loop carries, used or not. The pseudocode does not. */
function onlyLimitsSize(statement: Statement): boolean {
  const [first] = statement.kind === 'if' && statement.whenFalse.length === 0 ? statement.whenTrue : [];
  return (
    first?.kind === 'exit' && first.exit.reason === 'bail-out' && first.exit.detail === tooLargeExit.detail
  );
}

type Compound = StatementOf<'if' | 'block' | 'loop' | 'call'>;

function isCompound(statement: Statement): statement is Compound {
  return ['if', 'block', 'loop', 'call'].includes(statement.kind);
}

const loadedSpaces = new WeakMap<Statements, ReturnType<typeof findLoadedSpaces>>();

function findLoadedSpaces(body: Statements) {
  return new Set(allNodes(body).flatMap(({ form }) => (form.kind === 'load' ? form.space : [])));
}

function spacesLoadedBy(body: Statements) {
  const spaces = loadedSpaces.get(body) ?? findLoadedSpaces(body);
  loadedSpaces.set(body, spaces);
  return spaces;
}
