// What each clause declares, and how far down that declaration is needed.
import type { Binding } from '../../../asl/syntax/ast.ts';
import type { Clause } from '../../../asl/syntax/clause.ts';

export interface Declared {
  readonly name: string;
  /** The index of the last clause that uses it; infinite if a later block does. */
  readonly lastUse: number;
}

/** The names in the blocks of the same page that run before and after this one. */
export interface Surroundings {
  readonly earlierNames: ReadonlySet<string>;
  /** Only those that are read there without being declared there. */
  readonly laterNames: ReadonlySet<string>;
}

/** For each clause. A name that an earlier block has is left out, since it stays visible anyway. */
export function declarationsOf(clauses: readonly Clause[], around: Surroundings): Declared[][] {
  const lastUses = new Map([...around.laterNames].map((name) => [name, Number.POSITIVE_INFINITY]));
  const fromEnd = [...clauses.entries()].reverse().map(([index, clause]) => {
    const names = declaredBy(clause).filter((name) => !around.earlierNames.has(name));
    const declared = names.map((name) => ({ name, lastUse: lastUses.get(name) ?? index }));
    for (const name of names) lastUses.delete(name);
    for (const name of namesReadBy(clause)) if (!lastUses.has(name)) lastUses.set(name, index);
    return declared;
  });
  return fromEnd.reverse();
}

function declaredBy(clause: Clause): string[] {
  if (clause.kind === 'for') return [clause.name];
  if (clause.kind !== 'statements') return [];
  return clause.statements.flatMap((each) => (each.kind === 'declare' ? namesBoundBy(each.binding) : []));
}

export function namesBoundBy(binding: Binding): string[] {
  if (binding.kind === 'tuple') return binding.items.flatMap(namesBoundBy);
  return binding.kind === 'name' ? [binding.name] : [];
}

function namesReadBy(tree: unknown): string[] {
  if (typeof tree !== 'object' || tree === null) return [];
  if ('kind' in tree && tree.kind === 'name' && 'name' in tree) return [String(tree.name)];
  return Object.entries(tree).flatMap(([key, part]) => (key === 'binding' ? [] : namesReadBy(part)));
}
