import { expect, it } from 'vitest';
import { assignments } from '../../../src/diff/report/wording.ts';

it('writes whole quadwords of low zeros as a shift', () => {
  const zeros = (count) => '0'.repeat(count);
  const state = {
    z0: `0xab${zeros(66)}`,
    z1: `0x1${zeros(31)}`,
    z2: `0x${zeros(64)}`,
    memory: { '0x10': zeros(40) },
  };
  expect(assignments(state)).toEqual([
    'z0=0xab00<<256',
    `z1=0x1${zeros(31)}`,
    `z2=0x${zeros(64)}`,
    `[0x10]=${zeros(40)}`,
  ]);
});
