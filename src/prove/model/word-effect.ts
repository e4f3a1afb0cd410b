// The effect of a set of words that all decode alike, as `Spec.claims` and `SEE` decide it.
import { Exit } from '../../asl/compile/ir/statements.ts';
import { and, not, select } from '../../asl/compile/smt/simplify/logic.ts';
import { mergedStores, type Store } from '../../asl/compile/smt/translate/paths.ts';
import type { Event, Translation } from '../../asl/compile/smt/translate/world.ts';
import { Stop } from '../../asl/host.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { BitPattern } from '../../pages/page.ts';
import { branchIn, departureTo, departureWidth, type Effect, under, withFullConditions } from './effect.ts';
import { type Side, stopExit } from './side.ts';

const unallocated = stopExit(new Stop('undefined', 'no page covers the word'));

/** `example` is one of the words. */
export function executeWords(side: Side, words: BitPattern, example: number, store: Store): Translation {
  const { spec } = side;
  // For one word, the decode blocks can be run to settle which page has it.
  const [instruction, rival] = words.mask === 0xffffffff ? spec.claims(example) : spec.contenders(example);
  if (!instruction) return side.ending(unallocated);
  if (!rival) return followingSee(side, instruction, words, store, []);
  return side.ending(
    new Exit('bail-out', `the diagrams of ${instruction.page.id} and ${rival.page.id} share words`),
  );
}

function followingSee(
  side: Side,
  instruction: Instruction,
  words: BitPattern,
  store: Store,
  earlier: readonly Instruction[],
): Translation {
  const { pool, spec } = side;
  const own = side.execute(instruction, words, store);
  const tried = [...earlier, instruction];
  const full = withFullConditions(pool, own.events);
  const events: Event[] = [];
  let end = own.store;
  let staysHere = pool.yes;
  for (const [at, event] of own.events.entries()) {
    const stop = 'exit' in event ? event.exit.stop : undefined;
    if (stop?.reason !== 'see') {
      events.push({ ...event, condition: and(staysHere, event.condition) });
      continue;
    }
    const isPassedOn = full[at]?.condition ?? pool.no;
    if (isPassedOn === pool.no) continue;
    const next = spec.redirect(instruction.word ?? 0, stop.detail ?? '', tried);
    const other = next ? followingSee(side, next, words, store, tried) : side.ending(unallocated);
    events.push(...under(isPassedOn, other.events));
    if (other.store) end = end ? mergedStores(isPassedOn, other.store, end) : other.store;
    staysHere = and(staysHere, not(event.condition));
  }
  return { store: end, events, results: [] };
}

export function effectOf(side: Side, { store: end, events }: Translation, start: Store): Effect {
  const store = end ?? start;
  const { isTaken, target } = branchIn(side, store);
  return {
    side,
    store,
    events,
    departure: select(isTaken, departureTo(target), side.pool.constant(0n, departureWidth)),
  };
}
