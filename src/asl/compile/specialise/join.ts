// Where paths meet, each value that differs between them becomes a choice or a variable.
import { type Builder, Declined } from '../ir/builder.ts';
import { anyWord, boundsOfAll, maxOf, Node, type Operand, type Word } from '../ir/node.ts';
import { firstOf } from '../ir/search.ts';
import type { Move, Versions } from '../ir/steps.ts';
import { areSame, bigOf, choose, type Integer, trimmed, wordAt } from '../represent/integers.ts';
import { leavesOf, partsOf, withParts } from '../represent/parts.ts';
import { copyToScratch, inScratch, maxSpreadBits, newScratch } from '../represent/storage.ts';
import {
  asBits,
  asItems,
  isBits,
  type Leaf,
  listOf,
  present,
  type StoredBits,
  type Symbolic,
} from '../represent/symbolic.ts';
import type { Edge, Values } from './specialiser.ts';

function areAllSame<Item>(items: readonly Item[]): boolean {
  return items.every((item) => item === items[0]);
}

function mergeTrees(values: readonly Symbolic[], mergeLeaves: (leaves: readonly Leaf[]) => Leaf): Symbolic {
  const first = present(values[0]);
  if (areAllSame(values)) return first;
  if (first.kind !== 'list') return mergeLeaves(values.flatMap(leavesOf));
  const lists = values.map(asItems);
  if (!areAllSame(lists.map((list) => list.length))) throw new Declined('a length depends on the path taken');
  return listOf(
    first.items.map((_, at) =>
      mergeTrees(
        lists.map((list) => present(list[at])),
        mergeLeaves,
      ),
    ),
  );
}

function mergeValues(paths: readonly Values[], mergeLeaves: (leaves: readonly Leaf[]) => Leaf): Values {
  return present(paths[0]).map((first, at) => {
    if (paths.every((values) => values[at] === first)) return first;
    const values = paths.flatMap((path) => path[at] ?? []);
    return values.length === paths.length ? mergeTrees(values, mergeLeaves) : undefined;
  });
}

/** `mergeWords` serves for integers in words, and `mergeBigs` for any others. */
function mergeParts(
  builder: Builder,
  leaves: readonly Leaf[],
  mergeWords: (words: readonly Word[]) => Word,
  mergeBigs: (integers: readonly Integer[]) => Integer,
): Leaf {
  const parts = leaves.map((leaf) => partsOf(builder, leaf));
  const merged = present(parts[0]).map((first, at) => {
    const integers = parts.map((all) => present(all[at]));
    if (integers.every((integer) => areSame(integer, first))) return first;
    const length = Math.max(
      ...integers.map((integer) => (integer instanceof Node ? Infinity : integer.length)),
    );
    if (length === Infinity) return mergeBigs(integers);
    const columns = Array.from({ length }, (_, index) => integers.map((integer) => wordAt(integer, index)));
    return trimmed(columns.map((words) => (areAllSame(words) ? present(words[0]) : mergeWords(words))));
  });
  return withParts(present(leaves[0]), merged);
}

function isVeryWide(leaf: Leaf): boolean {
  return isBits(leaf) && maxOf(leaf.width) > maxSpreadBits;
}

/** Whether `chooseValues` can merge these paths. */
export function canChoose(paths: readonly Values[]): boolean {
  return present(paths[0]).every(
    (first, at) =>
      !first || paths.every((values) => values[at] === first) || !leavesOf(first).some(isVeryWide),
  );
}

/** Merges paths that have no steps. Each is taken if its condition is the first to hold; the last has none. */
export function chooseValues(
  builder: Builder,
  conditions: readonly Word[],
  paths: readonly Values[],
): Values {
  const chooseBig = (integers: readonly Integer[]) =>
    integers.reduceRight((rest, integer, at) => choose(present(conditions[at]), integer, rest));
  return mergeValues(paths, (leaves) =>
    mergeParts(builder, leaves, (words) => firstOf(conditions, words), chooseBig),
  );
}

/** Adds steps to the end of `edge`. */
export function extend<Result>(builder: Builder, edge: Edge, build: () => Result): Result {
  const { steps, versions } = builder;
  [builder.steps, builder.versions] = [edge.steps, edge.versions];
  const result = build();
  edge.versions = builder.versions;
  [builder.steps, builder.versions] = [steps, versions];
  return result;
}

function mergeVersions(builder: Builder, edges: readonly Edge[]): Versions {
  const all = edges.map(({ versions }) => versions);
  if (areAllSame(all)) return present(all[0]);
  const spaces = new Set(all.flatMap((versions) => [...versions.keys()]));
  return new Map(
    [...spaces].map((space) => {
      const versions = all.map((each) => each.get(space) ?? 0);
      return [space, areAllSame(versions) ? present(versions[0]) : builder.graph.newId()];
    }),
  );
}

/** Where the wide bits of all the edges can meet in scratch room, having copied them there if need be. */
function meetInScratch(
  builder: Builder,
  edges: readonly Edge[],
  leaves: readonly Leaf[],
): StoredBits | undefined {
  const first = present(leaves[0]);
  if (!isBits(first) || typeof first.width !== 'number') return undefined;
  const { width } = first;
  const bits = leaves.map(asBits);
  if (bits.some((other) => other.width !== width)) return undefined;
  const stored = edges.map((edge, at) => extend(builder, edge, () => inScratch(builder, present(bits[at]))));
  const [place] = stored;
  if (place && stored.every((other) => other?.space === place.space && other.address === place.address))
    return place;
  if (width <= maxSpreadBits && stored.every((other) => !other)) return undefined;
  const space = newScratch(builder, width);
  return edges.map((edge, at) =>
    extend(builder, edge, () => copyToScratch(builder, present(bits[at]), width, space)),
  )[0];
}

/** Merges the edges through variables, and goes on from there. `conditions` decide which edge is taken. */
export function joinEdges(builder: Builder, edges: readonly Edge[], conditions: readonly Word[]): Values {
  const moves = edges.map((): Move[] => []);
  const variableFor = (values: readonly Operand[], bounds = anyWord) => {
    const variable = builder.graph.variable(bounds, [...values, ...conditions]);
    for (const [at, value] of values.entries()) moves[at]?.push({ variable, value });
    return variable;
  };
  const met: { -readonly [Key in keyof StoredBits]: StoredBits[Key] }[] = [];
  const values = mergeValues(
    edges.map((edge) => edge.values),
    (leaves) => {
      const stored = meetInScratch(builder, edges, leaves);
      if (stored) return present(met[met.push({ ...stored }) - 1]);
      const mergeWords = (words: readonly Word[]) => variableFor(words, boundsOfAll(words));
      return mergeParts(builder, leaves, mergeWords, (integers) => variableFor(integers.map(bigOf)));
    },
  );
  edges.forEach((edge, at) => {
    if (moves[at]?.length)
      extend(builder, edge, () => builder.push({ kind: 'move', moves: present(moves[at]) }));
  });
  builder.versions = mergeVersions(builder, edges);
  // Only now, when every copy has been made, is it known which version they meet in.
  for (const stored of met) stored.version = builder.versionOf(stored.space);
  return values;
}
