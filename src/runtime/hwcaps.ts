// The features behind the bits of Linux's AT_HWCAP, AT_HWCAP2 and AT_HWCAP3. `run` sets them for a program,
// and `diff` reads them from a peer.
import { wordList } from './word-list.ts';

// From bit 0, eight to a line. `+` joins features that must all be there. `-` is a bit for no instruction.
const tables = [
  `FP AdvSIMD - AES PMULL SHA1 SHA256 CRC32
   LSE FP16 AdvSIMD+FP16 - RDM JSCVT FCMA LRCPC
   DPB SHA3 SM3 SM4 DotProd SHA512 SVE FHM
   DIT LSE2 LRCPC2 FlagM SSBS SB PAuth PAuth
   GCS CMPBR FPRCVT F8F32MM F8F16MM SVE_F16F32MM SVE2p2 SVE_AES2
   SVE_BFSCALE SVE2p2 SME2p2 SSVE_BitPerm SSVE_AES SSVE_FEXPA SME_TMOP SME_MOP4`,
  `DPB2 SVE2 SVE2+SVE_AES SVE2+SVE_PMULL128 SVE2+SVE_BitPerm SVE2+SVE_SHA3 SVE_SM4 FlagM2
   FRINTTS SVE+I8MM F32MM F64MM SVE+BF16 I8MM BF16 DGH
   RNG BTI MTE2 ECV AFP RPRES - SME
   SME_I16I64 SME_F64F64 SME SME SME SME SME_FA64 WFxT
   EBF16 SVE+EBF16 CSSC RPRFM SVE2p1 SME2 SME2p1 SME2
   SME2 SME_B16B16 SME_F16F16 MOPS HBC SVE_B16B16 LRCPC3 LSE128
   FPMR LUT FAMINMAX FP8 FP8FMA FP8DOT4 FP8DOT2 FP8
   FP8 SME_LUTv2 SME_F8F16 SME_F8F32 SSVE_FP8FMA SSVE_FP8DOT4 SSVE_FP8DOT2 -`,
  `- - LSFE LS64 SVE_B16MM SVE2p3 SME2p3 SME2p3
   F16MM F16F32DOT F16F32MM SVE2p3`,
];

/** For each of the three words and each bit in it, the features that the bit promises. */
const bitsOfWords = tables.map((table) => wordList(table).map((bit) => (bit === '-' ? [] : bit.split('+'))));

export function hwcapsOf(has: (feature: string) => boolean): bigint[] {
  const isSet = (features: readonly string[]) => features.length > 0 && features.every(has);
  return bitsOfWords.map((bits) =>
    bits.reduceRight((word, features) => (word << 1n) | BigInt(isSet(features)), 0n),
  );
}

export function featuresOf(hwcaps: readonly bigint[]): { features: string[]; hasUnknownFeatures: boolean } {
  const named = bitsOfWords.flatMap((bits, word) =>
    bits.filter((_, bit) => ((hwcaps[word] ?? 0n) >> BigInt(bit)) & 1n).flat(),
  );
  return {
    features: [...new Set(named)],
    hasUnknownFeatures: bitsOfWords.some((bits, word) => (hwcaps[word] ?? 0n) >> BigInt(bits.length) !== 0n),
  };
}
