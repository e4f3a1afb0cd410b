// Runs plain ASL on a spec's definitions and a machine, and says what came of it.
import { AslError, type Diagnostic, isError } from '../asl/diagnostic.ts';
import { showValue } from '../asl/format.ts';
import { Stop } from '../asl/host.ts';
import { type Evaluation, Session, type Variable } from '../asl/session.ts';
import { type Source, sourceOf } from '../asl/source.ts';
import type { Dialect } from '../asl/syntax/ast.ts';
import { detectDialect } from '../asl/syntax/dialect.ts';
import { type Noted, standingNotes, withNotes } from '../instructions/execute/notes.ts';
import { describePlace, type Status } from '../instructions/execute/outcome.ts';
import type { Spec } from '../instructions/spec.ts';
import { plainTypography } from '../pages/read/text/typography.ts';
import type { Machine } from '../runtime/machine.ts';
import { Snapshot, type State } from '../runtime/state/json-state.ts';

/** What `eval --json` prints. */
export interface EvalReport extends Noted {
  readonly status: Status;
  readonly message?: string;
  readonly diagnostics?: readonly Diagnostic[];
  /** What the text printed. */
  readonly output?: string;
  readonly value?: string;
  readonly variables?: Readonly<Record<string, string>>;
  readonly changed?: State;
  /** What `main` returned. */
  readonly exitStatus?: number;
}

interface Settings {
  readonly dialect?: Dialect;
  readonly maxSteps?: number;
  /** Takes what the text prints, as it does. Without this, it is gathered in the report. */
  readonly write?: (text: string) => void;
}

export class Evaluator {
  private readonly session: Session;
  private dialect: Dialect = 'asl0';
  private output: string | undefined;

  constructor(
    private readonly spec: Spec,
    private readonly machine: Machine,
    private readonly settings: Settings,
  ) {
    this.session = new Session(spec.environment, machine, settings.maxSteps);
    machine.print = (text) => {
      this.output = settings.write ? '' : (this.output ?? '') + text;
      settings.write?.(text);
    };
  }

  /** Gives each variable the value of its expression. The report is that of the first which fails. */
  bind(variables: readonly (readonly [string, string])[]): EvalReport | undefined {
    for (const [name, text] of variables) {
      const report = this.run(sourceOf(`the value of ${name}`, text), name);
      if (report.status !== 'ok') return report;
    }
    return undefined;
  }

  /** With `name`, the text is an expression whose value is kept under that name. */
  run(original: Source, name?: string): EvalReport {
    return withNotes(this.evaluate(original, name), standingNotes(this.spec, this.machine));
  }

  private evaluate(original: Source, name: string | undefined): EvalReport {
    const source = { ...original, text: plainTypography(original.text) };
    const before = new Snapshot(this.machine);
    this.output = undefined;
    try {
      const evaluation = this.session.evaluate(source, this.dialectOf(source), name);
      this.machine.journal.commit();
      return { ...describe(evaluation), changed: before.changes(), output: this.output };
    } catch (thrown) {
      const report = describeThrown(thrown);
      if (report.status === 'ok') this.machine.journal.commit();
      else this.machine.journal.rollback();
      return { ...report, changed: before.changes(), output: this.output };
    }
  }

  /** Text that has no mark of either dialect is taken for the one last seen, unless only the other reads it. */
  private dialectOf(source: Source): Dialect {
    const { parser } = this.spec;
    const reads = (dialect: Dialect) =>
      [parser.expression(source, dialect), parser.statements(source, dialect)].some(
        ({ diagnostics }) => !diagnostics.some(isError),
      );
    const other = this.dialect === 'asl0' ? 'asl1' : 'asl0';
    const marked = this.settings.dialect ?? detectDialect(source.text);
    this.dialect = marked ?? (!reads(this.dialect) && reads(other) ? other : this.dialect);
    return this.dialect;
  }
}

function show({ value, type }: Variable): string {
  return showValue(value, type);
}

function describe(evaluation: Evaluation): EvalReport {
  switch (evaluation.kind) {
    case 'faults':
      return describeFaults(evaluation.diagnostics);
    case 'expression':
      return { status: 'ok', value: evaluation.result && show(evaluation.result) };
    case 'main': {
      const value = evaluation.result?.value;
      return { status: 'ok', exitStatus: typeof value === 'bigint' ? Number(BigInt.asUintN(8, value)) : 0 };
    }
    case 'statements': {
      const variables = [...evaluation.variables].map(([name, variable]) => [name, show(variable)]);
      return { status: 'ok', variables: Object.fromEntries(variables) };
    }
  }
}

function describeFaults(diagnostics: readonly Diagnostic[]): EvalReport {
  return { status: 'error', message: diagnostics.find(isError)?.message, diagnostics };
}

function describeThrown(thrown: unknown): EvalReport {
  if (thrown instanceof AslError) return describeFaults([thrown.diagnostic]);
  if (!(thrown instanceof Stop)) throw thrown;
  const { reason, detail, place } = thrown;
  if (reason === 'end') return { status: 'ok' };
  const status = reason === 'see' ? 'unknown' : reason === 'unsupported' ? 'error' : reason;
  return { status, message: [detail, place && describePlace(place)].filter(Boolean).join(' at ') };
}
