// `check --prove`: checks as `Checker` does, and has the solver settle what the generated states left open.
import { type Diagnostic, diagnosticAt, isError } from '../asl/diagnostic.ts';
import type { Page } from '../pages/page.ts';
import type { Target } from '../prove/reach/targets.ts';
import { Reacher } from '../prove/reach-page.ts';
import type { SolverSettings } from '../prove/solve/search.ts';
import type { Checker, Piece, PieceResult } from './checker.ts';
import { neverTaken, type PageRun } from './run-page.ts';

export interface ProvingSettings extends SolverSettings {
  /** For the commands that repeat a failure. */
  readonly paths: readonly string[];
  readonly isThorough: boolean;
}

const cannotBeTaken: typeof neverTaken = {
  true: 'no word or state makes this condition true',
  false: 'no word or state makes this condition false',
  when: 'no word or state takes this `when`',
  otherwise: 'no word or state takes the `otherwise` of this `case`',
};

const note = { severity: 'note' } as const;

function noteOn({ place, label, isReached, doubt }: Readonly<Target>): Diagnostic[] {
  if (isReached) return [];
  if (!label)
    return doubt ? [diagnosticAt(place, 'unproved', `this assertion was not proved: ${doubt}`, note)] : [];
  if (doubt)
    return [
      diagnosticAt(place, 'unreached-branch', `${neverTaken[label]}, and no proof was found: ${doubt}`, note),
    ];
  return [diagnosticAt(place, 'unreachable-branch', cannotBeTaken[label], note)];
}

async function withProofs(reacher: Reacher, page: Page, run: PageRun): Promise<PageRun> {
  const untaken = run.arms.filter(({ taken }) => !taken);
  const findings = await reacher.explore(page, untaken);
  const { failures, doubt, cases } = findings;
  const targets = findings.targets.all;
  const arms = run.arms.map((arm) => {
    const target = targets[untaken.indexOf(arm)];
    return target
      ? { ...arm, taken: target.isReached, isUnreachable: !target.isReached && !target.doubt }
      : arm;
  });
  const assertions = targets.filter(({ label }) => !label);
  const source = page.operation;
  const inHelpers =
    doubt && source
      ? [
          diagnosticAt(
            { source, start: 0 },
            'unproved',
            `it was not proved that the page never fails: ${doubt}`,
            note,
          ),
        ]
      : [];
  const earlier = run.diagnostics.filter(({ code }) => code !== 'unreached-branch');
  return {
    ...run,
    arms,
    diagnostics: [...earlier, ...failures, ...targets.flatMap(noteOn), ...inHelpers],
    proof: {
      assertions: {
        proved: assertions.filter((target) => !target.isReached && !target.doubt).length,
        total: assertions.length,
      },
      cases,
    },
  };
}

export class ProvingChecker {
  private readonly reacher: Reacher;

  constructor(
    private readonly checker: Checker,
    proving: ProvingSettings,
    private readonly signal?: AbortSignal,
  ) {
    const { vl, features, choices } = checker.settings.machine;
    const settings = { ...proving, features, choices, lengths: vl === undefined ? undefined : [vl] };
    this.reacher = new Reacher({ spec: checker.spec, paths: proving.paths }, settings, signal);
  }

  /** Says how far the proofs reach. */
  get note(): string {
    const { lengths, helperLengths } = this.reacher;
    return (
      `what is proved of branches and of a page's own assertions holds at VL ${lengths.join(', ')}, at EL0, with the features and choices in force; ` +
      `other failures were sought at VL ${helperLengths.join(', ')}, and not inside floating-point routines`
    );
  }

  async check(piece: Piece): Promise<PieceResult> {
    const { checker } = this;
    if (piece.part !== 'pages') return checker.check(piece);
    const all = checker.spec.layers[piece.layer]?.pages ?? [];
    const pages: PieceResult['pages'][number][] = [];
    for (const entry of all.slice(piece.from, piece.to)) {
      if (this.signal?.aborted) break;
      const page = entry.read();
      const examined = checker.examine(page);
      const { found, run } = examined;
      // The proofs would only run into the same fault.
      const isSound = run !== undefined && ![...found, ...run.diagnostics].some(isError);
      const proved = isSound ? await withProofs(this.reacher, page, run) : run;
      pages.push(checker.report(page, { ...examined, run: proved }, all.length));
    }
    return { pages, inDefinitions: [] };
  }

  close(): void {
    this.reacher.close();
  }
}
