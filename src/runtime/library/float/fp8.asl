// 8-bit floating point. FPMR selects a format: 0 is E5M2, and 1 is E4M3, which has no infinity and one NaN of
// each sign. Under any other, every code is a signalling NaN.

// These operations round to nearest, flush nothing and pass on no NaN's payload.
FloatMode Float8Mode(FPCRType control)
    FloatMode mode = FloatModeOf(control, FPRounding_TIEEVEN);
    mode.control.<DN,FIZ,FZ,FZ16> = '1000';
    return mode;

// No operation with an 8-bit operand or result reports a subnormal one.
Float Float8UnpackAny(bits(N) code, integer F, FloatMode mode)
    Float number = FloatUnpack(code, F, mode);
    number.owesFlag = FALSE;
    return number;

Float Float8Unpack(bits(8) code, bits(3) format, FloatMode mode)
    if format == '000' then return Float8UnpackAny(code, 2, mode);
    if format == '001' && code<6:0> != '1111111' then return FloatDecode(code, 3);
    FloatRaise(FloatInvalid, mode);
    return FloatOf(FloatKind_NaN, '0');

// Overflow saturates, or gives the code after the greatest finite one: infinity in E5M2, and NaN in E4M3.
bits(8) Float8Pack(Float number, integer F, bit saturates, FloatMode mode)
    constant integer greatest = if F == 2 then 0x7b else 0x7e;
    if number.kind == FloatKind_NaN then return mode.control.AH : (if F == 2 then '1111110' else '1111111');
    if number.kind == FloatKind_Zero then return number.sign : Zeros(7);
    if number.kind == FloatKind_Finite then
        (rank, flags) = FloatRank(number, F, mode, 8);
        FloatRaise(if rank > greatest then FloatOverflowed OR FloatInexact else flags, mode);
        if rank <= greatest then return number.sign : rank<6:0>;
    return number.sign : (greatest + 1 - UInt(saturates))<6:0>;

bits(N) FPConvertFP8(bits(M) code, FPCRType control, FPMRType modes)
    constant FloatMode mode = Float8Mode(control);
    constant integer places = if M == 16 then SInt(modes.NSCALE<4:0>) else SInt(modes.NSCALE);
    constant Float scaled = FloatScaled(Float8UnpackAny(code, FloatFractionBits(M), mode), places);
    if modes.F8D == '000' then return Float8Pack(scaled, 2, modes.OSC, mode);
    if modes.F8D == '001' then return Float8Pack(scaled, 3, modes.OSC, mode);
    FloatRaise(FloatInvalid, mode);
    return Ones(N);

bits(8) BFConvertFP8(bits(16) code, FPCRType control, FPMRType modes)
    return FPConvertFP8(code : Zeros(16), control, modes, 8);

// FPMR has a format and a scale for each of two sources. Half precision uses only four bits of the scale.
bits(16) Float8Widen(bits(8) code, boolean second, integer F, FPCRType control, FPMRType modes)
    constant FloatMode mode = Float8Mode(control);
    constant Float number = Float8Unpack(code, if second then modes.F8S2 else modes.F8S1, mode);
    if number.kind == FloatKind_NaN then return FloatDefaultNaN(F, control, 16);
    constant bits(6) scale = if second then modes.LSCALE2 else modes.LSCALE<5:0>;
    return FloatPack(FloatScaled(number, if F == 10 then -UInt(scale<3:0>) else -UInt(scale)), F, mode, 16);

bits(16) FP8ConvertFP(bits(8) code, boolean second, FPCRType control, FPMRType modes)
    return Float8Widen(code, second, 10, control, modes);

bits(16) FP8ConvertBF(bits(8) code, boolean second, FPCRType control, FPMRType modes)
    return Float8Widen(code, second, 7, control, modes);

// The exact sum of up to eight products. Each is a multiple of 2^-32 below 2^32, so they add as integers.
Float Float8Dot(bits(N) lefts, bits(N) rights, FPMRType modes, FloatMode mode)
    integer units = 0;
    // What the sum is if it has an infinity or a NaN in it, or comes to zero.
    Float special = FloatOf(FloatKind_Zero, '1');
    for term = 0 to N DIV 8 - 1
        Float product = FloatProduct(Float8Unpack(Elem[lefts, term, 8], modes.F8S1, mode),
                                     Float8Unpack(Elem[rights, term, 8], modes.F8S2, mode));
        if product.kind == FloatKind_Finite then
            constant integer size = UInt(FloatInUnits(product, -32, 64));
            units = SInt((if product.sign == '1' then units - size else units + size)<67:0>);
            product = FloatOf(FloatKind_Zero, '0');
        special = FloatSpecialSum(special, product, '0');
    if special.kind != FloatKind_Zero || units == 0 then return FloatOf(special.kind, special.sign);
    return FloatOf(if units < 0 then '1' else '0', UInt(Abs(units)<66:0>), -32);

// Rounds once, and raises no flag.
bits(N) FP8DotAddFP(bits(N) total, bits(M) lefts, bits(M) rights, FPCRType control, FPMRType modes)
    constant integer F = FloatFractionBits(N);
    FloatMode mode = Float8Mode(control);
    mode.silent = TRUE;
    if modes.OSM == '1' then mode.overflow = FloatOverflow_Saturated;
    constant integer halvings = if N == 16 then UInt(modes.LSCALE<3:0>) else UInt(modes.LSCALE);
    constant Float dot = FloatScaled(Float8Dot(lefts, rights, modes, mode), -halvings);
    return FloatPack(FloatSum(FloatUnpack(total, F, mode), dot, 67, FPRounding_TIEEVEN), F, mode, N);

bits(N) FP8MulAddFP(bits(N) total, bits(8) left, bits(8) right, FPCRType control, FPMRType modes)
    return FP8DotAddFP(total, left, right, control, modes);

bits(N) FP8MatMulAddFP(bits(N) totals, bits(N) rows, bits(N) columns, integer depth, FPCRType control,
                       FPMRType modes)
    assert N == 16 * depth;
    bits(N) updated = totals;
    for cell = 0 to 3
        Elem[updated, cell, N DIV 4] = FP8DotAddFP(Elem[totals, cell, N DIV 4], MatrixRow(rows, cell),
                                                   MatrixColumn(columns, cell), control, modes);
    return updated;
