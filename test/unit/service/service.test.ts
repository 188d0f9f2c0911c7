import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileFindings, projectFindings } from '../../../src/service/check';
import { reportOf, serviceOf } from '../../support/source';

const sizeIn = (service, path) => service.layouts(path).records[0].size;
const USES_N = '#include "n.h"\nstruct s { char x[N]; };';

test('a unit is kept until something that it read changes', async () => {
  const { service, path } = await serviceOf({ 'a.c': USES_N, 'n.h': '#define N 1', 'other.h': '' });
  const unit = service.unit(path);
  service.setDocument('/project/other.h', 'int x;');
  assert.equal(service.unit(path), unit);
  service.setDocument('/project/n.h', '#define N 2');
  assert.equal(sizeIn(service, path), 2);
  service.closeDocument('/project/n.h');
  assert.equal(sizeIn(service, path), 1);
});

test('a header that is created, saved or deleted refreshes what includes it', async () => {
  const { service, files, path } = await serviceOf({ 'a.c': USES_N });
  const sizeAfter = (change) => (change(), service.filesChanged(['/project/inc/n.h']), sizeIn(service, path));
  assert.equal(sizeIn(service, path), null);
  assert.equal(
    sizeAfter(() => files.write('/project/inc/n.h', '#define N 3')),
    3,
  );
  assert.equal(
    sizeAfter(() => files.write('/project/inc/n.h', '#define N 4')),
    4,
  );
  assert.equal(
    sizeAfter(() => files.remove('/project/inc/n.h')),
    null,
  );
});

test('changed settings take effect, and faulty ones make layouts assumed', async () => {
  const { service, files, path } = await serviceOf('struct s { long x; };');
  const save = (text) => (
    files.write('/project/structlens.json', text),
    service.filesChanged(['/project/structlens.json'])
  );
  assert.equal(sizeIn(service, path), 8);
  save('{ "targets": ["avr"] }');
  assert.deepEqual([sizeIn(service, path), service.targetOrigin(path)], [4, 'settings']);
  save('{ "tragets": ["avr"] }');
  assert.deepEqual([service.layouts(path).records[0].status, service.settingsProblems().length], ['assumed', 1]);
});

test('a change on disk is noticed with no notice, after a while', async (context) => {
  const { service, files, path } = await serviceOf({ 'a.c': USES_N, 'n.h': '#define N 1' });
  assert.equal(sizeIn(service, path), 1);
  files.write('/project/n.h', '#define N 5');
  const later = Date.now() + 60_000;
  context.mock.method(Date, 'now', () => later);
  assert.equal(sizeIn(service, path), 5);
});

test('a header is found in the workspace, the nearest first', async () => {
  const report = await reportOf(
    { 'lib/src/a.c': USES_N, 'lib/include/n.h': '#define N 1', 'other/n.h': '#define N 2' },
    's',
  );
  assert.deepEqual([report.status, report.size], ['exact', 1]);
});

test('a header that may be either of two, or that the build generates, is not trusted', async () => {
  const either = await reportOf({ 'src/a.c': USES_N, 'unix/n.h': '#define N 1', 'win/n.h': '#define N 2' }, 's');
  const generated = await reportOf({ 'src/a.c': USES_N, 'src/n.h.in': '', 'win/n.h': '#define N 2' }, 's');
  assert.deepEqual([either.status, generated.status], ['assumed', 'assumed']);
  assert.match(either.problems[0].message, /unix\/n\.h/);
});

const guardedBy = (macro) => `#include "config.h"\nstruct s { int a;\n#ifdef ${macro}\nint b;\n#endif\n};`;

test('a header that is yet to be generated can define only what its template names', async () => {
  for (const [template, text] of [
    ['config.h.in', '/* #undef OTHER */\n#undef HAVE_B'],
    ['cmake/config.h.cmake', '#cmakedefine HAVE_B @HAVE_B@'],
    ['src/config.h.meson', '#mesondefine HAVE_B'],
  ]) {
    assert.equal((await reportOf({ 'src/a.c': guardedBy('OTHER'), [template]: text }, 's')).status, 'exact', template);
    const { status, problems } = await reportOf({ 'src/a.c': guardedBy('HAVE_B'), [template]: text }, 's');
    assert.equal(status, 'assumed', template);
    assert.ok(problems[0].message.includes(template));
  }
});

test('a template that is open-ended, or that belongs to a bundled library, settles nothing', async () => {
  for (const [template, text] of [
    ['config.h.in', '#include "more.h"'],
    ['config.h.in', '@DEFINITIONS@'],
    ['config.h.in', '#define HAVE_${NAME} 1'],
    ['zlib/config.h.in', '#undef HAVE_B'],
  ]) {
    assert.equal((await reportOf({ 'src/a.c': guardedBy('OTHER'), [template]: text }, 's')).status, 'assumed', text);
  }
});

test('a header that stays unknown names the header that its includer lacks', async () => {
  const files = { 'part.h': 'struct s { u16 x; };', 'main.c': '#include "types.h"\n#include "part.h"' };
  assert.match((await reportOf(files, 's')).problems[0].message, /types\.h/);
});

test('a header that does not stand alone is read as a source includes it, edits too', async () => {
  const { service, path } = await serviceOf({
    'part.h': 'struct s { u16 x[COUNT]; };',
    'all.h': 'typedef short u16;\n#include "part.h"',
    'main.c': '#define COUNT 3\n#include "all.h"\nstruct own { int x; };',
  });
  const { records, problems } = service.layouts(path);
  assert.deepEqual(
    records.map(({ name, status, size }) => [name, status, size]),
    [['s', 'exact', 6]],
  );
  assert.match(problems[0].message, /main\.c/);
  service.setDocument(path, 'struct s { u16 x[COUNT + 1]; };');
  assert.equal(sizeIn(service, path), 8);
});

test('a .h file that looks like C but needs C++ is read as C++', async () => {
  const report = await reportOf({ 'a.h': '#include "b.h"\nstruct s { B b; };', 'b.h': 'class B { int x; };' }, 's');
  assert.deepEqual([report.status, report.size], ['exact', 4]);
});

test('findings follow unsaved edits, and the project’s include unmatched rules', async () => {
  const settings = '{ "rules": [{ "max-size": 4 }, { "records": "typo", "size": 1 }] }';
  const { service, path } = await serviceOf({ 'a.h': 'struct s { int x; };', 'structlens.json': settings });
  assert.deepEqual(fileFindings(service, path), []);
  service.setDocument(path, 'struct s { int x, y; };');
  assert.deepEqual(
    fileFindings(service, path).map(({ rule }) => rule),
    ['max-size'],
  );
  assert.deepEqual(
    (await projectFindings(service)).map(({ rule }) => rule),
    ['max-size', 'unmatched-rule'],
  );
});

test('a long job reports progress, lets other work in, and can be cancelled', async () => {
  const { service } = await serviceOf(
    Object.fromEntries(Array.from({ length: 2000 }, (_, n) => [`h${n}.h`, `struct s${n} { int x; };`])),
  );
  const controller = new AbortController();
  let reached = 0;
  const onProgress = (done) => {
    if (done === 1) setImmediate(() => controller.abort());
    reached = done;
  };
  await assert.rejects(service.projectLayouts(undefined, { signal: controller.signal, onProgress }), {
    name: 'AbortError',
  });
  assert.ok(reached > 0 && reached < 2000);
});

test('a header in a folder that did not exist hides a later one as soon as it is created', async () => {
  const sources = { 'a.c': USES_N.replace('n.h', 'cfg/n.h'), 'first/other.h': '', 'second/cfg/n.h': '#define N 1' };
  const { service, files, path } = await serviceOf(sources, { flags: ['-I/project/first', '-I/project/second'] });
  assert.equal(sizeIn(service, path), 1);
  files.write('/project/first/cfg/n.h', '#define N 2');
  service.filesChanged(['/project/first/cfg/n.h']);
  assert.equal(sizeIn(service, path), 2);
});
