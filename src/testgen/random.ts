const pair = new BigUint64Array(1);
const halves = new Uint32Array(pair.buffer);

/** A seeded generator (sfc32). The same seed parts give the same numbers on every machine. */
export class Random {
  private a = 0x9e3779b9 | 0;
  private b = 0x243f6a88;
  private c = 0x13198a2e;
  private counter = 1;

  constructor(...seed: readonly (string | number)[]) {
    for (const character of JSON.stringify(seed)) {
      this.a ^= character.codePointAt(0) ?? 0;
      this.next();
    }
    for (let round = 0; round < 12; round++) this.next();
  }

  /** 32 bits, unsigned. */
  next(): number {
    const result = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** From 0 to `limit - 1`. */
  below(limit: number): number {
    return Math.floor((this.next() / 2 ** 32) * limit);
  }

  /** From `-reach` to `reach`. */
  around(reach: number): number {
    return this.below(2 * reach + 1) - reach;
  }

  chance(probability: number): boolean {
    return this.next() < probability * 2 ** 32;
  }

  /** `items` must not be empty. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Up to 64 bits. */
  bits(width: number): bigint {
    halves[1] = width > 32 ? this.topBits(width - 32) : 0;
    halves[0] = this.topBits(Math.min(width, 32));
    return pair[0] as bigint;
  }

  private topBits(width: number): number {
    const bits = this.next();
    return width === 0 ? 0 : bits >>> (32 - width);
  }

  fill(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      let word = this.next();
      for (const end = Math.min(at + 4, bytes.length); at < end; at++, word >>>= 8) bytes[at] = word;
    }
  }
}
