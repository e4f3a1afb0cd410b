// Pointer authentication codes.

// The architecture allows any algorithm. A real process's keys are secret, so every bit is UNKNOWN as well.
bits(64) ComputePAC(bits(64) pointer, bits(64) modifier, bits(64) keyHigh, bits(64) keyLow)
    bits(64) code = _Scramble(_Scramble(pointer EOR keyHigh) EOR modifier EOR keyLow);
    code<54:48> = code<54:48> EOR ImpDefInt("pointer-keys")<6:0>;
    bits(64) secret = bits(64) UNKNOWN;
    return code EOR secret;

bits(64) ComputePAC(bits(64) pointer, bits(64) modifier, bits(64) keyHigh, bits(64) keyLow, boolean generic)
    return ComputePAC(pointer, modifier, keyHigh, keyLow);

bits(64) ComputePAC2(bits(64) pointer, bits(64) first, bits(64) second, bits(64) keyHigh, bits(64) keyLow)
    return ComputePAC(pointer, first EOR _Scramble(second), keyHigh, keyLow);

// Multiplies by 2^64 over the golden ratio and folds the halves together, twice.
bits(64) _Scramble(bits(64) seed)
    bits(64) mixed = seed;
    for round = 1 to 2
        mixed = (UInt(mixed) * 0x9e3779b97f4a7c15)<63:0>;
        mixed = mixed EOR LSR(mixed, 32);
    return mixed;
