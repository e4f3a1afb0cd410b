// Folding a vector into one lane.

enumeration ReduceOp {ReduceOp_ADD, ReduceOp_FADD, ReduceOp_FMAX, ReduceOp_FMAXNUM,
                      ReduceOp_FMIN, ReduceOp_FMINNUM};

bits(width) IntReduce(ReduceOp operation, bits(N) lanes, integer width)
    assert operation == ReduceOp_ADD;
    bits(width) total = Zeros(width);
    for lane = 0 to N DIV width - 1
        total = total + lanes<lane*width +: width>;
    return total;

bits(width) IntReduce(ReduceOp operation, bits(N) lanes)
    return IntReduce(operation, lanes, width);

// Combines neighbours, then neighbouring results, and so on: rounding makes the order matter.
// The number of lanes is a power of two.
bits(width) FloatReduce(ReduceOp operation, bits(N) lanes, integer width, FPCRType control, boolean alternate)
    constant integer count = N DIV width;
    bits(N) partial = lanes;
    for level = 1 to HighestSetBit(count<15:0>)
        for pair = 0 to (count >> level) - 1
            constant bits(width) even = partial<2*pair*width +: width>;
            constant bits(width) odd = partial<(2*pair + 1)*width +: width>;
            partial<pair*width +: width> = FloatReducePair(operation, even, odd, control, alternate);
    return partial<width-1:0>;

bits(N) FloatReducePair(ReduceOp operation, bits(N) even, bits(N) odd, FPCRType control, boolean alternate)
    case operation of
        when ReduceOp_FADD return FPAdd(even, odd, control);
        when ReduceOp_FMAX return FPMax(even, odd, control, alternate);
        when ReduceOp_FMAXNUM return FPMaxNum(even, odd, control);
        when ReduceOp_FMIN return FPMin(even, odd, control, alternate);
        when ReduceOp_FMINNUM return FPMinNum(even, odd, control);

bits(width) FPReduce(ReduceOp operation, bits(N) lanes, FPCRType control)
    return FloatReduce(operation, lanes, width, control, control.AH == '1');

bits(width) FPReduce(ReduceOp operation, bits(N) lanes, integer width, FPCRType control)
    return FPReduce(operation, lanes, control);

// `neutral` stands in for inactive lanes, and fills the vector up to a power of two.
bits(width) FPReducePredicated(ReduceOp operation, bits(N) lanes, bits(M) governing, bits(width) neutral,
                               FPCRType control)
    constant integer padded = CeilPow2(N);
    bits(padded) chosen = Replicate(neutral, padded DIV width);
    for lane = 0 to N DIV width - 1
        if ActivePredicateElement(governing, lane, width) then
            chosen<lane*width +: width> = lanes<lane*width +: width>;
    return FPReduce(operation, chosen, width, control);

bits(width) Reduce(ReduceOp operation, bits(N) lanes, integer width)
    if operation == ReduceOp_ADD then return IntReduce(operation, lanes, width);
    return FPReduce(operation, lanes, width, FPCR[]);

bits(width) Reduce(ReduceOp operation, bits(N) lanes, integer width, boolean alternate)
    if operation == ReduceOp_ADD then return IntReduce(operation, lanes, width);
    return FloatReduce(operation, lanes, width, FPCR[], alternate);

bits(width) ReducePredicated(ReduceOp operation, bits(N) lanes, bits(M) governing, bits(width) neutral)
    return FPReducePredicated(operation, lanes, governing, neutral, FPCR[]);
