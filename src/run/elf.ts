// Reads a static AArch64 Linux executable, and refuses any other file with the cause.
import { InputError } from '../asl/diagnostic.ts';
import type { Permissions } from '../runtime/memory.ts';

interface Segment {
  readonly address: bigint;
  /** In memory; what `contents` does not fill is zero. */
  readonly size: bigint;
  readonly contents: Uint8Array;
  readonly permissions: Permissions;
}

export interface Executable {
  readonly entry: bigint;
  readonly segments: readonly Segment[];
  /** Where the program headers lie once loaded, which the C library asks for. */
  readonly headers: { readonly address: bigint; readonly count: number };
  /** Added to every address in the file. Not zero for a static position-independent executable. */
  readonly bias: bigint;
  readonly executableStack: boolean;
}

export const programHeaderSize = 56;

const fileHeaderSize = 64;
const aarch64 = 183;
const fileType = { relocatable: 1, executable: 2, positionIndependent: 3 };
const segmentType = { load: 1, interpreter: 3, stack: 0x6474e551 };
const positionIndependentBase = 0x55_0000_0000n;
const highestAddress = 1n << 48n;
const otherMachines: Readonly<Record<number, string>> = {
  3: 'x86',
  8: 'MIPS',
  20: 'PowerPC',
  21: 'PowerPC64',
  22: 'S/390',
  40: '32-bit Arm',
  62: 'x86-64',
  243: 'RISC-V',
  258: 'LoongArch',
};

export function readExecutable(file: Buffer): Executable {
  checkIdentity(file);
  const tableOffset = file.readBigUInt64LE(32);
  const count = file.readUInt16LE(56);
  if (count > 0 && file.readUInt16LE(54) !== programHeaderSize)
    throw new InputError('its program headers are damaged');
  const table = part(file, tableOffset, BigInt(count * programHeaderSize), 'program headers');
  const headers = Array.from({ length: count }, (_, index) =>
    readProgramHeader(table.subarray(index * programHeaderSize)),
  );
  if (headers.some(({ type }) => type === segmentType.interpreter)) {
    throw new InputError('it is dynamically linked; link it with -static');
  }
  const loaded = headers.filter(({ type, size }) => type === segmentType.load && size > 0n);
  const bias = file.readUInt16LE(16) === fileType.positionIndependent ? positionIndependentBase : 0n;
  const segments = loaded.map(({ offset, address, fileSize, size, permissions }) => {
    if (fileSize > size || bias + address + size > highestAddress)
      throw new InputError('one of its segments is damaged');
    return { address: bias + address, size, contents: part(file, offset, fileSize, 'segments'), permissions };
  });
  const entry = file.readBigUInt64LE(24);
  if (segments.length === 0) throw new InputError('it has no segment to load');
  if (entry === 0n)
    throw new InputError('it has no entry point, like a shared library; link a program with -static');
  const holder = loaded.find(
    ({ offset, fileSize }) => offset <= tableOffset && tableOffset < offset + fileSize,
  );
  return {
    entry: bias + entry,
    segments,
    headers: { address: holder ? bias + holder.address + tableOffset - holder.offset : 0n, count },
    bias,
    executableStack: headers.some(
      ({ type, permissions }) => type === segmentType.stack && permissions.execute,
    ),
  };
}

function checkIdentity(file: Buffer): void {
  if (file.toString('latin1', 0, 4) !== '\x7fELF') throw new InputError('it is not an ELF executable');
  part(file, 0n, BigInt(fileHeaderSize), 'ELF header');
  const isLittleEndian = file[5] === 1;
  const machine = isLittleEndian ? file.readUInt16LE(18) : file.readUInt16BE(18);
  if (machine !== aarch64) {
    throw new InputError(
      `it is built for ${otherMachines[machine] ?? `machine ${machine}`}, not for AArch64`,
    );
  }
  if (file[4] !== 2) throw new InputError('it is a 32-bit (ILP32) executable, and only 64-bit ones run');
  if (!isLittleEndian) throw new InputError('it is big-endian, and only little-endian executables run');
  if (file[7] !== 0 && file[7] !== 3)
    throw new InputError(`it is built for OS ABI ${file[7]}, not for Linux`);
  const type = file.readUInt16LE(16);
  if (type === fileType.relocatable) throw new InputError('it is an object file; link it with -static');
  if (type !== fileType.executable && type !== fileType.positionIndependent) {
    throw new InputError(`it is an ELF file of type ${type}, not an executable`);
  }
}

function readProgramHeader(header: Buffer) {
  const flags = header.readUInt32LE(4);
  return {
    type: header.readUInt32LE(0),
    permissions: { read: (flags & 6) !== 0, write: (flags & 2) !== 0, execute: (flags & 1) !== 0 },
    offset: header.readBigUInt64LE(8),
    address: header.readBigUInt64LE(16),
    fileSize: header.readBigUInt64LE(32),
    size: header.readBigUInt64LE(40),
  };
}

function part(file: Buffer, offset: bigint, size: bigint, what: string): Buffer {
  if (size > 0n && offset + size > file.length) {
    throw new InputError(
      `it is truncated: it has ${file.length} bytes, but needs ${offset + size} for its ${what}`,
    );
  }
  return file.subarray(Number(offset), Number(offset + size));
}
