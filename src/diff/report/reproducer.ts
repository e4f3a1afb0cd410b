// Writes a mismatch as an assembly program for AArch64 Linux that needs nothing else.

import { hex } from '../../asl/format.ts';
import { formatWord } from '../../pages/words.ts';
import { arrivesAsSigill } from '../../runtime/exceptions.ts';
import { hasLanes, registerFiles, registers, streamingLength } from '../../runtime/registers.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import { isZero, trialOf } from '../trials.ts';
import type { Lane, Mismatch } from './report.ts';
import support from './reproducer.s?raw';

const comment = (text: string) => `// ${text.replace(/[\p{Cc}\\]/gu, ' ')}`;
const indent = (lines: readonly string[]) => lines.map((line) => `    ${line}`);

function byteLines(bytes: Uint8Array): string[] {
  const rows = Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) =>
    bytes.subarray(16 * row, 16 * row + 16),
  );
  return rows.map((row) => `.byte ${[...row].map((byte) => hex(byte, 8)).join(', ')}`);
}

/** Loads or stores a vector, a predicate, FFR, ZA or ZT0 at `x0`. */
function move(operation: 'ldr' | 'str', name: string, isScalable: boolean): string[] {
  if (name === 'za') return [`move_za ${operation}`];
  if (name === 'zt0')
    return [`.inst ${operation === 'ldr' ? '0xe11f8000' : '0xe13f8000'}  // ${operation} zt0, [x0]`];
  if (name === 'ffr')
    return operation === 'ldr' ? ['ldr p0, [x0]', 'wrffr p0.b'] : ['rdffr p0.b', 'str p0, [x0]'];
  return [`${operation} ${isScalable ? name : name.replace('z', 'q')}, [x0]`];
}

function setUp(state: PackedState, isScalable: boolean): { code: string[]; data: string[] } {
  const isSet = (name: string) => !isZero(state.bytesOf(name));
  // Regions may share a page, so all are mapped before any is filled.
  const code = [
    ...state.memory.map(({ address, bytes }) => `map ${hex(address)}, ${bytes.length}`),
    ...state.memory.map(
      ({ address, bytes }, index) => `copy_to ${hex(address)}, memory${index}, ${bytes.length}`,
    ),
  ];
  const data = state.memory.flatMap(({ bytes }, index) => [`memory${index}:`, ...indent(byteLines(bytes))]);
  if (isScalable) code.unshift(`set_lengths ${state.vl / 8}, ${streamingLength(state.vl) / 8}`);
  if (state.svcr)
    code.push(`mov x0, #${state.svcr}`, `msr ${registerFiles.svcr.system?.encoding}, x0  // svcr`);
  const vectors = state.names.filter((name) => hasLanes(name) && isSet(name));
  // FFR is loaded through P0, so it comes first.
  for (const name of vectors.toSorted((a, b) => Number(b === 'ffr') - Number(a === 'ffr'))) {
    code.push(
      `ldr x0, =initial_${name}`,
      ...move('ldr', name, isScalable),
      ...(name === 'ffr' ? ['pfalse p0.b'] : []),
    );
    data.push(`initial_${name}:`, ...indent(byteLines(state.bytesOf(name))));
  }
  // One that needs a feature is set only where the case has a value for it. SVCR has been set above.
  for (const { name, system, feature } of registers.values()) {
    if (!system || name === 'svcr' || (feature && !isSet(name))) continue;
    code.push(
      `ldr x0, =${hex(state.read(name) << BigInt(system.shift ?? 0))}`,
      `msr ${system.encoding}, x0  // ${name}`,
    );
  }
  code.push(`ldr x0, =${hex(state.read('sp'))}`, 'mov sp, x0', 'clear_general_registers');
  const scalars = state.names.filter((name) => registers.get(name)?.bank === 'x' && isSet(name));
  code.push(...scalars.map((name) => `ldr ${name}, =${hex(state.read(name))}`));
  return { code, data };
}

/** Points `x0` at the value of a register. The word's X registers have been saved by then. */
function locate(name: string, isScalable: boolean): string[] {
  if (name === 'pc') return ['ldr x0, =next_pc'];
  const { bank, index, system } = registers.get(name) ?? {};
  if (bank === 'x' || bank === 'sp') return [`ldr x0, =general + 8 * ${bank === 'sp' ? 31 : index}`];
  if (name === 'nzcv') return ['ldr x0, =flags'];
  if (name === 'tpidr_el0') return ['ldr x0, =thread_pointer'];
  return [
    'ldr x0, =scratch',
    ...(system ? [`mrs x1, ${system.encoding}`, 'str x1, [x0]'] : move('str', name, isScalable)),
  ];
}

function checks(lanes: readonly Lane[], isScalable: boolean): string[] {
  // Reading FFR overwrites P0, so it comes last.
  const ordered = lanes.toSorted((a, b) => Number(a.register === 'ffr') - Number(b.register === 'ffr'));
  return ordered.flatMap(({ register, address, lane = 0, bits, spec }, index) => [
    ...(register === undefined ? [`ldr x0, =${address}`] : []),
    ...(register !== undefined && register !== ordered[index - 1]?.register
      ? [comment(register), ...locate(register, isScalable)]
      : []),
    `expect_bits ${lane * bits}, ${bits}, ${spec}`,
  ]);
}

function heading(
  { page, assembly, word, words, vl, spec, peer }: Mismatch,
  against: string,
  name: string,
  pc: bigint,
): string[] {
  const placement =
    pc === 0n
      ? ''
      : ` -Wl,--section-start=.word=${hex(pc)},-Ttext-segment=${hex((pc & -0x10000n) + 0x400000n)}`;
  return [
    `${assembly}  (${word ?? words?.join(' ')}, page ${page}, vector length ${vl})`,
    `The specification: ${spec.status === 'unknown' ? 'the word is unallocated' : JSON.stringify(spec).slice(0, 600)}`,
    `${against}: ${JSON.stringify(peer).slice(0, 600)}`,
    'Exits with 0 if the result is as specified, 1 if not, and 2 if the case cannot be set up.',
    `  aarch64-linux-gnu-gcc -nostdlib -static${placement} -o reproducer ${name}`,
    '  qemu-aarch64 -cpu max ./reproducer',
  ].map(comment);
}

/** A case without any sign of SVE or SME is written so that a processor without them can run it. */
function needsSve(words: readonly number[], state: PackedState, lanes: readonly Lane[]): boolean {
  const isInScalableSpace = words.some((word) => ((word >>> 25) & 0b1101) === 0);
  const named = [
    ...state.names.filter((name) => !isZero(state.bytesOf(name))),
    ...lanes.map(({ register }) => register),
  ];
  return (
    isInScalableSpace ||
    state.vl > 128 ||
    named.some((name) => ['SVE', 'SME'].includes(registers.get(name ?? '')?.feature ?? ''))
  );
}

function expectedEnding({ kind, spec: { status, message = '' } }: Mismatch): string {
  if (status === 'ok' || kind === 'value') return 'COMPLETED';
  return status === 'fault' && !arrivesAsSigill(message) ? 'FAULTED' : 'UNDEFINED';
}

/** A file name for each mismatch: its page, and its number within the page. */
export function reproducerNames(mismatches: readonly Mismatch[]): string[] {
  const counts = new Map<string, number>();
  return mismatches.map(({ page }) => {
    const stem = page.replace(/\W/g, '_');
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return `${stem}-${counts.get(stem)}.s`;
  });
}

export function reproducer(mismatch: Mismatch, against: string, fileName: string): string {
  const { words, state } = trialOf(mismatch);
  const isScalable = needsSve(words, state, mismatch.lanes);
  const { code, data } = setUp(state, isScalable);
  // `completed` overwrites TPIDR_EL0. The signal handler saves it first.
  const leave = mismatch.lanes.some(({ register }) => register === 'tpidr_el0') ? 'udf #0' : 'b completed';
  const lines = mismatch.assembly.split('; ');
  return `${[
    ...heading(mismatch, against, fileName, state.read('pc')),
    '',
    `    .equ EXPECTED_ENDING, ${expectedEnding(mismatch)}`,
    support,
    '    .text',
    'set_up:',
    ...indent([...code, 'b the_word', '.ltorg']),
    '',
    '    .section .word, "ax"',
    'the_word:',
    ...indent(words.map((word, index) => `.inst ${formatWord(word)}  ${comment(lines[index] ?? '')}`)),
    'after_the_words:',
    `    ${leave}`,
    '',
    '    .text',
    'check_results:',
    ...indent([...checks(mismatch.lanes, isScalable), 'b as_specified']),
    '',
    '    .data',
    ...data,
  ].join('\n')}\n`;
}
