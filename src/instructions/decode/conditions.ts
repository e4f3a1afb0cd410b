// The conditions that tell a class's encodings apart: `sf == 1 && opc != 0x`, `!(S == '1' && op IN {'0x'})`.

type Fields = Readonly<Record<string, number>>;
type Test = (fields: Fields) => boolean;

const token = /[A-Za-z_]\w*(?:[<[]\d+(?::\d+)?[>\]])?|[01x]+|&&|\|\||[!=]=|[^\s'"]/g;
const tests = new WeakMap<{ readonly condition?: string }, Test>();

/** Whether an encoding stands for these field values. What cannot be read excludes nothing. */
export function encodingApplies(encoding: { readonly condition?: string }, fields: Fields): boolean {
  if (!encoding.condition) return true;
  let test = tests.get(encoding);
  if (!test) {
    test = readCondition(encoding.condition) ?? (() => true);
    tests.set(encoding, test);
  }
  return test(fields);
}

function readCondition(text: string): Test | undefined {
  const tokens = text.slice(0, 1000).match(token) ?? [];
  let at = 0;
  let readable = true;
  const take = (wanted: string) => tokens[at] === wanted && ++at > 0;

  function list<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }

  /** `lenient` is the answer for a test that cannot be made: the one that lets the whole condition hold. */
  function either(lenient: boolean): Test {
    const options = list('||', () => list('&&', () => term(lenient)));
    return (fields) => options.some((terms) => terms.every((test) => test(fields)));
  }

  function term(lenient: boolean): Test {
    if (take('!')) return not(term(!lenient));
    if (!take('(')) return comparison(lenient);
    const inner = either(lenient);
    readable &&= take(')');
    return inner;
  }

  function comparison(lenient: boolean): Test {
    const [name = '', operator] = [tokens[at++], tokens[at++]];
    // Bits in brackets only should have that value, so they do not tell encodings apart.
    if (take('(')) {
      list(',', digits);
      readable &&= take(')');
      return () => lenient;
    }
    const isSet = take('{');
    const patterns = isSet ? list(',', digits) : [digits()];
    readable &&= isSet ? operator === 'IN' && take('}') : operator === '==' || operator === '!=';
    const fieldValue = fieldReader(name);
    return (fields) => {
      const value = fieldValue(fields);
      if (value === undefined) return lenient;
      return patterns.some((bits) => hasBits(value, bits)) !== (operator === '!=');
    };
  }

  function digits(): string {
    const bits = tokens[at++] ?? '';
    readable &&= /^[01x]+$/.test(bits);
    return bits;
  }

  const test = either(true);
  return readable && at === tokens.length ? test : undefined;
}

function not(test: Test): Test {
  return (fields) => !test(fields);
}

function fieldReader(reference: string): (fields: Fields) => number | undefined {
  const [name = '', high, low = high] = reference.split(/[<[:>\]]/).filter(Boolean);
  return (fields) => {
    const value = Object.hasOwn(fields, name) ? fields[name] : undefined;
    return value === undefined || high === undefined
      ? value
      : (value % 2 ** (Number(high) + 1)) >>> Number(low);
  };
}

function hasBits(value: number, bits: string): boolean {
  for (let index = 0; index < bits.length; index++) {
    const bit = bits[bits.length - 1 - index];
    if (bit !== 'x' && Number(bit) !== ((value >>> index) & 1)) return false;
  }
  return true;
}
