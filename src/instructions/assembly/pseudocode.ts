// The two questions that assembly puts to a page's pseudocode, with every feature on.
import { AslError } from '../../asl/diagnostic.ts';
import { Stop } from '../../asl/host.ts';
import { Interpreter } from '../../asl/interpret/interpreter.ts';
import type { Environment } from '../../asl/resolve/environment.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import { type Source, sourceOf } from '../../asl/source.ts';
import type { Dialect } from '../../asl/syntax/ast.ts';
import { Bits } from '../../asl/values.ts';
import type { Field } from '../../pages/page.ts';
import { fieldWidth, readField } from '../../pages/words.ts';
import { Machine } from '../../runtime/machine.ts';
import { classOf, type Instruction } from '../instruction.ts';
import type { Form } from './form.ts';
import { layoutOf, packedWord } from './layout.ts';

const machineState = /PSTATE|Halt|EL[0-3]|SVL|Debug/;

export class Pseudocode {
  private readonly machine = new Machine();
  private readonly scripts = new WeakMap<object, Script>();

  constructor(private readonly environment: Environment) {}

  /** Whether the decode blocks turn the word away for what it is, and not for the state of this machine. */
  isUndefined(instruction: Instruction): boolean {
    const { page } = instruction;
    const encodingClass = classOf(instruction);
    const { fields } = layoutOf(encodingClass);
    const blocks = [encodingClass.decode, page.sharedDecode].filter((source) => source !== undefined);
    const script = this.script(encodingClass, blocks, page.dialect, fields);
    let isChoice = false;
    this.machine.onChoice = () => {
      isChoice = true;
    };
    const outcome = this.run(script, fields, packedWord(instruction));
    if (!(outcome instanceof Stop) || isChoice) return false;
    return outcome.reason === 'see' || (outcome.reason === 'undefined' && isAboutFields(outcome));
  }

  /** Whether an alias is the preferred text of a word. Nothing if its condition is lost or cannot be run. */
  prefers(alias: Form, word: number): boolean | undefined {
    const { page, layout, encoding } = alias;
    const condition = encoding.preferredWhen?.text.trim();
    if (condition === undefined) return undefined;
    if (condition === 'TRUE' || condition === 'FALSE') return condition === 'TRUE';
    const declaration = page.dialect === 'asl1' ? 'let preferred : boolean' : 'boolean preferred';
    const source = sourceOf(page.file, `${declaration} = (${condition});`);
    const script = this.script(alias, [source], page.dialect, layout.fields);
    const outcome = this.run(script, layout.fields, word);
    const value = Array.isArray(outcome) ? outcome[script.variables.get('preferred')?.slot ?? -1] : undefined;
    return typeof value === 'boolean' ? value : undefined;
  }

  private script(
    key: object,
    sources: readonly Source[],
    dialect: Dialect,
    fields: readonly Field[],
  ): Script {
    const inputs = fields.map((field) => ({ name: field.name, width: fieldWidth(field) }));
    const script =
      this.scripts.get(key) ??
      this.environment.script(
        sources.map((source) => ({ source, dialect })),
        inputs,
      );
    this.scripts.set(key, script);
    return script;
  }

  private run(script: Script, fields: readonly Field[], word: number) {
    try {
      const inputs = fields.map((field) => new Bits(fieldWidth(field), BigInt(readField(word, field))));
      return new Interpreter(this.machine).run(script, inputs);
    } catch (error) {
      if (error instanceof Stop || error instanceof AslError) return error;
      throw error;
    } finally {
      this.machine.journal.rollback();
    }
  }
}

/** An instruction that is always UNDEFINED, or is so only at EL0, still has its text. */
function isAboutFields({ place }: Stop): boolean {
  const [, ...tests] = place?.source.text.slice(0, place.start).split(/\b(?:if|elsif|case)\b/) ?? [];
  const guard = tests.at(-1);
  return guard !== undefined && !machineState.test(guard);
}
