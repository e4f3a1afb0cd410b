// Runs the condition under which a page prefers its alias, with every feature on.
import { AslError } from '../../asl/diagnostic.ts';
import { Stop } from '../../asl/host.ts';
import { Interpreter } from '../../asl/interpret/interpreter.ts';
import type { Environment } from '../../asl/resolve/environment.ts';
import type { Script } from '../../asl/resolve/tree.ts';
import { sourceOf } from '../../asl/source.ts';
import { Bits } from '../../asl/values.ts';
import { fieldWidth, readField } from '../../pages/words.ts';
import { Machine } from '../../runtime/machine.ts';
import type { Form } from './form.ts';

export class AliasConditions {
  private machine: Machine | undefined;
  private readonly scripts = new WeakMap<Form, Script>();

  constructor(private readonly environment: Environment) {}

  /** Whether an alias is the preferred text of a word. Nothing if its condition is lost or cannot be run. */
  prefers(alias: Form, word: number): boolean | undefined {
    const condition = alias.encoding.preferredWhen?.text.trim();
    if (condition === undefined) return undefined;
    if (condition === 'TRUE' || condition === 'FALSE') return condition === 'TRUE';
    const script = this.scripts.get(alias) ?? this.resolve(alias, condition);
    this.scripts.set(alias, script);
    const inputs = alias.layout.fields.map(
      (field) => new Bits(fieldWidth(field), BigInt(readField(word, field))),
    );
    this.machine ??= new Machine();
    try {
      const values = new Interpreter(this.machine).run(script, inputs);
      const value = values[script.variables.get('preferred')?.slot ?? -1];
      return typeof value === 'boolean' ? value : undefined;
    } catch (error) {
      if (error instanceof Stop || error instanceof AslError) return undefined;
      throw error;
    } finally {
      this.machine.journal.rollback();
    }
  }

  private resolve({ page, layout }: Form, condition: string): Script {
    const declaration = page.dialect === 'asl1' ? 'let preferred : boolean' : 'boolean preferred';
    const source = sourceOf(page.file, `${declaration} = (${condition});`);
    const inputs = layout.fields.map((field) => ({ name: field.name, width: fieldWidth(field) }));
    return this.environment.script([{ source, dialect: page.dialect }], inputs);
  }
}
