import assert from 'node:assert/strict';
import { test } from 'node:test';
import { doubtedIn, expanded, preprocessed, problemsIn, projectOf, textIn } from '../../support/preprocess';

test('quotes search beside the file, then -iquote; angles start at -I, then -isystem', () => {
  const flags = ['-isystem', 's', '-Ii', '-iquote', 'q'];
  const folders = ['.', 'q', 'i', 's'];
  const found = folders.map((_, first) => {
    const headers = folders.slice(first).map((folder) => [`${folder}/a.h`, `"${folder}"`]);
    return expanded({ 'main.c': '#include "a.h"\n#include <a.h>', ...Object.fromEntries(headers) }, { flags });
  });
  assert.deepEqual(found, ['"." "i"', '"q" "i"', '"i" "i"', '"s" "s"']);
});

test('#include_next and __has_include_next go on from the next folder', () => {
  const header = (word) => `${word}\n#if __has_include_next(<a.h>)\n#include_next <a.h>\n#endif`;
  const files = { 'main.c': '#include <a.h>', 'x/a.h': header('x'), 'z/a.h': header('z') };
  assert.equal(expanded(files, { flags: ['-Ix', '-Iy', '-Iz'] }), 'x z');
});

test("a header's name may come from macros", () => {
  const main = '#define S(x) #x\n#define Q(x) S(x.h)\n#define A <sub/a.h>\n#include Q(b)\n#include A\n';
  assert.equal(expanded({ 'main.c': main, 'b.h': 'b', 'sub/a.h': 'a' }, { flags: ['-I.'] }), 'b a');
});

test('a name in angles holds no macros and no comments', () => {
  assert.equal(expanded({ 'main.c': '#include <linux//a.h>', 'linux/a.h': 'a' }, { flags: ['-I.'] }), 'a');
});

test('#pragma once, _Pragma("once"), #import and guards stop a second reading', () => {
  const twice = (text, directive = 'include') =>
    expanded({ 'main.c': `#${directive} "a.h"\n#${directive} "./sub/../a.h"`, 'a.h': text, 'sub/b.h': '' });
  assert.equal(twice('a'), 'a a');
  assert.equal(twice('#pragma once\na'), 'a');
  assert.equal(twice('_Pragma("once") a'), 'a');
  assert.equal(twice('a', 'import'), 'a');
  assert.equal(twice('#ifndef A\n#define A\na\n#endif'), 'a');
  assert.equal(twice('#ifndef A\n#define A\na\n#else\nb\n#endif'), 'a b');
  assert.equal(twice('#ifndef A\n#define A\na\n#endif\nb'), 'a b b');
});

test('a header is read again once its guard is undefined', () => {
  const files = { 'main.c': '#include "a.h"\n#undef A\n#include "a.h"', 'a.h': '#ifndef A\n#define A\na\n#endif' };
  assert.equal(expanded(files), 'a a');
});

test('-include comes before the file', () => {
  assert.equal(expanded({ 'src/main.c': 'N', 'first.h': '#define N 4\nf' }, { flags: ['-include', 'first.h'] }), 'f 4');
});

test('backslashes and another letter case find a header, and the exact spelling wins', () => {
  assert.equal(
    expanded({ 'main.c': '#include "Sub\\File.H"\n#include "SUB/..\\Top.h"', 'sub/file.h': 'a', 'top.h': 'b' }),
    'a b',
  );
  assert.equal(expanded({ 'main.c': '#include "A.h"', 'a.h': 'near', 'i/A.h': 'exact' }, { flags: ['-Ii'] }), 'exact');
});

test("MSVC alone looks beside the includer's includer", () => {
  const files = { 'main.c': '#include "sub/a.h"', 'sub/a.h': '#include "b.h"', 'b.h': 'b' };
  assert.equal(expanded(files, { target: 'x86_64-windows-msvc' }), 'b');
  assert.deepEqual(problemsIn(preprocessed(files)), ['missing-header:1']);
});

test('a missing header is reported with its remedy, and reading goes on', () => {
  const unit = preprocessed('a;\n#include <vendor/hal.h>\nb');
  assert.equal(textIn(unit), 'a ; b');
  assert.equal(doubtedIn(unit), '');
  const [{ message, at, remedy }] = unit.problems;
  assert.match(message, /'vendor\/hal\.h' was not found.*-I/);
  assert.deepEqual([at.line, remedy], [2, { kind: 'include-path', header: 'vendor/hal.h' }]);
});

const afterMissing = (text, setup?) => doubtedIn(preprocessed(`#include "missing.h"\n${text}\nend`, setup));

test('after a missing header, a test of a name that it may define is doubtful', () => {
  assert.equal(afterMissing('#ifdef BIG\na\n#endif'), '^end');
  assert.equal(afterMissing('#if BIG > 1\na\n#else\nb\n#endif'), '^b b');
  assert.equal(afterMissing('#ifndef SIZE\n#define SIZE 4\n#endif\na SIZE'), '4');
  assert.equal(afterMissing('#ifdef BIG\n#define T long\n#endif\na T'), 'T');
  assert.equal(afterMissing('#ifdef BIG\n#define WIDE\n#endif\n#ifndef WIDE\na\n#endif'), 'a');
});

test('a test is certain if the target, a flag or the file itself settles it', () => {
  assert.equal(afterMissing('#if defined _WIN32 || defined __cplusplus\na\n#endif'), '');
  assert.equal(afterMissing('#if defined _WIN32 && BIG\na\n#endif'), '');
  assert.equal(afterMissing('#undef BIG\n#ifdef BIG\na\n#endif'), '');
  assert.equal(afterMissing('#ifdef BIG\na\n#endif', { flags: ['-DBIG'] }), '');
  assert.equal(afterMissing('#ifdef BIG\na\n#endif', { flags: ['-UBIG'] }), '');
  assert.equal(afterMissing('#ifndef MAIN_H\n#define MAIN_H\na\n#endif'), '');
});

test('a missing header inside a record may hold members', () => {
  const { doubts } = preprocessed('struct S {\n#include "fields.def"\n};');
  assert.deepEqual(
    doubts.map(({ start, problem }) => [start, problem.severity]),
    [[3, 'unknown']],
  );
});

test('an edit after the includes keeps their tokens', () => {
  const { files, run, path } = projectOf({ 'main.c': '#include "a.h"\nN', 'a.h': '#define N 1\nint a;' });
  const before = run();
  files.write(path, '#include "a.h"\n#undef N\nN');
  assert.equal(run().lists[0], before.lists[0]);
  assert.equal(textIn(run()), 'int a ; N');
  files.write(path, '#include "a.h"\nN');
  assert.equal(textIn(run()), 'int a ; 1');
});

test('a header that changes, appears or goes is seen once the host says so', () => {
  const { files, run, preprocessor } = projectOf({ 'main.c': '#include "a.h"\nx', 'i/a.h': 'a;' }, { flags: ['-Ii'] });
  const after = (change, path, text?) => {
    change(path, text);
    preprocessor.filesChanged([path]);
    return textIn(run());
  };
  assert.equal(textIn(run()), 'a ; x');
  assert.equal(after(files.write, '/project/i/a.h', 'b;'), 'b ; x');
  assert.equal(after(files.write, '/project/a.h', 'c;'), 'c ; x');
  assert.equal(after(files.remove, '/project/a.h'), 'b ; x');
});
