// The spec's side of a comparison, run with the features that the peer has.

import type { BranchObserver } from '../../asl/interpret/observer.ts';
import { isWholeRelease } from '../../instructions/decode/whole-release.ts';
import { brokenPrefixRule, isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Outcome } from '../../instructions/execute/outcome.ts';
import { classOf, type Instruction } from '../../instructions/instruction.ts';
import { Processor, type ProcessorOptions } from '../../instructions/processor.ts';
import type { Spec } from '../../instructions/spec.ts';
import { type Features, featureKey, featureNames } from '../../runtime/features.ts';
import { Probe } from '../../testgen/probe.ts';
import type { Abilities, Answer, Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import type { Skip } from '../report/report.ts';
import { Allocation } from './allocation.ts';
import { featuresNamedBy } from './page-traits.ts';

/** Why a trial is not sent to the peer. */
export type Obstacle = Readonly<{ kind: 'skipped'; skip: Skip } | { kind: 'error'; message: string }>;

export interface Expectation {
  readonly trial: Trial;
  readonly answer: Answer;
  readonly outcome: Outcome;
  readonly obstacle?: Obstacle;
}

export const skipped = (code: Skip['code'], message: string): Obstacle => ({
  kind: 'skipped',
  skip: { code, message },
});

/** The instructions of a trial, without its unallocated words. */
export function codeOf(spec: Spec, { words }: Trial): Instruction[] {
  return words.flatMap((word) => spec.decode(word) ?? []);
}

/** A MOVPRFX before an instruction that may not have it makes both CONSTRAINED UNPREDICTABLE. */
function breaksPrefixRule(code: readonly Instruction[]): boolean {
  return code.some((next, index) => {
    const prefix = code[index - 1];
    return prefix && isPrefix(prefix.page) && brokenPrefixRule(prefix, next);
  });
}

const unpredictable = skipped('unpredictable', 'the result is CONSTRAINED UNPREDICTABLE');

const namesByKey = new Map(featureNames.toReversed().map((name) => [featureKey(name), name]));
const knownName = (name: string) => namesByKey.get(featureKey(name));

/** The peer's features, with the user's settings applied to them. */
function withPeerFeatures(options: ProcessorOptions, { features }: Abilities): ProcessorOptions {
  return features ? { ...options, features: ['-all', ...features, ...(options.features ?? [])] } : options;
}

export class Reference {
  readonly options: ProcessorOptions;
  readonly processor: Processor;
  readonly probe: Probe;
  /** Present if the peer must refuse every word that no page covers. */
  readonly allocation?: Allocation;
  /** The peer declares features that came after this release, and may have been given its UNDEFINED words. */
  readonly predatesPeer: boolean;
  private readonly peerFeatures: Features;
  private readonly withEveryFeature: Processor;

  constructor(
    readonly spec: Spec,
    options: ProcessorOptions,
    private readonly abilities: Abilities,
  ) {
    this.options = withPeerFeatures(options, abilities);
    this.processor = new Processor(spec, this.options);
    this.probe = new Probe(spec, this.options);
    this.withEveryFeature = new Processor(spec, { ...options, features: [] });
    // What the user has turned off, the peer may still run.
    const added = (options.features ?? []).filter((setting) => !setting.startsWith('-'));
    const peerOptions = abilities.features ? withPeerFeatures({ features: added }, abilities) : options;
    this.peerFeatures = new Processor(spec, peerOptions).machine.features;
    const allocation = new Allocation(spec);
    const isNewer = abilities.hasUnknownFeatures || allocation.predates(this.peerFeatures);
    if (isWholeRelease(spec) && !isNewer) this.allocation = allocation;
    this.predatesPeer = isWholeRelease(spec) && isNewer && abilities.features !== undefined;
  }

  expect(trial: Trial, code: readonly Instruction[], onBranch?: BranchObserver): Expectation {
    this.processor.monitor = onBranch && { onBranch };
    const { outcome, answer } = execute(this.processor, trial);
    this.processor.monitor = undefined;
    const lacking = this.lackingFeatures(trial, code, outcome);
    const names = new Set(lacking.map((name) => `FEAT_${knownName(name) ?? name.replace(/^FEAT_/, '')}`));
    const obstacle =
      names.size > 0
        ? skipped('feature', `the peer lacks ${[...names].join(', ')}`)
        : this.obstacle(trial, code, answer);
    return { trial, answer, outcome, obstacle };
  }

  private obstacle(
    { words, state }: Trial,
    code: readonly Instruction[],
    answer: Answer,
  ): Obstacle | undefined {
    if (words.length > 1 && !this.abilities.takesSequences)
      return skipped('cannot-run', 'the peer is given sequences only with --sequences');
    if (breaksPrefixRule(code)) return unpredictable;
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
        return unpredictable;
      case 'unknown':
        return this.allocation ? undefined : skipped('no-page', 'no loaded page covers the word');
      default:
        return undefined;
    }
  }

  /** A hint asks for its feature, and completes without it. So it must on a peer that really lacks the feature. */
  private isIdleWithout(
    names: readonly string[],
    trial: Trial,
    code: readonly Instruction[],
    outcome: Outcome,
  ) {
    if (outcome.status !== 'ok' || names.some((name) => this.peerFeatures.has(name))) return false;
    const asked = [...this.probe.features(code, trial.state).absent].map(featureKey);
    return names.some((name) => asked.includes(featureKey(name)));
  }

  /** A word needs a feature if it is UNDEFINED without it, at a line that it would pass with it. */
  private lackingFeatures(trial: Trial, code: readonly Instruction[], outcome: Outcome): readonly string[] {
    const { features } = this.processor.machine;
    const advertised = code
      .map((instruction) => classOf(instruction).features)
      .find((names) => names.length > 0 && !names.some((name) => features.has(name)));
    if (advertised) return this.isIdleWithout(advertised, trial, code, outcome) ? [] : advertised;
    if (outcome.status !== 'undefined' || !this.options.features?.length) return [];
    if (execute(this.withEveryFeature, trial).outcome.message === outcome.message) return [];
    // Shared pseudocode asks for other features on the way, so those that the page itself names come first.
    const absent = [...this.probe.features(code, trial.state).absent];
    const named = code.flatMap(featuresNamedBy).map(featureKey);
    const own = absent.filter((name) => named.includes(featureKey(name)));
    return own.length > 0 ? own : absent;
  }
}
