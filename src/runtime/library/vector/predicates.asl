// Questions about whole predicates.

enumeration SVECmp {Cmp_EQ, Cmp_NE, Cmp_LT, Cmp_LE, Cmp_GT, Cmp_GE, Cmp_UN};

// The later name of SVECmp.
type CmpOp = SVECmp;

boolean AnyActiveElement(bits(N) predicate, integer laneBits)
    constant integer stride = laneBits DIV 8;
    for lane = 0 to N DIV stride - 1
        if predicate<lane*stride> == '1' then return TRUE;
    return FALSE;

// The number of the highest active lane, or -1.
integer LastActiveElement(bits(N) predicate, integer laneBits)
    constant integer stride = laneBits DIV 8;
    integer highest = -1;
    for lane = 0 to N DIV stride - 1
        if predicate<lane*stride> == '1' then highest = lane;
    return highest;

// The flags of a predicate test. Among the lanes that `governing` selects: N if the lowest is set,
// Z if none is, C unless the highest is.
bits(4) PredTest(bits(N) governing, bits(N) tested, integer laneBits)
    constant integer stride = laneBits DIV 8;
    bit started = '0';
    bit lowest = '0';
    bit highest = '0';
    bit some = '0';
    for lane = 0 to N DIV stride - 1
        if governing<lane*stride> == '1' then
            highest = tested<lane*stride>;
            if started == '0' then lowest = highest;
            started = '1';
            some = some OR highest;
    return lowest : NOT(some) : NOT(highest) : '0';

bit FirstActive(bits(N) governing, bits(N) tested, integer laneBits)
    constant bits(4) flags = PredTest(governing, tested, laneBits);
    return flags<3>;

bit NoneActive(bits(N) governing, bits(N) tested, integer laneBits)
    return if AnyActiveElement(governing AND tested, laneBits) then '0' else '1';

bit LastActive(bits(N) governing, bits(N) tested, integer laneBits)
    constant integer highest = LastActiveElement(governing, laneBits);
    return if highest < 0 then '0' else tested<highest * (laneBits DIV 8)>;

// How many lanes a pattern (POW2, VL1 to VL256, MUL4, MUL3, ALL) selects at the current vector length.
integer DecodePredCount(bits(5) pattern, integer laneBits)
    constant integer available = CurrentVL DIV laneBits;
    constant integer code = UInt(pattern);
    if code == 31 then return available;
    if code == 30 then return (available DIV 3) * 3;
    if code == 29 then return (available DIV 4) * 4;
    if code == 0 then return 1 << HighestSetBit(available<15:0>);
    if code > 13 then return 0;
    constant integer wanted = if code <= 8 then code else 1 << (code - 5);
    return if wanted <= available then wanted else 0;
