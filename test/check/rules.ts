// Tests a static rule on a pair of programs that differ in one place, written `«breaks the rule¦keeps it»`.
import { expect, it } from 'vitest';
import { layerOf } from '../../src/asl/definitions.ts';
import { isError } from '../../src/asl/diagnostic.ts';
import { sourceOf } from '../../src/asl/source.ts';
import { splitDefinitions } from '../../src/asl/syntax/split.ts';
import { Checker } from '../../src/check/checker.ts';
import { Spec } from '../../src/instructions/spec.ts';

/** Each text is a layer, and the last is the one that is checked. */
export function diagnosticsIn(texts, { strict = true, dialect = 'asl1' } = {}) {
  const layers = [texts].flat().map((text) => {
    const definitions = splitDefinitions(sourceOf('own.asl', text), dialect);
    const named = definitions.map((item) => (item.names.length > 0 ? item : { ...item, names: [''] }));
    return { pages: [], diagnostics: [], userDefinitions: layerOf('own.asl', named) };
  });
  const checker = new Checker(new Spec(layers), { machine: {}, listings: false, strict });
  return checker.check({ layer: layers.length - 1, part: 'userDefinitions', from: 0, to: Infinity })
    .inDefinitions;
}

/** Statements, as the body of a procedure with these arguments. */
export const body = (statements, args = '') => `func Try(${args})\nbegin\n${statements}\nend;`;

/** Each row is the rule's name, the code that breaking it gives, and the pair of programs. */
export function testRules(rows, options) {
  const errorsIn = (text) => diagnosticsIn(text, options).filter(isError);
  it.each(rows)('%s', (_name, code, pair) => {
    const choice = /«([^¦]*)¦([^»]*)»/g;
    expect([...new Set(errorsIn(pair.replace(choice, '$1')).map((error) => error.code))]).toEqual([code]);
    expect(errorsIn(pair.replace(choice, '$2'))).toEqual([]);
  });
}
