// One text as different editors and systems save it.
const bytes = (...parts: (string | number[] | Uint8Array)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** The second byte of each of 表, ソ and 能 is that of a backslash. */
const JAPANESE = 'これは表ソ能';
const JAPANESE_BYTES = Buffer.from('82b182ea82cd955c835c945c', 'hex').toString('latin1');

export interface SavedForm {
  title: string;
  /** What an editor shows. The word REMARK stands for the text of a comment. */
  shown(text: string): string;
  encode(shown: string): Uint8Array;
}

const form = (title: string, shown: SavedForm['shown'], encode: SavedForm['encode'] = bytes): SavedForm => ({
  title,
  shown,
  encode,
});
const remark = (words: string) => (text: string) => text.replaceAll('REMARK', words);
const unicode = remark('größe 𝄞 日本');

export const ENCODINGS = [
  form('UTF-8', unicode),
  form('UTF-8 with a byte-order mark', unicode, (text) => bytes('\ufeff', text)),
  form(
    'UTF-16LE',
    (text) => crlf(unicode(text)),
    (text) => utf16(`\ufeff${text}`),
  ),
  form('UTF-16BE', unicode, (text) => utf16(`\ufeff${text}`).swap16()),
  form('UTF-16 with no mark', unicode, utf16),
  form('Windows-1252', remark('größe à 5 €'), (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')),
  form('Shift-JIS', remark(JAPANESE), (text) => Buffer.from(text.replaceAll(JAPANESE, JAPANESE_BYTES), 'latin1')),
  form('CRLF', crlf),
  form('CR', (text) => text.replaceAll('\n', '\r')),
  form('mixed line ends', (text) =>
    text.split('\n').reduce((all, line, at) => all + ['\r', '\r\n', '\n'][at % 3] + line),
  ),
  form('no final newline', (text) => text.trimEnd()),
  form('a final Ctrl-Z', crlf, (text) => bytes(text, [0x1a])),
];

export const SOURCE_FORMS = [
  ...ENCODINGS,
  form('form feeds', (text) => text.replace(/^(?=#|struct)/gm, '\f')),
  form('spaces after a continuation backslash', (text) => text.replaceAll('\\\n', '\\ \t\n')),
];
