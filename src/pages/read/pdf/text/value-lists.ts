// Older issues of the Architecture Reference Manual list a symbol's values in words, as in
// "8B when size = 00, Q = 0". This turns such a list into the table that Arm's other documents have.

const introduction = /\.?\s*It can have the following values:$/;
const setting = String.raw`[\w<>:]+ = [01x]+`;
const settings = `(${setting}(?:, ${setting})*)`;
const valueForm = new RegExp(String.raw`^(.+?)\s+when ${settings}\.?$`);
const reservedForm = new RegExp(String.raw`^(?:The encoding |[•-]\s*)${settings}(?: is reserved)?\.?$`);
const reservedHeading = /^The following encodings are reserved:$/;

export function tabulateValueLists(paragraphs: readonly string[]): string[] {
  const result: string[] = [];
  let symbol = '';
  let state: 'prose' | 'introduced' | 'rows' = 'prose';
  for (const paragraph of paragraphs) {
    const row = state === 'prose' ? undefined : rowIn(paragraph.replaceAll('\t', ' '));
    if (row) {
      if (state === 'introduced') result.push([...row.fields, symbol].join('\t'));
      result.push([...row.bits, row.text].join('\t'));
      state = 'rows';
    } else if (state !== 'rows' || !reservedHeading.test(paragraph)) {
      symbol = /^(<[^<>]+>|2)(?:\s|$)/.exec(paragraph)?.[1] ?? symbol;
      state = introduction.test(paragraph) ? 'introduced' : 'prose';
      result.push(
        paragraph.replace(introduction, ':').replace(/encoded in the ("[^"]+") field:$/, 'encoded in $1:'),
      );
    }
  }
  return result;
}

function rowIn(paragraph: string): { fields: string[]; bits: string[]; text: string } | undefined {
  const [, reserved] = reservedForm.exec(paragraph) ?? [];
  const [, value = 'RESERVED', list = reserved] = valueForm.exec(paragraph) ?? [];
  const pairs = list?.split(', ').map((each) => each.split(' = '));
  return (
    pairs && {
      fields: pairs.map(([field = '']) => field),
      bits: pairs.map(([, bits = '']) => bits),
      text: value.replace(/^See /, 'SEE '),
    }
  );
}
