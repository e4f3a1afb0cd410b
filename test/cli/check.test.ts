import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { errorsIn, pageText } from '../check/support.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';

const page = (title, opcode, operation) =>
  pageText({ title, diagram: `${opcode} size:2 0000000 imm:5 Zn:5 Zd:5`, operation });

const files = {
  'sound.md': page('SOUND', '00000001', 'if X[1, 64] == 0x123456789<63:0> then\n    X[0, 64] = Zeros(64);'),
  'asserts.md': page('ASSERTS', '00000010', 'assert UInt(imm) < 8;'),
  'slices.md': page('SLICES', '00000011', "for e = 0 to 64\n    X[0, 64]<e> = '1';"),
  'leaks.md': page(
    'LEAKS',
    '00000100',
    'bits(64) fine;\nbits(64) half;\nfine = X[1, 64];\nhalf<31:0> = fine<31:0>;\nX[0, 64] = half;',
  ),
  'endless.md': page('ENDLESS', '00000101', 'while TRUE do\n    CheckSVEEnabled();'),
  'left.md': page('LEFT', '00000110', 'return;'),
  'right.md': page('<script>RIGHT', '00000110', 'return; // </pre><script>'),
  'own helpers.asl': 'bits(8) Wide()\n    return Zeros(9);\n\ninteger Stray()\n    return lost;\n\n$ = ;\n',
};

describe('check', () => {
  const cwd = scratchFolder(files);
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  let result = {};
  let report = {};
  const pageNamed = (id) => report.pages.find(({ page }) => page === id);

  beforeAll(() => {
    result = aslrun(
      ['check', ...Object.keys(files), '--json', '--sarif', 'out.sarif', '--html', 'out.html'],
      { cwd },
    );
    report = JSON.parse(result.stdout);
  });

  it('exits with 1, and reports only the pages that were named', () => {
    expect([result.status, report.pages.length]).toEqual([1, 7]);
  });

  it.each([
    ['sound', []],
    ['asserts', ['assertion 24']],
    ['slices', ['slice-out-of-range 25']],
    ['leaks', ['uninitialised 25']],
    ['left', ['diagram-overlap 9']],
    ['right', ['diagram-overlap 9']],
  ])('finds in %s: %j', (id, expected) => {
    expect(errorsIn(pageNamed(id).diagnostics)).toEqual(expected);
  });

  it('stops an endless loop', () => {
    expect(pageNamed('endless')).toMatchObject({ executed: false, diagnostics: [{ code: 'limit' }] });
  });

  it('names a word that shows the fault', () => {
    const [, word] = /running (0x\w{8})/.exec(pageNamed('asserts').diagnostics[0].message);
    expect((Number(word) >> 10) & 31).toBeGreaterThanOrEqual(8);
  });

  it('notes a branch that no state reached', () => {
    expect(pageNamed('sound')).toMatchObject({
      executed: true,
      branches: { taken: 1, total: 2 },
      diagnostics: [{ severity: 'note', code: 'unreached-branch', line: 24 }],
    });
  });

  it('checks the definitions in an .asl file', () => {
    expect(report.files.map(({ file, diagnostics }) => [file, errorsIn(diagnostics)])).toEqual([
      ['own helpers.asl', ['width 2', 'undefined-name 5', 'syntax 7']],
    ]);
  });

  it('writes SARIF', () => {
    const { version, runs } = JSON.parse(read('out.sarif'));
    const found = runs[0].results.find(({ ruleId }) => ruleId === 'width');
    expect([version, runs[0].tool.driver.rules[found.ruleIndex].id, found.level]).toEqual([
      '2.1.0',
      'width',
      'error',
    ]);
    expect(found.locations[0].physicalLocation).toEqual({
      artifactLocation: {
        uri: 'own%20helpers.asl',
        index: runs[0].artifacts.findIndex(({ location }) => location.uri === 'own%20helpers.asl'),
      },
      region: { startLine: 2, startColumn: 12 },
    });
  });

  it('names the archive that holds a file in SARIF, and doubles braces', () => {
    const folder = scratchFolder({ 'own.asl': 'let n: integer{1, 2} = 3;\n' });
    execFileSync('tar', ['czf', 'pack.tgz', 'own.asl'], { cwd: folder });
    expect(aslrun(['check', '--strict', 'pack.tgz', '--sarif', 'out.sarif'], { cwd: folder }).status).toBe(1);
    const [{ artifacts, results }] = JSON.parse(readFileSync(join(folder, 'out.sarif'), 'utf8')).runs;
    expect(artifacts).toEqual([
      { location: { uri: 'pack.tgz' } },
      { location: { uri: '/own.asl' }, parentIndex: 0 },
    ]);
    expect(results).toMatchObject([
      {
        message: { text: expect.stringContaining('expected integer{{1..2}}, but') },
        locations: [{ physicalLocation: { artifactLocation: { uri: '/own.asl', index: 1 } } }],
      },
    ]);
  });

  it('writes HTML in which the text of a page stays text', () => {
    expect(read('out.html')).not.toContain('<script');
    expect(read('out.html')).toContain('// &#60;/pre&#62;&#60;script&#62;');
    expect(read('out.html')).toMatch(/class="some"><i> +24 ~<\/i> if X/);
  });

  it('leaves out what only running shows under --static, and ends with a summary', () => {
    const { status, stdout } = aslrun(['check', '--static', 'asserts.md'], { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^sve +1 +0 +1 +0 +0 /m);
  });

  it.each([[['absent.md']], [['sound.md', '--only', 'nothing']]])('exits with 2 for %j', (args) => {
    expect(aslrun(['check', ...args], { cwd }).status).toBe(2);
  });
});
