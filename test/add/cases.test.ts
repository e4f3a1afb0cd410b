// Pastes that once went wrong. Each is added with nothing else loaded, and then run. The words are LLVM's.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { aslrun, scratchFolder } from '../support/cli.ts';
import { describeWith, program, shared } from '../support/needs.ts';

const cases = shared('cases');
const add = (name, cwd, ...options) => aslrun(['add', join(cases.path, name), ...options], { cwd });
const lanes = (digits) => `0x${digits.repeat(32 / digits.length)}`;

function run(cwd, word, state) {
  const input = JSON.stringify({ word, vl: 128, state });
  return JSON.parse(aslrun(['batch', '--spec', 'spec'], { cwd, input }).stdout);
}

/** At 128 bits, the four rows of the tile za0.s are every fourth row of ZA. */
const tile = (digits) => `0x${('0'.repeat(96) + digits.repeat(4)).repeat(4)}`;
const streaming = { svcr: '0x3', p0: '0xffff', p1: '0xffff' };

describeWith([cases, program('llvm-mc-19', 'aarch64-linux-gnu-as')], 'a paste that went wrong', () => {
  it.each([
    // fadd z0.s, z1.s, z2.s: 1.5 + 2.25
    [
      'fadd-clipboard.txt',
      '0x65820020',
      { z1: lanes('3fc00000'), z2: lanes('40100000') },
      { z0: lanes('40700000') },
    ],
    // ubfm x0, x1, #4, #7
    ['ubfm-one-line.txt', '0xd3441c20', { x1: '0xff' }, { x0: '0x000000000000000f' }],
    // smopa za0.s, p0/m, p1/m, z1.b, z2.b: four products of 2 and -3
    [
      'smopa-clipboard.txt',
      '0xa0822020',
      { ...streaming, z1: lanes('02'), z2: lanes('fd') },
      { za: tile('ffffffe8') },
    ],
    // addha za0.s, p0/m, p1/m, z1.s
    ['addha-clipboard.txt', '0xc0902020', { ...streaming, z1: lanes('00000007') }, { za: tile('00000007') }],
    // asr z0.b, p0/m, z0.b, #1
    ['asr-pdftotext.txt', '0x040081e0', { z0: lanes('84'), p0: '0xffff' }, { z0: lanes('c2') }],
    // whilelo p0.b, x1, x2
    ['whilelo-pdftotext-layout.txt', '0x25221c20', { x1: '0x2', x2: '0x5' }, { p0: '0x0007', nzcv: '0xa' }],
    ['twice-card.md', '0x04bfbc20', { z1: lanes('00018001') }, { z0: lanes('00030002') }],
  ])('%s is added, and runs %s', (name, word, state, changed) => {
    const cwd = scratchFolder();
    expect(add(name, cwd)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Added/) });
    expect(run(cwd, word, state)).toEqual({ status: 'ok', changed });
  });

  it("names the cause and the cure for pdftotext's diagram, if it may not be derived", () => {
    const { diagnostics } = JSON.parse(
      add('asr-pdftotext.txt', scratchFolder(), '--no-recover', '--json').stdout,
    );
    expect(diagnostics).toMatchObject([{ code: 'diagram-order', hint: expect.stringContaining('-layout') }]);
  });

  it("says that the alias LSL needs UBFM's page, and runs it with that", () => {
    const cwd = scratchFolder();
    const alone = add('lsl-alias-clipboard.txt', cwd);
    expect(alone.stdout).toMatch(/^Stored/);
    expect(alone.stderr).toContain('an alias of UBFM, whose page is not loaded');
    add('ubfm-one-line.txt', cwd);
    expect(add('lsl-alias-clipboard.txt', cwd).stdout).toMatch(/^Added/);
    const { stdout } = aslrun(['exec', 'lsl x0, x1, #4', '--set', 'x1=0xff', '--json'], { cwd });
    expect(JSON.parse(stdout).changed).toEqual({ x0: '0x0000000000000ff0' });
  });
});
