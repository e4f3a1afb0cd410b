// Floating-point routines stay uninterpreted: a call is a function of its arguments about which nothing else is
// assumed. Two calls share that function only if their routines have the same text.
import { Node } from '../../asl/compile/ir/node.ts';
import { ones } from '../../asl/compile/ir/numbers.ts';
import {
  allNodes,
  allStatements,
  operandsOfStatement,
  type Statement,
  type Subroutine,
} from '../../asl/compile/ir/statements.ts';
import { type Formula, type FreeSymbol, Pool, Unmodelled } from '../../asl/compile/smt/formula.ts';
import { concat, extract } from '../../asl/compile/smt/simplify/bits.ts';
import { or } from '../../asl/compile/smt/simplify/logic.ts';
import { Contents } from '../../asl/compile/smt/translate/contents.ts';
import {
  bitsOf,
  type Integer,
  narrowed,
  signedInteger,
  unsignedInteger,
} from '../../asl/compile/smt/translate/integers.ts';
import { indexWidth } from '../../asl/compile/smt/translate/nodes.ts';
import type { Store } from '../../asl/compile/smt/translate/paths.ts';
import { translate } from '../../asl/compile/smt/translate/translate.ts';
import type { World } from '../../asl/compile/smt/translate/world.ts';
import type { Context } from '../../asl/compile/specialise/context.ts';
import type { Bank } from '../../asl/host.ts';
import type { Routine } from '../../asl/resolve/tree.ts';
import { sourceDigest } from './source-digest.ts';

const realUsers = new WeakMap<Routine, boolean>();

function mentionsReal(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  if ('type' in node && (node.type as { kind?: string } | undefined)?.kind === 'real') return true;
  return Object.entries(node).some(
    ([key, child]) => !/^(?:type|place|routine|global)$/.test(key) && mentionsReal(child),
  );
}

/** Whether its own body works with reals. */
export function usesReals(routine: Routine): boolean {
  const uses = realUsers.get(routine) ?? (!routine.native && mentionsReal(routine.body().statements));
  realUsers.set(routine, uses);
  return uses;
}

/** The function takes the arguments and then the `inputs`. It gives the results and then the `outputs`. */
interface Uninterpreted {
  readonly symbol: FreeSymbol;
  readonly inputs: readonly Bank[];
  /** For a register that is no input, the function gives the bits to set in it. */
  readonly outputs: readonly Bank[];
}

const widthOf = ({ range, size }: Node) => Math.max(size + (range && range.min < 0n ? 1 : 0), 1);
const integerLike = ({ range }: Node, bits: Formula) =>
  narrowed(range && range.min < 0n ? signedInteger(bits) : unsignedInteger(bits), range);
const resultsOf = (callee: Subroutine) => callee.results.filter((result) => result instanceof Node);

function withCallees(callee: Subroutine): Subroutine[] {
  const inner = allStatements(callee.body).flatMap((statement) =>
    statement.kind === 'call' ? statement.callee : [],
  );
  return [...new Set([callee, ...inner.flatMap(withCallees)])];
}

function isFunctional(statement: Statement): boolean {
  if (statement.kind === 'exit') return statement.exit.reason !== 'stop';
  if (statement.kind === 'unknown') return statement.origin.why !== 'unknown';
  return !['read', 'write', 'runtimeCall'].includes(statement.kind);
}

/** Whether it reads the register only to set more bits in it, as with the cumulative flags. */
function onlySetsBits({ body }: Subroutine, bank: Bank): boolean {
  const isLoad = (term: unknown) =>
    term instanceof Node && term.form.kind === 'load' && term.form.space.bank === bank;
  const settings = new Set<unknown>();
  for (const statement of allStatements(body)) {
    if (statement.kind !== 'store' || statement.space.bank !== bank) continue;
    const { value, space, length } = statement;
    if (!(value instanceof Node) || value.form.kind !== 'pieces' || length !== bank.stride) return false;
    const kept = value.form.pieces.filter(
      ({ source: { form }, from, to }) => from === to && form.kind === 'load' && form.space === space,
    );
    const covered = kept.reduce((bits, { mask, to }) => bits | (mask << BigInt(to)), value.form.constant);
    if (covered !== ones(8 * length)) return false;
    settings.add(value);
  }
  const otherUses = [
    ...allNodes(body).flatMap((node) => (settings.has(node) ? [] : node.operands)),
    ...allStatements(body).flatMap((statement) =>
      statement.kind === 'store' && statement.space.bank === bank ? [] : operandsOfStatement(statement),
    ),
  ];
  return !otherUses.some((term) => isLoad(term) || settings.has(term));
}

/** A world in which every value is a constant, so that translating a routine runs it. */
function closedWorld(pool: Pool): World {
  const refuse = () => {
    throw new Unmodelled('a routine reaches outside');
  };
  const unknown = (width: number) => pool.constant(0n, width);
  return { pool, read: refuse, write: refuse, runtimeCall: refuse, call: () => undefined, unknown };
}

function run(
  callee: Subroutine,
  inputs: readonly Bank[],
  outputs: readonly Bank[],
  args: readonly bigint[],
): bigint | undefined {
  const pool = new Pool();
  const { parameters } = callee;
  const store: Store = new Map();
  for (const bank of callee.uses) {
    const given = inputs.includes(bank) ? args[parameters.length + inputs.indexOf(bank)] : 0n;
    store.set(
      bank,
      Contents.initial(8 * bank.stride, () => pool.constant(given ?? 0n, 8 * bank.stride)),
    );
  }
  const values = parameters.map((node, at) =>
    integerLike(node, pool.constant(args[at] ?? 0n, widthOf(node))),
  );
  const end = translate(closedWorld(pool), callee, values, store);
  // Pseudocode takes infinity as a huge real, and the IR leaves its conversion to the interpreter.
  if (!end.store) return undefined;
  const results = resultsOf(callee).flatMap((node, at) =>
    end.results[at] ? bitsOf(end.results[at], widthOf(node)) : [],
  );
  const registers = outputs.flatMap(
    (bank) => end.store?.get(bank)?.read(pool.constant(0n, indexWidth)) ?? [],
  );
  return concat([...results, ...registers]).value;
}

const maxRemembered = 4096;

/** While a state is shrunk, most lanes keep their operands. */
function remembering(compute: (args: readonly bigint[]) => bigint | undefined): typeof compute {
  const results = new Map<string, bigint | undefined>();
  return (args) => {
    if (results.size === maxRemembered) results.clear();
    const result = results.get(`${args}`) ?? compute(args);
    results.set(`${args}`, result);
    return result;
  };
}

export class Routines {
  private readonly known = new WeakMap<Subroutine, Uninterpreted | undefined>();
  private readonly names = new Map<string, string>();
  private readonly identities = new Map<Routine, string>();

  constructor(
    private readonly context: Context,
    /** Within one set of definitions a routine is the same only as itself, which is quicker to see. */
    private readonly comparesText: boolean,
  ) {}

  /** The results, after changing the registers in `store`. Nothing, if the call has to be followed. */
  apply(pool: Pool, store: Store, callee: Subroutine, args: readonly Integer[]): Integer[] | undefined {
    if (!this.known.has(callee)) this.known.set(callee, this.describe(callee));
    const described = this.known.get(callee);
    if (!described) return undefined;
    const { symbol, inputs, outputs } = described;
    const first = pool.constant(0n, indexWidth);
    const all = pool.apply(symbol, [
      ...callee.parameters.flatMap((node, at) => (args[at] ? bitsOf(args[at], widthOf(node)) : [])),
      ...inputs.flatMap((bank) => store.get(bank)?.read(first) ?? []),
    ]);
    let end = 0;
    const next = (width: number) => {
      end += width;
      return extract(all, end - width, width);
    };
    const results = resultsOf(callee).map((node) => integerLike(node, next(widthOf(node))));
    for (const bank of outputs) {
      const contents = store.get(bank);
      const value = next(8 * bank.stride);
      if (contents)
        store.set(
          bank,
          contents.with(first, inputs.includes(bank) ? value : or(contents.read(first), value)),
        );
    }
    return results;
  }

  private describe(callee: Subroutine): Uninterpreted | undefined {
    const { routine, parameters, uses, writes: outputs } = callee;
    const family = withCallees(callee);
    const results = resultsOf(callee);
    const isBounded = [...parameters, ...results].every(({ range }) => range);
    const isPlain =
      uses.every(({ count }) => count === 1) &&
      family.every(({ body }) => allStatements(body).every(isFunctional));
    const variant =
      routine && [...this.context.variantsOf(routine)].find(([, made]) => made?.callee === callee);
    // With nothing but integers of a known size, it is no harder than any other helper.
    const isHard = family.some(({ body }) => allNodes(body).some(({ range }) => !range));
    if (!routine || !variant || !isBounded || !isPlain || !isHard) return undefined;
    const inputs = uses.filter((bank) => !family.every((member) => onlySetsBits(member, bank)));
    const widths = [...results.map(widthOf), ...outputs.map(({ stride }) => 8 * stride)];
    if (widths.length === 0) return undefined;
    const registers = [inputs, outputs].map((banks) => banks.map(({ name }) => name));
    const key = JSON.stringify([this.identityOf(routine), variant[0], widths, registers]);
    const name = this.names.get(key) ?? `${routine.name.replace(/\W/g, '_')}.${this.names.size + 1}`;
    this.names.set(key, name);
    const width = widths.reduce((sum, each) => sum + each);
    const compute = remembering((args) => run(callee, inputs, outputs, args));
    return { symbol: { name, width, role: 'routine', compute }, inputs, outputs };
  }

  private identityOf(routine: Routine): string {
    const identity =
      this.identities.get(routine) ?? (this.comparesText ? sourceDigest(routine) : `${this.identities.size}`);
    this.identities.set(routine, identity);
    return identity;
  }
}

/** The name that the pseudocode has for an uninterpreted function. */
export function routineNameOf({ name }: FreeSymbol): string {
  return name.replace(/\.\d+$/, '');
}
