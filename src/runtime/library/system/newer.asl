// What the base pages of 2023 to 2025 need beyond the shared pseudocode of another release.

enumeration GCSInstruction {GCSInstType_PRET, GCSInstType_PRETAA, GCSInstType_PRETAB};

// Barriers ask whether a transaction is under way, and none ever is.
type TransactionState is (integer depth, integer Rt, bits(64) nPC)
TransactionState TSTATE;

// Pointer authentication with two modifiers, folded into the one that the older routines take.

bits(64) AddPACIA2(bits(64) pointer, bits(64) first, bits(64) second)
    return AddPACIA(pointer, first EOR _Scramble(second));

bits(64) AddPACIB2(bits(64) pointer, bits(64) first, bits(64) second)
    return AddPACIB(pointer, first EOR _Scramble(second));

bits(64) AuthIA2(bits(64) pointer, bits(64) first, bits(64) second, boolean combined)
    return AuthIA(pointer, first EOR _Scramble(second), combined);

bits(64) AuthIB2(bits(64) pointer, bits(64) first, bits(64) second, boolean combined)
    return AuthIB(pointer, first EOR _Scramble(second), combined);

// Copies and sets that keep their operands in a record. These hand on to the forms in copies.asl.

type CPYParams is (integer d, integer s, integer n, bits(64) toaddress, bits(64) fromaddress,
                   integer cpysize, integer stagecpysize, bits(4) nzcv, boolean forward,
                   MOPSStage stage, boolean implements_option_a)

type SETParams is (integer d, integer s, integer n, bits(64) toaddress,
                   integer setsize, integer stagesetsize, bits(4) nzcv, boolean is_setg,
                   MOPSStage stage, boolean implements_option_a)

type MOPSBlockSize = integer;

constant integer ArchMaxMOPSBlockSize = 2^63 - 1;
constant integer ArchMaxMOPSSETGSize = 2^63 - 16;
constant integer ArchMaxMOPSCPYSize = 2^55 - 1;

GiveUpAsChosen(Unpredictable why)
    if ConstrainUnpredictable(why) == Constraint_NOP then EndOfInstruction();
    UNDEFINED;

CheckSETConstrainedUnpredictable(integer count, integer target, integer source)
    if source IN {count, target} || count == target then GiveUpAsChosen(Unpredictable_MOPSOVERLAP);
    if 31 IN {count, target} then GiveUpAsChosen(Unpredictable_MOPS_R31);

CheckCPYConstrainedUnpredictable(integer count, integer target, integer source)
    CheckSETConstrainedUnpredictable(count, target, source);
    if source == 31 then GiveUpAsChosen(Unpredictable_MOPS_R31);

boolean MemStageSetZeroSizeCheck()
    return MemSetZeroSizeCheck();

boolean IsMemCpyForward(CPYParams job)
    return IsMemCpyForward(job.toaddress, job.fromaddress, job.cpysize<63:0>);

integer MemCpyStageSize(CPYParams job)
    return SInt(MemCpyStageSize(job.stage, job.toaddress, job.fromaddress, job.cpysize<63:0>));

integer MemSetStageSize(SETParams job)
    return SInt(MemSetStageSize(job.stage, job.toaddress, job.setsize<63:0>, job.is_setg));

CheckMemCpyParams(CPYParams job, bits(4) options)
    CheckMemCpyParams(job.stage, job.implements_option_a, job.nzcv, options, job.d, job.s, job.n,
                      job.toaddress, job.fromaddress, job.cpysize<63:0>);

CheckMemSetParams(SETParams job, bits(2) options)
    CheckMemSetParams(job.stage, job.implements_option_a, job.nzcv, options, job.d, job.s, job.n,
                      job.toaddress, job.setsize<63:0>, job.is_setg);

// A fault has already ended the instruction, so the record holds the final values.
UpdateCpyRegisters(CPYParams job, boolean faulted, integer done)
    (X[job.d, 64], X[job.s, 64], X[job.n, 64]) = (job.toaddress, job.fromaddress, job.cpysize<63:0>);

UpdateSetRegisters(SETParams job, boolean faulted, integer done)
    (X[job.d, 64], X[job.n, 64]) = (job.toaddress, job.setsize<63:0>);
