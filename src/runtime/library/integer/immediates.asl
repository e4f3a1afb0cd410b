// Constants that an instruction holds in a compressed form.

// A run of ones, rotated within a period of 2 to 64 bits and repeated. The second result is the mask that
// a bit-field move applies on top: the bits up to the field's highest one after the rotation.
(bits(M), bits(M)) DecodeBitMasks(bit wide, bits(6) runCode, bits(6) rotationCode, boolean logical, integer M)
    constant integer order = HighestSetBit(wide : NOT(runCode));
    if order <= 0 then UNDEFINED;
    constant integer period = 1 << order;
    assert period <= M;
    constant integer run = UInt(runCode) MOD period + 1;
    constant integer rotation = UInt(rotationCode) MOD period;
    if logical && run == period then UNDEFINED;
    constant integer kept = (run - 1 - rotation) MOD period + 1;
    return (ROR(RepeatedRun(run, period, M), rotation), RepeatedRun(kept, period, M));

(bits(M), bits(M)) DecodeBitMasks(bit wide, bits(6) runCode, bits(6) rotationCode, boolean logical)
    return DecodeBitMasks(wide, runCode, rotationCode, logical, M);

// The lowest `run` bits of every `period`.
bits(M) RepeatedRun(integer run, integer period, integer M)
    constant integer everyPeriod = ((1 << M) - 1) DIV ((1 << period) - 1);
    constant integer runs = everyPeriod * ((1 << run) - 1);
    return runs<M-1:0>;

// Eight bits as a floating-point number: a sign, an exponent from -3 to 4, and four bits of fraction.
bits(N) VFPExpandImm(bits(8) packed, integer N)
    constant integer exponentBits = if N == 64 then 11 else if N == 32 then 8 else 5;
    constant integer biased = (1 << (exponentBits - 1)) + SInt(packed<6:4>);
    return packed<7> : biased<exponentBits-1:0> : packed<3:0> : Zeros(N - exponentBits - 5);

bits(N) VFPExpandImm(bits(8) packed)
    return VFPExpandImm(packed, N);

// The operand of MOVI and its relatives.
bits(64) AdvSIMDExpandImm(bit variant, bits(4) mode, bits(8) packed)
    if mode<3> == '0' then return Replicate(LSL(ZeroExtend(packed, 32), 8 * UInt(mode<2:1>)), 2);
    if mode<2> == '0' then return Replicate(LSL(ZeroExtend(packed, 16), 8 * UInt(mode<1>)), 4);
    if mode<1> == '0' then
        constant integer overOnes = ((UInt(packed) + 1) << (8 + 8 * UInt(mode<0>))) - 1;
        return Replicate(overOnes<31:0>, 2);
    if mode<0> == '1' then
        return if variant == '1' then VFPExpandImm(packed, 64) else Replicate(VFPExpandImm(packed, 32), 2);
    if variant == '0' then return Replicate(packed, 8);
    bits(64) bytes = Zeros(64);
    for position = 0 to 7
        bytes<position*8 +: 8> = Replicate(packed<position>, 8);
    return bytes;
