// The exclusive monitor: hidden slot 0 holds the address, and slot 1 the size, or 0 when it is open.
AArch64.SetExclusiveMonitors(bits(64) address, integer size)
    _Write_hidden(0, Zeros(8) : address<55:0>);
    _Write_hidden(1, size<63:0>);

AArch64.SetExclusiveMonitors(bits(64) address, integer size, Any access)
    AArch64.SetExclusiveMonitors(address, size);

boolean AArch64.ExclusiveMonitorsPass(bits(64) address, integer size)
    bits(56) watched = _Read_hidden(0);
    bits(8) watchedSize = _Read_hidden(1);
    ClearExclusiveLocal(0);
    if watched == address<55:0> && UInt(watchedSize) == size then return TRUE;
    // Nothing will be stored, which leaves it open whether the address is checked.
    boolean tolerated = IsFeatureImplemented(FEAT_LSE2) && UInt(address<3:0>) + size <= 16;
    if !_IsMultiple(address, size) && !tolerated && ImpDefBool("failed-exclusive-checks-alignment") then
        _Misaligned(address);
    if ImpDefBool("failed-exclusive-checks-access") then _ProbeForStore(address);
    return FALSE;

boolean AArch64.ExclusiveMonitorsPass(bits(64) address, integer size, Any access)
    return AArch64.ExclusiveMonitorsPass(address, size);

ClearExclusiveLocal(integer processor)
    _Write_hidden(1, Zeros(64));

integer ProcessorID()
    return 0;
