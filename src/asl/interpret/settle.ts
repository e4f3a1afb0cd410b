// Much of what an instruction calls depends only on how the machine is set up: the vector length, whether SVE
// is enabled, a blank access descriptor. Such a call is run once. After that it costs only the questions that
// it put to the host, which are asked again so that a host with other answers gets another result.
import type { Host } from '../host.ts';
import type { Routine, Type } from '../resolve/tree.ts';
import { constantInteger } from '../resolve/types.ts';
import { Bits, type Value } from '../values.ts';
import { type Question, type Settled, StatelessHost } from './stateless-host.ts';

/** A decision tree. Its first levels are the arguments, and the rest are the host's answers. */
interface Decision {
  readonly next: Map<unknown, Decision>;
  question?: Question;
  /** `null` if the call reads or writes state, stops or fails. */
  settled?: Settled | null;
}

const trees = new WeakMap<Routine, Decision | null>();

/** Whether the routine's arguments have few enough values to keep a result for each. */
export function maySettle(routine: Routine): boolean {
  return treeOf(routine) !== null;
}

/** The result of the call, if nothing but the arguments and the host's configuration decide it. */
export function settledCall(host: Host, routine: Routine, args: readonly Value[]): Settled | undefined {
  const tree = treeOf(routine);
  if (!tree) return undefined;
  let decision = tree;
  for (const argument of args) decision = branch(decision, argument);
  const start = decision;
  while (decision.question) {
    const { name, args: asked, widths } = decision.question;
    const native = host.natives.get(name);
    if (native?.kind !== 'pure' || native.isChoice) return undefined;
    decision = branch(decision, native.call(asked, widths));
  }
  // One trial at a time, so that a recursive routine meets the limit on steps.
  if (decision.settled === undefined && !(host instanceof StatelessHost))
    decision = learn(host, routine, args, start);
  const { settled } = decision;
  return !settled || (settled.isOpen && host.fill) ? undefined : settled;
}

/** An observer is spared the system's checks, but still sees a helper that works on the instruction's fields. */
export function isHiddenFromObserver({ asked }: Settled, args: readonly Value[]): boolean {
  return asked.length > 0 || args.length === 0;
}

function treeOf(routine: Routine): Decision | null {
  let tree = trees.get(routine);
  if (tree === undefined) {
    const { native, widths, parameters } = routine;
    const isCandidate = !native && widths.length === 0 && parameters.every(({ type }) => hasFewValues(type));
    tree = isCandidate ? { next: new Map() } : null;
    trees.set(routine, tree);
  }
  return tree;
}

function hasFewValues(type: Type): boolean {
  if (type.kind === 'bits') return (constantInteger(type.width) ?? Infinity) <= 2;
  return type.kind === 'boolean' || type.kind === 'enumeration';
}

function branch({ next }: Decision, value: Value | undefined): Decision {
  const key = value instanceof Bits ? value.value : value;
  let decision = next.get(key);
  if (!decision) {
    decision = { next: new Map() };
    next.set(key, decision);
  }
  return decision;
}

/** Tries the call, and adds the questions that it asks to the tree. Gives the leaf. */
function learn(host: Host, routine: Routine, args: readonly Value[], start: Decision): Decision {
  const trial = new StatelessHost(host);
  const settled = trial.call(routine, args);
  let decision = start;
  for (const { question, answer } of trial.natives.asked.values()) {
    decision.question = question;
    decision = branch(decision, answer);
  }
  decision.settled = settled;
  return decision;
}
