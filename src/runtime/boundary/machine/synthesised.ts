// The families of definitions that the machine always supplies.
import { bankNames } from '../../banks.ts';
import { wordList } from '../../word-list.ts';
import { answering, doingNothing, type Family } from '../families.ts';

/** The fields of PSTATE that a process can change: the bank, the register in it, and the bit. */
const flags = new Map([
  ['PSTATE_N', ['nzcv', 0, 3]],
  ['PSTATE_Z', ['nzcv', 0, 2]],
  ['PSTATE_C', ['nzcv', 0, 1]],
  ['PSTATE_V', ['nzcv', 0, 0]],
  ['PSTATE_ZA', ['svcr', 0, 1]],
  ['PSTATE_DIT', ['hidden', 3, 0]],
  ['PSTATE_SSBS', ['hidden', 3, 1]],
  ['PSTATE_TCO', ['hidden', 3, 2]],
  ['PSTATE_PACM', ['hidden', 3, 3]],
]);

function flagAccessor(name: string): string {
  const [bank, index, bit] = flags.get(name) ?? [];
  return `accessor ${name}() <=> value : bit
begin
    getter return _Read_${bank}{8}(${index})[${bit}]; end;
    setter
        var flags : bits(8) = _Read_${bank}{8}(${index});
        flags[${bit}] = value;
        _Write_${bank}{8}(${index}, flags);
    end;
end;`;
}

/** The fields that it cannot change, with their widths. All are clear. */
const privilegedFields = new Map([
  ...wordList('D A I F SP PAN UAO ALLINT PM nRW E IL').map((flag) => [`PSTATE_${flag}`, 1] as const),
  ['PSTATE_EL', 2],
  ['PSTATE_BTYPE', 2],
  ['PSTATE_M', 5],
]);

function privilegedAccessor(name: string): string {
  const width = privilegedFields.get(name) ?? 1;
  const body = `getter return '${'0'.repeat(width)}'; end; setter AArch64_SystemAccessTrap(EL1, 0); end;`;
  return `accessor ${name}() <=> value : bits(${width}) begin ${body} end;`;
}

/** The resolver calls `_Z_Low{N}` for the lowest N bits of `_Z`. Each with its bank, and whether it is an array. */
const lowParts = new Map([
  ['_Z_Low', { bank: 'z', isArray: true }],
  ['_P_Low', { bank: 'p', isArray: true }],
  ['_ZA_Low', { bank: 'za', isArray: true }],
  ['_FFR_Low', { bank: 'ffr', isArray: false }],
]);

/** A bank takes whole bytes. Any other width goes through the whole register. */
function lowAccessor(name: string): string {
  const { bank, isArray } = lowParts.get(name) ?? {};
  const index = isArray ? 'n' : '0';
  const whole = `${name.replace('_Low', '')}(${isArray ? 'n' : ''})`;
  return `accessor ${name}{N}(${isArray ? 'n : integer' : ''}) <=> value : bits(N)
begin
    getter
        if N MOD 8 == 0 then return _Read_${bank}{N}(${index}); end;
        let whole = ${whole};
        return whole[0 +: N];
    end;
    setter
        if N MOD 8 == 0 then _Write_${bank}{N}(${index}, value); return; end;
        var whole = ${whole};
        whole[0 +: N] = value;
        ${whole} = whole;
    end;
end;`;
}

const keys = ['IA', 'IB', 'DA', 'DB', 'GA'].flatMap((key) => [`AP${key}KeyHi_EL1`, `AP${key}KeyLo_EL1`]);

export const storageFamilies: readonly Family[] = [
  { members: [...flags.keys()], write: flagAccessor },
  { members: [...lowParts.keys()], write: lowAccessor },
  { members: [...privilegedFields.keys()], write: privilegedAccessor },
  {
    members: keys,
    write: (name) =>
      `func ${name}() => bits(64) begin return _Scramble(${keys.indexOf(name) + 1}[63:0]); end;`,
  },
  {
    members: bankNames.map((bank) => `_Read_${bank}`),
    dialect: 'asl0',
    write: (name) => `bits(N) ${name}(integer index);`,
  },
  {
    members: bankNames.map((bank) => `_Write_${bank}`),
    dialect: 'asl0',
    write: (name) => `${name}(integer index, bits(N) value);`,
  },
];

export const featureFamilies: readonly Family[] = [
  { members: /^FEAT_/, write: (name) => `constant ${name} : string = "${name}";` },
];

export const unmodelledFamilies: readonly Family[] = [
  doingNothing(
    wordList(`
      Hint_Branch BRBEBranch TraceSynchronizationBarrier BranchTargetCheck SetBTypeCompatible SetBTypeNext
      Hint_WFE Hint_WFET Hint_WFI Hint_WFIT SendEventLocal ClearEventRegister
      AArch64_ESBOperation AArch64_dESBOperation AArch64_CheckSystemAccess`),
  ),
  answering(['HaltingAllowed'], 'FALSE'),
  {
    members: ['SPESampleInFlight', 'InGuardedPage'],
    write: (name) =>
      `accessor ${name}() <=> value : boolean begin getter return FALSE; end; setter pass; end; end;`,
  },
  answering(wordList('IsEventRegisterSet InterruptPending'), 'TRUE'),
];

/** Releases before 2023 read the controls of EL2 and EL3 here without asking whether those levels exist. */
export const tagFamilies: readonly Family[] = [answering(['AArch64_AllocationTagAccessIsEnabled'], 'TRUE')];
