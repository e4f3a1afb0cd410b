// What is known of features beyond their names. A feature that is not listed here can still be tested and set.
import { wordList } from './word-list.ts';

/** Each feature, and those that cannot be there without it. Versions and families follow from their names. */
export const dependents: Readonly<Record<string, readonly string[]>> = {
  FP: wordList('AdvSIMD FP16 JSCVT FRINTTS AFP FPRCVT LSFE'),
  AdvSIMD: wordList('AES SHA1 SM3 SM4 RDM DotProd FCMA BF16 I8MM FAMINMAX LUT FP8 F16F32DOT F16F32MM F16MM'),
  FP16: wordList('FHM SVE SME'),
  AES: wordList('PMULL'),
  SHA1: wordList('SHA256'),
  SHA256: wordList('SHA512 SHA3'),
  BF16: wordList('EBF16 SME'),
  AFP: wordList('RPRES'),
  FCMA: wordList('SVE SME'),
  FPMR: wordList('FP8'),
  FP8: wordList(
    'FP8FMA FP8DOT4 FP8DOT2 F8F16MM F8F32MM SME_F8F16 SME_F8F32 SSVE_FP8FMA SSVE_FP8DOT4 SSVE_FP8DOT2',
  ),
  SVE: wordList('SVE2 F32MM F64MM'),
  SVE2: wordList('SVE2p1 SME_FA64 SVE_SM4'),
  SVE_AES: wordList('SVE_PMULL128'),
  SME: wordList('SME2 SME_F64F64 SME_I16I64 SME_FA64'),
  SME2: wordList('SME2p1 SME_B16B16 SME_F16F16 SME_F8F16 SME_F8F32 SME_LUTv2 SME_MOP4 SME_TMOP'),
  LSE: wordList('LSE128'),
  LRCPC: wordList('LRCPC2'),
  LRCPC2: wordList('LRCPC3'),
  LS64: wordList('LS64_V LS64WB'),
  LS64_V: wordList('LS64_ACCDATA'),
  FlagM: wordList('FlagM2'),
  PAuth: wordList('PAuth2 PAuth_LR EPAC CONSTPACFIELD'),
  PAuth2: wordList('FPAC'),
  FPAC: wordList('FPACCOMBINE'),
  MTE: wordList('MTE2'),
  MTE2: wordList('MTE4'),
  CPA: wordList('CPA2'),
  DPB: wordList('DPB2'),
};

/** Each feature that no processor has beside its successor. They are values of one field of an ID register. */
export const successors: Readonly<Record<string, string>> = { EPAC: 'PAuth2' };

/** The other features that instruction pages test, or that a process can see. */
export const independent: readonly string[] = wordList(`
  BRBE BTI CHK CLRBHB CMH CMPBR CRC32 CSSC D128 DGH DIT EBEP ECV GCS HBC LOR LSCP LSE2 LSUI MOPS NMI OCCMO PAN
  PCDPHINT PRFMSLC RAS RNG RPRFM SB SPE SPECRES SSBS SYSINSTR128 SYSREG128 THE TME TRF UAO VHE WFxT XS
  SVE2p2 SVE2p3 SME2p2 SME2p3 SVE_AES2 SVE_B16B16 SVE_B16MM SVE_BFSCALE SVE_BitPerm SVE_F16F32MM SVE_SHA3
  SSVE_AES SSVE_BitPerm SSVE_FEXPA`);

/** What every machine has, and what none has: there are only EL0 and EL1, both in AArch64 and Non-secure. */
export const fixed: Readonly<Record<string, boolean>> = Object.fromEntries([
  ...wordList('AA64 AA64EL0 AA64EL1 EL0 EL1').map((name) => [name, true]),
  ...wordList('AA32 AA32EL0 AA32EL1 AA32EL2 AA32EL3 AA64EL2 AA64EL3 EL2 EL3').map((name) => [name, false]),
  ...wordList('VHE NV NV2 SEL2 RME').map((name) => [name, false]),
]);

/** The `Have…` functions whose names do not give away their feature, without `Have`, `Feat` and `Ext`. */
export const olderNames: Readonly<Record<string, string>> = {
  '128BitDescriptor': 'D128',
  AltFP: 'AFP',
  Atomic: 'LSE',
  Bit128PMULL: 'PMULL',
  BRB: 'BRBE',
  CRC: 'CRC32',
  DOTP: 'DotProd',
  EnhancedPAC: 'EPAC',
  EnhancedPAC2: 'PAuth2',
  FCADD: 'FCMA',
  FJCVTZS: 'JSCVT',
  FlagFormat: 'FlagM2',
  FlagManipulate: 'FlagM',
  FP16MulNoRoundingToFP32: 'FHM',
  FPACCombined: 'FPACCOMBINE',
  Frint: 'FRINTTS',
  Int8MatMul: 'I8MM',
  PAC: 'PAuth',
  QRDMLAH: 'RDM',
  SelfHostedTrace: 'TRF',
  SMEFullA64: 'SME_FA64',
  StatisticalProfiling: 'SPE',
  SVE2AES: 'SVE_AES',
  SVE2BitPerm: 'SVE_BitPerm',
  SVE2FP8DOT2: 'FP8DOT2',
  SVE2FP8DOT4: 'FP8DOT4',
  SVE2FP8FMA: 'FP8FMA',
  SVE2PMULL128: 'SVE_PMULL128',
  SVE2SHA3: 'SVE_SHA3',
  SVE2SM4: 'SVE_SM4',
  SVEFP32MatMul: 'F32MM',
  SVEFP64MatMul: 'F64MM',
  TH: 'THE',
  UA16: 'LSE2',
  VirtHost: 'VHE',
  B16B16: 'SVE_B16B16',
};
