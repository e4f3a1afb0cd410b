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

// Up to this many bytes go one at a time, which compiled code does well. More go in bulk.
constant integer _MostSingleBytes = 512;

// Older pages move each block through a variable. Compiled code needs one of a fixed, small width, so it
// takes blocks of one byte and leaves anything long to the interpreter, whose blocks are large.

integer MaxBlockSizeCopiedBytes()
    return _LargestBlock();

integer CPYSizeChoice(bits(64) target, bits(64) source, bits(64) size)
    return _BlockOf(size, 1);

integer SETSizeChoice(bits(64) target, bits(64) size, integer granule)
    return _BlockOf(size, granule);

// These pages do not say which of the three instructions is asking, or how much of its share is left.
// So blocks are large only while what is left must be the middle one's.
integer _BlockOf(bits(64) size, integer granule)
    integer left = Abs(SInt(size)) - ImpDefInt("mops-epilogue-bytes");
    if left <= _MostSingleBytes || ImpDefInt("mops-prologue-bytes") != 0 then return granule;
    _LeaveToInterpreter();
    if _LargestBlock() == 1 then return granule;
    return Min(left - (left MOD granule), _LargestBlock());

// Newer pages hand a block to the three routines below, so it can be all that is left.
// A fault undoes the whole instruction, so they never have partial progress to report.

constant integer MaxMOPSBlockSize = 2^63 - 1;

integer CPYSizeChoice(CPYParams copy)
    return Abs(copy.stagecpysize);

integer SETSizeChoice(SETParams set, integer granule)
    return Abs(set.stagesetsize);

(integer, boolean, AddressDescriptor, PhysMemRetStatus) MemCpyBytes(bits(64) target, bits(64) source,
                                                                    boolean forward, integer count,
                                                                    Any reading, Any writing)
    _CheckTags(source, count);
    _CheckTags(target, count);
    if count > _MostSingleBytes then
        _CopyBytes(target, source, count, forward);
    else
        for step = 0 to count - 1
            integer offset = if forward then step else count - 1 - step;
            bits(8) byte = _Load(source + offset);
            _Store(target + offset, byte);
    return (count, FALSE, _Identity(target), _Completed());

(integer, AddressDescriptor, PhysMemRetStatus) MemSetBytes(bits(64) target, bits(8) byte, integer count,
                                                           AccessDescriptor access)
    if _HoldsTags() && _AsksForTagCheck(access) then _CheckTags(target, count);
    if count > _MostSingleBytes then
        _FillBytes(target, byte, count);
    else
        for offset = 0 to count - 1
            _Store(target + offset, byte);
    return (count, _Identity(target), _Completed());

// The bytes of these granules have just been set, so they are known to be writable.
(integer, AddressDescriptor, PhysMemRetStatus) MemSetTags(bits(64) target, bits(4) tag, integer count, Any access)
    if count > 0 then _SetTags(target, tag, count DIV 16);
    return (count DIV 16, _Identity(target), _Completed());
