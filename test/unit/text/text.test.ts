import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  changeBytes,
  decodeText,
  lineEndAt,
  lineStartsOf,
  looksBinary,
  offsetAt,
  positionAt,
} from '../../../src/base/text';
import { SOURCE_FORMS } from '../../support/saved-forms';

const text = (name: string) => `// REMARK\nint ${name}; /* REMARK */\n\nint last; // REMARK\n`;

for (const { title, shown, encode } of SOURCE_FORMS) {
  test(`text saved with ${title} is decoded, and an edit keeps every other byte`, () => {
    const before = shown(text('old'));
    assert.equal(decodeText(encode(before)).text, before);
    const changed = changeBytes(encode(before), [{ offset: before.indexOf('old'), length: 3, text: 'longer' }]);
    assert.deepEqual(Buffer.from(changed), Buffer.from(encode(shown(text('longer')))));
  });
}

test('accented letters are not taken for Shift-JIS', () => {
  for (const words of ['éléphant', 'Größe ändern', 'déjà vu', 'ação']) {
    assert.equal(decodeText(Buffer.from(`// ${words} x\n`, 'latin1')).text, `// ${words} x\n`);
  }
});

test('a character that the code page may lack is refused', () => {
  const write = (added: string) => changeBytes(Buffer.from('é ', 'latin1'), [{ offset: 2, length: 0, text: added }]);
  assert.deepEqual([...write('é')], [0xe9, 0x20, 0xe9]);
  assert.throws(() => write('日'), /Save the file as UTF-8/);
});

test('LF, CRLF and CR each end one line', () => {
  const mixed = 'a\nb\r\nc\rd';
  const starts = lineStartsOf(mixed);
  assert.deepEqual(positionAt(starts, mixed.indexOf('d')), { line: 4, column: 1 });
  assert.equal(offsetAt(starts, 3, 1), mixed.indexOf('c'));
  assert.deepEqual(
    [...'abcd'].map((letter) => lineEndAt(mixed, mixed.indexOf(letter))),
    ['\n', '\r\n', '\r', '\n'],
  );
});

test('a stray NUL does not make a file binary', () => {
  assert.equal(looksBinary('int a;\0\n'), false);
  assert.equal(looksBinary('\x7fELF\x02\x01\x01\0\0\0\0\0'), true);
});
