import { expect, it } from 'vitest';
import { isError } from '../../../src/asl/diagnostic.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { detectDialect } from '../../../src/asl/syntax/dialect.ts';
import { grammarParser } from '../../../src/asl/syntax/parse.ts';
import { definitionsIn } from '../../../src/check/check-definition.ts';
import { Random } from '../../../src/testgen/random.ts';
import { describeWith, longRun, release, releaseNames } from '../../support/needs.ts';
import { releaseSpec } from '../../support/specs.ts';

/** The definitions whose text is at fault. docs/release-faults.md says how. */
const faulty = { 'html-2025-09': ['PSTATE'] };

const blocksOf = (page) =>
  [...page.classes.map(({ decode }) => decode), page.sharedDecode, page.operation]
    .filter(Boolean)
    .map((source) => ({ source, dialect: page.dialect }));

for (const name of releaseNames) {
  describeWith([release(name), longRun], `the pseudocode of ${name}`, () => {
    const allBlocks = async () => (await releaseSpec(name)).pages.flatMap((entry) => blocksOf(entry.read()));

    it('parses on every page, without a warning, in the dialect that is detected', async () => {
      const blocks = await allBlocks();
      expect(blocks.length).toBeGreaterThan(2000);
      expect(
        blocks.flatMap(({ source, dialect }) => grammarParser.statements(source, dialect).diagnostics),
      ).toEqual([]);
      expect(
        blocks.filter(({ source, dialect }) => (detectDialect(source.text) ?? dialect) !== dialect),
      ).toEqual([]);
    }, 300_000);

    it('parses in every shared definition, to the names that splitting found', async () => {
      const { sharedDefinitions } = (await releaseSpec(name)).layers[0];
      const failed = (sharedDefinitions ? definitionsIn(sharedDefinitions) : []).filter(
        ({ source, dialect, names }) => {
          const { tree, diagnostics } = grammarParser.declarations(source, dialect);
          return diagnostics.length > 0 || tree.some((declaration) => !names.includes(declaration.name));
        },
      );
      expect(failed.flatMap(({ names }) => names)).toEqual(faulty[name] ?? []);
    }, 300_000);

    it('has a cut reported at its own line, and nowhere else', async () => {
      const blocks = await allBlocks();
      const random = new Random('cuts', name);
      for (let cuts = 0; cuts < 300; ) {
        const { source, dialect } = random.pick(blocks);
        const lines = source.text.split('\n').map((line) => line.replace(/\/\/.*/, '').trimEnd());
        const index = random.below(lines.length);
        const rest = lines[index].slice(0, random.below(lines[index].length)).trimEnd();
        // The line must be one whole statement, and what is left of it must not be.
        const startsStatement = index === 0 || /(^|;|then|do)$/.test(lines[index - 1]);
        const staysValid = /^\s*(when|otherwise)\b|(^|;|then|else|end)$/.test(rest);
        if (!startsStatement || !lines[index].endsWith(';') || staysValid) continue;
        cuts++;
        const { diagnostics } = grammarParser.statements(
          sourceOf('cut', lines.with(index, rest).join('\n')),
          dialect,
        );
        expect(diagnostics.filter(isError), rest).toMatchObject([
          { code: 'line-cut', line: index + 1, column: rest.length + 1 },
        ]);
      }
    });
  });
}
