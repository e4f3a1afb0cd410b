// Runs one script on both engines, from the same state.
import { Compiler } from '../../../src/asl/compile/compile.ts';
import { bailOut } from '../../../src/asl/compile/js/link.ts';
import { AslError } from '../../../src/asl/diagnostic.ts';
import { Stop } from '../../../src/asl/host.ts';
import { Interpreter } from '../../../src/asl/interpret/interpreter.ts';
import { Environment } from '../../../src/asl/resolve/environment.ts';
import { sourceOf } from '../../../src/asl/source.ts';
import { splitDefinitions } from '../../../src/asl/syntax/split.ts';
import { Bits } from '../../../src/asl/values.ts';
import { Machine } from '../../../src/runtime/machine.ts';
import { fields } from './programs.ts';

const layout = fields.map(({ low, width }) => [{ low, width }]);

export class Harness {
  machine = new Machine({ vl: 256 });
  compiler = new Compiler(this.machine);
  definitions = new Map();

  constructor(spec) {
    const own = {
      label: 'test',
      find: (name) => this.definitions.get(name) ?? [],
      names: () => this.definitions.keys(),
    };
    this.environment = new Environment([own, ...spec.environment.layers], spec.parser);
    this.state = new Uint8Array(this.machine.banks.x.bytes.buffer, 0, this.machine.banks.za.bytes.byteOffset);
  }

  /** The names that `definitions` declares must be new. */
  load({ text, definitions = '', dialect = 'asl0' }) {
    for (const definition of splitDefinitions(sourceOf('routines', definitions), dialect)) {
      for (const name of definition.names)
        this.definitions.set(name, [...(this.definitions.get(name) ?? []), definition]);
    }
    this.script = this.environment.script([{ source: sourceOf('script', text), dialect }], fields);
    this.compilations = [];
    return this.script.diagnostics.map(({ message, line }) => `${line}: ${message}`);
  }

  compiled(word) {
    const known = this.compilations.find((other) => ((other.word ^ word) & other.fixed) === 0);
    return (
      known ??
      this.compilations[
        this.compilations.push({ word, ...this.compiler.compile(this.script, layout, word, 0) }) - 1
      ]
    );
  }

  /** How each engine ends. Both must leave the machine as it was once they are rolled back. */
  run(word) {
    const interpreted = this.observe(() => {
      const inputs = fields.map(({ low, width }) => Bits.wrap(width, BigInt(word >>> low)));
      new Interpreter(this.machine).run(this.script, inputs);
    });
    const compiled = this.observe(() => {
      const compilation = this.compiled(word);
      if (compilation.kind === 'declined') throw bailOut;
      const result = compilation.code(word);
      if (result !== undefined) throw result;
    });
    return { interpreted, compiled };
  }

  snapshot() {
    const parts = [this.state, ...this.machine.memory.regions.map(({ bytes }) => bytes)];
    return Buffer.concat(parts);
  }

  observe(execute) {
    const before = this.snapshot();
    let ending = 'end';
    try {
      execute();
    } catch (thrown) {
      if (thrown instanceof Stop && thrown.reason !== 'fault') ending = thrown.reason;
      else if (thrown === bailOut || [Stop, AslError, RangeError].some((type) => thrown instanceof type))
        ending = 'failure';
      else throw thrown;
    }
    if (ending !== 'end') this.machine.journal.rollback();
    const after = this.snapshot();
    // Compiled code journals only what a failure can follow, so a run that completed is undone by hand.
    this.machine.journal.rollback();
    this.restore(before);
    return { ending, state: after };
  }

  restore(snapshot) {
    let offset = 0;
    for (const bytes of [this.state, ...this.machine.memory.regions.map((region) => region.bytes)]) {
      bytes.set(snapshot.subarray(offset, offset + bytes.length));
      offset += bytes.length;
    }
    this.machine.globals.clear();
  }
}

/** Compiled code may bail out where the interpreter completes, but must otherwise end as it does. */
export function verdict({ interpreted, compiled }, before) {
  if (compiled.ending === 'failure' && compiled.state.equals(before))
    return interpreted.ending === 'failure' ? 'both fail' : 'bailed out';
  return compiled.ending === interpreted.ending && compiled.state.equals(interpreted.state)
    ? 'agree'
    : 'differ';
}
