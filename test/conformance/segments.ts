// TBLQ by way of TBL, for peers that lack it: at a vector length of 128 the two are the same instruction.
import { runOnPeer } from '../../src/diff/peers/open-peer.ts';
import { Random } from '../../src/testgen/random.ts';

const hex = (value, digits) => `0x${value.toString(16).padStart(digits, '0')}`;

function vectorOf(laneBits, lanes, lane) {
  return Array.from({ length: lanes }, lane).reduce((sum, value) => (sum << BigInt(laneBits)) | value, 0n);
}

/** Indices inside the table, at its edge, and with only a high bit to put them outside it. */
function indexOf(random, laneBits) {
  const entries = 128 / laneBits;
  const highBit = random.chance(0.15) ? 1n << BigInt(4 + random.below(laneBits - 4)) : 0n;
  return BigInt(random.below(entries + 2)) | highBit;
}

function lookUpOf(random, vl, size) {
  const laneBits = 8 << size;
  const [d, n, m] = Array.from({ length: 3 }, () => random.pick([0, 1, 2, 17, 31]));
  const bytes = () => vectorOf(8, vl / 8, () => BigInt(random.below(256)));
  const indices = vectorOf(laneBits, vl / laneBits, () => indexOf(random, laneBits));
  const registers = { [`z${d}`]: bytes(), [`z${n}`]: bytes(), [`z${m}`]: indices };
  return { vl, fields: (size << 22) | (m << 16) | (n << 5) | d, destination: `z${d}`, registers };
}

function stateOf(registers, cut) {
  return Object.fromEntries(Object.entries(registers).map(([name, value]) => [name, hex(cut(value), 1)]));
}

/** A TBLQ case for each length and element size, with the result that QEMU's TBL gives segment by segment. */
export async function lookUpsBySegment(lengths) {
  const random = new Random('tblq');
  const lookUps = lengths.flatMap((vl) => [0, 1, 2, 3].map((size) => lookUpOf(random, vl, size)));
  const pieces = lookUps.flatMap(({ vl, fields, registers }) =>
    Array.from({ length: vl / 128 }, (_, segment) => ({
      word: hex(0x05203000 | fields, 8),
      vl: 128,
      state: stateOf(registers, (value) => BigInt.asUintN(128, value >> BigInt(128 * segment))),
    })),
  );
  const results = await runOnPeer({ against: 'qemu' }, pieces);
  const failure = results.find(({ status }) => status !== 'ok');
  if (failure) throw new Error(`QEMU did not run TBL: ${failure.message}`);

  return lookUps.map(({ vl, fields, destination, registers }) => {
    const before = pieces.splice(0, vl / 128);
    const segments = before.map(({ state }) =>
      BigInt(results.shift().changed[destination] ?? state[destination]),
    );
    const after = vectorOf(128, segments.length, () => segments.pop());
    const changed = after === registers[destination] ? {} : { [destination]: hex(after, vl / 4) };
    const state = stateOf(registers, (value) => value);
    return { word: hex(0x4400f800 | fields, 8), vl, state, expected: { status: 'ok', changed } };
  });
}
