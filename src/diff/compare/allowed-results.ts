// Decides whether a result that is not the spec's own is one that the architecture allows all the same.
import { Processor, type ProcessorOptions } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import type { Choice } from '../../runtime/choices.ts';
import { Random } from '../../testgen/random.ts';
import type { Answer, Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import { type Consulted, distanceOf, type Override, type Reading, search } from './choice-search.ts';
import { differencesOf, sameState, without } from './differences.ts';

type Fill = (width: number) => bigint;

/** All ones shows the bits that are copied from an UNKNOWN value; the others show those computed from it. */
function fills(): Fill[] {
  const random = new Random('unknown');
  const junk: Fill = (width) => {
    let value = 0n;
    for (let done = 0; done < width; done += 64) value = (value << 64n) | random.bits(64);
    return BigInt.asUintN(width, value);
  };
  return [(width) => BigInt.asUintN(width, -1n), junk, junk];
}

export class AllowedResults {
  /** How often it has run the interpreter. */
  runs = 0;
  private readonly processor: Processor;
  /** The choices that the user has set, which the peer is then held to. */
  private readonly pinned: ReadonlySet<string>;

  constructor(
    spec: Spec,
    options: ProcessorOptions,
    private readonly ignoredRegisters: readonly string[],
  ) {
    this.processor = new Processor(spec, { ...options, engine: 'interpret' });
    const { choices } = this.processor.machine;
    this.pinned = new Set(Object.keys(options.choices ?? {}).map((name) => choices.get(name).name));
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

  /** A reading of the pages that gives `actual`, or else the plainest one. */
  interpret(trial: Trial, actual: Answer): Reading {
    return search((overrides) => this.read(trial, actual, overrides));
  }

  private read(trial: Trial, actual: Answer, overrides: readonly Override[]): Reading {
    const { answer, consulted, variants } = this.results(trial, overrides);
    if (answer.status !== 'ok' || actual.status !== 'ok') {
      const isAllowed =
        actual.status !== 'ok' && [answer, ...variants].some(({ status }) => status === actual.status);
      return { overrides, consulted, differences: [], distance: isAllowed ? 0 : Infinity };
    }
    const found = differencesOf(answer.state, actual.state).filter(
      ({ name }) => !this.ignoredRegisters.includes(name),
    );
    const open = variants.map((other) =>
      other.status === 'ok' ? differencesOf(answer.state, other.state) : [],
    );
    const differences = open.reduce(without, found);
    return { overrides, consulted, differences, distance: distanceOf(differences) };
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
      variants: usedUnknown ? fills().map((fill) => this.run(trial, overrides, fill).answer) : [],
    };
  }

  private run(
    trial: Trial,
    overrides: readonly Override[],
    fill: Fill,
  ): { answer: Answer; consulted: Consulted } {
    const { machine } = this.processor;
    const consulted = new Map<string, { choice: Choice; times: number }>();
    // A variable that was never assigned is a fault in a page, not a freedom of the peer's.
    machine.fill = (width, { why }) => (why === 'unknown' ? fill(width) : 0n);
    machine.onChoice = (choice) => {
      if (this.pinned.has(choice.name)) return undefined;
      const times = consulted.get(choice.name)?.times ?? 0;
      consulted.set(choice.name, { choice, times: times + 1 });
      return overrides.findLast(({ name, from, to }) => name === choice.name && times >= from && times < to)
        ?.value;
    };
    this.runs++;
    return { answer: execute(this.processor, trial).answer, consulted };
  }
}
