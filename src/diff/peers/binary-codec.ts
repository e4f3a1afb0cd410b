// This end of peers/protocol.h.

import { hex } from '../../asl/format.ts';
import { maxWords } from '../../instructions/execute/word-sequence.ts';
import { featuresOf } from '../../runtime/hwcaps.ts';
import { PackedState } from '../../runtime/state/packed-state.ts';
import { Nonsense } from './child.ts';
import type { Abilities, Answer, Trial } from './peer.ts';
import type { Codec } from './process-peer.ts';
import { harnessPath } from './programs.ts';

export const greetingBytes = 48;
const greetingMagic = 'aslrun\0\x02';
const headerBytes = 16;
const requestBytes = headerBytes + 4 * maxWords;
const maxMessageBytes = 1 << 20;

export function readGreeting(bytes: Buffer): Abilities {
  const magic = bytes.toString('latin1', 0, 8);
  if (!magic.startsWith('aslrun')) throw new Nonsense('something other than its greeting');
  if (magic !== greetingMagic)
    throw new Nonsense(`the greeting of another version; copy ${harnessPath()} there again`);
  const lengths = (mask: number) =>
    Array.from({ length: 16 }, (_, bit) => 128 * (bit + 1)).filter((_, bit) => (mask >> bit) & 1);
  return {
    ...featuresOf([8, 16, 24].map((offset) => bytes.readBigUInt64LE(offset))),
    takesSequences: true,
    pageBytes: bytes.readUInt32LE(32),
    vectorLengths: lengths(bytes.readUInt16LE(36)),
    streamingLengths: lengths(bytes.readUInt16LE(38)),
  };
}

function requestSize({ size, memory }: PackedState): number {
  return memory.reduce((sum, { bytes }) => sum + headerBytes + bytes.length, requestBytes + size);
}

function writeRequest(buffer: Buffer, start: number, { words, state }: Trial): number {
  let at = start;
  const padded = Array.from({ length: maxWords }, (_, index) => words[index] ?? 0);
  for (const value of [requestSize(state), words.length, state.vl / 8, state.memory.length, ...padded]) {
    at = buffer.writeUInt32LE(value, at);
  }
  buffer.set(state.registers, at);
  at += state.size;
  for (const { address, bytes } of state.memory) {
    at = buffer.writeBigUInt64LE(address, at);
    at = buffer.writeBigUInt64LE(BigInt(bytes.length), at);
    buffer.set(bytes, at);
    at += bytes.length;
  }
  return at;
}

function completed(body: Buffer, before: PackedState): Answer {
  const { size } = new PackedState(before.vl, body);
  let at = size;
  const memory = before.memory.map(({ address, bytes }) => {
    at += bytes.length;
    return { address, bytes: body.subarray(at - bytes.length, at) };
  });
  if (at !== body.length) throw new Nonsense('an answer of the wrong size');
  return { status: 'ok', state: new PackedState(before.vl, body.subarray(0, size), memory) };
}

function stopped(status: number, address: bigint): Answer {
  const answers: (Answer | undefined)[] = [
    undefined,
    { status: 'undefined', message: 'illegal instruction' },
    { status: 'fault', message: `memory fault at ${hex(address)}` },
    { status: 'fault', message: 'breakpoint or trap' },
    { status: 'declined', message: 'the word is a system call' },
    { status: 'declined', message: 'the peer cannot map the addresses of the case' },
    { status: 'declined', message: 'the peer lacks this vector length or mode' },
    { status: 'unknown', message: 'the peer does not implement the word' },
  ];
  const answer = answers[status];
  if (!answer) throw new Nonsense(`the status ${status}`);
  return answer;
}

/** For trials that `inPages` has prepared. */
export const binaryCodec: Codec = {
  greetingBytes,
  encode(trials) {
    const buffer = Buffer.allocUnsafe(trials.reduce((sum, { state }) => sum + requestSize(state), 0));
    trials.reduce((at, trial) => writeRequest(buffer, at, trial), 0);
    return buffer;
  },
  decode(bytes, { state }) {
    if (bytes.length < headerBytes) return undefined;
    const [length, status] = [bytes.readUInt32LE(0), bytes.readUInt32LE(4)];
    if (length < headerBytes || length > maxMessageBytes) throw new Nonsense('an answer of the wrong size');
    if (bytes.length < length) return undefined;
    if (status !== 0) return { answer: stopped(status, bytes.readBigUInt64LE(8)), length };
    return { answer: completed(bytes.subarray(headerBytes, length), state), length };
  },
};
