// Clamping an integer into N bits. The routines that end in Q also say whether it had to be changed.
// Each comes twice: with N as an argument, and with N as the width of the result alone.

(bits(N), boolean) SatQ(integer exact, integer N, boolean unsigned)
    constant integer least = if unsigned then 0 else -(1 << (N-1));
    constant integer greatest = least + (1 << N) - 1;
    constant integer clamped = if exact < least then least else if exact > greatest then greatest else exact;
    return (clamped<N-1:0>, clamped != exact);

(bits(N), boolean) SatQ(integer exact, boolean unsigned)
    return SatQ(exact, N, unsigned);

(bits(N), boolean) SignedSatQ(integer exact, integer N)
    return SatQ(exact, N, FALSE);

(bits(N), boolean) SignedSatQ(integer exact)
    return SatQ(exact, N, FALSE);

(bits(N), boolean) UnsignedSatQ(integer exact, integer N)
    return SatQ(exact, N, TRUE);

(bits(N), boolean) UnsignedSatQ(integer exact)
    return SatQ(exact, N, TRUE);

bits(N) Sat(integer exact, integer N, boolean unsigned)
    bits(N) clamped;
    (clamped, -) = SatQ(exact, N, unsigned);
    return clamped;

bits(N) Sat(integer exact, boolean unsigned)
    return Sat(exact, N, unsigned);

bits(N) SignedSat(integer exact, integer N)
    return Sat(exact, N, FALSE);

bits(N) SignedSat(integer exact)
    return Sat(exact, N, FALSE);

bits(N) UnsignedSat(integer exact, integer N)
    return Sat(exact, N, TRUE);

bits(N) UnsignedSat(integer exact)
    return Sat(exact, N, TRUE);

// A shift by more than one place past the lane's width acts like a shift by just that much.
integer ShiftSat(integer places, integer laneBits)
    return Max(-laneBits - 1, Min(places, laneBits + 1));
