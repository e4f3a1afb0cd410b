// The peers that speak the binary protocol: the Linux harness, under QEMU or any runner, and the adapters.
import { spawnSync } from 'node:child_process';
import { InputError } from '../../asl/diagnostic.ts';
import { shellQuote } from '../../files/shell.ts';
import { type AdapterName, buildAdapter } from './adapters.ts';
import { binaryCodec, greetingBytes, readGreeting } from './binary-codec.ts';
import { Child, type Command } from './child.ts';
import type { Abilities, Peer } from './peer.ts';
import { probeFeatures, probeIdentity } from './probe-features.ts';
import { ProcessPeer } from './process-peer.ts';
import { harnessPath } from './programs.ts';

/** Seconds. A runner may have to open a connection or start a container first. */
const leastTimeToStart = 10;

async function greet(description: string, command: Command, timeout: number): Promise<ProcessPeer> {
  const child = new Child(command);
  const greetings: Abilities[] = [];
  const read = (bytes: Buffer) => {
    if (bytes.length < greetingBytes) return 0;
    greetings.push(readGreeting(bytes));
    return greetingBytes;
  };
  const breakdown = await child.receive(1, read, Math.max(timeout, leastTimeToStart));
  child.kill();
  const [abilities] = greetings;
  if (breakdown || !abilities) throw new InputError(`${description} did not start: ${breakdown?.message}`);
  return new ProcessPeer(description, abilities, command, binaryCodec, timeout);
}

async function probed(peer: ProcessPeer): Promise<ProcessPeer> {
  peer.abilities = { ...peer.abilities, features: await probeFeatures(peer) };
  peer.restart();
  return peer;
}

/** From the first line that `--version` prints, such as "qemu-aarch64 version 11.1.4 (Debian …)". */
function versionIn(output: string | null): string | undefined {
  const [, program, version] = /^(\S+?)(?: version |-| )v?(\d+\.\d[\w.-]*)/.exec(output ?? '') ?? [];
  return program && `${program.startsWith('qemu') ? 'QEMU' : program} ${version}`;
}

export async function openQemu(timeout: number): Promise<Peer> {
  for (const program of ['qemu-aarch64', 'qemu-aarch64-static']) {
    const { stdout, error } = spawnSync(program, ['--version'], { encoding: 'utf8' });
    if (error) continue;
    const description = versionIn(stdout) ?? 'QEMU (unknown version)';
    // Without a seed, each start has other keys for pointer authentication, and a run could not be repeated.
    const command = [program, '-cpu', 'max', '-seed', '1', harnessPath()] as const;
    return probed(await greet(description, command, timeout));
  }
  throw new InputError('qemu-aarch64 is not on PATH. On Debian or Ubuntu: sudo apt install qemu-user');
}

/** The harness's path becomes the last argument. The harness ignores its own, so a remote copy works too. */
export async function openRunner(runner: string, timeout: number): Promise<Peer> {
  const plainly = `the harness under "${runner}"`;
  const peer = await greet(plainly, `${runner} ${shellQuote(harnessPath())}`, timeout);
  // An emulator answers `--version`. Hardware does not, and is known by its MIDR_EL1.
  const asked = spawnSync(`${runner} --version`, {
    shell: true,
    input: '',
    encoding: 'utf8',
    timeout: 1000 * leastTimeToStart,
  });
  const identity = versionIn(asked.stdout) ?? (await probeIdentity(peer));
  if (identity) peer.description = `${plainly} (${identity})`;
  return probed(peer);
}

export async function openAdapter(name: AdapterName, timeout: number): Promise<Peer> {
  const { title, version, path, abilities, cannotBeProbed } = buildAdapter(name);
  const peer = await greet(`${title} ${version}`, [path], timeout);
  const features = [...(peer.abilities.features ?? []), ...(abilities.features ?? [])];
  peer.abilities = { ...peer.abilities, ...abilities, features };
  return cannotBeProbed ? peer : probed(peer);
}
