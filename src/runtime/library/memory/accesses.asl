// What a load or store tells memory about itself. Each release adds arguments to these routines;
// the longer forms hand on to the shortest, so that they also work over an older release's record.

enumeration MemOp {MemOp_LOAD, MemOp_STORE, MemOp_PREFETCH};

enumeration PrefetchHint {Prefetch_EXEC, Prefetch_READ, Prefetch_WRITE};

enumeration MemAtomicOp {MemAtomicOp_SWP, MemAtomicOp_CAS, MemAtomicOp_ADD,
                         MemAtomicOp_BIC, MemAtomicOp_ORR, MemAtomicOp_EOR,
                         MemAtomicOp_SMIN, MemAtomicOp_SMAX, MemAtomicOp_UMIN, MemAtomicOp_UMAX};

// Releases up to 2022 pass one of these in place of a descriptor.
enumeration AccType {AccType_NORMAL, AccType_UNPRIV, AccType_STREAM, AccType_VEC, AccType_VECSTREAM,
                     AccType_SVE, AccType_SVESTREAM, AccType_NONFAULT, AccType_CNOTFIRST,
                     AccType_ORDERED, AccType_ORDEREDRW, AccType_LIMITEDORDERED,
                     AccType_ATOMIC, AccType_ATOMICRW, AccType_ORDEREDATOMIC, AccType_ORDEREDATOMICRW};

enumeration AccessType {AccessType_GPR, AccessType_ASIMD, AccessType_SVE, AccessType_SME};

// Only the fields that pages and the machine look at.
type AccessDescriptor is (
    AccessType acctype,
    boolean read, boolean write,
    boolean acqsc, boolean acqpc, boolean relsc, boolean limitedordered,
    boolean exclusive, boolean atomicop, MemAtomicOp modop,
    boolean nonfault, boolean firstfault, boolean first,
    boolean ispair, boolean highestaddressfirst
)

AccessDescriptor PlainAccess(AccessType unit, MemOp direction)
    AccessDescriptor access;
    access.acctype = unit;
    (access.read, access.write) = (direction == MemOp_LOAD, direction == MemOp_STORE);
    (access.acqsc, access.acqpc, access.relsc, access.limitedordered) = (FALSE, FALSE, FALSE, FALSE);
    (access.exclusive, access.atomicop, access.modop) = (FALSE, FALSE, MemAtomicOp_SWP);
    (access.nonfault, access.firstfault, access.first) = (FALSE, FALSE, FALSE);
    (access.ispair, access.highestaddressfirst) = (FALSE, FALSE);
    return access;

// A load that acquires, or a store that releases.
AccessDescriptor OrderedAccess(AccessType unit, MemOp direction, boolean ordered)
    AccessDescriptor access = PlainAccess(unit, direction);
    (access.acqsc, access.relsc) = (ordered && access.read, ordered && access.write);
    return access;

// General registers

AccessDescriptor CreateAccDescGPR(MemOp direction, boolean streamed, boolean privileged, boolean tagged)
    return PlainAccess(AccessType_GPR, direction);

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
    return OrderedAccess(AccessType_GPR, direction, TRUE);

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged, boolean pair)
    return CreateAccDescAcqRel(direction, tagged);

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged, boolean acquires, integer t)
    return CreateAccDescAcqRel(direction, tagged);

AccessDescriptor CreateAccDescAcqRel(MemOp direction, boolean tagged, boolean pair, boolean acquires,
                                     integer t, integer t2)
    return CreateAccDescAcqRel(direction, tagged);

AccessDescriptor CreateAccDescLOR(MemOp direction, boolean tagged)
    AccessDescriptor access = OrderedAccess(AccessType_GPR, direction, TRUE);
    access.limitedordered = TRUE;
    return access;

AccessDescriptor CreateAccDescLOR(MemOp direction, boolean tagged, boolean acquires, integer t)
    return CreateAccDescLOR(direction, tagged);

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_GPR, MemOp_LOAD);
    access.acqpc = TRUE;
    return access;

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged, boolean pair)
    return CreateAccDescLDAcqPC(tagged);

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged, boolean acquires, integer t)
    return CreateAccDescLDAcqPC(tagged);

AccessDescriptor CreateAccDescLDAcqPC(boolean tagged, boolean pair, boolean acquires, integer t, integer t2)
    return CreateAccDescLDAcqPC(tagged);

AccessDescriptor CreateAccDescExLDST(MemOp direction, boolean ordered, boolean tagged)
    AccessDescriptor access = OrderedAccess(AccessType_GPR, direction, ordered);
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
    AccessDescriptor access = PlainAccess(AccessType_GPR, MemOp_LOAD);
    (access.write, access.atomicop, access.modop) = (TRUE, TRUE, change);
    (access.acqsc, access.relsc) = (acquires, releases);
    return access;

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged,
                                       boolean privileged)
    return CreateAccDescAtomicOp(change, acquires, releases, tagged);

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged,
                                       boolean privileged, integer t, integer s)
    return CreateAccDescAtomicOp(change, acquires, releases, tagged);

AccessDescriptor CreateAccDescAtomicOp(MemAtomicOp change, boolean acquires, boolean releases, boolean tagged,
                                       boolean privileged, integer t, integer t2, integer s, integer s2)
    return CreateAccDescAtomicOp(change, acquires, releases, tagged);

// Advanced SIMD

AccessDescriptor CreateAccDescASIMD(MemOp direction, boolean streamed, boolean tagged)
    return PlainAccess(AccessType_ASIMD, direction);

AccessDescriptor CreateAccDescASIMD(MemOp direction, boolean streamed, boolean tagged, boolean privileged)
    return CreateAccDescASIMD(direction, streamed, tagged);

AccessDescriptor CreateAccDescASIMD(MemOp direction, boolean streamed, boolean tagged, boolean privileged,
                                    boolean pair)
    return CreateAccDescASIMD(direction, streamed, tagged);

AccessDescriptor CreateAccDescASIMDAcqRel(MemOp direction, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_ASIMD, direction);
    (access.acqpc, access.relsc) = (access.read, access.write);
    return access;

// SVE and SME

AccessDescriptor CreateAccDescSVE(MemOp direction, boolean streamed, boolean adjacent, boolean tagged)
    return PlainAccess(AccessType_SVE, direction);

AccessDescriptor CreateAccDescSVE(MemOp direction, boolean streamed, boolean adjacent, boolean governed,
                                  boolean tagged)
    return CreateAccDescSVE(direction, streamed, adjacent, tagged);

AccessDescriptor CreateAccDescSVEFF(boolean adjacent, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_SVE, MemOp_LOAD);
    (access.firstfault, access.first) = (TRUE, TRUE);
    return access;

AccessDescriptor CreateAccDescSVENF(boolean adjacent, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_SVE, MemOp_LOAD);
    access.nonfault = TRUE;
    return access;

AccessDescriptor CreateAccDescSME(MemOp direction, boolean streamed, boolean adjacent, boolean tagged)
    return PlainAccess(AccessType_SME, direction);

// Accesses whose shortest form only a release's shared pseudocode gives

AccessDescriptor CreateAccDescLS64(MemOp direction, boolean answered, boolean tagged)
    return CreateAccDescLS64(direction, tagged);

AccessDescriptor CreateAccDescLDGSTG(MemOp direction, boolean wholeBlock)
    return CreateAccDescLDGSTG(direction);

AccessDescriptor CreateAccDescLDGSTG(MemOp direction)
    return CreateAccDescLDGSTG(direction, FALSE, -1);

AccessDescriptor CreateAccDescRCW(MemAtomicOp change, boolean soft, boolean acquires, boolean releases,
                                  boolean tagged)
    return CreateAccDescRCW(change, soft, acquires, releases, tagged, -1, -1);
