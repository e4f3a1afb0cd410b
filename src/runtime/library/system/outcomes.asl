// The types that pages hand to the machine boundary, or get back from it.

enumeration DecodeType {Decode_OK, Decode_NOP, Decode_UNDEF};

enumeration BranchType {BranchType_DIR, BranchType_DIRCALL, BranchType_INDIR, BranchType_INDCALL,
                        BranchType_RET};

enumeration Constraint {Constraint_FALSE, Constraint_TRUE, Constraint_NONE, Constraint_NOP,
                        Constraint_UNDEF, Constraint_UNKNOWN, Constraint_WBSUPPRESS, Constraint_FAULT};

// A fault ends the instruction where it is made, so no page ever looks inside one.
type FaultRecord is (bits(64) vaddress)
