// Constants in each IEEE 754 format.

// One or one and a half, times 2 to the `exponent`.
bits(N) FloatConstant(bit sign, integer exponent, bit half, integer N)
    constant integer F = FloatFractionBits(N);
    constant integer biased = FloatBias(N, F) + exponent;
    return sign : biased<N-F-2:0> : half : Zeros(F-1);

bits(N) FPZero(bit sign)
    return sign : Zeros(N-1);

bits(N) FPPointFive(bit sign)
    return FloatConstant(sign, -1, '0', N);

bits(N) FPOne(bit sign)
    return FloatConstant(sign, 0, '0', N);

bits(N) FPOnePointFive(bit sign)
    return FloatConstant(sign, 0, '1', N);

bits(N) FPTwo(bit sign)
    return FloatConstant(sign, 1, '0', N);

bits(N) FPThree(bit sign)
    return FloatConstant(sign, 1, '1', N);

bits(N) FPMaxNormal(bit sign)
    return FloatInfinity(sign, FloatFractionBits(N), N) - 1;

bits(N) FPInfinity(bit sign)
    return FloatInfinity(sign, FloatFractionBits(N), N);

bits(N) FPDefaultNaN(FPCRType control)
    return FloatDefaultNaN(FloatFractionBits(N), control, N);

bits(N) FPDefaultNaN()
    return FPDefaultNaN(FPCR[]);
