// The effect of a snippet. Its instructions are translated one after another, and paths that meet become one.

import { readBytes } from '../../asl/bytes.ts';
import { Exit } from '../../asl/compile/ir/statements.ts';
import { evaluate } from '../../asl/compile/smt/evaluate.ts';
import { applicationsIn, type Formula, Unmodelled } from '../../asl/compile/smt/formula.ts';
import { offsetBy } from '../../asl/compile/smt/simplify/arithmetic.ts';
import { and, equal, not, or, select } from '../../asl/compile/smt/simplify/logic.ts';
import { mergedStores, type Store } from '../../asl/compile/smt/translate/paths.ts';
import type { Event, Translation } from '../../asl/compile/smt/translate/translate.ts';
import { Stop } from '../../asl/host.ts';
import { Branches } from '../../exec/branches.ts';
import type { PlacedInstruction, Snippet } from '../../exec/snippet.ts';
import { brokenPrefixRule, isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { operandOf } from '../../instructions/jit/code-cache.ts';
import { formatWord } from '../../pages/words.ts';
import { registerFiles } from '../../runtime/registers.ts';
import { branchIn, departureTo, departureWidth, type Effect, under } from './effect.ts';
import { endOf } from './placement.ts';
import { type OwnData, type Side, stopExit } from './side.ts';
import { pcSymbol, readRegister, withRegister } from './state.ts';
import { executeWords } from './word-effect.ts';

interface Path {
  readonly condition: Formula;
  readonly store: Store;
  /** The instructions that may have run on it. */
  readonly visited: ReadonlySet<number>;
}

/** Counts each time that an instruction is translated. */
export const maxInstructions = 2000;

const linkRegister = registerFiles.x.aliases?.lr;
const allBits = 0xffffffff;
const movesOtherwise = new Exit('bail-out', 'an address does not move with the snippet');

function mergedPaths(a: Path, b: Path): Path {
  const visited = new Set([...a.visited, ...b.visited]);
  return {
    condition: or(a.condition, b.condition),
    store: mergedStores(a.condition, a.store, b.store),
    visited,
  };
}

/** The PC in `store` is how far the snippet lies from the addresses that it was linked for. */
export function effectOfSnippet(side: Side, snippet: Snippet, store: Store): Effect {
  return new SnippetTranslator(side, snippet, store).translate();
}

class SnippetTranslator {
  private readonly events: Event[] = [];
  private readonly waiting = new Map<number, Path>();
  private readonly branches: Branches;
  private readonly displacement: Formula;
  private finished: Path | undefined;
  private departure: Formula;

  constructor(
    private readonly side: Side,
    private readonly snippet: Snippet,
    private readonly start: Store,
  ) {
    this.branches = new Branches(snippet);
    this.displacement = readRegister(side.pool, start, this.banks.pc);
    this.departure = side.pool.constant(0n, departureWidth);
    if (snippet.memory.length > 0) side.ownData = this.ownData;
  }

  private get banks() {
    return this.side.model.compiler.machine.banks;
  }

  translate(): Effect {
    const { side, snippet, waiting } = this;
    this.goTo(snippet.entry, { condition: side.pool.yes, store: this.start, visited: new Set() });
    for (let count = 0; waiting.size > 0; count++) {
      if (count === maxInstructions)
        throw new Unmodelled(`the snippet has more than ${maxInstructions} instructions`);
      const index = Math.min(...waiting.keys());
      const path = waiting.get(index);
      const placed = snippet.instructions[index];
      waiting.delete(index);
      if (path && placed) this.step(index, placed, path);
    }
    return {
      side,
      store: this.finished?.store ?? this.start,
      events: this.events,
      departure: this.departure,
    };
  }

  private step(index: number, placed: PlacedInstruction, path: Path): void {
    const { side, banks } = this;
    const { pool } = side;
    const atStart = withRegister(path.store, banks.pc, offsetBy(this.displacement, placed.address));
    const { store, events } = this.execute(placed, atStart);
    this.events.push(...under(path.condition, events));
    if (!store) return;
    const mode = (state: Store) => and(readRegister(pool, state, banks.svcr), pool.constant(1n, 8));
    const switches = not(equal(mode(store), mode(this.start)));
    if (placed.next !== undefined)
      this.exitIf(and(path.condition, switches), new Exit('bail-out', 'it enters or leaves streaming mode'));
    const { isTaken, target } = branchIn(side, store);
    const after = {
      store: withRegister(withRegister(store, banks.branchTaken, pool.no), banks.branchTarget, pool.no),
      visited: new Set(path.visited).add(index),
    };
    this.fallThrough(placed, { ...after, condition: and(path.condition, not(isTaken)) });
    const link = (state: Store) => readRegister(pool, state, banks.x, linkRegister);
    const isCall = placed.next !== undefined && link(store) !== link(atStart);
    this.branch(index, target, isCall, { ...after, condition: and(path.condition, isTaken) });
  }

  private execute({ code, obstacle }: PlacedInstruction, store: Store): Translation {
    const { side } = this;
    if (obstacle) return side.ending(new Exit('bail-out', obstacle));
    const word = typeof code === 'number' ? code : code.word;
    if (typeof code !== 'number' && (word === undefined || side.spec.decode(word)?.page !== code.page))
      return this.executeByFields(code, store);
    const value = (word ?? 0) >>> 0;
    if (side.spec.claims(value).length === 0)
      return side.ending(new Exit('bail-out', `no loaded page covers ${formatWord(value)}`));
    return executeWords(side, { mask: allBits, value }, value, store);
  }

  private executeByFields(instruction: Instruction, store: Store): Translation {
    const operand = operandOf(instruction);
    if (operand === undefined) throw new Unmodelled('the fields of an instruction do not fit in one word');
    return this.side.execute(instruction, { mask: allBits, value: operand >>> 0 }, store);
  }

  private fallThrough({ decoded, next }: PlacedInstruction, path: Path): void {
    const successor = next === undefined ? undefined : this.snippet.instructions[next]?.decoded;
    const rule =
      decoded && successor && isPrefix(decoded.page) ? brokenPrefixRule(decoded, successor) : undefined;
    if (rule) this.exitIf(path.condition, stopExit(new Stop('unpredictable', rule)));
    else this.goTo(next, path);
  }

  private branch(from: number, target: Formula, returnsHere: boolean, path: Path): void {
    const { pool } = this.side;
    if (path.condition === pool.no) return;
    const exitIf = (condition: Formula, exit: Exit) => this.exitIf(and(path.condition, condition), exit);
    const address = this.linkedAddress(target, exitIf);
    const index = address === undefined ? undefined : this.branches.follow(from, address);
    const hasLeft = index === undefined && address !== endOf(this.snippet);
    if (hasLeft && returnsHere)
      exitIf(pool.yes, new Exit('bail-out', 'it calls code that is not in the snippet'));
    if (hasLeft) this.departure = select(path.condition, departureTo(target), this.departure);
    this.goTo(index, path);
  }

  /** The address that `formula` was linked as. Nothing, if it does not come from the snippet's own position. */
  private linkedAddress(
    formula: Formula,
    exitIf: (condition: Formula, exit: Exit) => void,
  ): bigint | undefined {
    const { displacement } = this;
    const symbols = applicationsIn([formula]).map(({ symbol }) => symbol);
    if (displacement.isConstant) return formula.isConstant ? formula.value : undefined;
    if (!symbols.includes(pcSymbol)) return undefined;
    if (symbols.some((symbol) => symbol !== pcSymbol)) {
      exitIf(
        this.side.pool.yes,
        new Exit('bail-out', "an address within the snippet's code or data depends on the state"),
      );
      return undefined;
    }
    const address = evaluate(formula, () => 0n);
    // A target before the start may wrap round, and then leaves the snippet wherever that lies.
    if (address >> 63n === 0n) exitIf(not(equal(formula, offsetBy(displacement, address))), movesOtherwise);
    return address;
  }

  private readonly ownData: OwnData = (step, formula, length, isWrite) => {
    if (this.displacement.isConstant && !formula.isConstant)
      throw new Unmodelled("an access could go to the listing's own data");
    const address = this.linkedAddress(formula, step.exitIf);
    if (address === undefined) return undefined;
    const end = address + BigInt(length);
    const segment = this.snippet.memory.find(
      ({ start, bytes }) => address < start + BigInt(bytes.length) && end > start,
    );
    if (!segment) return undefined;
    const offset = Number(address - segment.start);
    if (isWrite) throw new Unmodelled('the snippet writes to its own data');
    if (offset < 0 || offset + length > segment.bytes.length)
      throw new Unmodelled("a load passes the end of the snippet's data");
    return this.side.pool.constant(readBytes(segment.bytes, offset, length), 8 * length);
  };

  /** Without an index, the path leaves the snippet. */
  private goTo(index: number | undefined, path: Path): void {
    if (path.condition === this.side.pool.no) return;
    const joined = (other: Path | undefined) => (other ? mergedPaths(other, path) : path);
    if (index === undefined) this.finished = joined(this.finished);
    else if (!path.visited.has(index)) this.waiting.set(index, joined(this.waiting.get(index)));
    else {
      const place = this.snippet.instructions[index]?.place ?? 'its instruction';
      this.exitIf(path.condition, new Exit('bail-out', `the snippet has a loop, back to ${place}`));
    }
  }

  private exitIf(condition: Formula, exit: Exit): void {
    if (condition !== this.side.pool.no) this.events.push({ condition, exit });
  }
}
