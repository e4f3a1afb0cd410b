// The steps of AES (FIPS 197) and the S-box of SM4 (GB/T 32907). The S-boxes are worked out on first use.
// A table is 256 bytes, entry 0 lowest.

// Multiplication by x in the field of 256 elements whose polynomial is x^8 + `modulus`.
bits(8) FieldDouble(bits(8) element, bits(8) modulus)
    return LSL(element, 1) EOR (if element<7> == '1' then modulus else '00000000');

// The inverse of every element, and 0 for 0. The powers of x+1 run through the whole field of AES,
// and those of x through that of SM4.
bits(2048) FieldInverseTable(bits(8) modulus, boolean plusOne)
    bits(2048) powers = Zeros(2048);
    bits(8) power = '00000001';
    for exponent = 0 to 255
        powers<exponent*8 +: 8> = power;
        power = FieldDouble(power, modulus) EOR (if plusOne then power else '00000000');
    bits(2048) inverses = Zeros(2048);
    for exponent = 0 to 254
        inverses<UInt(powers<exponent*8 +: 8>)*8 +: 8> = powers<(255 - exponent)*8 +: 8>;
    return inverses;

// `offset`, plus `element` rotated left by each position that is set in `rotations`.
bits(8) FieldAffineMap(bits(8) element, bits(8) rotations, bits(8) offset)
    constant bits(16) product = PolynomialMult(rotations, element);
    return product<15:8> EOR product<7:0> EOR offset;

bits(2048) BuildAESBox(boolean backwards)
    constant bits(2048) inverses = FieldInverseTable('00011011', TRUE);
    bits(2048) box = Zeros(2048);
    for plain = 0 to 255
        constant bits(8) coded = FieldAffineMap(inverses<plain*8 +: 8>, '00011111', '01100011');
        if backwards then
            box<UInt(coded)*8 +: 8> = plain<7:0>;
        else
            box<plain*8 +: 8> = coded;
    return box;

bits(2048) BuildSM4Box()
    constant bits(2048) inverses = FieldInverseTable('11110101', FALSE);
    bits(2048) box = Zeros(2048);
    for plain = 0 to 255
        constant integer mapped = UInt(FieldAffineMap(plain<7:0>, '11001011', '11010011'));
        box<plain*8 +: 8> = FieldAffineMap(inverses<mapped*8 +: 8>, '11001011', '11010011');
    return box;

constant bits(2048) AESForwardBox = BuildAESBox(FALSE);
constant bits(2048) AESBackwardBox = BuildAESBox(TRUE);
constant bits(2048) SM4Box = BuildSM4Box();

bits(8) Sbox(bits(8) plain)
    return SM4Box<UInt(plain)*8 +: 8>;

bits(128) AESSubstitute(bits(128) state, bits(2048) box)
    bits(128) replaced = Zeros(128);
    for cell = 0 to 15
        replaced<cell*8 +: 8> = box<UInt(state<cell*8 +: 8>)*8 +: 8>;
    return replaced;

bits(128) AESSubBytes(bits(128) state)
    return AESSubstitute(state, AESForwardBox);

bits(128) AESInvSubBytes(bits(128) state)
    return AESSubstitute(state, AESBackwardBox);

// The state is stored by columns, so that turning its rows takes every fifth byte, or every 13th to undo it.
bits(128) AESTakeEvery(bits(128) state, integer stride)
    bits(128) moved = Zeros(128);
    for cell = 0 to 15
        moved<cell*8 +: 8> = state<((cell*stride) MOD 16)*8 +: 8>;
    return moved;

bits(128) AESShiftRows(bits(128) state)
    return AESTakeEvery(state, 5);

bits(128) AESInvShiftRows(bits(128) state)
    return AESTakeEvery(state, 13);

bits(128) AESMixColumns(bits(128) state)
    bits(128) mixed = Zeros(128);
    for column = 0 to 3
        constant bits(32) cells = state<column*32 +: 32>;
        constant bits(32) pairs = cells EOR ROR(cells, 8);
        constant bits(32) others = ROR(cells, 8) EOR ROR(pairs, 16);
        for row = 0 to 3
            mixed<column*32 + row*8 +: 8> = others<row*8 +: 8> EOR FieldDouble(pairs<row*8 +: 8>, '00011011');
    return mixed;

// Mixing four times changes nothing.
bits(128) AESInvMixColumns(bits(128) state)
    return AESMixColumns(AESMixColumns(AESMixColumns(state)));
