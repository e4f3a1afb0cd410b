// Where the fields lie that pseudocode reads although their bits are fixed, by group of the A64 encoding index.

/** A pattern over the word's bits from 31 down, and for each name its places as `high:low`. */
type Group = readonly [bits: RegExp, places: Readonly<Record<string, string>>];

/** The narrower groups come first. */
const groups: readonly Group[] = [
  // Data processing with two sources, and with one.
  [/^.0011010110/, { op2: '11:10' }],
  [/^.1011010110/, { opc: '11:10' }],
  // System instructions; compare and branch; memory copy and set.
  [/^110101010/, { L: '21:21', op2: '7:5' }],
  [/^01110100/, { H: '14:14' }],
  [/^..011.01..0.{9}01/, { op2: '15:12' }],
  // Test and branch; conversion between floating point and integer; loads and stores of structures.
  [/^.011011/, { op: '24:24' }],
  [/^.0.11110..1.{5}000000/, { rmode: '20:19' }],
  [/^0.001101/, { opcode: '15:13', S: '12:12', R: '21:21' }],
  [/^0.00110/, { L: '22:22' }],
  // Loads and stores of pairs.
  [/^..101.0/, { opc: '31:30' }],
  // SVE's logical operations on predicates.
  [/^00100101..00.{4}01/, { S: '22:22' }],
  // Advanced SIMD, where the opcode settles it: add long pairwise, compare and round, maximum and minimum,
  // three same with an extra operand, modified immediate, narrowing and saturating shifts, by element.
  [/^0..01110..1000000.1010/, { op: '14:14' }],
  [/^0(?:..0|1.1)1110..1..00(?:01...|1111.)10/, { op: '12:12' }],
  [/^0..01110.(?:.1.{5}11|10.{5}00)(?:110|000)1/, { o1: '23:23' }],
  [/^0(?:..0|1.1)1110..0.{5}1....1/, { S: '11:11' }],
  [/^0..0111100000.{8}1/, { op: '29:29' }],
  [/^0(?:..0|1.1)11110.{7}100..1/, { op: '11:11' }],
  [/^0(?:..0|1.1)11110.{7}011.01/, { op: '12:12' }],
  [/^0(?:..0|1.1)1111.{8}11.1.0/, { S: '13:13' }],
  [/^0(?:..0|1.1)1111.{10}00.0/, { S: '14:14' }],
  // Advanced SIMD: permute, table lookup, three same, three different, across lanes, two registers, shift.
  [/^0.001110..0.{5}0...10/, { op: '14:14' }],
  [/^0.001110000.{5}0...00/, { op: '12:12' }],
  [/^0(?:..0|1.1)1110..1.{10}1/, { op: '23:23', o1: '23:23 11:11', R: '12:12', S: '23:23 11:11' }],
  [/^0(?:..0|1.1)1110..1.{9}00/, { op: '13:13', o1: '13:13' }],
  [/^0(?:..0|1.1)1110..11000.{5}10/, { op: '16:16', o1: '23:23' }],
  [/^0(?:..0|1.1)1110..1..00.{5}10/, { op: '16:16 14:14 12:12', o1: '23:23 12:12', o2: '23:23' }],
  [/^0(?:..0|1.1)11110.{12}1/, { op: '29:29 12:12 11:11', o1: '13:13' }],
  [/^0(?:..0|1.1)1111.{13}0/, { op: '12:12', o2: '14:14', S: '14:14 13:13' }],
  // All of Advanced SIMD. Outside it, these names lie almost anywhere.
  [/^0(?:..0|1.1)111/, { U: '29:29', o0: '12:12', o1: '23:23 13:13 12:12 11:11' }],
  [
    /^/,
    {
      CRm: '11:8',
      CRn: '15:12',
      E: '23:23',
      L: '22:22 21:21',
      LL: '1:0',
      Q: '30:30',
      R: '21:21 12:12',
      Rm: '20:16 4:0',
      Rn: '9:5',
      Rs: '20:16',
      Rt: '4:0',
      Rt2: '14:10',
      S: '29:29 23:23 22:22 14:14 13:13 12:12 11:11',
      US: '23:23',
      a: '23:23',
      ac: '11:11',
      cmode: '15:12',
      eq: '11:11',
      ftype: '23:22',
      imm5: '20:16',
      immh: '22:19',
      imms: '15:10',
      op2: '23:22 15:12 11:10 7:5',
      opcode: '18:16 15:13 15:12',
      opc: '31:30 30:29 23:22 23:21 16:15 14:12 11:10 4:3',
      option: '15:13',
      rmode: '20:19 17:15',
      sf: '31:31',
      size: '31:30 23:22 11:10',
      sz: '22:22',
    },
  ],
];

/** `bits` is the diagram from bit 31 down, with a letter for each bit that is not fixed. */
export function isUsualPlace(name: string, high: number, low: number, bits: string): boolean {
  const group = groups.find(([pattern, places]) => Object.hasOwn(places, name) && pattern.test(bits));
  return group?.[1][name]?.split(' ').includes(`${high}:${low}`) ?? true;
}
