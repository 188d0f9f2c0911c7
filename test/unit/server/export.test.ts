import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/lsp-client';

test('export and decode work on the text in the editor', async (t) => {
  const server = await startServer(t, { 'structlens.json': '{ "targets": ["mips-linux-gnu", "avr"] }', 'a.h': '' });
  await server.open(
    'a.h',
    'struct point { short x, y; };\nstruct a { char tag; struct point at, more[1]; union { int i; char c[2]; } u; };',
  );
  const uri = server.uri('a.h');
  const [, { record }] = await server.request('structlens/records', { uri });
  const exported = (params: object) => server.request('structlens/export', { uri, ...params });

  const { text, recordCount } = await exported({ options: { to: 'asserts' } });
  assert.match(text, /defined\(__mips__\)[^]*defined\(__AVR__\)/);
  assert.equal(recordCount, 2);
  const { blockers } = await exported({ record, target: 'avr', options: { to: 'codec' } });
  assert.deepEqual(blockers[0].choices, ['a.u.i', 'a.u.c']);
  assert.match(
    (await exported({ record, target: 'avr', options: { to: 'codec', unions: ['a.u.i'] } })).text,
    /a_ENCODED_SIZE 11u/,
  );

  const decoded = await server.request('structlens/decode', {
    uri,
    record,
    hex: '41ff 0001 fffe 0003 0004 0000 68690000 99',
  });
  assert.deepEqual(
    decoded.values.map(({ path, text }) => `${path} = ${text}`),
    ["tag = 65 'A'", 'at.x = 1', 'at.y = -2', 'more = [{x: 3, y: 4}]', 'u.i = 1751711744', 'u.c = "hi"'],
  );
  assert.deepEqual([decoded.hex.length, decoded.nonZeroPadding.map(({ offsetBits }) => offsetBits)], [32, [8]]);
  await assert.rejects(server.request('structlens/decode', { uri, record, hex: '00' }), /needs 16 bytes/);
});
