// Records with every field at zero, which only ASL1 can ask for without naming the fields.

func _BlankDescriptor() => AddressDescriptor begin var blank : AddressDescriptor; return blank; end;
func _BlankStatus() => PhysMemRetStatus begin var blank : PhysMemRetStatus; return blank; end;
func _BlankPartition() => MPAMinfo begin var blank : MPAMinfo; return blank; end;
