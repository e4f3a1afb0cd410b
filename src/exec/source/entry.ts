// Where a snippet starts.
import { InputError } from '../../asl/diagnostic.ts';
import { suggestion } from '../../asl/spelling.ts';
import type { Linked, Program } from './link.ts';

interface Entry {
  readonly index: number;
  readonly notes: readonly string[];
}

/** The labels that compilers and disassemblers make up for places inside a function. */
const innerLabel = /^(?:\.|\d|L(?:BB|tmp|func|loh|CPI|JTI)|l(?:tmp|CPI|JTI|_)|loc(?:ret)?_|\$)/;

/** The label that was asked for, or else `_start`, the first global function, or the first instruction. */
export function entryOf(
  program: Program,
  coded: readonly Linked[],
  options: { entry?: string; origin?: bigint },
): Entry {
  const labels = labelsOf(program, coded);
  if (options.entry !== undefined) return { index: namedEntry(options.entry, labels, coded), notes: [] };
  const atOrigin = coded.findIndex(({ address, isListed }) => isListed && address === options.origin);
  if (atOrigin > 0 && options.origin !== 0n) return { index: atOrigin, notes: [] };

  const isData = (index: number | undefined) => isDataWord(coded[index ?? 0]);
  const labelled = new Set(labels.values());
  // Compiler Explorer shows constants before the function, in no section of their own.
  const firstInstruction = coded.findIndex((entry) => !isDataWord(entry));
  const first = labelled.has(0) && firstInstruction > 0 ? firstInstruction : 0;
  const outer = [...labels.keys()].filter((name) => !innerLabel.test(name) && !isData(labels.get(name)));
  const exported = new Set(program.linked.flatMap(({ item }) => (item.kind === 'global' ? item.name : [])));
  const globals = outer.filter((name) => exported.has(name));
  const chosen = globals.includes('_start') ? '_start' : globals[0];
  const index = (chosen !== undefined && labelled.has(first) ? labels.get(chosen) : undefined) ?? first;

  // In what people write by hand, a label is as likely a loop's as a function's.
  const isGenerated =
    coded.some(({ isListed }) => isListed) ||
    [...labels.keys()].some((name) => /^\.?L(?:BB)?\d|\$$/.test(name));
  const functions = globals.length > 0 || !isGenerated ? globals : outer;
  const own = functions.find((name) => labels.get(name) === index);
  const other = functions.find((name) => labels.get(name) !== index);
  if (own === undefined || other === undefined) return { index, notes: [] };
  return {
    index,
    notes: [`the run started at ${shown(own)}; --entry ${shown(other)} would start elsewhere`],
  };
}

function isDataWord(entry: Linked | undefined): boolean {
  return entry?.item.kind === 'value' && entry.item.use !== 'code';
}

/** Without the parameters of a C++ name. */
function shown(name: string): string {
  return name.endsWith('$') ? name.replace(/(?<!\$)\$(?!\$\w).*/, '') : name;
}

/** The index of the instruction at each label. */
function labelsOf({ linked }: Program, coded: readonly Linked[]): Map<string, number> {
  const indices = new Map(coded.map((entry, index) => [entry, index]));
  const labels = new Map<string, number>();
  let waiting: string[] = [];
  for (const entry of linked) {
    if (entry.item.kind === 'label') waiting.push(entry.item.name);
    if (entry.size === 0 || entry.item.kind === 'align') continue;
    const index = indices.get(entry);
    for (const name of waiting) if (index !== undefined && !labels.has(name)) labels.set(name, index);
    waiting = [];
  }
  return labels;
}

/** Apple's tools put `_` before a name, and Compiler Explorer puts the parameters after it. */
function namedEntry(wanted: string, labels: ReadonlyMap<string, number>, coded: readonly Linked[]): number {
  const names = [...labels.keys()];
  const plain = wanted.replace(/[^\w.]/g, '$');
  const name =
    [plain, `_${plain}`].find((other) => labels.has(other)) ??
    names.find((other) => other.startsWith(`${plain}$`));
  const isAddress = /^0x[\da-f]+$/i.test(wanted);
  const index = isAddress
    ? coded.findIndex(({ address }) => address === BigInt(wanted))
    : labels.get(name ?? '');
  if (index !== undefined && index >= 0) return index;
  throw new InputError(`there is no instruction at "${wanted}" to start from${suggestion(wanted, names)}`);
}
