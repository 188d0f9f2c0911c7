import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asNotice, code, layoutBlock, link, sentence, text } from '../../../src/render/markdown';

test('links, images, HTML and emphasis in text are escaped', () => {
  assert.equal(text('![a](command:x) <b> *c* _d_'), '!\\[a\\](command:x) \\<b\\> \\*c\\* \\_d\\_');
  assert.equal(text('https://a.example www.b.example'), 'https\\://a.example www\\.b.example');
  assert.equal(text('x86_64-linux-gnu'), 'x86_64-linux-gnu');
  assert.equal(text('a\n# b'), 'a\\\\u000a\\# b');
});

test('backticks cannot end a code span or a block', () => {
  assert.equal(code('a`b``'), '``` a`b`` ```');
  assert.equal(layoutBlock(['```', 'x']), '````structlens-layout\n```\nx\n````');
});

test('a message keeps its code spans and nothing else', () => {
  assert.equal(sentence('`a<b>` is [c](d) `'), '`a<b>` is \\[c\\](d) \\`');
});

test('an address cannot end its link, and a notice has none', () => {
  assert.equal(link('a', 'file:///x) [y](z'), '[a](file:///x%29%20[y]%28z)');
  assert.equal(asNotice('[a](command:x)'), 'StructLens: [a] (command:x)');
});
