// The arms and the assertions of one page that are still to be settled.

import type { Exit } from '../../asl/compile/ir/statements.ts';
import type { Diagnostic } from '../../asl/diagnostic.ts';
import type { Branching } from '../../asl/interpret/observer.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import { type Place, positionAt } from '../../asl/source.ts';
import { assertionsIn, branchesIn } from '../../testgen/branches.ts';
import { type Arm, armsOf } from '../../testgen/coverage.ts';

export interface Target {
  readonly place: Place;
  /** Absent for an assertion, where the aim is to break it. */
  readonly label?: Arm['label'];
  isReached: boolean;
  /** Why it could not be proved out of reach. */
  doubt?: string;
}

const isAt = ({ place }: Target, other: Place | undefined) =>
  place.source === other?.source && place.start === other.start && place.end === other.end;

/** The classes of a page have trees of their own for the blocks that they share, so a target is known by its place. */
export class Targets {
  readonly all: Target[];

  constructor(arms: readonly Arm[], scripts: readonly Script[]) {
    this.all = arms.map(({ place, label }) => ({ place, label, isReached: false }));
    for (const { place } of scripts.flatMap(assertionsIn))
      if (!this.assertionAt(place)) this.all.push({ place, isReached: false });
  }

  ofArm(branch: Branching, index: number): Target | undefined {
    const arm = armsOf(branch)[index];
    return arm && this.all.find((target) => target.label === arm.label && isAt(target, arm.place));
  }

  ofBranch(branch: Branching): Target[] {
    return armsOf(branch).flatMap((_, index) => this.ofArm(branch, index) ?? []);
  }

  ofExit({ reason, place }: Exit): Target | undefined {
    return reason === 'assertion' ? this.assertionAt(place) : undefined;
  }

  /** Those of this script that no state has reached yet. */
  openIn(script: Script): Target[] {
    const assertions = assertionsIn(script).flatMap(({ place }) => this.assertionAt(place) ?? []);
    const arms = branchesIn(script).flatMap((branch) => this.ofBranch(branch));
    return [...arms, ...assertions].filter(({ isReached }) => !isReached);
  }

  noteFailure({ file, line }: Diagnostic): void {
    for (const target of this.all) {
      const { source, start } = target.place;
      if (!target.label && source.file === file && positionAt(source, start).line === line)
        target.isReached = true;
    }
  }

  private assertionAt(place: Place | undefined): Target | undefined {
    return this.all.find((target) => !target.label && isAt(target, place));
  }
}
