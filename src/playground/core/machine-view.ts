import { writeBytes } from '../../asl/bytes.ts';
import type { Machine } from '../../runtime/machine.ts';
import { registerText, toHex } from '../../runtime/state/json-state.ts';
import { memoryWindow } from '../protocol.ts';

/** A machine whose one window of memory counts as a register, named `memory`. */
export class MachineView {
  readonly names: readonly string[];

  constructor(private readonly machine: Machine) {
    this.names = [...machine.registerNames, 'memory'];
    machine.memory.map(memoryWindow.start, memoryWindow.bytes);
  }

  widthOf(name: string): number {
    return name === 'memory' ? memoryWindow.bytes * 8 : this.machine.registerWidth(name);
  }

  read(name: string): string {
    return name === 'memory' ? `0x${toHex(this.window.toReversed())}` : registerText(this.machine, name);
  }

  /** Drops the bits that do not fit, so that a value outlives a change of vector length. */
  write(name: string, value: bigint): void {
    const fitted = BigInt.asUintN(this.widthOf(name), value);
    if (name === 'memory') writeBytes(this.window, 0, memoryWindow.bytes, fitted);
    else this.machine.write(name, fitted);
  }

  private get window(): Uint8Array {
    return (
      this.machine.memory.regions.find(({ start }) => start === memoryWindow.start)?.bytes ?? new Uint8Array()
    );
  }
}
