// Layers of definitions made from text, in place of a release or a user's files.
import { layerOf } from '../../src/asl/definitions.ts';
import { sourceOf } from '../../src/asl/source.ts';
import { splitDefinitions } from '../../src/asl/syntax/split.ts';

const definitions = (file, text, dialect) => layerOf(file, splitDefinitions(sourceOf(file, text), dialect));

export function sharedLayer(text, dialect = 'asl1') {
  return { pages: [], diagnostics: [], sharedDefinitions: definitions('shared', text, dialect) };
}

export function userLayer(text, dialect = 'asl1') {
  return { pages: [], diagnostics: [], userDefinitions: definitions('own.asl', text, dialect) };
}
