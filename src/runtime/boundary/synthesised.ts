// The part of the boundary that is written on demand, by name: families of definitions that differ in nothing
// else, and those whose parameters change from release to release but never matter.
import type { Dialect } from '../../asl/syntax/ast.ts';
import { bankNames } from '../banks.ts';
import { wordList } from '../word-list.ts';

export interface Text {
  readonly text: string;
  readonly dialect: Dialect;
}

/** Procedures with no effect on one process: besides these, every hint and barrier. */
const idle = wordList(`
  BranchNotTaken SetBTypeCompatible SetBTypeNext SetTagCheckedInstruction SetNotTagCheckedInstruction
  SendEvent SendEventLocal ClearEventRegister ClearExclusiveByAddress
  SynchronizeErrors TakeUnmaskedSErrorInterrupts AArch64_ESBOperation AArch64_dESBOperation
  CheckSMEAccess CheckSMEEnabled CheckMOPSEnabled CheckFPMREnabled CheckLDST64BEnabled
  AArch64_CheckForSVCTrap AArch64_CheckSystemAccess`);

/** Questions about the system, which always get the same answer. */
const alwaysFalse = wordList(`
  EL2Enabled IsInHost ELIsInHost IsHCRXEL2Enabled IsSecure IsSecureEL2Enabled AArch64_IsUnprivAccessPriv
  UsingAArch32 ELUsingAArch32 HaveAArch32 HaveAnyAArch32 HaveAArch32EL
  Halted HaltingAllowed BRBEBranchOnISB SPESampleInFlight BigEndian AlignmentEnforced
  InGuardedPage GCSEnabled GCSPCREnabled IsPACMEnabled IsD128Enabled ProtectionEnabled
  AArch64_AccessIsTagChecked StoreOnlyTagCheckingEnabled
  MemCpyParametersIllformedM MemCpyParametersIllformedE MemSetParametersIllformedM MemSetParametersIllformedE`);

const alwaysTrue = wordList(`
  HaveAArch64 HaveAnyAArch64 IsEventRegisterSet InterruptPending IsMTEEnabled AArch64_AllocationTagAccessIsEnabled
  AddressSupportsLS64 IsAPIAKeyEnabled IsAPIBKeyEnabled IsAPDAKeyEnabled IsAPDBKeyEnabled
  BTypeCompatible_BTI BTypeCompatible_PAC BTypeCompatible_PACIXSP`);

/** The fields of PSTATE that a process can change: the bank, the register in it, and the bit. */
const flags = new Map([
  ['N', ['nzcv', 0, 3]],
  ['Z', ['nzcv', 0, 2]],
  ['C', ['nzcv', 0, 1]],
  ['V', ['nzcv', 0, 0]],
  ['ZA', ['svcr', 0, 1]],
  ['DIT', ['hidden', 3, 0]],
  ['SSBS', ['hidden', 3, 1]],
  ['TCO', ['hidden', 3, 2]],
  ['PACM', ['hidden', 3, 3]],
]);

/** The fields that it cannot change. All are clear. */
const privilegedFlags = wordList('D A I F SP PAN UAO ALLINT PM').map((flag) => `PSTATE_${flag}`);

const keys = ['IA', 'IB', 'DA', 'DB', 'GA'].flatMap((key) => [`AP${key}KeyHi_EL1`, `AP${key}KeyLo_EL1`]);

/** The families that are open-ended, such as features and hints, are left out. */
export const synthesisedNames: readonly string[] = [
  ...idle,
  ...alwaysFalse,
  ...alwaysTrue,
  ...keys,
  ...privilegedFlags,
  ...[...flags.keys()].map((flag) => `PSTATE_${flag}`),
];

const asl0 = (text: string): Text => ({ text, dialect: 'asl0' });
const asl1 = (text: string): Text => ({ text, dialect: 'asl1' });

/** One overload for each number of arguments, up to `most`. */
function takingAnything(name: string, most: number, rest: string): Text {
  const parameters = [...'abcdefg'].map((parameter) => `${parameter} : Any`);
  const overload = (_: unknown, count: number) =>
    `func ${name}(${parameters.slice(0, count).join(', ')}) ${rest}`;
  return asl1(Array.from({ length: most + 1 }, overload).join('\n'));
}

const answering = (value: string, type = 'boolean') => `=> ${type} begin return ${value}; end;`;

function flagAccessor(name: string, [bank, index, bit]: (string | number)[]): Text {
  return asl1(`accessor ${name}() <=> value : bit
begin
    getter return _Read_${bank}{8}(${index})[${bit}]; end;
    setter
        var flags : bits(8) = _Read_${bank}{8}(${index});
        flags[${bit}] = value;
        _Write_${bank}{8}(${index}, flags);
    end;
end;`);
}

/** `name` is an identifier, with underscores in place of dots. */
export function synthesise(name: string): Text | undefined {
  if (/^(FEAT|Unpredictable)_/.test(name)) return asl1(`constant ${name} : string = "${name}";`);
  if (alwaysFalse.includes(name)) return takingAnything(name, 3, answering('FALSE'));
  if (alwaysTrue.includes(name)) return takingAnything(name, 1, answering('TRUE'));
  if (/^Have[A-Z\dv]/.test(name))
    return takingAnything(name, 0, answering(`IsFeatureImplemented("${name}")`));
  if (idle.includes(name) || /^Hint_|Barrier(To[PV]A)?$/.test(name)) {
    return takingAnything(name, 7, 'begin pass; end;');
  }
  if (keys.includes(name)) {
    return takingAnything(name, 0, answering(`_Scramble(${keys.indexOf(name) + 1}[63:0])`, 'bits(64)'));
  }
  if (privilegedFlags.includes(name)) {
    const body = "getter return '0'; end; setter AArch64_SystemAccessTrap(EL1, 0); end;";
    return asl1(`accessor ${name}() <=> value : bit begin ${body} end;`);
  }
  const flag = name.startsWith('PSTATE_') && flags.get(name.slice('PSTATE_'.length));
  if (flag) return flagAccessor(name, flag);
  if (bankNames.some((bank) => name === `_Read_${bank}`)) return asl0(`bits(N) ${name}(integer index);`);
  if (bankNames.some((bank) => name === `_Write_${bank}`))
    return asl0(`${name}(integer index, bits(N) value);`);
  return undefined;
}
