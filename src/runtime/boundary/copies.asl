// What a memory copy or set leaves to the implementation.

// The part of `size` that a choice gives to the first or the last of the three instructions, in whole granules.
// It has the sign of `size`. By default both parts are empty, and the middle instruction does all the work.
integer _Share(integer chosen, integer size, boolean tags)
    if chosen == 0 then return 0;
    integer bytes = Min(chosen, Abs(size));
    if tags then bytes = bytes - (bytes MOD 16);
    return if size < 0 then -bytes else bytes;

bits(64) CPYPreSizeChoice(bits(64) target, bits(64) source, bits(64) size)
    return _Share(ImpDefInt("mops-prologue-bytes"), SInt(size), FALSE)<63:0>;

bits(64) CPYPostSizeChoice(bits(64) target, bits(64) source, bits(64) size)
    return _Share(ImpDefInt("mops-epilogue-bytes"), SInt(size), FALSE)<63:0>;

bits(64) SETPreSizeChoice(bits(64) target, bits(64) size, boolean tags)
    return _Share(ImpDefInt("mops-prologue-bytes"), SInt(size), tags)<63:0>;

bits(64) SETPostSizeChoice(bits(64) target, bits(64) size, boolean tags)
    return _Share(ImpDefInt("mops-epilogue-bytes"), SInt(size), tags)<63:0>;

integer CPYPreSizeChoice(CPYParams copy)
    return _Share(ImpDefInt("mops-prologue-bytes"), copy.cpysize, FALSE);

integer CPYPostSizeChoice(CPYParams copy)
    return _Share(ImpDefInt("mops-epilogue-bytes"), copy.cpysize, FALSE);

integer SETPreSizeChoice(SETParams set)
    return _Share(ImpDefInt("mops-prologue-bytes"), set.setsize, set.is_setg);

integer SETPostSizeChoice(SETParams set)
    return _Share(ImpDefInt("mops-epilogue-bytes"), set.setsize, set.is_setg);

// Older pages hold a block in a variable as wide as the block. Only a fixed width can be compiled.
integer MaxBlockSizeCopiedBytes()
    return 1;

integer CPYSizeChoice(bits(64) target, bits(64) source, bits(64) size)
    return 1;

integer CPYSizeChoice(CPYParams copy)
    return Min(Abs(copy.stagecpysize), 64);

integer SETSizeChoice(bits(64) target, bits(64) size, integer granule)
    return granule;

integer SETSizeChoice(SETParams set, integer granule)
    return Min(Abs(set.stagesetsize), 64);

boolean MemCpyDirectionChoice(bits(64) source, bits(64) target, bits(64) size)
    return ImpDefBool("mops-forward");

boolean MemCpyZeroSizeCheck()
    return ImpDefBool("mops-check-when-empty");

boolean MemSetZeroSizeCheck()
    return ImpDefBool("mops-check-when-empty");

// A fault undoes the whole instruction, so these three never have partial progress to report.

(integer, boolean, AddressDescriptor, PhysMemRetStatus) MemCpyBytes(bits(64) target, bits(64) source,
                                                                    boolean forward, integer count,
                                                                    Any reading, Any writing)
    for step = 0 to count - 1
        integer offset = if forward then step else count - 1 - step;
        bits(8) byte = _Load(source + offset);
        _Store(target + offset, byte);
    return (count, FALSE, _Identity(target), _Completed());

(integer, AddressDescriptor, PhysMemRetStatus) MemSetBytes(bits(64) target, bits(8) byte, integer count, Any access)
    for offset = 0 to count - 1
        _Store(target + offset, byte);
    return (count, _Identity(target), _Completed());

(integer, AddressDescriptor, PhysMemRetStatus) MemSetTags(bits(64) target, bits(4) tag, integer count, Any access)
    for granule = 0 to (count DIV 16) - 1
        _StoreTag(target + 16 * granule);
    return (count DIV 16, _Identity(target), _Completed());
