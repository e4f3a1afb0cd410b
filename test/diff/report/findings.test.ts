import { describe, expect, it } from 'vitest';
import { runCampaign } from '../../../src/diff/campaign/campaign.ts';
import { withBaseline } from '../../../src/diff/diff.ts';
import { againstBaseline } from '../../../src/diff/report/baseline.ts';
import { htmlPage } from '../../../src/diff/report/html.ts';
import { checkedReport } from '../../../src/diff/report/merge.ts';
import { loadSpec } from '../../../src/files/load-spec.ts';
import { scratchFolder } from '../../support/cli.ts';
import { page } from '../support.ts';

const right = {
  double: 'X[1, 64] = Twice(X[2, 64]);',
  quadruple: 'X[3, 64] = Twice(Twice(X[2, 64]));',
  copy: 'X[4, 64] = X[5, 64];',
  swap: 'X[6, 64] = X[7, 64];',
};

/** Four pages, two of which share a helper. */
function folderOf({ extra = 0, ...changed } = {}) {
  const pages = Object.entries({ ...right, ...changed }).map(([id, operation], index) => [
    `${id}.md`,
    page(operation, { diagram: `00000100 ${index.toString(2).padStart(2, '0')} 1 Zm:5 111 Pg:3 Rn:5 Zd:5` }),
  ]);
  const helper = `bits(64) Twice(bits(64) given)\n    return given + given + ${extra};\n`;
  return scratchFolder({ ...Object.fromEntries(pages), 'helper.asl': helper });
}

const spec = await loadSpec([folderOf()]);
const diffWith = (faults, { seed = 1, only } = {}) =>
  runCampaign(
    spec,
    { against: `spec:${folderOf(faults)}`, seed, machine: { vl: 128 } },
    { cases: 4, jobs: 1, only },
  );

const wrongCopy = { copy: 'X[4, 64] = NOT X[5, 64];' };
const both = await diffWith({ extra: 1, ...wrongCopy });
const [copyFinding, helperFinding] = both.findings;

describe('findings', () => {
  it('join the pages that share a wrong helper, and keep another fault apart', () => {
    expect(both.findings.map(({ pages }) => pages)).toEqual([['copy'], ['double', 'quadruple']]);
    expect(helperFinding.title).toBe(
      'TRIAL: the peer gives the wrong result where the pseudocode calls Twice',
    );
    expect(helperFinding.mismatches.map((index) => both.mismatches[index].page)).toEqual(helperFinding.pages);
  });

  it('keep their ids under another seed and another selection', async () => {
    const { findings } = await diffWith({ extra: 2 }, { seed: 9, only: ['quadruple'] });
    expect(findings.map(({ id }) => id)).toEqual([helperFinding.id]);
  });

  it("give the line of the page's result where the peer changes another register", async () => {
    const { mismatches } = await diffWith(
      { copy: `${right.copy}\nX[9, 64] = Ones(64);` },
      { only: ['copy'] },
    );
    expect(mismatches.map(({ pseudocode }) => pseudocode.text)).toEqual([right.copy]);
  });

  it('name the mode that a fault needs', async () => {
    const flushing = "X[4, 64] = if FPCR.FZ == '1' then Ones(64) else Zeros(64);";
    const ours = await loadSpec([folderOf({ copy: flushing })]);
    const settings = { against: `spec:${folderOf({ copy: 'X[4, 64] = Zeros(64);' })}`, seed: 1 };
    const { findings } = await runCampaign(ours, settings, { cases: 12, jobs: 1, only: ['copy'] });
    expect(findings.map(({ title }) => title)).toEqual([
      'TRIAL: the peer gives the wrong result, with FPCR.FZ set',
    ]);
  });
});

describe('wrong flags of FPSR', () => {
  const raising = (...flags) => flags.map((flag) => `\nFPSR.${flag} = '1';`).join('');
  const titlesOf = async (ours, theirs) => {
    const pagesWith = (flags) => folderOf({ double: right.double + flags, copy: right.copy + flags });
    const settings = { against: `spec:${pagesWith(theirs)}`, seed: 1, machine: { vl: 128 } };
    const options = { cases: 12, jobs: 1, only: ['double', 'copy'] };
    const { findings } = await runCampaign(await loadSpec([pagesWith(ours)]), settings, options);
    return findings.map(({ title }) => title);
  };

  it('are one finding for all pages where a result is flushed to zero', async () => {
    expect(await titlesOf(raising('UFC'), raising('UFC', 'IXC'))).toEqual([
      'TRIAL: the peer gives the wrong FPSR flags when it flushes a result to zero',
    ]);
  });

  it('otherwise go by the helpers', async () => {
    expect(await titlesOf('', raising('IXC'))).toHaveLength(2);
  });
});

describe('a baseline', () => {
  it('excuses what it has, and lists what has gone', async () => {
    const { id, title, pages } = copyFinding;
    expect(againstBaseline(await diffWith({ extra: 1 }, { seed: 2 }), both)).toEqual({
      new: [],
      gone: [{ id, title, pages }],
    });
  });

  it('does not excuse another symptom on a page that it has', async () => {
    const report = await diffWith({ copy: `${right.copy}\nPSTATE.C = NOT PSTATE.C;` }, { only: ['copy'] });
    expect(againstBaseline(report, both).new).toEqual([expect.stringMatching(/^flags-/)]);
  });

  it('does not excuse a fault that has spread to a page which passed the same cases', async () => {
    const before = await diffWith({ double: 'X[1, 64] = Ones(64);' });
    expect(before.findings.map(({ id }) => id)).toEqual([helperFinding.id]);
    expect(againstBaseline(both, before).new).toContain(helperFinding.id);
  });

  it('calls nothing gone that was not looked for', async () => {
    expect(againstBaseline(await diffWith({}, { only: ['double', 'swap'] }), both).gone).toEqual([]);
  });

  it('may be from before there were findings', () => {
    const mismatches = both.mismatches
      .filter(({ page }) => page !== 'copy')
      .map(({ cause, ...rest }) => rest);
    const old = checkedReport('old', {
      ...both,
      edition: undefined,
      findings: undefined,
      casesPerClass: undefined,
      mismatches,
    });
    expect(againstBaseline(both, old)).toEqual({ new: [copyFinding.id], gone: [] });
  });

  it('may have the ids of an earlier edition, which a note then says', () => {
    const mismatches = both.mismatches.map((each) => ({
      ...each,
      cause: { id: `old-${each.page}`, fault: '' },
    }));
    const renamed = (edition) => withBaseline(both, checkedReport('old', { ...both, edition, mismatches }));
    expect(renamed(undefined)).toMatchObject({
      baseline: { new: [], gone: [] },
      notes: [expect.stringContaining('save a new baseline')],
    });
    expect(renamed(both.edition).baseline.new).toEqual([copyFinding.id, helperFinding.id]);
  });
});

describe('the HTML page', () => {
  it('has each finding with its lanes and a reproducer', () => {
    const text = htmlPage(both);
    for (const { id, title } of both.findings)
      expect(text).toMatch(new RegExp(`id="${id}">\\s*<h2>${title}`));
    expect(text).toContain('<th>x4</th><td class="spec">0x<mark>0000000000000000</mark></td>');
    expect(text).toContain('<td class="peer">0x<mark>ffffffffffffffff</mark></td>');
    const saved = [...text.matchAll(/ download="[^"]*" href="data:text\/plain;base64,([^"]*)"/g)];
    expect(saved.map(([, data]) => /\.inst (0x04\w+)/.exec(atob(data))[1])).toEqual(
      both.mismatches.map(({ word }) => word),
    );
  });

  it('keeps what a page or a peer says as text', () => {
    const markup = '"><script>alert(1)</script>';
    const [first] = both.mismatches;
    const mismatch = {
      ...first,
      page: markup,
      assembly: markup,
      replay: markup,
      cause: { id: markup, fault: markup },
    };
    expect(
      htmlPage(checkedReport('report', { ...both, peer: markup, mismatches: [mismatch] })),
    ).not.toContain('<script');
  });
});
