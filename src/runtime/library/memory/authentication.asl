// Pointer authentication: where a code goes in a pointer, and how it is checked. The machine computes it.

// The bits that are neither address nor tag, apart from bit 55, which selects the half of the address space.
bits(64) PointerCodeField(bits(64) pointer)
    constant bit hasTag = if pointer<55> == '1' then TCR_EL1.TBI1 else TCR_EL1.TBI0;
    constant integer addressBits = CalculateBottomPACBit(pointer<55>);
    return Replicate(NOT(hasTag), 8) : '0' : LSL(Ones(55), addressBits);

bits(64) PointerWithCode(bits(64) pointer, bits(64) code)
    return pointer EOR ((pointer EOR code) AND PointerCodeField(pointer));

bits(64) Strip(bits(64) pointer, boolean isData)
    return PointerWithCode(pointer, Replicate(pointer<55>, 64));

// Before FEAT_PAuth2, an error spoils this bit and the one below it.
integer PointerErrorBit(bits(64) pointer)
    return if PointerCodeField(pointer)<63> == '1' then 62 else 54;

// From FEAT_PAuth2, the code is mixed in. Before, it replaces the field, and is made wrong if that held anything.
bits(64) SignPointer(bits(64) pointer, bits(64) modifier, bits(64) keyHigh, bits(64) keyLow)
    constant bits(64) plain = Strip(pointer, FALSE);
    constant bits(64) code = ComputePAC(plain, modifier, keyHigh, keyLow);
    if IsFeatureImplemented(FEAT_PAuth2) then return PointerWithCode(pointer, pointer EOR code);
    if pointer == plain then return PointerWithCode(pointer, code);
    if IsFeatureImplemented(FEAT_EPAC) then return PointerWithCode(pointer, Zeros(64));
    return PointerWithCode(pointer, code EOR LSL(ZeroExtend('1', 64), PointerErrorBit(pointer)));

// `combined` says that the instruction goes on to use the pointer. `keyB` tells the B keys from the A keys.
bits(64) AuthenticatePointer(bits(64) pointer, bits(64) modifier, bits(64) keyHigh, bits(64) keyLow, bit keyB,
                             boolean combined)
    constant bits(64) plain = Strip(pointer, FALSE);
    constant bits(64) code = ComputePAC(plain, modifier, keyHigh, keyLow);
    if IsFeatureImplemented(FEAT_PAuth2) then
        constant bits(64) recovered = PointerWithCode(pointer, pointer EOR code);
        constant boolean faults = (IsFeatureImplemented(FEAT_FPACCOMBINE)
                                   || (IsFeatureImplemented(FEAT_FPAC) && !combined));
        if faults && recovered != plain then EndWithException(Exception_PACFail);
        return recovered;
    bits(64) marked = plain;
    if pointer != PointerWithCode(pointer, code) then marked<PointerErrorBit(pointer) - 1 +: 2> = keyB : NOT(keyB);
    return marked;

bits(64) AddPACIA(bits(64) pointer, bits(64) modifier)
    return SignPointer(pointer, modifier, APIAKeyHi_EL1, APIAKeyLo_EL1);

bits(64) AuthIA(bits(64) pointer, bits(64) modifier, boolean combined)
    return AuthenticatePointer(pointer, modifier, APIAKeyHi_EL1, APIAKeyLo_EL1, '0', combined);

bits(64) AddPACIB(bits(64) pointer, bits(64) modifier)
    return SignPointer(pointer, modifier, APIBKeyHi_EL1, APIBKeyLo_EL1);

bits(64) AuthIB(bits(64) pointer, bits(64) modifier, boolean combined)
    return AuthenticatePointer(pointer, modifier, APIBKeyHi_EL1, APIBKeyLo_EL1, '1', combined);

bits(64) AddPACDA(bits(64) pointer, bits(64) modifier)
    return SignPointer(pointer, modifier, APDAKeyHi_EL1, APDAKeyLo_EL1);

bits(64) AuthDA(bits(64) pointer, bits(64) modifier, boolean combined)
    return AuthenticatePointer(pointer, modifier, APDAKeyHi_EL1, APDAKeyLo_EL1, '0', combined);

bits(64) AddPACDB(bits(64) pointer, bits(64) modifier)
    return SignPointer(pointer, modifier, APDBKeyHi_EL1, APDBKeyLo_EL1);

bits(64) AuthDB(bits(64) pointer, bits(64) modifier, boolean combined)
    return AuthenticatePointer(pointer, modifier, APDBKeyHi_EL1, APDBKeyLo_EL1, '1', combined);

bits(64) AddPACGA(bits(64) content, bits(64) modifier)
    return ComputePAC(content, modifier, APGAKeyHi_EL1, APGAKeyLo_EL1)<63:32> : Zeros(32);

// Two modifiers are folded into one, as the machine's ComputePAC2 does.

bits(64) AddPACIA2(bits(64) pointer, bits(64) first, bits(64) second)
    return AddPACIA(pointer, first EOR _Scramble(second));

bits(64) AuthIA2(bits(64) pointer, bits(64) first, bits(64) second, boolean combined)
    return AuthIA(pointer, first EOR _Scramble(second), combined);

bits(64) AddPACIB2(bits(64) pointer, bits(64) first, bits(64) second)
    return AddPACIB(pointer, first EOR _Scramble(second));

bits(64) AuthIB2(bits(64) pointer, bits(64) first, bits(64) second, boolean combined)
    return AuthIB(pointer, first EOR _Scramble(second), combined);
