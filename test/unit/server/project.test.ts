// Sizes are those of gcc 12.2.0 for x86_64-linux-gnu and, with -m32, for i686-linux-gnu.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { eventually } from '../../support/eventually';
import { startServer, X64 } from '../../support/lsp-client';

const sizeIn = async (server, name: string) => /size (\w+)/.exec(await server.hover(name, 'struct $s'))?.[1];
const commandsFor = (root: string, flags: string) =>
  JSON.stringify([{ directory: root, file: 'a.c', command: `x86_64-linux-gnu-gcc ${flags} -c a.c` }]);

test('a client that watches no files still sees changes to includes, settings and compile commands', async (t) => {
  const server = await startServer(t, { 'a.c': '#include "n.h"\nstruct s { long a[N * M]; };' });
  const becomes = (size: string) => eventually(async () => assert.equal(await sizeIn(server, 'a.c'), size));
  await server.open('a.c');
  await becomes('unknown');
  server.write('n.h', '#define N 1\n');
  server.write('build/compile_commands.json', commandsFor(server.root, '-DM=1'));
  await becomes('8');
  server.write('n.h', '#define N (2)\n');
  await becomes('16');
  server.write('build/compile_commands.json', commandsFor(server.root, '-DM=10'));
  await becomes('160');
  server.write('structlens.json', '{ "targets": ["i686-linux-gnu"] }');
  await becomes('80');
});

test('an unsaved header counts in the files that include it, and the client is told to ask again', async (t) => {
  const files = { ...X64, 'n.h': '#define N 1\n', 'a.c': '#include "n.h"\nstruct s { char a[N]; };' };
  const workspace = { inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } };
  const server = await startServer(t, files, () => ({ capabilities: { workspace } }));
  await server.open('a.c');
  await server.open('n.h');
  await eventually(() => assert.ok(server.sent('workspace/codeLens/refresh').length));
  const before = server.sent('workspace/inlayHint/refresh').length;
  await server.change('n.h', '#define N 5\n');
  assert.equal(await sizeIn(server, 'a.c'), '5');
  await eventually(() => assert.ok(server.sent('workspace/inlayHint/refresh').length > before));
});

test('each root of a workspace has its own settings, and roots may be added', async (t) => {
  const source = '#include <width.h>\nstruct s { width_t a; };';
  const files = {
    'one/structlens.json': '{ "targets": ["x86_64-linux-gnu"] }',
    'two/structlens.json': '{ "targets": ["i686-linux-gnu"] }',
    'one/a.c': source,
    'two/a.c': source,
    'shared/width.h': 'typedef long width_t;',
  };
  const folder = (uri: string) => ({ uri, name: uri });
  const server = await startServer(t, files, (uri) => ({ workspaceFolders: [folder(uri('one')), folder(uri('two'))] }));
  assert.equal(await sizeIn(server, 'one/a.c'), 'unknown');
  await server.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: [folder(server.uri('shared'))], removed: [] },
  });
  assert.deepEqual([await sizeIn(server, 'one/a.c'), await sizeIn(server, 'two/a.c')], ['8', '4']);
});

test('a broken compile_commands.json gives one message, which names it', async (t) => {
  const server = await startServer(t, {
    ...X64,
    'compile_commands.json': '[{ "file": ',
    'a.c': 'struct s { int a; };',
  });
  await server.open('a.c');
  await eventually(() => assert.match(server.sent('window/showMessage')[0].message, /compile_commands\.json:1: /));
  await server.change('a.c', '#pragma pack(push, 1)\nstruct s { int a, b; };');
  await eventually(() => assert.equal(server.diagnostics('a.c').length, 1));
  assert.equal(await sizeIn(server, 'a.c'), '8');
  assert.equal(server.sent('window/showMessage').length, 1);
});

test('a misspelt target gives one message with the nearest name, and the server goes on', async (t) => {
  const server = await startServer(t, { 'a.c': 'struct s { long a; };' });
  const choose = (target: string) =>
    server.notify('workspace/didChangeConfiguration', { settings: { structlens: { targets: [target] } } });
  await choose('i686-linux-gun');
  assert.deepEqual([await sizeIn(server, 'a.c'), await sizeIn(server, 'a.c')], [undefined, undefined]);
  assert.deepEqual(
    server.sent('window/showMessage').map(({ message }) => /i686-linux-gnu/.test(message)),
    [true],
  );
  await choose('i686-linux-gnu');
  assert.equal(await sizeIn(server, 'a.c'), '4');
});

test('bad requests and runaway files fail alone', async (t) => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join('\n');
  const server = await startServer(t, {
    ...X64,
    'a.c': 'struct s { int a; };',
    'macros.c': `#define M0 int a;\n${doubling}\nstruct s { M40 };`,
    'parentheses.c': `struct s { char a[${'('.repeat(50_000)}1${')'.repeat(50_000)}]; };`,
    'self.c': '#include "self.c"\n#include "self.c"\nstruct s { struct s inner; };',
  });
  for (const name of ['macros.c', 'parentheses.c', 'self.c'])
    assert.doesNotMatch(`${await sizeIn(server, name)}`, /\d/);
  const position = { line: 0, character: 0 };
  for (const params of [
    {},
    { textDocument: { uri: server.uri('absent.c') }, position },
    { textDocument: { uri: '%' }, position },
  ])
    assert.equal(await server.request('textDocument/hover', params), null);
  await assert.rejects(
    server.request('structlens/layout', { uri: server.uri('absent.c') }),
    /absent\.c cannot be read/,
  );
  await assert.rejects(server.request('workspace/executeCommand', { command: 'toString' }), /no command/);
  await server.notify('textDocument/didChange', { textDocument: { uri: server.uri('never-opened.c') } });
  assert.equal(await sizeIn(server, 'a.c'), '4');
});

test('a report streams its rows, lets hovers through, and can be cancelled', async (t) => {
  const sources = Array.from({ length: 300 }, (_, n) => [`f${n}.c`, `struct s${n} { char a; int b; };`]);
  const server = await startServer(t, { ...X64, ...Object.fromEntries(sources), 'a.c': '' });
  await server.open('a.c', 'struct s { int a; };');
  const cancellation = new CancellationTokenSource();
  const cancelled = server.request('structlens/report', { run: 1 }, cancellation.token);
  assert.equal(await Promise.race([cancelled, sizeIn(server, 'a.c')]), '4');
  cancellation.cancel();
  await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });

  await server.request('structlens/report', { run: 2, workDoneToken: 'token' });
  const rows = server.sent('structlens/reportProgress').flatMap(({ run, rows }) => (run === 2 ? rows : []));
  assert.equal(rows.length, 301);
  assert.equal(rows.find(({ name }) => name === 's7').paddingBits, 24);
  assert.deepEqual([...new Set(server.sent('$/progress').map(({ value }) => value.kind))], ['begin', 'report', 'end']);
});

test('the server exits cleanly when asked', async (t) => {
  const server = await startServer(t, {});
  await server.request('shutdown');
  const exit = once(server.child, 'exit');
  await server.notify('exit', undefined);
  assert.deepEqual(await exit, [0, null]);
});
