// Runs one script on the interpreter and on each other engine, from the same state.
import { Compiler, exitForThrown, isGoodForRegions } from '../../../src/asl/compile/compile.ts';
import { GenericCode } from '../../../src/asl/compile/generic/generic-code.ts';
import { evaluateProcedure } from '../../../src/asl/compile/ir/evaluate.ts';
import { LinearMemory } from '../../../src/asl/compile/wasm/linear-memory.ts';
import { AslError } from '../../../src/asl/diagnostic.ts';
import { Stop } from '../../../src/asl/host.ts';
import { Interpreter } from '../../../src/asl/interpret/interpreter.ts';
import { Environment } from '../../../src/asl/resolve/environment.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { splitDefinitions } from '../../../src/asl/syntax/split.ts';
import { Bits } from '../../../src/asl/values.ts';
import { Machine } from '../../../src/runtime/machine.ts';
import { SingleRegions } from '../../support/regions.ts';
import { fields } from './programs.ts';

export const layout = fields.map(({ low, width }) => [{ low, width }]);

/** A region does not say why it bails out. */
const bailedOut = { reason: 'bail-out', detail: 'a region bails out' };

const genericBailOut = { reason: 'bail-out', detail: 'generic code bails out' };

const inputsOf = (word) => fields.map(({ low, width }) => Bits.wrap(width, BigInt(word >>> low)));

/** Each gives the exit that it takes, or else a reason for not running at all. */
const engines = {
  evaluator({ machine }, { specialisation }, word) {
    if (specialisation.kind === 'declined') return specialisation.reason;
    return evaluateProcedure(machine, specialisation.procedure, [BigInt(word >>> 0)]);
  },
  generic({ machine, genericCode, script }, _, word) {
    const inputs = fields.map(({ low }) => word >>> low);
    const ending = genericCode.run(machine, script, inputs);
    return ending instanceof Stop ? { stop: ending } : ending ? undefined : genericBailOut;
  },
  javaScript: (_, { compilation }, word) => compilation.reason ?? compilation.code(word),
  webAssembly({ single, script, compiler }, shape, word) {
    const { specialisation } = shape;
    shape.hot ??= isGoodForRegions(specialisation)
      ? specialisation
      : compiler.specialiseForRegions(script, layout, word, specialisation.fixed);
    return shape.hot.reason ?? (single.run(shape.hot.procedure, word) ? undefined : bailedOut);
  },
};

export const engineNames = Object.keys(engines);

export class Harness {
  linear = LinearMemory.create(1 << 20);
  machine = new Machine({ vl: 256, buffer: this.linear.buffer });
  single = new SingleRegions(this.machine, this.linear);
  compiler = new Compiler(this.machine, true);
  genericCode = new GenericCode();
  definitions = new Map();

  constructor(spec) {
    const own = {
      label: 'test',
      find: (name) => this.definitions.get(name) ?? [],
      names: () => this.definitions.keys(),
    };
    this.environment = new Environment([own, ...spec.environment.layers], spec.parser);
    const banks = Object.values(this.machine.banks).filter((bank) => bank !== this.machine.banks.za);
    this.registers = banks.map(({ bytes }) => bytes);
  }

  /** The names that `definitions` declares must be new. */
  load({ text, definitions = '', dialect = 'asl0' }) {
    for (const definition of splitDefinitions(sourceOf('routines', definitions), dialect)) {
      for (const name of definition.names)
        this.definitions.set(name, [...(this.definitions.get(name) ?? []), definition]);
    }
    this.script = this.environment.script([{ source: sourceOf('script', text), dialect }], fields);
    this.shapes = [];
    return this.script.diagnostics.map(({ message, line }) => `${line}: ${message}`);
  }

  shapeOf(word) {
    const known = this.shapes.find((other) => ((other.word ^ word) & other.specialisation.fixed) === 0);
    if (known) return known;
    const specialisation = this.compiler.specialise(this.script, layout, word, 0);
    this.shapes.push({ word, specialisation, compilation: this.compiler.compile(specialisation) });
    return this.shapes.at(-1);
  }

  compiled(word) {
    return this.shapeOf(word).compilation;
  }

  /** For each engine: 'agree', 'both fail', 'differ', or why it left the run to the interpreter. */
  verdicts(word, names = engineNames) {
    const before = this.snapshot();
    const expected = this.observe(() => this.interpret(word));
    const verdictOf = (name) =>
      verdict(
        expected,
        this.observe(() => this.runOn(name, word)),
        before,
      );
    return Object.fromEntries(names.map((name) => [name, verdictOf(name)]));
  }

  interpret(word) {
    try {
      new Interpreter(this.machine).run(this.script, inputsOf(word));
      return { ending: 'end' };
    } catch (thrown) {
      if (thrown instanceof Stop) return { ending: thrown.reason };
      if (thrown instanceof AslError) return { ending: 'error' };
      throw thrown;
    }
  }

  runOn(name, word) {
    let exit;
    try {
      exit = engines[name](this, name === 'generic' ? undefined : this.shapeOf(word), word);
    } catch (thrown) {
      exit = exitForThrown(thrown);
    }
    if (name === 'webAssembly' && !exit) this.machine.write('pc', 0n);
    if (typeof exit === 'string') return { left: `declined: ${exit}` };
    if (!exit || exit.stop) return { ending: exit?.stop.reason ?? 'end' };
    return exit.reason === 'error' || exit.reason === 'assertion'
      ? { ending: 'error' }
      : { left: exit.detail };
  }

  get parts() {
    return [...this.registers, ...this.machine.memory.regions.map(({ bytes }) => bytes)];
  }

  snapshot() {
    return Buffer.concat(this.parts);
  }

  observe(execute) {
    const before = this.snapshot();
    const result = execute();
    if (result.ending !== 'end') this.machine.journal.rollback();
    const state = this.snapshot();
    // Compiled code journals only what a failure can follow, so a run that completed is undone by hand.
    this.machine.journal.rollback();
    this.restore(before);
    return { ...result, state };
  }

  restore(snapshot) {
    let offset = 0;
    for (const bytes of this.parts) {
      bytes.set(snapshot.subarray(offset, offset + bytes.length));
      offset += bytes.length;
    }
    this.machine.globals.clear();
  }
}

/** An engine that leaves the run to the interpreter must leave the state as it found it. */
function verdict(expected, actual, before) {
  const fails = expected.ending === 'error' || expected.ending === 'fault';
  if (actual.left)
    return !actual.state.equals(before)
      ? 'differ'
      : fails
        ? 'both fail'
        : actual.left === bailedOut.detail && expected.ending !== 'end'
          ? 'agree'
          : actual.left;
  if (actual.ending !== expected.ending || !actual.state.equals(expected.state)) return 'differ';
  return fails ? 'both fail' : 'agree';
}
