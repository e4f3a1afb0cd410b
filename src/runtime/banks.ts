// The storage of one machine's registers: a bank of bytes for each row of the register table, in one buffer.
import type { Bank } from '../asl/host.ts';
import {
  maxVectorLength,
  type RegisterFileName,
  registerFileNames,
  registerFiles,
  widthOf,
} from './registers.ts';

interface BankSize {
  readonly count: number;
  readonly stride: number;
}

/** State that has no register name, so that no case sets it and no result shows it. */
const internalBanks = {
  branchTarget: { count: 1, stride: 8 },
  branchTaken: { count: 1, stride: 1 },
  /** Such as the exclusive monitor. The boundary numbers the slots. */
  hidden: { count: 8, stride: 8 },
} satisfies Record<string, BankSize>;

export type BankName = RegisterFileName | keyof typeof internalBanks;

/** Room for the longest vectors. Each row of a matrix counts as a register. */
function sizeOf(name: RegisterFileName): BankSize {
  const file = registerFiles[name];
  if (file.kind === 'matrix') return { count: maxVectorLength / 8, stride: maxVectorLength / 8 };
  return { count: file.count ?? 1, stride: Math.ceil(widthOf(file, maxVectorLength, maxVectorLength) / 8) };
}

/** ZA is last, so that a reset can leave out the part that is not in use. */
const sizes: readonly (readonly [string, BankSize])[] = [
  ...registerFileNames.filter((name) => name !== 'za').map((name) => [name, sizeOf(name)] as const),
  ...Object.entries(internalBanks),
  ['za', sizeOf('za')],
];

export const bankNames: readonly string[] = sizes.map(([name]) => name);

/** The rows of ZA lie end to end, so its count and stride follow the streaming vector length. */
type Banks = Readonly<Record<BankName, Bank>> & { readonly za: { count: number; stride: number } };

const alignedBytes = ({ count, stride }: BankSize) => Math.ceil((count * stride) / 16) * 16;

const totalBytes = sizes.reduce((sum, [, size]) => sum + alignedBytes(size), 0);

/** The banks lie at the start of `buffer`. */
export function allocateBanks(buffer = new ArrayBuffer(totalBytes)): Banks {
  let offset = 0;
  const banks = sizes.map(([name, size]) => {
    const bytes = new Uint8Array(buffer, offset, size.count * size.stride);
    offset += alignedBytes(size);
    return [name, { name, bytes, ...size, configures: name === 'svcr' }];
  });
  return Object.fromEntries(banks);
}
