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

// Plain loads and stores may have any address. With FEAT_LSE2, so may most others that stay within one granule.
boolean AArch64.UnalignedAccessFaults(AccessDescriptor access, bits(64) address, integer size)
    if access.rcw || access.ls64 then return TRUE;
    if access.exclusive || access.atomicop then return BreaksAtomicity(address, size, ImpDefInt("atomic-granule"));
    if !(access.acqsc || access.acqpc || access.relsc) then return FALSE;
    if !access.ispair then return BreaksAtomicity(address, size, 16);
    constant integer half = size DIV 2;
    return CrossesGranule(address, half, 16) || CrossesGranule(address + half, half, 16);

boolean AArch64.CheckAlignment(bits(64) address, integer size, AccType access, boolean writing)
    if IsAligned(address, size) then return TRUE;
    constant boolean plain = access IN {AccType_NORMAL, AccType_UNPRIV, AccType_STREAM, AccType_VEC,
                                        AccType_VECSTREAM, AccType_SVE, AccType_SVESTREAM,
                                        AccType_NONFAULT, AccType_CNOTFIRST};
    if !plain && BreaksAtomicity(address, size, 16) then AArch64.Abort(AlignmentFault(access, address));
    return FALSE;

boolean BreaksAtomicity(bits(64) unaligned, integer size, integer granule)
    return !IsFeatureImplemented(FEAT_LSE2) || CrossesGranule(unaligned, size, granule);

boolean CrossesGranule(bits(64) address, integer size, integer granule)
    return UInt(address) MOD granule + size > granule;

// A hint, which memory without caches has no use for.
Prefetch(bits(64) address, bits(5) kind)
    return;
