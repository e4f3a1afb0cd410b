// The families of definitions that stand in where no release gives one, or where a release leaves the answer open.
import { wordList } from '../../word-list.ts';
import { answering, doingNothing, type Family } from '../families.ts';

/** Procedures with no effect on one process, and questions about the system that always get the same answer. */
export const answerFamilies: readonly Family[] = [
  doingNothing(
    wordList(`
      BranchNotTaken SendEvent ClearExclusiveByAddress SynchronizeErrors TakeUnmaskedSErrorInterrupts
      CheckSMEAccess CheckSMEEnabled CheckMOPSEnabled CheckFPMREnabled CheckLDST64BEnabled AArch64_CheckForSVCTrap`),
  ),
  doingNothing(/^Hint_|Barrier(To[PV]A)?$/),
  answering(
    wordList(`
      EL2Enabled IsInHost ELIsInHost IsHCRXEL2Enabled AArch64_IsUnprivAccessPriv
      IsSecure IsSecureEL2Enabled IsSecureBelowEL3 SecureOnlyImplementation
      UsingAArch32 ELUsingAArch32 HaveAArch32 HaveAnyAArch32 HaveAArch32EL
      Halted BRBEBranchOnISB BigEndian AlignmentEnforced StoreOnlyTagCheckingEnabled
      GCSEnabled GCSPCREnabled IsPACMEnabled IsTrivialPACMImplementation IsD128Enabled ProtectionEnabled
      MemCpyParametersIllformedM MemCpyParametersIllformedE MemSetParametersIllformedM MemSetParametersIllformedE`),
    'FALSE',
  ),
  answering(
    wordList(`
      HaveAArch64 HaveAnyAArch64 IsMTEEnabled AddressSupportsLS64
      IsAPIAKeyEnabled IsAPIBKeyEnabled IsAPDAKeyEnabled IsAPDBKeyEnabled
      BTypeCompatible_BTI BTypeCompatible_PAC BTypeCompatible_PACIXSP`),
    'TRUE',
  ),
  {
    members: ['HaveEL'],
    write: () => "func HaveEL(level : bits(2)) => boolean begin return level[1] == '0'; end;",
  },
  {
    members: /^Have[A-Z\dv]/,
    write: (name) => `func ${name}() => boolean begin return IsFeatureImplemented("${name}"); end;`,
  },
];

/** A case that the loaded release does not list. Enumerations go by name, so it fits that release's type. */
export const unpredictableFamily: Family = {
  members: /^Unpredictable_/,
  write: (name) => `type Unpredictable of enumeration {${name}};`,
};
