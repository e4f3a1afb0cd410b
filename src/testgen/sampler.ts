// Seeded states for an instruction or a sequence, made to find bugs.

import { mentionsFeature } from '../instructions/execute/mentioned-features.ts';
import type { ProcessorOptions } from '../instructions/processor.ts';
import type { Spec } from '../instructions/spec.ts';
import { featureKey } from '../runtime/features.ts';
import { kindOf, maxVectorLength, registers, streamingLength } from '../runtime/registers.ts';
import { newBytes } from '../runtime/state/byte-pool.ts';
import { PackedState } from '../runtime/state/packed-state.ts';
import { aim, windowStart } from './addresses.ts';
import { fillControls, fillLarge, fillOperands, pickElements } from './fill.ts';
import { fpcrBits, makeFpmr } from './floats.ts';
import { type Code, Probe } from './probe.ts';
import { Random } from './random.ts';
import { bothModes, learnUsage, type Usage, usualPc } from './usage.ts';
import { fillFirstFault } from './vectors.ts';

/** `vl` fixes the length, even at one that the pages rule out. The rest are limits of what will run the states. */
interface SamplerOptions extends ProcessorOptions {
  readonly vectorLengths?: readonly number[];
  readonly streamingLengths?: readonly number[];
  readonly pageBytes?: number;
  readonly fpcrMask?: number;
}

const allLengths = Array.from({ length: maxVectorLength / 128 }, (_, index) => 128 * (index + 1));

/** Floating point is worked out in exact fractions, so each of its lanes costs far more. */
function chanceOfAnyLength(usesMatrix: boolean, isFloating: boolean): number {
  if (usesMatrix) return isFloating ? 0.03 : 0.1;
  return isFloating ? 0.2 : 0.5;
}

export class Sampler {
  readonly probe: Probe;
  private readonly lengths: readonly number[];
  private readonly streamingLengths: readonly number[];
  private readonly pageBytes: number;
  private readonly fpcrBits: number;
  private readonly hasFpmr: boolean;
  private readonly noise = new Uint8Array(1 << 18);

  constructor(spec: Spec, options: SamplerOptions = {}) {
    const { vl, vectorLengths = allLengths, streamingLengths = allLengths } = options;
    this.probe = new Probe(spec, options);
    const { features } = this.probe.machine;
    const allowed = vectorLengths.filter((length) => spec.vectorLengths.includes(length));
    this.lengths = vl ? [vl] : features.has('SVE') && allowed.length > 0 ? allowed : [128];
    this.streamingLengths = (
      vl ? [vl] : allLengths.filter((length) => length === streamingLength(length))
    ).filter((length) => features.has('SME') && streamingLengths.includes(streamingLength(length)));
    this.pageBytes = options.pageBytes ?? 4096;
    // A release from before a mode was added ignores its bit in FPCR, where a later peer obeys it.
    const isRelease = spec.layers.some(({ sharedDefinitions }) => sharedDefinitions);
    const has = (name: string) =>
      features.has(name) && (!isRelease || mentionsFeature(spec, featureKey(name)));
    this.fpcrBits = fpcrBits({ has }) & (options.fpcrMask ?? -1);
    this.hasFpmr = features.has('FPMR');
    new Random('noise').fill(this.noise);
  }

  /**
   * Up to `count` states, all in one mode. An instruction that cannot complete gets only one, and one
   * whose page leaves it to another page gets none.
   */
  states(random: Random, code: Code, count: number): PackedState[] {
    const { svcr, usage: shortest } = this.pickMode(random, code);
    const pickLength = () => this.pickLength(random, svcr, shortest, Array.isArray(code));
    const first = pickLength();
    // Some instructions exist only at longer lengths.
    const isInDoubt = shortest.ending === 'undefined' && first > 128;
    const usage = isInDoubt ? learnUsage(this.probe, code, first, svcr) : shortest;
    if (usage.ending === 'see') return [];
    const states: PackedState[] = [];
    for (let index = 0; index < (usage.ending === 'ok' ? count : 1); index++) {
      const vl = index === 0 ? first : pickLength();
      states.push(
        this.state(random, code, usage, PackedState.blank(vl, svcr, this.memory(random, usage, vl))),
      );
    }
    return states.filter((state) => this.keepsCodeApart(state));
  }

  /** Streaming mode and ZA are mostly on for an instruction that needs them, and mostly off otherwise. */
  private pickMode(random: Random, code: Code): { svcr: number; usage: Usage } {
    const canStream = this.streamingLengths.length > 0;
    const svcr = canStream && random.chance(0.1) ? 1 + random.below(bothModes) : 0;
    const usage = learnUsage(this.probe, code, 128, svcr);
    if (usage.ending !== 'undefined' || !canStream || svcr === bothModes || random.chance(0.1))
      return { svcr, usage };
    const streaming = learnUsage(this.probe, code, 128, bothModes);
    return streaming.ending === 'undefined' ? { svcr, usage } : { svcr: bothModes, usage: streaming };
  }

  /**
   * Short vectors are cheap, so they come up more often; far more so where the work grows with ZA. The words of a
   * sequence have met the long ones alone, and seldom run often enough to be compiled.
   */
  private pickLength(random: Random, svcr: number, usage: Usage, isSequence: boolean): number {
    const isStreaming = this.streamingLengths.length > 0 && (svcr !== 0 || usage.usesStreamingLength);
    const lengths = isStreaming ? this.streamingLengths : this.lengths;
    const usesMatrix = usage.registers.some((name) => kindOf(name) === 'matrix');
    const upTo = (limit: number) => lengths.filter((length, index) => index === 0 || length <= limit);
    if (isSequence) return random.pick(upTo(usesMatrix ? 256 : 512));
    if (random.chance(chanceOfAnyLength(usesMatrix, usage.floating))) return random.pick(lengths);
    return random.pick(upTo(usesMatrix ? random.pick([128, 256, 512]) : 512));
  }

  private memory(random: Random, usage: Usage, vl: number): PackedState['memory'] {
    if (!usage.addressing) return [];
    const bytes = newBytes(2 * this.pageBytes);
    if (random.chance(0.6)) this.addNoise(random, bytes);
    else fillLarge(random, bytes, pickElements(random, usage, vl));
    return [{ address: windowStart, bytes }];
  }

  private state(random: Random, code: Code, usage: Usage, state: PackedState): PackedState {
    // Junk in the other registers shows a read or a write of the wrong one.
    if (random.chance(0.5)) for (const bytes of state.dataRegisters()) this.addNoise(random, bytes);
    if (random.chance(0.2)) fillFirstFault(random, state.bytesOf('ffr'));
    fillControls(random, state, usage, this.fpcrBits);
    fillOperands(random, state, usage);
    if (this.hasFpmr && usage.registers.includes('fpmr')) state.write('fpmr', makeFpmr(random));
    state.write('pc', usualPc + (usage.registers.includes('pc') ? BigInt(4 * random.below(0x4000)) : 0n));
    if (!usage.addressing) return state;
    aim(random, this.probe, code, usage.addressing, state);
    if (random.chance(0.3)) this.matchMemory(random, code, usage, state);
    return state;
  }

  /** Puts a register's value where the instruction reads, for those that compare the two. */
  private matchMemory(random: Random, code: Code, usage: Usage, state: PackedState): void {
    const scalars = usage.registers.flatMap((name) => {
      const register = registers.get(name);
      return register?.bank === 'x' ? register.index : [];
    });
    const [window] = state.memory;
    const first = this.probe.run(code, state, { anyAddress: 'first' }).accesses.at(-1);
    if (!window || !first || first.register || scalars.length === 0) return;
    const number = random.pick(scalars);
    // A pair of registers is compared with two halves.
    const part = first.size > 8 || (first.size === 8 && random.chance(0.3)) ? first.size / 2 : first.size;
    const parts = [number, number + 1].flatMap((index) => [...state.bytesOf(`x${index}`).subarray(0, part)]);
    const offset = Number(first.at - window.address);
    if (offset >= 0 && offset + parts.length <= window.bytes.length) window.bytes.set(parts, offset);
  }

  private addNoise(random: Random, bytes: Uint8Array): void {
    const start = random.below(this.noise.length / 2);
    bytes.set(this.noise.subarray(start, start + bytes.length));
  }

  /** A real processor reads the word from memory that the state does not list, so no access may go there. */
  private keepsCodeApart(state: PackedState): boolean {
    const page = BigInt(this.pageBytes);
    const distance = state.read('pc') - windowStart;
    return state.memory.length === 0 || distance < -2n * page || distance >= 3n * page;
  }
}
