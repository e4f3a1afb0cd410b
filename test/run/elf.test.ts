import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/asl/diagnostic.ts';
import { Processor } from '../../src/instructions/processor.ts';
import { Kernel } from '../../src/run/kernel.ts';
import { Program } from '../../src/run/program.ts';
import { Machine } from '../../src/runtime/machine.ts';
import { bundledSpec } from '../support/specs.ts';

const base = 0x400000n;
const streams = { read: () => 0, write: () => {}, isTerminal: () => false };
const options = {
  args: ['tiny', 'one'],
  environment: ['A=b'],
  streams,
  memoryLimit: 64n << 20n,
  onWarning: () => {},
};

/** The smallest executable: a header, one segment that holds the whole file, and the words. */
function tinyExecutable(...words) {
  const file = Buffer.alloc(120 + 4 * words.length);
  file.write('\x7fELF\x02\x01\x01', 'latin1');
  for (const [offset, value] of [
    [16, 2],
    [18, 183],
    [54, 56],
    [56, 1],
    [64, 1],
    [68, 5],
  ])
    file.writeUInt16LE(value, offset);
  for (const [offset, value] of [
    [24, base + 120n],
    [32, 64],
    [80, base],
    [96, file.length],
    [104, file.length],
  ]) {
    file.writeBigUInt64LE(BigInt(value), offset);
  }
  for (const [index, word] of words.entries()) file.writeUInt32LE(word, 120 + 4 * index);
  return file;
}

const [cntbX3, movprfxZ0, sqincpZ2] = [0x0420e3e3, 0x0420bc20, 0x25688022];

describe('an executable', async () => {
  const spec = await bundledSpec();
  const start = (file, settings = {}) => {
    const processor = new Processor(spec, { vl: 384, ...settings });
    return { machine: processor.machine, program: new Program(processor, file, options) };
  };

  it('runs from its entry point until a word has no page', () => {
    const { machine, program } = start(tinyExecutable(cntbX3, 0));
    expect(program.run(10)).toMatchObject({ status: 'unknown', exitStatus: 1 });
    expect([machine.read('x3'), program.locate().address]).toEqual([48n, '0x40007c']);
    expect([...program.countsByPage()]).toEqual([['cntb_r_s', 1]]);
  });

  it('stops at a broken MOVPRFX pair', () => {
    expect(start(tinyExecutable(movprfxZ0, sqincpZ2)).program.run(10).status).toBe('unpredictable');
  });

  it('finds its arguments, environment and capabilities on the stack', () => {
    const { machine } = start(tinyExecutable(0), { features: ['-sve2'] });
    const word = (index) => machine.memory.load(machine.read('sp') + BigInt(8 * index), 8);
    const text = (address) => Buffer.from(machine.memory.read(address, 8)).toString().split('\0')[0];
    expect([word(0), text(word(1)), text(word(2)), word(3), text(word(4)), word(5)]).toEqual([
      2n,
      'tiny',
      'one',
      0n,
      'A=b',
      0n,
    ]);
    const vector = new Map();
    for (let index = 6; word(index) !== 0n; index += 2) vector.set(word(index), word(index + 1));
    // AT_PHDR, then SVE in AT_HWCAP and SVE2 in AT_HWCAP2.
    expect([vector.get(3n), (vector.get(16n) >> 22n) & 1n, (vector.get(26n) >> 1n) & 1n]).toEqual([
      base + 64n,
      1n,
      0n,
    ]);
    expect(machine.read('sp') % 16n).toBe(0n);
  });

  it('is refused with the machine that it was built for', () => {
    const file = tinyExecutable(0);
    file.writeUInt16LE(62, 18);
    expect(() => start(file)).toThrow('built for x86-64');
  });

  it('loads or is refused, however it is damaged', () => {
    const damage = fc.array(fc.tuple(fc.nat(123), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(damage, fc.nat(200), (changes, length) => {
      const file = tinyExecutable(cntbX3);
      for (const [offset, byte] of changes) file[offset] = byte;
      try {
        const { program } = start(file.subarray(0, length));
        program.run(3);
        expect(program.locate().address).toMatch(/^0x/);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('system calls for memory', () => {
  const kernelOf = () => {
    const machine = new Machine();
    const kernel = new Kernel('program', machine, streams, 1n << 20n, () => {});
    const call = (number, ...args) => {
      for (const [index, value] of args.entries())
        machine.write(`x${index}`, BigInt.asUintN(64, BigInt(value)));
      machine.write('x8', BigInt(number));
      kernel.serve();
      return BigInt.asIntN(64, machine.read('x0'));
    };
    return { memory: machine.memory, call, map: (size) => call(222, 0, size, 3, 0x22, -1, 0) };
  };

  it('keep the contents of a mapping that must move to grow', () => {
    const { memory, call, map } = kernelOf();
    const [upper, lower] = [map(4096), map(4096)];
    memory.store(lower + 8n, 1, 7n);
    expect(call(216, lower, 4096, 8192, 0)).toBe(-12n);
    const moved = call(216, lower, 4096, 8192, 1);
    expect([memory.load(moved + 8n, 1), memory.load(moved + 8000n, 1)]).toEqual([7n, 0n]);
    expect([memory.allows(lower, 1, 'read'), memory.allows(upper, 1, 'read')]).toEqual([false, true]);
  });

  it('give ENOMEM past the limit, and EFAULT for a bad pointer', () => {
    const { call, map } = kernelOf();
    expect([map(2 << 20), map(-4096), call(64, 1, 0x1000, 5)]).toEqual([-12n, -12n, -14n]);
  });
});
