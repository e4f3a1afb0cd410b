// Says whether tokens fit a parsing expression grammar, and builds no tree. Ohm would need minutes for a release.
import type { Token } from './tokens.ts';

/** Gives the position after what it matched at `position`, or `failed`. */
type Matcher = (input: Input, position: number) => number;

interface Input {
  readonly tokens: readonly Token[];
  /** Where each rule ended when it was tried at a position, so that backtracking stays linear. */
  readonly tried: Map<number, number>;
  furthest: number;
  expected: string[];
}

export interface Mismatch {
  /** The index of the first token that no rule could take. */
  readonly position: number;
  /** The tokens and classes of tokens that could have stood there. */
  readonly expected: readonly string[];
}

const failed = -1;

export class Recogniser {
  private readonly names: string[];
  private readonly rules: Matcher[];

  /** Each rule of `grammar` starts at the margin, as `name = …`. */
  constructor(grammar: string) {
    const texts = grammar
      .replace(/^\/\/.*/gm, '')
      .trim()
      .split(/\n(?=\w)/);
    const rules = texts.map((text): string[] => text.match(/"[^"]*"|\w+|\S/g) ?? []);
    this.names = rules.map(([name = '']) => name);
    this.rules = rules.map((words) => this.readChoice(words.slice(2)));
  }

  mismatch(tokens: readonly Token[], rule: string): Mismatch | undefined {
    const input: Input = { tokens, tried: new Map(), furthest: 0, expected: [] };
    if (this.reference(rule)(input, 0) !== failed) return undefined;
    return { position: input.furthest, expected: [...new Set(input.expected)] };
  }

  /** The three readers take what they read off the front of `words`. */
  private readChoice(words: string[]): Matcher {
    const choices = [this.readSequence(words)];
    while (words.shift() === '|') choices.push(this.readSequence(words));
    return (input, position) => {
      for (const choice of choices) {
        const end = choice(input, position);
        if (end !== failed) return end;
      }
      return failed;
    };
  }

  private readSequence(words: string[]): Matcher {
    const items: Matcher[] = [];
    while (words.length > 0 && words[0] !== '|' && words[0] !== ')') items.push(this.readItem(words));
    return (input, position) => items.reduce((at, item) => (at === failed ? at : item(input, at)), position);
  }

  private readItem(words: string[]): Matcher {
    const word = words.shift() ?? '';
    const item =
      word === '(' ? this.readChoice(words) : /^[a-z]/.test(word) ? this.reference(word) : terminal(word);
    if (!/^[?*+]$/.test(words[0] ?? '')) return item;
    const mark = words.shift();
    return repetition(item, mark === '+' ? 1 : 0, mark === '?' ? 1 : Infinity);
  }

  private reference(name: string): Matcher {
    const index = this.names.indexOf(name);
    if (index === -1) throw new Error(`the grammar has no rule ${name}`);
    return (input, position) => {
      const key = position * this.names.length + index;
      const end = input.tried.get(key) ?? this.rules[index]?.(input, position) ?? failed;
      input.tried.set(key, end);
      return end;
    };
  }
}

function terminal(word: string): Matcher {
  const text = word.startsWith('"') ? word.slice(1, -1) : undefined;
  return (input, position) => {
    const token = input.tokens[position];
    if (text === undefined ? token?.kind === word : token?.text === text) return position + 1;
    if (position > input.furthest) {
      input.furthest = position;
      input.expected = [];
    }
    if (position === input.furthest) input.expected.push(text ?? word);
    return failed;
  };
}

function repetition(item: Matcher, least: number, most: number): Matcher {
  return (input, start) => {
    let position = start;
    for (let count = 0; count < most; count++) {
      const end = item(input, position);
      if (end === failed) return count < least ? failed : position;
      position = end;
    }
    return position;
  };
}
