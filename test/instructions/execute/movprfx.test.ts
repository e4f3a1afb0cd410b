import { describe, expect, it } from 'vitest';
import { Assembler } from '../../../src/instructions/assembly/assembler.ts';
import { brokenPrefixRule } from '../../../src/instructions/execute/movprfx.ts';
import { Spec } from '../../../src/instructions/spec.ts';
import { bundledSpec } from '../../support/specs.ts';
import { page, specOf } from '../assembly/sample-pages.ts';

async function verdict(prefix, next, extraPage) {
  const { layers } = await bundledSpec();
  const assembler = new Assembler(new Spec([...layers, ...specOf(extraPage ? [extraPage] : []).layers]));
  return brokenPrefixRule(assembler.assemble(prefix), assembler.assemble(next));
}

describe('before a bundled page', () => {
  it.each([
    ['movprfx z0, z1', 'mla z0.s, p0/m, z1.s, z2.s'],
    ['movprfx z0.s, p3/z, z0.s', 'mla z0.s, p3/m, z1.s, z2.s'],
    ['movprfx z4, z1', 'decd z4.d'],
    ['movprfx z4.h, p1/m, z1.h', 'mov z4.h, p1/m, h1'],
  ])('%s may prefix %s', async (prefix, next) => {
    expect(await verdict(prefix, next)).toBeUndefined();
  });

  it.each([
    ['movprfx z3, z1', 'mla z0.s, p0/m, z1.s, z2.s', /same destination.* z3 and z0/],
    ['movprfx z0.s, p1/m, z1.s', 'mla z0.s, p0/m, z1.s, z2.s', /same governing predicate.* p1 and p0/],
    ['movprfx z0.d, p0/m, z1.d', 'mla z0.s, p0/m, z1.s, z2.s', /same element size.* \.d and \.s/],
    ['movprfx z0, z1', 'mla z0.s, p0/m, z1.s, z0.s', /reuse z0.* source/],
    ['movprfx z4, z1', 'mov z4.h, p1/m, h4', /reuse z4.* source/],
    ['movprfx z0.h, p0/m, z1.h', 'sqincp z0.h, p0.h', /must be unpredicated/],
    ['movprfx z0, z1', 'uunpklo z0.h, z2.b', /takes no prefix/],
    ['movprfx z0, z1', 'movprfx z0, z1', /takes no prefix/],
  ])('%s may not prefix %s', async (prefix, next, rule) => {
    expect(await verdict(prefix, next)).toMatch(rule);
  });
});

describe('before a page without a diagram', () => {
  const widen = (notes, mode = 'M') =>
    page('WIDEN', { fields: 'Pg:3 Zn:5 Zd:5', syntax: `WIDEN <Zd>.H, <Pg>/${mode}, <Zn>.D`, notes });
  const predicated = (size, ...rest) =>
    verdict(`movprfx z0.${size}, p1/m, z2.${size}`, `widen z0.h, p1/${rest[1] ?? 'M'}, z3.d`, widen(...rest));

  it('takes the larger of the element sizes', async () => {
    const notes = 'A MOVPRFX may come first.\n\n- A predicated MOVPRFX needs the same predicate.';
    expect(await predicated('d', notes)).toBeUndefined();
    expect(await predicated('h', notes)).toMatch('element size');
  });

  it('keeps a rule for the merging variant from the zeroing one', async () => {
    const notes = 'The merging variant of this instruction may follow a MOVPRFX, predicated or not.';
    expect(await predicated('d', notes)).toBeUndefined();
    expect(await predicated('d', notes, 'Z')).toMatch('takes no prefix');
  });

  it.each([
    ['A MOVPRFX may come first. It must be unpredicated.', 'must be unpredicated'],
    ['A MOVPRFX may come first, but must not be predicated.', 'must be unpredicated'],
    ['No MOVPRFX may come first.', 'takes no prefix'],
    ['Its timing does not depend on the data.', 'takes no prefix'],
  ])('reads: %s', async (notes, rule) => {
    expect(await predicated('d', notes)).toMatch(rule);
  });
});
