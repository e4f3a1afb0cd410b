// The accessors of the registers. sized-registers.asl has the forms that take the width as an argument.

accessor X{N}(n : integer) <=> value : bits(N)
begin
    getter
        assert N IN {8, 16, 32, 64};
        if n == 31 then return Zeros{N}; end;
        return _Read_x{N}(n);
    end;
    setter
        assert N IN {32, 64};
        if n != 31 then _Write_x{64}(n, ZeroExtend{64}(value)); end;
    end;
end;

accessor SP{N}() <=> value : bits(N)
begin
    getter assert N IN {8, 16, 32, 64}; return _Read_sp{N}(0); end;
    setter assert N IN {32, 64}; _Write_sp{64}(0, ZeroExtend{64}(value)); end;
end;

func PC() => bits(64) begin return _Read_pc{64}(0); end;
func PC64() => bits(64) begin return _Read_pc{64}(0); end;
func ThisInstrAddr{N}() => bits(N) begin return _Read_pc{N}(0); end;

// Writing a SIMD register clears the rest of the Z register that it lies in.
accessor V{N}(n : integer) <=> value : bits(N)
begin
    getter
        assert N IN {8, 16, 32, 64, 128};
        return _Read_z{N}(n);
    end;
    setter
        assert N IN {8, 16, 32, 64, 128};
        let length = _CurrentVL();
        _Write_z{length}(n, ZeroExtend{length}(value));
    end;
end;

accessor Z{N}(n : integer) <=> value : bits(N)
begin
    getter assert N == _CurrentVL(); return _Read_z{N}(n); end;
    setter assert N == _CurrentVL(); _Write_z{N}(n, value); end;
end;

accessor P{N}(n : integer) <=> value : bits(N)
begin
    getter assert N * 8 == _CurrentVL(); return _Read_p{N}(n); end;
    setter assert N * 8 == _CurrentVL(); _Write_p{N}(n, value); end;
end;

accessor FFR{N}() <=> value : bits(N)
begin
    getter assert N * 8 == _CurrentVL(); return _Read_ffr{N}(0); end;
    setter assert N * 8 == _CurrentVL(); _Write_ffr{N}(0, value); end;
end;

accessor ElemFFR(lane : integer, laneBits : integer) <=> value : bit
begin
    getter
        let length = PL();
        return _Read_ffr{length}(0)[lane * (laneBits DIV 8)];
    end;
    setter
        let length = PL();
        let step = laneBits DIV 8;
        var flags : bits(length) = _Read_ffr{length}(0);
        flags[lane * step +: step] = ZeroExtend{step}(value);
        _Write_ffr{length}(0, flags);
    end;
end;

accessor ZAvector{N}(row : integer) <=> value : bits(N)
begin
    getter assert N == _CurrentSVL(); return _Read_za{N}(row); end;
    setter assert N == _CurrentSVL(); _Write_za{N}(row, value); end;
end;

accessor ZT0{N}() <=> value : bits(N)
begin
    getter assert N == 512; return _Read_zt0{N}(0); end;
    setter assert N == 512; _Write_zt0{N}(0, value); end;
end;

func CurrentVL() => integer begin return _CurrentVL(); end;
func CurrentSVL() => integer begin return _CurrentSVL(); end;
func CurrentNSVL() => integer begin return _CurrentNSVL(); end;
func VL() => integer begin return _CurrentVL(); end;
func PL() => integer begin return _CurrentVL() DIV 8; end;
func SVL() => integer begin return _CurrentSVL(); end;
func MaxImplementedVL() => integer begin return ImpDefInt("max-vl"); end;
func MaxImplementedSVL() => integer begin return ImpDefInt("max-svl"); end;

// In ASL1, so that it finds a release's accessor and not the forms in over-asl1.asl.
func _StackPointer() => bits(64) begin return SP(); end;

func SCTLR_ELx() => SCTLR_EL1_Type begin return SCTLR_EL1(); end;
func SCTLR() => SCTLR_EL1_Type begin return SCTLR_EL1(); end;
