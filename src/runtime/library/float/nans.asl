// Which NaN an operation passes on. These work on encodings, since an unpacked number has no payload.

boolean FloatIsNaN(bits(N) code, integer F)
    return code<N-2:F> == Ones(N - F - 1) && code<F-1:0> != Zeros(F);

boolean FloatIsSignalling(bits(N) code, integer F)
    return code<F-1> == '0' && FloatIsNaN(code, F);

// AH gives it a minus sign.
bits(N) FloatDefaultNaN(integer F, FPCRType control, integer N)
    return control.AH : Ones(N - F) : Zeros(F - 1);

// The earlier NaN wins, except that without AH a signalling one beats a quiet one. With neither a NaN, the
// result is not one either, so longer lists fold.
bits(N) FloatPreferredNaN(bits(N) earlier, bits(N) later, integer F, bit inOrder)
    if !FloatIsNaN(earlier, F) then return later;
    constant boolean isBeaten = inOrder == '0' && FloatIsSignalling(later, F) && !FloatIsSignalling(earlier, F);
    return if isBeaten then later else earlier;

// The result of an operation whose operand is this NaN.
bits(N) FloatPassNaN(bits(N) code, integer F, FPCRType control)
    if control.DN == '1' then return FloatDefaultNaN(F, control, N);
    return code<N-1:F> : '1' : code<F-2:0>;

bits(N) FloatPassNaN(bits(N) left, bits(N) right, integer F, FPCRType control)
    return FloatPassNaN(FloatPreferredNaN(left, right, F, control.AH), F, control);

// A NaN in another format, with the top of its payload. Anything else gives zero.
bits(N) FloatResizeNaN(bits(M) code, integer fromF, integer F, integer N)
    if !FloatIsNaN(code, fromF) then return Zeros(N);
    constant bits(fromF+F) padded = code<fromF-1:0> : Zeros(F);
    return code<M-1> : Ones(N - F - 1) : padded<fromF +: F>;
