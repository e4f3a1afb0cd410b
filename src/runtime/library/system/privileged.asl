// Names that pages use on paths that a process at EL0 never takes. Each would end the instruction.

enumeration PSTATEField {PSTATEField_DIT, PSTATEField_SSBS, PSTATEField_TCO, PSTATEField_SVCRSM,
                         PSTATEField_SVCRZA, PSTATEField_SVCRSMZA, PSTATEField_DAIFSet, PSTATEField_DAIFClr,
                         PSTATEField_ALLINT, PSTATEField_PAN, PSTATEField_PM, PSTATEField_SP, PSTATEField_UAO};

enumeration SecurityState {SS_NonSecure, SS_Secure};

SecurityState CurrentSecurityState()
    return SS_NonSecure;

// The lowest exception level that may use a system instruction, and whether it must be secure.
(bits(2), boolean) AArch64.GetMinELSecurityState(bits(3) op1)
    if op1 == '011' then return (EL0, FALSE);
    if op1 == '110' then return (EL3, FALSE);
    return (if op1 IN {'10x'} then EL2 else EL1, op1 == '111');

// Higher exception levels, and debug state

constant bits(6) DebugHalt_HaltInstruction = '101111';

AArch64.CallHypervisor(bits(16) immediate)
    AArch64.SystemAccessTrap(EL1, 0);

AArch64.CallSecureMonitor(bits(16) immediate)
    AArch64.SystemAccessTrap(EL1, 0);

AArch64.CheckForSMCUndefOrTrap(bits(16) immediate)
    AArch64.SystemAccessTrap(EL1, 0);

AArch64.CheckForERetTrap(boolean authenticates, boolean keyA)
    AArch64.SystemAccessTrap(EL1, 0);

AArch64.ExceptionReturn(bits(64) target, bits(N) state)
    AArch64.SystemAccessTrap(EL1, 0);

bits(64) ELR[]
    AArch64.SystemAccessTrap(EL1, 0);

bits(64) ELR_ELx[]
    AArch64.SystemAccessTrap(EL1, 0);

bits(64) SPSR[]
    AArch64.SystemAccessTrap(EL1, 0);

bits(64) SPSR_ELx[]
    AArch64.SystemAccessTrap(EL1, 0);

DCPSInstruction(bits(2) level)
    AArch64.SystemAccessTrap(EL1, 0);

DRPSInstruction()
    AArch64.SystemAccessTrap(EL1, 0);

Halt(bits(6) reason)
    AArch64.SystemAccessTrap(EL1, 0);

Halt(bits(6) reason, boolean asynchronous)
    AArch64.SystemAccessTrap(EL1, 0);

Halt(bits(6) reason, boolean asynchronous, FaultRecord fault)
    AArch64.SystemAccessTrap(EL1, 0);

// The guarded control stack, which is never enabled

enumeration GCSInstruction {GCSInstType_PRET, GCSInstType_PRETAA, GCSInstType_PRETAB};

AddGCSRecord(bits(64) target)
    CheckGCSSTREnabled();

bits(64) LoadCheckGCSRecord(bits(64) target, GCSInstruction kind)
    CheckGCSSTREnabled();

bits(64) GetCurrentGCSPointer()
    CheckGCSSTREnabled();

SetCurrentGCSPointer(bits(64) pointer)
    CheckGCSSTREnabled();

// Transactions, of which none is ever under way

type TransactionState is (integer depth, integer Rt, bits(64) nPC)
TransactionState TSTATE;

enumeration TMFailure {TMFailure_CNCL, TMFailure_ERR, TMFailure_NEST, TMFailure_TRIVIAL};

FailTransaction(TMFailure cause, boolean retry)
    CheckTMEEnabled();

// A store that a device answers

bits(64) MemStore64BWithRet(bits(64) address, bits(512) content, AccessDescriptor access)
    CheckST64BVEnabled();
