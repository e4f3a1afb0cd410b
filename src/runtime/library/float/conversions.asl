// Conversions between formats, and to and from integers.

// Conversions ignore FZ16. AHP selects the other half-precision format, whose top exponent holds numbers.
bits(N) FPConvert(bits(M) code, FPCRType control, FPRounding rounding)
    FloatMode mode = FloatModeOf(control, rounding);
    mode.control.FZ16 = '0';
    constant integer fromF = FloatFractionBits(M);
    constant integer F = FloatFractionBits(N);
    constant boolean lacksInfinity = control.AHP == '1';
    constant Float number = (if M == 16 && lacksInfinity then FloatDecode(code, fromF)
                             else FloatUnpack(code, fromF, mode));
    if N == 16 && lacksInfinity then return ZeroExtend(FloatPackAlternativeHalf(number, mode), N);
    if number.kind == FloatKind_NaN then return FloatPassNaN(FloatResizeNaN(code, fromF, F, N), F, control);
    return FloatPack(number, F, mode, N);

// What this format cannot hold is invalid: a NaN becomes zero, and anything too large the greatest number.
bits(16) FloatPackAlternativeHalf(Float number, FloatMode mode)
    FloatReportOperands(number, mode);
    if number.kind == FloatKind_Zero then return number.sign : Zeros(15);
    if number.kind == FloatKind_Finite then
        (rank, flags) = FloatRank(number, 10, mode, 16);
        if rank < 0x8000 then
            FloatRaise(flags, mode);
            return number.sign : rank<14:0>;
    FloatRaise(FloatInvalid, mode);
    return number.sign : (if number.kind == FloatKind_NaN then Zeros(15) else Ones(15));

bits(N) FPConvert(bits(M) code, FPCRType control)
    return FPConvert(code, control, FPRoundingMode(control));

// SVE ignores AHP.
bits(N) FPConvertSVE(bits(M) code, FPCRType given, FPRounding rounding)
    FPCRType control = given;
    control.AHP = '0';
    return FPConvert(code, control, rounding);

bits(N) FPConvertSVE(bits(M) code, FPCRType control)
    return FPConvertSVE(code, control, FPRoundingMode(control));

Float FloatOfInteger(integer whole, integer exponent)
    return FloatOf(if whole < 0 then '1' else '0', UInt(Abs(whole)<63:0>), exponent);

// `point` is the number of bits after the binary point.
bits(N) FixedToFP(bits(M) fixed, integer point, boolean unsigned, FPCRType control, FPRounding rounding)
    constant Float number = FloatOfInteger(Int(fixed, unsigned), -point);
    return FloatPack(number, FloatFractionBits(N), FloatModeOf(control, rounding), N);

// Rounds to an integer of N bits, and gives the flags that this calls for. What does not fit is invalid, and
// gives the nearest that does; a NaN gives zero.
(bits(N), bits(8)) FloatToInteger(Float number, boolean unsigned, FPRounding rounding, integer N)
    if number.kind == FloatKind_Zero then return (Zeros(N), Zeros(8));
    if number.kind == FloatKind_NaN then return (Zeros(N), FloatInvalid);
    // Any magnitude of more than N bits stands in for the others.
    bits(N+3) quarters = '1' : Zeros(N+2);
    if number.kind == FloatKind_Finite && FloatLog2(number) < N then quarters = FloatInUnits(number, -2, N + 3);
    constant integer magnitude = FloatRoundQuarters(quarters, number.sign, rounding);
    (whole, clamped) = SatQ(if number.sign == '1' then -magnitude else magnitude, N, unsigned);
    if clamped then return (whole, FloatInvalid);
    return (whole, if quarters<1:0> == '00' then Zeros(8) else FloatInexact);

bits(N) FPToFixed(bits(M) code, integer point, boolean unsigned, FPCRType control, FPRounding rounding)
    constant FloatMode mode = FloatModeOf(control, rounding);
    constant Float number = FloatUnpack(code, FloatFractionBits(M), mode);
    (fixed, flags) = FloatToInteger(FloatScaled(number, point), unsigned, rounding, N);
    FloatRaise(flags, mode);
    return fixed;

// JavaScript's conversion, which wraps around. The second result says that converting back gives the same bits.
(bits(32), bit) FPToFixedJS(bits(64) code, FPCRType control)
    constant FloatMode mode = FloatModeOf(control);
    constant Float number = FloatUnpack(code, 52, mode);
    (-, flags) = FloatToInteger(number, FALSE, FPRounding_ZERO, 32);
    FloatRaise(flags, mode);
    if number.kind != FloatKind_Finite then return (Zeros(32), IsZeroBit(code));
    constant integer magnitude = UInt(FloatInUnits(number, -1, 33)) >> 1;
    constant integer whole = if number.sign == '1' then -magnitude else magnitude;
    return (whole<31:0>, IsZeroBit(flags));

// Rounds to an integral value in the same format. Only with `reports` is that inexact.
bits(N) FPRoundInt(bits(N) code, FPCRType control, FPRounding rounding, boolean reports)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatModeOf(control, rounding);
    constant Float number = FloatUnpack(code, F, mode);
    if number.kind == FloatKind_NaN then return FloatPassNaN(code, F, control);
    if number.kind == FloatKind_Zero then return number.sign : Zeros(N-1);
    if number.kind == FloatKind_Infinite || number.exponent >= 0 then return code;
    constant bits(F+3) quarters = FloatInUnits(number, -2, F + 3);
    if reports && quarters<1:0> != '00' then FloatRaise(FloatInexact, mode);
    return FloatPack(FloatOf(number.sign, FloatRoundQuarters(quarters, number.sign, rounding), 0), F, mode, N);

// The same, within the signed integers of `size` bits. Anything else gives the least of them.
bits(N) FPRoundIntN(bits(N) code, FPCRType control, FPRounding rounding, integer size)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatModeOf(control, rounding);
    constant Float number = FloatUnpack(code, F, mode);
    (whole, flags) = FloatToInteger(number, FALSE, rounding, size);
    FloatRaise(flags, mode);
    if flags == FloatInvalid then return FloatPack(FloatOf('1', 1, size - 1), F, mode, N);
    Float rounded = FloatOfInteger(SInt(whole), 0);
    rounded.sign = number.sign;
    return FloatPack(rounded, F, mode, N);
