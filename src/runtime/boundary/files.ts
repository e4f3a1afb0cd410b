// Makes layers of the boundary's ASL files.
import { type Definition, type DefinitionLayer, layerOf } from '../../asl/definitions.ts';
import { sourceOf } from '../../asl/source.ts';
import type { Dialect } from '../../asl/syntax/ast.ts';
import { splitDefinitions } from '../../asl/syntax/split.ts';

export function definitionsIn(name: string, dialect: Dialect, text: string): Definition[] {
  return splitDefinitions(sourceOf(`boundary/${name}.asl`, text), dialect);
}

export function nativeLayer(label: string, definitions: readonly Definition[]): DefinitionLayer {
  return { ...layerOf(label, definitions), native: true };
}
