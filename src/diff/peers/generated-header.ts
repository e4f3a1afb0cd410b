// What the native peers must know of this end, as the C header that they include.
import { hex } from '../../asl/format.ts';
import { maxWords } from '../../instructions/execute/word-sequence.ts';
import { isScalable, type RegisterKind, zaEnabled } from '../../runtime/registers.ts';
import { layoutOf } from '../../runtime/state/packed-layout.ts';
import { gateDistance } from './pages.ts';

export function generatedHeader(): string {
  const slots = layoutOf(128, zaEnabled).all;
  const scalable = slots.filter(({ register }) => isScalable(register));
  const scalars = slots.filter(({ register }) => !isScalable(register) && !register.needsZa);
  const count = (kind: RegisterKind) => scalable.filter(({ register }) => register.kind === kind).length;
  const fixedWithZa = slots.filter(({ register }) => register.needsZa && register.kind !== 'matrix');
  return [
    '// Generated from src/diff/peers/generated-header.ts by `npm run peers`. Do not edit.',
    '#pragma once',
    '',
    `#define MAX_WORDS ${maxWords}`,
    '// From the words to the code with which the harness enters and leaves them.',
    `#define GATE_DISTANCE ${hex(gateDistance)}`,
    '',
    '// Byte offsets into a block of registers. Each scalar takes 8 bytes.',
    ...scalars
      .filter(({ register }) => register.index === 0)
      .map(({ register, offset }) => `#define AT_${register.name.toUpperCase()} ${offset}`),
    '',
    '// The vectors and then the predicates, padded to 16 bytes.',
    `#define AT_VECTORS ${scalable[0]?.offset}`,
    `#define VECTOR_COUNT ${count('vector')}`,
    `#define PREDICATE_COUNT ${count('predicate')}`,
    '',
    '// These and then ZA follow if SVCR.ZA is set.',
    ...fixedWithZa.map(({ register, size }) => `#define ${register.name.toUpperCase()}_BYTES ${size}`),
    '',
  ].join('\n');
}
