// Loads and stores, each made in one piece. The release's own text says which unaligned accesses fault.

bits(N) Mem[bits(64) address, AccessDescriptor access]
    _CheckAccess(address, N DIV 8, N DIV 8, access);
    return _Load(address);

Mem[bits(64) address, AccessDescriptor access] = bits(N) value
    _CheckAccess(address, N DIV 8, N DIV 8, access);
    _Store(address, value);

bits(8*size) Mem[bits(64) address, integer size, AccessDescriptor access]
    return Mem[address, access];

Mem[bits(64) address, integer size, AccessDescriptor access] = bits(8*size) value
    Mem[address, access] = value;

bits(8*size) Mem[bits(64) address, integer size, AccessDescriptor access, boolean pair]
    _CheckAccess(address, size, if pair then size DIV 2 else size, access);
    return _Load(address);

Mem[bits(64) address, integer size, AccessDescriptor access, boolean pair] = bits(8*size) value
    _CheckAccess(address, size, if pair then size DIV 2 else size, access);
    _Store(address, value);

// Nothing can see in which order the halves of a pair are accessed.
bits(8*size) Mem[bits(64) address, integer size, AccessDescriptor access, boolean pair, boolean order]
    return Mem[address, size, access, pair];

Mem[bits(64) address, integer size, AccessDescriptor access, boolean pair, boolean order] = bits(8*size) value
    Mem[address, size, access, pair] = value;

// Until 2022, an access is described by one enumeration.
bits(8*size) Mem[bits(64) address, integer size, AccType access]
    - = AArch64.CheckAlignment(address, size, access, FALSE);
    return AArch64.MemSingle[address, size, access, TRUE];

Mem[bits(64) address, integer size, AccType access] = bits(8*size) value
    - = AArch64.CheckAlignment(address, size, access, TRUE);
    AArch64.MemSingle[address, size, access, TRUE] = value;

bits(8*size) Mem[bits(64) address, integer size, AccType access, boolean pair]
    - = AArch64.CheckAlignment(address, if pair then size DIV 2 else size, access, FALSE);
    return AArch64.MemSingle[address, size, access, TRUE];

Mem[bits(64) address, integer size, AccType access, boolean pair] = bits(8*size) value
    - = AArch64.CheckAlignment(address, if pair then size DIV 2 else size, access, TRUE);
    AArch64.MemSingle[address, size, access, TRUE] = value;

bits(N) AArch64.MemSingle[bits(64) address, AccessDescriptor access, boolean aligned]
    return AArch64.MemSingle[address, N DIV 8, access, aligned];

AArch64.MemSingle[bits(64) address, AccessDescriptor access, boolean aligned] = bits(N) value
    AArch64.MemSingle[address, N DIV 8, access, aligned] = value;

bits(8*size) AArch64.MemSingle[bits(64) address, integer size, AccessDescriptor access, boolean aligned]
    if _HoldsTags() && _AsksForTagCheck(access) then _CheckTags(address, size);
    return _Load(address);

AArch64.MemSingle[bits(64) address, integer size, AccessDescriptor access, boolean aligned] = bits(8*size) value
    if _HoldsTags() && _AsksForTagCheck(access) then _CheckTags(address, size);
    _Store(address, value);

bits(8*size) AArch64.MemSingle[bits(64) address, integer size, AccType access, boolean aligned]
    if _HoldsTags() && _AsksForTagCheck(access) then _CheckTags(address, size);
    return _Load(address);

AArch64.MemSingle[bits(64) address, integer size, AccType access, boolean aligned] = bits(8*size) value
    if _HoldsTags() && _AsksForTagCheck(access) then _CheckTags(address, size);
    _Store(address, value);

(bits(N), boolean) MemNF[bits(64) address, AccessDescriptor access]
    return _TryLoad(address, N, _HoldsTags() && _AsksForTagCheck(access));

(bits(8*size), boolean) MemNF[bits(64) address, integer size, AccessDescriptor access]
    return _TryLoad(address, 8 * size, _HoldsTags() && _AsksForTagCheck(access));

(bits(8*size), boolean) MemNF[bits(64) address, integer size, AccType access]
    return _TryLoad(address, 8 * size, _HoldsTags() && _AsksForTagCheck(access));

// A load that says it failed, where another would fault. It may also fail for no reason.
(bits(width), boolean) _TryLoad(bits(64) address, integer width, boolean checksTags)
    boolean faults = !_IsReadable(address, width DIV 8) || (checksTags && _TagsDiffer(address, width DIV 8));
    if faults || ConstrainUnpredictableBool(Unpredictable_NONFAULT) then
        return (bits(width) UNKNOWN, TRUE);
    bits(width) value = _Load(address);
    return (value, FALSE);

_CheckAccess(bits(64) address, integer size, integer alignment, AccessDescriptor access)
    if !_IsMultiple(address, alignment) then
        if AArch64.UnalignedAccessFaults(access, address, size) then _Misaligned(address);
        // Only LSE2 lets an ordered access be unaligned, which later releases take for granted.
        if !IsFeatureImplemented(FEAT_LSE2) && (access.acqsc || access.acqpc || access.relsc) then
            if !access.ispair then _Misaligned(address);
    if _HoldsTags() && _AsksForTagCheck(access) then _CheckTags(address, size);

// Faults as a store would, and otherwise writes nothing.
_ProbeForStore(bits(64) address)
    bits(8) byte = _Load(address);
    if !_IsWritable(address, 1) then _Store(address, byte);

boolean _IsMultiple(bits(64) address, integer alignment)
    return (address AND (alignment - 1)<63:0>) == Zeros(64);
