// The machine boundary: the names that the runtime always owns. Everything else in a release runs as written.
import { type Definition, type DefinitionLayer, layerOf } from '../../asl/definitions.ts';
import { sourceOf } from '../../asl/source.ts';
import type { Dialect } from '../../asl/syntax/ast.ts';
import { splitDefinitions } from '../../asl/syntax/split.ts';
import control from './control.asl?raw';
import copies from './copies.asl?raw';
import memory from './memory.asl?raw';
import modes from './modes.asl?raw';
import natives from './natives.asl?raw';
import pointers from './pointers.asl?raw';
import registers from './registers.asl?raw';
import sizedRegisters from './sized-registers.asl?raw';
import { synthesise, synthesisedNames } from './synthesised.ts';
import systemAccess from './system-access.asl?raw';
import systemConventions from './system-conventions.asl?raw';
import systemRegisters from './system-registers.asl?raw';
import translation from './translation.asl?raw';

const label = 'the machine boundary';

const files: readonly (readonly [string, Dialect, string])[] = [
  ['natives', 'asl0', natives],
  ['registers', 'asl1', registers],
  ['sized-registers', 'asl0', sizedRegisters],
  ['system-registers', 'asl1', systemRegisters],
  ['modes', 'asl0', modes],
  ['control', 'asl0', control],
  ['memory', 'asl0', memory],
  ['translation', 'asl0', translation],
  ['copies', 'asl0', copies],
  ['pointers', 'asl0', pointers],
  ['system-access', 'asl0', systemAccess],
  ['system-conventions', 'asl0', systemConventions],
];

const written = layerOf(
  label,
  files.flatMap(([name, dialect, text]) => splitDefinitions(sourceOf(`boundary/${name}.asl`, text), dialect)),
);

/** Callers tell definitions apart by identity, so each is made once. */
const made = new Map<string, readonly Definition[]>();

function find(name: string): readonly Definition[] {
  const known = made.get(name) ?? written.find(name);
  const text = known.length === 0 && synthesise(name);
  if (!text) return known;
  const definitions = [
    { names: [name], source: sourceOf('boundary/synthesised', text.text), dialect: text.dialect },
  ];
  made.set(name, definitions);
  return definitions;
}

export const boundaryLayer: DefinitionLayer = {
  label,
  native: true,
  find,
  names: () => [...written.names(), ...synthesisedNames].filter((name) => !name.startsWith('_')),
};
