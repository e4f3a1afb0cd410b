// The playground's core, without a browser.
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { Regions } from '../../src/asl/compile/regions/regions.ts';
import { loadLayers } from '../../src/files/load-layers.ts';
import { Workbench } from '../../src/playground/core/workbench.ts';
import { forBrowser } from '../../src/playground/ui/advice.ts';
import { findPages } from '../../src/playground/ui/find-pages.ts';
import { blankScene } from '../../src/playground/ui/scene.ts';
import { describeWith, release } from '../support/needs.ts';

async function workbenchOf(path, id) {
  const workbench = new Workbench();
  const layers = await loadLayers([path]);
  const pages = await workbench.open(
    layers.map(({ pack }) => gzipSync(pack, { level: 1 }).toString('base64url')),
  );
  const draft = { id, text: workbench.textOf(id) };
  const run = (instruction, registers = {}) =>
    workbench.run(draft, { ...blankScene, instruction, registers });
  return { workbench, pages, draft, run };
}

const finalValue = ({ steps, ending }, name) =>
  BigInt([...steps, ending].findLast(({ registers }) => name in registers).registers[name]);

describe('with the bundled pages', async () => {
  const { workbench, pages, draft, run } = await workbenchOf('bundled', 'mla_z_p_zzz');

  it('tells a predicate from an element that is as wide', () => {
    const { steps } = run('mla z0.s, p0/m, z1.s, z2.s');
    const { governing, left, term } = Object.assign({}, ...steps.map(({ variables }) => variables));
    expect([governing.layout, left.layout, term.layout]).toMatchObject([
      { stride: 4, laneCount: 8, isBits: true },
      { stride: 32, laneCount: 8, isBits: false },
      undefined,
    ]);
  });

  it("shows the cross-examination's faults, and does not run such a page", () => {
    const text = draft.text.replace('Zm:5', 'Zm=00010');
    expect(workbench.review(draft)).toMatchObject({ ran: true, diagnostics: [] });
    expect(workbench.review({ ...draft, text }).diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'error', message: expect.stringContaining('Zm') }),
    );
  });

  it('never sends a browser to the command line for a release', () => {
    const lacking = { ...draft, text: draft.text.replace('CheckSVEEnabled', 'CheckSomethingElseEntirely') };
    const [{ hint }] = workbench.review(lacking).diagnostics;
    let refusal;
    try {
      run('sdiv x0, x1, x2');
    } catch (error) {
      refusal = error.message;
    }
    for (const message of [hint, run('0x9ac20c20').message, refusal]) {
      expect(message).toContain('--spec');
      expect(forBrowser(message)).toMatch(/drop Arm's release/);
      expect(forBrowser(message)).not.toMatch(/--spec|aslrun add/);
    }
  });

  it('finds the pages of a mnemonic before those that only hold its letters', () => {
    const found = (query) =>
      findPages(
        pages.map((page) => ({ ...page, label: page.group })),
        query,
      ).map(({ id }) => id);
    expect(found('sel')).toEqual(['sel_z_p_zz', 'mov_sel_z_p_zz']);
    expect(found('DUP simd')).toContain('dup_advsimd_elt');
    expect(found('nothing')).toEqual([]);
  });
});

describeWith([release('html-2025-09')], "with Arm's release", () => {
  let run: Awaited<ReturnType<typeof workbenchOf>>['run'];
  beforeAll(async () => {
    ({ run } = await workbenchOf(release('html-2025-09').path, 'fadd_float'));
  });

  const viewsOf = (...args) =>
    run(...args).registers.map(({ spelling, laneWidth, format = '' }) =>
      `${spelling}:${laneWidth} ${format}`.trim(),
    );

  it.each([
    ['fadd d0, d1, d2', ['d0:64 float', 'd1:64 float', 'd2:64 float']],
    ['scvtf v0.4s, v1.4s', ['v0:32 float', 'v1:32']],
    ['fcvt d0, s0', ['d0:64 float', 's0:32 float']],
    ['bfadd z0.h, z1.h, z2.h', ['z0:16 bfloat', 'z1:16 bfloat', 'z2:16 bfloat']],
    ['add w0, w1, w2', ['w0:32', 'w1:32', 'w2:32']],
  ])('draws the operands of %s as it sees them', (instruction, views) => {
    expect(viewsOf(instruction)).toEqual(views);
  });

  it('also draws the whole register where a scalar clears the rest of it', () => {
    expect(viewsOf('fadd d0, d1, d2', { z0: `0x1${'0'.repeat(20)}` })).toContain('z0:64 float');
  });

  it.each([true, false])('runs a long loop over memory up to a fault, with WebAssembly: %s', (hasWasm) => {
    const regions = vi.spyOn(Regions.prototype, 'compile');
    const validate = vi.spyOn(WebAssembly, 'validate').mockReturnValue(hasWasm);
    // The address moves on by 8 bytes after each 1,024 rounds, and so leaves the window after 128 moves.
    const loop = ['1: lsr x3, x1, #10', 'str x1, [x2, x3, lsl #3]', 'add x1, x1, #1', 'b 1b'];
    const result = run(['mov x1, #0', 'mov x2, #0x1000', ...loop].join('\n'));
    const usedWasm = regions.mock.results.some(({ value }) => value.run !== undefined);
    regions.mockRestore();
    validate.mockRestore();
    expect([result.status, result.executed, usedWasm]).toEqual(['fault', 2 + 4 * 128 * 1024 + 2, hasWasm]);
    expect(result.message).toContain('0x1400');
  });

  it('runs a function with a loop and a stack, and says what it assumed', () => {
    const lines = [
      'mov x0, #0',
      'mov x1, #3',
      '1: add x0, x0, x1',
      'subs x1, x1, #1',
      'b.ne 1b',
      'str x0, [sp, #-16]!',
      'ret',
    ];
    const result = run(lines.join('\n'));
    expect([result.status, result.executed, finalValue(result, 'x0')]).toEqual(['ok', 13, 6n]);
    expect(result).toMatchObject({
      supplied: ['sp'],
      stores: [expect.stringContaining('06 00 00 00')],
      notes: [expect.stringContaining('stack')],
    });
  });
});
