// The system registers that user-level pseudocode reads, with the fields that it uses.

type FPCR_Type of bits(64) {
    [26] AHP, [25] DN, [24] FZ, [23:22] RMode, [21:20] Stride, [19] FZ16, [18:16] Len, [15] IDE, [13] EBF,
    [12] IXE, [11] UFE, [10] OFE, [9] DZE, [8] IOE, [2] NEP, [1] AH, [0] FIZ
};
type FPCRType of FPCR_Type;

type FPSR_Type of bits(64) { [27] QC, [7] IDC, [4] IXC, [3] UFC, [2] OFC, [1] DZC, [0] IOC };

type FPMR_Type of bits(64) {
    [37:32] LSCALE2, [31:24] NSCALE, [22:16] LSCALE, [15] OSC, [14] OSM, [8:6] F8D, [5:3] F8S2, [2:0] F8S1
};
type FPMRType of FPMR_Type;

// The bits of FPCR that exist. Floating-point exceptions are never trapped, so their enables do not.
func _FPCRBits() => bits(32)
begin
    let half = if IsFeatureImplemented(FEAT_FP16) then 0x80000 else 0;
    let extendedBFloat = if IsFeatureImplemented(FEAT_EBF16) then 0x2000 else 0;
    let alternate = if IsFeatureImplemented(FEAT_AFP) then 0x7 else 0;
    return (0x7f70000 + half + extendedBFloat + alternate)[31:0];
end;

accessor FPCR() <=> value : FPCR_Type
begin
    getter return ZeroExtend{64}(_Read_fpcr{32}(0) AND _FPCRBits()); end;
    setter _Write_fpcr{32}(0, value[31:0] AND _FPCRBits()); end;
end;

accessor FPSR() <=> value : FPSR_Type
begin
    getter return ZeroExtend{64}(_Read_fpsr{32}(0)); end;
    setter _Write_fpsr{32}(0, value[31:0]); end;
end;

accessor FPMR() <=> value : FPMR_Type
begin
    getter return _Read_fpmr{64}(0); end;
    setter _Write_fpmr{64}(0, value AND 0x3fff7fc1ff[63:0]); end;
end;

// The rest are fixed, as Linux sets them for a process.

type SCTLR_EL1_Type of bits(64) {
    [60] EnTP2, [59] TCSO, [58] TCSO0, [56] EnALS, [55] EnAS0, [54] EnASR, [43] ATA, [42] ATA0, [41:40] TCF,
    [39:38] TCF0, [36] BT1, [35] BT0, [34] EnFPM, [33] MSCEn, [31] EnIA, [30] EnIB, [27] EnDA, [25] EE, [24] E0E,
    [13] EnDB, [9] UMA, [6] nAA, [4] SA0, [3] SA, [1] A
};
type SCTLRType of SCTLR_EL1_Type;

func SCTLR_EL1() => SCTLR_EL1_Type
begin
    var controls : SCTLR_EL1_Type;
    controls.[EnIA, EnIB, EnDA, EnDB] = '1111';
    controls.[EnTP2, EnALS, EnFPM, MSCEn] = '1111';
    controls.[ATA0, SA0, BT0] = '111';
    controls.TCF0 = '01';
    return controls;
end;

// Pointer arithmetic is unchecked, and PACM does nothing.
// Nothing can read the register whole, so its fields from bit 13 up are simply numbered in turn.
type SCTLR2_EL1_Type of bits(64) {
    [18] BTD0, [17] BTD, [16] EnDB2, [15] EnDA2, [14] EnIB2, [13] EnIA2,
    [12] CPTM0, [11] CPTM, [10] CPTA0, [9] CPTA, [8] EnPACM0, [7] EnPACM
};
func SCTLR2_EL1() => SCTLR2_EL1_Type begin return Zeros{64}; end;

// Nothing traps, but an instruction that needs floating point must find it.
type CPACR_EL1_Type of bits(64) { [25:24] SMEN, [21:20] FPEN, [17:16] ZEN };
type CPACRType of CPACR_EL1_Type;
func CPACR_EL1() => CPACR_EL1_Type
begin
    var controls : CPACR_EL1_Type;
    controls.[SMEN, ZEN] = '1111';
    if IsFeatureImplemented(FEAT_FP) then controls.FPEN = '11'; end;
    return controls;
end;

// These ask for the longest vectors. lengths.asl gives the ones that there are.
type ZCR_EL1_Type of bits(64) { [3:0] LEN };
func ZCR_EL1() => ZCR_EL1_Type begin return 0xf[63:0]; end;

type SMCR_EL1_Type of bits(64) { [31] FA64, [30] EZT0, [3:0] LEN };
func SMCR_EL1() => SMCR_EL1_Type begin return 0xc000000f[63:0]; end;

// Only the lower half of the address space ignores the top byte.
type TCR_EL1_Type of bits(64) {
    [61] MTX1, [60] MTX0, [58] TCMA1, [57] TCMA0, [52] TBID1, [51] TBID0, [38] TBI1, [37] TBI0
};
func TCR_EL1() => TCR_EL1_Type begin return (1 << 37)[63:0]; end;

type TCR2_EL1_Type of bits(64) { [5] D128, [0] PnCH };
func TCR2_EL1() => TCR2_EL1_Type begin return Zeros{64}; end;

// There is no guarded control stack.
type GCSCRE0_EL1_Type of bits(64) { [9] STREn, [8] PUSHMEn, [5] RVCHKEN, [0] PCRSEL };
func GCSCRE0_EL1() => GCSCRE0_EL1_Type begin return Zeros{64}; end;

type GCR_EL1_Type of bits(64) { [16] RRND, [15:0] Exclude };
func GCR_EL1() => GCR_EL1_Type begin return (0x10000 + ImpDefInt("excluded-tags"))[63:0]; end;

type RGSR_EL1_Type of bits(32) { [23:8] SEED, [3:0] TAG };
accessor RGSR_EL1() <=> value : RGSR_EL1_Type
begin
    getter return Zeros{32}; end;
    setter pass; end;
end;

type DCZID_EL0_Type of bits(64) { [4] DZP, [3:0] BS };
func DCZID_EL0() => DCZID_EL0_Type begin return ImpDefInt("zva-block-size")[63:0]; end;

// The status says that no debugger has halted the processor.
type EDSCR_Type of bits(32) { [14] HDE, [5:0] STATUS };
func EDSCR() => EDSCR_Type begin return 2[31:0]; end;

func RCWMASK_EL1() => bits(128) begin return Zeros{128}; end;
func RCWSMASK_EL1() => bits(128) begin return Zeros{128}; end;
