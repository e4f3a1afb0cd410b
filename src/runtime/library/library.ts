// The helpers that pages call, for use where no release's shared pseudocode defines them.
import { type DefinitionLayer, layerOf } from '../../asl/definitions.ts';
import { sourceOf } from '../../asl/source.ts';
import { splitDefinitions } from '../../asl/syntax/split.ts';
import { libraryFiles } from './files.ts';

const label = "the runtime's library";

/** An enumeration with its literals, or any other line at the margin that is no comment. */
const heading = /^enumeration[^}]*|^[^\s/].*/gm;

/** Every name that the text declares, and a few more. It is far quicker than splitting the text. */
function likelyNames(text: string): Set<string> {
  const headings = text.match(heading) ?? [];
  const names = headings.flatMap(
    (line) => line.match(line.startsWith('enumeration') ? /\w+/g : /[\w.]+(?=[([;]| is\b| =|$)/g) ?? [],
  );
  return new Set(names);
}

/** A file is split into definitions only once a name that it may declare is looked up. */
function lazyFile(path: string, text: string): Omit<DefinitionLayer, 'label'> {
  const likely = likelyNames(text);
  let split: DefinitionLayer | undefined;
  const layer = () => {
    split ??= layerOf(label, splitDefinitions(sourceOf(`runtime/library/${path}`, text), 'asl0'));
    return split;
  };
  return { find: (name) => (likely.has(name) ? layer().find(name) : []), names: () => layer().names() };
}

const files = Object.entries(libraryFiles).map(([path, text]) => lazyFile(path, text));

export const libraryLayer: DefinitionLayer = {
  label,
  find: (name) => files.flatMap((file) => file.find(name)),
  names: () => new Set(files.flatMap((file) => [...file.names()])),
};
