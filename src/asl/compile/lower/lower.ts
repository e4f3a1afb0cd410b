// Lowering: from the IR's exact integers of any size to the limbs and vectors of one target.
import { Node, type Term } from '../ir/node.ts';
import {
  Exit,
  type Move,
  type Procedure,
  type Statement,
  type StatementOf,
  type Statements,
} from '../ir/statements.ts';
import { sizeOf } from '../ir/types.ts';
import { Limbs } from './limbs.ts';
import { Op, type Value } from './ops.ts';
import { indexOf, unitsOfValue } from './spaces.ts';
import type { LoweredMove, LoweredProcedure, LoweredStatement } from './statements.ts';
import type { Target } from './target.ts';

/** A value of more bytes than this is copied from where it lies, if it can be. */
const maxSpreadBytes = 256;

export function lower({ parameters, body }: Procedure, target: Target): LoweredProcedure {
  const limbs = new Limbs(target);
  const lowered = { parameters: holders(limbs, parameters), body: lowerAll(limbs, body) };
  limbs.variables.finish();
  return lowered;
}

/** `term`, as it is passed in the place of `holder`. */
function passed(limbs: Limbs, holder: Term, term: Term): Value[] {
  const { bigOf } = limbs.target;
  if (bigOf && sizeOf(holder) === Infinity) return [bigOf(limbs, term)];
  return Array.from({ length: limbs.count(holder) }, (_, index) => limbs.limbFor(holder, term, index));
}

/** All the parts of variables that a call sets. */
function holders(limbs: Limbs, variables: readonly Node[]): Op[] {
  return variables
    .flatMap((variable) => passed(limbs, variable, variable))
    .filter((part) => part instanceof Op);
}

function lowerAll(limbs: Limbs, statements: Statements): LoweredStatement[] {
  return statements.flatMap((statement) => lowerStatement(limbs, statement));
}

function lowerMoves(limbs: Limbs, given: readonly Move[], { versions }: Statement): LoweredStatement {
  const moves: LoweredMove[] = [];
  for (const { variable, value } of given) limbs.variables.noteMove(variable, value, moves);
  return { kind: 'move', moves, versions };
}

function lowerStatement(limbs: Limbs, statement: Statement): LoweredStatement | LoweredStatement[] {
  const { versions } = statement;
  const addressLimbs = 64 / limbs.bits;
  switch (statement.kind) {
    case 'exit':
    case 'break':
    case 'spend':
    case 'commit':
      return statement;
    case 'jump':
      return { kind: 'jump', target: limbs.limb(statement.target, 0), versions };
    case 'if': {
      const condition = limbs.limb(statement.condition, 0);
      return {
        kind: 'if',
        condition,
        whenTrue: lowerAll(limbs, statement.whenTrue),
        whenFalse: lowerAll(limbs, statement.whenFalse),
        versions,
      };
    }
    case 'block':
      return { ...statement, body: lowerAll(limbs, statement.body) };
    case 'loop':
      return [
        lowerMoves(limbs, statement.initial, statement),
        { kind: 'loop', label: statement.label, body: lowerAll(limbs, statement.body), versions },
      ];
    case 'move':
      return lowerMoves(limbs, statement.moves, statement);
    case 'unknown':
      return lowerMoves(limbs, [{ variable: statement.result, value: 0n }], statement);
    case 'mark':
      return [];
    case 'store':
      return lowerStore(limbs, statement);
    case 'read': {
      const { memory, length, result } = statement;
      const address = limbs.all(statement.address, addressLimbs);
      return {
        kind: 'read',
        memory,
        address,
        length,
        units: limbs.variables.noteRead(result, length),
        versions,
      };
    }
    case 'write': {
      const { memory, length, value } = statement;
      const address = limbs.all(statement.address, addressLimbs);
      return { kind: 'write', memory, address, length, units: unitsOfValue(limbs, value, length), versions };
    }
    case 'call': {
      const { callee } = statement;
      const args = callee.parameters.flatMap((parameter, at) =>
        passed(limbs, parameter, statement.args[at] ?? 0n),
      );
      return {
        kind: 'call',
        callee,
        terms: statement.args,
        args,
        results: holders(limbs, statement.results),
        versions,
      };
    }
    case 'runtimeCall':
      return lowerRuntimeCall(limbs, statement);
    case 'return':
      return {
        kind: 'return',
        values: statement.types.flatMap((type, at) => passed(limbs, type, statement.values[at] ?? 0n)),
        versions,
      };
  }
}

function lowerStore(
  limbs: Limbs,
  { space, address, length, value, versions }: StatementOf<'store'>,
): LoweredStatement {
  const source = value instanceof Node && value.form.kind === 'load' ? value.form : undefined;
  const isCurrent = source?.version === (source && (versions.get(source.space) ?? 0));
  if (value instanceof Node && source?.length === length && isCurrent && length > maxSpreadBytes) {
    const from = { space: source.space, ...indexOf(limbs, value.operands[0] ?? 0n, 1) };
    return { kind: 'copy', to: { space, ...indexOf(limbs, address, 1) }, from, length, versions };
  }
  const units = unitsOfValue(limbs, value, length, address);
  return {
    kind: 'store',
    to: { space, ...indexOf(limbs, address, units[0]?.size ?? 1) },
    length,
    units,
    versions,
  };
}

/** Everything crosses as a `big`. A target that has none leaves the instruction to one that has. */
function lowerRuntimeCall(limbs: Limbs, statement: StatementOf<'runtimeCall'>): LoweredStatement[] {
  const { name, run, versions } = statement;
  const { bigOf } = limbs.target;
  if (!bigOf) return [{ kind: 'exit', exit: new Exit('bail-out', `it calls ${name}`), versions }];
  const args = statement.args.map((argument) => bigOf(limbs, argument));
  const wholes = statement.results.map(({ graph }) => graph.variable({ range: undefined }));
  const moves = statement.results.map((variable, at) => ({ variable, value: wholes[at] ?? 0n }));
  return [
    { kind: 'runtimeCall', run, args, results: holders(limbs, wholes), versions },
    lowerMoves(limbs, moves, statement),
  ];
}
