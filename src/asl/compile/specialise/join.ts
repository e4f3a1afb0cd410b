// Where paths meet, each value that differs between them becomes a choice or a variable.
import { type Builder, Declined } from '../ir/builder.ts';
import type { Term } from '../ir/node.ts';
import { areAllSame, extend, Join } from '../ir/paths.ts';
import { firstOf } from '../ir/simplify/search.ts';
import { limitOf } from '../ir/types.ts';
import { leavesOf, mapLeaves, partsOf, withParts } from '../represent/parts.ts';
import {
  bitsAt,
  copyTo,
  isSamePlace,
  type Location,
  maxSpreadBits,
  newScratch,
  scratchOf,
} from '../represent/storage.ts';
import { asBits, asItems, type Leaf, listOf, present, type Symbolic } from '../represent/symbolic.ts';
import type { Edge, Values } from './specialiser.ts';

type MergeLeaves = (leaves: readonly Leaf[]) => Leaf;

function mergeTrees(values: readonly Symbolic[], mergeLeaves: MergeLeaves): Symbolic {
  const first = present(values[0]);
  if (areAllSame(values)) return first;
  if (values.some(({ kind }) => kind !== first.kind)) throw new Declined('a type depends on the path taken');
  if (first.kind !== 'list') return mergeLeaves(values.flatMap(leavesOf));
  const lists = values.map(asItems);
  if (!areAllSame(lists.map((list) => list.length))) throw new Declined('a length depends on the path taken');
  const itemsAt = (at: number) => lists.map((list) => present(list[at]));
  return listOf(first.items.map((_, at) => mergeTrees(itemsAt(at), mergeLeaves)));
}

function mergeValues(paths: readonly Values[], mergeLeaves: MergeLeaves): Values {
  return present(paths[0]).map((first, at) => {
    if (paths.every((values) => values[at] === first)) return first;
    const values = paths.flatMap((path) => path[at] ?? []);
    return values.length === paths.length ? mergeTrees(values, mergeLeaves) : undefined;
  });
}

function mergeParts(leaves: readonly Leaf[], merge: (terms: readonly Term[]) => Term): Leaf {
  const parts = leaves.map(partsOf);
  const merged = present(parts[0]).map((first, at) => {
    const terms = parts.map((all) => present(all[at]));
    return areAllSame(terms) ? first : merge(terms);
  });
  return withParts(present(leaves[0]), merged);
}

function isVeryWide(leaf: Leaf): boolean {
  return leaf.kind === 'bits' && limitOf(leaf.width) > maxSpreadBits;
}

/** Whether `chooseValues` can merge these paths. */
export function canChoose(paths: readonly Values[]): boolean {
  return present(paths[0]).every(
    (first, at) =>
      !first || paths.every((values) => values[at] === first) || !leavesOf(first).some(isVeryWide),
  );
}

/** Merges paths that have no statements. Each is taken if its condition is the first to hold; the last has none. */
export function chooseValues(conditions: readonly Term[], paths: readonly Values[]): Values {
  return mergeValues(paths, (leaves) => mergeParts(leaves, (terms) => firstOf(conditions, terms)));
}

/** Where the wide bits of all the edges can meet in scratch room, having copied them there if need be. */
function meetInScratch(
  builder: Builder,
  edges: readonly Edge[],
  leaves: readonly Leaf[],
): Location | undefined {
  const first = present(leaves[0]);
  if (first.kind !== 'bits' || typeof first.width !== 'bigint') return undefined;
  const all = leaves.map(asBits);
  if (all.some(({ width }) => width !== first.width) || areAllSame(all.map(({ value }) => value)))
    return undefined;
  const places = edges.map((edge, at) => extend(builder, edge, () => scratchOf(builder, present(all[at]))));
  if (places.every((place) => isSamePlace(place, places[0]))) return places[0];
  if (first.width <= maxSpreadBits && places.every((place) => !place)) return undefined;
  const scratch = newScratch(builder, Number(first.width));
  for (const [at, edge] of edges.entries())
    extend(builder, edge, () => copyTo(builder, present(all[at]), scratch));
  return scratch;
}

/** Merges the edges through variables, and goes on from there. `conditions` decide which edge is taken. */
export function joinEdges(builder: Builder, edges: readonly Edge[], conditions: readonly Term[]): Values {
  const join = new Join(builder, edges, conditions);
  const inScratch = new Map<Leaf, Location>();
  const values = mergeValues(
    edges.map((edge) => edge.values),
    (leaves) => {
      const location = meetInScratch(builder, edges, leaves);
      if (!location) return mergeParts(leaves, (terms) => join.merge(terms));
      const placeholder = { ...present(leaves[0]) };
      inScratch.set(placeholder, location);
      return placeholder;
    },
  );
  join.finish();
  if (inScratch.size === 0) return values;
  // Only now, when every copy has been made, is it known which version they meet in.
  const settled = (leaf: Leaf) => {
    const location = inScratch.get(leaf);
    return location ? bitsAt(builder, location) : leaf;
  };
  const isUnsettled = (value: Symbolic) => leavesOf(value).some((leaf) => inScratch.has(leaf));
  return values.map((value) => (value && isUnsettled(value) ? mapLeaves(value, settled) : value));
}
