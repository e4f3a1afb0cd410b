// Predicates as counters. The lowest set bit among bits 3:0 marks the lane size, and a number stands above
// that mark. The lanes below the number are active or, with bit 15 set, the lanes from it upwards.

bits(N) CounterToPredicate(bits(16) counter)
    bits(N) predicate = Zeros(N);
    if counter<3:0> == '0000' then return predicate;
    constant integer mark = LowestSetBit(counter<3:0>);
    // Only the bits that can count the lanes of four vectors take part.
    constant integer lastByte = CurrentVL DIV 2 - 1;
    constant integer significant = HighestSetBit(lastByte<15:0>) + 2;
    constant integer boundary = (UInt(counter) MOD (1 << significant)) >> (mark + 1);
    for lane = 0 to (N >> mark) - 1
        predicate<(lane << mark)> = if lane < boundary then NOT(counter<15>) else counter<15>;
    return predicate;

bits(N) CounterToPredicate(bits(16) counter, integer N)
    constant bits(N) predicate = CounterToPredicate(counter);
    return predicate;

// `active` lanes out of `lanes`: the lowest ones, or with `fromTop` the highest.
bits(N) EncodePredCount(integer laneBits, integer lanes, integer active, boolean fromTop)
    assert 0 <= active && active <= lanes;
    if active == 0 then return Zeros(N);
    constant boolean upper = fromTop || active == lanes;
    constant integer boundary = if upper then lanes - active else active;
    constant integer marked = (2*boundary + 1) * (laneBits DIV 8);
    return ZeroExtend((if upper then '1' else '0') : marked<14:0>, N);

bits(N) EncodePredCount(integer laneBits, integer lanes, integer active, boolean fromTop, integer N)
    constant bits(N) counter = EncodePredCount(laneBits, lanes, active, fromTop);
    return counter;

// The flags that PredTest gives for the same lanes.
bits(4) PredCountTest(integer lanes, integer active, boolean fromTop)
    constant bit some = if active > 0 then '1' else '0';
    constant bit every = if active == lanes then '1' else '0';
    constant bit lowest = if fromTop then every else some;
    constant bit highest = if fromTop then some else every;
    return lowest : NOT(some) : NOT(highest) : '0';
