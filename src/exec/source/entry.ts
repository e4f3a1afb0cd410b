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

  // Compiler Explorer shows constants before the function, in no section of their own.
  const labelled = new Set(labels.values());
  const isConstant = coded[0]?.bytes !== undefined && labelled.has(0);
  const first = isConstant
    ? Math.max(
        0,
        coded.findIndex(({ bytes }) => bytes === undefined),
      )
    : 0;
  const exported = new Set(program.linked.flatMap(({ item }) => (item.kind === 'global' ? item.name : [])));
  const names = [...labels.keys()].filter(
    (name) => !innerLabel.test(name) && coded[labels.get(name) ?? 0]?.bytes === undefined,
  );
  const globals = names.filter((name) => exported.has(name));
  const name = labelled.has(first) ? (globals.find((other) => other === '_start') ?? globals[0]) : undefined;
  const index = labels.get(name ?? '') ?? first;

  const isCompiled =
    coded.some(({ isListed }) => isListed) ||
    program.linked.some(
      ({ item }) => item.kind === 'label' && innerLabel.test(item.name) && /^\D/.test(item.name),
    );
  const functions = globals.length > 0 ? globals : isCompiled ? names : [];
  const own = functions.find((other) => labels.get(other) === index);
  const others = functions.filter((other) => labels.get(other) !== index);
  if (own === undefined || others.length === 0) return { index, notes: [] };
  return { index, notes: [`the run started at ${own}; --entry ${others[0]} would start elsewhere`] };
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
