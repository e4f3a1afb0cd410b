// Makes a mismatch as small as it can be while it keeps its symptom.
import { maxWords } from '../../instructions/execute/word-sequence.ts';
import { untagged } from '../../runtime/memory.ts';
import { isScalable, kindOf, registers, streamingLength } from '../../runtime/registers.ts';
import type { MemoryRegion, PackedState } from '../../runtime/state/packed-state.ts';
import { memoryAccesses } from '../../testgen/probe.ts';
import { usualPc } from '../../testgen/usage.ts';
import { inPages } from '../peers/pages.ts';
import { isFailure, type Trial } from '../peers/peer.ts';
import { execute } from '../peers/spec-peer.ts';
import { isZero, resultOf } from '../trials.ts';
import type { Comparer, Disagreement, Example } from './comparer.ts';
import { codeOf } from './reference.ts';

/** What shrinking may spend, in tries. A run of the interpreter to rule out a choice counts as a tenth. */
const allowance = 400;
/** A try that the peer fails costs a new process, or a whole timeout. */
const failureCosts = { crash: 40, nonsense: 40, hang: allowance };

/** A run of bytes in a register. */
type Piece = readonly [name: string, start: number, end: number];

function isSameFault(first: Disagreement, second: Disagreement): boolean {
  const isUnallocated = first.expected.status === 'unknown';
  return first.symptom === second.symptom && (isUnallocated || first.cause.id === second.cause.id);
}

class Shrinker {
  constructor(
    private readonly comparer: Comparer,
    public best: Example,
    private left: number,
  ) {}

  private get state(): PackedState {
    return this.best.trial.state;
  }

  async run(): Promise<void> {
    // Every later try is cheaper if the shortest length will do.
    if (this.state.vl > 128) await this.adopt(this.state.copy({ vl: 128 }));
    await this.trimMemory();
    await this.dropPc();
    await this.clear(this.registers());
    if (this.state.svcr !== 0) await this.adopt(this.state.copy({ svcr: 0 }));
    await this.shorten();
    await this.trimMemory();
    await this.clearModes();
    // What was left of FFR would not be a run of ones.
    for (const [name, , size] of this.registers())
      if (!registers.get(name)?.isMonotonic) await this.clear(lanesOf(name, size), true);
    // The lanes that are left may all fit in a shorter vector.
    if (this.best.verdict.actual.status !== 'hang') this.left = Math.max(this.left, 4);
    await this.shorten();
  }

  private registers(): Piece[] {
    const names = this.state.names.filter((name) => name !== 'pc' && name !== 'svcr');
    return names.map((name) => [name, 0, this.state.bytesOf(name).length]);
  }

  /** Zeroes as many of the pieces as it can: all at once, or else half by half. */
  private async clear(pieces: readonly Piece[], areAllNeeded = false): Promise<void> {
    const view = (state: PackedState, [name, start, end]: Piece) => state.bytesOf(name).subarray(start, end);
    const live = pieces.filter((piece) => !isZero(view(this.state, piece)));
    if (live.length === 0 || this.left <= 0) return;
    const candidate = this.state.copy();
    for (const piece of live) view(candidate, piece).fill(0);
    if ((!areAllNeeded && (await this.adopt(candidate))) || live.length === 1) return;
    await this.clear(live.slice(live.length >> 1));
    await this.clear(live.slice(0, live.length >> 1));
  }

  /** Keeps the lowest segments of the vectors, or else those that end with the first differing lane. */
  private async shorten(): Promise<void> {
    const vector = this.best.verdict.differences.find(({ name }) => followsVectorLength(name));
    const position = vector ? (vector.bits.findIndex(Boolean) + 1) / vector.bits.length : 1;
    const end = 128 * Math.ceil((position * this.state.vl) / 128);
    for (const vl of this.comparer.reference.spec.vectorLengths) {
      if (vl >= this.state.vl) break;
      if (this.state.svcr !== 0 && vl !== streamingLength(vl)) continue;
      if (!(await this.adopt(this.state.copy({ vl }))) && end > vl)
        await this.adopt(slid(this.state, vl, end - vl));
    }
  }

  /** Keeps the bytes that the pseudocode touches, or failing that their surroundings too. */
  private async trimMemory(): Promise<void> {
    const { spec, probe } = this.comparer.reference;
    if (this.state.memory.length === 0) return;
    const accesses = memoryAccesses(probe.run(codeOf(spec, this.best.trial), this.state));
    // Where the pseudocode stops before any access, the peer may still touch what a register points at.
    const pointers = this.state.names.filter((name) => kindOf(name) === 'integer');
    const places =
      accesses.length > 0 ? accesses : pointers.map((name) => ({ at: this.state.read(name), size: 1 }));
    for (const margin of [0, 16, 256]) {
      const memory = this.state.memory.flatMap((region) => touchedParts(region, places, margin));
      if (await this.adopt(this.state.copy({ memory }))) return;
    }
  }

  /** Bit by bit, so that those that are left tell which mode the fault needs. */
  private async clearModes(): Promise<void> {
    for (let bit = 1n; bit <= this.state.read('fpcr'); bit <<= 1n) {
      if ((this.state.read('fpcr') & bit) === 0n) continue;
      const candidate = this.state.copy();
      candidate.write('fpcr', this.state.read('fpcr') ^ bit);
      await this.adopt(candidate);
    }
  }

  private async dropPc(): Promise<void> {
    const candidate = this.state.copy();
    candidate.write('pc', 0n);
    // A word that was taken out of a sequence stands a little further on.
    const offset = this.state.read('pc') - usualPc;
    if (offset >= 0n && offset < 4 * maxWords) await this.adopt(candidate);
  }

  private async adopt(state: PackedState): Promise<boolean> {
    const trial = { ...this.best.trial, state };
    if (this.left <= 0 || !this.meansTheSameInPages(trial)) return false;
    const { runs } = this.comparer.allowedResults;
    const verdict = await this.comparer.check(trial);
    const status = verdict?.kind === 'mismatch' ? verdict.actual.status : 'ok';
    this.left -= isFailure(status)
      ? failureCosts[status]
      : 1 + (this.comparer.allowedResults.runs - runs) / 10;
    if (verdict?.kind !== 'mismatch' || !isSameFault(verdict, this.best.verdict)) return false;
    this.best = { trial, verdict };
    return true;
  }

  /** The case that is reported must give the same result in `batch`, where nothing is padded. */
  private meansTheSameInPages(trial: Trial): boolean {
    const { peer, reference } = this.comparer;
    const isPlaced = trial.state.read('pc') !== 0n && trial.state.memory.length === 0;
    if (peer.abilities.pageBytes === undefined || isPlaced) return true;
    const [bare, padded] = [trial, inPages(trial, peer.abilities.pageBytes)].map((form) => {
      const { status, changed } = resultOf(form, execute(reference.processor, form).answer);
      return JSON.stringify([status, changed]);
    });
    return bare === padded;
  }
}

function lanesOf(name: string, size: number): Piece[] {
  const kind = kindOf(name);
  const step = kind === 'predicate' ? 1 : Math.max(kind === 'vector' || kind === 'matrix' ? 2 : 4, size >> 8);
  return Array.from({ length: Math.floor(size / step) }, (_, lane) => [name, lane * step, (lane + 1) * step]);
}

function followsVectorLength(name: string): boolean {
  const register = registers.get(name);
  return register !== undefined && isScalable(register);
}

/** A shorter state, whose vectors start at bit `from` of the old ones. */
function slid(state: PackedState, vl: number, from: number): PackedState {
  const shorter = state.copy({ vl });
  for (const name of state.names.filter(followsVectorLength)) {
    shorter.write(name, state.read(name) >> BigInt(kindOf(name) === 'vector' ? from : from / 8));
  }
  return shorter;
}

function touchedParts(
  { address, bytes }: MemoryRegion,
  accesses: readonly { at: bigint; size: number }[],
  margin: number,
): MemoryRegion[] {
  const isTouched = new Uint8Array(bytes.length + 1);
  for (const { at, size } of accesses) {
    const offset = Number(untagged(at) - address);
    const [start = 0, end] = [offset - margin, offset + size + margin].map((edge) =>
      Math.max(0, Math.min(edge, bytes.length)),
    );
    isTouched.fill(1, start, end);
  }
  const parts: MemoryRegion[] = [];
  for (let start = isTouched.indexOf(1); start !== -1; ) {
    const end = isTouched.indexOf(0, start);
    parts.push({ address: address + BigInt(start), bytes: bytes.subarray(start, end) });
    start = isTouched.indexOf(1, end);
  }
  return parts;
}

/** The result is tried on a fresh peer, as its reader will try it. */
export async function shrink(comparer: Comparer, example: Example, tries = allowance): Promise<Example> {
  const shrinker = new Shrinker(comparer, example, tries);
  await shrinker.run();
  if (isFailure(example.verdict.actual.status)) return shrinker.best;
  for (const { trial } of [shrinker.best, example]) {
    comparer.peer.restart();
    const verdict = await comparer.check(trial);
    // Without a verdict, the run has been interrupted.
    if (!verdict) return shrinker.best;
    if (verdict.kind === 'mismatch') return { trial, verdict };
  }
  return { ...shrinker.best, dependsOnHistory: true };
}
