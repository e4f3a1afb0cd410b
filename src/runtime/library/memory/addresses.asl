// Address arithmetic and alignment. Checked pointer arithmetic is off unless system software enables it.

integer Align(integer number, integer multiple)
    return number - number MOD multiple;

bits(N) Align(bits(N) address, integer multiple)
    return address - UInt(address) MOD multiple;

boolean IsAligned(integer number, integer multiple)
    return number MOD multiple == 0;

boolean IsAligned(bits(N) address, integer multiple)
    return UInt(address) MOD multiple == 0;

bits(64) AddressAdd(bits(64) address, bits(64) distance, AccessDescriptor access)
    return address + distance;

bits(64) AddressAdd(bits(64) address, integer distance, AccessDescriptor access)
    return address + distance;

bits(64) AddressIncrement(bits(64) address, bits(64) distance, AccessDescriptor access)
    return address + distance;

bits(64) AddressIncrement(bits(64) address, integer distance, AccessDescriptor access)
    return address + distance;

bits(64) PointerAddCheck(bits(64) computed, bits(64) original)
    return computed;

bits(64) PointerMultiplyAddCheck(bits(64) computed, bits(64) original, boolean overflowed)
    return computed;

// Plain loads and stores may have any address. With FEAT_LSE2, so may the others within 16 aligned bytes.
boolean AArch64.UnalignedAccessFaults(AccessDescriptor access, bits(64) address, integer size)
    constant boolean ordered = access.acqsc || access.acqpc || access.relsc;
    return (ordered || access.exclusive || access.atomicop) && BreaksAtomicity(address, size);

boolean AArch64.CheckAlignment(bits(64) address, integer size, AccType access, boolean writing)
    if IsAligned(address, size) then return TRUE;
    constant boolean plain = access IN {AccType_NORMAL, AccType_UNPRIV, AccType_STREAM, AccType_VEC,
                                        AccType_VECSTREAM, AccType_SVE, AccType_SVESTREAM,
                                        AccType_NONFAULT, AccType_CNOTFIRST};
    if !plain && BreaksAtomicity(address, size) then AArch64.Abort(AlignmentFault(access, address));
    return FALSE;

boolean BreaksAtomicity(bits(64) unaligned, integer size)
    return !IsFeatureImplemented(FEAT_LSE2) || UInt(unaligned<3:0>) + size > 16;
