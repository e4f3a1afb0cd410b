// The register table. Names, widths, lanes, packing, display and the peers' layout all come from it,
// so adding a register is one row here.

export const maxVectorLength = 2048;

/** The bits of SVCR. */
export const streamingMode = 1;
export const zaEnabled = 2;

/** The streaming vector length is the largest power of two that is not above the vector length. */
export function streamingLength(vl: number): number {
  return 1 << (31 - Math.clz32(vl));
}

/** What a register holds. Code that treats registers differently asks this, and never reads their names. */
export type RegisterKind =
  /** Any 64 bits: a number or an address. */
  | 'integer'
  | 'pc'
  /** Flags that instructions set beside their result. */
  | 'status'
  /** Bits that change what instructions do. Not every value is valid. */
  | 'control'
  | 'vector'
  /** One bit for each byte of a vector. */
  | 'predicate'
  /** Rows end to end, each a vector of the streaming length. */
  | 'matrix';

/** One row of the table: a register, or several that are numbered from 0. */
export interface RegisterFile {
  readonly kind: RegisterKind;
  readonly count?: number;
  /** A function gets the current and the streaming vector length. */
  readonly bits: number | ((current: number, streaming: number) => number);
  /** The first letter of the encoding fields that number these registers, as in `Rn` and `Zd`. */
  readonly fieldLetter?: string;
  /** Other letters for the same numbers, each with the low bits that it names, if not all. */
  readonly views?: Readonly<Record<string, number | undefined>>;
  /** Other names for single registers, each with its number. */
  readonly aliases?: Readonly<Record<string, number>>;
  /** Named bits, each with its position, in the order in which they are shown. */
  readonly flags?: Readonly<Record<string, number>>;
  /** How MRS and MSR reach it, in the spelling that every assembler knows. They see its bits `shift` higher. */
  readonly system?: { readonly encoding: string; readonly shift?: number };
  /** The feature without which a processor lacks it. */
  readonly feature?: string;
  /** It can be reached only while SVCR enables ZA. */
  readonly needsZa?: boolean;
  /** The bits that some feature defines. A process cannot set the others. */
  readonly definedBits?: bigint;
  /** Only a run of ones from bit 0 is a valid value. */
  readonly isMonotonic?: boolean;
}

/** `svcr` decides how wide the vector registers are, so it comes before them. */
const table = {
  x: {
    kind: 'integer',
    count: 31,
    bits: 64,
    fieldLetter: 'R',
    views: { w: 32 },
    aliases: { fp: 29, lr: 30 },
  },
  sp: { kind: 'integer', bits: 64 },
  pc: { kind: 'pc', bits: 64 },
  nzcv: {
    kind: 'status',
    bits: 4,
    flags: { N: 3, Z: 2, C: 1, V: 0 },
    system: { encoding: 's3_3_c4_c2_0', shift: 28 },
  },
  fpcr: { kind: 'control', bits: 32, definedBits: 0x07ff_2007n, system: { encoding: 's3_3_c4_c4_0' } },
  fpsr: {
    kind: 'status',
    bits: 32,
    definedBits: 0xf800_009fn,
    flags: { QC: 27, IDC: 7, IXC: 4, UFC: 3, OFC: 2, DZC: 1, IOC: 0 },
    system: { encoding: 's3_3_c4_c4_1' },
  },
  svcr: {
    kind: 'control',
    bits: 2,
    flags: { ZA: 1, SM: 0 },
    system: { encoding: 's3_3_c4_c2_2' },
    feature: 'SME',
  },
  z: {
    kind: 'vector',
    count: 32,
    bits: (current) => current,
    fieldLetter: 'Z',
    views: { v: 128, q: 128, d: 64, s: 32, h: 16, b: 8 },
  },
  p: {
    kind: 'predicate',
    count: 16,
    bits: (current) => current / 8,
    fieldLetter: 'P',
    views: { pn: undefined },
    feature: 'SVE',
  },
  ffr: { kind: 'predicate', bits: (current) => current / 8, feature: 'SVE', isMonotonic: true },
  za: { kind: 'matrix', bits: (_, streaming) => (streaming * streaming) / 8, feature: 'SME', needsZa: true },
  zt0: { kind: 'vector', bits: 512, feature: 'SME2', needsZa: true },
  fpmr: {
    kind: 'control',
    bits: 64,
    definedBits: 0x3f_ff7f_c1ffn,
    system: { encoding: 's3_3_c4_c4_2' },
    feature: 'FPMR',
  },
  tpidr_el0: { kind: 'integer', bits: 64, system: { encoding: 's3_3_c13_c0_2' } },
  tpidr2_el0: { kind: 'integer', bits: 64, system: { encoding: 's3_3_c13_c0_5' }, feature: 'SME' },
} satisfies Record<string, RegisterFile>;

export type RegisterFileName = keyof typeof table;

export const registerFiles: Readonly<Record<RegisterFileName, RegisterFile>> = table;
export const registerFileNames = Object.keys(table) as readonly RegisterFileName[];

/** One register, with all that its row says. */
export interface Register extends RegisterFile {
  readonly name: string;
  readonly bank: RegisterFileName;
  readonly index: number;
}

export const registers: ReadonlyMap<string, Register> = new Map(
  registerFileNames.flatMap((bank) => {
    const file = registerFiles[bank];
    const names = file.count ? Array.from({ length: file.count }, (_, index) => `${bank}${index}`) : [bank];
    return names.map((name, index) => [name, { ...file, name, bank, index }] as const);
  }),
);

export const registerNames: readonly string[] = [...registers.keys()];

/** Nothing, for a name that is no register's, such as `memory`. */
export function kindOf(name: string): RegisterKind | undefined {
  return registers.get(name)?.kind;
}

/** Whether it is read lane by lane, and not as one number. */
export function hasLanes(name: string): boolean {
  const kind = kindOf(name);
  return kind === 'vector' || kind === 'predicate' || kind === 'matrix';
}

/** Whether its width follows the current vector length. */
export function isScalable({ bits, kind }: RegisterFile): boolean {
  return typeof bits === 'function' && kind !== 'matrix';
}

/** In bits, given the current and the streaming vector length. */
export function widthOf({ bits }: RegisterFile, current: number, streaming: number): number {
  return typeof bits === 'number' ? bits : bits(current, streaming);
}

/** A register under one of its spellings. `bits` is absent where the spelling means all of it. */
export interface RegisterView {
  readonly register: Register;
  readonly bits?: number;
}

/** Every spelling, in lower case: `x3`, `w3`, `lr`, `d7`, `pn8` and so on. */
export const registerViews: ReadonlyMap<string, RegisterView> = new Map(
  [...registers.values()].flatMap((register): [string, RegisterView][] => {
    const { name, index, views = {}, aliases = {} } = register;
    const wholeNames = [name, ...Object.keys(aliases).filter((alias) => aliases[alias] === index)];
    return [
      ...wholeNames.map((whole): [string, RegisterView] => [whole, { register }]),
      ...Object.entries(views).map(([letter, bits]): [string, RegisterView] => [
        `${letter}${index}`,
        { register, bits },
      ]),
    ];
  }),
);

/** The registers that an encoding field such as `Rn` or `Zd` numbers. */
export function bankOfField(field: string): RegisterFileName | undefined {
  return registerFileNames.find((bank) => registerFiles[bank].fieldLetter === field.charAt(0));
}
