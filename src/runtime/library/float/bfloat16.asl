// BFloat16: the upper half of single precision, with 7 bits of fraction. FZ and FIZ govern it.

bits(N) BFZero(bit sign)
    return sign : Zeros(N-1);

bits(N) BFInfinity(bit sign)
    return FloatInfinity(sign, 7, N);

bits(16) BFNeg(bits(16) code, boolean honoursAH)
    return if honoursAH then FloatWithSign(code, NOT(code<15>), 7, FPCR[]) else NOT(code<15>) : code<14:0>;

bits(16) BFNeg(bits(16) code)
    return BFNeg(code, TRUE);

bits(N) BFAdd(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, FALSE, 7, FloatModeOf(control));

bits(N) BFSub(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, TRUE, 7, FloatModeOf(control));

bits(N) BFAdd_ZA(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, FALSE, 7, FloatSilentMode(control));

bits(N) BFSub_ZA(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, TRUE, 7, FloatSilentMode(control));

bits(N) BFMul(bits(N) left, bits(N) right, FPCRType control)
    return FloatMultiply(left, right, FALSE, 7, FloatModeOf(control));

bits(N) BFMulAdd(bits(N) total, bits(N) left, bits(N) right, FPCRType control)
    return FloatMultiplyAdd(total, left, right, 7, 7, FloatModeOf(control));

bits(N) BFMulAdd_ZA(bits(N) total, bits(N) left, bits(N) right, FPCRType control)
    return FloatMultiplyAdd(total, left, right, 7, 7, FloatSilentMode(control));

bits(N) BFMulAddH(bits(N) total, bits(16) left, bits(16) right, FPCRType control)
    return FloatMultiplyAdd(total, left, right, 23, 7, FloatRelaxed(FloatModeOf(control)));

bits(N) BFMulAddH_ZA(bits(N) total, bits(16) left, bits(16) right, FPCRType control)
    return FloatMultiplyAdd(total, left, right, 23, 7, FloatSilentMode(control));

bits(N) BFScale(bits(N) code, integer places, FPCRType control)
    return FloatScale(code, places, 7, FloatModeOf(control));

bits(N) BFMax(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtreme(left, right, TRUE, FloatTieOf(control.AH == '1'), 7, FloatModeOf(control));

bits(N) BFMin(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtreme(left, right, FALSE, FloatTieOf(control.AH == '1'), 7, FloatModeOf(control));

bits(N) BFMaxNum(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtreme(left, right, TRUE, FloatTie_Ignore, 7, FloatModeOf(control));

bits(N) BFMinNum(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtreme(left, right, FALSE, FloatTie_Ignore, 7, FloatModeOf(control));

bits(16) FPConvertBF(bits(32) code, FPCRType control, FPRounding rounding)
    constant FloatMode mode = FloatRelaxed(FloatModeOf(control, rounding));
    constant Float number = FloatUnpack(code, 23, mode);
    if number.kind == FloatKind_NaN then return FloatPassNaN(code, 23, control)<31:16>;
    return FloatPack(number, 7, mode, 16);

bits(16) FPConvertBF(bits(32) code, FPCRType control)
    return FPConvertBF(code, control, FPRoundingMode(control));

// Without FPCR.EBF, dot products round to odd at every step, flush, and raise no flag.
FloatMode FloatOddMode(FPCRType control)
    FloatMode mode = FloatSilentMode(control);
    mode.control.<FIZ,FZ> = '11';
    mode.rounding = FPRounding_ODD;
    mode.overflow = FloatOverflow_Infinite;
    return mode;

// Older pages spell out those steps with these two, in single precision.

bits(32) BFMul(bits(16) left, bits(16) right)
    return FloatMultiply(left : Zeros(16), right : Zeros(16), FALSE, 23, FloatOddMode(FPCR[]));

bits(32) BFAdd(bits(32) left, bits(32) right)
    return FloatAdd(left, right, FALSE, 23, FloatOddMode(FPCR[]));
