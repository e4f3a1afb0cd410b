// The exception level, streaming mode and ZA, and the checks that depend on them.

constant bits(2) EL0 = '00';
constant bits(2) EL1 = '01';
constant bits(2) EL2 = '10';
constant bits(2) EL3 = '11';

boolean InStreamingMode()
    return _IsStreaming();

// Changing mode empties the vector registers and raises every floating-point flag.
SetPSTATE_SM(bit wanted)
    if PSTATE.SM == wanted then return;
    for n = 0 to 31
        _Write_z(n, Zeros(2048));
    for n = 0 to 15
        _Write_p(n, Zeros(256));
    _Write_ffr(0, Zeros(256));
    _Write_fpsr(0, 0x0800009f<31:0>);
    _Write_fpmr(0, Zeros(64));
    PSTATE.SM = wanted;

SetPSTATE_ZA(bit wanted)
    if PSTATE.ZA == wanted then return;
    constant integer length = _CurrentSVL();
    for row = 0 to (length DIV 8) - 1
        _Write_za(row, Zeros(length));
    _Write_zt0(0, Zeros(512));
    PSTATE.ZA = wanted;

boolean IsFullA64Enabled()
    return IsFeatureImplemented(FEAT_SME_FA64);

AArch64.CheckFPEnabled()
    _Require(FEAT_FP);

CheckFPEnabled64()
    AArch64.CheckFPEnabled();

AArch64.CheckFPAdvSIMDEnabled()
    _Require(FEAT_FP);
    _CheckLegalInThisMode();

CheckFPAdvSIMDEnabled64()
    AArch64.CheckFPAdvSIMDEnabled();

CheckSVEEnabled()
    if !IsFeatureImplemented(FEAT_SVE) then CheckStreamingSVEEnabled();

CheckNonStreamingSVEEnabled()
    CheckSVEEnabled();
    _CheckLegalInThisMode();

CheckStreamingSVEEnabled()
    if !InStreamingMode() then _NeedsStreamingMode();

CheckSMEAndZAEnabled()
    if PSTATE.ZA == '0' then _NeedsZA();

CheckSMEZT0Enabled()
    CheckSMEAndZAEnabled();

CheckStreamingSVEAndZAEnabled()
    CheckStreamingSVEEnabled();
    CheckSMEAndZAEnabled();

_CheckLegalInThisMode()
    if InStreamingMode() && !IsFullA64Enabled() then _NeedsFullA64();

AArch64.CheckDAIFAccess(Any field)
    AArch64.SystemAccessTrap(EL1, 0);

SecurityState SecurityStateAtEL(bits(2) level)
    return SS_NonSecure;

bit EffectiveCPTA(bits(2) level)
    return '0';

bit EffectiveCPTM(bits(2) level)
    return '0';
