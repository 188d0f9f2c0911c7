import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'jsonc-parser';
import { withChange } from '../../../src/server/settings-edit';
import { eventually } from '../../support/eventually';
import { startServer } from '../../support/lsp-client';

const COMMENTED = '{\r\n\t// For the pump.\r\n\t"flags": [\r\n\t\t"-DA", // why\r\n\t],\r\n}\r\n';
const DEFINE = { kind: 'define', macro: 'API', value: '' } as const;

test('a change keeps the comments, indentation and line ends of structlens.json', () => {
  const after = withChange(COMMENTED, DEFINE, '/p');
  assert.deepEqual(parse(after), { flags: ['-DA', '-DAPI='] });
  assert.match(after, /^\{\r\n\t\/\/ For the pump\.\r\n[^]*"-DA", \/\/ why\r\n\t\t"-DAPI="/);
  assert.equal(withChange(after, DEFINE, '/p'), after);
});

test('a folder is relative inside the project, and absolute outside it', () => {
  const flagsFor = (folder: string) => parse(withChange('', { kind: 'include-path', folder }, '/p')).flags;
  assert.deepEqual(
    [flagsFor('/p/lib/inc'), flagsFor('/p'), flagsFor('/opt/sdk')],
    [['-Ilib/inc'], ['-I.'], ['-I/opt/sdk']],
  );
});

test('a structlens.json that does not parse is not edited', () => {
  for (const text of ['{ "flags": [', '[]', '{ "flags": 1 '])
    assert.throws(() => withChange(text, DEFINE, '/p'), /not a valid JSON/);
});

test('giving a size makes an unknown record known', async (t) => {
  const settings = '{ /* ours */ "targets": ["x86_64-linux-gnu"] }';
  const server = await startServer(t, { 'structlens.json': settings, 'a.c': 'struct s { char c; handle_t h; };' });
  await server.open('a.c');
  const action = (await server.actions('a.c', 'handle_t')).find(({ title }) => title === 'Give the size of handle_t');
  assert.deepEqual(parse(server.edited(action.edit, 'structlens.json')).types, {
    handle_t: { size: null, align: null },
  });

  const change = { kind: 'type-size', type: 'handle_t', size: 8, align: 4 };
  const { edit } = await server.request('structlens/settingsEdit', { uri: server.uri('a.c'), change });
  assert.match(server.edited(edit, 'structlens.json'), /\/\* ours \*\//);
  server.write('structlens.json', server.edited(edit, 'structlens.json'));
  await eventually(async () => assert.match(await server.hover('a.c', 'struct $s'), /size 12 /));
});

test('a missing structlens.json is created, by the edit if the client can, and else by the command', async (t) => {
  const files = { 'a.c': '#include <sdk/io.h>\nstruct s { port_t p; };' };
  const workspace = { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } };
  const able = await startServer(t, files, () => ({ capabilities: { workspace } }));
  const [{ title, edit }] = await able.actions('a.c', 'sdk');
  assert.equal(title, 'Add an include path for sdk/io.h');
  assert.deepEqual(edit.documentChanges[0], { kind: 'create', uri: able.uri('structlens.json') });
  assert.match(able.edited(edit, 'structlens.json', ''), /"-I/);

  const plain = await startServer(t, files);
  await plain.request('workspace/executeCommand', (await plain.actions('a.c', 'sdk'))[0].command);
  assert.match(plain.edited(plain.sent('workspace/applyEdit')[0].edit, 'structlens.json'), /"-I/);
});
