// What Linux tells a process about its CPU: AT_HWCAP and AT_HWCAP2.

import type { Features } from '../runtime/features.ts';
import { wordList } from '../runtime/word-list.ts';

// The features behind each bit, from bit 0 and eight to a line. `+` joins those that must all be there.
// `-` is a bit that is never set, since it promises work of the kernel: ID registers, tags, guarded pages.
const hwcap = `
  FP AdvSIMD - AES PMULL SHA1 SHA256 CRC32
  LSE FP16 AdvSIMD+FP16 - RDM JSCVT FCMA LRCPC
  DPB SHA3 SM3 SM4 DotProd SHA512 SVE FHM
  DIT LSE2 LRCPC2 FlagM SSBS SB PAuth PAuth`;

const hwcap2 = `
  DPB2 SVE2 SVE2+SVE_AES SVE2+SVE_PMULL128 SVE2+SVE_BitPerm SVE2+SVE_SHA3 SVE_SM4 FlagM2
  FRINTTS SVE+I8MM F32MM F64MM SVE+BF16 I8MM BF16 DGH
  RNG - - ECV AFP RPRES - SME
  SME_I16I64 SME_F64F64 SME SME SME SME SME_FA64 WFxT
  EBF16 SVE+EBF16 CSSC RPRFM SVE2p1 SME2 SME2p1 SME2
  SME2 SME_B16B16 SME_F16F16 MOPS HBC SVE_B16B16 LRCPC3 LSE128
  FPMR LUT FAMINMAX FP8 FP8FMA FP8DOT4 FP8DOT2 FP8
  FP8 SME_LUTv2 SME_F8F16 SME_F8F32 SSVE_FP8FMA SSVE_FP8DOT4 SSVE_FP8DOT2 -`;

export function hardwareCapabilities(features: Features): [bigint, bigint] {
  const isSet = (needs: string) => needs !== '-' && needs.split('+').every((name) => features.has(name));
  const bitsOf = (table: string) =>
    wordList(table).reduceRight((bits, needs) => (bits << 1n) | (isSet(needs) ? 1n : 0n), 0n);
  return [bitsOf(hwcap), bitsOf(hwcap2)];
}
