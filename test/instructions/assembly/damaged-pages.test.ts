import { describe, expect, it } from 'vitest';
import { Assembler } from '../../../src/instructions/assembly/assembler.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { entryOf } from '../../../src/pages/page.ts';
import { bundledSpec } from '../../support/specs.ts';
import { page, specOf } from './sample-pages.ts';

/** The bundled pages, with some keys taken out of one page's classes and encodings. */
async function without(id, ...keys) {
  const drop = (object) => Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
  const pages = (await bundledSpec()).pages.map((entry) => entry.read());
  const damage = (own) => ({
    ...own,
    classes: own.classes.map((one) => drop({ ...one, encodings: one.encodings.map(drop) })),
  });
  expect(pages.map((own) => own.id)).toContain(id);
  return new Assembler(specOf(pages.map((own) => (own.id === id ? damage(own) : own))));
}

describe('an alias page', () => {
  it.each([
    ['mov_sel_z_p_zz', ['equivalent'], 'mov z1.s, p1/m, z3.s', 0x05a1c461],
    ['mov_sel_z_p_zz', ['equivalent', 'diagram'], 'mov z1.s, p1/m, z3.s', 0x05a1c461],
    ['mov_cpy_z_p_v', ['diagram'], 'mov z0.s, p1/m, s1', 0x05a08420],
    ['mov_dup_z_r', ['diagram', 'syntax', 'equivalent'], 'mov z0.d, sp', 0x05e03be0],
  ])('%s works without %j', async (id, lost, text, word) => {
    const assembler = await without(id, ...lost);
    expect(assembler.assemble(text).word).toBe(word);
    expect(assembler.disassemble(word)).toBe(text);
  });

  it('is not used where what is left has more than one reading', async () => {
    const assembler = await without('mov_sel_z_p_zz', 'equivalent', 'preferredWhen');
    expect(assembler.disassemble(0x05a1c461)).toBe('sel z1.s, p1, z3.s, z1.s');
    expect(() => assembler.assemble('mov z1.s, p1/m, z3.s')).toThrow('cannot assemble');
  });

  it('names its target if that is not loaded', async () => {
    const [alias] = (await bundledSpec()).findPages('mov_sel_z_p_zz');
    expect(() => new Assembler(specOf([alias.read()])).assemble('mov z1.s, p1/m, z3.s')).toThrow(
      'SEL (vectors), whose page is not loaded',
    );
  });
});

describe('a class without a diagram', () => {
  const twice = {
    fields: 'size:2 Zn:5 Zd:5',
    syntax: 'TWICE <Zd>.<T>, <Zn>.<T>',
    decode: "if size == '00' then UNDEFINED;",
  };

  it('assembles to fields, and prints from them', () => {
    const assembler = new Assembler(specOf([page('TWICE', twice)]));
    const instruction = assembler.assemble('twice z3.s, z31.s');
    expect(instruction.fields).toEqual({ size: 2, Zn: 31, Zd: 3 });
    expect(instruction.word).toBeUndefined();
    expect(assembler.disassemble(instruction)).toBe('twice z3.s, z31.s');
    expect(() => assembler.assemble('twice z3.b, z31.b')).toThrow('UNDEFINED');
  });

  it('asks for a field that the text does not settle', () => {
    const assembler = new Assembler(specOf([page('TWICE', { ...twice, fields: `U:1 ${twice.fields}` })]));
    expect(() => assembler.assemble('twice z3.s, z4.s')).toThrow('give U with --field');
    expect(assembler.assemble('twice z3.s, z4.s', { supplied: ['U'] }).fields.Zn).toBe(4);
  });
});

it('reads only the pages that a mnemonic or a word needs', async () => {
  const read = new Set();
  const pages = (await bundledSpec()).pages.map((entry) => ({
    ...entryOf(entry.read()),
    read: () => read.add(entry.id) && entry.read(),
  }));
  const assembler = new Assembler(new Spec([{ pages, diagnostics: [] }]));
  assembler.assemble('pfirst p0.b, p1, p0.b');
  assembler.disassemble(0x05a1c461);
  expect([...read]).toEqual(['pfirst_p_p_p', 'sel_z_p_zz', 'mov_sel_z_p_zz']);
});
