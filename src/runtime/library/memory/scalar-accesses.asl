// The descriptors of accesses from general registers. Each release adds arguments to these routines; the longer
// forms hand on to the shortest, so that they also work over an older release's own.

AccessDescriptor CreateAccDescGPR(MemOp direction, boolean streamed, boolean privileged, boolean tagged)
    return PlainAccess(AccessType_GPR, direction, tagged);

AccessDescriptor CreateAccDescGPR(MemOp direction, boolean streamed, boolean privileged, boolean tagged,
                                  boolean pair)
    return CreateAccDescGPR(direction, streamed, privileged, tagged);

AccessDescriptor CreateAccDescGPR(MemOp direction, boolean streamed, boolean privileged, boolean tagged,
                                  integer t)
    return CreateAccDescGPR(direction, streamed, privileged, tagged);

AccessDescriptor CreateAccDescGPR(MemOp direction, boolean streamed, boolean privileged, boolean tagged,
                                  boolean pair, integer t, integer t2)
    return CreateAccDescGPR(direction, streamed, privileged, tagged);

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged)
    return OrderedAccess(direction, TRUE, tagged);

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged, boolean pair)
    return PairedAccess(CreateAccDescAcqRel(direction, tagged), pair);

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged, boolean acquires, integer t)
    return AcquiringIf(acquires, CreateAccDescAcqRel(direction, tagged));

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged, boolean pair, boolean acquires,
                                     integer t, integer t2)
    return PairedAccess(CreateAccDescAcqRel(direction, tagged, acquires, t), pair);

AccessDescriptor CreateAccDescLOR(MemOp direction, boolean tagged)
    AccessDescriptor access = OrderedAccess(direction, TRUE, tagged);
    access.limitedordered = TRUE;
    return access;

AccessDescriptor CreateAccDescLOR(MemOp direction, boolean tagged, boolean acquires, integer t)
    return AcquiringIf(acquires, CreateAccDescLOR(direction, tagged));

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_GPR, MemOp_LOAD, tagged);
    access.acqpc = TRUE;
    return access;

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged, boolean pair)
    return PairedAccess(CreateAccDescLDAcqPC(tagged), pair);

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged, boolean acquires, integer t)
    return AcquiringIf(acquires, CreateAccDescLDAcqPC(tagged));

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged, boolean pair, boolean acquires, integer t, integer t2)
    return PairedAccess(CreateAccDescLDAcqPC(tagged, acquires, t), pair);

AccessDescriptor CreateAccDescExLDST(MemOp direction, boolean ordered, boolean tagged)
    AccessDescriptor access = OrderedAccess(direction, ordered, tagged);
    access.exclusive = TRUE;
    return access;

AccessDescriptor CreateAccDescExLDST(MemOp direction, boolean ordered, boolean tagged, boolean privileged)
    return CreateAccDescExLDST(direction, ordered, tagged);

AccessDescriptor CreateAccDescExLDST(MemOp direction, boolean ordered, boolean tagged, boolean privileged,
                                     integer t)
    return CreateAccDescExLDST(direction, ordered, tagged);

AccessDescriptor CreateAccDescExLDST(MemOp direction, boolean ordered, boolean tagged, boolean privileged,
                                     boolean pair, integer t, integer t2)
    return CreateAccDescExLDST(direction, ordered, tagged);

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged)
    return AtomicAccess(AccessType_GPR, change, acquires, releases, tagged);

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged,
                                       boolean privileged)
    return CreateAccDescAtomicOp(change, acquires, releases, tagged);

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged,
                                       boolean privileged, integer t, integer s)
    return CreateAccDescAtomicOp(change, acquires, releases, tagged);

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged,
                                       boolean privileged, integer t, integer t2, integer s, integer s2)
    return CreateAccDescAtomicOp(change, acquires, releases, tagged);

AccessDescriptor CreateAccDescRCW(MemAtomicOp change, boolean soft, boolean acquires, boolean releases,
                                  boolean tagged)
    AccessDescriptor access = AtomicAccess(AccessType_GPR, change, acquires, releases, tagged);
    access.rcw = TRUE;
    access.rcws = soft;
    return access;

AccessDescriptor CreateAccDescRCW(MemAtomicOp change, boolean soft, boolean acquires, boolean releases,
                                  boolean tagged, integer t, integer s)
    return CreateAccDescRCW(change, soft, acquires, releases, tagged);

AccessDescriptor CreateAccDescRCW(MemAtomicOp change, boolean soft, boolean acquires, boolean releases,
                                  boolean tagged, integer t, integer t2, integer s, integer s2)
    return CreateAccDescRCW(change, soft, acquires, releases, tagged);

AccessDescriptor CreateAccDescLS64(MemOp direction, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_GPR, direction, tagged);
    access.ls64 = TRUE;
    return access;

AccessDescriptor CreateAccDescLS64(MemOp direction, boolean answered, boolean tagged)
    return CreateAccDescLS64(direction, tagged);

AccessDescriptor CreateAccDescMOPS(MemOp direction, boolean privileged, boolean streamed)
    return PlainAccess(AccessType_GPR, direction, TRUE);

AccessDescriptor CreateAccDescGCS(MemOp direction, boolean privileged)
    return PlainAccess(AccessType_GCS, direction, FALSE);

// An access to tags is not itself checked against them.

AccessDescriptor CreateAccDescSTGMOPS(boolean privileged, boolean streamed)
    return PlainAccess(AccessType_GPR, MemOp_STORE, FALSE);

AccessDescriptor CreateAccDescLDGSTG(MemOp direction)
    return PlainAccess(AccessType_GPR, direction, FALSE);

AccessDescriptor CreateAccDescLDGSTG(MemOp direction, boolean wholeBlock)
    return CreateAccDescLDGSTG(direction);

AccessDescriptor CreateAccDescLDGSTG(MemOp direction, boolean wholeBlock, integer t)
    return CreateAccDescLDGSTG(direction);

AccessDescriptor CreateAccDescLDGSTG(MemOp direction, boolean wholeBlock, boolean pair, integer t, integer t2)
    return CreateAccDescLDGSTG(direction);
