// Dot products and matrix products. Where they round is part of the architecture, so each says.

// The sum of two products of 16-bit numbers, rounded once to single precision. Each operand holds a pair.
bits(32) FloatDot(bits(32) lefts, bits(32) rights, integer F, FloatMode mode)
    constant Float low = FloatProduct(FloatUnpack(lefts<15:0>, F, mode), FloatUnpack(rights<15:0>, F, mode));
    constant Float high = FloatProduct(FloatUnpack(lefts<31:16>, F, mode), FloatUnpack(rights<31:16>, F, mode));
    if FloatIsEither(FloatKind_NaN, low, high) then
        // AH has no say in which NaN wins here.
        constant bits(16) leftNaN = FloatPreferredNaN(lefts<15:0>, lefts<31:16>, F, '0');
        constant bits(16) rightNaN = FloatPreferredNaN(rights<15:0>, rights<31:16>, F, '0');
        constant bits(16) winner = FloatPreferredNaN(leftNaN, rightNaN, F, '0');
        if FloatIsNaN(winner, F) then return FloatPassNaN(FloatResizeNaN(winner, F, 23, 32), 23, mode.control);
    return FloatPack(FloatSum(low, high, 24, mode.rounding), 23, mode, 32);

// Rounds the dot product, and then the total.
bits(32) FloatDotAdd(bits(32) total, bits(32) lefts, bits(32) rights, integer F, FloatMode mode)
    return FloatAdd(total, FloatDot(lefts, rights, F, mode), FALSE, 23, mode);

bits(N) FPDotAdd(bits(N) total, bits(16) left0, bits(16) left1, bits(16) right0, bits(16) right1,
                 FPCRType control)
    return FloatDotAdd(total, left1 : left0, right1 : right0, 10, FloatModeOf(control));

bits(N) FPDotAdd_ZA(bits(N) total, bits(16) left0, bits(16) left1, bits(16) right0, bits(16) right1,
                    FPCRType control)
    return FloatDotAdd(total, left1 : left0, right1 : right0, 10, FloatSilentMode(control));

bits(N) BFDotAdd(bits(N) total, bits(16) left0, bits(16) left1, bits(16) right0, bits(16) right1,
                 FPCRType control)
    if control.EBF == '1' then
        return FloatDotAdd(total, left1 : left0, right1 : right0, 7, FloatSilentMode(control));
    constant FloatMode mode = FloatOddMode(control);
    constant bits(32) low = FloatMultiply(left0 : Zeros(16), right0 : Zeros(16), FALSE, 23, mode);
    constant bits(32) high = FloatMultiply(left1 : Zeros(16), right1 : Zeros(16), FALSE, 23, mode);
    return FloatAdd(total, FloatAdd(low, high, FALSE, 23, mode), FALSE, 23, mode);

// In a matrix product, `totals` is a 2x2 matrix, row by row. Each other operand is two rows, or two columns.

bits(N DIV 2) MatrixRow(bits(N) rows, integer cell)
    return Elem[rows, cell DIV 2, N DIV 2];

bits(N DIV 2) MatrixColumn(bits(N) columns, integer cell)
    return Elem[columns, cell MOD 2, N DIV 2];

// Square matrices. Every product and every sum is rounded.
bits(N) FloatMatrixMultiplyAdd(bits(N) totals, bits(N) rows, bits(N) columns, integer F, FloatMode mode)
    constant integer size = N DIV 4;
    bits(N) updated = totals;
    for cell = 0 to 3
        constant bits(2*size) row = MatrixRow(rows, cell);
        constant bits(2*size) column = MatrixColumn(columns, cell);
        constant bits(size) low = FloatMultiply(row<0 +: size>, column<0 +: size>, FALSE, F, mode);
        constant bits(size) high = FloatMultiply(row<size +: size>, column<size +: size>, FALSE, F, mode);
        constant bits(size) dot = FloatAdd(low, high, FALSE, F, mode);
        Elem[updated, cell, size] = FloatAdd(Elem[totals, cell, size], dot, FALSE, F, mode);
    return updated;

bits(N) FPMatMulAdd(bits(N) totals, bits(N) rows, bits(N) columns, integer size, FPCRType control)
    assert N == 4 * size;
    return FloatMatrixMultiplyAdd(totals, rows, columns, FloatFractionBits(size), FloatModeOf(control));

// Rows of four halves. Each pair of products is rounded, then the sum of both pairs, and then the total.
bits(N) FPMatMulAddH(bits(N) totals, bits(N) rows, bits(N) columns, FPCRType control)
    constant FloatMode mode = FloatModeOf(control);
    bits(N) updated = totals;
    for cell = 0 to 3
        constant bits(64) row = MatrixRow(rows, cell);
        constant bits(64) column = MatrixColumn(columns, cell);
        constant bits(32) low = FloatDot(row<31:0>, column<31:0>, 10, mode);
        constant bits(32) high = FloatDot(row<63:32>, column<63:32>, 10, mode);
        Elem[updated, cell, 32] = FPAdd(Elem[totals, cell, 32], FPAdd(low, high, control), control);
    return updated;

// Rows of four BFloat16 numbers. Each pair is added to the total in turn.
bits(N) BFMatMulAddH(bits(N) totals, bits(N) rows, bits(N) columns, FPCRType control)
    bits(N) updated = totals;
    for cell = 0 to 3
        for pair = 0 to 1
            constant bits(32) lefts = Elem[MatrixRow(rows, cell), pair, 32];
            constant bits(32) rights = Elem[MatrixColumn(columns, cell), pair, 32];
            Elem[updated, cell, 32] = BFDotAdd(Elem[updated, cell, 32], lefts<15:0>, lefts<31:16>,
                                               rights<15:0>, rights<31:16>, control);
    return updated;

// This name once meant the widening product, which has 128 bits. It now means the square one, which has 64.
bits(N) BFMatMulAdd(bits(N) totals, bits(N) rows, bits(N) columns, FPCRType control)
    if N == 128 then return BFMatMulAddH(totals, rows, columns, control);
    return FloatMatrixMultiplyAdd(totals, rows, columns, 7, FloatModeOf(control));

bits(N) BFMatMulAdd(bits(N) totals, bits(N) rows, bits(N) columns)
    return BFMatMulAddH(totals, rows, columns, FPCR[]);
