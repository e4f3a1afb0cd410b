// Atomics and 64-byte accesses run as the release writes them, down to these.
// Every address stands for itself, in ordinary cached memory; a fault is raised by the access.

// The top byte of an address in the lower half is a tag, which a branch drops.
bits(64) AArch64.BranchAddr(bits(64) target)
    return if target<55> == '0' then Zeros(8) : target<55:0> else target;

bits(64) AArch64.BranchAddr(bits(64) target, bits(2) level)
    return AArch64.BranchAddr(target);

// Addresses have 48 bits.
integer CalculateBottomPACBit(bit half)
    return 48;

AddressDescriptor AArch64.TranslateAddress(bits(64) address, Any access, boolean aligned, integer size)
    AddressDescriptor place = _Identity(address);
    place.memattrs.shareability = Shareability_ISH;
    return place;

AddressDescriptor AArch64.TranslateAddress(bits(64) address, Any access, boolean writing, boolean aligned,
                                           integer size)
    return _Identity(address);

AddressDescriptor _Identity(bits(64) address)
    AddressDescriptor place = _OrdinaryMemory();
    place.vaddress = address;
    return place;

AddressDescriptor _OrdinaryMemory()
    AddressDescriptor place = _BlankDescriptor();
    place.fault.statuscode = Fault_None;
    place.memattrs.memtype = MemType_Normal;
    place.memattrs.inner.attrs = MemAttr_WB;
    place.memattrs.outer.attrs = MemAttr_WB;
    return place;

PhysMemRetStatus _Completed()
    PhysMemRetStatus status = _BlankStatus();
    status.statuscode = Fault_None;
    return status;

(PhysMemRetStatus, bits(N)) PhysMemRead(AddressDescriptor place, Any access)
    bits(N) value = _Load(place.vaddress);
    return (_Completed(), value);

(PhysMemRetStatus, bits(8*size)) PhysMemRead(AddressDescriptor place, integer size, Any access)
    bits(8*size) value = _Load(place.vaddress);
    return (_Completed(), value);

PhysMemRetStatus PhysMemWrite(AddressDescriptor place, Any access, bits(N) value)
    _Store(place.vaddress, value);
    return _Completed();

PhysMemRetStatus PhysMemWrite(AddressDescriptor place, integer size, Any access, bits(8*size) value)
    _Store(place.vaddress, value);
    return _Completed();

bits(8*size) _Mem[AddressDescriptor place, integer size, Any access]
    return _Load(place.vaddress);

_Mem[AddressDescriptor place, integer size, Any access] = bits(8*size) value
    _Store(place.vaddress, value);

MPAMinfo GenMPAMcurEL(Any access)
    return _BlankPartition();

MPAMinfo GenMPAMCurEL(Any access)
    return _BlankPartition();
