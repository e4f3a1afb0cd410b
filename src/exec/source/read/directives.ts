// The directives of GNU as and of LLVM, for ELF and for Mach-O.
import { InputError } from '../../../asl/diagnostic.ts';
import { suggestion } from '../../../asl/spelling.ts';
import { integerOf } from '../../../instructions/assembly/arithmetic.ts';
import { excerptOf } from '../../../instructions/assembly/statement.ts';
import { floatBits } from '../../../runtime/state/float-text.ts';
import type { Content } from '../items.ts';
import { splitUnquoted, stringBytes, unquoted } from './literals.ts';
import { wordsOfBytes } from './words.ts';

type Reader = (operands: readonly string[], name: string) => Content[];

/** Each row has the names that mean the same. */
const rows: readonly (readonly [string, Reader])[] = [
  ['inst', values(4, 'code')],
  ['word long', values(4, 'either')],
  ['byte', bytes],
  ['hword short 2byte', values(2)],
  ['int 4byte', values(4)],
  ['xword dword quad 8byte', values(8)],
  ['octa', values(16)],
  ['float16', floats(2)],
  ['float single', floats(4)],
  ['double', floats(8)],
  ['ascii', strings([])],
  ['asciz string', strings([0])],
  ['zero space skip', ([count = '', expression = '0']) => [{ kind: 'fill', count, size: 1, expression }]],
  [
    'fill',
    ([count = '', size = '1', expression = '0']) => [
      { kind: 'fill', count, size: numberIn(size, 8), expression },
    ],
  ],
  ['align p2align', ([power = '2', , most]) => [alignment(2 ** numberIn(power, 16), most)]],
  ['balign', ([size = '', , most]) => [alignment(numberIn(size, 65536), most)]],
  ['set equ equiv', ([name = '', expression = '']) => [{ kind: 'definition', name, expression }]],
  ['globl global weak', (names) => names.map((name) => ({ kind: 'global', name }))],
  [
    'text data bss rodata const cstring literal4 literal8 literal16',
    (_, name) => [{ kind: 'section', name: `.${name}` }],
  ],
  ['section', (operands) => [section(operands)]],
  ['pushsection', (operands) => [{ kind: 'push-section' }, section(operands)]],
  ['popsection', () => [{ kind: 'pop-section' }]],
  ['previous', () => [{ kind: 'previous-section' }]],
  ['comm lcomm', ([name = '', size = '']) => zeroedObject(name, size)],
  ['zerofill', ([, , name, size = '']) => (name ? zeroedObject(name, size) : [])],
  ['ltorg pool', () => [{ kind: 'literal-pool' }]],
];

const readers = new Map(rows.flatMap(([names, read]) => names.split(' ').map((name) => [name, read])));

/** These speak to the linker, the debugger or the assembler's own checks, and put no bytes among the code. */
const passedOver = new RegExp(
  `^(?:${[
    'arch|arch_extension|cpu|file|ident|loc|loc_mark_labels|type|size|local|hidden|protected|internal|end',
    'func|endfunc|symver|variant_pcs|tlsdesc\\w+|addrsig|addrsig_sym|cfi_\\w+|seh_\\w+|cv_\\w+|aeabi_\\w+',
    'build_version|\\w+_version_min|subsections_via_symbols|loh|private_extern|weak_\\w+|no_dead_strip',
    'alt_entry|data_region|end_data_region|linker_option|def|scl|endef|gnu_attribute|cg_profile|memtag',
  ].join('|')})$`,
);

/** An unknown directive is refused, since it may well stand for bytes. */
export function readDirective(text: string): Content[] {
  const [, written = '', rest = ''] = /^\.(\w*)(.*)$/s.exec(text) ?? [];
  const name = written.toLowerCase();
  if (passedOver.test(name)) return [{ kind: 'passed-over' }];
  const read = readers.get(name);
  if (!read) {
    const hint =
      suggestion(name, [...readers.keys()]) || ': assemble the source, and give the listing of objdump -d';
    throw new InputError(`the directive .${excerptOf(name)} is not supported${hint}`);
  }
  const operands = rest.trim() === '' ? [] : splitUnquoted(rest, ',').map((operand) => operand.trim());
  return read(operands, name);
}

function values(size: number, use: 'code' | 'data' | 'either' = 'data'): Reader {
  return (operands, name) => {
    if (operands.length === 0) throw new InputError(`.${name} needs a value`);
    return operands.map((expression) => ({ kind: 'value', size, expression, use }));
  };
}

/** Four plain bytes are as good as a `.word`, and disassemblers print an instruction that they lack so. */
function bytes(operands: readonly string[], name: string): Content[] {
  const isPlain = operands.length % 4 === 0 && operands.every((operand) => /^0x[\da-f]{1,2}$/i.test(operand));
  if (!isPlain) return values(1)(operands, name);
  return values(4, 'either')(wordsOfBytes(Uint8Array.from(operands, Number)).map(String), name);
}

function floats(size: number): Reader {
  return (operands) =>
    operands.map((operand) => {
      const bits = floatBits(operand.replace(/^0[fd](?=[-+\d])/, ''), 8 * size);
      if (bits === undefined) throw new InputError(`"${excerptOf(operand)}" is not a decimal number`);
      return { kind: 'value', size, expression: `${bits}`, use: 'data' };
    });
}

function strings(ending: readonly number[]): Reader {
  return (operands) =>
    operands.map((operand) => ({
      kind: 'bytes',
      bytes: Uint8Array.from([...stringBytes(unquoted(operand)), ...ending]),
    }));
}

export function numberIn(text: string, most: number): number {
  const value = text.length < 200 ? integerOf(text.toLowerCase()) : undefined;
  if (value === undefined || value < 0n || value > most)
    throw new InputError(`expected a number from 0 to ${most}, not "${excerptOf(text)}"`);
  return Number(value);
}

function alignment(boundary: number, most: string | undefined): Content {
  return { kind: 'align', boundary: Math.max(1, boundary), most: most ? numberIn(most, 65536) : undefined };
}

/** Mach-O names a segment and then the section. */
function section([first = '', second = '']: readonly string[]): Content {
  const name = first.startsWith('__') ? `${first},${second}` : first.replaceAll('"', '');
  return { kind: 'section', name: name === '__TEXT,__text' ? '.text' : name };
}

/** ELF and Mach-O give the alignment in different units, and 64 bytes serve both. */
function zeroedObject(name: string, size: string): Content[] {
  return [
    { kind: 'push-section' },
    { kind: 'section', name: '.bss' },
    { kind: 'align', boundary: 64 },
    { kind: 'label', name },
    { kind: 'fill', count: size, size: 1, expression: '0' },
    { kind: 'pop-section' },
  ];
}
