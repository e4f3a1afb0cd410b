// Puts trials to the peer, and judges its answers.

import type { Outcome } from '../../instructions/execute/outcome.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import { registers } from '../../runtime/registers.ts';
import { inPages, isInCodePage } from '../peers/pages.ts';
import { type Answer, isFailure, type Peer, type Trial } from '../peers/peer.ts';
import { isZero } from '../trials.ts';
import { AllowedResults, endsAlike } from './allowed-results.ts';
import { blamedInstruction } from './blame.ts';
import type { Cause } from './cause.ts';
import type { Override } from './choice-search.ts';
import { causeOf } from './diagnose.ts';
import { type Difference, sameState } from './differences.ts';
import { flagsRaised } from './fpsr-cause.ts';
import { codeOf, type Expectation, type Obstacle, type Reference, skipped } from './reference.ts';

export interface Disagreement {
  readonly kind: 'mismatch';
  /** The one that the mismatch is put down to. Absent for an unallocated word. */
  readonly instruction?: Instruction;
  readonly expected: Answer;
  /** How the pages ended under `overrides`. */
  readonly outcome: Outcome;
  readonly actual: Answer;
  /** Without the bits that are UNKNOWN. Empty unless both sides completed. */
  readonly differences: readonly Difference[];
  /** The kinds of register that differ, or the pair of statuses. */
  readonly symptom: string;
  readonly cause: Cause;
  /** The choices that come closest to the peer's result, where they are not the defaults. */
  readonly overrides: readonly Override[];
}

/** A trial on which the peer is wrong. */
export interface Example {
  readonly trial: Trial;
  readonly verdict: Disagreement;
  /** Set if a fresh peer gets the trial right: its fault depends on what it ran before. */
  readonly dependsOnHistory?: true;
}

export type Verdict = { readonly kind: 'agreed' } | Obstacle | Disagreement;

const agreed: Verdict = { kind: 'agreed' };

export class Comparer {
  readonly allowedResults: AllowedResults;

  constructor(
    readonly reference: Reference,
    readonly peer: Peer,
  ) {
    this.allowedResults = new AllowedResults(reference.spec, reference.options, peer.abilities);
  }

  /** In order. The list ends early after the peer has failed, or has been closed. */
  async judge(expectations: readonly Expectation[]): Promise<Verdict[]> {
    const sent = expectations.filter(({ obstacle }) => !obstacle);
    const answers = (await this.peer.run(sent.map(({ trial }) => trial))).values();
    const verdicts: Verdict[] = [];
    for (const expectation of expectations) {
      if (expectation.obstacle) {
        verdicts.push(expectation.obstacle);
        continue;
      }
      const { value: actual, done } = answers.next();
      if (done) break;
      verdicts.push(this.verdict(expectation, actual));
    }
    return verdicts;
  }

  /** Any one trial, laid out as the peer needs it on both sides. No verdict if the peer has been closed. */
  async check(trial: Trial): Promise<Verdict | undefined> {
    const placed = inPages(trial, this.peer.abilities.pageBytes);
    const [verdict] = await this.judge([this.reference.expect(placed, codeOf(this.reference.spec, trial))]);
    return verdict;
  }

  private verdict(expectation: Expectation, actual: Answer): Verdict {
    const { trial, answer: expected } = expectation;
    if (actual.status === 'declined') return skipped('cannot-run', actual.message);
    if (actual.status === 'unknown') {
      return expected.status === 'unknown'
        ? skipped('no-page', 'neither side knows the word')
        : skipped('peer-unknown', 'the peer does not know the word');
    }
    if (isFailure(actual.status) || actual.status === 'error') return this.mismatch(expectation, actual);
    if (expected.status === 'unknown')
      return actual.status === 'undefined' ? agreed : this.mismatch(expectation, actual);
    if (expected.status === 'undefined' && actual.status !== 'undefined' && this.reference.predatesPeer) {
      return skipped(
        'no-page',
        'the peer runs a word that is UNDEFINED in this release, but is newer than it',
      );
    }
    if (expected.status === 'ok' && actual.status === 'ok') {
      if (sameState(expected.state, actual.state)) return agreed;
    } else if (endsAlike(expected, actual, this.peer.abilities)) return agreed;

    const reading = this.allowedResults.interpret(trial, expected, actual);
    const { distance, differences, consulted, overrides, outcome } = reading;
    if (distance === 0) return agreed;
    if (actual.status === 'ok' && this.readsPeersCode(trial, outcome)) {
      return skipped('cannot-run', "it reads the page that holds the peer's own code");
    }
    const unlisted = [...consulted.values()].find(({ choice }) => choice.alternatives.length === 0);
    if (unlisted)
      return skipped(
        'unpredictable',
        `${unlisted.choice.name} is IMPLEMENTATION DEFINED; set it with --choose`,
      );
    return { ...this.mismatch({ ...expectation, outcome }, actual, differences), overrides };
  }

  private readsPeersCode(trial: Trial, { refused }: Outcome): boolean {
    const { pageBytes } = this.peer.abilities;
    return (
      pageBytes !== undefined && refused?.access === 'read' && isInCodePage(refused.address, trial, pageBytes)
    );
  }

  private mismatch(
    expectation: Expectation,
    actual: Answer,
    differences: readonly Difference[] = [],
  ): Disagreement {
    const { trial, answer: expected, outcome } = expectation;
    const code = codeOf(this.reference.spec, trial);
    const instruction = blamedInstruction(this.reference.probe, code, trial.state, differences);
    const isAdvancedSimd = instruction?.page.group === 'simd';
    const parts = [...new Set(differences.map((difference) => partName(difference, isAdvancedSimd)))];
    const symptom = parts.join(' ') || `${actual.status} for ${expected.status}`;
    const featuresUsed = () => this.reference.probe.features(code, trial.state).present;
    const raised = () => flagsRaised(this.reference, trial);
    const cause = causeOf({ code, instruction, outcome, actual, parts, differences, featuresUsed, raised });
    return {
      kind: 'mismatch',
      instruction,
      expected,
      outcome,
      actual,
      differences,
      symptom,
      cause,
      overrides: [],
    };
  }
}

/** An Advanced SIMD instruction that fails to clear the rest of Z would otherwise hide its other faults. */
function partName({ name, bits }: Difference, isAdvancedSimd: boolean): string {
  const bank = registers.get(name)?.bank ?? name;
  return bank === 'z' && isAdvancedSimd && isZero(bits.subarray(0, 16)) ? 'upper-z' : bank;
}
