// Hints and barriers, which one process cannot feel. A page for one hint may decode them all.

enumeration SystemHintOp {SystemHintOp_BTI, SystemHintOp_CHKFEAT, SystemHintOp_CLRBHB, SystemHintOp_CSDB,
                          SystemHintOp_DGH, SystemHintOp_ESB, SystemHintOp_GCSB, SystemHintOp_NOP,
                          SystemHintOp_PSB, SystemHintOp_SEV, SystemHintOp_SEVL, SystemHintOp_SHUH,
                          SystemHintOp_STCPH, SystemHintOp_STSHH, SystemHintOp_TSB, SystemHintOp_WFE,
                          SystemHintOp_WFI, SystemHintOp_YIELD};

// Clears the bit of each feature asked about that is enabled. The only one, the guarded control stack, is not.
bits(64) AArch64.ChkFeat(bits(64) asked)
    return asked;

enumeration WFxType {WFxType_WFE, WFxType_WFET, WFxType_WFI, WFxType_WFIT};
enumeration PACInstType {PACIxSP, PACIxSPPC};

enumeration DSBAlias {DSBAlias_DSB, DSBAlias_SSBB, DSBAlias_PSSBB};
enumeration MBReqTypes {MBReqTypes_All, MBReqTypes_Reads, MBReqTypes_Writes};
enumeration MBReqDomain {MBReqDomain_FullSystem, MBReqDomain_OuterShareable, MBReqDomain_InnerShareable,
                         MBReqDomain_Nonshareable};

// ASL1 pages read this as a variable.
constant boolean InGuardedPage = FALSE;

// Nothing waits, traps on waiting, records branches or defers an error.

WaitForEvent()
    return;

WaitForInterrupt()
    return;

AArch64.CheckForWFxTrap(bits(2) level, boolean forEvent)
    return;

BRBEISB()
    return;

AArch64.vESBOperation()
    return;
