// The peers that speak the binary protocol: the Linux harness, under QEMU or any runner, and VIXL.
import { spawnSync } from 'node:child_process';
import { InputError } from '../../asl/diagnostic.ts';
import { binaryCodec, greetingBytes, readGreeting } from './binary-codec.ts';
import { Child, type Command } from './child.ts';
import type { Abilities, Peer } from './peer.ts';
import { ProcessPeer } from './process-peer.ts';
import { harnessPath, vixlAdapter } from './programs.ts';
import { shellQuote } from './shell.ts';

async function connect(
  description: string,
  command: Command,
  timeout: number,
  limits?: Abilities,
): Promise<Peer> {
  const child = new Child(command);
  const greetings: Abilities[] = [];
  const read = (bytes: Buffer) => {
    if (bytes.length < greetingBytes) return 0;
    greetings.push(readGreeting(bytes));
    return greetingBytes;
  };
  const breakdown = await child.receive(1, read, Math.max(timeout, 10));
  child.kill();
  const [abilities] = greetings;
  if (breakdown || !abilities) throw new InputError(`${description} did not start: ${breakdown?.message}`);
  return new ProcessPeer(description, { ...abilities, ...limits }, command, binaryCodec, timeout);
}

export function openQemu(timeout: number): Promise<Peer> {
  for (const program of ['qemu-aarch64', 'qemu-aarch64-static']) {
    const { stdout, error } = spawnSync(program, ['--version'], { encoding: 'utf8' });
    if (error) continue;
    const version = /version (\S+)/.exec(stdout)?.[1] ?? '(unknown version)';
    return connect(`QEMU ${version}`, [program, '-cpu', 'max', harnessPath()], timeout);
  }
  throw new InputError('qemu-aarch64 is not on PATH. On Debian or Ubuntu: sudo apt install qemu-user');
}

/** The harness's path becomes the last argument. The harness ignores its own, so a remote copy works too. */
export function openRunner(runner: string, timeout: number): Promise<Peer> {
  return connect(`the harness under "${runner}"`, `${runner} ${shellQuote(harnessPath())}`, timeout);
}

export function openVixl(timeout: number): Promise<Peer> {
  const { path, version } = vixlAdapter();
  // VIXL has no FPSR, and documents default NaN as its only FPCR mode.
  return connect(`VIXL ${version}`, [path], timeout, { lackedRegisters: ['fpsr'], fpcrMask: 1 << 25 });
}
