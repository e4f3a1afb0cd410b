// Regions of several instructions, for a small instruction set that is written here.
import { describe, expect, it } from 'vitest';
import { instantiate } from '../../../../src/asl/compile/regions/instances.ts';
import { Regions } from '../../../../src/asl/compile/regions/regions.ts';
import { layout as places } from '../../../../src/asl/compile/wasm/linear-memory.ts';
import { bundledSpec } from '../../../support/specs.ts';
import { Harness, layout } from '../harness.ts';

const harness = new Harness(await bundledSpec());
const { machine, linear } = harness;
const { banks } = harness.single;
let regions;

const branchTo = (target) => `_Write_branchTarget(0, ${target}); _Write_branchTaken(0, '00000001');`;
const address = (number) => `${number}<63:0>`;
const countDown = `bits(64) left = X[0, 64] - 1;
X[0, 64] = left;
_Write_nzcv(0, '0000' : left<63> : (if IsZero(left) then '1' else '0') : left<1:0>);`;
const unlessZero = (target) =>
  `bits(8) flags = _Read_nzcv(0);\nif flags<2> == '0' then\n    ${branchTo(address(target))}`;
const addWord =
  'X[2, 64] = X[2, 64] + 1;\nbits(64) word = _Load(X[1, 64]);\nX[3, 64] = X[3, 64] + word;\nX[1, 64] = X[1, 64] + 8;';

/** The instructions lie at 0, 4, 8 and so on. Gives a function that compiles the region at an address. */
function load(...texts) {
  machine.reset();
  regions = new Regions(machine, machine.memory, linear, banks);
  machine.memory.onRemap = (start, size) => regions.pages.forget(start, size);
  const instances = texts.map((text, at) => {
    expect(harness.load({ text: `${text}\n` })).toEqual([]);
    return instantiate(
      harness.compiler.specialise(harness.script, layout, 0, 0).procedure,
      0,
      BigInt(4 * at),
      banks,
    );
  });
  const instanceAt = (at) => instances[Number(at) / 4];
  return (entry, isWarm = () => true) =>
    regions.compile(entry, { instanceAt, heatAt: (at) => (isWarm(at) ? 1 : 0) });
}

function mapOnes(start, count) {
  const bytes = new Uint8Array(linear.buffer, places.heap, 8 * count);
  new BigUint64Array(linear.buffer, places.heap, count).fill(1n);
  machine.memory.map(start, bytes);
}

function set(registers) {
  for (const [name, value] of Object.entries(registers)) machine.write(name, value);
}

const read = (...names) => names.map((name) => machine.read(name));

describe('a region', () => {
  it('runs a loop to its end, and counts each instruction', () => {
    const region = load(countDown, unlessZero(0))(0n);
    set({ x0: 1000n });
    expect(regions.run(region, 1 << 20)).toBe(2000);
    expect(read('x0', 'nzcv', 'pc')).toEqual([0n, 0b0100n, 8n]);
    const counts = [];
    regions.forEachCount(region, (at, count) => counts.push([at, count]));
    expect(counts).toEqual([
      [0n, 1000],
      [4n, 1000],
    ]);
  });

  it('stays within its budget', () => {
    const region = load(countDown, unlessZero(0))(0n);
    set({ x0: 1n << 40n });
    const completed = regions.run(region, 5000);
    expect(completed).toBeLessThanOrEqual(5000);
    expect(completed).toBeGreaterThan(5000 - Regions.minBudget);
    expect(read('x0', 'pc')).toEqual([(1n << 40n) - BigInt(completed / 2), 0n]);
  });

  it('stops exactly before an access that faults, with flags that it had not yet worked out', () => {
    const region = load(addWord, countDown, unlessZero(0))(0n);
    mapOnes(0x10000n, 1024);
    set({ x0: 2047n, x1: 0x10000n });
    // The first access only fills in the page table.
    expect([regions.run(region, 1 << 20), regions.run(region, 1 << 20)]).toEqual([0, 3 * 1024]);
    expect(regions.hasBailedOut).toBe(true);
    expect(read('pc', 'x0', 'x1', 'x2', 'x3', 'nzcv')).toEqual([0n, 1023n, 0x12000n, 1024n, 1024n, 0b0011n]);
  });

  it('no longer reaches a page that has been unmapped', () => {
    const region = load(addWord, countDown, unlessZero(0))(0n);
    mapOnes(0x10000n, 1024);
    regions.pages.fill(0x10000n);
    machine.memory.unmap(0x11000n, 4096);
    set({ x0: 1024n, x1: 0x10004n });
    expect(regions.run(region, 1 << 20) + regions.run(region, 1 << 20)).toBe(3 * 511);
  });

  it('follows a call and its return', () => {
    const call = `X[30, 64] = ${address(4)}; ${branchTo(address(16))}`;
    const region = load(
      call,
      countDown,
      unlessZero(0),
      'UNDEFINED;',
      'X[2, 64] = X[2, 64] + 3;',
      branchTo('X[30, 64]'),
    )(0n);
    set({ x0: 10n });
    expect(regions.run(region, 1 << 20)).toBe(50);
    expect(read('x2', 'pc')).toEqual([30n, 12n]);
  });

  it('goes on in another region, which reads its flags, until that is dropped', () => {
    const compile = load(countDown, unlessZero(0));
    const first = compile(0n, () => false);
    const second = compile(4n, () => false);
    set({ pc: 4n, x0: 10n });
    expect([regions.run(second, 1 << 20), regions.run(first, 1 << 20)]).toEqual([1, 20]);
    regions.drop(second);
    set({ x0: 10n });
    expect(regions.run(first, 1 << 20)).toBe(1);
  });
});
