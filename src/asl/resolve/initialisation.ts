// The order in which a program's global variables get their first values.
import type { Definition, DefinitionLayer } from '../definitions.ts';
import type { Environment } from './environment.ts';
import { mentionsIn } from './mentions.ts';
import type { Global, Script } from './tree.ts';

/** It matters only where a first value has a side effect. ASL0 goes from the top of the file down. */
export function globalsInOrder(
  environment: Environment,
  definitions: readonly Definition[],
  layer: DefinitionLayer,
): Global[] {
  const isAsl1 = definitions.every(({ dialect }) => dialect === 'asl1');
  const ordered = isAsl1 ? dependenciesFirst(environment, definitions, layer) : definitions;
  const entities = ordered.flatMap((definition) => environment.entities(definition, layer));
  return entities.flatMap((entity) => (entity.kind === 'global' && entity.global()) || []);
}

/** A script that only reads a global, and so gives it its first value. */
export function scriptReading(global: Global): Script {
  const { type, place } = global.initial;
  const value = { kind: 'global', global, type, place } as const;
  const read = { kind: 'assign', target: { kind: 'discard', type, place }, value, place } as const;
  return { inputs: [], blocks: [[read]], variables: new Map(), frameSize: 0, diagnostics: [] };
}

/** ASLRef's order: from the last definition up, each after those that it mentions, which go by name. */
function dependenciesFirst(
  { parser }: Environment,
  definitions: readonly Definition[],
  layer: DefinitionLayer,
): Definition[] {
  const dependenciesOf = ({ source, dialect }: Definition) => {
    const names = mentionsIn(parser.declarations(source, dialect).tree).map(({ name }) => name);
    return names.sort().flatMap((name) => layer.find(name));
  };
  const ordered: Definition[] = [];
  const entered = new Set<Definition>();
  // A stack of its own, since a chain of calls can be longer than JavaScript's stack is deep.
  const waiting = definitions.map((definition) => ({ definition, isReady: false }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { definition, isReady } = next;
    if (isReady) ordered.push(definition);
    if (entered.has(definition)) continue;
    entered.add(definition);
    waiting.push({ definition, isReady: true });
    for (const needed of dependenciesOf(definition).reverse())
      waiting.push({ definition: needed, isReady: false });
  }
  return ordered;
}
