// What the machine says of an access that has completed. A fault ends the instruction where it is made, so these
// never hold one, and have only the fields that the machine sets.

enumeration Fault {Fault_None};
enumeration MemType {MemType_Normal};
enumeration Shareability {Shareability_ISH};
constant bits(2) MemAttr_WB = '11';

type FaultRecord is (Fault statuscode)
type PhysMemRetStatus is (Fault statuscode)
type MemAttrHints is (bits(2) attrs)
type MemoryAttributes is (MemType memtype, MemAttrHints inner, MemAttrHints outer, Shareability shareability)
type AddressDescriptor is (bits(64) vaddress, MemoryAttributes memattrs, FaultRecord fault)

FaultRecord NoFault()
    FaultRecord fault;
    fault.statuscode = Fault_None;
    return fault;

boolean IsFault(AddressDescriptor place)
    return place.fault.statuscode != Fault_None;

boolean IsFault(PhysMemRetStatus status)
    return status.statuscode != Fault_None;

HandleExternalAbort(PhysMemRetStatus status, boolean writing, AddressDescriptor place, integer size,
                    AccessDescriptor access)
    AArch64.Abort(place.vaddress, status);
