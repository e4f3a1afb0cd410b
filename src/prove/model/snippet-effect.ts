// The effect of a snippet. Its instructions are translated one after another, and paths that meet become one.

import { Exit } from '../../asl/compile/ir/statements.ts';
import { type Formula, Unmodelled } from '../../asl/compile/smt/formula.ts';
import { offsetBy } from '../../asl/compile/smt/simplify/arithmetic.ts';
import { resize } from '../../asl/compile/smt/simplify/bits.ts';
import { and, not, or, select } from '../../asl/compile/smt/simplify/logic.ts';
import { mergedStores, type Store } from '../../asl/compile/smt/translate/paths.ts';
import type { Event, Translation } from '../../asl/compile/smt/translate/world.ts';
import { Stop } from '../../asl/host.ts';
import { Branches } from '../../exec/branches.ts';
import type { PlacedInstruction, Snippet } from '../../exec/snippet.ts';
import { brokenPrefixRule, isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { operandOf } from '../../instructions/jit/code-cache.ts';
import { formatWord } from '../../pages/words.ts';
import { registerFiles } from '../../runtime/registers.ts';
import { branchIn, departureTo, departureWidth, type Effect, under } from './effect.ts';
import { dependsOnPc, OwnAddresses } from './own-addresses.ts';
import { endOf } from './placement.ts';
import { type Side, stopExit } from './side.ts';
import { readRegister, withRegister } from './state.ts';
import { executeWords } from './word-effect.ts';

interface Path {
  readonly condition: Formula;
  readonly store: Store;
  /** The instructions that may have run on it, by their keys. */
  readonly visited: ReadonlySet<string>;
}

/** Counts each time that an instruction is translated. */
const maxInstructions = 2000;

const linkRegister = registerFiles.x.aliases?.lr;
const allBits = 0xffffffff;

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
  private readonly waiting = new Map<string, { key: string; index: number; path: Path }>();
  private readonly branches: Branches;
  private readonly addresses: OwnAddresses;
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
    this.addresses = new OwnAddresses(snippet, this.displacement);
    side.ownAddresses = this.addresses;
  }

  private get banks() {
    return this.side.model.compiler.machine.banks;
  }

  translate(): Effect {
    const { side, snippet, waiting } = this;
    const { compiler } = side.model;
    const { vl, streaming } = compiler.machine;
    this.goTo(snippet.entry, { condition: side.pool.yes, store: this.start, visited: new Set() });
    for (let count = 0; waiting.size > 0; count++) {
      if (count === maxInstructions)
        throw new Unmodelled(`the snippet has more than ${maxInstructions} instructions`);
      const { key, index, path } = [...waiting.values()].reduce((a, b) => (b.index < a.index ? b : a));
      const placed = snippet.instructions[index];
      waiting.delete(key);
      compiler.configure({ vl, isStreaming: this.modeIn(path.store) === side.pool.yes });
      if (placed) this.step(index, placed, { ...path, visited: new Set(path.visited).add(key) });
    }
    compiler.configure({ vl, isStreaming: streaming });
    return {
      side,
      store: this.finished?.store ?? this.start,
      events: this.events,
      departure: this.departure,
    };
  }

  private step(index: number, placed: PlacedInstruction, { condition, visited, store: before }: Path): void {
    const { side, banks } = this;
    const { pool } = side;
    const { store, events } = this.execute(
      placed,
      withRegister(before, banks.pc, offsetBy(this.displacement, placed.address)),
    );
    this.events.push(...under(condition, events));
    if (!store) return;
    const { isTaken, target } = branchIn(side, store);
    const after = withRegister(withRegister(store, banks.branchTaken, pool.no), banks.branchTarget, pool.no);
    this.fallThrough(placed, { store: after, visited, condition: and(condition, not(isTaken)) });
    const isCall = placed.next !== undefined && this.linkIn(store) !== this.linkIn(before);
    this.branch(index, target, isCall, { store: after, visited, condition: and(condition, isTaken) });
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
    const address = this.addresses.linked(target, exitIf);
    const index = address === undefined ? undefined : this.branches.follow(from, address);
    const hasLeft = index === undefined && address !== endOf(this.snippet);
    if (hasLeft && returnsHere) this.bailOutIf(path.condition, 'it calls code that is not in the snippet');
    if (hasLeft) this.departure = select(path.condition, departureTo(target), this.departure);
    this.goTo(index, path);
  }

  /** Without an index, the path leaves the snippet. Paths meet only if they will return to the same place, in the same mode. */
  private goTo(index: number | undefined, path: Path): void {
    const { pool } = this.side;
    if (path.condition === pool.no) return;
    const joined = (other: Path | undefined) => (other ? mergedPaths(other, path) : path);
    if (index === undefined) {
      this.finished = joined(this.finished);
      return;
    }
    const link = this.linkIn(path.store);
    const mode = this.modeIn(path.store);
    const key = `${index} ${mode.value} ${dependsOnPc([link]) ? link.id : ''}`;
    const place = this.snippet.instructions[index]?.place ?? 'its instruction';
    if (path.visited.has(key)) this.bailOutIf(path.condition, `the snippet has a loop, back to ${place}`);
    else if (!mode.isConstant) this.bailOutIf(path.condition, 'streaming mode depends on the state');
    else this.waiting.set(key, { key, index, path: joined(this.waiting.get(key)?.path) });
  }

  private linkIn(store: Store): Formula {
    return readRegister(this.side.pool, store, this.banks.x, linkRegister);
  }

  private modeIn(store: Store): Formula {
    return resize(readRegister(this.side.pool, store, this.banks.svcr), 1);
  }

  private bailOutIf(condition: Formula, why: string): void {
    this.exitIf(condition, new Exit('bail-out', why));
  }

  private exitIf(condition: Formula, exit: Exit): void {
    if (condition !== this.side.pool.no) this.events.push({ condition, exit });
  }
}
