// The ways in which releases hand MRS, MSR and SYS to system-access.asl.
// The parts of the encoding are integers or bits; the operand is a value until 2021, and then a register number.

bits(16) _Encoding(bits(2) op0, bits(3) op1, bits(4) crn, bits(4) crm, bits(3) op2)
    return op0 : op1 : crn : crm : op2;

bits(16) _Encoding(integer op0, integer op1, integer crn, integer crm, integer op2)
    return op0<1:0> : op1<2:0> : crn<3:0> : crm<3:0> : op2<2:0>;

bits(64) AArch64.SysRegRead(integer op0, integer op1, integer crn, integer crm, integer op2)
    return _ReadSystem(_Encoding(op0, op1, crn, crm, op2));

AArch64.SysRegWrite(integer op0, integer op1, integer crn, integer crm, integer op2, bits(64) value)
    _WriteSystem(_Encoding(op0, op1, crn, crm, op2), value);

AArch64.SysInstr(integer op0, integer op1, integer crn, integer crm, integer op2, bits(64) value)
    _SystemInstruction(_Encoding(op0, op1, crn, crm, op2), value);

bits(64) AArch64.SysInstrWithResult(integer op0, integer op1, integer crn, integer crm, integer op2)
    _RefuseSystem(_Encoding(op0, op1, crn, crm, op2));

AArch64.SysRegRead(integer op0, integer op1, integer crn, integer crm, integer op2, integer t)
    X[t, 64] = _ReadSystem(_Encoding(op0, op1, crn, crm, op2));

AArch64.SysRegWrite(integer op0, integer op1, integer crn, integer crm, integer op2, integer t)
    _WriteSystem(_Encoding(op0, op1, crn, crm, op2), X[t, 64]);

AArch64.SysInstr(integer op0, integer op1, integer crn, integer crm, integer op2, integer t)
    _SystemInstruction(_Encoding(op0, op1, crn, crm, op2), X[t, 64]);

AArch64.SysInstrWithResult(integer op0, integer op1, integer crn, integer crm, integer op2, integer t)
    _SystemInstructionWithResult(_Encoding(op0, op1, crn, crm, op2));

AArch64.SysRegRead(bits(2) op0, bits(3) op1, bits(4) crn, bits(4) crm, bits(3) op2, integer t)
    X[t, 64] = _ReadSystem(_Encoding(op0, op1, crn, crm, op2));

AArch64.SysRegWrite(bits(2) op0, bits(3) op1, bits(4) crn, bits(4) crm, bits(3) op2, integer t)
    _WriteSystem(_Encoding(op0, op1, crn, crm, op2), X[t, 64]);

AArch64.SysInstr(bits(2) op0, bits(3) op1, bits(4) crn, bits(4) crm, bits(3) op2, integer t)
    _SystemInstruction(_Encoding(op0, op1, crn, crm, op2), X[t, 64]);

AArch64.SysInstrWithResult(bits(2) op0, bits(3) op1, bits(4) crn, bits(4) crm, bits(3) op2, integer t)
    _SystemInstructionWithResult(_Encoding(op0, op1, crn, crm, op2));

AArch64.SysRegRead128(Any op0, Any op1, Any crn, Any crm, Any op2, integer low, integer high)
    AArch64.SystemAccessTrap(EL1, 0);

AArch64.SysRegWrite128(Any op0, Any op1, Any crn, Any crm, Any op2, integer low, integer high)
    AArch64.SystemAccessTrap(EL1, 0);

AArch64.SysInstr128(Any op0, Any op1, Any crn, Any crm, Any op2, integer low, integer high)
    AArch64.SystemAccessTrap(EL1, 0);
