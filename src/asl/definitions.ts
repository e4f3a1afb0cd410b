import type { Source } from './source.ts';
import type { Dialect } from './syntax/ast.ts';

/** The unparsed text of one top-level declaration. Plain JSON. */
export interface Definition {
  /** Every name that it declares: an enumeration declares its literals too. */
  readonly names: readonly string[];
  readonly source: Source;
  readonly dialect: Dialect;
}

/** Definitions from one origin, found by name so that nothing is parsed before it is needed. */
export interface DefinitionLayer {
  /** What `show` calls the origin, such as "the machine boundary". */
  readonly label: string;
  /** Its prototypes are primitives, which the host carries out. */
  readonly native?: boolean;
  /** Its records add their fields to those that override them, for pages newer than their shared pseudocode. */
  readonly completesRecords?: boolean;
  /** Only calls in this dialect see it. */
  readonly onlyFor?: Dialect;
  find(name: string): readonly Definition[];
  names(): Iterable<string>;
}

/** ASL1 has no dotted names: ASL0's `AArch64.Abort` is its `AArch64_Abort`, and either finds the other. */
export function spellings(name: string): string[] {
  return [...new Set([name, name.replaceAll('.', '_'), name.includes('.') ? name : name.replace('_', '.')])];
}

export function definitionsNamed(layer: DefinitionLayer, name: string): Definition[] {
  return spellings(name).flatMap((spelling) => layer.find(spelling));
}

export function layerOf(label: string, definitions: Iterable<Definition>): DefinitionLayer {
  const byName = new Map<string, Definition[]>();
  for (const definition of definitions) {
    for (const name of new Set(definition.names)) byName.set(name, [...(byName.get(name) ?? []), definition]);
  }
  return { label, find: (name) => byName.get(name) ?? [], names: () => byName.keys() };
}
