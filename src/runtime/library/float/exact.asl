// Arithmetic on unpacked numbers, before rounding. A result is exact, or else has enough digits and a sticky
// lowest bit, so that it rounds as the exact one would. An invalid operation gives a NaN.

Float FloatNegated(Float number)
    Float negated = number;
    negated.sign = NOT(number.sign);
    return negated;

Float FloatScaled(Float number, integer places)
    Float scaled = number;
    scaled.exponent = number.exponent + places;
    return scaled;

// `result`, owing what its operands owe.
Float FloatFrom(Float result, Float left, Float right)
    Float owing = result;
    owing.owesFlag = left.owesFlag || right.owesFlag;
    return owing;

boolean FloatIsEither(FloatKind kind, Float left, Float right)
    return left.kind == kind || right.kind == kind;

Float FloatProduct(Float left, Float right)
    FloatKind kind = FloatKind_Finite;
    if left.kind != kind || right.kind != kind then
        constant boolean hasZero = FloatIsEither(FloatKind_Zero, left, right);
        kind = if hasZero then FloatKind_Zero else FloatKind_Infinite;
        if hasZero && FloatIsEither(FloatKind_Infinite, left, right) then kind = FloatKind_NaN;
        if FloatIsEither(FloatKind_NaN, left, right) then kind = FloatKind_NaN;
    constant Float product = FloatOf(kind, left.sign EOR right.sign, left.significand * right.significand,
                                     left.exponent + right.exponent);
    return FloatFrom(product, left, right);

// Neither operand has more than `digits` significant bits. Three more are kept: the smaller operand then loses
// bits only when it is too small to cancel more than one.
Float FloatSum(Float left, Float right, integer digits, FPRounding rounding)
    // Opposite numbers add up to a zero that is negative only when rounding downwards.
    constant bit signOfZero = if rounding == FPRounding_NEGINF then '1' else '0';
    if left.kind != FloatKind_Finite || right.kind != FloatKind_Finite then
        return FloatFrom(FloatSpecialSum(left, right, signOfZero), left, right);
    constant integer unit = Max(FloatLog2(left), FloatLog2(right)) - digits - 2;
    constant integer first = UInt(FloatInUnits(left, unit, digits + 3));
    constant integer second = UInt(FloatInUnits(right, unit, digits + 3));
    constant integer total = if left.sign == right.sign then first + second else Abs(first - second);
    constant bit sign = if total == 0 then signOfZero else if first > second then left.sign else right.sign;
    return FloatFrom(FloatOf(sign, UInt(total<digits+3:0>), unit), left, right);

Float FloatSpecialSum(Float left, Float right, bit signOfZero)
    if FloatIsEither(FloatKind_NaN, left, right) then return FloatOf(FloatKind_NaN, '0');
    if left.kind == right.kind && left.sign != right.sign then
        return FloatOf(if left.kind == FloatKind_Zero then FloatKind_Zero else FloatKind_NaN, signOfZero);
    return if left.kind == FloatKind_Infinite || right.kind == FloatKind_Zero then left else right;

// The `digits` leading bits of a finite number that has no more than that.
integer FloatNormalised(Float number, integer digits)
    return UInt(FloatInUnits(number, FloatLog2(number) + 1 - digits, digits));

// Both operands are finite and have at most `digits` bits.
Float FloatQuotient(Float dividend, Float divisor, integer digits)
    constant integer above = FloatNormalised(dividend, digits) << (digits + 1);
    constant integer below = FloatNormalised(divisor, digits);
    constant bits(digits+2) whole = (above DIV below)<digits+1:0>;
    constant bit sticky = if UInt(whole) * below == above then '0' else '1';
    constant integer unit = FloatLog2(dividend) - FloatLog2(divisor) - digits - 2;
    return FloatFrom(FloatOf(dividend.sign EOR divisor.sign, UInt(whole : sticky), unit), dividend, divisor);

// The operand is finite and positive, and has at most `digits` bits.
Float FloatRoot(Float number, integer digits)
    constant integer unit = FloatLog2(number) DIV 2 - digits;
    constant bits(2*digits+2) square = FloatInUnits(number, 2 * unit, 2*digits + 2);
    constant integer root = FloorSquareRoot(square);
    constant integer sticky = if root * root == UInt(square) then 0 else 1;
    return FloatFrom(FloatOf('0', 2*root + sticky, unit - 1), number, number);
