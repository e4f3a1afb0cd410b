// Undoes what typesetting and character recognition do to plain text. Every reader shares it.

/** Pairs of a Cyrillic or Greek letter and the Latin one that it cannot be told from. */
const lookAlikes =
  'АAВBСCЕEНHІIЈJКKМMОOРPЅSТTХXУYаaсcеeіiјjоoрpѕsхxуyԁd' + 'ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoνv';

const typesetForms: readonly (readonly [unusual: string, plain: string])[] = [
  ['\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000', ' '],
  ['\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff', ''],
  ['‘’‚‛′ʼ', "'"],
  ['“”„‟″', '"'],
  ['‐‑‒–—―−﹣', '-'],
  ['⟨〈‹', '<'],
  ['⟩〉›', '>'],
  ['∗', '*'],
  ['∣', '|'],
  ['ˆ', '^'],
  ['≠', '!='],
  ['≤', '<='],
  ['≥', '>='],
  ['≪', '<<'],
  ['≫', '>>'],
  ['…', '...'],
];

const plainForms: ReadonlyMap<string, string> = new Map([
  ...typesetForms.flatMap(([unusual, plain]) => [...unusual].map((mark) => [mark, plain] as const)),
  ...(lookAlikes.match(/../g) ?? []).map((pair) => [pair.charAt(0), pair.charAt(1)] as const),
]);

/** Ligatures, full-width forms, and letters in mathematical type such as `ℤ`. */
const compatibilityForm = /[\ufb00-\ufb06\uff01-\uff5eℂℍℕℙℚℝℤ\u{1d400}-\u{1d7ff}]/u;

/** Matches each character that `plainCharacter` may change. */
export const nonAscii = /[^\0-\x7f]/gu;

/** The plain form of one character: usually as long, but empty for an invisible one and longer for `≠`. */
export function plainCharacter(character: string): string {
  return (
    plainForms.get(character) ?? (compatibilityForm.test(character) ? character.normalize('NFKC') : character)
  );
}

export function plainTypography(text: string): string {
  return text.replace(nonAscii, plainCharacter);
}
