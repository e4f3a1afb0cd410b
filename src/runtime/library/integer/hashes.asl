// The rounds of SHA-1 and SHA-256 (FIPS 180-4).

bits(32) SHAchoose(bits(32) selector, bits(32) whenSet, bits(32) whenClear)
    return (selector AND whenSet) OR (NOT(selector) AND whenClear);

bits(N) SHAmajority(bits(N) first, bits(N) second, bits(N) third)
    return (first AND second) EOR (first AND third) EOR (second AND third);

bits(32) SHAparity(bits(32) first, bits(32) second, bits(32) third)
    return first EOR second EOR third;

// Four rounds. The working variables go by their letters in the standard, the earliest in the lowest word.
bits(128) SHA256hash(bits(128) abcdBefore, bits(128) efghBefore, bits(128) schedule, boolean wantsABCD)
    bits(128) abcd = abcdBefore;
    bits(128) efgh = efghBefore;
    for round = 0 to 3
        constant bits(32) a = abcd<31:0>;
        constant bits(32) e = efgh<31:0>;
        constant bits(32) fromA = ((ROR(a, 2) EOR ROR(a, 13) EOR ROR(a, 22))
                                   + SHAmajority(a, abcd<63:32>, abcd<95:64>));
        constant bits(32) fromE = ((ROR(e, 6) EOR ROR(e, 11) EOR ROR(e, 25))
                                   + SHAchoose(e, efgh<63:32>, efgh<95:64>)
                                   + efgh<127:96> + schedule<round*32 +: 32>);
        efgh = efgh<95:0> : (abcd<127:96> + fromE);
        abcd = abcd<95:0> : (fromA + fromE);
    return if wantsABCD then abcd else efgh;
