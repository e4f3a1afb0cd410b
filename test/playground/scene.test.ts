import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { operandsIn } from '../../src/playground/core/operands.ts';
import { laneText } from '../../src/playground/ui/lane-text.ts';
import { blankScene, fragmentOf, sceneOfFragment } from '../../src/playground/ui/scene.ts';
import { parseNumber } from '../../src/runtime/state/number-text.ts';

describe('a link', () => {
  const link = (json) => gzipSync(json).toString('base64url');

  it('holds the whole scene', async () => {
    const scene = { ...blankScene, page: 'mine', text: '# É <b>\n', registers: { x0: '0x1' }, step: 3 };
    expect(await sceneOfFragment(await fragmentOf(scene))).toEqual(scene);
  });

  it('opens in format 1', async () => {
    const scene = await sceneOfFragment(
      readFileSync(new URL('fixtures/link-v1.txt', import.meta.url), 'utf8').trim(),
    );
    expect(scene).toMatchObject({
      page: 'mla_z_p_zzz',
      vl: 128,
      registers: { p1: '0x0100' },
      laneWidths: { z2: 32 },
    });
  });

  it.each([
    ['from a newer version', link('{"format":2}'), /newer aslrun/],
    ['cut short', link('{"format":1}').slice(0, -9), /damaged/],
    ['with a bad value', link('{"format":1,"vl":100}'), /damaged/],
    ['with no scene in it', link('null'), /damaged/],
    ['that unpacks too far', link(`{"format":1${' '.repeat(5e6)}}`), /damaged/],
  ])('is refused %s', (_, fragment, message) => expect(sceneOfFragment(fragment)).rejects.toThrow(message));
});

describe('lanes', () => {
  it.each([
    [0xffn, 8, 'signed', '-1'],
    [0xffn, 16, 'hex', '0x00ff'],
    [0x3e00n, 16, 'float', '1.5'],
    [0x3dcc_cccdn, 32, 'float', '0.1'],
    [0x8000_0000n, 32, 'float', '-0.0'],
    [0xff80_0000n, 32, 'float', '-inf'],
    [0x7f80_0001n, 32, 'float', 'snan(0x1)'],
    [1n, 64, 'float', '5e-324'],
  ])('shows %s in %i bits, %s, as %s', (value, width, notation, text) => {
    expect(laneText(value, width, notation)).toBe(text);
  });

  it('reads back what it shows', () => {
    const notations = fc.constantFrom('signed', 'unsigned', 'hex', 'float');
    const readsBack = (bits, width, notation) => {
      const value = BigInt.asUintN(width, bits);
      return parseNumber(laneText(value, width, notation), width, true) === value;
    };
    fc.assert(fc.property(fc.bigInt(0n, 2n ** 64n), fc.constantFrom(8, 16, 32, 64), notations, readsBack), {
      seed: 3,
      numRuns: 500,
    });
  });

  it.each([
    ['ld3w { z31.s - z1.s }, p2/z, [sp, x4, lsl #2]', 'z31 z0 z1 p2 sp x4'],
    ['fmov d1, wzr', 'z1'],
    ['mova za0h.b[w12, 0], p0/m, z3.b', 'za x12 p0 z3'],
  ])('finds the registers of %s', (assembly, names) => {
    expect(
      operandsIn(assembly)
        .map(({ name }) => name)
        .join(' '),
    ).toBe(names);
  });
});
