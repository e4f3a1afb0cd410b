// The tag in bits 59:56 of a pointer.

constant integer LOG2_TAG_GRANULE = 4;
constant integer TAG_GRANULE = 16;

bits(4) AArch64.AllocationTagFromAddress(bits(64) pointer)
    return pointer<59:56>;

bits(64) AArch64.AddressWithAllocationTag(bits(64) pointer, bits(4) tag)
    bits(64) tagged = pointer;
    tagged<59:56> = tag;
    return tagged;

bits(64) AArch64.AddressWithAllocationTag(bits(64) pointer, AccType access, bits(4) tag)
    return AArch64.AddressWithAllocationTag(pointer, tag);

// The first allowed tag from `tag` upwards, wrapping around.
bits(4) NextAllowedTag(bits(4) tag, bits(16) excluded)
    return tag + LowestSetBit(ROR(NOT(excluded), UInt(tag)));

// Counts `steps` allowed tags onwards. With all of them excluded, it gives 0.
bits(4) AArch64.ChooseNonExcludedTag(bits(4) start, bits(4) steps, bits(16) excluded)
    if IsOnes(excluded) then return '0000';
    bits(4) tag = start;
    for step = 1 to UInt(steps)
        tag = NextAllowedTag(tag + 1, excluded);
    return NextAllowedTag(tag, excluded);

bits(4) AArch64.ChooseNonExcludedTagOrZero(bits(4) start, bits(4) steps, bits(16) excluded)
    return AArch64.ChooseNonExcludedTag(start, steps, excluded);

// The system leaves random tags to the machine, and so does not use the architecture's own generator.

bits(4) AArch64.ChooseTagOrZero(bits(16) excluded)
    return if IsOnes(excluded) then '0000' else ChooseRandomNonExcludedTag(excluded);

bits(4) AArch64.RandomTag()
    _Unsupported("the architecture's generator of random tags");
