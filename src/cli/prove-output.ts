// Verdicts and counterexamples as text.
import { memoryRows, type Row, registerRows } from '../exec/display/rows.ts';
import { operandView, type View, wholeView } from '../exec/display/views.ts';
import type {
  Counterexample,
  Difference,
  PageVerdict,
  PageVerdicts,
  Pair,
  SnippetVerdict,
  Verdict,
} from '../prove/verdict.ts';
import { registers } from '../runtime/registers.ts';
import { formatRows } from './changes-output.ts';
import { colors, formatColumns } from './output.ts';

const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);

function viewOf(name: string, assembly: Pair<string>): View {
  const text = assembly.join(' ');
  const operand = operandView(name, text);
  return { ...wholeView(name, text), ...(operand?.letter && { letter: operand.letter }) };
}

function rowsOf(name: string, value: string, assembly: Pair<string>): Row[] {
  if (registers.has(name) && value.startsWith('0x')) return registerRows(name, value, viewOf(name, assembly));
  return name.startsWith('[') ? memoryRows({ [name.slice(1, -1)]: value }) : [{ label: name, values: value }];
}

/** Of a long register, only the rows of lanes in which the sides differ. */
function differingRows(
  { name, values, unknownOn }: Difference,
  assembly: Pair<string>,
  sides: Pair<string>,
): Row[] {
  const both = values.map((value) => new Map(rowsOf(name, value, assembly).map((row) => [row.label, row])));
  const labels = [...new Set(both.flatMap((rows) => [...rows.keys()]))];
  const textsAt = (label: string) =>
    new Set(both.map((rows) => rows.get(label)?.bits ?? rows.get(label)?.values));
  return labels
    .filter((label) => unknownOn !== undefined || textsAt(label).size > 1)
    .flatMap((label) =>
      both.map((rows, side) => ({
        ...(rows.get(label) ?? { values: '0' }),
        label: `${sides[side]} ${label}`,
        ...(unknownOn === side && { remark: 'UNKNOWN' }),
      })),
    );
}

function formatCounterexample(
  { state, differences, assembly, commands }: Counterexample,
  sides: Pair<string>,
): string[] {
  const { memory = {}, tags: _, ...given } = state;
  const start = [
    ...Object.entries(given).flatMap(([name, value]) => rowsOf(name, `${value}`, assembly)),
    ...memoryRows(memory),
  ];
  return [
    start.length > 0
      ? 'from this state, with all else zero or unmapped:'
      : 'with every register zero, and no memory mapped,',
    ...(start.length > 0 ? indented(formatRows(start)) : []),
    'the interpreter gives:',
    ...indented(formatRows(differences.flatMap((difference) => differingRows(difference, assembly, sides)))),
    'to repeat:',
    ...indented(commands),
  ];
}

function headline({ verdict, vectorLengths, message }: Verdict): string {
  const paint = { equivalent: colors.green, different: colors.red, unknown: colors.yellow }[verdict];
  return `${paint(verdict)} at VL ${vectorLengths.join(', ')}${message ? `: ${message}` : ''}`;
}

export function formatSnippetVerdict(verdict: SnippetVerdict): string {
  const { assembly, counterexample } = verdict;
  const details = counterexample ? formatCounterexample(counterexample, ['A', 'B']) : [];
  return [`A: ${assembly[0]}`, `B: ${assembly[1]}`, headline(verdict), ...details].join('\n');
}

function formatDifferentPage(verdict: PageVerdict, counterexample: Counterexample): string[] {
  const { word, assembly } = counterexample;
  const text = assembly.find((line) => !line.startsWith('.')) ?? assembly[0];
  const details = [`${word}  ${text}`, ...formatCounterexample(counterexample, ['ours  ', 'theirs'])];
  return [`${colors.bold(verdict.page)}: ${headline(verdict)}`, ...indented(details), ''];
}

export function formatPageVerdicts({ pages, unmatched, interrupted }: PageVerdicts): string {
  const rows = pages
    .filter(({ verdict }) => verdict !== 'different')
    .map((page) => [page.page, [headline(page), ...(page.notes ?? []).map((note) => `(${note})`)].join(' ')]);
  const counts = ['equivalent', 'different', 'unknown'].map(
    (kind) => `${pages.filter(({ verdict }) => verdict === kind).length} ${kind}`,
  );
  return [
    ...formatColumns(rows),
    ...(rows.length > 0 ? [''] : []),
    ...pages.flatMap((page) => (page.counterexample ? formatDifferentPage(page, page.counterexample) : [])),
    `${pages.length} ${pages.length === 1 ? 'page' : 'pages'}: ${counts.join(', ')}${interrupted ? ' (interrupted)' : ''}`,
    ...(unmatched.length > 0
      ? [`${unmatched.length} more left out, since the other side has no page for their words`]
      : []),
  ].join('\n');
}
