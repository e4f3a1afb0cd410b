// Decides whether a result that is not the spec's own is one that the architecture allows all the same.
import type { Outcome } from '../../instructions/execute/outcome.ts';
import { Processor, type ProcessorOptions } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Choice } from '../../runtime/choices.ts';
import { arrivesAsSigill } from '../../runtime/exceptions.ts';
import { Probe } from '../../testgen/probe.ts';
import { Random } from '../../testgen/random.ts';
import { hasEveryStage } from '../../testgen/sequences/stages.ts';
import type { Abilities, Answer, Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import {
  type Consulted,
  distanceOf,
  habitsIn,
  type Override,
  type Reading,
  search,
} from './choice-search.ts';
import { type Difference, differencesOf, sameState, without } from './differences.ts';
import { numbersIn } from './numbers.ts';
import { recopiedBytes } from './recopied-bytes.ts';
import { codeOf } from './reference.ts';

type Fill = (width: number) => bigint;

/** Junk that is the same all through a run, as a secret key is: what is signed with it can be authenticated. */
function junk(seed: number): Fill {
  const block = new Random('unknown', seed).bits(64);
  return (width) => {
    let value = 0n;
    for (let done = 0; done < width; done += 64) value = (value << 64n) | block;
    return BigInt.asUintN(width, value);
  };
}

/** All ones shows the bits that are copied from an UNKNOWN value; the others show those computed from it. */
const fills: readonly Fill[] = [(width) => BigInt.asUintN(width, -1n), junk(1), junk(2)];

/** A process sees only signals, and some faults raise the same one as an UNDEFINED word. */
export function endsAlike(expected: Answer, actual: Answer, { pageBytes }: Abilities): boolean {
  if (expected.status === actual.status) return true;
  const isProcess = pageBytes !== undefined;
  return (
    isProcess &&
    actual.status === 'undefined' &&
    expected.status === 'fault' &&
    arrivesAsSigill(expected.message)
  );
}

export class AllowedResults {
  /** How often it has run the interpreter. */
  runs = 0;
  private readonly processor: Processor;
  private readonly probe: Probe;
  /** The choices that the user has set, which the peer is then held to. */
  private readonly pinned: ReadonlySet<string>;
  private readonly habits = new Map<string, string>();

  constructor(
    spec: Spec,
    options: ProcessorOptions,
    private readonly abilities: Abilities,
  ) {
    this.processor = new Processor(spec, options);
    this.probe = new Probe(spec, options);
    const { choices } = this.processor.machine;
    // Tagging is a mode that a process asks for, and not a freedom of the peer's.
    const names = ['memory-tagging', ...Object.keys(options.choices ?? {})];
    this.pinned = new Set(names.map((name) => choices.get(name).name));
  }

  /** Makes later verdicts independent of the earlier ones. */
  forgetHabits(): void {
    this.habits.clear();
  }

  /** Whether the architecture allows this trial one result only. */
  isDetermined(trial: Trial): boolean {
    const { answer, variants, consulted } = this.results(trial, []);
    const isSame = (other: Answer) =>
      other.status === 'ok' && answer.status === 'ok'
        ? sameState(other.state, answer.state)
        : other.status === answer.status;
    return consulted.size === 0 && variants.every(isSame);
  }

  /** A reading of the pages that gives `actual`, or else the one that comes closest. */
  interpret(trial: Trial, expected: Answer, actual: Answer): Reading {
    // The end of a whole copy is the same however its work is split. To try other splits would only hide a fault in
    // one stage, by giving that stage nothing to do.
    const isWhole = hasEveryStage(codeOf(this.processor.spec, trial));
    const numbers = isWhole ? undefined : numbersIn(trial.state, expected, actual);
    const reading = search((overrides) => this.read(trial, actual, overrides), {
      habits: this.habits,
      numbers,
    });
    if (reading.distance === 0) for (const { name, value } of habitsIn(reading)) this.habits.set(name, value);
    return reading;
  }

  private read(trial: Trial, actual: Answer, overrides: readonly Override[]): Reading {
    const { answer, outcome, consulted, variants } = this.results(trial, overrides);
    if (answer.status !== 'ok' || actual.status !== 'ok') {
      const isAllowed =
        actual.status !== 'ok' &&
        [answer, ...variants].some((each) => endsAlike(each, actual, this.abilities));
      return { overrides, consulted, outcome, differences: [], distance: isAllowed ? 0 : Infinity };
    }
    const found = differencesOf(answer.state, actual.state).filter(
      ({ name }) => !this.abilities.lackedRegisters?.includes(name),
    );
    const open = variants.map((other) =>
      other.status === 'ok' ? differencesOf(answer.state, other.state) : [],
    );
    const determined = open.reduce(without, found);
    const differences = consulted.size > 0 ? this.withoutRecopied(trial, overrides, determined) : determined;
    return { overrides, consulted, outcome, differences, distance: distanceOf(differences) };
  }

  private withoutRecopied(trial: Trial, overrides: readonly Override[], differences: Difference[]) {
    if (differences.length === 0 || differences.some(({ name }) => name !== 'memory')) return differences;
    const { onChoice } = this.chooser(overrides);
    const trace = this.probe.run(codeOf(this.processor.spec, trial), trial.state, { onChoice });
    return without(differences, recopiedBytes(trace, differences));
  }

  /** The result with every UNKNOWN value zero and, if there was one, the results with other values. */
  private results(trial: Trial, overrides: readonly Override[]) {
    let usedUnknown = false;
    const first = this.run(trial, overrides, () => {
      usedUnknown = true;
      return 0n;
    });
    return {
      ...first,
      variants: usedUnknown ? fills.map((fill) => this.run(trial, overrides, fill).answer) : [],
    };
  }

  private run(
    trial: Trial,
    overrides: readonly Override[],
    fill: Fill,
  ): { answer: Answer; outcome: Outcome; consulted: Consulted } {
    const { machine } = this.processor;
    const { consulted, onChoice } = this.chooser(overrides);
    // A variable that was never assigned is a fault in a page, not a freedom of the peer's.
    machine.fill = (width, { why }) => (why === 'unknown' ? fill(width) : 0n);
    machine.onChoice = onChoice;
    this.runs++;
    return { ...execute(this.processor, trial), consulted };
  }

  /** Makes the choices of one run as `overrides` say, and keeps count of them. */
  private chooser(overrides: readonly Override[]) {
    const consulted = new Map<string, { choice: Choice; times: number }>();
    const onChoice = (choice: Choice) => {
      if (this.pinned.has(choice.name)) return undefined;
      const times = consulted.get(choice.name)?.times ?? 0;
      consulted.set(choice.name, { choice, times: times + 1 });
      return overrides.findLast(({ name, from, to }) => name === choice.name && times >= from && times < to)
        ?.value;
    };
    return { consulted, onChoice };
  }
}
