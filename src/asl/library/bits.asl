// The standard library for bit vectors.

boolean IsZero(bits(N) vector)
    return UInt(vector) == 0;

boolean IsOnes(bits(N) vector)
    return IsZero(NOT vector);

bits(N) ReplicateBit(boolean clear)
    return Replicate(if clear then '0' else '1');

bits(N) Extend(bits(M) narrow, boolean unsigned)
    if unsigned then return ZeroExtend(narrow);
    return SignExtend(narrow);

bits(width) Extend(bits(M) narrow, integer width, boolean unsigned)
    return Extend(narrow, unsigned);

integer LowestSetBitNZ(bits(N) vector)
    assert !IsZero(vector);
    return LowestSetBit(vector);

integer HighestSetBitNZ(bits(N) vector)
    assert !IsZero(vector);
    return HighestSetBit(vector);

integer CountLeadingZeroBits(bits(N) vector)
    return N - (HighestSetBit(vector) + 1);

// The sign bit itself is not counted.
integer CountLeadingSignBits(bits(N) vector)
    return CountLeadingZeroBits(vector EOR ASR(vector, N - 1)) - 1;

bits(N) AlignDownSize(bits(N) address, integer step)
    return AlignDownSize(UInt(address), step)<N-1:0>;

bits(N) AlignUpSize(bits(N) address, integer step)
    return AlignUpSize(UInt(address), step)<N-1:0>;

boolean IsAlignedSize(bits(N) address, integer step)
    return IsAlignedSize(UInt(address), step);

bits(N) AlignDownP2(bits(N) address, integer zeros)
    return LSL(LSR(address, zeros), zeros);

bits(N) AlignUpP2(bits(N) address, integer zeros)
    return AlignUpSize(address, 2 ^ zeros);

boolean IsAlignedP2(bits(N) address, integer zeros)
    return address == AlignDownP2(address, zeros);

bits(N) AlignDown(bits(N) address, integer zeros)
    return AlignDownP2(address, zeros);

bits(N) AlignUp(bits(N) address, integer zeros)
    return AlignUpP2(address, zeros);

bits(N) ROL(bits(N) vector, integer amount)
    assert amount >= 0;
    if N == 0 then return vector;
    return ROR(vector, (-amount) MOD N);

// Each shift with `_C` also gives the last bit that it moved out. A vector without bits gives '0'.

(bits(N), bit) LSL_C(bits(N) vector, integer amount)
    assert amount > 0;
    return (LSL(vector, amount), LSL('0' : vector, amount)<N>);

(bits(N), bit) LSR_C(bits(N) vector, integer amount)
    assert amount > 0;
    return (LSR(vector, amount), LSR(vector : '0', amount)<0>);

(bits(N), bit) ASR_C(bits(N) vector, integer amount)
    return (ASR(vector, amount), ASR(vector, amount - 1)<0>);

(bits(N), bit) ROR_C(bits(N) vector, integer amount)
    assert amount > 0;
    if N == 0 then return (vector, '0');
    return (ROR(vector, amount), ROR(vector, amount)<N-1>);

(bits(N), bit) ROL_C(bits(N) vector, integer amount)
    assert amount > 0;
    if N == 0 then return (vector, '0');
    return (ROL(vector, amount), ROL(vector, amount)<0>);

Unreachable()
    assert FALSE;
