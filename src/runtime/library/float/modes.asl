// How an operation rounds, and whether it reports. Exceptions set their flags in FPSR and never trap.

enumeration FPRounding {FPRounding_TIEEVEN, FPRounding_POSINF, FPRounding_NEGINF, FPRounding_ZERO,
                        FPRounding_TIEAWAY, FPRounding_ODD};

// What a result that is too large becomes. IEEE 754 lets the direction of rounding decide.
enumeration FloatOverflow {FloatOverflow_AsRounded, FloatOverflow_Infinite, FloatOverflow_Saturated};

type FloatMode is (FPCRType control, FPRounding rounding, FloatOverflow overflow, boolean silent)

// The flags, as they lie in FPSR.
constant bits(8) FloatInvalid = '0000 0001';
constant bits(8) FloatDividedByZero = '0000 0010';
constant bits(8) FloatOverflowed = '0000 0100';
constant bits(8) FloatUnderflowed = '0000 1000';
constant bits(8) FloatInexact = '0001 0000';
constant bits(8) FloatSubnormalOperand = '1000 0000';

FloatRaise(bits(8) flags, FloatMode mode)
    if !mode.silent then FPSR<7:0> = FPSR<7:0> OR flags;

FPRounding FPDecodeRounding(bits(2) code)
    if code<1> == '0' then return if code<0> == '0' then FPRounding_TIEEVEN else FPRounding_POSINF;
    return if code<0> == '0' then FPRounding_NEGINF else FPRounding_ZERO;

FPRounding FPRoundingMode(FPCRType control)
    return FPDecodeRounding(control.RMode);

FloatMode FloatModeOf(FPCRType control, FPRounding rounding)
    FloatMode mode;
    mode.control = control;
    mode.rounding = rounding;
    mode.overflow = FloatOverflow_AsRounded;
    mode.silent = FALSE;
    return mode;

FloatMode FloatModeOf(FPCRType control)
    return FloatModeOf(control, FPRoundingMode(control));

// Raises no flag and passes on no NaN's payload. Arithmetic on ZA is like this.
FloatMode FloatSilentMode(FPCRType control)
    FloatMode mode = FloatModeOf(control);
    mode.control.DN = '1';
    mode.silent = TRUE;
    return mode;

// With AH, the estimates and some BFloat16 operations round to nearest, flush and raise no flag.
FloatMode FloatRelaxed(FloatMode given)
    if given.control.AH == '0' then return given;
    FloatMode mode = given;
    mode.control.<FIZ,FZ> = '11';
    mode.rounding = FPRounding_TIEEVEN;
    mode.silent = TRUE;
    return mode;

// Whether a scalar result keeps the rest of its register. Streaming mode ignores NEP unless it has all of A64.
boolean IsMerging(FPCRType control)
    return control.NEP == '1' && (PSTATE.SM == '0' || IsFullA64Enabled());

FPCRType EffectiveFPCR()
    return FPCR[];

// Pages decode into these, and choose between them in a shared operation.
enumeration FPUnaryOp {FPUnaryOp_MOV, FPUnaryOp_NEG, FPUnaryOp_ABS, FPUnaryOp_SQRT};
enumeration FPMaxMinOp {FPMaxMinOp_MIN, FPMaxMinOp_MINNUM, FPMaxMinOp_MAX, FPMaxMinOp_MAXNUM};
enumeration FPConvOp {FPConvOp_MOV_ItoF, FPConvOp_MOV_FtoI, FPConvOp_CVT_ItoF, FPConvOp_CVT_FtoI,
                      FPConvOp_CVT_FtoI_JS};
