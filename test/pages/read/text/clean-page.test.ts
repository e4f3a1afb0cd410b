import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writePage } from '../../../../src/pages/write/write-page.ts';
import { bundledSpec } from '../../../support/specs.ts';
import { codesOf, lineOf, read } from './paste.ts';

const formatOne = readFileSync(new URL('fixtures/format-1.md', import.meta.url), 'utf8');

describe('a page in format 1', () => {
  const page = read(formatOne);

  it('has the diagram that its boxes spell', () => {
    expect(page.diagnostics).toEqual([]);
    expect(page.classes[0]?.diagram).toEqual({
      mask: 0xff20_dc00,
      value: 0x0420_1c00,
      shouldBe: { mask: 0x0006_0000, value: 0x0004_0000 },
      excluded: [
        { mask: 0x00c0_0000, value: 0 },
        { mask: 0x3ff, value: 0x3ff },
      ],
      fields: [
        { name: 'size', runs: [{ low: 22, width: 2 }] },
        {
          name: 'imm',
          runs: [
            { low: 16, width: 1 },
            { low: 19, width: 2 },
          ],
        },
        { name: 'U', runs: [{ low: 15, width: 1 }] },
        { name: 'Zn', runs: [{ low: 5, width: 5 }] },
        { name: 'Zd', runs: [{ low: 0, width: 5 }] },
      ],
    });
  });

  it('has all its other parts', () => {
    expect(page).toMatchObject({
      title: 'TWICE (vector)',
      description: [
        'Double each element',
        'Adds every element of <Zn> to itself, and keeps the low bits:',
        '- of each sum',
        '  - however large',
      ],
      classes: [
        {
          name: 'Plain',
          features: ['FEAT_SVE', 'FEAT_SME'],
          encodings: [{ label: 'any size', condition: 'size != 00' }],
        },
      ],
      aliases: [{ title: 'DOUBLE', pageId: 'double_z', preferredWhen: { text: "Zd == Zn || U == '1'" } }],
      sharedDecode: { text: 'integer source = UInt(Zn);' },
      notes: ['The time taken does not depend on the data.'],
    });
    expect(page.symbols[1]?.table?.rows).toEqual([
      { bits: ['01'], text: 'H' },
      { bits: ['1x'], text: 'S|D', feature: 'FEAT_SME' },
    ]);
  });

  it('is written back with the same diagram', () => {
    expect(writePage(page)).toContain(
      '00000100 size:2!=00 1 imm<1:0> (1)(0) imm<2> U=0 0x111 Zn:5 Zd:5\n!= xxxx',
    );
  });

  it.each([
    ['aslrun: 1', 'aslrun: 2', 'page-version'],
    ['group: sve', 'group: vfp', 'page-format'],
    ['## Shared decode', '## Shared', 'page-format'],
    ['- Features:', '- Feature:', 'page-format'],
    ['0x111', '0x11', 'diagram-width'],
    ['U=0', 'U:2=0', 'diagram-box'],
    ['| 01 | H | |', '| 01 | H |', 'page-format'],
    ['UInt(Zn);', 'UInt( [[LOST: the rest ]]', 'draft-gap'],
  ])('reports %s changed to %s, at its line', (before, after, code) => {
    const { diagnostics } = read(formatOne.replace(before, after));
    expect(diagnostics).toMatchObject([{ severity: 'error', code, line: lineOf(formatOne, before) }]);
  });

  it('does not take an empty operation for one that does nothing', () => {
    expect(codesOf(read(formatOne.replace(/^Z\[.*\n/m, '')))).toEqual(['operation-missing']);
  });
});

it('writes each bundled page so that writing it again changes nothing', async () => {
  const { pages } = await bundledSpec();
  expect(pages.length).toBeGreaterThan(20);
  for (const entry of pages) {
    const text = writePage(entry.read());
    expect(writePage(read(text))).toBe(text);
  }
});
