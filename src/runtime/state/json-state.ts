// A machine's state as JSON: registers as hexadecimal numbers, memory as bytes in address order.

import { InputError } from '../../asl/diagnostic.ts';
import { hex } from '../../asl/format.ts';
import type { Machine } from '../machine.ts';
import type { Region } from '../memory.ts';
import { registers } from '../registers.ts';
import type { SavedTags } from '../tag-memory.ts';
import { changedTags, type TagImage, writeTagImage } from './json-tags.ts';

/** Start addresses, each with its bytes in hexadecimal. */
export type MemoryImage = Readonly<Record<string, string>>;

/** Registers by name, each a hexadecimal number with element 0 in its lowest bits, and `memory`. */
export type State = Readonly<Record<string, string | MemoryImage | undefined>> & {
  readonly memory?: MemoryImage;
  readonly tags?: TagImage;
};

const hexOfByte = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function toHex(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += hexOfByte[byte];
  return text;
}

/** With every digit that the register has. */
export function registerText(machine: Machine, name: string): string {
  const digits = toHex(machine.registerBytes(name).toReversed());
  return `0x${digits.slice(-Math.ceil(machine.registerWidth(name) / 4))}`;
}

/** Writes what `state` names, and leaves the rest of the machine alone. */
export function writeState(machine: Machine, { memory = {}, tags, svcr, ...others }: State): void {
  for (const [name, text] of Object.entries({ svcr, ...others })) {
    if (text !== undefined) machine.write(name, parseHex(text, name));
  }
  if (typeof memory !== 'object' || memory === null || Array.isArray(memory)) {
    throw new InputError('memory must be an object from start addresses to hexadecimal bytes');
  }
  const images = Object.entries(memory).map(([address, text]) => parseImage(address, text));
  images.sort((a, b) => Number(a.start - b.start));
  let free = 0n;
  for (const { start, bytes } of images) {
    if (start < free) throw new InputError(`memory gives the address ${hex(start)} twice`);
    free = start + BigInt(bytes.length);
    if (free > 1n << 64n) throw new InputError(`memory at ${hex(start)} passes the last address`);
    machine.memory.map(start, bytes);
  }
  if (tags !== undefined) writeTagImage(machine, tags);
}

function parseHex(text: unknown, what: string): bigint {
  if (typeof text === 'string' && /^(0x)?[\da-f]+$/i.test(text)) return BigInt(text.replace(/^(0x)?/i, '0x'));
  throw new InputError(`${what} must be a hexadecimal string such as "0x1f", not ${abridge(text)}`);
}

function parseImage(address: string, text: unknown): { start: bigint; bytes: Uint8Array } {
  const start = parseHex(address, 'a memory address');
  const digits = typeof text === 'string' ? text.replace(/^0x|\s/gi, '') : undefined;
  if (digits === undefined || digits.length % 2 !== 0 || /[^\da-f]/i.test(digits)) {
    throw new InputError(`memory at ${address} must be pairs of hexadecimal digits, not ${abridge(text)}`);
  }
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = Number.parseInt(digits.slice(2 * at, 2 * at + 2), 16);
  return { start, bytes };
}

export function abridge(value: unknown): string {
  const text = JSON.stringify(value) ?? 'nothing';
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

const resultsBeforeFlags = [...registers.values()].sort(
  (a, b) => Number(a.kind === 'status') - Number(b.kind === 'status'),
);

/** A machine's registers and memory at one moment. */
export class Snapshot {
  private readonly registers: Uint8Array;
  private readonly tags: SavedTags;
  private readonly memory: readonly { start: bigint; live: Uint8Array; saved: Uint8Array }[];

  constructor(
    private readonly machine: Machine,
    regions: readonly Region[] = machine.memory.regions,
  ) {
    const { za } = machine.banks;
    this.registers = new Uint8Array(za.bytes.buffer, 0, za.bytes.byteOffset + za.count * za.stride).slice();
    this.tags = machine.memory.tags.save();
    this.memory = regions.map(({ start, bytes }) => ({
      start,
      live: bytes,
      saved: bytes.slice(),
    }));
  }

  /** The registers and the runs of bytes that differ now. The PC is left to the caller. */
  changes(): State {
    const changed: Record<string, string | MemoryImage> = {};
    const now = new Uint8Array(this.machine.banks.x.bytes.buffer);
    for (const { name, kind, bank, index } of resultsBeforeFlags) {
      const { bytes, count, stride } = this.machine.banks[bank];
      const start = bytes.byteOffset + index * stride;
      const end = start + (kind === 'matrix' ? count * stride : stride);
      let at = start;
      while (at < end && now[at] === this.registers[at]) at++;
      if (at < end && kind !== 'pc') changed[name] = registerText(this.machine, name);
    }
    const memory = this.changedMemory();
    if (memory.length > 0) changed.memory = Object.fromEntries(memory);
    const tags = changedTags(this.machine, this.tags);
    return tags ? { ...changed, tags } : changed;
  }

  restore(): void {
    new Uint8Array(this.machine.banks.x.bytes.buffer).set(this.registers);
    for (const { live, saved } of this.memory) live.set(saved);
    this.machine.memory.tags.restore(this.tags);
  }

  private changedMemory(): [string, string][] {
    const runs: { start: bigint; text: string }[] = [];
    for (const { start, live, saved } of this.memory) {
      for (let from = 0; from < live.length; from++) {
        let to = from;
        while (to < live.length && live[to] !== saved[to]) to++;
        if (to === from) continue;
        const run = { start: start + BigInt(from), text: toHex(live.subarray(from, to)) };
        const last = runs.at(-1);
        if (last && last.start + BigInt(last.text.length / 2) === run.start) last.text += run.text;
        else runs.push(run);
        from = to;
      }
    }
    return runs.map(({ start, text }) => [hex(start), text]);
  }
}
