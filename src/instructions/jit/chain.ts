// Instructions that follow one another in memory, run by one generated function. It calls each one's
// compiled code from a place of its own, so the engine can inline it, and checks the configuration only once.
import { type Code, exitForThrown } from '../../asl/compile/compile.ts';
import { evaluateSource } from '../../asl/compile/js/link.ts';
import type { Core } from '../execute/core.ts';

/** Compiled code, and the word to give it. */
export interface Link {
  readonly code: Code;
  readonly operand: number;
}

function sourceOf(links: readonly Link[]): string {
  const calls = links.map(({ operand }, at) => {
    const call = `if (code${at}(${operand}) !== undefined) break attempt;`;
    if (at === links.length - 1) return `${call} core.advance(); return ${at + 1};`;
    const leave = `if ((taken[0] | cancelled[0]) !== 0) { core.advance(); return ${at + 1}; }`;
    return `${call} ${leave} journal.commit(); pc[0] = start + ${4 * (at + 1)} | 0; done = ${at + 1};`;
  });
  const attempt = `attempt: try {\n${calls.join('\n')}\n} catch (thrown) { exitForThrown(thrown); }`;
  return `function chain() { var start = pc[0], done = 0; ${attempt} journal.rollback(); return done; }`;
}

export class Chain {
  readonly length: number;
  private readonly configuration: number;
  private readonly cancelled = new Uint8Array(1);
  private readonly code: () => number;

  /** The instructions must not cross a multiple of 4 GB, nor change the configuration. */
  constructor(
    private readonly core: Core,
    links: readonly Link[],
  ) {
    const { machine, pc, branchTaken: taken } = core;
    const names = Object.entries({
      core,
      pc,
      taken,
      exitForThrown,
      journal: machine.journal,
      cancelled: this.cancelled,
    });
    const codes = links.map(({ code }, at) => [`code${at}`, code] as const);
    this.length = links.length;
    this.configuration = machine.configuration;
    this.code = evaluateSource(sourceOf(links), new Map<string, unknown>([...names, ...codes]));
  }

  /**
   * Runs from the first instruction and says how many completed. It ends after a taken branch, and before
   * an instruction that does anything but complete, which the caller must then run by itself.
   */
  run(): number {
    const { core } = this;
    return core.machine.configuration === this.configuration && !core.isWatched ? this.code() : 0;
  }

  /** Ends a run that is under way after its current instruction, as when that has rewritten the next. */
  cancel(): void {
    this.cancelled[0] = 1;
  }
}
