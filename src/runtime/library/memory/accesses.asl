// What a load or store tells memory about itself.

enumeration MemOp {MemOp_LOAD, MemOp_STORE, MemOp_PREFETCH};

enumeration PrefetchHint {Prefetch_EXEC, Prefetch_READ, Prefetch_WRITE};

enumeration MemAtomicOp {MemAtomicOp_SWP, MemAtomicOp_CAS, MemAtomicOp_ADD,
                         MemAtomicOp_BIC, MemAtomicOp_ORR, MemAtomicOp_EOR,
                         MemAtomicOp_SMIN, MemAtomicOp_SMAX, MemAtomicOp_UMIN, MemAtomicOp_UMAX,
                         MemAtomicOp_FPADD, MemAtomicOp_FPMIN, MemAtomicOp_FPMINNM, MemAtomicOp_FPMAX,
                         MemAtomicOp_FPMAXNM, MemAtomicOp_BFADD, MemAtomicOp_BFMIN, MemAtomicOp_BFMINNM,
                         MemAtomicOp_BFMAX, MemAtomicOp_BFMAXNM};

// Releases up to 2022 pass one of these in place of a descriptor.
enumeration AccType {AccType_NORMAL, AccType_UNPRIV, AccType_STREAM, AccType_VEC, AccType_VECSTREAM,
                     AccType_SVE, AccType_SVESTREAM, AccType_NONFAULT, AccType_CNOTFIRST,
                     AccType_ORDERED, AccType_ORDEREDRW, AccType_LIMITEDORDERED,
                     AccType_ATOMIC, AccType_ATOMICRW, AccType_ORDEREDATOMIC, AccType_ORDEREDATOMICRW};

enumeration AccessType {AccessType_GPR, AccessType_FP, AccessType_ASIMD, AccessType_SVE, AccessType_SME,
                        AccessType_GCS};

// Only the fields that pages and the machine look at.
type AccessDescriptor is (
    AccessType acctype, bits(2) el,
    boolean read, boolean write, boolean tagchecked,
    boolean acqsc, boolean acqpc, boolean relsc, boolean limitedordered,
    boolean exclusive, boolean atomicop, MemAtomicOp modop, boolean rcw, boolean rcws, boolean ls64,
    boolean nonfault, boolean firstfault, boolean first,
    boolean ispair, boolean highestaddressfirst
)

// A release has its own, which also sets the fields that only its record has.
AccessDescriptor NewAccDesc(AccessType unit)
    AccessDescriptor access;
    access.acctype = unit;
    access.el = EL0;
    access.modop = MemAtomicOp_SWP;
    access.read = FALSE;
    access.write = FALSE;
    access.tagchecked = FALSE;
    access.acqsc = FALSE;
    access.acqpc = FALSE;
    access.relsc = FALSE;
    access.limitedordered = FALSE;
    access.exclusive = FALSE;
    access.atomicop = FALSE;
    access.rcw = FALSE;
    access.rcws = FALSE;
    access.ls64 = FALSE;
    access.nonfault = FALSE;
    access.firstfault = FALSE;
    access.first = FALSE;
    access.ispair = FALSE;
    access.highestaddressfirst = FALSE;
    return access;

AccessDescriptor PlainAccess(AccessType unit, MemOp direction, boolean tagged)
    AccessDescriptor access = NewAccDesc(unit);
    access.read = direction == MemOp_LOAD;
    access.write = direction == MemOp_STORE;
    access.tagchecked = tagged;
    return access;

// A load that acquires, or a store that releases.
AccessDescriptor OrderedAccess(MemOp direction, boolean ordered, boolean tagged)
    AccessDescriptor access = PlainAccess(AccessType_GPR, direction, tagged);
    access.acqsc = ordered && access.read;
    access.relsc = ordered && access.write;
    return access;

AccessDescriptor AtomicAccess(AccessType unit, MemAtomicOp change, boolean acquires, boolean releases,
                              boolean tagged)
    AccessDescriptor access = PlainAccess(unit, MemOp_LOAD, tagged);
    access.write = TRUE;
    access.atomicop = TRUE;
    access.modop = change;
    access.acqsc = acquires;
    access.relsc = releases;
    return access;

AccessDescriptor PairedAccess(AccessDescriptor single, boolean pair)
    AccessDescriptor access = single;
    access.ispair = pair;
    return access;

// A load into the zero register does not acquire, which frees it from the rules on alignment too.
AccessDescriptor AcquiringIf(boolean acquires, AccessDescriptor ordered)
    AccessDescriptor access = ordered;
    access.acqsc = access.acqsc && acquires;
    access.acqpc = access.acqpc && acquires;
    return access;
