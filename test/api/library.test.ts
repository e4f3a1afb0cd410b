import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as exported from '../../src/index.ts';
import { scratchFolder } from '../support/cli.ts';

const open = (options = {}) => exported.load({ spec: ['bundled'], ...options });

describe('the library', async () => {
  const aslrun = await open();

  it('exports only what is promised', () => {
    expect(Object.keys(exported).sort()).toEqual(['InputError', 'load']);
  });

  it('runs a sequence, each call from its own state', () => {
    const squares = ['index z0.d, #3, #2', 'ptrue p0.d', 'mla z1.d, p0/m, z0.d, z0.d'];
    expect(aslrun.exec(squares).changed.z1).toBe('0x00000000000000190000000000000009');
    expect(aslrun.exec('cntb x0', { vl: 2048 }).changed).toEqual({ x0: '0x0000000000000100' });
    expect(aslrun.exec('cntb x0', { state: { x0: '0x10' } }).changed).toEqual({});
  });

  it('leaves the state untouched if any instruction of a sequence does not complete', () => {
    const broken = aslrun.exec(['cntb x0', 'movprfx z0, z1', 'sqincp z2.h, p1.h']);
    expect(broken).toEqual({
      status: 'unpredictable',
      changed: {},
      message: expect.stringMatching(/instruction 3.*destination/),
    });
  });

  it.each([
    ['z1.s', '1.5,-0.0,inf,1e-45', '0x000000017f800000800000003fc00000'],
    ['z1.h', '65520.0,0.1,-2...', '0x2e667c00fffe2e667c00fffe2e667c00'],
    ['d1', '-1', '0x0000000000000000ffffffffffffffff'],
  ])('sets %s to %s', (name, text, z0) => {
    expect(aslrun.exec('movprfx z0, z1', { set: { [name]: text } }).changed).toEqual({ z0 });
  });

  it('refuses a value that does not fit', () => {
    expect(() => aslrun.exec('cntb x0', { set: { 'z0.b': '256' } })).toThrow(exported.InputError);
    expect(() => aslrun.exec('cntb x0', { set: { 'z0.d': '1,2,3' } })).toThrow('it has 2');
  });

  it('refuses a number whose base is unclear', () => {
    expect(() => aslrun.exec('cntb x0', { set: { nzcv: '0010' } })).toThrow('the base of "0010" is unclear');
    expect(aslrun.exec('cntb x0', { set: { x0: '16', nzcv: '0001' } }).changed).toEqual({});
  });

  it('fills only the lanes of an arrangement', () => {
    const { changed } = aslrun.exec('movprfx z0, z1', { set: { 'v1.2s': '7...' } });
    expect(changed).toEqual({ z0: '0x00000000000000000000000700000007' });
  });

  it('does not read the decimal digits of a numeric word as hexadecimal', () => {
    const results = [...aslrun.batch([{ word: 0x04824020 }, null])];
    expect(results).toMatchObject([
      { status: 'error', message: expect.stringContaining('word must be a string') },
      { status: 'error', message: expect.stringContaining('a case must be an object') },
    ]);
  });

  it('runs a page by its fields', () => {
    const result = aslrun.exec('sqincp', {
      fields: { size: '11', Zdn: '10', Pm: '1' },
      set: { 'p1.d': '1...' },
    });
    expect(result.changed).toEqual({ z10: '0x00000000000000020000000000000002' });
  });

  it('lets features decide', async () => {
    const text = 'tblq z0.b, { z1.b }, z2.b';
    expect(aslrun.exec(text).status).toBe('ok');
    expect((await open({ features: ['-sve2p1', '-sme2p1'] })).exec(text).status).toBe('undefined');
  });

  it('assembles, disassembles, lists, shows and evaluates', () => {
    expect(aslrun.asm('sqincp z0.h, p1.h')).toBe('0x25688020');
    expect(aslrun.disasm(0x25688020)).toBe('sqincp z0.h, p1.h');
    expect(aslrun.list('ml?_*').map(({ page }) => page)).toEqual(['mla_z_p_zzz', 'mls_z_p_zzz']);
    expect(aslrun.show('SatQ').definitions[0]).toMatchObject({
      origin: "the runtime's library",
      inForce: true,
    });
    expect(aslrun.eval('CurrentVL DIV esize', { vl: 512, let: { esize: '32' } }).value).toBe('16');
    expect([...aslrun.batch([{ word: '0x0' }, { word: 'zero' }])].map(({ status }) => status)).toEqual([
      'unknown',
      'error',
    ]);
  });
});

describe('a page that is added', () => {
  const withOperation = async (operation) => {
    const aslrun = await open();
    const text = aslrun
      .show('cntb_r_s')
      .pages[0].text.replace(/(## Operation\s+```asl\n)[^`]*/, `$1${operation}\n`);
    return { aslrun, added: aslrun.add(text, 'mine.md') };
  };

  it('replaces its namesake at once', async () => {
    const { aslrun, added } = await withOperation('X[UInt(Rd), 64] = 5<63:0>;');
    expect(added.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(aslrun.exec('0x0420e3e1').changed).toEqual({ x1: '0x0000000000000005' });
    expect(aslrun.list('cntb').map(({ page }) => page)).toEqual(['mine']);
  });

  it('says which results it leaves open', async () => {
    const { aslrun } = await withOperation('X[UInt(Rd), 64] = bits(64) UNKNOWN;');
    expect(aslrun.exec('0x0420e3e1')).toEqual({ status: 'ok', changed: {}, unspecified: ['x1'] });
  });

  it('reports the bytes that it stored, and undoes them on a fault', async () => {
    const store = (address) =>
      `Mem[${address}<63:0>, 2, CreateAccDescGPR(MemOp_STORE, FALSE, FALSE, FALSE)] = 0x1234<15:0>;`;
    const { aslrun } = await withOperation(`${store('0x1001')}\nif Rd == '00001' then ${store('0x1003')}`);
    const state = { memory: { '0x1000': '00001200' } };
    expect(aslrun.exec('0x0420e3e0', { state }).changed).toEqual({ memory: { '0x1001': '34' } });
    expect(aslrun.exec('0x0420e3e1', { state })).toMatchObject({ status: 'fault', changed: {} });
  });
});

it('checks definitions, strictly if asked to', async () => {
  const file = join(scratchFolder(), 'own.asl');
  writeFileSync(file, 'func Count() => integer\nbegin\n    var n = 0;\n    n = 1;\n    return n;\nend;\n');
  const aslrun = await open({ spec: ['bundled', file] });
  expect(aslrun.checkDefinitions()).toEqual([]);
  expect(aslrun.checkDefinitions({ strict: true })).toMatchObject([{ code: 'constraint', file, line: 4 }]);
  expect(aslrun.check('pfirst', { strict: true, static: true })).toMatchObject([{ diagnostics: [] }]);
});
