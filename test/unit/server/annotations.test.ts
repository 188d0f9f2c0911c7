// Sizes and offsets are those of gcc 12.2.0 for x86_64-linux-gnu and, with -m32, for i686-linux-gnu.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer, X64 } from '../../support/lsp-client';

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1000, character: 0 } };

/** Takes a source with its hints between « and », and checks that the server puts them there. */
async function checkHints(server, expected: string) {
  const source = expected.replace(/«.*?»/g, '');
  await server.open('a.cpp', source);
  const hints = await server.request('textDocument/inlayHint', {
    textDocument: { uri: server.uri('a.cpp') },
    range: EVERYTHING,
  });
  const edits = hints.map(({ position, label }) => ({
    range: { start: position, end: position },
    newText: `«${label}»`,
  }));
  assert.equal(TextDocument.applyEdits(TextDocument.create('', '', 0, source), edits), expected);
}

test('inlay hints', async (t) => {
  const server = await startServer(t, X64);

  await t.test('follow each declaration, with the padding after it', () =>
    checkHints(
      server,
      `struct s {
        char a;«offset 0»«then 7 bytes padding» // one; two
        void (*callback)(int x,
                         int y);«offset 8»
        short b = ';', // first
              c{2};«offsets 16, 18»
        unsigned low : 3, high : 5;«offsets 20:0, 20:3»«then 3 bytes padding»
      };`,
    ),
  );

  await t.test('count from the outer record inside anonymous and unnamed ones', () =>
    checkHints(
      server,
      `struct s {
        long first;«offset 0»
        union { int i;«offset 8» char c;«offset 8» };
        struct { char x;«offset 12» } pos;«offset 12»«then 3 bytes padding»
        struct named { int y;«offset 0» } *link;«offset 16»
      };`,
    ),
  );

  await t.test('leave out inherited members, and what is not known', () =>
    checkHints(
      server,
      `struct base { int a;«offset 0» };
       struct derived : base { int b;«offset 4» };
       template <class T> struct box { int n; T item; };`,
    ),
  );

  await t.test('go to the end of the line of a macro', () =>
    checkHints(server, '#define HEAD int a; int b;\nstruct s {\n  HEAD«offsets 0, 4»\n  int c;«offset 8»\n};'),
  );

  await t.test('have a setting each', async () => {
    const configure = (inlayHints) =>
      server.notify('workspace/didChangeConfiguration', { settings: { structlens: { inlayHints } } });
    await configure({ offsets: false });
    await checkHints(server, 'struct s { char a;«then 3 bytes padding» int b; };');
    await configure({ padding: false });
    await checkHints(server, 'struct s { char a;«offset 0» int b;«offset 4» };');
  });
});

test('a lens gives size and padding, and its command shows the table in a plain client', async (t) => {
  const source = 'typedef struct {\n char a; long b;\n} padded;\nstruct tight { int a; };\nstruct vague { what w; };';
  const server = await startServer(t, { ...X64, 'a.c': source });
  await server.open('a.c');
  const configure = (structlens) => server.notify('workspace/didChangeConfiguration', { settings: { structlens } });
  const lenses = () => server.request('textDocument/codeLens', { textDocument: { uri: server.uri('a.c') } });
  const titles = async () => (await lenses()).map(({ range, command }) => [range.start.line, command.title]);

  assert.deepEqual(await titles(), [
    [0, 'size 16, align 8, 7 bytes of padding'],
    [3, 'size 4, align 4, no padding'],
    [4, 'size unknown'],
  ]);
  await server.request('workspace/executeCommand', (await lenses())[0].command);
  assert.match(server.sent('window/showMessage')[0].message, /padded[^]*8 +8 +long +b/);

  await configure({ targets: ['x86_64-linux-gnu', 'i686-linux-gnu'] });
  assert.deepEqual((await titles()).slice(0, 2), [
    [0, 'size 16 on x86_64-linux-gnu, 8 on i686-linux-gnu'],
    [3, 'size 4, align 4, no padding'],
  ]);
  await configure({ codeLens: { enabled: false } });
  assert.deepEqual(await titles(), []);
});
