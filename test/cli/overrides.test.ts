import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { errorsIn, pageText } from '../check/support.ts';
import { aslrun, scratchFolder } from '../support/cli.ts';

const shared = `<?xml version="1.0" encoding="utf-8"?>
<instructionsection id="shared_pseudocode" title="Shared Pseudocode Functions" type="pseudocode">
<ps_section><ps name="shared/registers"><pstext section="Functions">array bits(64) _R[0..30];

bits(width) X[integer n, integer width]
    return _R[n]&lt;width-1:0&gt;;</pstext></ps></ps_section>
</instructionsection>`;

describe('check', () => {
  const cwd = scratchFolder({
    'shared_pseudocode.xml': shared,
    'half.md': pageText({ dialect: 'asl1', operation: 'X{16}(0) = Ones{16};' }),
  });

  it('lists what is overridden in its text, its JSON and its HTML', () => {
    const args = ['check', '--spec', 'shared_pseudocode.xml'];
    expect(aslrun([...args, '--html', 'out.html'], { cwd }).stdout).toMatch(/: 1\n {2}storage: .*\n {4}_R\n/);
    expect(readFileSync(join(cwd, 'out.html'), 'utf8')).toMatch(/storage: .*<code>_R<\/code>/);
    expect(JSON.parse(aslrun([...args, '--json'], { cwd }).stdout).overridden).toEqual([
      { name: '_R', reason: expect.stringMatching(/^storage/), file: 'shared_pseudocode.xml', line: 3 },
    ]);
  });

  it('refuses a write of 16 bits to X, without a release too', () => {
    const { status, stdout } = aslrun(['check', 'half.md', '--json'], { cwd });
    expect(status).toBe(1);
    expect(errorsIn(JSON.parse(stdout).pages[0].diagnostics)).toEqual(['assertion 24']);
  });
});
