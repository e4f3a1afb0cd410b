// Every diagnostic code that the sources can give must be explained in the manual.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '../../src/files/package-paths.ts';

const textsIn = (folder, ending) =>
  readdirSync(packagePath(folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => readFileSync(packagePath(folder, name), 'utf8'));

/** The items of the list whose `(` is just before `start`. */
function itemsFrom(text, start) {
  const items = [''];
  let depth = 0;
  for (const [token] of text
    .slice(start, start + 2000)
    .matchAll(/'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|[\s\S]/g)) {
    if (')]}'.includes(token) && depth-- === 0) break;
    if ('([{'.includes(token)) depth++;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items;
}

/** Codes are the values of `code:`, and the arguments for any parameter `code` that a `message` follows. */
function codesIn(sources) {
  const takers = sources.flatMap((text) =>
    [...text.matchAll(/(\w+)(?: = )?\(/g)].flatMap(({ 0: opening, 1: name, index }) => {
      if (!/^[^;]{0,200}\bcode: string,\s*message/.test(text.slice(index, index + 240))) return [];
      const position = itemsFrom(text, index + opening.length).findIndex((item) =>
        /\bcode: string/.test(item),
      );
      const owner =
        name === 'constructor' ? [...text.slice(0, index).matchAll(/class (\w+)/g)].at(-1)[1] : name;
      return position === -1 ? [] : [{ name: owner, position }];
    }),
  );
  const values = sources.flatMap((text) => [
    ...[...text.matchAll(/\bcode: ([^,}\n]*)/g)].map(([, value]) => value),
    ...takers.flatMap(({ name, position }) =>
      [...text.matchAll(new RegExp(`\\b${name}\\(`, 'g'))].map(
        ({ 0: opening, index }) => itemsFrom(text, index + opening.length)[position] ?? '',
      ),
    ),
  ]);
  const literals = values.flatMap((value) => [...value.matchAll(/(?<!== )'([a-z]+(?:-[a-z]+)*)'/g)]);
  return [...new Set(literals.map(([, code]) => code))].sort();
}

it('the manual explains every diagnostic code', () => {
  const codes = codesIn(textsIn('src', '.ts'));
  expect(codes).toEqual(
    expect.arrayContaining(['line-cut', 'syntax-line-lost', 'file-empty', 'arity', 'shadowing', 'assertion']),
  );
  const manual = textsIn('docs', '.md').join('\n');
  expect(codes.filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});
