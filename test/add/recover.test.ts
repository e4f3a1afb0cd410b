import { expect, it } from 'vitest';
import { findAssemblers } from '../../src/add/recover/assemblers.ts';
import { deriveDiagram } from '../../src/add/recover/derive.ts';
import { recoverDiagram } from '../../src/add/recover/recover.ts';
import { fieldWidth } from '../../src/pages/words.ts';
import { writeDiagram } from '../../src/pages/write/diagram-notation.ts';
import { describeWith, program } from '../support/needs.ts';
import { bundledSpec } from '../support/specs.ts';

function derive(wordOf) {
  const samples = Array.from({ length: 16 }, (_, index) => {
    const fields = { a: index >> 2, b: index & 3 };
    return { fields, plainFields: fields, word: wordOf(fields) };
  });
  const diagram = deriveDiagram(
    [
      { name: 'a', width: 2 },
      { name: 'b', width: 2 },
    ],
    samples,
  );
  return typeof diagram === 'string' ? diagram : writeDiagram(diagram).join();
}

it('finds each field, split or not, and fixes the other bits', () => {
  expect(derive(({ a, b }) => 0x8000_0000 + (a << 4) + ((b >> 1) << 8) + (b & 1))).toBe(
    `1${'0'.repeat(22)} b<1> 00 a:2 000 b<0>`,
  );
});

it('gives no diagram if a field does not show in the words, or a bit follows no field', () => {
  expect(derive(({ a }) => a)).toBe('the words do not show where b lies');
  expect(derive(({ a, b }) => a * 4 + b + (a === b ? 64 : 0))).toMatch(/^bit 6 /);
});

for (const tool of [program('llvm-mc-19'), program('aarch64-linux-gnu-as')]) {
  describeWith([tool], `with ${tool.path}`, () => {
    const assemblers = findAssemblers().filter(({ name }) => tool.path?.endsWith(`/${name}`));

    it.each([
      ['sqincp_z_p_z', '00100101 size:2 1010001000000 Pm:4 Zdn:5'],
      ['movprfx_z_z', '0000010000100000101111 Zn:5 Zd:5'],
      ['cntb_r_s', '000001000010 imm4:4 111000 pattern:5 Rd:5'],
    ])('recovers the diagram of %s', async (id, expected) => {
      const spec = await bundledSpec();
      const whole = spec.findPages(id)[0]?.read();
      if (!whole) throw new Error(`${id} is not bundled`);
      const isFree = ({ runs }, { mask }) => !((mask >>> runs[0].low) & 1);
      const classes = whole.classes.map(({ diagram, ...rest }) => {
        const free = diagram?.fields.filter((field) => isFree(field, diagram)) ?? [];
        return {
          ...rest,
          looseFields: free.map((field) => ({ name: field.name, width: fieldWidth(field) })),
        };
      });
      const recovery = recoverDiagram(spec, { page: { ...whole, classes }, classIndex: 0 }, assemblers);
      expect('diagram' in recovery ? writeDiagram(recovery.diagram) : recovery).toEqual([expected]);
    });

    it('passes on instructions only, and keeps its place after a refused one', () => {
      const lines = ['.inst 5', 'a: .inst 5', 'nop; nop', 'wrong x0', 'nop'];
      expect(assemblers[0]?.assemble(lines)).toEqual([
        undefined,
        undefined,
        undefined,
        undefined,
        0xd503_201f,
      ]);
    });
  });
}
