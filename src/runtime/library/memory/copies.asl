// The stages of a memory copy or set, built on the choices that the machine makes.

enumeration MOPSStage {MOPSStage_Prologue, MOPSStage_Main, MOPSStage_Epilogue};

boolean CPYOptionA()
    return ImpDefBool("mops-option-a");

boolean CPYFOptionA()
    return ImpDefBool("mops-option-a");

boolean SETOptionA()
    return ImpDefBool("mops-option-a");

boolean SETGOptionA()
    return ImpDefBool("mops-option-a");

MismatchedMemCpyException(boolean optionA, integer d, integer s, integer n, boolean otherOption, boolean last,
                          bits(4) options)
    EndWithException(Exception_MemCpyMemSet);

MismatchedMemSetException(boolean optionA, integer d, integer s, integer n, boolean otherOption, boolean last,
                          bits(2) options, boolean tags)
    EndWithException(Exception_MemCpyMemSet);

// An overlap decides the direction, so that no byte is overwritten before it is read.
boolean IsMemCpyForward(bits(64) target, bits(64) source, bits(64) size)
    constant integer ahead = UInt(source<55:0>) - UInt(target<55:0>);
    if ahead != 0 && Abs(ahead) < UInt(size) then return ahead > 0;
    return MemCpyDirectionChoice(source, target, size);

bits(64) ShareOfStage(MOPSStage stage, bits(64) size, bits(64) opening, bits(64) closing)
    if stage == MOPSStage_Prologue then return opening;
    return if stage == MOPSStage_Main then size - closing else closing;

bits(64) MemCpyStageSize(MOPSStage stage, bits(64) target, bits(64) source, bits(64) size)
    return ShareOfStage(stage, size, CPYPreSizeChoice(target, source, size),
                        CPYPostSizeChoice(target, source, size));

bits(64) MemSetStageSize(MOPSStage stage, bits(64) target, bits(64) size, boolean tags)
    return ShareOfStage(stage, size, SETPreSizeChoice(target, size, tags),
                        SETPostSizeChoice(target, size, tags));

// The first stage leaves the C flag clear under option A, and set under option B.
CheckMemCpyParams(MOPSStage stage, boolean optionA, bits(4) flags, bits(4) options, integer d, integer s,
                  integer n, bits(64) target, bits(64) source, bits(64) size)
    constant boolean last = stage == MOPSStage_Epilogue;
    constant boolean otherOption = optionA == (flags<1> == '1') && (MemCpyZeroSizeCheck() || !IsZero(size));
    if otherOption || (last && size != CPYPostSizeChoice(target, source, size)) then
        MismatchedMemCpyException(optionA, d, s, n, otherOption, last, options);

CheckMemSetParams(MOPSStage stage, boolean optionA, bits(4) flags, bits(2) options, integer d, integer s,
                  integer n, bits(64) target, bits(64) size, boolean tags)
    constant boolean last = stage == MOPSStage_Epilogue;
    constant boolean otherOption = optionA == (flags<1> == '1') && (MemSetZeroSizeCheck() || !IsZero(size));
    if otherOption || (last && size != SETPostSizeChoice(target, size, tags)) then
        MismatchedMemSetException(optionA, d, s, n, otherOption, last, options, tags);
