// The signatures that the Reference gives its standard library. What runs is in src/asl/library, which
// is written in ASL0 and so has no constraints.
import { type DefinitionLayer, layerOf } from '../../../asl/definitions.ts';
import { sourceOf } from '../../../asl/source.ts';

/** Each signature, with the functions that have it. */
const functionsBySignature: Readonly<Record<string, string>> = {
  '(x: integer) => integer': 'Abs FloorLog2 CeilLog2 FloorPow2 CeilPow2',
  '(x: integer) => boolean': 'IsEven IsOdd IsPow2',
  '(x: integer) => real': 'Real',
  '(x: integer) => string': 'DecStr HexStr AsciiStr',
  '(x: integer, y: integer) => integer': 'Min Max AlignDownSize AlignUpSize AlignDownP2 AlignUpP2',
  '(x: integer, y: integer) => boolean': 'IsAlignedSize IsAlignedP2',
  '(x: real) => real': 'Abs',
  '(x: real) => integer': 'RoundDown RoundUp RoundTowardsZero ILog2',
  '(x: real, y: real) => real': 'Min Max',
  '(x: real, y: integer) => real': 'SqrtRounded',
  '{N}() => bits(N)': 'Zeros Ones',
  '{N}(x: boolean) => bits(N)': 'ReplicateBit',
  '{N}(x: bits(N)) => boolean': 'IsZero IsOnes',
  '{N}(x: bits(N)) => integer{N}': 'Len',
  '{N}(x: bits(N)) => integer{0..N}': 'BitCount LowestSetBit CountLeadingZeroBits',
  '{N}(x: bits(N)) => integer{0..N-1}': 'LowestSetBitNZ HighestSetBitNZ CountLeadingSignBits',
  '{N}(x: bits(N)) => integer{-1..N-1}': 'HighestSetBit',
  '{N}(x: bits(N)) => integer{0..2^N-1}': 'UInt',
  '{N}(x: bits(N)) => integer{-(2^N DIVRM 2)..(2^N-1) DIVRM 2}': 'SInt',
  '{N,M}(x: bits(M)) => bits(N)': 'Replicate SignExtend ZeroExtend',
  '{N,M}(x: bits(M), y: boolean) => bits(N)': 'Extend',
  '{N}(x: bits(N), y: integer) => bits(N)': 'LSL LSR ASR ROR ROL AlignDownSize AlignUpSize',
  '{N}(x: bits(N), y: integer) => (bits(N), bit)': 'LSL_C LSR_C ASR_C ROR_C ROL_C',
  '{N}(x: bits(N), y: integer) => boolean': 'IsAlignedSize',
  '{N}(x: bits(N), y: integer{0..N}) => bits(N)': 'AlignDownP2 AlignUpP2',
  '{N}(x: bits(N), y: integer{0..N}) => boolean': 'IsAlignedP2',
};

export const standardSignatures: DefinitionLayer = layerOf(
  "ASL's standard library",
  Object.entries(functionsBySignature).flatMap(([signature, names]) =>
    names.split(' ').map((name) => ({
      names: [name],
      source: sourceOf('the standard library', `pure func ${name}${signature} begin unreachable; end;`),
      dialect: 'asl1' as const,
    })),
  ),
);
