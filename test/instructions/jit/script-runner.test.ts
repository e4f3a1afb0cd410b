// Generic code in the place of the interpreter: what it shows to those who watch, and what it leaves to the interpreter.
import { describe, expect, it, vi } from 'vitest';
import { Stop } from '../../../src/asl/host.ts';
import { sourceOf, textOf } from '../../../src/asl/source.ts';
import { ScriptRunner } from '../../../src/instructions/jit/script-runner.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { Machine } from '../../../src/runtime/machine.ts';
import { userLayer } from '../../support/layers.ts';

const spec = new Spec([
  userLayer(`
var total : integer = 10;
func Refuse(isRefused : boolean) begin if isRefused then Undefined(); end; end;
func Depth(n : integer) => integer recurselimit 4 begin return if n == 0 then 0 else 1 + Depth(n - 1); end;
func Deep(n : integer) => integer begin return if n == 0 then 0 else 1 + Deep(n - 1); end;
func Lanes() => integer begin return CurrentVL() DIV 8; end;`),
]);

const noFields = { page: { classes: [{}] }, classIndex: 0, fields: {} };

function prepare(text, { engine = 'compile', machine = new Machine(), dialect = 'asl1' } = {}) {
  const script = spec.environment.script([{ source: sourceOf('page', text), dialect }]);
  expect(script.diagnostics).toEqual([]);
  const runner = new ScriptRunner(spec, machine, engine);
  return (watchers = {}) => {
    const onBailOut = vi.fn();
    const ending = runner.run(script, noFields, { ...watchers, onBailOut });
    machine.journal.commit();
    const result = ending instanceof Stop ? ending : ending(script.variables.get('result'));
    return { result, bailedOut: onBailOut.mock.calls.length > 0 };
  };
}

const run = (text, options) => prepare(text, options)();
const completed = (result) => ({ result, bailedOut: false });

describe('generic code', () => {
  it('changes a vector in place only while no other variable holds it', () => {
    const text = `
      var lanes = Zeros{128}; lanes[7:0] = '00000001';
      let first = lanes; lanes[15:8] = '00000010';
      let second = (lanes, 0); lanes[7:0] = '00000100';
      var third = lanes; third[7:0] = '00001000';
      let result = (UInt(first), UInt(second.item0), UInt(lanes), UInt(third));`;
    expect(run(text)).toEqual(completed([0x1n, 0x201n, 0x204n, 0x208n]));
  });

  it('hands a reference parameter back', () => {
    const text =
      "bits(64) lanes = Zeros(64);\nElem[lanes, 1, 8] = '00000011';\ninteger result = UInt(lanes);\n";
    expect(run(text, { dialect: 'asl0' })).toEqual(completed(0x300n));
  });

  it('reads and writes globals', () => {
    expect(run('total = total + 1; let result = total;')).toEqual(completed(11n));
  });

  it("puts a stop down to the script's own line", () => {
    const { result, bailedOut } = run('Refuse(FALSE);\nRefuse(UInt(X{64}(0)) == 0);\n');
    expect([result.reason, textOf(result.place), bailedOut]).toEqual([
      'undefined',
      expect.stringContaining('Refuse(UInt'),
      false,
    ]);
  });

  it('shows each branch, and asks for each open value', () => {
    const machine = new Machine();
    machine.fill = () => 0b101n;
    const arms = [];
    const text = `let open = ARBITRARY : bits(4); var result = 0 as integer;
      for at = 0 to 3 do if open[at] == '1' then result = result + 1; end; end;
      case result of when 0, 1 => pass; otherwise => pass; end;`;
    expect(prepare(text, { machine })({ onBranch: (_, arm) => arms.push(arm) })).toEqual(completed(2n));
    expect(arms).toEqual([0, 1, 0, 1, 1]);
  });

  it('follows the vector length from run to run, and a change of mode within one', () => {
    const machine = new Machine({ vl: 384 });
    const again = prepare("let before = Lanes(); PSTATE.SM = '1'; let result = (before, Lanes());", {
      machine,
    });
    expect(again()).toEqual(completed([48n, 32n]));
    machine.reset(640);
    expect(again()).toEqual(completed([80n, 64n]));
  });

  it('keeps to the limits on recursion and loops', () => {
    expect(run('let result = Depth(3);')).toEqual(completed(3n));
    expect(() => run('let result = Depth(4);')).toThrow(/recurselimit of 4/);
    expect(run('let result = Deep(200);')).toEqual({ result: 200n, bailedOut: true });
    expect(() => run('let result = Deep(600);')).toThrow(/nested over 500|too deep/);
    expect(
      run('var result = 0 as integer; while result < 3 looplimit 3 do result = result + 1; end;'),
    ).toEqual(completed(3n));
    expect(() =>
      run('var result = 0 as integer; while result < 4 looplimit 3 do result = result + 1; end;'),
    ).toThrow(/looplimit/);
  });
});

describe('a bail-out', () => {
  const choice = 'ImpDefInt("zva-block-size")';

  it('writes once, and consults each choice once', () => {
    const machine = new Machine();
    const answers = ['5', '7'];
    machine.onChoice = () => answers.shift();
    const text = `X{64}(0) = X{64}(0) + 1; let result = (${choice}, Deep(200), ${choice});`;
    expect(run(text, { machine })).toEqual({ result: [5n, 200n, 7n], bailedOut: true });
    expect(machine.read('x0')).toBe(1n);
  });

  it('tells of each statement once', () => {
    const counts = ['compile', 'interpret'].map((engine) => {
      const onStatement = vi.fn();
      prepare('let first = Deep(2); let result = Deep(200);', { engine })({ onStatement });
      return onStatement.mock.calls.length;
    });
    expect(counts).toEqual([2 + 3 + 201, 2 + 3 + 201]);
  });

  it('never happens to the engine interpret, nor to auto in a first run', () => {
    for (const engine of ['interpret', 'auto'])
      expect(run('let result = Deep(200);', { engine })).toEqual(completed(200n));
  });
});
