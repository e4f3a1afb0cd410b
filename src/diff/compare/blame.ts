// Which instruction of a sequence a mismatch is put down to.
import { readBytes } from '../../asl/bytes.ts';
import { isPrefix } from '../../instructions/execute/movprfx.ts';
import type { Instruction } from '../../instructions/instruction.ts';
import type { PackedState } from '../../runtime/state/packed-state.ts';
import type { Probe } from '../../testgen/probe.ts';
import type { Difference } from './differences.ts';

/**
 * The one at which the pages stop, or else the last that writes what differs. Where the pages point at none, as when
 * the peer changes a register that they leave alone, it is the last of all.
 */
export function blamedInstruction(
  probe: Probe,
  code: readonly Instruction[],
  state: PackedState,
  [wrong]: readonly Difference[],
): Instruction | undefined {
  if (code.length < 2) return code[0];
  // Flags add up in FPSR, so there it is the write that comes while those which differ are still clear.
  const wrongFlags = wrong?.name === 'fpsr' ? readBytes(wrong.bits, 0, wrong.bits.length) : 0n;
  let running: Instruction | undefined;
  let writer: Instruction | undefined;
  let wereFlagsClear = true;
  const { ending } = probe.run(code, state, {
    onInstruction(index) {
      running = code[index];
      wereFlagsClear = (probe.machine.read('fpsr') & wrongFlags) === 0n;
    },
    onAccess({ register = 'memory', writes }) {
      if (writes && register === wrong?.name && wereFlagsClear) writer = running;
    },
  });
  if (ending !== 'ok') return running;
  // A MOVPRFX and its successor are one instruction.
  return writer && !isPrefix(writer.page) ? writer : code.at(-1);
}
