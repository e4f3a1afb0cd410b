// Estimates of reciprocals and of reciprocal square roots, and the Newton steps that refine them.
// An estimate is the true value at the middle of the interval that the operand's leading bits select.

// The bits after an estimate's leading one.
integer FloatEstimateDigits(FPCRType control, integer N)
    return if N == 32 && control.AH == '1' && IsFeatureImplemented(FEAT_RPRES) then 12 else 8;

// The middle of the interval that the `count` leading bits select, in halves of the last of them.
integer FloatIntervalMiddle(Float number, integer count)
    constant bits(13) leading = FloatInUnits(number, FloatLog2(number) - count, 13);
    return UInt(leading<12:1> : '1');

bits(N) FPRecipEstimate(bits(N) code, FPCRType control)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatRelaxed(FloatModeOf(control));
    constant Float number = FloatUnpack(code, F, mode);
    if number.kind != FloatKind_Finite then return FloatSpecialReciprocal(number, code, mode);
    constant integer digits = FloatEstimateDigits(control, N);
    constant integer count = if digits == 12 then 12 else 9;
    constant integer twice = (4 << (count + digits)) DIV FloatIntervalMiddle(number, count);
    constant integer estimate = UInt((twice + 1)<13:1>);
    return FloatPack(FloatOf(number.sign, estimate, -FloatLog2(number) - 1 - digits), F, mode, N);

bits(N) FPRSqrtEstimate(bits(N) code, FPCRType control)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatRelaxed(FloatModeOf(control));
    constant Float number = FloatUnpack(code, F, mode);
    if number.sign == '1' && number.kind IN {FloatKind_Finite, FloatKind_Infinite} then
        return FloatPack(FloatOf(FloatKind_NaN, '0'), F, mode, N);
    if number.kind != FloatKind_Finite then return FloatSpecialReciprocal(number, code, mode);
    constant integer digits = FloatEstimateDigits(control, N);
    constant integer count = if digits == 12 then 11 else 8;
    // An odd power of two leaves a factor of two under the root.
    constant integer middle = FloatIntervalMiddle(number, count) << (FloatLog2(number) MOD 2);
    constant integer twiceSquared = (16 << (count + 2*digits)) DIV middle;
    constant integer estimate = (FloorSquareRoot(twiceSquared<27:0>) + 1) DIV 2;
    return FloatPack(FloatOf('0', estimate, -(FloatLog2(number) DIV 2) - 1 - digits), F, mode, N);

bits(N) FloatSpecialReciprocal(Float number, bits(N) code, FloatMode mode)
    if number.kind == FloatKind_NaN then return FloatPassNaN(code, FloatFractionBits(N), mode.control);
    if number.kind == FloatKind_Infinite then return number.sign : Zeros(N-1);
    FloatRaise(FloatDividedByZero, mode);
    return FloatInfinity(number.sign, FloatFractionBits(N), N);

// A power of two near the reciprocal: the exponent field inverted, but never that of infinity.
bits(N) FPRecpX(bits(N) code, FPCRType control)
    constant integer F = FloatFractionBits(N);
    constant Float number = FloatUnpack(code, F, FloatRelaxed(FloatModeOf(control)));
    if number.kind == FloatKind_NaN then return FloatPassNaN(code, F, control);
    constant integer biased = Max(UInt(code<N-2:F>), 1);
    return number.sign : NOT(biased<N-F-2:0>) : Zeros(F);

// (`whole` - left * right), halved `halvings` times and rounded once. Zero times infinity counts as zero.
bits(N) FloatNewtonStep(bits(N) left, bits(N) right, integer whole, integer halvings, FPCRType control)
    constant integer F = FloatFractionBits(N);
    constant FloatMode mode = FloatRelaxed(FloatModeOf(control));
    constant bits(N) negated = FloatWithSign(left, NOT(left<N-1>), F, control);
    constant Float first = FloatUnpack(negated, F, mode);
    constant Float second = FloatUnpack(right, F, mode);
    if FloatIsEither(FloatKind_NaN, first, second) then return FloatPassNaN(negated, right, F, control);
    Float product = FloatProduct(first, second);
    if product.kind == FloatKind_NaN then product.kind = FloatKind_Zero;
    constant Float total = FloatSum(FloatOf('0', whole, 0), product, 2*F + 2, mode.rounding);
    return FloatPack(FloatScaled(total, -halvings), F, mode, N);

bits(N) FPRecipStepFused(bits(N) left, bits(N) right, FPCRType control)
    return FloatNewtonStep(left, right, 2, 0, control);

bits(N) FPRSqrtStepFused(bits(N) left, bits(N) right, FPCRType control)
    return FloatNewtonStep(left, right, 3, 1, control);

bits(N) FPRecipStepFused(bits(N) left, bits(N) right)
    return FPRecipStepFused(left, right, FPCR[]);

bits(N) FPRSqrtStepFused(bits(N) left, bits(N) right)
    return FPRSqrtStepFused(left, right, FPCR[]);
