// What the IR promises to a back end that reasons about it, rather than running it.
import { describe, expect, it } from 'vitest';
import { quickOptions } from '../../../../src/asl/compile/compile.ts';
import { evaluateProcedure } from '../../../../src/asl/compile/ir/evaluate.ts';
import { printProcedure } from '../../../../src/asl/compile/ir/print.ts';
import { allStatements } from '../../../../src/asl/compile/ir/statements.ts';
import { Context } from '../../../../src/asl/compile/specialise/context.ts';
import { specialise } from '../../../../src/asl/compile/specialise/specialise.ts';
import { textOf } from '../../../../src/asl/source.ts';
import { bundledSpec } from '../../../support/specs.ts';
import { Harness, layout } from '../harness.ts';

const harness = new Harness(await bundledSpec());
const { machine } = harness;

function irOf(text, options = {}, definitions = '') {
  expect(harness.load({ text: `${text}\n`, definitions })).toEqual([]);
  machine.reset();
  return specialise(new Context(machine, { ...quickOptions, ...options }), harness.script, layout, 0, 0)
    .procedure;
}

const ofKind = ({ body }, kind) => allStatements(body).filter((statement) => statement.kind === kind);

describe('the IR', () => {
  it('is printed with the type of each value', () => {
    expect(printProcedure(irOf('_Write_x(0, ZeroExtend(X[1, 8], 64) + UInt(imm));')).split('\n')).toEqual([
      'instruction (word: bits(32)) {',
      '  %1: bits(7) = word<11:5>',
      '  %2: bits(8) = x[8 +: 1]',
      '  %3: integer{0..382} = add %1, %2',
      '  x[0 +: 8] := %3',
      '}',
    ]);
  });

  it('says why and where each exit is taken', () => {
    const procedure = irOf(`if imm == '0000001' then UNDEFINED;
assert X[1, 64] != Zeros(64);
X[0, 64] = (5 DIV UInt(X[2, 64]))<63:0>;
X[3, 64] = (1 << UInt(X[2, 64]))<63:0>;`);
    const exits = ofKind(procedure, 'exit').map(({ exit }) => [
      exit.stop?.reason ?? exit.reason,
      textOf(exit.place).slice(0, 5),
    ]);
    expect(exits).toEqual([
      ['undefined', 'UNDEF'],
      ['assertion', 'asser'],
      ['error', 'X[0, '],
      ['bail-out', 'X[3, '],
    ]);
  });

  it('keeps UNKNOWN as a value, unless nothing depends on it', () => {
    const procedure = irOf('bits(64) unused;\nX[0, 64] = bits(64) UNKNOWN AND X[1, 64];', {
      keepsUnknowns: true,
    });
    expect(ofKind(procedure, 'unknown')).toHaveLength(1);
    machine.write('x1', 0xffn);
    evaluateProcedure(machine, procedure, [0n], { unknown: () => 0x1234n });
    expect(machine.read('x0')).toBe(0x34n);
  });

  it('marks the arm of each branch that a run takes', () => {
    const text =
      "case UInt(X[1, 8]) of\n    when 1 X[0, 64] = if X[2, 8]<0> == '1' then Ones(64) else Zeros(64);\n    otherwise X[0, 64] = X[1, 64];";
    const procedure = irOf(text, { marks: ({ place }) => place.source.file === 'script' });
    const armsFor = (x1) => {
      const arms = [];
      machine.write('x1', x1);
      evaluateProcedure(machine, procedure, [0n], {
        mark: ({ branch, arm }) => arms.push(`${branch.kind} ${arm}`),
      });
      return arms;
    };
    expect([armsFor(1n), armsFor(2n)]).toEqual([['case 0', 'conditional 1'], ['case 1']]);
  });

  it('calls a routine that is asked for, and says which banks that uses', () => {
    const definitions = 'bits(64) Offset(bits(64) base)\n    return base + X[7, 64];\n';
    const procedure = irOf(
      'X[0, 64] = Offset(X[1, 64]);',
      { outlines: ({ name }) => name === 'Offset' },
      definitions,
    );
    const [{ callee }] = ofKind(procedure, 'call');
    expect([callee.routine.name, callee.uses.map(({ name }) => name), callee.writes]).toEqual([
      'Offset',
      ['x'],
      [],
    ]);
  });
});
