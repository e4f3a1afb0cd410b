// From a number to an encoding. All rounding works on a count of quarters of the last place: the upper of its
// two extra bits is the half, and the lower is sticky, which means that it is set if anything lies below.

// The lowest W bits of a finite magnitude in units of 2 to the `unit`. Bit 0 is sticky.
bits(W) FloatInUnits(Float number, integer unit, integer W)
    constant integer dropped = unit - number.exponent;
    if dropped <= 0 then return LSL(number.significand<W-1:0>, -dropped);
    constant bits(128) whole = number.significand<127:0>;
    bits(W) units = LSR(whole, dropped)<W-1:0>;
    if LowestSetBit(whole) < dropped then units<0> = '1';
    return units;

integer FloatRoundQuarters(bits(W) quarters, bit sign, FPRounding rounding)
    integer boost = 0;
    case rounding of
        when FPRounding_TIEEVEN boost = 1 + UInt(quarters<2>);
        when FPRounding_TIEAWAY boost = 2;
        when FPRounding_POSINF boost = 3 * UInt(NOT(sign));
        when FPRounding_NEGINF boost = 3 * UInt(sign);
        when FPRounding_ODD boost = 3 * UInt(NOT(quarters<2>));
        when FPRounding_ZERO boost = 0;
    return (UInt(quarters) + boost) >> 2;

// Rounds a finite number, and gives the flags that this calls for. The rank is the encoding of the magnitude as
// if the exponent field had no top, so a carry out of the fraction needs no care, and overflow is a comparison.
(integer, bits(8)) FloatRank(Float number, integer F, FloatMode mode, integer N)
    constant integer leastNormal = 1 - FloatBias(N, F);
    constant integer leading = FloatLog2(number);
    constant integer binade = Max(leading, leastNormal);
    constant bits(F+3) quarters = FloatInUnits(number, binade - F - 2, F + 3);
    bits(8) flags = if quarters<1:0> == '00' then Zeros(8) else FloatInexact;
    if leading < leastNormal && FloatStaysTiny(number, leastNormal, F, mode) then
        constant bit flushes = if F == 10 then mode.control.FZ16 else mode.control.FZ;
        if flushes == '1' then
            return (0, if mode.control.AH == '1' then FloatUnderflowed OR FloatInexact else FloatUnderflowed);
        if flags == FloatInexact then flags = FloatUnderflowed OR FloatInexact;
    constant integer binades = Min(binade - leastNormal, 1 << (N - F - 1));
    return ((UInt(binades<N-F-1:0>) << F) + FloatRoundQuarters(quarters, number.sign, mode.rounding), flags);

// With AH, a number just below the least normal one is not tiny if rounding it to full precision gets there.
boolean FloatStaysTiny(Float number, integer leastNormal, integer F, FloatMode mode)
    if mode.control.AH == '0' then return TRUE;
    constant bits(F+3) quarters = FloatInUnits(number, leastNormal - F - 3, F + 3);
    return FloatRoundQuarters(quarters, number.sign, mode.rounding) < (2 << F);

// Gives the result of an operation. A NaN here means that the operation was invalid.
bits(N) FloatPack(Float number, integer F, FloatMode mode, integer N)
    if number.kind == FloatKind_NaN then
        FloatRaise(FloatInvalid, mode);
        return FloatDefaultNaN(F, mode.control, N);
    FloatReportOperands(number, mode);
    constant bits(N) infinity = FloatInfinity(number.sign, F, N);
    if number.kind == FloatKind_Infinite then return infinity;
    if number.kind == FloatKind_Zero then return number.sign : Zeros(N-1);
    (rank, flags) = FloatRank(number, F, mode, N);
    if rank >= UInt(infinity<N-2:0>) then
        FloatRaise(FloatOverflowed OR FloatInexact, mode);
        return if FloatOverflowsToInfinity(number.sign, mode) then infinity else infinity - 1;
    if flags != Zeros(8) then FloatRaise(flags, mode);
    return number.sign : rank<N-2:0>;

FloatReportOperands(Float number, FloatMode mode)
    if number.owesFlag then FloatRaise(FloatSubnormalOperand, mode);

// The greatest finite number is odd, so it goes the way that one and three quarters does.
boolean FloatOverflowsToInfinity(bit sign, FloatMode mode)
    if mode.overflow != FloatOverflow_AsRounded then return mode.overflow == FloatOverflow_Infinite;
    return FloatRoundQuarters('111', sign, mode.rounding) == 2;

bits(N) FloatInfinity(bit sign, integer F, integer N)
    return sign : Ones(N - F - 1) : Zeros(F);
