import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCampaign } from '../../../src/diff/campaign/campaign.ts';
import { replay } from '../../../src/diff/campaign/replay.ts';
import { openPeer, runOnPeer } from '../../../src/diff/peers/open-peer.ts';
import { reproducer } from '../../../src/diff/report/reproducer.ts';
import { trialOf } from '../../../src/diff/trials.ts';
import { packagePath } from '../../../src/files/package-paths.ts';
import { Features } from '../../../src/runtime/features.ts';
import { featuresOf } from '../../../src/runtime/hwcaps.ts';
import { scratchFolder } from '../../support/cli.ts';
import { describeWith, library, longRun, program, release } from '../../support/needs.ts';
import { oldQemu } from '../../support/qemu.ts';
import { bundledSpec, releaseSpec } from '../../support/specs.ts';

const qemu = program('qemu-aarch64');
const compiler = program('aarch64-linux-gnu-gcc');
const vixl = library('vixl');

const x = (value) => `0x${value.toString(16).padStart(16, '0')}`;
const ok = (changed) => ({ status: 'ok', changed });
const stops = (status) => expect.objectContaining({ status });

/** Each result is worked out by hand. */
const examples = [
  [
    'adds x0, x1, x2',
    { word: '0xab020020', state: { x1: x(2n ** 63n - 1n), x2: '0x1' } },
    ok({ x0: x(2n ** 63n), nzcv: '0x9' }),
  ],
  ['add sp, sp, #1', { word: '0x910007ff', state: { sp: '0x2' } }, ok({ sp: x(3) })],
  ['cntb x30', { word: '0x0420e3fe', vl: 384 }, ok({ x30: x(48) })],
  ['rdffr p15.b', { word: '0x2519f00f', vl: 256, state: { ffr: '0x7ff' } }, ok({ p15: '0x000007ff' })],
  ['bl .-4', { word: '0x97ffffff', state: { pc: '0x700000' } }, ok({ x30: x(0x700004), pc: x(0x6ffffc) })],
  ['br x16', { word: '0xd61f0200', state: { x16: '0x1234560' } }, ok({ pc: x(0x1234560) })],
  ['cbnz x0, .+64', { word: '0xb5000200' }, ok({})],
  [
    'strh w1, [x0]',
    { word: '0x79000001', state: { x0: '0x800fff', x1: '0xbeef', memory: { '0x800fff': '0000' } } },
    ok({ memory: { '0x800fff': 'efbe' } }),
  ],
  [
    'strh w1, [x0] once that memory has gone',
    { word: '0x79000001', state: { x0: '0x800fff' } },
    stops('fault'),
  ],
  [
    'a loop that adds 3, 2 and 1',
    { words: ['0xd2800061', '0x8b010000', '0xf1000421', '0x54ffffc1'] },
    ok({ x0: x(6), nzcv: '0x6' }),
  ],
  ['movz x0, #1 and then a load that faults', { words: ['0xd2800020', '0xf9400000'] }, stops('fault')],
  ['udf', { word: '0x00000000' }, stops('undefined')],
  ['brk', { word: '0xd4200000' }, stops('fault')],
  [
    'svc, set to exit',
    { word: '0xd4000001', state: { x8: '0x5e' } },
    expect.objectContaining({ message: 'the word is a system call' }),
  ],
];

async function expectExamples(against, cases) {
  const results = await runOnPeer(
    { against },
    cases.map(([, testCase]) => testCase),
  );
  for (const [index, [name, , expected]] of cases.entries()) expect(results[index], name).toEqual(expected);
}

it('has a feature for every name behind a HWCAP bit', () => {
  const { features, hasUnknownFeatures } = featuresOf(
    [-1n, -1n, -1n].map((bits) => BigInt.asUintN(64, bits)),
  );
  expect(new Features(['-all', ...features]).has('SME2p2')).toBe(true);
  expect([hasUnknownFeatures, featuresOf([1n << 22n, 2n]).features]).toEqual([true, ['SVE', 'SVE2']]);
});

describeWith([compiler], 'the packaged harness', () => {
  it('is what its source builds', () => {
    const rebuilt = join(scratchFolder(), 'harness');
    execFileSync('sh', [packagePath('peers', 'linux', 'build.sh'), rebuilt]);
    expect(readFileSync(rebuilt).equals(readFileSync(packagePath('peers', 'linux', 'harness')))).toBe(true);
  });
});

describeWith([qemu], 'the QEMU peer', () => {
  it('loads and saves each kind of state', () =>
    expectExamples('qemu', [
      ...examples,
      ['rdsvl x0, #1', { word: '0x04bf5820', vl: 896 }, ok({ x0: x(64) })],
      [
        'smstop',
        { word: '0xd503467f', state: { svcr: '0x3', z1: '0x5', za: '0x7' } },
        ok({ svcr: '0x0', fpsr: '0x0800009f', z1: `0x${'0'.repeat(32)}`, za: `0x${'0'.repeat(512)}` }),
      ],
      [
        'mov z0.b, p0/m, za0h.b[w12, 1]',
        { word: '0xc0020020', state: { svcr: '0x3', p0: '0x1', za: `0xab${'0'.repeat(32)}` } },
        ok({ z0: `0x${'0'.repeat(30)}ab` }),
      ],
    ]));

  it('goes on after the word on which QEMU 7.2 aborts', async () => {
    const results = await runOnPeer({ against: 'qemu' }, [{ word: '0x5ef8f820' }, { word: '0x0420e3e0' }]);
    expect(results[0].message).toMatch(/killed by SIG|illegal instruction/);
    expect(results[1]).toEqual(ok({ x0: x(16) }));
  });

  it('signs a pointer with the same key each time that it starts', async () => {
    const pacga = () => runOnPeer({ against: 'qemu' }, [{ word: '0x9ac23020', state: { x1: '0x1234' } }]);
    const [first] = await pacga();
    expect(Object.keys(first.changed)).toEqual(['x0']);
    expect(await pacga()).toEqual([first]);
  });

  it('skips what the processor under a runner lacks', async () => {
    const settings = { against: 'qemu', runner: 'qemu-aarch64 -cpu cortex-a53', seed: 1 };
    const { pages } = await runCampaign(await bundledSpec(), settings, {
      only: ['dup_advsimd_elt', 'mla_z_p_zzz'],
      cases: 16,
      jobs: 1,
    });
    expect(pages[0]).toMatchObject({ mismatched: 0, skipped: 0 });
    expect(pages[1]).toMatchObject({ cases: 0, skips: [{ message: 'the peer lacks FEAT_SVE, FEAT_SME' }] });
  });
});

describeWith(
  [oldQemu, longRun, release('xml-2019-12'), release('html-2022-09')],
  'words that a release does not allocate',
  () => {
    const verdictsOn = async (name, words) => {
      const trials = words.map((word) => trialOf({ word }));
      return replay(await releaseSpec(name), { ...oldQemu.peer, seed: 1 }, trials);
    };
    // SMSTART; an SVE2 word; and FABS with a bit flipped, which QEMU 7.2 runs though no release allocates it.
    const words = ['0xd503437f', '0x04207000', '0x4ef0fa1f'];

    it('are held against the peer if the release is as new as it', async () => {
      const { agreed, mismatches } = await verdictsOn('html-2022-09', words);
      expect([agreed, mismatches]).toEqual([
        2,
        [expect.objectContaining({ kind: 'unallocated', word: words[2] })],
      ]);
    });

    it('are skipped if the peer is newer', async () => {
      expect(await verdictsOn('xml-2019-12', words)).toMatchObject({ cases: 0, skipped: 3 });
    });
  },
);

describeWith([qemu, compiler], 'a reproducer', () => {
  function exitStatus(testCase, status, lanes) {
    const folder = scratchFolder();
    const mismatch = {
      page: 'trial',
      assembly: 'trial',
      vl: 128,
      state: {},
      ...testCase,
      spec: { status },
      peer: {},
      lanes,
    };
    const source = reproducer(mismatch, 'QEMU', 'case.s');
    writeFileSync(join(folder, 'case.s'), source);
    const commands = source.match(/(?<=^\/\/ {3}).*/gm);
    execFileSync('sh', ['-c', commands[0]], { cwd: folder });
    return spawnSync('sh', ['-c', commands[1]], { cwd: folder }).status;
  }

  const caseNamed = (start) => examples.find(([name]) => name.startsWith(start))[1];

  it.each([
    ['flags', caseNamed('adds'), { register: 'nzcv', bits: 4 }, 9],
    ['X30', caseNamed('cntb'), { register: 'x30', bits: 64 }, 48],
    ['a predicate', caseNamed('rdffr'), { register: 'p15', lane: 10, bits: 1 }, 1],
    ['the PC', caseNamed('bl'), { register: 'pc', bits: 64 }, 0x6ffffc],
    ['memory', caseNamed('strh'), { address: '0x801000', bits: 8 }, 0xbe],
    [
      'a vector',
      { word: '0xc0020020', state: { svcr: '0x3', p0: '0x4', za: `0xab0000${'0'.repeat(32)}` } },
      { register: 'z0', lane: 2, bits: 8 },
      0xab,
    ],
  ])('builds as its heading says, and checks %s', (_, testCase, lane, value) => {
    const statuses = [value, value ^ 1].map((spec) =>
      exitStatus(testCase, 'ok', [{ ...lane, spec: `${spec}` }]),
    );
    expect(statuses).toEqual([0, 1]);
  });

  it('checks whether the word is UNDEFINED', () => {
    expect(
      [caseNamed('udf'), caseNamed('adds')].map((testCase) => exitStatus(testCase, 'undefined', [])),
    ).toEqual([0, 1]);
  });
});

async function openAndClose(settings) {
  const peer = await openPeer(settings);
  peer.close();
  return peer;
}

describeWith([qemu, longRun, release('html-2022-09')], 'a load from the page that the word runs from', () => {
  it('is no mismatch, although the case does not list that page', async () => {
    const load = (x1) => trialOf({ word: '0xf9400020', state: { x1, pc: '0x50000000' } });
    const trials = ['0x50000200', '0x55a50a58', '0x50001000'].map(load);
    const report = await replay(await releaseSpec('html-2022-09'), { against: 'qemu', seed: 1 }, trials);
    expect(report).toMatchObject({ skipped: 2, agreed: 1, mismatched: 0 });
  });
});

describeWith([qemu], 'a runner', () => {
  it('is named with its version, and probed for what HWCAP cannot tell', async () => {
    const open = (cpu) => openAndClose({ against: 'qemu', runner: `qemu-aarch64 -cpu ${cpu}` });
    const [newest, oldest] = await Promise.all([open('max'), open('cortex-a53')]);
    expect(newest.description).toMatch(/\(QEMU \d+\.\d+/);
    expect(newest.abilities.features).toEqual(expect.arrayContaining(['LOR', 'MTE']));
    // A Cortex-A53 is Armv8.0 with the cryptographic extension.
    expect(oldest.abilities.features.toSorted()).toEqual('AES AdvSIMD CRC32 FP PMULL SHA1 SHA256'.split(' '));
  });
});

const withoutSve = examples.filter(([, { vl }]) => !vl);

describeWith([library('unicorn'), longRun, release('html-2022-09')], 'the Unicorn peer', () => {
  it('loads and saves each kind of state, at EL0', () =>
    expectExamples('unicorn', [
      ...withoutSve,
      ['mrs x0, currentel', { word: '0xd5384240' }, stops('undefined')],
    ]));

  it("is reported with the pages' result for the padded case, which is the one compared", async () => {
    // Unicorn 2.0 does not ignore the top byte. The case lists one byte of the eight that are loaded.
    const trial = trialOf({
      word: '0xf9400020',
      state: { x1: '0x2000000040000000', memory: { '0x40000000': '01' } },
    });
    const { mismatches } = await replay(await releaseSpec('html-2022-09'), { against: 'unicorn', seed: 1 }, [
      trial,
    ]);
    expect(mismatches).toMatchObject([{ spec: ok({ x0: x(1) }), peer: { status: 'fault' } }]);
  });

  it('tells its features through its ID registers', async () => {
    const { features } = (await openAndClose({ against: 'unicorn' })).abilities;
    expect(['LSE', 'PAuth', 'SVE', 'FPAC'].filter((name) => features.includes(name))).toEqual([
      'LSE',
      'PAuth',
    ]);
  });
});

describeWith([library('dynarmic'), longRun], 'the dynarmic peer', () => {
  it('loads and saves each kind of state, and says which words it lacks', () =>
    expectExamples('dynarmic', [
      ...withoutSve.filter(([name]) => name !== 'udf'),
      ['ldadd x0, x2, [x1]', { word: '0xf8200022' }, stops('unknown')],
    ]));
});

describeWith([vixl, longRun], 'the VIXL peer', () => {
  it('loads and saves each kind of state', () => expectExamples('vixl', examples));
});

describeWith([vixl, longRun, release('html-2023-06')], 'calibration on VIXL 5.1', () => {
  it('finds the wrong flags of a compare whose destination is its governing predicate', async () => {
    const options = { only: ['cmpeq_p_p_zz', 'saddlb_z_zz'], cases: 64, jobs: 1 };
    const report = await runCampaign(
      await releaseSpec('html-2023-06'),
      { against: 'vixl', seed: 1 },
      options,
    );
    const { word } = report.mismatches.find(({ group }) => group === 'nzcv');
    expect(Number(word) & 15).toBe((Number(word) >> 10) & 7);
    expect(report.pages[1]).toMatchObject({ cases: 0, skips: [{ code: 'feature' }] });
  });
});
