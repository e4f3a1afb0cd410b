// Asks a peer for the features that HWCAP cannot tell, or that it forgot to set there:
// from its ID registers, and by trying instructions.
import { hex } from '../../asl/format.ts';
import { PackedState } from '../../runtime/state/packed-state.ts';
import { wordList } from '../../runtime/word-list.ts';
import { windowStart } from '../../testgen/addresses.ts';
import { inPages } from './pages.ts';
import type { Answer, Peer } from './peer.ts';

/** Three fields have these levels, one for each algorithm. */
const authentication = 'PAuth - PAuth2 FPAC FPACCOMBINE PAuth_LR';

/** `mrs x0` of each ID register. Its fields have four bits, and each value adds the next feature listed. */
const idRegisters: readonly { readonly word: number; readonly fields: Readonly<Record<number, string>> }[] = [
  {
    word: 0xd5380600, // ID_AA64ISAR0_EL1
    fields: {
      4: 'AES PMULL',
      8: 'SHA1',
      12: 'SHA256 SHA512',
      16: 'CRC32',
      20: '- LSE LSE128',
      24: 'TME',
      28: 'RDM',
      32: 'SHA3',
      36: 'SM3',
      40: 'SM4',
      44: 'DotProd',
      48: 'FHM',
      52: 'FlagM FlagM2',
      60: 'RNG',
    },
  },
  {
    word: 0xd5380620, // ID_AA64ISAR1_EL1
    fields: {
      0: 'DPB DPB2',
      4: authentication,
      8: authentication,
      12: 'JSCVT',
      16: 'FCMA',
      20: 'LRCPC LRCPC2 LRCPC3',
      32: 'FRINTTS',
      36: 'SB',
      44: 'BF16 EBF16',
      48: 'DGH',
      52: 'I8MM',
      56: 'XS',
      60: 'LS64 LS64_V LS64_ACCDATA LS64WB',
    },
  },
  {
    word: 0xd5380640, // ID_AA64ISAR2_EL1
    fields: {
      0: '- WFxT',
      4: 'RPRES',
      12: authentication,
      16: 'MOPS',
      20: 'HBC',
      28: 'CLRBHB',
      32: 'SYSREG128',
      36: 'SYSINSTR128',
      40: 'PRFMSLC',
      44: 'PCDPHINT',
      48: 'RPRFM',
      52: 'CSSC',
    },
  },
  { word: 0xd5380660, fields: { 0: 'CPA', 20: 'LSUI' } }, // ID_AA64ISAR3_EL1
  { word: 0xd5380400, fields: { 16: 'FP16', 28: 'RAS', 48: 'DIT' } }, // ID_AA64PFR0_EL1
  { word: 0xd5380420, fields: { 0: 'BTI', 4: '- SSBS', 8: 'MTE', 48: 'THE' } }, // ID_AA64PFR1_EL1
  { word: 0xd5380500, fields: { 32: 'SPE', 40: 'TRF' } }, // ID_AA64DFR0_EL1
  { word: 0xd5380700, fields: { 60: 'ECV' } }, // ID_AA64MMFR0_EL1
  { word: 0xd5380720, fields: { 44: 'AFP' } }, // ID_AA64MMFR1_EL1
  { word: 0xd5380760, fields: { 32: 'D128' } }, // ID_AA64MMFR3_EL1
];

const readMidr = 0xd5380000;
const memoryByte = 0x11;
const loaded = 0x1111_1111_1111_1111n;
const badSignature = 0x002b_0000_0000_1000n;

const leaves = (register: string, value: bigint) => (answer: Answer) =>
  answer.status === 'ok' && answer.state.read(register) === value;
const completes = ({ status }: Answer) => status === 'ok';
const isRefused = ({ status }: Answer) => status === 'undefined';

interface Witness {
  readonly feature: string;
  readonly needs?: string;
  readonly word: number;
  readonly shows: (answer: Answer) => boolean;
}

/**
 * Linux hides some fields of the ID registers, so these features are tried as well. A witness must give the
 * right result, since a lax decoder may run its word as another instruction.
 */
const witnesses: readonly Witness[] = [
  { feature: 'LOR', word: 0xc8df7c22, shows: leaves('x2', loaded) }, // ldlar x2, [x1]
  { feature: 'LSUI', word: 0x59208422, shows: leaves('x2', loaded) }, // swpt x0, x2, [x1]
  { feature: 'LSCP', word: 0xd9425820, shows: leaves('x2', loaded) }, // ldap x0, x2, [x1]
  { feature: 'THE', word: 0x3820a022, shows: leaves('x2', loaded) }, // rcwswp x0, x2, [x1]
  { feature: 'CPA', word: 0xda012020, shows: leaves('x0', 0n) }, // subpt x0, x1, x1
  { feature: 'MTE', word: 0x9ac10020, shows: leaves('x0', 0n) }, // subp x0, x1, x1
  { feature: 'TME', word: 0xd5233160, shows: leaves('x0', 0n) }, // ttest x0
  { feature: 'XS', word: 0xd5033e3f, shows: completes }, // dsb synxs
  { feature: 'PAuth_LR', needs: 'PAuth', word: 0xdac1a3fe, shows: completes }, // paciasppc
  // Under Linux, an authentication that fails with an exception arrives as SIGILL.
  { feature: 'FPAC', needs: 'PAuth', word: 0xdac11020, shows: isRefused }, // autia x0, x1
  { feature: 'FPACCOMBINE', needs: 'PAuth', word: 0xf8200402, shows: isRefused }, // ldraa x2, [x0]
];

/** X0 holds a pointer with a wrong signature, and X1 points at memory. */
async function answerTo(peer: Peer, word: number, x0 = badSignature): Promise<Answer | undefined> {
  const state = PackedState.blank(128, 0, [
    { address: windowStart, bytes: new Uint8Array(64).fill(memoryByte) },
  ]);
  state.write('x0', x0);
  state.write('x1', windowStart);
  const [answer] = await peer.run([inPages({ words: [word], state }, peer.abilities.pageBytes)]);
  return answer;
}

async function readRegister(peer: Peer, word: number): Promise<bigint | undefined> {
  const answer = await answerTo(peer, word, 0n);
  return answer?.status === 'ok' ? answer.state.read('x0') : undefined;
}

function featuresInFields(fields: Readonly<Record<number, string>>, value: bigint): string[] {
  return Object.entries(fields).flatMap(([low, names]) => {
    const level = Number((value >> BigInt(low)) & 15n);
    // All ones is a signed field's way to say that there is none.
    return level === 15
      ? []
      : wordList(names)
          .slice(0, level)
          .filter((name) => name !== '-');
  });
}

/** The features that the peer declared, and those that it shows. */
export async function probeFeatures(peer: Peer): Promise<string[]> {
  const features = new Set(peer.abilities.features);
  for (const { word, fields } of idRegisters) {
    for (const name of featuresInFields(fields, (await readRegister(peer, word)) ?? 0n)) features.add(name);
  }
  for (const { feature, needs, word, shows } of witnesses) {
    if (features.has(feature) || (needs && !features.has(needs))) continue;
    // With random keys, one signature in 128 is right by chance. Three different ones are not.
    for (const attempt of [0n, 1n, 2n]) {
      const answer = await answerTo(peer, word, badSignature + (attempt << 48n));
      if (answer && shows(answer)) features.add(feature);
    }
  }
  return [...features];
}

/** Which processor it says that it is, if MIDR_EL1 can be read. */
export async function probeIdentity(peer: Peer): Promise<string | undefined> {
  const midr = await readRegister(peer, readMidr);
  return midr === undefined ? undefined : `MIDR_EL1 ${hex(midr, 32)}`;
}
