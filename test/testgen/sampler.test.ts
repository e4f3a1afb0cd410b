import { describe, expect, it } from 'vitest';
import { Processor } from '../../src/instructions/processor.ts';
import { containsWord } from '../../src/pages/words.ts';
import { PackedState } from '../../src/runtime/state/packed-state.ts';
import { neighbourOf, randomInstruction } from '../../src/testgen/fields.ts';
import { Random } from '../../src/testgen/random.ts';
import { Sampler } from '../../src/testgen/sampler.ts';
import { page, specWith } from '../diff/support.ts';

async function samplesOf(operation, words, options = {}, seed = 1) {
  const spec = await specWith(page(operation));
  const [sampler, random, processor] = [new Sampler(spec, options), new Random(seed), new Processor(spec)];
  return Array.from({ length: words }, () => randomInstruction(random, spec.pages[0].read(), 0)).flatMap(
    (instruction) =>
      sampler.states(random, instruction, 2).map((state) => {
        state.loadInto(processor.machine);
        return { ...instruction, state, status: processor.execute(instruction).status };
      }),
  );
}

const share = (items, test) => items.filter(test).length / items.length;
const halves = (bytes) => [...new Uint16Array(new Uint8Array(bytes).buffer)];
const readsOperands = '- = P[UInt(Pg), VL DIV 8];\n- = Z[UInt(Zm), VL];\n- = Z[UInt(Zd), VL];';
const access = 'AccessDescriptor access = CreateAccDescGPR(MemOp_LOAD, FALSE, FALSE, FALSE);';

describe('words', () => {
  it('lie in the class, often with equal registers or register 31; their neighbours lie outside', async () => {
    const trial = (await specWith(page('- = VL;'))).pages[0].read();
    const [{ diagram }] = trial.classes;
    const random = new Random(1);
    const words = Array.from({ length: 500 }, () => randomInstruction(random, trial, 0));
    expect(share(words, ({ word }) => containsWord(diagram, word))).toBe(1);
    expect(share(words, ({ word }) => containsWord(diagram, neighbourOf(random, word, diagram)))).toBe(0);
    // Uniform fields would give 1/32 of each.
    expect(share(words, ({ fields }) => fields.Zd === fields.Zm)).toBeGreaterThan(0.1);
    expect(share(words, ({ fields }) => fields.Zd === 31)).toBeGreaterThan(0.06);
  });
});

describe('states', () => {
  it('depend on the seed alone', async () => {
    const bytes = async (seed) =>
      (await samplesOf(readsOperands, 3, {}, seed)).map(({ state }) => state.registers.join());
    expect(await bytes(7)).toEqual(await bytes(7));
    expect(await bytes(7)).not.toEqual(await bytes(8));
  });

  it('have every vector length, and the predicates and elements that find bugs', async () => {
    const samples = await samplesOf(readsOperands, 300);
    expect(new Set(samples.map(({ state }) => state.vl)).size).toBe(16);
    const lanesOf = ({ state, fields }) =>
      [
        ...state
          .read(`p${fields.Pg}`)
          .toString(2)
          .padStart(state.vl / 8, '0'),
      ]
        .filter((_, bit) => bit % 2 === 1)
        .join('');
    for (const pattern of [/^0+$/, /^1+$/, /^0+1$/, /^10+$/, /^0+10+$/]) {
      expect(
        share(samples, (sample) => pattern.test(lanesOf(sample))),
        `${pattern}`,
      ).toBeGreaterThan(0.02);
    }
    for (const element of [0x7fff, 0x8000, 0xffff]) {
      expect(
        share(samples, ({ state, fields }) => halves(state.bytesOf(`z${fields.Zm}`)).includes(element)),
      ).toBeGreaterThan(0.1);
    }
    const distinct = samples.filter(({ fields }) => fields.Zd !== fields.Zm);
    expect(
      share(distinct, ({ state, fields }) => state.read(`z${fields.Zd}`) === state.read(`z${fields.Zm}`)),
    ).toBeGreaterThan(0.03);
  });

  it('have NaNs and every rounding mode once FPCR is read', async () => {
    const samples = await samplesOf(`${readsOperands}\n- = FPCR[];`, 60);
    const isSignalling = (half) => (half & 0x7e00) === 0x7c00 && (half & 0x1ff) !== 0;
    expect(
      share(samples, ({ state, fields }) => halves(state.bytesOf(`z${fields.Zm}`)).some(isSignalling)),
    ).toBeGreaterThan(0.2);
    expect(new Set(samples.map(({ state }) => (state.read('fpcr') >> 22n) & 3n)).size).toBe(4);
  });

  it.each([
    [
      'a base and a scaled index',
      '- = Mem[X[UInt(Rn), 64] + 8 * UInt(X[UInt(Zm), 32]) + 0x12345, 8, access];',
    ],
    [
      'a vector of offsets',
      'for lane = 0 to VL DIV 32 - 1\n    - = Mem[SP[] + 4 * SInt(Elem[Z[UInt(Zm), VL], lane, 32]), 4, access];',
    ],
    [
      'a vector of bases',
      'for lane = 0 to VL DIV 64 - 1\n    - = Mem[Elem[Z[UInt(Zm), VL], lane, 64] + 24, 8, access];',
    ],
    ['the PC', '- = Mem[PC[] + 0x40000, 4, access];'],
  ])('aim %s at their memory, and sometimes past its edge', async (_, load) => {
    const completing = share(
      await samplesOf(`${access}\n${load}`, 50, { vl: 256 }),
      ({ status }) => status === 'ok',
    );
    expect(completing).toBeGreaterThan(0.5);
    expect(completing).toBeLessThan(1);
  });

  it('are mostly in streaming mode with ZA on for an instruction that needs them', async () => {
    const samples = await samplesOf('CheckStreamingSVEAndZAEnabled();\n- = ZAvector[0, VL];', 40);
    const running = samples.filter(({ status }) => status === 'ok');
    expect(running.length / samples.length).toBeGreaterThan(0.8);
    expect(share(running, ({ state }) => state.read('za') !== 0n)).toBeGreaterThan(0.8);
  });
});

describe('a packed state', () => {
  it.each([
    [128, 0],
    [384, 1],
    [640, 3],
    [256, 2],
  ])('goes through a machine unchanged at VL %i with SVCR %i', async (vl, svcr) => {
    const state = PackedState.blank(vl, svcr, [{ address: 0x1001n, bytes: Uint8Array.of(1, 2, 3) }]);
    for (const bytes of state.dataRegisters()) new Random(vl).fill(bytes);
    const { machine } = new Processor(await specWith(page('- = VL;')));
    state.loadInto(machine);
    for (const name of ['x30', 'sp', 'z31', 'p15', 'za']) expect(machine.read(name)).toBe(state.read(name));
    expect(PackedState.of(machine)).toEqual(state);
  });
});
