// Pairs in which the first instruction opens a path in the second that no state can open: a load-exclusive lets a
// store-exclusive succeed, and signing a pointer lets its authentication pass.
import type { Branching, BranchObserver } from '../../asl/interpret/observer.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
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

type Arms = ReadonlyMap<Branching, ReadonlySet<number>>;

function armsTaken(probe: Probe, user: Instruction, state: PackedState): Arms {
  const taken = new Map<Branching, Set<number>>();
  const onBranch: BranchObserver = (node, arm) => taken.set(node, (taken.get(node) ?? new Set()).add(arm));
  probe.run(user, state, { anyAddress: 'all', onBranch });
  return taken;
}

/** Whether the pair completes, with the user taking an arm of a branch that it does not take alone. */
function opensIn(probe: Probe, pair: Sequence, state: PackedState, takenAlone: Arms): boolean {
  let isInUser = false;
  let hasOpened = false;
  const { ending } = probe.run(pair, state, {
    anyAddress: 'all',
    onInstruction(index) {
      isInUser = index === 1;
    },
    onBranch(node, arm) {
      if (isInUser) hasOpened ||= !takenAlone.get(node)?.has(arm);
    },
  });
  return ending === 'ok' && hasOpened;
}

function hasFeatures({ machine }: Probe, instruction: Instruction): boolean {
  return classOf(instruction).features.every((name) => machine.features.has(name));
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
  const trace = probe.run(user, activeState(128, 0), { anyAddress: 'all' });
  if (trace.ending !== 'ok' && trace.ending !== 'fault') return undefined;
  const numbers = [...registersAccessed(trace, false)].flatMap((name) => {
    const register = registers.get(name);
    return register?.bank === 'x' ? register.index : [];
  });
  const alone = distinctStates.map((state) => ({ state, arms: armsTaken(probe, user, state) }));
  const candidate = () => {
    const drawn = drawOpener();
    // Number 31 is SP or zero, which a user may read without a field for it.
    const pick = () => (random.chance(0.1) ? undefined : random.pick([...numbers, ...numbers, 31]));
    const opener = source.owned(drawn && withRegisters(drawn, pick));
    return opener && !probe.spec.refusal(opener) && hasFeatures(probe, opener) ? opener : undefined;
  };
  return firstOf(32, () => {
    const opener = firstOf(8, candidate);
    const opens = opener && alone.every(({ state, arms }) => opensIn(probe, [opener, user], state, arms));
    return opens ? [opener, user] : undefined;
  });
}

function around(source: SequenceSource, pairing: Pairing, instruction: Instruction, random: Random) {
  const { page } = instruction;
  const draw = (pattern: RegExp) => source.owned(source.draw(random, source.pagesWith(page.group, pattern)));
  const calls = (pattern?: RegExp) => pattern?.test(operationOf(page)) === true;
  const anyOpener = () => source.draw(random, source.pagesWith(page.group, pairing.opener));
  const withAnyUser = (drawOpener: () => Instruction | undefined) =>
    firstOf(4, () => fitted(source, random, drawOpener, draw(pairing.user)));

  if (calls(pairing.closer)) return withAnyUser(anyOpener)?.toSpliced(1, 0, instruction);
  const asUser = calls(pairing.user) ? fitted(source, random, anyOpener, instruction) : undefined;
  // A second use shows whether the first one has shut the path.
  if (asUser) return pairing.closer && random.chance(0.2) ? [...asUser, instruction] : asUser;
  return calls(pairing.opener) ? withAnyUser(() => instruction) : undefined;
}

export function openerMaker(source: SequenceSource, page: Page): SequenceMaker | undefined {
  const own = pairings.filter((pairing) =>
    Object.values(pairing).some((part) => part.test(operationOf(page))),
  );
  if (own.length === 0) return undefined;
  return {
    share: 1 / 2,
    states: 8,
    opensPaths: true,
    around: (instruction, random) => around(source, random.pick(own), instruction, random),
  };
}
