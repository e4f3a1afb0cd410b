// The descriptors of accesses from vector registers and from ZA. The longer forms hand on to the shortest.

// Advanced SIMD

AccessDescriptor CreateAccDescASIMD(MemOp direction, boolean streamed, boolean tagged)
    return PlainAccess(AccessType_ASIMD, direction, tagged);

AccessDescriptor CreateAccDescASIMD(MemOp direction, boolean streamed, boolean tagged, boolean privileged)
    return CreateAccDescASIMD(direction, streamed, tagged);

AccessDescriptor CreateAccDescASIMD(MemOp direction, boolean streamed, boolean tagged, boolean privileged,
                                    boolean pair)
    return CreateAccDescASIMD(direction, streamed, tagged);

AccessDescriptor CreateAccDescASIMDAcqRel(MemOp direction, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_ASIMD, direction, tagged);
    access.acqpc = access.read;
    access.relsc = access.write;
    return access;

AccessDescriptor CreateAccDescFPAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged)
    return AtomicAccess(AccessType_FP, change, acquires, releases, tagged);

// SVE and SME

AccessDescriptor CreateAccDescSVE(MemOp direction, boolean streamed, boolean adjacent, boolean tagged)
    return PlainAccess(AccessType_SVE, direction, tagged);

AccessDescriptor CreateAccDescSVE(MemOp direction, boolean streamed, boolean adjacent, boolean governed,
                                  boolean tagged)
    return CreateAccDescSVE(direction, streamed, adjacent, tagged);

AccessDescriptor CreateAccDescSVEFF(boolean adjacent, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_SVE, MemOp_LOAD, tagged);
    access.firstfault = TRUE;
    access.first = TRUE;
    return access;

AccessDescriptor CreateAccDescSVENF(boolean adjacent, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_SVE, MemOp_LOAD, tagged);
    access.nonfault = TRUE;
    return access;

AccessDescriptor CreateAccDescSME(MemOp direction, boolean streamed, boolean adjacent, boolean tagged)
    return PlainAccess(AccessType_SME, direction, tagged);
