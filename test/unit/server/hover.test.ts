// Sizes and offsets are those of gcc 12.2.0 for x86_64-linux-gnu and, with -m32, for i686-linux-gnu.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer, X64 } from '../../support/lsp-client';

const READING = `struct reading {
  char valid;
  double value;
  char label[60];
  unsigned low : 3, high : 2;
  union { long wide; short narrow; };
  struct { char tag; int x; } pos;
  char last;
};
`;
const BOTH = { 'structlens.json': '{ "targets": ["x86_64-linux-gnu", "i686-linux-gnu"] }' };

test('hovers on definitions', async (t) => {
  const server = await startServer(t, { ...X64, 'a.c': READING });
  await server.open('a.c');

  await t.test('a field gives its offset, size, alignment, padding and cache line', async () => {
    assert.equal(
      await server.hover('a.c', 'va$lid'),
      [
        '`char` **`valid`** in `struct reading` on x86_64-linux-gnu',
        '',
        '```structlens-layout',
        'offset         0 (0x0)',
        'size           1 (0x1)',
        'alignment      1',
        'padding after  7 bytes',
        'cache line     0',
        '```',
      ].join('\n'),
    );
    assert.match(await server.hover('a.c', 'label'), /offset +16 \(0x10\)\nsize +60 \(0x3C\)[^]*cache line +0 to 1/);
    assert.match(await server.hover('a.c', 'last'), /padding after +7 bytes \(tail\)/);
  });

  await t.test('a bit-field gives its bit', async () => {
    assert.match(await server.hover('a.c', 'high'), /offset +76 \(0x4C\), bit 3\nsize +2 bits[^]*3 bytes 3 bits/);
  });

  await t.test('a member of an anonymous or unnamed record counts from the record around it', async () => {
    assert.match(await server.hover('a.c', 'narrow'), /in `struct reading`[^]*offset +80 /);
    assert.match(await server.hover('a.c', 'int $x'), /`pos\.x`\*\* in `struct reading`[^]*offset +92 /);
  });

  await t.test('a record gives its table, on its name and on its keyword', async () => {
    const text = await server.hover('a.c', 'reading');
    assert.match(text, /size 104 \(0x68\), align 8/);
    assert.match(text, /^ +1 +7 +·· padding ··\n +8 +8 +double +value$/m);
    assert.equal(await server.hover('a.c', 'struct reading'), text);
  });

  await t.test('the range is the name, and other places have no hover', async () => {
    const { range } = await server.request('textDocument/hover', server.at('a.c', 'val$ue'));
    assert.deepEqual(range, { start: { line: 2, character: 9 }, end: { line: 2, character: 14 } });
    assert.equal(await server.hover('a.c', 'dou$ble'), '');
  });

  await t.test('unsaved edits count, and closing the document drops them', async () => {
    await server.change('a.c', READING.replace('[60]', '[68]'));
    assert.match(await server.hover('a.c', 'reading'), /size 112 /);
    await server.close('a.c');
    assert.match(await server.hover('a.c', 'reading'), /size 104 /);
  });

  await t.test('half-typed code leaves the other records their hovers', async () => {
    await server.open('a.c', `struct broken { int a; unsigned [ };\n${READING}\nint f(`);
    assert.match(await server.hover('a.c', 'reading'), /size 104 /);
    assert.match(await server.hover('a.c', 'broken'), /size unknown/);
  });

  await t.test('a document that has no file works too', async () => {
    const textDocument = { uri: 'untitled:Untitled-1', languageId: 'cpp', version: 1, text: 'class A { A &a; };' };
    await server.notify('textDocument/didOpen', { textDocument });
    const { contents } = await server.request('textDocument/hover', {
      textDocument,
      position: { line: 0, character: 6 },
    });
    assert.match(contents.value, /size 8,/);
  });
});

test('several targets get a column each, with the differences marked', async (t) => {
  const source = 'struct s {\n char c;\n long n;\n#ifdef __i386__\n int extra;\n#endif\n};';
  const server = await startServer(t, { ...BOTH, 'a.c': source });
  await server.open('a.c');
  const field = await server.hover('a.c', 'long $n');
  assert.match(field, /x86_64-linux-gnu +i686-linux-gnu\noffset +8 \(0x8\) +4 \(0x4\) +← differs/);
  assert.match(field, /^cache line +0 +0$/m);
  assert.match(await server.hover('a.c', 'extra'), /offset +absent +8 \(0x8\) +← differs/);
  const record = await server.hover('a.c', 'struct $s');
  assert.match(record, /\*\*differs\*\*, first at `n`/);
  assert.match(record, /long +n +8 +8 +4 +4 +← differs/);
});

test('an unknown record says why, and keeps the offsets before the cause', async (t) => {
  const files = { ...X64, 'a.c': '#include "vendor.h"\nstruct s { int id; handle_t handle; int after; };' };
  const server = await startServer(t, files, () => ({ initializationOptions: { runsCommands: true } }));
  await server.open('a.c');
  const text = await server.hover('a.c', 'struct $s');
  assert.match(text, /size unknown[^]*\*\*unknown\*\* \(\[a\.c:\d\]\(file:.*#L\d\)\): .*(handle_t|vendor\.h)/);
  assert.match(text, /\[Add an include path for vendor\.h\]\(command:structlens\.applyRemedy\?/);
  assert.match(await server.hover('a.c', 'id;'), /offset +0 \(0x0\)/);
  assert.match(await server.hover('a.c', 'after'), /offset +unknown/);
});

test('positions are right however the file was saved', async (t) => {
  const server = await startServer(t, X64);
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    for (const mark of ['', '\ufeff']) {
      await server.open(
        'größe.c',
        mark + ['struct s { /* 𝄞 é */ char c;', '\f', '/* 日本語 */ int größe; };'].join(lineEnd),
      );
      const place = server.at('größe.c', 'größe');
      const { contents, range } = await server.request('textDocument/hover', place);
      assert.match(contents.value, /offset +4 /);
      assert.deepEqual(range, { start: place.position, end: { line: 2, character: place.position.character + 5 } });
    }
  }
});
