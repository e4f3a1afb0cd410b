// Undoes the markup that has only one reading.
import { isPipeRow } from '../cells.ts';
import { type Line, rewrite } from '../line.ts';
import { withoutEntities } from './characters.ts';
import { withoutLatex } from './latex.ts';
import { withoutTags } from './tags.ts';

const target = String.raw`\((?:(?=[^\s()]{0,400}[#./])(?:[^\s()]|\([^\s()]{0,80}\)){1,400})?(?: "(?:\\.|[^"\\]){0,8000}")?\)`;
const link = new RegExp(
  String.raw`(?<!\\)(!(?=\[[^\]]{0,200}\]\([^#]))?\[((?:\\.|[^[\]\\]){0,200})\]${target}`,
  'g',
);

function withoutLinks(line: Line): Line {
  if (!line.text.includes('](')) return line;
  return rewrite(line, link, ([whole, bang, text = '']) => {
    if (bang && /\.(?:png|jpe?g|gif|svg|webp)\b|\(data:/.test(whole)) return '';
    return (bang ?? '') + text;
  });
}

function withoutEmphasis(line: Line): Line {
  const plain = rewrite(line, /(?<!\\)(?:\*\*|`)/g, '');
  const emphasis = /(?<![\w\\*)\]>'])(\*|__?)([A-Za-z<][^*]{0,100}?(?<=[\w>)]))\1(?![\w(])/g;
  return rewrite(plain, emphasis, ([, , text = '']) => text);
}

export function withoutMarkup(original: Line, isFenced: boolean): Line {
  let line = withoutLatex(withoutLinks(withoutTags(original)));
  line = isFenced
    ? rewrite(line, /\*\*(\S[^*]{0,200})\*\*/g, ([, text = '']) => text)
    : withoutEmphasis(line);
  const keepsBars = isPipeRow(line);
  line = rewrite(line, /\\([!#-+\-./:<-@[\]^_`{-~]|$)/g, ([text, mark = '']) =>
    mark === '|' && keepsBars ? text : mark,
  );
  line = withoutEntities(line);
  // Character recognition reads a monospaced Z as "7.".
  return rewrite(line, /(?<=< ?)7\.?(?=[a-z]{1,3}\d? ?>)|(?<![\w.])7\.(?=[[{]|[a-z]{1,2}\b)/g, 'Z');
}
