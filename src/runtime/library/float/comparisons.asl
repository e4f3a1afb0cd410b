// Comparisons, minima and maxima. Apart from NaNs, magnitudes are in the order of their encodings.

enumeration FloatOrder {FloatOrder_Less, FloatOrder_Equal, FloatOrder_Greater, FloatOrder_Unordered};

// An integer that sorts as the number does. `code` is what it was unpacked from.
integer FloatSortKey(Float number, bits(N) code)
    if number.kind == FloatKind_Zero then return 0;
    return if number.sign == '1' then -UInt(code<N-2:0>) else UInt(code<N-2:0>);

// With `signals`, a quiet NaN is invalid too.
FloatOrder FloatCompare(bits(N) left, bits(N) right, boolean signals, FPCRType control)
    constant FloatMode mode = FloatModeOf(control);
    constant Float first = FloatUnpack(left, FloatFractionBits(N), mode);
    constant Float second = FloatUnpack(right, FloatFractionBits(N), mode);
    if FloatIsEither(FloatKind_NaN, first, second) then
        if signals then FloatRaise(FloatInvalid, mode);
        return FloatOrder_Unordered;
    FloatReportOperands(FloatFrom(first, first, second), mode);
    constant integer lead = FloatSortKey(first, left) - FloatSortKey(second, right);
    return if lead < 0 then FloatOrder_Less else if lead == 0 then FloatOrder_Equal else FloatOrder_Greater;

// The flags N, Z, C and V.
bits(4) FPCompare(bits(N) left, bits(N) right, boolean signals, FPCRType control)
    case FloatCompare(left, right, signals, control) of
        when FloatOrder_Less return '1000';
        when FloatOrder_Equal return '0110';
        when FloatOrder_Greater return '0010';
        when FloatOrder_Unordered return '0011';

boolean FPCompareEQ(bits(N) left, bits(N) right, FPCRType control)
    return FloatCompare(left, right, FALSE, control) == FloatOrder_Equal;

boolean FPCompareNE(bits(N) left, bits(N) right, FPCRType control)
    return FloatCompare(left, right, FALSE, control) != FloatOrder_Equal;

boolean FPCompareUN(bits(N) left, bits(N) right, FPCRType control)
    return FloatCompare(left, right, FALSE, control) == FloatOrder_Unordered;

boolean FPCompareGT(bits(N) left, bits(N) right, FPCRType control)
    return FloatCompare(left, right, TRUE, control) == FloatOrder_Greater;

boolean FPCompareGE(bits(N) left, bits(N) right, FPCRType control)
    constant FloatOrder order = FloatCompare(left, right, TRUE, control);
    return order == FloatOrder_Greater || order == FloatOrder_Equal;

// What a minimum or maximum does when it cannot compare:
// - Propagate: a NaN wins.
// - Ignore: a number wins over a quiet NaN.
// - TakeRight, which AH asks for: the right operand wins, also between zeros, and the result is never flushed.
enumeration FloatTie {FloatTie_Propagate, FloatTie_Ignore, FloatTie_TakeRight};

FloatTie FloatTieOf(boolean alternate)
    return if alternate then FloatTie_TakeRight else FloatTie_Propagate;

bits(N) FloatExtreme(bits(N) left, bits(N) right, boolean greatest, FloatTie tie, integer F, FloatMode mode)
    constant Float first = FloatUnpack(left, F, mode);
    constant Float second = FloatUnpack(right, F, mode);
    constant integer lead = FloatSortKey(first, left) - FloatSortKey(second, right);
    boolean takesLeft = if greatest then lead > 0 else lead < 0;
    if lead == 0 && tie != FloatTie_TakeRight then takesLeft = greatest == (first.sign == '0');
    if FloatIsEither(FloatKind_NaN, first, second) then
        if tie == FloatTie_TakeRight then
            FloatRaise(FloatInvalid, mode);
            return if second.kind == FloatKind_Zero then second.sign : Zeros(N-1) else right;
        constant boolean signals = FloatIsSignalling(left, F) || FloatIsSignalling(right, F);
        if tie == FloatTie_Propagate || signals || first.kind == second.kind then
            return FloatPassNaN(left, right, F, mode.control);
        takesLeft = second.kind == FloatKind_NaN;
    FloatMode packing = mode;
    if tie == FloatTie_TakeRight then packing.control.<FZ,FZ16> = '00';
    return FloatPack(FloatFrom(if takesLeft then first else second, first, second), F, packing, N);

bits(N) FPMax(bits(N) left, bits(N) right, FPCRType control, boolean alternate)
    return FloatExtreme(left, right, TRUE, FloatTieOf(alternate), FloatFractionBits(N), FloatModeOf(control));

bits(N) FPMin(bits(N) left, bits(N) right, FPCRType control, boolean alternate)
    return FloatExtreme(left, right, FALSE, FloatTieOf(alternate), FloatFractionBits(N), FloatModeOf(control));

bits(N) FPMax(bits(N) left, bits(N) right, FPCRType control)
    return FPMax(left, right, control, control.AH == '1');

bits(N) FPMin(bits(N) left, bits(N) right, FPCRType control)
    return FPMin(left, right, control, control.AH == '1');

bits(N) FPMaxNum(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtreme(left, right, TRUE, FloatTie_Ignore, FloatFractionBits(N), FloatModeOf(control));

bits(N) FPMinNum(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtreme(left, right, FALSE, FloatTie_Ignore, FloatFractionBits(N), FloatModeOf(control));

// Of FPCR, only DN has a say here. A NaN keeps its sign.
bits(N) FloatExtremeMagnitude(bits(N) left, bits(N) right, boolean greatest, FPCRType given)
    constant integer F = FloatFractionBits(N);
    FPCRType control = given;
    control.<AH,FIZ,FZ,FZ16> = '0000';
    constant bits(N) first = if FloatIsNaN(left, F) then left else '0' : left<N-2:0>;
    constant bits(N) second = if FloatIsNaN(right, F) then right else '0' : right<N-2:0>;
    return FloatExtreme(first, second, greatest, FloatTie_Propagate, F, FloatModeOf(control));

bits(N) FPAbsMax(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtremeMagnitude(left, right, TRUE, control);

bits(N) FPAbsMin(bits(N) left, bits(N) right, FPCRType control)
    return FloatExtremeMagnitude(left, right, FALSE, control);
