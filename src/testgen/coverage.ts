// Which arms of a page's `if`s and `case`s have been taken.
import type { Branching, BranchObserver } from '../asl/interpret/observer.ts';
import type { Place, Source } from '../asl/source.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page } from '../pages/page.ts';
import { branchesIn, Dependence, testsOnlyFeatures } from './branches.ts';

export interface Arm {
  /** Of the condition, or of the `when`. */
  readonly place: Place;
  readonly label: 'true' | 'false' | 'when' | 'otherwise';
}

interface CoveredArm extends Arm {
  readonly taken: boolean;
  /** Its branch has run, and which way that goes depends on the word or the state. */
  readonly isWithinReach: boolean;
}

/** Numbered as for an `Observer`. A test of features alone has none. */
export function armsOf(node: Branching): Arm[] {
  if (node.kind === 'case') {
    const arms = node.arms.map(({ place }): Arm => ({ place, label: 'when' }));
    return node.otherwise ? [...arms, { place: node.place, label: 'otherwise' }] : arms;
  }
  const { condition } = node;
  return testsOnlyFeatures(condition)
    ? []
    : (['true', 'false'] as const).map((label) => ({ place: condition.place, label }));
}

/** Give `onBranch` to a processor. The classes of a page share the coverage of the blocks that they share. */
export class Coverage {
  /** Grows whenever an arm is taken for the first time, in the page or in a function that it calls. */
  discoveries = 0;
  private readonly seen = new Map<Branching, Set<number>>();
  private readonly branches: { node: Branching; arms: Arm[]; canSteer: boolean }[];

  constructor(spec: Spec, page: Page) {
    this.branches = page.classes.flatMap(({ diagram }, classIndex) => {
      const script = spec.scriptOf(page, classIndex);
      const dependence = new Dependence(script, diagram);
      return branchesIn(script).map((node) => ({
        node,
        arms: armsOf(node),
        canSteer: dependence.canSteer(node),
      }));
    });
  }

  readonly onBranch: BranchObserver = (node, arm) => {
    const arms = this.seen.get(node) ?? new Set();
    if (arms.has(arm)) return;
    this.seen.set(node, arms.add(arm));
    this.discoveries++;
  };

  /** The page's own arms in the order of its text, without those that only a missing feature leads to. */
  arms(): CoveredArm[] {
    const bySource = new Map<Source, Map<string, CoveredArm>>();
    for (const { node, arms, canSteer } of this.branches) {
      const known = bySource.get(node.place.source) ?? new Map<string, CoveredArm>();
      bySource.set(node.place.source, known);
      const seen = this.seen.get(node);
      for (const [index, arm] of arms.entries()) {
        const key = `${arm.place.start} ${arm.place.end} ${index}`;
        const { taken = false, isWithinReach = false } = known.get(key) ?? {};
        known.set(key, {
          ...arm,
          taken: taken || seen?.has(index) === true,
          isWithinReach: isWithinReach || (canSteer && seen !== undefined),
        });
      }
    }
    return [...bySource.values()].flatMap((arms) => [...arms.values()]);
  }

  /** The arms that have not been taken, and that another word or state might take next. */
  untaken(): Arm[] {
    return this.arms().filter(({ taken, isWithinReach }) => !taken && isWithinReach);
  }
}
