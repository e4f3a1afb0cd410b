// The spec's side of a comparison, run with the features that the peer has.
import type { Observer } from '../../asl/interpret/observer.ts';
import type { Outcome } from '../../instructions/execute/outcome.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import { Processor, type ProcessorOptions } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import { featureKey, featureNames } from '../../runtime/features.ts';
import { Probe } from '../../testgen/probe.ts';
import type { Abilities, Answer, Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import type { Skip } from '../report/report.ts';
import { Allocation } from './allocation.ts';

/** Why a trial is not sent to the peer. */
export type Obstacle = Readonly<{ kind: 'skipped'; skip: Skip } | { kind: 'error'; message: string }>;

export interface Expectation {
  readonly trial: Trial;
  readonly answer: Answer;
  readonly obstacle?: Obstacle;
}

export const skipped = (code: Skip['code'], message: string): Obstacle => ({
  kind: 'skipped',
  skip: { code, message },
});

const knownName = (name: string) => featureNames.find((known) => featureKey(known) === featureKey(name));

/** The features that both the peer and the user's settings have. */
function narrowed(spec: Spec, options: ProcessorOptions, { features }: Abilities): ProcessorOptions {
  if (!features) return options;
  const wanted = new Processor(spec, options).machine.features;
  return { ...options, features: ['-all', ...features.filter((name) => wanted.has(name))] };
}

export class Reference {
  readonly options: ProcessorOptions;
  readonly processor: Processor;
  readonly probe: Probe;
  /** Present if the peer must refuse every word that no page covers. */
  readonly allocation?: Allocation;
  /** The peer declares features that came after this release, and may have been given its UNDEFINED words. */
  readonly predatesPeer: boolean;
  private readonly withEveryFeature: Processor;

  constructor(
    readonly spec: Spec,
    options: ProcessorOptions,
    private readonly abilities: Abilities,
  ) {
    this.options = narrowed(spec, options, abilities);
    this.processor = new Processor(spec, this.options);
    this.probe = new Probe(spec, this.options);
    this.withEveryFeature = new Processor(spec, { ...options, features: [] });
    // What the user has turned off, the peer may still run.
    const peerFeatures = new Processor(spec, abilities.features ? narrowed(spec, {}, abilities) : options);
    const allocation = new Allocation(spec);
    const isNewer = abilities.hasUnknownFeatures || allocation.predates(peerFeatures.machine.features);
    if (allocation.isWholeRelease && !isNewer) this.allocation = allocation;
    this.predatesPeer = allocation.isWholeRelease && isNewer && abilities.features !== undefined;
  }

  expect(trial: Trial, instruction: Instruction | undefined, observer?: Observer): Expectation {
    this.processor.observer = observer;
    const { outcome, answer } = execute(this.processor, trial);
    const lacking = instruction ? this.lackingFeatures(trial, instruction, outcome) : [];
    if (lacking.length === 0) return { trial, answer, obstacle: this.obstacle(trial, answer) };
    const names = lacking.map((name) => `FEAT_${knownName(name) ?? name.replace(/^FEAT_/, '')}`);
    return {
      trial,
      answer,
      obstacle: skipped('feature', `the peer lacks ${[...new Set(names)].join(', ')}`),
    };
  }

  private obstacle({ state }: Trial, answer: Answer): Obstacle | undefined {
    switch (answer.status) {
      case 'ok':
        return this.abilities.pageBytes && answer.state.read('pc') === state.read('pc')
          ? skipped('cannot-run', 'a branch to itself would never end')
          : undefined;
      case 'error':
        return { kind: 'error', message: answer.message };
      case 'declined':
        return skipped('not-modelled', answer.message);
      case 'unpredictable':
        return skipped('unpredictable', 'the result is CONSTRAINED UNPREDICTABLE');
      case 'unknown':
        return this.allocation ? undefined : skipped('no-page', 'no loaded page covers the word');
      default:
        return undefined;
    }
  }

  /** A word needs a feature if it is UNDEFINED without it, at a line that it would pass with it. */
  private lackingFeatures(trial: Trial, instruction: Instruction, outcome: Outcome): readonly string[] {
    const { features } = this.processor.machine;
    const advertised = classOf(instruction).features;
    if (advertised.length > 0 && !advertised.some((name) => features.has(name))) return advertised;
    if (outcome.status !== 'undefined' || !this.options.features?.length) return [];
    if (execute(this.withEveryFeature, trial).outcome.message === outcome.message) return [];
    return [...this.probe.run(instruction, trial.state).absentFeatures];
  }
}
