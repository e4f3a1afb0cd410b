// Lanes of vectors and predicates. A predicate has one bit for each byte of a vector, and a lane is
// active when the lowest of its bits is set.

bits(width) Elem[bits(N) lanes, integer lane, integer width]
    return lanes<lane*width +: width>;

Elem[bits(N) &lanes, integer lane, integer width] = bits(width) content
    lanes<lane*width +: width> = content;

bits(width) Elem[bits(N) lanes, integer lane]
    return lanes<lane*width +: width>;

Elem[bits(N) &lanes, integer lane] = bits(width) content
    lanes<lane*width +: width> = content;

bit PredicateElement(bits(N) predicate, integer lane, integer laneBits)
    return predicate<lane * (laneBits DIV 8)>;

boolean ActivePredicateElement(bits(N) predicate, integer lane, integer laneBits)
    return predicate<lane * (laneBits DIV 8)> == '1';

bit ElemP[bits(N) predicate, integer lane, integer laneBits]
    return predicate<lane * (laneBits DIV 8)>;

// Writing a lane clears its other bits.
ElemP[bits(N) &predicate, integer lane, integer laneBits] = bit flag
    constant integer stride = laneBits DIV 8;
    predicate<lane*stride +: stride> = ZeroExtend(flag, stride);

// The same lanes in the opposite order.
bits(N) Reverse(bits(N) lanes, integer laneBits)
    assert N MOD laneBits == 0;
    bits(N) mirrored = Zeros(N);
    for lane = 0 to N DIV laneBits - 1
        mirrored<N - (lane+1)*laneBits +: laneBits> = lanes<lane*laneBits +: laneBits>;
    return mirrored;

bits(N) BitReverse(bits(N) pattern)
    return Reverse(pattern, 1);

bits(N) BigEndianReverse(bits(N) pattern)
    return Reverse(pattern, 8);

// Part 0 of a SIMD&FP register is its lowest bits, and part 1 the same number of bits above them.
// Writing a part clears what lies above it.
bits(N) Vpart[integer number, integer part, integer N]
    return Elem[V[number, 128], part, N];

Vpart[integer number, integer part, integer N] = bits(N) content
    if part == 0 then
        V[number, N] = content;
    else
        V[number, 2*N] = content : V[number, N];

bits(N) Vpart[integer number, integer part]
    return Vpart[number, part, N];

Vpart[integer number, integer part] = bits(N) content
    Vpart[number, part, N] = content;

integer MaxImplementedAnyVL()
    if !IsFeatureImplemented(FEAT_SME) then return MaxImplementedVL();
    return Max(MaxImplementedVL(), MaxImplementedSVL());
