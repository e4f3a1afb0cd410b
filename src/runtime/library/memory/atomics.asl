// Accesses that are made in one piece. With one thread, a load followed by a store is atomic.

// What an atomic operation stores, given what it found. A compare-and-swap has already succeeded.
bits(N) AtomicUpdate(MemAtomicOp change, bits(N) found, bits(N) operand)
    case change of
        when MemAtomicOp_SWP, MemAtomicOp_CAS return operand;
        when MemAtomicOp_ADD return found + operand;
        when MemAtomicOp_BIC return found AND NOT(operand);
        when MemAtomicOp_ORR return found OR operand;
        when MemAtomicOp_EOR return found EOR operand;
        when MemAtomicOp_SMIN return if SInt(operand) < SInt(found) then operand else found;
        when MemAtomicOp_SMAX return if SInt(operand) > SInt(found) then operand else found;
        when MemAtomicOp_UMIN return if UInt(operand) < UInt(found) then operand else found;
        when MemAtomicOp_UMAX return if UInt(operand) > UInt(found) then operand else found;

// Arithmetic in memory raises no flag, ignores AH, and takes FIZ as FZ.
bits(N) AtomicFloatUpdate(MemAtomicOp change, bits(N) found, bits(N) operand, integer F)
    FloatMode mode = FloatSilentMode(FPCR[]);
    mode.control.AH = '0';
    mode.control.FZ = mode.control.FZ OR mode.control.FIZ;
    case change of
        when MemAtomicOp_FPADD, MemAtomicOp_BFADD
            return FloatAdd(found, operand, FALSE, F, mode);
        when MemAtomicOp_FPMIN, MemAtomicOp_BFMIN
            return FloatExtreme(found, operand, FALSE, FloatTie_Propagate, F, mode);
        when MemAtomicOp_FPMAX, MemAtomicOp_BFMAX
            return FloatExtreme(found, operand, TRUE, FloatTie_Propagate, F, mode);
        when MemAtomicOp_FPMINNM, MemAtomicOp_BFMINNM
            return FloatExtreme(found, operand, FALSE, FloatTie_Ignore, F, mode);
        when MemAtomicOp_FPMAXNM, MemAtomicOp_BFMAXNM
            return FloatExtreme(found, operand, TRUE, FloatTie_Ignore, F, mode);

// Gives what it found. Only a compare-and-swap looks at `expected`.
bits(N) MemAtomic(bits(64) address, bits(N) expected, bits(N) operand, AccessDescriptor access)
    constant MemAtomicOp change = access.modop;
    constant bits(N) found = Mem[address, access];
    if change == MemAtomicOp_CAS && found != expected then
        WriteBackIfChosen(address, found, access);
    elsif access.acctype != AccessType_FP then
        Mem[address, access] = AtomicUpdate(change, found, operand);
    elsif change IN {MemAtomicOp_BFADD, MemAtomicOp_BFMIN, MemAtomicOp_BFMINNM, MemAtomicOp_BFMAX,
                     MemAtomicOp_BFMAXNM} then
        Mem[address, access] = AtomicFloatUpdate(change, found, operand, 7);
    else
        Mem[address, access] = AtomicFloatUpdate(change, found, operand, FloatFractionBits(N));
    return found;

// A compare-and-swap that fails may still need its address to be writable.
WriteBackIfChosen(bits(64) address, bits(N) found, AccessDescriptor access)
    if ConstrainUnpredictableBool(Unpredictable_WRITEFAILEDCAS) then Mem[address, access] = found;

// Read-check-write, on an entry of a translation table. Gives the flags too: N if a comparison failed, and C unless
// the software check did. The system protects no entry, so the other check, which would set Z, always passes.
(bits(4), bits(N)) MemAtomicRCW(bits(64) address, bits(N) expected, bits(N) operand, AccessDescriptor access)
    constant bits(N) found = Mem[address, access];
    constant bits(N) updated = AtomicUpdate(access.modop, found, operand);
    constant boolean compares = access.modop == MemAtomicOp_CAS;
    // The system's mask lets no bit of a valid entry change, and an invalid one must stay invalid.
    constant boolean allowed = !access.rcws || (if found<0> == '1' then updated == found else updated<0> == '0');
    bits(4) flags = if allowed then '0010' else '0000';
    if compares && found != expected then flags = '1010';
    if flags == '0010' then
        Mem[address, access] = updated;
    elsif compares then
        WriteBackIfChosen(address, found, access);
    return (flags, found);

// Releases up to 2022 pass a kind of access for each direction.

bits(N) MemAtomic(bits(64) address, MemAtomicOp change, bits(N) operand, AccType loading, AccType storing)
    constant bits(N) found = Mem[address, N DIV 8, loading];
    Mem[address, N DIV 8, storing] = AtomicUpdate(change, found, operand);
    return found;

bits(N) MemAtomicCompareAndSwap(bits(64) address, bits(N) expected, bits(N) operand, AccType loading,
                                AccType storing)
    constant bits(N) found = Mem[address, N DIV 8, loading];
    if found == expected then Mem[address, N DIV 8, storing] = operand;
    return found;

bits(512) MemLoad64B(bits(64) address, AccessDescriptor access)
    return Mem[address, 64, access];

MemStore64B(bits(64) address, bits(512) content, AccessDescriptor access)
    Mem[address, 64, access] = content;
