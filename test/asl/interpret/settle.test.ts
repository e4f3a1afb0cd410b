import { describe, expect, it } from 'vitest';
import { Interpreter } from '../../../src/asl/interpret/interpreter.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { Machine } from '../../../src/runtime/machine.ts';
import { userLayer } from '../../support/layers.ts';

const { environment } = new Spec([
  userLayer(`
var calls : integer = 0;
func Lanes(wide : boolean) => integer
begin
    var total : integer = 0;
    for lane = 1 to CurrentVL() DIV 8 do total = total + (if wide then 2 else 1); end;
    return if IsFeatureImplemented(FEAT_SVE2) then total else -total;
end;
func Counted() => integer begin calls = calls + 1; return calls; end;
func First() => integer begin return UInt(X{64}(0)); end;
func Open() => integer begin return UInt(ARBITRARY : bits(4)); end;
func Chosen() => integer begin return ImpDefInt("zva-block-size"); end;
func Endless() => integer begin return Endless(); end;`),
]);

function evaluate(machine, text, interpreter = new Interpreter(machine)) {
  const script = environment.script([{ source: sourceOf('test', `let result = ${text};`), dialect: 'asl1' }]);
  return interpreter.run(script, [])[script.variables.get('result').slot];
}

describe('a call that the configuration settles', () => {
  it('follows its arguments, the vector length and the features', () => {
    const machine = new Machine();
    expect([evaluate(machine, 'Lanes(FALSE)'), evaluate(machine, 'Lanes(TRUE)')]).toEqual([16n, 32n]);
    machine.vl = 384;
    expect(evaluate(machine, 'Lanes(FALSE)')).toBe(48n);
    machine.write('svcr', 1n);
    expect(evaluate(machine, 'Lanes(FALSE)')).toBe(32n);
    expect(evaluate(new Machine({ features: ['-sve2'] }), 'Lanes(FALSE)')).toBe(-16n);
  });

  it('takes fewer steps than its loop has iterations', () => {
    const machine = new Machine({ vl: 512 });
    const interpreter = new Interpreter(machine);
    expect(evaluate(machine, 'Lanes(TRUE)', interpreter)).toBe(128n);
    expect(interpreter.steps).toBeLessThan(64);
  });
});

describe('a call that depends on more', () => {
  it('sees variables and registers change', () => {
    const machine = new Machine();
    expect([evaluate(machine, 'Counted()'), evaluate(machine, 'Counted()')]).toEqual([1n, 2n]);
    expect(evaluate(machine, 'First()')).toBe(0n);
    machine.write('x0', 7n);
    expect(evaluate(machine, 'First()')).toBe(7n);
  });

  it('lets the host fill UNKNOWN bits and steer choices', () => {
    const machine = new Machine();
    expect([evaluate(machine, 'Open()'), evaluate(machine, 'Chosen()')]).toEqual([0n, 7n]);
    const steered = ['3', '4'];
    machine.fill = () => 5n;
    machine.onChoice = () => steered.shift();
    expect(['Open()', 'Chosen()', 'Chosen()'].map((text) => evaluate(machine, text))).toEqual([5n, 3n, 4n]);
  });

  it('still meets the limit on nested calls', () => {
    expect(() => evaluate(new Machine(), 'Endless()')).toThrow(/nested over|too deep/);
  });
});
