// Parts of the architecture that the machine leaves out. synthesised.ts has those that just do nothing.

bits(2) BTypeNext
    return '00';

BTypeNext = bits(2) kind
    return;

SPEBranch(bits(N) target, Any kind, boolean conditional, boolean taken)
    return;

SPEBranch(bits(N) target, Any kind, boolean conditional, boolean taken, boolean barrier)
    return;

CheckTMEEnabled()
    _Unsupported("transactional memory");

boolean IsTMEEnabled()
    _Unsupported("transactional memory");

CheckGCSSTREnabled()
    _Unsupported("a guarded control stack");

CheckST64BVEnabled()
    _Unsupported("a device that answers 64-byte stores");

CheckST64BV0Enabled()
    CheckST64BVEnabled();
