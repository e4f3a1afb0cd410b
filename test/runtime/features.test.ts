import { describe, expect, it } from 'vitest';
import { Features } from '../../src/runtime/features.ts';

const present = (settings, names) =>
  names
    .split(' ')
    .filter((name) => new Features([settings]).has(name))
    .join(' ');

describe('features', () => {
  it('are all on by default, even those of a later release', () => {
    expect(present('', 'sve FEAT_SME2p1 FEAT_NOT_YET HaveFeatNotYet')).toBe(
      'sve FEAT_SME2p1 FEAT_NOT_YET HaveFeatNotYet',
    );
  });

  it.each([
    ['-lse', 'HaveAtomicExt'],
    ['-FEAT_SVE_AES', 'HaveSVE2AES'],
    ['-sve2-bitperm', 'FEAT_SVE_BitPerm'],
    ['-MOPS', 'HaveFeatMOPS'],
    ['-sme_f64f64', 'HaveSMEF64F64'],
    ['-bf16', 'HaveBF16Ext'],
  ])('%s answers for %s', (setting, name) => {
    expect(present(setting, `${name} crc32`)).toBe('crc32');
  });

  it('lose what depends on a feature that is off', () => {
    expect(present('-sve2', 'sve sve2 sve2p1 sve2p7 sve_aes sme ssve_aes')).toBe('sve');
    expect(present('-sve2p1', 'sve2 sve2p2 sme2 sme2p1')).toBe('sve2 sme2');
    expect(present('-sme', 'sve2p1 sme2 FEAT_SME_NOT_YET')).toBe('sve2p1');
  });

  it('keep SME when SVE is off', () => {
    expect(present('-sve', 'sve2 sme sme2p1 sme_fa64')).toBe('sme sme2p1');
  });

  it('gain what a feature needs, and apply settings in order', () => {
    expect(present('-all,+sve2', 'fp fp16 advsimd sve sve2 sve2p1 lse')).toBe('fp fp16 advsimd sve sve2');
    expect(present('-sve2p1 +sme2p1', 'sve2p1 sme2p1')).toBe('sve2p1 sme2p1');
    expect(present('-lse,+all', 'lse')).toBe('lse');
  });

  it.each(['-all,+sve,+sme2p1', '-all,+sme2p1,+sve'])('are not lost by adding another, as in %s', (list) => {
    expect(present(list, 'sve sve2p1 sve2p2 sme sme2p1')).toBe('sve sve2p1 sme sme2p1');
  });

  it('refuse a misspelt name, unless the pages mention it', () => {
    expect(() => new Features(['-sve2pl'])).toThrow('there is no feature "sve2pl"; did you mean SVE2p1?');
    expect(new Features(['-FEAT_NOT_YET'], (key) => key === 'notyet').has('HaveNotYetExt')).toBe(false);
  });
});

it('never has FEAT_EPAC beside FEAT_PAuth2', () => {
  const levelOf = (...settings) =>
    ['EPAC', 'PAuth2', 'FPAC'].filter((name) => new Features(settings).has(name));
  expect([levelOf(), levelOf('-pauth2'), levelOf('+epac')]).toEqual([['PAuth2', 'FPAC'], ['EPAC'], ['EPAC']]);
});
