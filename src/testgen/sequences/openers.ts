// Pairs in which the first instruction opens a path in the second that no state can open: a load-exclusive lets a
// store-exclusive succeed, and signing a pointer lets its authentication pass.
import type { Branching, Observer } from '../../asl/interpret/observer.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { Page } from '../../pages/page.ts';
import { registers } from '../../runtime/registers.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import { withRegisters } from '../fields.ts';
import { type Probe, registersAccessed } from '../probe.ts';
import type { Random } from '../random.ts';
import { activeState } from '../usage.ts';
import { firstOf, operationOf, type Sequence, type SequenceMaker, type SequenceSource } from './source.ts';

/** Pages are told by the functions that they call. `closer` shuts the path again. */
interface Pairing {
  readonly opener: RegExp;
  readonly user: RegExp;
  readonly closer?: RegExp;
}

const pairings: readonly Pairing[] = [
  { opener: /SetExclusiveMonitors/, user: /ExclusiveMonitorsPass/, closer: /ClearExclusiveLocal/ },
  ...['IA', 'IB', 'DA', 'DB'].map((key) => ({
    opener: new RegExp(`\\bAddPAC${key}`),
    user: new RegExp(`\\bAuth${key}`),
  })),
];

/** In each, every register holds an address of its own. A wrong signature may pass in one by chance, not in all. */
const distinctStates = [1n, 3n, 5n].map((salt) => {
  const state = activeState(128, 0).copy();
  for (const [position, name] of state.names.entries()) {
    if (registers.get(name)?.kind === 'integer') state.write(name, (salt << 20n) + (BigInt(position) << 8n));
  }
  return state;
});

/** Whether the pair completes, with the user taking an arm of a branch that it does not take alone. */
function opensIn(probe: Probe, opener: Instruction, user: Instruction, state: PackedState): boolean {
  const takenAlone = new Map<Branching, Set<number>>();
  const record: Observer = (event) => {
    if (event.kind === 'branch')
      takenAlone.set(event.node, (takenAlone.get(event.node) ?? new Set()).add(event.arm));
  };
  probe.run(user, state, { anyAddress: 'all', observer: record });
  let isInUser = false;
  let hasOpened = false;
  const { ending } = probe.run([opener, user], state, {
    anyAddress: 'all',
    onInstruction(index) {
      isInUser = index === 1;
    },
    observer(event) {
      if (isInUser && event.kind === 'branch') hasOpened ||= !takenAlone.get(event.node)?.has(event.arm);
    },
  });
  return ending === 'ok' && hasOpened;
}

/** Aims the opener's register fields at what the user reads, and keeps the pair if that opens a path. */
function fitted(
  source: SequenceSource,
  random: Random,
  drawOpener: () => Instruction | undefined,
  user: Instruction | undefined,
): Sequence | undefined {
  const { probe } = source;
  if (!user) return undefined;
  const read = registersAccessed(probe.run(user, activeState(128, 0), { anyAddress: 'all' }), false);
  // Number 31 is SP or zero, which a user may read without a field for it.
  const numbers = [...read].flatMap((name) => (registers.get(name)?.bank === 'x' ? name.slice(1) : [])).map(Number);
  return firstOf(24, () => {
    const drawn = drawOpener();
    const pick = () => (random.chance(0.15) ? undefined : random.pick([...numbers, ...numbers, 31]));
    const opener = source.owned(drawn && withRegisters(drawn, pick));
    const opens = opener && distinctStates.every((state) => opensIn(probe, opener, user, state));
    return opens ? [opener, user] : undefined;
  });
}

function around(source: SequenceSource, pairing: Pairing, instruction: Instruction, random: Random) {
  const { page } = instruction;
  const draw = (pattern: RegExp) => source.owned(source.draw(random, source.pagesWith(page.group, pattern)));
  const calls = (pattern?: RegExp) => pattern?.test(operationOf(page)) === true;
  const anyOpener = () => draw(pairing.opener);
  const withAnyUser = (drawOpener: () => Instruction | undefined) =>
    firstOf(4, () => fitted(source, random, drawOpener, draw(pairing.user)));

  if (calls(pairing.closer)) return withAnyUser(anyOpener)?.toSpliced(1, 0, instruction);
  const asUser = calls(pairing.user) ? fitted(source, random, anyOpener, instruction) : undefined;
  // A second use shows whether the first one has shut the path.
  if (asUser) return pairing.closer && random.chance(0.2) ? [...asUser, instruction] : asUser;
  return calls(pairing.opener) ? withAnyUser(() => instruction) : undefined;
}

export function openerMaker(source: SequenceSource, page: Page): SequenceMaker | undefined {
  const own = pairings.filter((pairing) => Object.values(pairing).some((part) => part.test(operationOf(page))));
  if (own.length === 0) return undefined;
  return {
    share: 1 / 2,
    states: 8,
    around: (instruction, random) => around(source, random.pick(own), instruction, random),
  };
}
