// What the search of one page has settled. Only what the interpreter does counts as reached.
import type { Diagnostic } from '../../asl/diagnostic.ts';
import { type Case, startFrom } from '../../instructions/execute/cases.ts';
import { instructionAt } from '../../instructions/instruction.ts';
import type { Processor } from '../../instructions/processor.ts';
import type { Page } from '../../pages/page.ts';
import type { Arm } from '../../testgen/coverage.ts';
import type { Part } from './parts.ts';
import { type Target, Targets } from './targets.ts';

export type FoundCase = Required<Omit<Case, 'words'>>;

export class Findings {
  /** The arms that were asked about, in that order, and then the page's own assertions. */
  readonly targets: Targets;
  /** The errors that some state runs into, in the page or in what it calls. */
  readonly failures: Diagnostic[] = [];
  /** The states that have reached something. */
  readonly cases: FoundCase[] = [];
  /** Why failures other than the page's own assertions could not be ruled out. */
  doubt: string | undefined;

  constructor(
    readonly page: Page,
    arms: readonly Arm[],
    private readonly processor: Processor,
    private readonly commandFor: (found: FoundCase) => string,
  ) {
    this.targets = new Targets(
      arms,
      page.classes.map((_, classIndex) => processor.spec.scriptOf(page, classIndex)),
    );
  }

  openIn(classIndex: number): Target[] {
    return this.targets.openIn(this.processor.spec.scriptOf(this.page, classIndex));
  }

  /** Some path of the class was not followed to its end, so it could lead anywhere. */
  doubtAll(classIndex: number, reason: string, includesFailures = true): void {
    for (const target of this.openIn(classIndex)) target.doubt ??= reason;
    if (includesFailures) this.doubt ??= reason;
  }

  replay({ classIndex, isOwned }: Part, found: FoundCase): void {
    const { processor, targets, failures } = this;
    const { word, vl, state } = found;
    const reachedCount = () => targets.all.filter(({ isReached }) => isReached).length + failures.length;
    const before = reachedCount();
    processor.observer = (observation) => {
      const target =
        observation.kind === 'branch' ? targets.ofArm(observation.node, observation.arm) : undefined;
      if (target) target.isReached = true;
    };
    startFrom(processor.machine, vl, state);
    const { diagnostic } = processor.execute(instructionAt(this.page, classIndex, Number(word)));
    const isNew = !failures.some(({ file, line }) => file === diagnostic?.file && line === diagnostic.line);
    if (diagnostic && isOwned && isNew && diagnostic.code !== 'limit') {
      const message = `${diagnostic.message}, running ${word} at VL ${vl}`;
      failures.push({ ...diagnostic, message, hint: `repeat it with: ${this.commandFor(found)}` });
      targets.noteFailure(diagnostic);
    }
    if (reachedCount() > before) this.cases.push(found);
  }
}
