// The types that pages hand to the machine boundary, or get back from it.

enumeration DecodeType {Decode_OK, Decode_NOP, Decode_UNDEF};

enumeration BranchType {BranchType_DIR, BranchType_DIRCALL, BranchType_INDIR, BranchType_INDCALL,
                        BranchType_RET};

enumeration Constraint {Constraint_FALSE, Constraint_TRUE, Constraint_NONE, Constraint_NOP,
                        Constraint_UNDEF, Constraint_UNKNOWN, Constraint_WBSUPPRESS, Constraint_FAULT};

enumeration Exception {Exception_SoftwareBreakpoint, Exception_PACFail, Exception_MemCpyMemSet,
                       Exception_LDST64BTrap};

type IssType is (bits(25) iss)
type ExceptionRecord is (Exception exceptype, IssType syndrome)

ExceptionRecord ExceptionSyndrome(Exception kind)
    ExceptionRecord what;
    what.exceptype = kind;
    what.syndrome.iss = Zeros(25);
    return what;

EndWithException(Exception kind)
    AArch64.TakeException(EL1, ExceptionSyndrome(kind), ThisInstrAddr(64), 0);

AArch64.SoftwareBreakpoint(bits(16) comment)
    EndWithException(Exception_SoftwareBreakpoint);
