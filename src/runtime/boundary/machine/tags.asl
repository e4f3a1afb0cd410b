// Allocation tags. Unless memory-tagging is chosen, they read as zero and writes are dropped, as for a Linux
// process that has not asked for them. The address must be accessible either way.

bits(4) AArch64.MemTag[bits(64) address, Any access]
    bits(8) probe = _Load(address);
    return if ImpDefBool("memory-tagging") then _LoadTag(address) else '0000';

AArch64.MemTag[bits(64) address, Any access] = bits(4) tag
    _SetTags(address, tag, 1);

_SetTags(bits(64) address, bits(4) tag, integer granules)
    if address<3:0> != '0000' then _Misaligned(address);
    _ProbeForStore(address);
    if ImpDefBool("memory-tagging") then _StoreTags(address, tag, granules);

// Linux ignores the top byte in the lower half only, and checks every tag, 0 included.
boolean AArch64.AccessIsTagChecked(bits(64) address, Any access)
    return _HoldsTags() && IsFeatureImplemented(FEAT_MTE2) && PSTATE.TCO == '0' && address<55> == '0';

_CheckTags(bits(64) address, integer bytes)
    if _TagsDiffer(address, bytes) then _TagFault(address, bytes);

boolean _TagsDiffer(bits(64) address, integer bytes)
    return AArch64.AccessIsTagChecked(address, 0) && !_TagsMatch(address, bytes);

boolean _AsksForTagCheck(AccessDescriptor access)
    return access.tagchecked;

// Until 2022, an instruction says beforehand whether its accesses are checked. Hidden slot 4 is 1 if they are not.
boolean _AsksForTagCheck(AccType access)
    bits(8) unchecked = _Read_hidden(4);
    return unchecked<0> == '0';

SetTagCheckedInstruction(boolean checked)
    if _HoldsTags() then _Write_hidden(4, if checked then '00000000' else '00000001');

SetNotTagCheckedInstruction(boolean unchecked)
    SetTagCheckedInstruction(!unchecked);

// A release's atomics call one of these. A mismatch ends the instruction, so they return only after a match.

FaultRecord AArch64.CheckTag(AddressDescriptor place, AccessDescriptor access, integer bytes, bits(4) tag)
    _CheckTags(place.vaddress, bytes);
    return _Identity(place.vaddress).fault;

boolean AArch64.CheckTag(AddressDescriptor place, AccessDescriptor access, bits(4) tag)
    _CheckTags(place.vaddress, 1);
    return TRUE;

boolean AArch64.CheckTag(AddressDescriptor place, bits(4) tag, boolean writing)
    if _AsksForTagCheck(AccType_ATOMIC) then _CheckTags(place.vaddress, 1);
    return TRUE;

// The lowest tag that is allowed. Where memory holds tags, 0 comes last, since untagged pointers have it.
bits(4) ChooseRandomNonExcludedTag(bits(16) excluded)
    boolean avoidsZero = _HoldsTags() && !IsOnes(excluded<15:1>);
    return LowestSetBit(NOT (if avoidsZero then excluded<15:1> : '1' else excluded))<3:0>;

bits(4) _ChooseRandomNonExcludedTag(bits(16) excluded)
    return ChooseRandomNonExcludedTag(excluded);
