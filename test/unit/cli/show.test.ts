// Offsets here are clang 22's for the target named.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { COMMAND, tempProject } from '../../support/command';

const LINUX = ['--target', 'x86_64-linux-gnu'];
const names = (result) => result.json().records.map((record) => record.name);
const showJson = (project, ...words) => project.run('show', ...LINUX, '--format', 'json', ...words);

test('JSON has exactly the documented keys', () => {
  const source = '\nnamespace net { struct header { unsigned version : 3; double stamp; }; }';
  assert.deepEqual(showJson(tempProject({ 'src/net.hpp': source }), 'src/net.hpp').json(), {
    schemaVersion: 1,
    records: [
      {
        ...{ name: 'net::header', kind: 'struct', file: 'src/net.hpp', line: 2, target: 'x86_64-linux-gnu' },
        ...{ status: 'exact', problems: [], size: 16, align: 8, paddingBits: 61 },
        members: [
          { kind: 'bitfield', name: 'version', type: 'unsigned', offsetBits: 0, sizeBits: 3 },
          { kind: 'field', name: 'stamp', type: 'double', offsetBits: 64, sizeBits: 64 },
        ],
      },
    ],
    problems: [],
  });
});

test('text shows padding in place and has no colour in a pipe', () => {
  const { stdout, status } = tempProject({ 'a.h': 'struct s { char a; int b; char c; };' }).run(
    'show',
    'a.h',
    ...LINUX,
  );
  assert.equal(status, 0);
  assert.match(stdout, /char {2}a\n +1 +3 +·· padding ··\n +4 +4 +int +b\n[^]*tail padding[^]*size 12, align 4/);
  assert.ok(!stdout.includes('\x1b'));
});

test('--type takes a tag, a typedef, a qualified name, a glob or an instance, wherever it is defined', () => {
  const project = tempProject({
    'a.cpp': '#include "b.h"',
    'b.h': `struct msg_a { int x; }; typedef struct msg_b { int x; } b_t; namespace n { struct msg_c { int x; }; }
      template <class T, int N> struct Grid { T cells[N]; };`,
  });
  const found = (type) => showJson(project, 'a.cpp', '--type', type);
  assert.deepEqual(names(found('msg_a')), ['msg_a']);
  assert.deepEqual(names(found('b_t')), ['msg_b']);
  assert.deepEqual(names(found('n::msg_c')), ['n::msg_c']);
  assert.deepEqual(names(found('msg_*')), ['msg_a', 'msg_b', 'n::msg_c']);
  assert.equal(found('Grid<float,3>').json().records[0].size, 12);
  assert.equal(found('Grid<char*,2>').json().records[0].size, 16);
});

test('--with-includes shows a shared header once, and never the built-in ones', () => {
  const project = tempProject({
    'a.c': '#include <stddef.h>\n#include "s.h"\nstruct a { int x; };',
    'b.c': '#include "s.h"\nstruct b { int x; };',
    's.h': 'struct s { int x; };',
  });
  assert.deepEqual(names(showJson(project, 'a.c', 'b.c')), ['a', 'b']);
  assert.deepEqual(names(showJson(project, 'a.c', 'b.c', '--with-includes')), ['s', 'a', 'b']);
});

test('a folder is ranked by waste or size, past a symlink loop', () => {
  const project = tempProject({
    'src/a.h': 'struct big { char x[100]; };',
    'src/deep/b.h': 'struct holey { char a; double b; }; struct some { char a; short b; };',
  });
  symlinkSync(project.path('src'), project.path('src/deep/loop'), 'junction');
  assert.deepEqual(names(showJson(project, 'src', '--sort', 'waste')), ['holey', 'some', 'big']);
  assert.deepEqual(names(showJson(project, 'src', '--sort', 'size')), ['big', 'holey', 'some']);
});

test('flags after -- count, with paths from the working folder', () => {
  const project = tempProject({
    'a.h': '#include <n.h>\nstruct s { char x[N + M]; };',
    'x/n.h': '#define N 1',
    'y/n.h': '#define N 2',
  });
  assert.equal(showJson(project, 'a.h', '--', '-Iy', '-DM=10').json().records[0].size, 12);
});

test('an unknown record gives its cause and remedy, and exit 0', () => {
  const project = tempProject({ 'a.h': '#include "gone.h"\nstruct s { int a; gone_t b; };\nstruct t { int a; };' });
  const result = showJson(project, 'a.h');
  const [s, t] = result.json().records;
  assert.deepEqual([result.status, s.status, s.size, t.size], [0, 'unknown', null, 4]);
  assert.match(project.run('show', 'a.h').stdout, /unknown: a\.h:\d: .*gone/);
});

test('wrong usage and unreadable input exit with 2 and one plain message', () => {
  const project = tempProject({
    'a.h': 'struct point { int x; };',
    'empty/readme.txt': '',
    'blob.h': new Uint8Array(999).fill(1),
  });
  const cases: [string[], RegExp][] = [
    [['show'], /missing required argument/],
    [['shw', 'a.h'], /Did you mean show/],
    [['show', 'a.h', '--format', 'xml'], /Allowed choices/],
    [['show', 'gone.h'], /Cannot read gone\.h/],
    [['show', 'empty'], /No input files/],
    [['show', 'blob.h'], /blob\.h/],
    [['show', 'a.h', '--target', 'x86_64-linux-gun'], /Did you mean 'x86_64-linux-gnu'/],
    [['show', 'a.h', '--type', 'pont'], /Did you mean 'point'/],
  ];
  for (const [words, message] of cases) {
    const { status, stdout, stderr } = project.run(...words);
    assert.deepEqual([status, stdout], [2, ''], words.join(' '));
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
});

test('control characters in a source reach the terminal spelt out', () => {
  const project = tempProject({ 'a.h': '#include "\x1b[2J\u009b.h"\nstruct s { missing_t x; };' });
  for (const format of ['text', 'json']) {
    const { stdout, stderr } = project.run('show', 'a.h', '--format', format);
    assert.match(stdout + stderr, /\\u001b\[2J\\u009b/);
  }
});

const many = () =>
  tempProject({ 'a.h': Array.from({ length: 3000 }, (_, n) => `struct s${n} { char a; int b; };`).join('\n') });

test('a long result arrives whole through a pipe', () => {
  assert.equal(showJson(many(), 'a.h').json().records.length, 3000);
});

test('a reader that leaves early causes no error', async () => {
  const child = spawn(process.execPath, [COMMAND, 'show', many().path('a.h')]);
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  child.stdout.once('data', () => child.stdout.destroy());
  assert.deepEqual([(await once(child, 'close'))[0], stderr], [0, '']);
});

const hasScript = process.platform === 'linux' && !spawnSync('script', ['--version']).error;

test('a terminal gets colour, unless NO_COLOR is set', { skip: !hasScript }, () => {
  const { root } = tempProject({ 'a.h': 'struct s { char a; int b; };' });
  const onTerminal = (NO_COLOR) => {
    const env = { ...process.env, TERM: 'xterm', NO_COLOR, NODE: process.execPath, COMMAND };
    return spawnSync('script', ['-qec', '"$NODE" "$COMMAND" show a.h', '/dev/null'], {
      cwd: root,
      env,
      encoding: 'utf8',
    }).stdout;
  };
  assert.ok(onTerminal('').includes('\x1b[33m'));
  assert.ok(onTerminal('1').includes('padding') && !onTerminal('1').includes('\x1b'));
});

test('targets lists data models, the project’s own targets, and which results are assumed', () => {
  const project = tempProject({
    'structlens.json': { targets: [{ name: 'pump', extends: 'i86-watcom', flags: ['-ml'] }] },
  });
  assert.match(project.run('targets').stdout, /^xc16 .* assumed /m);
  const [pump] = project.run('targets', '--format', 'json').json().targets;
  assert.deepEqual([pump.name, pump.scalars.pointer.size, pump.scalars.int.size], ['pump', 4, 2]);
});
