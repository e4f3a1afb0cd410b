// The machine's own primitives, which natives.ts carries out.
// Each register bank also has a _Read_… and a _Write_…; see synthesised.ts.

bits(N) _Load(bits(64) address);
_Store(bits(64) address, bits(N) value);
boolean _IsReadable(bits(64) address, integer bytes);
boolean _IsWritable(bits(64) address, integer bytes);
// The direction changes nothing here, and is for whoever watches the accesses.
_CopyBytes(bits(64) target, bits(64) source, integer count, boolean forward);
_FillBytes(bits(64) target, bits(8) byte, integer count);
integer _LargestBlock();
_LeaveToInterpreter();

boolean _HoldsTags();
bits(4) _LoadTag(bits(64) address);
_StoreTags(bits(64) address, bits(4) tag, integer granules);
boolean _TagsMatch(bits(64) address, integer bytes);
_TagFault(bits(64) address, integer bytes);

integer _CurrentVL();
integer _CurrentSVL();
integer _CurrentNSVL();
boolean _IsStreaming();

See(string title);
_Undefined(string why);
_Unsupported(string what);
_Fault(string why);
_FaultAt(bits(64) address, string why);
_AlignmentFault(bits(64) address, string why);
_SomeAlignmentFault(string why);
_TakeException(Any kind);
_CallSupervisor(bits(16) immediate);
