// The operations of IEEE 754. Each unpacks its operands, deals with NaNs, and rounds an exact result once.

bits(N) FloatAdd(bits(N) left, bits(N) right, boolean subtracts, integer F, FloatMode mode)
    constant Float first = FloatUnpack(left, F, mode);
    constant Float second = FloatUnpack(right, F, mode);
    if FloatIsEither(FloatKind_NaN, first, second) then return FloatPassNaN(left, right, F, mode.control);
    constant Float term = if subtracts then FloatNegated(second) else second;
    return FloatPack(FloatSum(first, term, F + 1, mode.rounding), F, mode, N);

// With `extended`, zero times infinity is two.
bits(N) FloatMultiply(bits(N) left, bits(N) right, boolean extended, integer F, FloatMode mode)
    constant Float first = FloatUnpack(left, F, mode);
    constant Float second = FloatUnpack(right, F, mode);
    if FloatIsEither(FloatKind_NaN, first, second) then return FloatPassNaN(left, right, F, mode.control);
    constant Float product = FloatProduct(first, second);
    if extended && product.kind == FloatKind_NaN then return FPTwo(product.sign, N);
    return FloatPack(product, F, mode, N);

// The factors may be in a narrower format than the total, with `factorF` bits of fraction.
bits(N) FloatMultiplyAdd(bits(N) total, bits(M) left, bits(M) right, integer F, integer factorF, FloatMode mode)
    constant Float addend = FloatUnpack(total, F, mode);
    constant Float first = FloatUnpack(left, factorF, mode);
    constant Float second = FloatUnpack(right, factorF, mode);
    constant Float product = FloatProduct(first, second);
    if FloatIsEither(FloatKind_NaN, first, second) then
        constant bits(M) narrow = FloatPreferredNaN(left, right, factorF, mode.control.AH);
        constant bits(N) factor = FloatResizeNaN(narrow, factorF, F, N);
        // AH puts the factors ahead of the total.
        if mode.control.AH == '1' then return FloatPassNaN(factor, F, mode.control);
        return FloatPassNaN(total, factor, F, mode.control);
    if addend.kind == FloatKind_NaN then
        // Without AH, a quiet NaN does not hide an invalid product.
        constant boolean hides = mode.control.AH == '1' || FloatIsSignalling(total, F);
        if hides || product.kind != FloatKind_NaN then return FloatPassNaN(total, F, mode.control);
    return FloatPack(FloatSum(addend, product, Max(F + 1, 2*factorF + 2), mode.rounding), F, mode, N);

// A larger scale than 4096 gives nothing new, even in double precision.
bits(N) FloatScale(bits(N) code, integer places, integer F, FloatMode mode)
    constant Float number = FloatUnpack(code, F, mode);
    if number.kind == FloatKind_NaN then return FloatPassNaN(code, F, mode.control);
    constant integer bounded = Max(-4096, Min(places, 4096));
    return FloatPack(FloatScaled(number, SInt(bounded<13:0>)), F, mode, N);

// AH leaves the sign of a NaN alone.
bits(N) FloatWithSign(bits(N) code, bit sign, integer F, FPCRType control)
    return if control.AH == '1' && FloatIsNaN(code, F) then code else sign : code<N-2:0>;

bits(N) FPAdd(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, FALSE, FloatFractionBits(N), FloatModeOf(control));

bits(N) FPSub(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, TRUE, FloatFractionBits(N), FloatModeOf(control));

bits(N) FPAdd_ZA(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, FALSE, FloatFractionBits(N), FloatSilentMode(control));

bits(N) FPSub_ZA(bits(N) left, bits(N) right, FPCRType control)
    return FloatAdd(left, right, TRUE, FloatFractionBits(N), FloatSilentMode(control));

bits(N) FPMul(bits(N) left, bits(N) right, FPCRType control)
    return FloatMultiply(left, right, FALSE, FloatFractionBits(N), FloatModeOf(control));

bits(N) FPMulX(bits(N) left, bits(N) right, FPCRType control)
    return FloatMultiply(left, right, TRUE, FloatFractionBits(N), FloatModeOf(control));

bits(N) FPMulAdd(bits(N) total, bits(N) left, bits(N) right, FPCRType control)
    constant integer F = FloatFractionBits(N);
    return FloatMultiplyAdd(total, left, right, F, F, FloatModeOf(control));

bits(N) FPMulAdd_ZA(bits(N) total, bits(N) left, bits(N) right, FPCRType control)
    constant integer F = FloatFractionBits(N);
    return FloatMultiplyAdd(total, left, right, F, F, FloatSilentMode(control));

bits(N) FPMulAddH(bits(N) total, bits(16) left, bits(16) right, FPCRType control)
    return FloatMultiplyAdd(total, left, right, 23, 10, FloatModeOf(control));

bits(N) FPMulAddH_ZA(bits(N) total, bits(16) left, bits(16) right, FPCRType control)
    return FloatMultiplyAdd(total, left, right, 23, 10, FloatSilentMode(control));

bits(N) FPDiv(bits(N) left, bits(N) right, FPCRType control)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatModeOf(control);
    constant Float dividend = FloatUnpack(left, F, mode);
    constant Float divisor = FloatUnpack(right, F, mode);
    if FloatIsEither(FloatKind_NaN, dividend, divisor) then return FloatPassNaN(left, right, F, control);
    if dividend.kind == FloatKind_Finite && divisor.kind == FloatKind_Finite then
        return FloatPack(FloatQuotient(dividend, divisor, F + 1), F, mode, N);
    if dividend.kind == FloatKind_Finite && divisor.kind == FloatKind_Zero then
        FloatRaise(FloatDividedByZero, mode);
        return FloatInfinity(dividend.sign EOR divisor.sign, F, N);
    // What is left is like a product with the divisor's zero and infinity exchanged.
    Float inverse = divisor;
    if divisor.kind == FloatKind_Zero then inverse.kind = FloatKind_Infinite;
    if divisor.kind == FloatKind_Infinite then inverse.kind = FloatKind_Zero;
    return FloatPack(FloatProduct(dividend, inverse), F, mode, N);

bits(N) FPSqrt(bits(N) code, FPCRType control)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatModeOf(control);
    Float number = FloatUnpack(code, F, mode);
    if number.kind == FloatKind_NaN then return FloatPassNaN(code, F, control);
    if number.sign == '1' && number.kind != FloatKind_Zero then number.kind = FloatKind_NaN;
    if number.kind == FloatKind_Finite then number = FloatRoot(number, F + 1);
    return FloatPack(number, F, mode, N);

bits(N) FPScale(bits(N) code, integer places, FPCRType control)
    return FloatScale(code, places, FloatFractionBits(N), FloatModeOf(control));

// The exponent, as an integer. Zero and NaNs give the least integer, and infinity the greatest.
bits(N) FPLogB(bits(N) code, FPCRType control)
    constant FloatMode mode = FloatModeOf(control);
    constant Float number = FloatUnpack(code, FloatFractionBits(N), mode);
    FloatReportOperands(number, mode);
    if number.kind == FloatKind_Finite then return FloatLog2(number)<N-1:0>;
    if number.kind == FloatKind_Infinite then return '0' : Ones(N-1);
    FloatRaise(FloatInvalid, mode);
    return '1' : Zeros(N-1);

bits(N) FPAbs(bits(N) code, FPCRType control)
    return FloatWithSign(code, '0', FloatFractionBits(N), control);

bits(N) FPNeg(bits(N) code, FPCRType control)
    return FloatWithSign(code, NOT(code<N-1>), FloatFractionBits(N), control);

bits(N) FPAbs(bits(N) code)
    return FPAbs(code, FPCR[]);

bits(N) FPNeg(bits(N) code)
    return FPNeg(code, FPCR[]);
