// A definition can be in force and still not run, because all that call it are overridden.
import { type DefinitionLayer, definitionsNamed } from '../../asl/definitions.ts';
import { blankComments } from '../../asl/syntax/scan.ts';
import { machineLayer } from '../../runtime/boundary/machine/machine-layer.ts';
import { isByRuntime, type Override } from './overridden.ts';

const underscored = (name: string) => name.replaceAll('.', '_');

/**
 * The names that the shared pseudocode mentions, directly or not, only from those that the runtime overrides.
 * It goes by the words of the text, so that nothing is parsed. A page may still call such a name itself.
 */
export function bypassedIn(shared: DefinitionLayer, overrides: readonly Override[]): string[] {
  const overridden = new Set(overrides.filter(isByRuntime).map(({ name }) => name));
  const names = new Map([...shared.names()].map((name) => [underscored(name), name]));
  const mentions = new Map([...names.values()].map((name) => [name, mentionsBy(shared, name, names)]));
  const mentioned = new Set([...mentions.values()].flat());
  const byMachine = [...machineLayer.names()].flatMap((name) => mentionsBy(machineLayer, name, names));
  // What nothing in the shared pseudocode mentions is there for the pages.
  const entryPoints = [...names.values()].filter((name) => !mentioned.has(name));
  const live = reachable([...entryPoints, ...byMachine], (name) =>
    overridden.has(name) ? [] : mentions.get(name),
  );
  const underOverrides = reachable(overridden, (name) => mentions.get(name));
  return [...underOverrides].filter((name) => !live.has(name) && !overridden.has(name)).sort();
}

/** The other `names` that stand in the text of a name's definitions. */
function mentionsBy(layer: DefinitionLayer, name: string, names: ReadonlyMap<string, string>): string[] {
  const text = definitionsNamed(layer, name)
    .map(({ source }) => blankComments(source.text))
    .join('\n');
  const words = new Set(text.match(/[A-Za-z_]\w*(\.\w+)?/g));
  // `A.B` is one name, or a field of `A`.
  const found = [...words].map((word) => names.get(underscored(word)) ?? names.get(word.replace(/\..*/, '')));
  return found.filter((other): other is string => other !== undefined && other !== name);
}

function reachable(
  roots: Iterable<string>,
  next: (name: string) => readonly string[] | undefined,
): Set<string> {
  const reached = new Set(roots);
  for (const name of reached) for (const other of next(name) ?? []) reached.add(other);
  return reached;
}
