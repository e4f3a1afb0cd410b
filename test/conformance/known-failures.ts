// Where QEMU 11.1 is known to differ, through its own fault or through a release's text. An entry excuses one
// symptom under one condition, and never a whole page. The list may only shrink, and docs/findings.md has a case
// for each entry.
import picomatch from 'picomatch';
import { formatWord } from '../../src/pages/words.ts';
import { conditions } from './conditions.ts';
import knownFailures from './known-failures.json' with { type: 'json' };

export { knownFailures };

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
