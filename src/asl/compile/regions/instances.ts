// One instruction at one address: the IR of its shape, with the word and the address as constants, and ending in a
// jump if it can branch.
import type { Bank } from '../../host.ts';
import { Builder } from '../ir/builder.ts';
import type { Node, Term } from '../ir/node.ts';
import { Copier } from '../ir/passes/copy.ts';
import { prune } from '../ir/passes/prune.ts';
import { operandsOf } from '../ir/simplify/apply.ts';
import { and, equal, or } from '../ir/simplify/logic.ts';
import { field, masked } from '../ir/simplify/pieces.ts';
import { bitOf } from '../ir/simplify/search.ts';
import { allNodes, allStatements, type Procedure, type Statements, spacesWritten } from '../ir/statements.ts';
import { reasonToDecline } from '../specialise/specialise.ts';
import { mustBeInlined } from '../wasm/subroutines.ts';
import { withCountedLanes } from './counted-lanes.ts';

/** The banks through which instructions steer a program. */
export interface ControlBanks {
  readonly pc: Bank;
  /** An instruction branches by setting this to 1, with the address in `branchTarget`. */
  readonly branchTaken: Bank;
  readonly branchTarget: Bank;
  /** Most writes of these are never read, so a region puts off working them out. */
  readonly flags: Bank;
  readonly flagCount: number;
}

export interface Instance {
  readonly address: bigint;
  /** All that it does but branch. It has no parameters. */
  readonly effects: Procedure;
  /** What follows, in the same graph: a jump, a test and a jump, or nothing. */
  readonly branching: Statements;
  /** Where it may branch: an address, or `computed` if that depends on the state. */
  readonly target: bigint | 'computed' | undefined;
  /** Whether it can go on to the next instruction. */
  readonly fallsThrough: boolean;
  /** Whether it is a call: it always branches, and leaves the address of the next instruction in a register. */
  readonly links: boolean;
  readonly readsFlags: boolean;
  readonly writesFlags: boolean;
}

export const instructionBytes = 4n;
/** What tests at least this many bits of one register, one by one, is taken to be governed by a predicate. */
const minLanes = 2;
const minPredicateCost = 12;

export function loadFlags(builder: Builder, { flags, flagCount }: ControlBanks): Term {
  return field(builder.load(builder.spaceOf(flags), 0n, flags.bytes.length), 0, flagCount);
}

export function storeFlags(builder: Builder, { flags }: ControlBanks, value: Term): void {
  builder.push({
    kind: 'store',
    space: builder.spaceOf(flags),
    address: 0n,
    length: flags.bytes.length,
    value,
  });
}

function procedureOf(builder: Builder): Procedure {
  return { graph: builder.graph, parameters: [], body: prune(builder.statements) };
}

/** Gives nothing if the instruction never completes in a region, or changes the configuration. */
export function instantiate(
  shape: Procedure,
  word: number,
  address: bigint,
  banks: ControlBanks,
): Instance | undefined {
  try {
    return instanceOf(shape, word, address, banks);
  } catch (thrown) {
    reasonToDecline(thrown);
    return undefined;
  }
}

function instanceOf(
  shape: Procedure,
  word: number,
  address: bigint,
  banks: ControlBanks,
): Instance | undefined {
  const builder = new Builder(shape.graph.maxRangeBits);
  const flags = loadFlags(builder, banks);
  const cells = new Map([
    [banks.pc, address],
    [banks.branchTaken, 0n],
    [banks.branchTarget, undefined],
    [banks.flags, flags],
  ]);
  const copier = new Copier(builder, cells, { inlines: mustBeInlined });
  if (!builder.survives(() => copier.procedure(shape, [BigInt(word >>> 0)]))) return undefined;
  const cell = (bank: Bank) => copier.cells.get(bank) ?? 0n;
  const writesFlags = cell(banks.flags) !== flags;
  if (writesFlags) storeFlags(builder, banks, cell(banks.flags));
  const isTaken = equal(cell(banks.branchTaken), 1n);
  const target = cell(banks.branchTarget);
  const jump = { kind: 'jump', target, versions: builder.versions } as const;
  if (isTaken === 1n) builder.push(jump);
  else if (isTaken !== 0n) builder.push({ kind: 'if', condition: isTaken, whenTrue: [jump], whenFalse: [] });

  const procedure = procedureOf(builder);
  const effectCount = procedure.body.length - (isTaken === 0n ? 0 : 1);
  const effects = { ...procedure, body: procedure.body.slice(0, effectCount) };
  const statements = allStatements(procedure.body);
  if (cell(banks.pc) !== address || statements.flatMap(spacesWritten).some(({ bank }) => bank?.configures))
    return undefined;
  if (procedure.body.some(({ kind }) => kind === 'runtimeCall')) return undefined;
  const savesNext = statements.some(
    (statement) => statement.kind === 'store' && statement.value === address + instructionBytes,
  );
  return {
    address,
    effects: isTaken === 0n ? withQuickerLanes(effects) : effects,
    branching: procedure.body.slice(effectCount),
    target: isTaken === 0n ? undefined : typeof target === 'bigint' ? target : 'computed',
    fallsThrough: isTaken !== 1n,
    links: isTaken === 1n && savesNext,
    readsFlags: allNodes(procedure.body).some(
      ({ form }) => form.kind === 'load' && form.space.bank === banks.flags,
    ),
    writesFlags,
  };
}

function withQuickerLanes(procedure: Procedure): Procedure {
  if (procedure.graph.cost < minPredicateCost) return procedure;
  return withAllLanesActive(procedure) ?? withCountedLanes(procedure);
}

/** The registers whose bits the procedure tests lane by lane, each with those bits. */
function predicatesOf({ body }: Procedure): Map<Node, bigint> {
  const tests = [
    ...allStatements(body).flatMap((statement) => (statement.kind === 'if' ? [statement.condition] : [])),
    ...allNodes(body).flatMap((node) => operandsOf(node, 'select')[0] ?? []),
  ];
  const lanes = new Map<Node, Set<number>>();
  for (const test of tests) {
    const parts = operandsOf(test, 'and').length > 0 ? operandsOf(test, 'and') : [test];
    for (const { source, position } of parts.flatMap((part) => bitOf(part) ?? [])) {
      const isRegister =
        source.form.kind === 'load' && source.form.version === 0 && typeof source.operands[0] === 'bigint';
      if (isRegister && source.form.space.bank?.count !== 1)
        lanes.set(source, (lanes.get(source) ?? new Set()).add(position));
    }
  }
  const maskOf = (positions: Set<number>) =>
    [...positions].reduce((mask, position) => mask | (1n << BigInt(position)), 0n);
  return new Map(
    [...lanes]
      .filter(([, positions]) => positions.size >= minLanes)
      .map(([load, positions]) => [load, maskOf(positions)]),
  );
}

/**
 * Adds a copy of the procedure for when all its lanes are active, as they mostly are. That copy has no tests between
 * the lanes, so its accesses of memory can be merged.
 */
function withAllLanesActive(procedure: Procedure): Procedure | undefined {
  const predicates = predicatesOf(procedure);
  if (predicates.size === 0) return undefined;
  const builder = new Builder(procedure.graph.maxRangeBits);
  const general = new Copier(builder);
  const allActive = new Copier(builder);
  let test: Term = 1n;
  for (const [load, mask] of predicates) {
    const predicate = general.terms.term(load);
    allActive.terms.bind(load, or(predicate, mask));
    test = and(test, equal(masked(predicate, mask), mask));
  }
  builder.survives(() =>
    new Copier(builder).branch(
      test,
      () => allActive.procedure(procedure, []),
      () => general.procedure(procedure, []),
    ),
  );
  return procedureOf(builder);
}
