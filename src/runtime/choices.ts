import { InputError, ValueError } from '../asl/diagnostic.ts';
import { suggestion } from '../asl/spelling.ts';
import { type ChoiceRule, implementationRules, report, unpredictableRules } from './choice-table.ts';

/** A point that the architecture leaves open, with the value in force. */
export interface Choice {
  readonly name: string;
  readonly kind: 'unpredictable' | 'implementation';
  readonly value: string;
  /** The other values that the architecture allows, as far as they can be listed. */
  readonly alternatives: readonly string[];
  /** Set if it may also be any number below 2^bits. */
  readonly bits?: number;
}

type NamedRule = ChoiceRule & Pick<Choice, 'name' | 'kind'>;

const prefix = /^Unpredictable_/i;
const keyOf = (name: string) => name.replace(prefix, '').toLowerCase();

const rules: readonly NamedRule[] = [
  ...Object.entries(unpredictableRules).map(([name, rule]) => ({
    ...rule,
    name,
    kind: 'unpredictable' as const,
  })),
  ...Object.entries(implementationRules).map(([name, rule]) => ({
    ...rule,
    name,
    kind: 'implementation' as const,
  })),
];

const rulesByKey = new Map(
  rules.flatMap((rule) => [rule.name, ...(rule.phrases ?? [])].map((name) => [keyOf(name), rule])),
);

export function isNumber(value: string): boolean {
  return /^(\d+|0x[\da-f]+)$/.test(value);
}

function checkValue({ name, kind, values, bits }: NamedRule, value: string): void {
  if (values.includes(value) || (kind === 'unpredictable' && value === report)) return;
  if (bits && isNumber(value) && BigInt(value) >> BigInt(bits) === 0n) return;
  const allowed = bits ? `a number of at most ${bits} bits` : `one of ${values.join(', ')}`;
  throw new InputError(`the choice ${name} must be ${allowed}, not "${value}"`);
}

/** What this machine does wherever the architecture allows several things. */
export class Choices {
  private readonly settings = new Map<string, string>();
  private readonly found = new Map<string, Choice>();

  /** A choice that the table lacks is named as pseudocode names it: `Unpredictable_…`, or its whole phrase. */
  constructor(private readonly stated: Readonly<Record<string, string>> = {}) {
    for (const [name, given] of Object.entries(stated)) {
      const value = given.toLowerCase().replace(/^constraint_/, '');
      const rule = rulesByKey.get(keyOf(name));
      if (rule) checkValue(rule, value);
      else if (!prefix.test(name) && !name.includes(' ')) {
        const names = rules.map((known) => known.name);
        throw new InputError(`there is no choice "${name}"${suggestion(name, names)}`);
      }
      this.settings.set(keyOf(rule?.name ?? name), value);
    }
    // Tags in memory are of no use while every instruction that makes one gives 0.
    if (this.settings.get('memory-tagging') === 'true' && !this.settings.has('excluded-tags')) {
      this.settings.set('excluded-tags', '0');
    }
  }

  /** As one more `--choose` would leave them. That may also change the default of another choice. */
  with(name: string, value: string): Choices {
    return new Choices({ ...this.stated, [name]: value });
  }

  /** The choices that decide this one's default. */
  behind({ name }: Choice): Choice[] {
    return name === 'excluded-tags' ? [this.get('memory-tagging')] : [];
  }

  get(name: string): Choice {
    const choice = this.found.get(name) ?? this.find(name);
    this.found.set(name, choice);
    return choice;
  }

  private find(asked: string): Choice {
    const {
      name = asked,
      kind = prefix.test(asked) ? 'unpredictable' : 'implementation',
      values = [],
      bits,
    } = rulesByKey.get(keyOf(asked)) ?? {};
    const value = this.settings.get(keyOf(name)) ?? values[0];
    if (value === undefined) {
      const hint = `set it with --choose '${name}=VALUE'`;
      throw new ValueError('choice', `"${name}" is left to the implementation, and has no default`, hint);
    }
    const alternatives = values.filter((other) => other !== value && other !== report);
    return { name, kind, value, alternatives, bits };
  }
}
