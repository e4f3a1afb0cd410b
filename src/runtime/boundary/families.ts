// Definitions that are written on demand, by name: families whose members differ in nothing else, and routines
// whose parameters change from release to release but never matter.
import type { Definition, DefinitionLayer } from '../../asl/definitions.ts';
import { sourceOf } from '../../asl/source.ts';
import type { Dialect } from '../../asl/syntax/ast.ts';

export interface Family {
  /** An open-ended family, such as the features, has a pattern in place of a list. */
  readonly members: readonly string[] | RegExp;
  readonly dialect?: Dialect;
  /** `name` is an identifier, with underscores in place of dots. */
  write(name: string): string;
}

export function isMember({ members }: Family, name: string): boolean {
  return members instanceof RegExp ? members.test(name) : members.includes(name);
}

/** One overload for each number of arguments, up to `most`. */
function takingAnything(name: string, most: number, rest: string): string {
  const parameters = [...'abcdefg'].map((parameter) => `${parameter} : Any`);
  const overload = (_: unknown, count: number) =>
    `func ${name}(${parameters.slice(0, count).join(', ')}) ${rest}`;
  return Array.from({ length: most + 1 }, overload).join('\n');
}

export function doingNothing(members: Family['members']): Family {
  return { members, write: (name) => takingAnything(name, 7, 'begin pass; end;') };
}

export function answering(members: Family['members'], answer: 'TRUE' | 'FALSE'): Family {
  return { members, write: (name) => takingAnything(name, 3, `=> boolean begin return ${answer}; end;`) };
}

/** The definitions of a layer, and for any other name that of the first family that it belongs to. */
export function withFamilies(layer: DefinitionLayer, families: readonly Family[]): DefinitionLayer {
  // Callers tell definitions apart by identity, so each is made once.
  const made = new Map<string, readonly Definition[]>();
  function find(name: string): readonly Definition[] {
    const known = made.get(name) ?? layer.find(name);
    const family = known.length === 0 && families.find((candidate) => isMember(candidate, name));
    if (!family) return known;
    const source = sourceOf('boundary/synthesised', family.write(name));
    const definitions = [{ names: [name], source, dialect: family.dialect ?? 'asl1' }];
    made.set(name, definitions);
    return definitions;
  }
  const listed = families.flatMap(({ members }) => (members instanceof RegExp ? [] : members));
  return { ...layer, find, names: () => [...layer.names(), ...listed] };
}
