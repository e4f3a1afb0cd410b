// The emulators that are libraries. Each has a small adapter under peers/, which is compiled on first use.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { InputError } from '../../asl/diagnostic.ts';
import { packagePath } from '../../files/package-paths.ts';
import type { Abilities } from './peer.ts';
import { cachedProgram } from './programs.ts';

interface Adapter {
  readonly title: string;
  readonly debianPackage: string;
  readonly flags?: readonly string[];
  /** What its greeting cannot say. */
  readonly abilities: Abilities;
  /** It runs a word that it lacks as if it were NOP, so trying one would show nothing. */
  readonly cannotBeProbed?: boolean;
}

export const adapters = {
  vixl: {
    title: 'VIXL',
    debianPackage: 'libvixl-dev',
    flags: ['-fno-access-control'],
    // VIXL has no FPSR, and documents default NaN as its only FPCR mode.
    abilities: { features: ['LOR'], lackedRegisters: ['fpsr'], fpcrMask: 1 << 25 },
    cannotBeProbed: true,
  },
  unicorn: { title: 'Unicorn', debianPackage: 'libunicorn-dev', flags: ['-std=c++17'], abilities: {} },
  dynarmic: { title: 'dynarmic', debianPackage: 'libdynarmic-dev', flags: ['-std=c++20'], abilities: {} },
} satisfies Record<string, Adapter>;

export type AdapterName = keyof typeof adapters;

export function isAdapterName(name: string): name is AdapterName {
  return Object.hasOwn(adapters, name);
}

function outputOf(program: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** From pkg-config or, for a library that has no such entry, from where the compiler finds it. */
function findLibrary(name: string, compiler: string): { version: string; flags: string[] } | undefined {
  const version = outputOf('pkg-config', '--modversion', name);
  const flags = outputOf('pkg-config', '--cflags', '--libs', name);
  if (version && flags) return { version, flags: flags.split(/\s+/) };
  const path = outputOf(compiler, `-print-file-name=lib${name}.so`);
  if (!path || !existsSync(path)) return undefined;
  return {
    version: /\.so\.([\d.]+)$/.exec(realpathSync(path))?.[1] ?? '(unknown version)',
    flags: [`-l${name}`],
  };
}

export function buildAdapter(name: AdapterName): Adapter & { path: string; version: string } {
  const adapter: Adapter = adapters[name];
  const { title, debianPackage, flags = [] } = adapter;
  const compiler = process.env.CXX ?? 'g++';
  const missing = new InputError(
    `the ${title} peer needs ${title}, pkg-config and a C++ compiler. ` +
      `On Debian or Ubuntu: sudo apt install ${debianPackage} pkg-config g++`,
  );
  const library = findLibrary(name, compiler);
  if (!library) throw missing;
  const source = packagePath('peers', name, 'adapter.cc');
  const headers = ['adapter.h', 'protocol.h', 'generated.h'].map((header) => packagePath('peers', header));
  const inputs = [
    library.version,
    ...library.flags,
    ...[source, ...headers].map((path) => readFileSync(path)),
  ];
  const greets = (path: string) => String(spawnSync(path, { timeout: 10_000 }).stdout).startsWith('aslrun');
  const path = cachedProgram(name, inputs, greets, (output) => {
    const args = ['-O1', ...flags, source, '-o', output, ...library.flags];
    const { status, stderr, error } = spawnSync(compiler, args, { encoding: 'utf8' });
    if (error) throw missing;
    if (status !== 0) {
      throw new InputError(
        `the adapter does not build with ${title} ${library.version}:\n${stderr.slice(0, 2000)}`,
      );
    }
  });
  return { ...adapter, path, version: library.version };
}
