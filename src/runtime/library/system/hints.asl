// Hints. A page for one of them decodes them all, so that it needs the names of the newest too.

enumeration SystemHintOp {SystemHintOp_BTI, SystemHintOp_CHKFEAT, SystemHintOp_CLRBHB, SystemHintOp_CSDB,
                          SystemHintOp_DGH, SystemHintOp_ESB, SystemHintOp_GCSB, SystemHintOp_NOP,
                          SystemHintOp_PSB, SystemHintOp_SEV, SystemHintOp_SEVL, SystemHintOp_SHUH,
                          SystemHintOp_STCPH, SystemHintOp_STSHH, SystemHintOp_TSB, SystemHintOp_WFE,
                          SystemHintOp_WFI, SystemHintOp_YIELD};

// Clears the bit of each feature asked about that is enabled. The only one, the guarded control stack, is not.
bits(64) AArch64.ChkFeat(bits(64) asked)
    return asked;
