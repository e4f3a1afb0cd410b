// From 2022 until ASL1, pages pass a register's width as its last argument.
// These forms hand on to the ones without it, which may be a release's own.

bits(width) X[integer n, integer width]
    return X[n];

X[integer n, integer width] = bits(width) value
    X[n] = value;

bits(64) SP[]
    return _Read_sp(0);

bits(width) SP[]
    return _Read_sp(0);

bits(width) SP[integer width]
    bits(64) pointer = SP[];
    return pointer<width-1:0>;

SP[integer width] = bits(width) value
    assert width IN {32, 64};
    SP[] = ZeroExtend(value, 64);

bits(width) ThisInstrAddr(integer width)
    return ThisInstrAddr();

bits(width) NextInstrAddr(integer width)
    return NextInstrAddr();

bits(width) V[integer n, integer width]
    return V[n];

V[integer n, integer width] = bits(width) value
    V[n] = value;

bits(width) Z[integer n, integer width]
    return Z[n];

Z[integer n, integer width] = bits(width) value
    Z[n] = value;

bits(width) P[integer n, integer width]
    return P[n];

P[integer n, integer width] = bits(width) value
    P[n] = value;

bits(width) FFR[integer width]
    return FFR[];

FFR[integer width] = bits(width) value
    FFR[] = value;

bits(width) ZAvector[integer row, integer width]
    return ZAvector[row];

ZAvector[integer row, integer width] = bits(width) value
    ZAvector[row] = value;

bits(width) ZT0[integer width]
    return ZT0[];

ZT0[integer width] = bits(width) value
    ZT0[] = value;
