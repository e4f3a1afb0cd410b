// `check --prove`: for each arm of a page that no generated state took, and for each way in which its pseudocode could
// fail, finds a word and a state that get there, or proves that there are none.
import { Processor } from '../instructions/processor.ts';
import type { Page } from '../pages/page.ts';
import type { Arm } from '../testgen/coverage.ts';
import { execCommand } from './compare/exec-command.ts';
import { reasonToGiveUp } from './compare/tally.ts';
import { ProofCompiler } from './model/compiler.ts';
import { Findings, type FoundCase } from './reach/findings.ts';
import { type Part, partsOf } from './reach/parts.ts';
import { Pass, type Tools } from './reach/pass.ts';
import { type Loaded, lengthsFor, type ProofSettings } from './settings.ts';
import { Search } from './solve/search.ts';

export type { FoundCase };

/** Failures inside helpers are sought at the shortest few lengths, since that means a formula for the whole page. */
const lengthsForHelpers = 2;

export class Reacher {
  readonly lengths: readonly number[];
  readonly helperLengths: readonly number[];
  private readonly tools: Tools;
  private readonly processor: Processor;

  constructor(
    private readonly loaded: Loaded,
    private readonly settings: ProofSettings & { readonly isThorough: boolean },
    signal?: AbortSignal,
  ) {
    const { spec } = loaded;
    const { features, choices, lengths = 'all' } = settings;
    this.lengths = lengthsFor([spec], lengths);
    this.helperLengths = this.lengths.slice(0, lengthsForHelpers);
    this.tools = {
      spec,
      compiler: new ProofCompiler([spec], settings),
      search: new Search(settings, signal),
    };
    this.processor = new Processor(spec, { features, choices, engine: 'interpret' });
  }

  async explore(page: Page, arms: readonly Arm[]): Promise<Findings> {
    const { tools, settings } = this;
    const { spec, compiler, search } = tools;
    const commandFor = ({ word, vl, state }: FoundCase) =>
      execCommand(this.loaded.paths, settings, vl, state, word);
    const findings = new Findings(page, arms, this.processor, commandFor);
    compiler.marks = (branch) => findings.targets.ofBranch(branch).length > 0;
    compiler.forget();
    search.renewPatience(!settings.isThorough);
    let parts: Part[] = [];
    for (const classIndex of page.classes.keys()) {
      try {
        parts.push(...partsOf(spec, page, classIndex));
      } catch (thrown) {
        findings.doubtAll(classIndex, reasonToGiveUp(thrown));
      }
    }
    for (const configuration of compiler.configurationsAt(this.lengths)) {
      const isShort = this.helperLengths.includes(configuration.vl);
      const unfinished: Part[] = [];
      for (const part of parts)
        if (await new Pass(tools, findings, part, configuration, isShort).run()) unfinished.push(part);
      parts = unfinished;
    }
    return findings;
  }

  close(): void {
    this.tools.search.close();
  }
}
