// From 2022 until ASL1, pages pass the width of a result as a last argument. Each of these hands on to the form
// that infers it, which is a release's own where one is loaded.

bits(N) FPZero(bit sign, integer N)
    return FPZero(sign);

bits(N) FPPointFive(bit sign, integer N)
    return FPPointFive(sign);

bits(N) FPOne(bit sign, integer N)
    return FPOne(sign);

bits(N) FPOnePointFive(bit sign, integer N)
    return FPOnePointFive(sign);

bits(N) FPTwo(bit sign, integer N)
    return FPTwo(sign);

bits(N) FPThree(bit sign, integer N)
    return FPThree(sign);

bits(N) FPMaxNormal(bit sign, integer N)
    return FPMaxNormal(sign);

bits(N) FPInfinity(bit sign, integer N)
    return FPInfinity(sign);

bits(N) BFZero(bit sign, integer N)
    return BFZero(sign);

bits(N) BFInfinity(bit sign, integer N)
    return BFInfinity(sign);

bits(N) FPDefaultNaN(integer N)
    return FPDefaultNaN();

bits(N) FPDefaultNaN(FPCRType control, integer N)
    return FPDefaultNaN(control);

bits(N) FPConvert(bits(M) code, FPCRType control, integer N)
    return FPConvert(code, control);

bits(N) FPConvert(bits(M) code, FPCRType control, FPRounding rounding, integer N)
    return FPConvert(code, control, rounding);

bits(N) FPConvertSVE(bits(M) code, FPCRType control, integer N)
    return FPConvertSVE(code, control);

bits(N) FPConvertSVE(bits(M) code, FPCRType control, FPRounding rounding, integer N)
    return FPConvertSVE(code, control, rounding);

bits(N) FPConvertFP8(bits(M) code, FPCRType control, FPMRType modes, integer N)
    return FPConvertFP8(code, control, modes);

bits(N) FPToFixed(bits(M) code, integer point, boolean unsigned, FPCRType control, FPRounding rounding,
                  integer N)
    return FPToFixed(code, point, unsigned, control, rounding);

bits(N) FixedToFP(bits(M) fixed, integer point, boolean unsigned, FPCRType control, FPRounding rounding,
                  integer N)
    return FixedToFP(fixed, point, unsigned, control, rounding);

(bits(N), bit) FPToFixedJS(bits(M) code, FPCRType control, integer N)
    return FPToFixedJS(code, control);

// The oldest pages also say that they are A64.

(bits(N), bit) FPToFixedJS(bits(M) code, FPCRType control, boolean isA64)
    return FPToFixedJS(code, control);

(bits(N), bit) FPToFixedJS(bits(M) code, FPCRType control, boolean isA64, integer N)
    return FPToFixedJS(code, control);
