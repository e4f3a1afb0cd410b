import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadSpec } from '../../../src/files/load-spec.ts';
import { packagePath } from '../../../src/files/package-paths.ts';
import { Processor } from '../../../src/instructions/processor.ts';
import { aslrun } from '../../support/cli.ts';
import { bundledSpec } from '../../support/specs.ts';

/** `mla zd.s, p0/m, z1.s, z2.s` and `tblq z0.b, {z1.b}, z2.b`. */
const mla = (d = 0) => 0x04824020 | d;
const tblq = 0x4402f820;

/** 3 times 5 in the lowest lane, and nothing in the others. */
function processorFor(spec, options) {
  const processor = new Processor(spec, options);
  for (const [name, value] of Object.entries({ p0: 1n, z1: 3n, z2: 5n }))
    processor.machine.write(name, value);
  return processor;
}

/** The bundled pages, with a file laid over them. */
function specWith(name, text) {
  const file = join(mkdtempSync(join(process.env.ASLRUN_TEST_FOLDER, 'engines-')), name);
  writeFileSync(file, text);
  return loadSpec(['bundled', file]);
}

function specWithMla(from, to) {
  const page = readFileSync(packagePath('spec/mla_z_p_zzz.md'), 'utf8');
  expect(page).toContain(from);
  return specWith('mla_z_p_zzz.md', page.replace(from, to));
}

describe.each(['interpret', 'compile'])('the engine %s', (engine) => {
  function resultOn(spec) {
    const processor = processorFor(spec, { engine });
    expect(processor.execute(mla()).status).toBe('ok');
    expect(processor.interpreted).toEqual({
      cold: engine === 'interpret' ? 1 : 0,
      declined: 0,
      bailedOut: 0,
    });
    return processor.machine.read('z0');
  }

  it('follows an edit to a page', async () => {
    expect(resultOn(await bundledSpec())).toBe(15n);
    expect(resultOn(await specWithMla('] + term', '] - term'))).toBe(2n ** 32n - 15n);
  });

  it('follows an edit to a shared function', async () => {
    const never =
      'boolean ActivePredicateElement(bits(N) mask, integer e, integer esize)\n    return FALSE;\n';
    expect(resultOn(await specWith('never.asl', never))).toBe(0n);
  });

  it('names the page and line of a fault, and leaves the state alone', async () => {
    const spec = await specWithMla(
      'Z[UInt(Zda), VL] = totals;',
      'Z[UInt(Zda), VL] = totals;\nassert IsZero(totals);',
    );
    const processor = processorFor(spec, { engine });
    const { status, diagnostic } = processor.execute(mla());
    expect(status).toBe('error');
    expect(diagnostic.file).toMatch(/mla_z_p_zzz\.md$/);
    expect(readFileSync(diagnostic.file, 'utf8').split('\n')[diagnostic.line - 1]).toBe(
      'assert IsZero(totals);',
    );
    expect(['z0', 'pc'].map((name) => processor.machine.read(name))).toEqual([0n, 0n]);
  });

  it('follows a change of features or vector length under a prepared word', async () => {
    const processor = processorFor(await bundledSpec(), { engine });
    const { machine } = processor;
    const prepared = processor.prepare(tblq);
    expect(prepared.run().status).toBe('ok');
    machine.configure({ features: ['-sve2p1', '-sme'] });
    expect(prepared.run().status).toBe('undefined');
    machine.configure({});
    machine.vl = 256;
    machine.write('z1', 7n << 128n);
    expect(prepared.run().status).toBe('ok');
    expect(machine.read('z0') >> 128n).toBe(BigInt(`0x${'07'.repeat(16)}`));
  });
});

describe('the engine auto', () => {
  it('interprets until a shape is hot, and then runs new words of that shape compiled', async () => {
    const processor = processorFor(await bundledSpec(), {});
    for (let count = 0; count < 10_000; count++) processor.execute(mla());
    const { cold } = processor.interpreted;
    expect(cold).toBeGreaterThan(1);
    expect(cold).toBeLessThan(10_000);
    processor.execute(mla(9));
    expect(processor.interpreted).toEqual({ cold, declined: 0, bailedOut: 0 });
    expect(['z0', 'z9', 'pc'].map((name) => processor.machine.read(name))).toEqual([150_000n, 15n, 40_004n]);
  });

  it('interprets while an observer is set', async () => {
    const processor = processorFor(await bundledSpec(), { engine: 'compile' });
    processor.execute(mla());
    const seen = [];
    processor.observer = ({ kind }) => seen.push(kind);
    processor.execute(mla());
    expect(seen).toContain('assigned');
  });
});

describe('show --compiled', () => {
  it('gives a function for each encoding of a page, at the length asked for', () => {
    const { compiled } = JSON.parse(
      aslrun(['show', '--compiled', '--json', '--vl', '256', 'uunpkhi_z_z']).stdout,
    );
    expect(compiled.map(({ assembly, vl }) => [assembly.split(' ')[0], vl])).toEqual([
      ['uunpkhi', 256],
      ['uunpklo', 256],
    ]);
    expect(compiled[0].source).toMatch(/^function run\(word\)/);
  });

  it('refuses what is neither a page nor an instruction', () => {
    expect(aslrun(['show', '--compiled', 'SatQ']).status).toBe(2);
  });
});
