// Writes small PDFs, so that a test can put each glyph where it wants.

/** Every glyph of a font is this wide, in ems. */
export const fonts = { text: 0.45, heading: 0.55, code: 0.6, diagram: 0.5 };

const baseFonts = { text: 'Times-Roman', heading: 'Helvetica-Bold', code: 'Courier', diagram: 'Helvetica' };
export const paper = { width: 612, height: 792 };

export function widthOf(text, font, size) {
  return text.length * fonts[font] * size;
}

/** `y` is the baseline's distance from the top. */
export function show(text, x, y, font = 'text', size = 9) {
  const escaped = text
    .replace(/[\\()]/g, '\\$&')
    .replaceAll('©', '\\251')
    .replaceAll('•', '\\225');
  return `BT /${font} ${size} Tf ${x.toFixed(2)} ${(paper.height - y).toFixed(2)} Td (${escaped}) Tj ET`;
}

export function rectangle(x, y, width, height) {
  return `${x} ${paper.height - y - height} ${width} ${height} re S`;
}

/** A sheet is a list of operators. A bookmark is a title and the index of its sheet. */
export function pdfOf(sheets, { bookmarks = [], isEncrypted = false } = {}) {
  const objects = [];
  const add = (body) => `${objects.push(body)} 0 R`;
  const catalog = add('');
  const tree = add('');
  const outline = add('');
  const fontEntries = Object.entries(fonts).map(([name, width]) => {
    const widths = `/FirstChar 32 /LastChar 255 /Widths [${`${width * 1000} `.repeat(224)}]`;
    return `/${name} ${add(`<< /Type /Font /Subtype /Type1 /BaseFont /${baseFonts[name]} /Encoding /WinAnsiEncoding ${widths} >>`)}`;
  });
  const contents = sheets.map((operators) => {
    const stream = operators.join('\n');
    return add(`<< /Length ${stream.length} >>\nstream\n${stream}\nendstream`);
  });
  const pages = contents.map((content) => add(`<< /Type /Page /Parent ${tree} /Contents ${content} >>`));
  const firstItem = objects.length + 1;
  for (const [index, [title, sheet]] of bookmarks.entries()) {
    const next = index + 1 < bookmarks.length ? `/Next ${firstItem + index + 1} 0 R` : '';
    add(`<< /Title (${title}) /Parent ${outline} /Dest [${pages[sheet]} /Fit] ${next} >>`);
  }
  const shared = `/MediaBox [0 0 ${paper.width} ${paper.height}] /Resources << /Font << ${fontEntries.join(' ')} >> >>`;
  objects[0] = `<< /Type /Catalog /Pages ${tree} /Outlines ${outline} >>`;
  objects[1] = `<< /Type /Pages /Kids [${pages.join(' ')}] /Count ${pages.length} ${shared} >>`;
  objects[2] = bookmarks.length > 0 ? `<< /First ${firstItem} 0 R >>` : '<< >>';
  // No password gives these hashes, the empty one included.
  const lock = `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <${'11'.repeat(32)}> /U <${'22'.repeat(32)}> >> /ID [<00> <00>]`;
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, body] of objects.entries()) {
    table += `${`${file.length}`.padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${body}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root ${catalog} ${isEncrypted ? lock : ''} >>`;
  return Buffer.from(`${file}${table}${trailer}\nstartxref\n${file.length}\n%%EOF\n`, 'latin1');
}
