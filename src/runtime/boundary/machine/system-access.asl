// MRS, MSR and SYS at EL0. An encoding is op0, op1, CRn, CRm and op2, joined.

bits(64) _ReadSystem(bits(16) encoding)
    bits(64) value = Zeros(64);
    case encoding of
        when '11 011 1101 0000 010' value = _Read_tpidr_el0(0);
        when '11 011 1101 0000 011' value = Zeros(64);                              // TPIDRRO_EL0
        when '11 011 1101 0000 101'
            _Require(FEAT_SME);
            value = _Read_tpidr2_el0(0);
        when '11 011 0100 0010 000' value<31:28> = PSTATE.<N,Z,C,V>;
        when '11 011 0100 0010 010'
            _Require(FEAT_SME);
            value<1:0> = PSTATE.ZA : PSTATE.SM;
        when '11 011 0100 0010 101'
            _Require(FEAT_DIT);
            value<24> = PSTATE.DIT;
        when '11 011 0100 0010 110'
            _Require(FEAT_SSBS);
            value<12> = PSTATE.SSBS;
        when '11 011 0100 0010 111'
            _Require(FEAT_MTE);
            value<25> = PSTATE.TCO;
        when '11 011 0100 0100 000' value = FPCR;
        when '11 011 0100 0100 001' value = FPSR AND 0xf800009f<63:0>;
        when '11 011 0100 0100 010'
            _Require(FEAT_FPMR);
            value = FPMR;
        when '11 011 1001 1110 000' value = Zeros(64);                              // PMUSERENR_EL0
        when '11 011 0000 0000 001' value = ImpDefInt("ctr_el0")<63:0>;
        when '11 011 0000 0000 111' value = DCZID_EL0;
        when '11 011 1110 0000 000' value = ImpDefInt("cntfrq_el0")<63:0>;
        when '11 011 1110 0000 010' value = _Tick();                                // CNTVCT_EL0
        when '11 011 1110 0000 110'                                                 // CNTVCTSS_EL0
            _Require(FEAT_ECV);
            value = _Tick();
        when '11 011 0010 0100 00x'                                                 // RNDR, RNDRRS
            _Require(FEAT_RNG);
            value = _Scramble(_Tick());
            PSTATE.<N,Z,C,V> = '0000';
        when '11 000 0000 0xxx xxx'
            if !ImpDefBool("id-registers-readable") then _RefuseSystem(encoding);
            value = bits(64) UNKNOWN;
        otherwise _RefuseSystem(encoding);
    return value;

_WriteSystem(bits(16) encoding, bits(64) value)
    case encoding of
        when '11 011 1101 0000 010' _Write_tpidr_el0(0, value);
        when '11 011 1101 0000 101'
            _Require(FEAT_SME);
            _Write_tpidr2_el0(0, value);
        when '11 011 0100 0010 000' PSTATE.<N,Z,C,V> = value<31:28>;
        when '11 011 0100 0010 010'
            _Require(FEAT_SME);
            SetPSTATE_ZA(value<1>);
            SetPSTATE_SM(value<0>);
        when '11 011 0100 0010 101'
            _Require(FEAT_DIT);
            PSTATE.DIT = value<24>;
        when '11 011 0100 0010 110'
            _Require(FEAT_SSBS);
            PSTATE.SSBS = value<12>;
        when '11 011 0100 0010 111'
            _Require(FEAT_MTE);
            PSTATE.TCO = value<25>;
        when '11 011 0100 0100 000' FPCR = value;
        when '11 011 0100 0100 001' FPSR = value AND 0xf800009f<63:0>;
        when '11 011 0100 0100 010'
            _Require(FEAT_FPMR);
            FPMR = value;
        otherwise _RefuseSystem(encoding);

_SystemInstruction(bits(16) encoding, bits(64) address)
    case encoding of
        when '01 011 0111 0100 001'                                                 // DC ZVA
            _CheckTags(_BlockAt(address), _BlockSize());
            _ZeroBlock(address);
        when '01 011 0111 0100 100'                                                 // DC GZVA
            _Require(FEAT_MTE);
            _ZeroBlock(address);
            _TagBlock(address);
        when '01 011 0111 0100 011'                                                 // DC GVA
            _Require(FEAT_MTE);
            _TagBlock(address);
        when '01 011 0111 0101 001', '01 011 0111 1011 001'                         // IC IVAU, DC CVAU
            _MaintainCache(address);
        when '01 011 0111 1x10 xx1', '01 011 0111 110x xx1'                         // DC C…VAC, C…VAP, C…VADP
            if encoding<2:1> == '11' then _RefuseSystem(encoding);
            if encoding<2:1> != '00' then _Require(FEAT_MTE);
            if encoding<6:3> == '1100' then _Require(FEAT_DPB);
            if encoding<6:3> == '1101' then _Require(FEAT_DPB2);
            _MaintainCache(address);
        when '01 011 0111 1x11 000', '01 011 0111 1x11 111'                         // DC C…VAOC
            _Require(FEAT_OCCMO);
            if encoding<0> == '1' then _Require(FEAT_MTE);
            _MaintainCache(address);
        when '01 011 0111 0111 010' _Require(FEAT_GCS);                             // GCSSS1, idle without a stack
        otherwise _RefuseSystem(encoding);

// GCSPOPM and GCSSS2 do nothing while there is no guarded control stack, and EL0 has no others.
_SystemInstructionWithResult(bits(16) encoding)
    if !(encoding IN {'01 011 0111 0111 0x1'}) then _RefuseSystem(encoding);
    _Require(FEAT_GCS);

_RefuseSystem(bits(16) encoding)
    if encoding<13:11> != '011' then AArch64.SystemAccessTrap(EL1, 0);
    _Undefined("this system register or operation does not exist, or a higher exception level keeps it from EL0");

integer _BlockSize()
    return 4 << UInt(DCZID_EL0.BS);

bits(64) _BlockAt(bits(64) address)
    return address AND (-_BlockSize())<63:0>;

_ZeroBlock(bits(64) address)
    constant integer size = _BlockSize();
    _Store(_BlockAt(address), Zeros(8 * size));

_TagBlock(bits(64) address)
    _ProbeForStore(address<63:4> : '0000');
    if ImpDefBool("memory-tagging") then _StoreTags(_BlockAt(address), address<59:56>, _BlockSize() DIV 16);

_MaintainCache(bits(64) address)
    if !_IsReadable(address, 1) && ImpDefBool("cache-maintenance-faults") then
        _FaultAt(address, "cannot be read, so its cache line cannot be maintained");

// A count that rises with each reading, in hidden slot 2. No real machine would give the same.
bits(64) _Tick()
    bits(64) count = _Read_hidden(2);
    _Write_hidden(2, count + 1);
    bits(64) elapsed = bits(64) UNKNOWN;
    return (count + 1) EOR elapsed;
