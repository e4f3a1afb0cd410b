import type { EvalReport } from '../eval/evaluator.ts';
import { stateRows } from '../exec/display.ts';
import { formatRows } from './changes-output.ts';
import { formatDiagnostic, print, printError, printNotes } from './output.ts';

/** Text that prints has said what it wants to; for other text, the variables and registers are shown. */
export function printEvaluation(report: EvalReport): void {
  const { status, message, diagnostics = [], output, value, variables = {}, changed = {} } = report;
  for (const diagnostic of diagnostics) printError(formatDiagnostic(diagnostic));
  if (message && diagnostics.length === 0) printError(`${status}: ${message}`);
  printNotes(report.notes);
  if (value !== undefined) print(value);
  if (output !== undefined) return;
  for (const [name, text] of Object.entries(variables)) print(`${name} = ${text}`);
  if (Object.keys(changed).length > 0) for (const line of formatRows(stateRows(changed))) print(line);
}
