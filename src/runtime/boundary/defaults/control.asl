// Branches, and the ways to end an instruction early.

BranchTo(bits(N) target, Any kind)
    _PC = AArch64.BranchAddr(target);

BranchTo(bits(N) target, Any kind, boolean conditional)
    _PC = AArch64.BranchAddr(target);

ExecuteAsNOP()
    EndOfInstruction();

EndOfDecode(DecodeType verdict)
    if verdict == Decode_UNDEF then UNDEFINED;
    if verdict == Decode_NOP then EndOfInstruction();

CheckSPAlignment()
    bits(64) pointer = _Read_sp(0);
    if pointer<3:0> != '0000' then AArch64.SPAlignmentFault();

bit ExclusiveMonitorsStatus()
    return '0';

enumeration Unpredictable {Unpredictable_NONFAULT};

boolean MemCpyZeroSizeCheck()
    return ImpDefBool("mops-check-when-empty");

boolean MemSetZeroSizeCheck()
    return ImpDefBool("mops-check-when-empty");

boolean MemCpyDirectionChoice(bits(64) source, bits(64) target, bits(64) size)
    return ImpDefBool("mops-forward");
