// From an encoding to a number. A format is its width N and the bits F of its fraction: BFloat16 is
// N = 16 with F = 7, and half precision is N = 16 with F = 10.

enumeration FloatKind {FloatKind_Zero, FloatKind_Finite, FloatKind_Infinite, FloatKind_NaN};

// A finite number is `significand` times 2 to the `exponent`. The significand has at most 128 bits, and need
// not be normalised. `owesFlag` says that it comes from a subnormal operand that FPSR.IDC has yet to report.
type Float is (FloatKind kind, bit sign, integer significand, integer exponent, boolean owesFlag)

Float FloatOf(FloatKind kind, bit sign, integer significand, integer exponent)
    Float number;
    number.kind = kind;
    number.sign = sign;
    number.significand = significand;
    number.exponent = exponent;
    number.owesFlag = FALSE;
    return number;

Float FloatOf(FloatKind kind, bit sign)
    return FloatOf(kind, sign, 0, 0);

Float FloatOf(bit sign, integer significand, integer exponent)
    return FloatOf(if significand == 0 then FloatKind_Zero else FloatKind_Finite, sign, significand, exponent);

// The power of two of a finite number's leading bit.
integer FloatLog2(Float number)
    return number.exponent + HighestSetBit(number.significand<127:0>);

// F, for the IEEE 754 format of N bits.
integer FloatFractionBits(integer N)
    assert N IN {16, 32, 64};
    return if N == 16 then 10 else if N == 32 then 23 else 52;

integer FloatBias(integer N, integer F)
    return (1 << (N - F - 2)) - 1;

// Reads every encoding as a finite number, which is all that a format without infinities needs.
Float FloatDecode(bits(N) code, integer F)
    constant integer biased = UInt(code<N-2:F>);
    if biased == 0 then return FloatOf(code<N-1>, UInt(code<F-1:0>), 1 - FloatBias(N, F) - F);
    return FloatOf(FloatKind_Finite, code<N-1>, UInt('1' : code<F-1:0>), biased - FloatBias(N, F) - F);

// Reads an operand. A signalling NaN raises its flag here, since every operation treats it alike.
Float FloatUnpack(bits(N) code, integer F, FloatMode mode)
    if code<N-2:F> == Ones(N - F - 1) then
        if code<F-1:0> == Zeros(F) then return FloatOf(FloatKind_Infinite, code<N-1>);
        if code<F-1> == '0' then FloatRaise(FloatInvalid, mode);
        return FloatOf(FloatKind_NaN, code<N-1>);
    constant Float number = FloatDecode(code, F);
    if code<N-2:F> != Zeros(N - F - 1) || number.kind == FloatKind_Zero then return number;
    return FloatAdmitSubnormal(number, F, mode);

// Half precision has a control of its own and no flag. In the other formats, FZ flushes operands and reports
// it, and FIZ flushes them silently. With AH, FZ leaves operands alone, and those that are used are reported.
Float FloatAdmitSubnormal(Float number, integer F, FloatMode mode)
    constant Float zero = FloatOf(FloatKind_Zero, number.sign);
    if F == 10 then return if mode.control.FZ16 == '1' then zero else number;
    if mode.control.FZ == '1' && mode.control.AH == '0' then
        FloatRaise(FloatSubnormalOperand, mode);
        return zero;
    if mode.control.FIZ == '1' then return zero;
    Float kept = number;
    kept.owesFlag = mode.control.AH == '1';
    return kept;
