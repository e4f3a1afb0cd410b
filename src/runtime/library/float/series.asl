// SVE's building blocks for exponentials, sines and cosines.

// The first 64 bits after the point of 2 to the power i/64, for each i, entry 0 lowest.
bits(4096) BuildPowersOfTwo()
    // Both numbers have 96 bits after the point.
    integer ratio = 2 << 96;
    for halving = 1 to 6
        ratio = FloorSquareRoot((ratio << 96)<193:0>);
    integer power = 1 << 96;
    bits(4096) table = Zeros(4096);
    for entry = 0 to 63
        table<entry*64 +: 64> = power<95:32>;
        power = (power * ratio) >> 96;
    return table;

constant bits(4096) FloatPowersOfTwo = BuildPowersOfTwo();

// Reads the operand as a fixed-point number x, and gives the number whose biased logarithm is x.
bits(N) FPExpA(bits(N) fixed)
    constant integer F = FloatFractionBits(N);
    constant integer point = if N == 16 then 5 else 6;
    constant integer entry = UInt(fixed<point-1:0>) << (6 - point);
    constant integer halves = UInt(FloatPowersOfTwo<entry*64 + 63 - F +: F+1>);
    return '0' : fixed<point +: N-F-1> : (halves + 1)<F:1>;

// The square of an angle, with the sign that tells FPTrigMAdd which series the quadrant needs.
bits(N) FPTrigSMul(bits(N) angle, bits(N) quadrant, FPCRType control)
    constant bits(N) square = FPMul(angle, angle, control);
    return if FloatIsNaN(square, FloatFractionBits(N)) then square else quadrant<0> : square<N-2:0>;

// What the series is multiplied by in the end: the angle or one, with the quadrant's sign.
bits(N) FPTrigSSel(bits(N) angle, bits(N) quadrant)
    if quadrant<0> == '1' then return FPOne(quadrant<1>, N);
    return FloatWithSign(angle, angle<N-1> EOR quadrant<1>, FloatFractionBits(N), FPCR[]);

// One step of Horner's rule.
bits(N) FPTrigMAdd(integer term, bits(N) total, bits(N) square, FPCRType control)
    constant bits(8*N) series = if square<N-1> == '1' then FloatCosineSeries(N) else FloatSineSeries(N);
    return FPMulAdd(series<(7 - term)*N +: N>, total, FPAbs(square, control), control);

// The architecture fixes these coefficients. They lie near Taylor's, but no formula gives them. Term 0 is first.

bits(8*N) FloatSineSeries(integer N)
    integer terms = 0x3c00_b155_2030 << 80;
    if N == 32 then terms = 0x3f800000_be2aaaab_3c088886_b95008b9_36369d6d << 96;
    if N == 64 then
        terms = ((0x3ff0000000000000_bfc5555555555543_3f8111111110f30c_bf2a01a019b92fc6 << 256)
                 + (0x3ec71de351f3d22b_be5ae5e2b60f7b91_3de5d8408868552f << 64));
    return terms<8*N-1:0>;

bits(8*N) FloatCosineSeries(integer N)
    integer terms = 0x3c00_b800_293a << 80;
    if N == 32 then terms = 0x3f800000_bf000000_3d2aaaa6_bab60705_37cd37cc << 96;
    if N == 64 then
        terms = ((0x3ff0000000000000_bfe0000000000000_3fa5555555555536_bf56c16c16c13a0b << 256)
                 + 0x3efa01a019b1e8d8_be927e4f7282f468_3e21ee96d2641b13_bda8f76380fbb401);
    return terms<8*N-1:0>;
