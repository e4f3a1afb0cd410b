// Shifted and extended registers, and conditions.

enumeration ShiftType {ShiftType_LSL, ShiftType_LSR, ShiftType_ASR, ShiftType_ROR};

ShiftType DecodeShift(bits(2) code)
    if code<1> == '0' then return if code<0> == '0' then ShiftType_LSL else ShiftType_LSR;
    return if code<0> == '0' then ShiftType_ASR else ShiftType_ROR;

bits(N) ShiftReg(integer number, ShiftType kind, integer places, integer N)
    constant bits(N) content = X[number, N];
    if kind == ShiftType_LSL then return LSL(content, places);
    if kind == ShiftType_LSR then return LSR(content, places);
    if kind == ShiftType_ASR then return ASR(content, places);
    return ROR(content, places);

bits(N) ShiftReg(integer number, ShiftType kind, integer places)
    return ShiftReg(number, kind, places, N);

enumeration ExtendType {ExtendType_UXTB, ExtendType_UXTH, ExtendType_UXTW, ExtendType_UXTX,
                        ExtendType_SXTB, ExtendType_SXTH, ExtendType_SXTW, ExtendType_SXTX};

ExtendType DecodeRegExtend(bits(3) code)
    constant boolean keepsSign = code<2> == '1';
    case code<1:0> of
        when '00' return if keepsSign then ExtendType_SXTB else ExtendType_UXTB;
        when '01' return if keepsSign then ExtendType_SXTH else ExtendType_UXTH;
        when '10' return if keepsSign then ExtendType_SXTW else ExtendType_UXTW;
        when '11' return if keepsSign then ExtendType_SXTX else ExtendType_UXTX;

bits(N) ExtendReg(integer number, ExtendType kind, integer places, integer N)
    constant bits(64) content = X[number, 64];
    bits(64) widened = content;
    case kind of
        when ExtendType_UXTB widened = ZeroExtend(content<7:0>, 64);
        when ExtendType_UXTH widened = ZeroExtend(content<15:0>, 64);
        when ExtendType_UXTW widened = ZeroExtend(content<31:0>, 64);
        when ExtendType_SXTB widened = SignExtend(content<7:0>, 64);
        when ExtendType_SXTH widened = SignExtend(content<15:0>, 64);
        when ExtendType_SXTW widened = SignExtend(content<31:0>, 64);
        otherwise widened = content;
    return LSL(widened<N-1:0>, places);

bits(N) ExtendReg(integer number, ExtendType kind, integer places)
    return ExtendReg(number, kind, places, N);

// An odd code is the opposite of the even one before it, except that NV also means always.
boolean ConditionHolds(bits(4) code)
    bit met = '1';
    case code of
        when '000x' met = PSTATE.Z;
        when '001x' met = PSTATE.C;
        when '010x' met = PSTATE.N;
        when '011x' met = PSTATE.V;
        when '100x' met = PSTATE.C AND NOT(PSTATE.Z);
        when '101x' met = NOT(PSTATE.N EOR PSTATE.V);
        when '110x' met = NOT((PSTATE.N EOR PSTATE.V) OR PSTATE.Z);
        when '111x' return TRUE;
    return met != code<0>;

// Older pages decode into these, and choose between them in a shared operation.
enumeration CompareOp {CompareOp_EQ, CompareOp_LT, CompareOp_LE, CompareOp_GT, CompareOp_GE};
enumeration CountOp {CountOp_CLS, CountOp_CLZ, CountOp_CNT};
enumeration ImmediateOp {ImmediateOp_BIC, ImmediateOp_MOVI, ImmediateOp_MVNI, ImmediateOp_ORR};
enumeration LogicalOp {LogicalOp_AND, LogicalOp_ORR, LogicalOp_EOR};
enumeration MoveWideOp {MoveWideOp_K, MoveWideOp_N, MoveWideOp_Z};
enumeration VBitOp {VBitOp_VEOR, VBitOp_VBSL, VBitOp_VBIT, VBitOp_VBIF};
