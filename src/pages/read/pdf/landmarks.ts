// The lines by which the parts of an instruction's page are known, whatever fonts it is set in.
import { looksLikeCode } from '../text/pasted/code.ts';

export interface Title {
  /** Such as "ADD (immediate)". */
  readonly title: string;
  /** Such as "C6.2.5", in a manual that numbers its sections. */
  readonly section?: string;
}

const mnemonic = String.raw`[A-Z][A-Z\d]*(?:\.?<\w+>|\.cond)?`;
const titleForm = new RegExp(
  String.raw`^(?:([A-Z]?\d+(?:\.\d+)+)\.? )?(${mnemonic}(?:(?:, ?| and |[/ ])${mnemonic})*(?: ?\([^=]*\))?)(?: -+ A\w+)?$`,
);
const longestTitle = 400;

export function titleIn(text: string): Title | undefined {
  if (text.length > longestTitle || /FEAT_|\(Armv\d/i.test(text)) return undefined;
  const [, section, title] = titleForm.exec(text.replace(/\s+/g, ' ').trim()) ?? [];
  return title ? { title, ...(section && { section }) } : undefined;
}

const sectionHeadings = {
  symbols: /^assembler symbols$/i,
  aliases: /^alias conditions$/i,
  sharedDecode: /^shared decode(?: for all encodings)?$/i,
  operation: /^operation(?: for all encodings)?$/i,
  notes: /^operational (?:information|notes)$/i,
} as const;

export type Section = keyof typeof sectionHeadings;

export function sectionHeadedBy({ text }: { readonly text: string }): Section | undefined {
  return (Object.keys(sectionHeadings) as Section[]).find((name) => sectionHeadings[name].test(text));
}

/** The navigation bar, or the imprint, that follows each page of Arm's HTML. */
export function isEndOfPage({ text }: { readonly text: string }): boolean {
  return /^Base(?:$| Instructions(?:$| SIMD)| SIMD)|^Internal version only|^Copyright (?:Â?©|\(c\))/.test(
    text,
  );
}

/** The bit numbers over a diagram, which may stand so close that no space shows between them. */
export function startsRuler({ text }: { readonly text: string }): boolean {
  return /^31[ |]*(?:[12]\d|30)[\d |]*$/.test(text);
}

export function isCodeLine({ text }: { readonly text: string }): boolean {
  return looksLikeCode({ file: '', number: 0, text });
}

/** What no running header or footer holds: pseudocode, a heading, a symbol, a condition or a row of bits. */
export function looksLikePageContent(line: { readonly text: string }): boolean {
  const isEntry = /^(?:<|Is |For the |Encoding|Decode |[01x]+ )|[=!]=|encoded in/.test(line.text);
  const isCode = isCodeLine(line) && !/^(?:https?|file):/.test(line.text);
  return isEntry || isCode || startsRuler(line) || sectionHeadedBy(line) !== undefined;
}
