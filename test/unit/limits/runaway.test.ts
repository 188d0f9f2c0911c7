import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LIMITS } from '../../../src/base/limits';
import { packageRoot } from '../../../src/host/assets';
import { tempProject } from '../../support/command';
import { startServer, X64 } from '../../support/lsp-client';
import { BINARY, RUNAWAYS, steps } from '../../support/runaway';

function show(name: string, text: string, prepare?) {
  const project = tempProject({ ...X64, [name]: text });
  prepare?.(project.root);
  const { status, stderr, json } = project.run('show', '.', '--format', 'json');
  assert.doesNotMatch(stderr, /internal error|^\s+at /m);
  const records = json().records.filter(({ file }) => file === name);
  return { status, named: (wanted: string) => records.find((record) => record.name.endsWith(wanted)) };
}

for (const { title, name, text, prepare, message } of RUNAWAYS) {
  test(`the command ends on ${title}, and says why`, () => {
    const { named } = show(name, text, prepare);
    assert.deepEqual([named('sound').status, named('sound').size], ['exact', 8]);
    assert.deepEqual([named('wild').status, named('wild').size], ['unknown', null]);
    assert.match(JSON.stringify(named('wild').problems), message);
  });
}

test('one server goes on answering after each of them, and after a binary file', async (t) => {
  const server = await startServer(t, { ...X64, 'calm.c': 'struct calm { char a[3]; };' });
  await server.open('calm.c');
  for (const [index, { title, name, text, prepare }] of RUNAWAYS.entries()) {
    const path = `${index}/${name}`;
    server.write(path, text);
    prepare?.(join(server.root, `${index}`));
    await server.open(path);
    assert.match(await server.hover(path, 'struct $wild'), /unknown/, title);
    assert.match(await server.hover(path, 'struct $sound'), /size 8\b/, title);
    await server.close(path);
  }
  await server.open('image.c', `x ${Buffer.from(BINARY).toString('latin1')}`);
  assert.doesNotMatch(await server.hover('image.c', 'x'), /size \d/);
  await server.change('calm.c', 'struct calm { char a[5]; };');
  assert.match(await server.hover('calm.c', 'struct $calm'), /size 5\b/);
});

test('a binary file given to the command is refused', () => {
  const { status, stderr } = tempProject({ 'image.h': BINARY }).run('show', 'image.h');
  assert.equal(status, 2);
  assert.match(stderr, /image\.h.*binary file/);
});

test('records that double 40 times are exact, with a bounded report', () => {
  const text = `struct r0 { char c; };\n${steps(40, (n) => `struct r${n} { struct r${n - 1} a, b; };`)}`;
  const record = show('main.c', text).named('r40');
  assert.deepEqual([record.status, record.size], ['exact', 2 ** 40]);
  assert.ok(JSON.stringify(record).length < 1_000_000);
});

test("function types that double 40 times have a pointer's size", () => {
  const types = steps(40, (n) => `typedef void (*f${n})(f${n - 1}, f${n - 1});`);
  assert.equal(show('main.c', `typedef int f0;\n${types}struct wild { f40 call; };`).named('wild').size, 8);
});

test('sizes are exact below 2^53 bits, and refused from there on', () => {
  const { named } = show(
    'main.c',
    `struct fits { char a[(1ull << 50) - 2]; char b : 1, c : 2; };
     struct over { char a[1ull << 50]; char b; };
     struct wraps { int a[(1ull << 62) + 1]; };`,
  );
  assert.deepEqual([named('fits').size, named('fits').members[2].offsetBits], [2 ** 50 - 1, 2 ** 53 - 15]);
  for (const name of ['over', 'wraps']) assert.deepEqual([named(name).status, named(name).size], ['unknown', null]);
});

test('the manual gives every limit with its value', () => {
  const rows = readFileSync(join(packageRoot, 'docs/limits.md'), 'utf8').replaceAll(',', '');
  for (const [name, value] of Object.entries(LIMITS)) assert.match(rows, new RegExp(`\`${name}\` +\\| +${value} `));
});
