// Looks global names up in layers of definitions.
import { type Definition, type DefinitionLayer, definitionsNamed, spellings } from '../definitions.ts';
import { type Diagnostic, isError } from '../diagnostic.ts';
import type { Parser } from '../syntax/parser.ts';
import { type Clash, clashOf } from './clashes.ts';
import { type Entity, entitiesOf } from './entities.ts';
import { resolveScript, type ScriptInput, type ScriptText } from './script.ts';
import type { Script } from './tree.ts';

/** The global names: layers of definitions, the first of which wins. Each is resolved when first needed. */
export class Environment {
  /** How many definitions are waiting on one another, which must not outgrow the stack. */
  definitionsUnderWay = 0;
  private readonly entitiesByDefinition = new Map<Definition, readonly Entity[]>();
  private readonly clashes = new Map<Entity, Clash | undefined>();
  private readonly entitiesByName: Map<DefinitionLayer, Map<string, readonly Entity[]>>;

  constructor(
    readonly layers: readonly DefinitionLayer[],
    readonly parser: Parser,
  ) {
    this.entitiesByName = new Map(layers.map((layer) => [layer, new Map()]));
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
    for (const layer of this.layers) {
      const entities = this.namesakes(name, layer);
      const found = entities.length > 0 ? choose(entities, layer) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The fault, if the entity's layer has another definition that a use of it could just as well mean. */
  ambiguityOf(entity: Entity): Diagnostic | undefined {
    const clash = this.clashOf(entity);
    return clash?.isHarmless ? undefined : clash?.diagnostic;
  }

  private clashOf(entity: Entity): Clash | undefined {
    if (entity.kind === 'damaged') return undefined;
    const namesakes = this.namesakes(entity.name, entity.layer);
    if (namesakes.length < 2) return undefined;
    if (!this.clashes.has(entity)) this.clashes.set(entity, clashOf(entity, namesakes));
    return this.clashes.get(entity);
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
    const entities = this.entities(definition, layer);
    const found = entities.flatMap((entity) => ('faults' in entity ? entity.faults() : []));
    const clashes = entities.flatMap((entity) => this.clashOf(entity)?.diagnostic ?? []);
    return [...new Set([...diagnostics, ...found, ...clashes])];
  }

  private namesakes(name: string, layer: DefinitionLayer): readonly Entity[] {
    const known = this.entitiesByName.get(layer);
    let entities = known?.get(name);
    if (!entities) {
      const all = definitionsNamed(layer, name).flatMap((definition) => this.entities(definition, layer));
      entities = all.filter((entity) => spellings(name).includes(entity.name));
      known?.set(name, entities);
    }
    return entities;
  }
}
