import { type Definition, type DefinitionLayer, definitionsNamed, spellings } from '../definitions.ts';
import { type Diagnostic, isError } from '../diagnostic.ts';
import type { Parser } from '../syntax/parser.ts';
import { type Entity, entitiesOf } from './entities.ts';
import { resolveScript, type ScriptInput, type ScriptText } from './script.ts';
import type { Script } from './tree.ts';

/** The global names: layers of definitions, the first of which wins. Each is resolved when first needed. */
export class Environment {
  /** How many definitions are waiting on one another, which must not outgrow the stack. */
  definitionsUnderWay = 0;
  private readonly entitiesByDefinition = new Map<Definition, readonly Entity[]>();
  private readonly entitiesByName: Map<string, readonly Entity[]>[];

  constructor(
    readonly layers: readonly DefinitionLayer[],
    readonly parser: Parser,
  ) {
    this.entitiesByName = layers.map(() => new Map());
  }

  /** Resolves blocks that run one after another in one frame, with `inputs` as their first variables. */
  script(blocks: readonly ScriptText[], inputs: readonly ScriptInput[] = []): Script {
    return resolveScript(this, blocks, inputs);
  }

  /** The first answer that `choose` gives for what a layer calls `name`. Lower layers stay unparsed. */
  search<Found>(
    name: string,
    choose: (entities: readonly Entity[], layer: DefinitionLayer) => Found | undefined,
  ): Found | undefined {
    for (const [index, layer] of this.layers.entries()) {
      let entities = this.entitiesByName[index]?.get(name);
      if (!entities) {
        const all = definitionsNamed(layer, name).flatMap((definition) => this.entities(definition, layer));
        entities = all.filter((entity) => spellings(name).includes(entity.name));
        this.entitiesByName[index]?.set(name, entities);
      }
      const found = entities.length > 0 ? choose(entities, layer) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }

  has(name: string): boolean {
    return this.layers.some((layer) => definitionsNamed(layer, name).length > 0);
  }

  /** Every definition of `name`, those that win first. */
  definitionsOf(name: string): { definition: Definition; layer: DefinitionLayer }[] {
    return this.layers.flatMap((layer) =>
      definitionsNamed(layer, name).map((definition) => ({ definition, layer })),
    );
  }

  /** What one definition declares. */
  entities(definition: Definition, layer: DefinitionLayer): readonly Entity[] {
    let entities = this.entitiesByDefinition.get(definition);
    if (!entities) {
      const { tree, diagnostics } = this.parser.declarations(definition.source, definition.dialect);
      const diagnostic = diagnostics.find(isError);
      entities = diagnostic
        ? definition.names.map((name) => ({ kind: 'damaged', name, diagnostic }))
        : tree.flatMap((declaration) => entitiesOf(declaration, { environment: this, definition, layer }));
      this.entitiesByDefinition.set(definition, entities);
    }
    return entities;
  }

  /** Every fault in one definition: in its syntax, its names and its types. */
  faultsIn(definition: Definition, layer: DefinitionLayer): Diagnostic[] {
    const { diagnostics } = this.parser.declarations(definition.source, definition.dialect);
    const found = this.entities(definition, layer).flatMap((entity) =>
      'faults' in entity ? entity.faults() : [],
    );
    return [...new Set([...diagnostics, ...found])];
  }
}
