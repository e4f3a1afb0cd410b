import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { openCodeStore } from '../../../src/files/code-store.ts';
import { loadSpec } from '../../../src/files/load-spec.ts';
import { packagePath } from '../../../src/files/package-paths.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { scratchFolder } from '../../support/cli.ts';

/** `mla z0.s, p0/m, z1.s, z2.s`, from GNU as. */
const mla = 0x04824020;
const page = readFileSync(packagePath('spec/mla_z_p_zzz.md'), 'utf8');

afterEach(() => vi.unstubAllEnvs());

/** Runs the page in a new spec. Gives the last lane of z0, and whether the page had to be resolved. */
async function runOnce(file, options = {}) {
  const spec = await loadSpec([file]);
  const scriptOf = vi.spyOn(spec, 'scriptOf');
  const processor = new Processor(spec, options);
  const { machine } = processor;
  processor.storeIrIn(openCodeStore(spec, 'ir'));
  const top = BigInt(machine.vl - 32);
  machine.registerBytes('p0').fill(0xff);
  machine.write('z1', 3n << top);
  machine.write('z2', 5n << top);
  const { status } = processor.execute(mla);
  return [status === 'ok' ? machine.read('z0') >> top : status, scriptOf.mock.calls.length > 0];
}

function setUp() {
  const folder = scratchFolder({ 'mla_z_p_zzz.md': page });
  vi.stubEnv('ASLRUN_CACHE', join(folder, 'cache'));
  return { folder, file: join(folder, 'mla_z_p_zzz.md') };
}

describe('IR in the disk cache', () => {
  it('serves a later run, but only with the same length, features and text', async () => {
    const { file } = setUp();
    expect(await runOnce(file)).toEqual([15n, true]);
    expect(await runOnce(file)).toEqual([15n, false]);
    expect(await runOnce(file, { vl: 256 })).toEqual([15n, true]);
    expect(await runOnce(file, { features: ['-sve', '-sme'] })).toEqual(['undefined', true]);
    expect(await runOnce(file, { features: ['-sve', '-sme'] })).toEqual(['undefined', true]);
    writeFileSync(file, page.replace('] + term', '] - term'));
    expect(await runOnce(file)).toEqual([2n ** 32n - 15n, true]);
  });

  it('is made again when it has been damaged', async () => {
    const { folder, file } = setUp();
    await runOnce(file);
    const entries = readdirSync(join(folder, 'cache', 'ir'), { recursive: true, withFileTypes: true });
    const paths = entries
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name));
    expect(paths).toHaveLength(1);
    for (const path of paths)
      writeFileSync(path, readFileSync(path, 'latin1').replace('multiply', 'subtract'), 'latin1');
    expect(await runOnce(file)).toEqual([15n, true]);
  });

  it('is done without when the cache cannot be written', async () => {
    const { file } = setUp();
    vi.stubEnv('ASLRUN_CACHE', join(file, 'not-a-folder'));
    expect([await runOnce(file), await runOnce(file)]).toEqual([
      [15n, true],
      [15n, true],
    ]);
  });
});
