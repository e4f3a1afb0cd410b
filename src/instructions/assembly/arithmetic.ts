// Integer expressions, with the precedence that assemblers give them. `mod` is for the pages' own lines.

const token = /0x[\da-f]+|0b[01]+|\d+|mod|<<|>>|\S/g;

type Operator = (left: bigint, right: bigint) => bigint | undefined;

const isShift = (amount: bigint) => amount >= 0n && amount <= 64n;

/** Loosest first. */
const levels: readonly ReadonlyMap<string, Operator>[] = [
  new Map<string, Operator>([
    ['+', (left, right) => left + right],
    ['-', (left, right) => left - right],
  ]),
  new Map<string, Operator>([
    ['|', (left, right) => left | right],
    ['&', (left, right) => left & right],
    ['^', (left, right) => left ^ right],
  ]),
  new Map<string, Operator>([
    ['*', (left, right) => left * right],
    ['/', (left, right) => (right === 0n ? undefined : left / right)],
    ['%', (left, right) => (right === 0n ? undefined : left % right)],
    ['mod', (left, right) => (right === 0n ? undefined : ((left % right) + right) % right)],
    ['<<', (left, right) => (isShift(right) ? left << right : undefined)],
    ['>>', (left, right) => (isShift(right) ? left >> right : undefined)],
  ]),
];

/** The value of lower-case text such as `#-0x10` or `(1 << 4)`. */
export function integerOf(text: string): bigint | undefined {
  const tokens = text.replace(/^\s*#/, '').match(token) ?? [];
  const value = binary(tokens, 0);
  return tokens.length === 0 ? value : undefined;
}

/** Takes what it reads from the front of `tokens`. */
function binary(tokens: string[], level: number): bigint | undefined {
  const operators = levels[level];
  if (!operators) return primary(tokens);
  let left = binary(tokens, level + 1);
  for (
    let apply = operators.get(tokens[0] ?? '');
    apply && left !== undefined;
    apply = operators.get(tokens[0] ?? '')
  ) {
    tokens.shift();
    const right = binary(tokens, level + 1);
    left = right === undefined ? undefined : apply(left, right);
  }
  return left;
}

function primary(tokens: string[]): bigint | undefined {
  const first = tokens.shift() ?? '';
  if (/^0[0-7]+$/.test(first)) return BigInt(`0o${first}`);
  if (/^(?:0|0[xb].+|[1-9]\d*)$/.test(first)) return BigInt(first);
  if (first === '(') {
    const inner = binary(tokens, 0);
    return tokens.shift() === ')' ? inner : undefined;
  }
  const operand = ['-', '+', '~'].includes(first) ? primary(tokens) : undefined;
  if (operand === undefined || first === '+') return operand;
  return first === '-' ? -operand : ~operand;
}

/** Puts known symbols' values into a page's expression, such as `32-<lsb>`, and works it out. */
export function valueWith(expression: string, values: ReadonlyMap<string, string>): bigint | undefined {
  const text = expression.replace(/<\w+>/g, (name) => `(${values.get(name)?.replace('#', '') ?? '?'})`);
  return integerOf(text.toLowerCase());
}
