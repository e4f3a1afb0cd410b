import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/files/package-paths.ts';
import { scratchFolder } from '../support/cli.ts';

/** The path of a copy of a bundled page, with one piece of its text replaced. */
export function editedPage(id, old, replacement) {
  const text = readFileSync(packagePath('spec', `${id}.md`), 'utf8');
  if (!text.includes(old)) throw new Error(`${id} has no "${old}"`);
  return join(scratchFolder({ [`${id}.md`]: text.replace(old, replacement) }), `${id}.md`);
}

/** An invented page for the words 0x0000_0000 to 0x0000_03ff, which have the fields Rn and Rd. */
export function pageWith(operation, decode = 'constant integer n = UInt(Rn);') {
  const text = [
    '---\naslrun: 1\ngroup: base\ndialect: asl0\n---\n\n# TOY\n\nA toy\n\n## Encoding\n',
    '```diagram\n0000000000000000000000 Rn:5 Rd:5\n```\n\n- Syntax: `TOY <Xd>, <Xn>`\n',
    `\`\`\`asl\n${decode}\n\`\`\`\n\n## Symbols\n`,
    '- `<Xd>`: The 64-bit name of the general-purpose destination register, encoded in the "Rd" field.',
    '- `<Xn>`: The 64-bit name of the general-purpose source register, encoded in the "Rn" field.\n',
    `## Operation\n\n\`\`\`asl\nconstant bits(64) a = X[n, 64];\nconstant integer d = UInt(Rd);\n${operation}\n\`\`\`\n`,
  ];
  return join(scratchFolder({ 'toy.md': text.join('\n') }), 'toy.md');
}
