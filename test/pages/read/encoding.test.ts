import { describe, expect, it } from 'vitest';
import { decodeText } from '../../../src/pages/read/encoding.ts';

describe('decodeText', () => {
  const text = 'x = ‘1’;\u00a0// café\nnext\n';
  const little = (content) => Buffer.from(content, 'utf16le');

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a BOM and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['CR alone', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE with a BOM', little(`\ufeff${text}`)],
    ['UTF-16BE with a BOM', little(`\ufeff${text}`).swap16()],
    ['UTF-16LE without one', little(text)],
    ['UTF-16BE without one', little(text).swap16()],
    ['Windows-1252', Buffer.from('x = \x911\x92;\xa0// caf\xe9\nnext\n', 'latin1')],
    ['Windows-1252 mixed with UTF-8', Buffer.from('x = \x911\x92;\xc2\xa0// caf\xc3\xa9\nnext\n', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  it.each([
    ['an executable', Buffer.from('7f454c4602010100000000000000000002003e00', 'hex')],
    ['zeros', Buffer.alloc(100)],
    [
      'noise without a zero',
      Buffer.from(Array.from({ length: 500 }, (_, index) => ((index * 89) % 255) + 1)),
    ],
  ])('refuses %s', (_, bytes) => {
    expect(() => decodeText(bytes)).toThrow(/binary/);
  });
});
