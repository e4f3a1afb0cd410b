// Where QEMU 11.1 is known to differ, through its own fault or through a release's text. An entry excuses one
// symptom under one condition, and never a whole page. The list may only shrink, and docs/findings.md has a case
// for each entry.
import picomatch from 'picomatch';
import { formatWord } from '../../src/pages/words.ts';
import { wordList } from '../../src/runtime/word-list.ts';
import { conditions } from './conditions.ts';
import knownFailures from './known-failures.json' with { type: 'json' };

export { knownFailures };

/**
 * The features with pages of their own that QEMU 11.1 lacks. The list says nothing of how a later QEMU implements
 * them, so surveys leave them off.
 */
export const laterFeatures = wordList(`
  CPA D128 F16F32DOT F16F32MM F16MM LRCPC3 LS64 LSCP LSFE LSUI PAuth_LR SME2p2 SME_TMOP SSVE_BitPerm SVE2p2
  SVE_AES2 SVE_B16MM SVE_BFSCALE SVE_F16F32MM SYSINSTR128 SYSREG128 THE`);

export const isListed = ({ id }) => knownFailures.some(({ pages }) => picomatch.isMatch(id, pages));

/** A listed page gets more cases than the others, so that enough are left that no entry excuses. */
export const casesFor = (usual) => (entry) => (isListed(entry) ? Math.max(usual, 24) : usual);

function explains({ pages, symptoms, when }, failure) {
  if (!symptoms.includes(failure.symptom) || !picomatch.isMatch(failure.page, pages)) return false;
  return failure.trial.words.length === 1 && (when === undefined || conditions[when](failure));
}

export const isExplained = (failure) => knownFailures.some((known) => explains(known, failure));

/** What a survey found that no entry accounts for. */
export function unexplained(rows) {
  return rows
    .flatMap(({ failures }) => failures)
    .filter((failure) => !isExplained(failure))
    .map(
      ({ page, symptom, trial }) =>
        `${page}: ${symptom} of ${trial.words.map(formatWord)} at ${trial.state.vl}`,
    );
}
