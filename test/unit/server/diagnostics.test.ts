import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../../support/eventually';
import { startServer, X64 } from '../../support/lsp-client';

const PADDED = 'struct msg_a { char a; double b; char c; };';
const RULES = {
  'structlens.json': '{ "targets": ["x86_64-linux-gnu"], "rules": [{ "records": "msg_*", "no-padding": true }] }',
};

const shows = (server, name: string, codes: string[]) =>
  eventually(() => assert.deepEqual([...new Set(server.diagnostics(name).map(({ code }) => code))], codes));

test('padding and unknown types are not reported unless the user asks', async (t) => {
  const server = await startServer(t, { ...X64, 'a.c': `${PADDED}\nstruct b { what w; };` });
  await server.open('a.c');
  await shows(server, 'a.c', []);
  const diagnostics = { reorder: true, inexact: true };
  await server.notify('workspace/didChangeConfiguration', { settings: { structlens: { diagnostics } } });
  await shows(server, 'a.c', ['better-order', 'unknown-type']);
  assert.match(server.diagnostics('a.c')[0].message, /24 → 16 bytes/);
});

test('a pack pragma that is never popped is noted on its line', async (t) => {
  const server = await startServer(t, { ...X64, 'a.h': `\n#pragma pack(push, 1)\n${PADDED}` });
  await server.open('a.h');
  const [note] = await eventually(() => server.diagnostics('a.h').slice(0));
  assert.match(note.message, /pack/);
  assert.equal(note.range.start.line, 1);
  await server.notify('workspace/didChangeConfiguration', {
    settings: { structlens: { diagnostics: { packing: false } } },
  });
  await shows(server, 'a.h', []);
});

test('findings come and go as the user types', async (t) => {
  const server = await startServer(t, { ...RULES, 'a.c': PADDED });
  await server.open('a.c');
  await shows(server, 'a.c', ['no-padding']);
  await server.change('a.c', 'struct msg_a { double b; };\n_Static_assert(sizeof(struct msg_a) == 4, "");');
  await shows(server, 'a.c', ['static-assert']);
  await server.close('a.c');
  await shows(server, 'a.c', []);
});

test('Check Workspace reports files that are not open, until they are mended', async (t) => {
  const server = await startServer(t, { ...RULES, 'a.c': PADDED, 'b.c': 'struct msg_b { int a; };' });
  const { files, findings } = await server.request('structlens/checkWorkspace', {});
  assert.deepEqual([files, findings], [2, server.diagnostics('a.c').length]);
  await shows(server, 'a.c', ['no-padding']);
  server.write('a.c', 'struct msg_a { int a; };');
  assert.equal((await server.request('structlens/checkWorkspace', {})).findings, 0);
  await shows(server, 'a.c', []);
});

test('a misspelt key of structlens.json is marked there', async (t) => {
  const server = await startServer(t, { 'structlens.json': '{\n  "targts": []\n}' });
  await shows(server, 'structlens.json', ['settings']);
  assert.equal(server.diagnostics('structlens.json')[0].range.start.line, 1);
  server.write('structlens.json', '{}');
  await shows(server, 'structlens.json', []);
});
