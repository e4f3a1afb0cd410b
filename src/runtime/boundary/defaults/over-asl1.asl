// Calls in ASL0 that the accessors of an ASL1 release would misread. There, `X` with two arguments is a pair
// of registers, and `SP` needs something to tell its width.

bits(width) X[integer n, integer width]
    return X[n];

X[integer n, integer width] = bits(width) value
    X[n] = value;

bits(64) SP[]
    return _StackPointer();

bits(width) SP[]
    return _StackPointer()<width-1:0>;
