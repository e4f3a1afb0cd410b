// The storage under a release's accessors of X, V, Z, P and the rest.
// synthesised.ts adds accessors for the low bits of the long registers.

accessor _R(n : integer) <=> value : bits(64)
begin
    getter return _Read_x{64}(n); end;
    setter _Write_x{64}(n, value); end;
end;

accessor SP_EL0() <=> value : bits(64)
begin
    getter return _Read_sp{64}(0); end;
    setter _Write_sp{64}(0, value); end;
end;

// A write is a branch, which takes effect once the instruction has completed.
accessor _PC() <=> value : bits(64)
begin
    getter return _Read_pc{64}(0); end;
    setter
        _Write_branchTarget{64}(0, value);
        _Write_branchTaken{8}(0, '00000001');
    end;
end;

accessor _Z(n : integer) <=> value : bits(2048)
begin
    getter return _Read_z{2048}(n); end;
    setter _Write_z{2048}(n, value); end;
end;

accessor _P(n : integer) <=> value : bits(256)
begin
    getter return _Read_p{256}(n); end;
    setter _Write_p{256}(n, value); end;
end;

// ElemFFR goes through all of it, so only the bits that exist at this length are touched.
accessor _FFR() <=> value : bits(256)
begin
    getter
        let length = _CurrentVL() DIV 8;
        return ZeroExtend{256}(_Read_ffr{length}(0));
    end;
    setter
        let length = _CurrentVL() DIV 8;
        _Write_ffr{length}(0, value[0 +: length]);
    end;
end;

// Only the rows and bits within the streaming vector length exist. The others read as zero.
accessor _ZA(row : integer) <=> value : bits(2048)
begin
    getter
        let length = _CurrentSVL();
        if row >= length DIV 8 then return Zeros{2048}; end;
        return ZeroExtend{2048}(_Read_za{length}(row));
    end;
    setter
        let length = _CurrentSVL();
        if row < length DIV 8 then _Write_za{length}(row, value[0 +: length]); end;
    end;
end;

accessor _ZT0() <=> value : bits(512)
begin
    getter return _Read_zt0{512}(0); end;
    setter _Write_zt0{512}(0, value); end;
end;

// synthesised.ts writes the other fields of PSTATE.
accessor PSTATE_SM() <=> value : bit
begin
    getter return if _IsStreaming() then '1' else '0'; end;
    setter _Write_svcr{8}(0, _Read_svcr{8}(0)[7:1] :: value); end;
end;

func NextInstrAddr{N}() => bits(N) begin return _Read_pc{N}(0) + 4; end;
