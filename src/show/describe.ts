// What `list` and `show` tell of pages and definitions, as plain data.

import { InputError } from '../asl/diagnostic.ts';
import { isInForce } from '../asl/resolve/in-force.ts';
import { positionAt } from '../asl/source.ts';
import { suggestion } from '../asl/spelling.ts';
import type { Spec } from '../instructions/spec.ts';
import type { Page, PageEntry } from '../pages/page.ts';
import { formatWord } from '../pages/words.ts';

/** The pages that `names` match, or all of them for none. */
export function listPages(spec: Spec, names: readonly string[]) {
  const wanted = names.flatMap((name) => {
    const found = spec.findPages(name);
    if (found.length === 0) throw new InputError(`no loaded page matches "${name}"`);
    return found;
  });
  return (names.length > 0 ? [...new Set(wanted)] : spec.pages).map(summarise);
}

function summarise({ id, title, group, file, aliasOf }: Page | PageEntry) {
  return { page: id, title, group, file, aliasOf: aliasOf?.title };
}

/** The pages and the definitions that go by `name`. */
export function lookUp(spec: Spec, name: string) {
  const pages = spec.findPages(name).map((entry) => entry.read());
  const definitions = definitionsOf(spec, name);
  if (pages.length + definitions.length === 0) {
    const known = [
      ...spec.pages.map(({ id }) => id),
      ...spec.environment.layers.flatMap((layer) => [...layer.names()]),
    ];
    throw new InputError(`no page or definition is called "${name}"${suggestion(name, known)}`);
  }
  return { pages, definitions };
}

function definitionsOf({ environment }: Spec, name: string) {
  return environment.definitionsOf(name).map(({ definition, layer }) => {
    const { source } = definition;
    const inForce = isInForce(environment, name, environment.entities(definition, layer));
    return {
      origin: layer.label,
      file: source.file,
      line: positionAt(source, 0).line,
      inForce,
      text: source.text,
    };
  });
}

/** Chosen keys only: the page model itself is free to change. */
export function describePage(page: Page) {
  const { dialect, description, aliases, classes, symbols, sharedDecode, operation, notes } = page;
  return {
    ...summarise(page),
    dialect,
    description,
    aliases: aliases.map((alias) => ({ title: alias.title, preferredWhen: alias.preferredWhen.text })),
    classes: classes.map(({ name, diagram, encodings, decode }) => ({
      name,
      diagram: diagram && {
        mask: formatWord(diagram.mask),
        value: formatWord(diagram.value),
        fields: diagram.fields,
      },
      encodings: encodings.map(({ label, condition, syntax, equivalent, preferredWhen }) => ({
        label,
        condition,
        syntax,
        equivalent,
        preferredWhen: preferredWhen?.text,
      })),
      decode: decode?.text,
    })),
    symbols: symbols.map((symbol) => ({
      name: symbol.name,
      description: symbol.description,
      table: symbol.table,
    })),
    sharedDecode: sharedDecode?.text,
    operation: operation?.text,
    notes,
  };
}
