// Integer arithmetic and bit manipulation.

integer Int(bits(N) pattern, boolean unsigned)
    if unsigned then return UInt(pattern);
    return SInt(pattern);

bit IsZeroBit(bits(N) pattern)
    return if UInt(pattern) == 0 then '1' else '0';

// The sum, and its flags in the order N, Z, C, V.
(bits(N), bits(4)) AddWithCarry(bits(N) left, bits(N) right, bit carry)
    constant bits(N) total = left + right + UInt(carry);
    // Both flags follow from the top bits of the operands and of the sum.
    constant bit differ = left<N-1> EOR right<N-1>;
    constant bit carryOut = (left<N-1> AND right<N-1>) OR (differ AND NOT(total<N-1>));
    constant bit overflow = NOT(differ) AND (left<N-1> EOR total<N-1>);
    return (total, total<N-1> : IsZeroBit(total) : carryOut : overflow);

// A right shift that, with `nearest`, rounds halves upwards.
integer RShr(integer exact, integer places, boolean nearest)
    assert places >= 1;
    if !nearest then return exact >> places;
    return ((exact >> (places - 1)) + 1) >> 1;

// Gathers the bits of `source` that `selection` marks at the bottom of the result.
bits(N) BitExtract(bits(N) source, bits(N) selection)
    bits(N) packed = Zeros(N);
    for position = N-1 downto 0
        if selection<position> == '1' then packed = packed<N-2:0> : source<position>;
    return packed;

// Spreads the lowest bits of `source` over the positions that `selection` marks.
bits(N) BitDeposit(bits(N) source, bits(N) selection)
    bits(N) spread = Zeros(N);
    bits(N) remaining = source;
    for position = 0 to N-1
        if selection<position> == '1' then
            spread<position> = remaining<0>;
            remaining = LSR(remaining, 1);
    return spread;

// The marked bits at the bottom, and the others above them.
bits(N) BitGroup(bits(N) source, bits(N) selection)
    return LSL(BitExtract(source, NOT(selection)), BitCount(selection)) OR BitExtract(source, selection);

// Multiplication without carries.
bits(M+N) PolynomialMult(bits(M) multiplier, bits(N) multiplicand)
    constant bits(M+N) term = ZeroExtend(multiplicand, M+N);
    bits(M+N) product = Zeros(M+N);
    for position = M-1 downto 0
        product = LSL(product, 1);
        if multiplier<position> == '1' then product = product EOR term;
    return product;

// The remainder of a division without carries by x^32 + `divisor`.
bits(32) Poly32Mod2(bits(N) dividend, bits(32) divisor)
    bits(32) remainder = dividend<N-1:N-32>;
    for position = N-33 downto 0
        constant bits(32) shifted = remainder<30:0> : dividend<position>;
        remainder = if remainder<31> == '1' then shifted EOR divisor else shifted;
    return remainder;

// Adds the product of a 2x8 and an 8x2 matrix of bytes to a 2x2 matrix of words.
bits(128) MatMulAdd(bits(128) totals, bits(128) rows, bits(128) columns,
                    boolean rowsUnsigned, boolean columnsUnsigned)
    bits(128) updated = totals;
    for cell = 0 to 3
        integer dot = 0;
        for step = 0 to 7
            constant integer fromRow = Int(rows<(cell DIV 2)*64 + step*8 +: 8>, rowsUnsigned);
            constant integer fromColumn = Int(columns<(cell MOD 2)*64 + step*8 +: 8>, columnsUnsigned);
            dot = dot + fromRow * fromColumn;
        updated<cell*32 +: 32> = totals<cell*32 +: 32> + dot;
    return updated;

// The root of the upper half is a first guess that is too large, from which Newton's steps fall to the answer.
integer FloorSquareRoot(bits(N) square)
    if N <= 3 then return if UInt(square) >= 4 then 2 else Min(UInt(square), 1);
    constant integer low = N DIV 4;
    constant integer top = N DIV 2 + 1;
    bits(top+1) root = ((FloorSquareRoot(square<N-1:2*low>) + 1) << low)<top:0>;
    while UInt(root) * UInt(root) > UInt(square) do
        root = ((UInt(root) + UInt(square) DIV UInt(root)) DIV 2)<top:0>;
    return UInt(root);

// The estimates read the top 9 bits of a fraction as the middle of their interval, and give 9 bits.
bits(N) UnsignedRecipEstimate(bits(N) fraction)
    if fraction<N-1> == '0' then return Ones(N);
    constant integer middle = 2 * UInt(fraction<N-1:N-9>) + 1;
    constant integer nearest = ((1 << 19) + middle) DIV (2 * middle);
    return nearest<8:0> : Zeros(N-9);

bits(N) UnsignedRSqrtEstimate(bits(N) fraction)
    if fraction<N-1:N-2> == '00' then return Ones(N);
    // From one half upwards, the intervals are twice as wide.
    constant integer middle = (if fraction<N-1> == '1' then 4 * UInt(fraction<N-1:N-8>) + 2
                               else 2 * UInt(fraction<N-1:N-9>) + 1);
    constant integer nearest = (FloorSquareRoot(((1 << 28) DIV middle)<21:0>) + 1) DIV 2;
    return nearest<8:0> : Zeros(N-9);
