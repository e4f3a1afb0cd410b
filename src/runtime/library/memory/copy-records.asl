// Copies and sets for pages that keep their operands in a record. These hand on to the forms in copies.asl.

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

// A main stage with nothing to do need not check anything.
CheckMemCpyParams(CPYParams job, bits(4) options)
    if job.stage == MOPSStage_Main && job.stagecpysize == 0 && !MemCpyZeroSizeCheck() then return;
    CheckMemCpyParams(job.stage, job.implements_option_a, job.nzcv, options, job.d, job.s, job.n,
                      job.toaddress, job.fromaddress, job.cpysize<63:0>);

CheckMemSetParams(SETParams job, bits(2) options)
    if job.stage == MOPSStage_Main && job.stagesetsize == 0 && !MemSetZeroSizeCheck() then return;
    CheckMemSetParams(job.stage, job.implements_option_a, job.nzcv, options, job.d, job.s, job.n,
                      job.toaddress, job.setsize<63:0>, job.is_setg);

// A fault has already ended the instruction, so the record holds the final values.
UpdateCpyRegisters(CPYParams job, boolean faulted, integer done)
    X[job.d, 64] = job.toaddress;
    X[job.s, 64] = job.fromaddress;
    X[job.n, 64] = job.cpysize<63:0>;

UpdateSetRegisters(SETParams job, boolean faulted, integer done)
    X[job.d, 64] = job.toaddress;
    X[job.n, 64] = job.setsize<63:0>;
