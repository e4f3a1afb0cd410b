// An exception ends the instruction with an outcome that says why. No handler is entered.

EndOfInstruction();

Undefined()
    UNDEFINED;

// Returning from the call clears the exclusive monitor.
AArch64.CallSupervisor(bits(16) immediate)
    _CallSupervisor(immediate);
    ClearExclusiveLocal(0);

AArch64.TakeException(bits(2) level, ExceptionRecord what, bits(64) resume, integer vector)
    _TakeException(what.exceptype);

AArch64.SystemAccessTrap(bits(2) level, integer class)
    _Undefined("it needs a higher exception level than EL0");

AArch64.AdvSIMDFPAccessTrap(bits(2) level)
    _Undefined("it needs FEAT_FP");

SMEAccessTrap(SMEExceptionType why, bits(2) level)
    case why of
        when SMEExceptionType_Streaming _NeedsFullA64();
        when SMEExceptionType_NotStreaming _NeedsStreamingMode();
        when SMEExceptionType_InactiveZA _NeedsZA();
        otherwise _Undefined("it needs FEAT_SME");

_NeedsFullA64()
    _Undefined("in streaming mode it needs FEAT_SME_FA64");

_NeedsStreamingMode()
    _Undefined("it needs streaming mode, which bit 0 of svcr turns on");

_NeedsZA()
    _Undefined("it needs ZA, which bit 1 of svcr turns on");

_Require(string feature)
    if !IsFeatureImplemented(feature) then _Undefined("it needs " ++ feature);

AArch64.Abort(bits(64) address, Any fault)
    _FaultAt(address, "aborts");

AArch64.Abort(Any fault)
    _Fault("the access aborts");

_Misaligned(bits(64) address)
    _AlignmentFault(address, "is not aligned as this access requires");

FaultRecord AlignmentFault(Any access, bits(64) address)
    _Misaligned(address);

FaultRecord AlignmentFault(Any access)
    _SomeAlignmentFault("the address is not aligned as this access requires");

FaultRecord AArch64.AlignmentFault(Any access, boolean writing, boolean stage2)
    _SomeAlignmentFault("the address is not aligned as this access requires");

// The choice is consulted here, and not in SCTLR_EL1, so that it comes up only where it matters.
AArch64.SPAlignmentFault()
    if ImpDefBool("sp-alignment-check") then
        _AlignmentFault(_Read_sp(0), "is in sp, which must be a multiple of 16 when it is used as a base");
