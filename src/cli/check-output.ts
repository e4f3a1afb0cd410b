// The report of `check` for people. Every error is printed; a flood of lesser remarks is only counted.
import { type Diagnostic, isError } from '../asl/diagnostic.ts';
import { missingName } from '../check/diagnostics.ts';
import { allDiagnostics, type Report, summaryTable } from '../check/report/report.ts';
import { colors, formatColumns, formatDiagnostic, print, printNotes } from './output.ts';
import { printOverrides } from './overrides-output.ts';

const mostOfOneCode = 10;
const mostNames = 12;

const count = (amount: number, noun: string) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

export function printReport(report: Report, everything: boolean): void {
  const diagnostics = allDiagnostics(report);
  const floods = everything ? new Map<string, Diagnostic[]>() : findFloods(diagnostics);
  for (const diagnostic of diagnostics) {
    if (isError(diagnostic) || !floods.has(diagnostic.code)) print(`${formatDiagnostic(diagnostic)}\n`);
  }
  for (const [code, flood] of floods) print(`${describeFlood(code, flood)}\n`);
  printOverrides(report, everything);
  printNotes(report.notes);
  if (report.groups.length > 0) print(`${formatColumns(summaryTable(report)).join('\n')}\n`);

  const checked = [
    count(report.pages.length, 'page'),
    ...(report.definitions > 0 ? [count(report.definitions, 'definition')] : []),
  ];
  const found = (['error', 'warning', 'note'] as const).map((level) =>
    count(diagnostics.filter(({ severity }) => severity === level).length, level),
  );
  const paint = diagnostics.some(isError) ? colors.red : colors.green;
  print(paint(`Checked ${checked.join(' and ')}: ${found.join(', ')}.`));
}

function findFloods(diagnostics: readonly Diagnostic[]): Map<string, Diagnostic[]> {
  const lesser = diagnostics.filter((diagnostic) => !isError(diagnostic));
  const codes = [...new Set(lesser.map(({ code }) => code))];
  const groups = codes.map(
    (code) => [code, lesser.filter((diagnostic) => diagnostic.code === code)] as const,
  );
  return new Map(groups.filter(([, group]) => group.length > mostOfOneCode));
}

function describeFlood(code: string, flood: readonly Diagnostic[]): string {
  const files = new Set(flood.map(({ file }) => file)).size;
  const line = `${count(flood.length, flood[0]?.severity ?? 'note')} [${code}] in ${count(files, 'file')}; --all prints them`;
  const names = [...new Set(flood.flatMap((diagnostic) => missingName(diagnostic) ?? []))].sort();
  if (names.length === 0) return line;
  const rest = names.length > mostNames ? ` and ${names.length - mostNames} more` : '';
  const cure =
    code === 'missing-helper'
      ? '\n  supply them with --spec: an .asl file, or a release that has shared pseudocode'
      : '';
  return `${line}\n  ${names.slice(0, mostNames).join(', ')}${rest}${cure}`;
}
