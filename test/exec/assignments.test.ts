import { expect, it } from 'vitest';
import { applySettings } from '../../src/exec/assignments.ts';
import { Machine } from '../../src/runtime/machine.ts';

function machineWith(...settings) {
  const machine = new Machine();
  applySettings(
    machine,
    settings.map((setting) => /^(.*?)=(.*)/.exec(setting).slice(1)),
  );
  return machine;
}

it.each([
  [['lr=0x40'], 'x30', 0x40n],
  [['FP=-1'], 'x29', 2n ** 64n - 1n],
  [['pn8=0x8001'], 'p8', 0x8001n],
  [['v0.s=1,2,3', 'v0.s[1]=1.5'], 'z0', 0x3_3fc00000_00000001n],
  [['z0.h[2-3]=7...'], 'z0', 0x0007_0007_0000_0000n],
  [['p1.s[1]=1'], 'p1', 0x10n],
  [['za[0].b=5', 'za[1].s=1,2'], 'za', (0x2_00000001n << 128n) | 5n],
  [['nzcv=0x60000000'], 'nzcv', 6n],
  [['nzcv=6'], 'nzcv', 6n],
  [['nzcv=ZC'], 'nzcv', 6n],
  [['fpsr=IXC|IOC'], 'fpsr', 0x11n],
  [['h0=1.5bf16'], 'z0', 0x3fc0n],
  [['d0=-nan(0x5)'], 'z0', 0xfff8000000000005n],
])('%j', (settings, register, value) => {
  expect(machineWith(...settings).read(register)).toBe(value);
});

it.each([
  ['[0x1000]=00ff', '00ff'],
  ['[0x1000]=00 ff', '00ff'],
  ['[0x1000,5]=abcd...', 'abcdabcdab'],
  ['[0x1000:3]=ab', 'ab0000'],
  ['[0x1000..0x1002]=07...', '0707'],
  ['[0x1000]=07...3', '070707'],
  ['[0x1000]=07...', '07'.repeat(4096)],
  ['[0x1000].s=-2,1.5', 'feffffff0000c03f'],
])('%s', (setting, bytes) => {
  const { regions } = machineWith(setting).memory;
  expect(regions.map((region) => [region.start, Buffer.from(region.bytes).toString('hex')])).toEqual([
    [0x1000n, bytes],
  ]);
});

it.each([
  ['x32=1', 'no register "x32"'],
  ['v0.s[4]=1', 'lanes 0 to 3'],
  ['za[16].s=1', 'rows 0 to 15'],
  ['v0[1]=1', 'z0.s[1]'],
  ['nzcv=0x60000001', 'does not fit'],
  ['fpsr=IXX', 'none of its flags'],
  ['s0=3.5  0x40700000', 'not the same'],
  ['[0x1000]=1,2', '[0x1000].s=1,2,3'],
  ['[0x1000,1]=0011', 'the length is 1'],
  ['[0x1000+8]=00', 'the whole address'],
  ['[0,0x100000000]=00...', '64 MB'],
  ['[-1]=0000', 'passes the last address'],
])('refuses %s', (setting, message) => {
  expect(() => machineWith(setting)).toThrow(message);
});
