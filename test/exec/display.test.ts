import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applySettings } from '../../src/exec/assignments.ts';
import { registerRows } from '../../src/exec/display/rows.ts';
import { Machine } from '../../src/runtime/machine.ts';
import { registers, registerViews } from '../../src/runtime/registers.ts';
import { registerText } from '../../src/runtime/state/json-state.ts';
import { describeWithRelease, exec } from './support.ts';

const lineOf = ({ label, values, bits, remark }) =>
  [label, values.replace(/ +/g, ' ').trim(), bits, remark].filter(Boolean).join(' | ');

describeWithRelease('a result, as its instruction sees it', () => {
  it.each([
    ['fadd s0, s1, s2', { s1: '1.5', s2: '2.25' }, 's0 | 3.75 | 0x40700000'],
    ['fdiv d0, d1, d2', { d1: '-1.0' }, 'd0 | -inf | 0xfff0000000000000', 'fpsr | DZC | 0x00000002'],
    ['fcvtzs v0.2s, v1.2s', { 'v1.s': '-2.0,3.0' }, 'v0.2s | -2 3 | 0xfffffffe 0x00000003'],
    ['scvtf v0.2s, v1.2s', { 'v1.s': '-2,3' }, 'v0.2s | -2.0 3.0 | 0xc0000000 0x40400000'],
    ['fcmeq s0, s1, #0.0', {}, 's0 | -1 | 0xffffffff'],
    ['fmov h0, #2.0', {}, 'h0 | 2.0 | 0x4000'],
    ['bfcvt h0, s1', { s1: '1.5' }, 'h0 | 1.5bf16 | 0x3fc0'],
    ['fmov s0, w1', { w1: '0x7f800001' }, 's0 | snan(0x1) | 0x7f800001'],
    ['mov s0, v1.s[1]', { 'v1.s[1]': '1.0' }, 's0 | 1065353216 | 0x3f800000 | 1.0 as a float'],
    [
      'fneg z0.d, p0/m, z1.d',
      { 'p0.d': '1' },
      'z0.d[0-1] | -0.0 0.0 | 0x8000000000000000 0x0000000000000000',
    ],
    ['mov w0, #-1', {}, 'w0 | -1 | 0xffffffff | x0 = 4294967295'],
    ['and x0, x1, x2', {}, 'x0 | 0 | 0x0000000000000000 | unchanged'],
    ['cmn x0, #1', {}, 'nzcv | N=0 Z=0 C=0 V=0 | 0x0 | unchanged'],
    ['strh wzr, [x0]', { '[0,4]': '00...' }, '[0x0] | 00 00 | unchanged'],
    ['fadd s0, s1, s1; mov z0.d, #1', {}, 'z0.d[0-1] | 1 1 | 0x0000000000000001 0x0000000000000001'],
  ])('%s', async (text, set, ...lines) => {
    expect((await exec(text, set)).rows.map(lineOf)).toEqual(lines);
  });
});

it('prints rows that can be typed back, for every spelling of every register', () => {
  const spellings = [...registerViews].filter(([, { register }]) => register.index === 0);
  const view = fc.record({
    spelling: fc.constantFrom(...spellings),
    letter: fc.constantFrom(...'bhsd'),
    format: fc.constantFrom(undefined, 'integer', 'float', 'bfloat'),
    bytes: fc.array(fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255)), {
      minLength: 1,
      maxLength: 9,
    }),
  });
  const covered = new Set();
  const survives = ({ spelling: [name, { register, bits }], letter, format, bytes }) => {
    const machine = new Machine({ vl: 256 });
    const width = bits ?? machine.registerWidth(register.name);
    const digits = Buffer.alloc(Math.ceil(width / 8), Buffer.from(bytes)).toString('hex');
    machine.write(register.name, BigInt.asUintN(width, BigInt(`0x${digits}`)));
    const text = registerText(machine, register.name);
    const isScalar = bits !== undefined && !name.startsWith('v');
    const rows = registerRows(register.name, text, {
      name,
      bits,
      format,
      letter: isScalar ? undefined : letter,
    });
    const typed = rows.map((row) => [
      row.label,
      [row.values, row.bits, row.remark && `(${row.remark})`].filter(Boolean).join('  '),
    ]);
    const other = new Machine({ vl: 256 });
    applySettings(other, typed);
    covered.add(register.bank);
    expect(registerText(other, register.name)).toBe(text);
  };
  fc.assert(fc.property(view, survives), { seed: 1, numRuns: 400 });
  expect(covered).toEqual(new Set([...registers.values()].map(({ bank }) => bank)));
});
