import assert from 'node:assert/strict';
import { readdirSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { tempProject } from '../../support/command';

const BASELINE = 'structlens.baseline.json';
const messages = (project, ...words) =>
  project
    .run('check', '--format', 'json', ...words)
    .json()
    .findings.map(({ message }) => message);

function remembered(files, targets = ['x86_64-linux-gnu']) {
  const project = tempProject({ ...files, 'structlens.json': { targets } });
  assert.equal(project.run('check', '--update-baseline').status, 0);
  return project;
}

test('the baseline is sorted, has a line for each member, and holds no absolute path or line number', () => {
  const project = remembered({ 'src/a.h': 'typedef short id; struct z { id x; };\nunion a { char c : 2; };' });
  assert.equal(
    project.read(BASELINE),
    `{
  "schemaVersion": 1,
  "records": [
    {
      "name": "a", "file": "src/a.h", "target": "x86_64-linux-gnu",
      "size": 1, "align": 1,
      "members": [
        { "name": "c", "type": "char", "offsetBits": 0, "sizeBits": 2 }
      ]
    },
    {
      "name": "z", "file": "src/a.h", "target": "x86_64-linux-gnu",
      "size": 2, "align": 2,
      "members": [
        { "name": "x", "type": "short", "offsetBits": 0, "sizeBits": 16 }
      ]
    }
  ]
}
`,
  );
  assert.deepEqual(readdirSync(project.root).sort(), ['src', BASELINE, 'structlens.json']);
});

test('it reports records removed, resized and realigned, and members moved, retyped and removed', () => {
  const project = remembered({
    'a.h': 'struct s { int a, b, c; }; struct gone { int x; };',
    'b.h': 'struct lost { int x; };',
  });
  project.write('a.h', 'struct s { long a; int b; };');
  rmSync(project.path('b.h'));
  assert.equal(project.run('check').status, 1);
  assert.deepEqual(
    messages(project).map((message) => message.split(' If ')[0]),
    [
      '`s` was resized from 12 to 16 bytes.',
      '`s` was realigned from 4 to 8 bytes.',
      '`c` in `s` was removed.',
      '`a` in `s` changed type from `int` to `long`.',
      '`b` in `s` moved from offset 4 to offset 8.',
      '`gone` was removed from a.h.',
      '`lost` was removed from b.h.',
    ],
  );
});

test('new records, moved records and renamed typedefs pass', () => {
  const project = remembered({ 'a.h': 'typedef int t; struct s { t a; }; struct mover { int x; };' });
  project.write('a.h', '\n\ntypedef int u; struct s { u a; }; struct added { int x; };');
  project.write('b.h', 'struct mover { int x; };');
  assert.deepEqual([messages(project), messages(project, 'a.h')], [[], []]);
  project.write('b.h', 'struct mover { float x; };');
  assert.match(messages(project).join(), /changed type/);
});

test('a change is reported for the targets that it affects', () => {
  const project = remembered({ 'a.h': 'struct s { char a[4]; };' }, ['x86_64-linux-gnu', 'i686-linux-gnu']);
  project.write('a.h', 'struct s { char a[sizeof(long)]; };');
  const { findings } = project.run('check', '--format', 'json').json();
  assert.deepEqual([...new Set(findings.flatMap(({ targets }) => targets))], ['x86_64-linux-gnu']);
});

test('a record that became unknown, or a target that is no longer checked, does not pass', () => {
  const project = remembered({ 'a.h': 'struct s { int a; };' });
  project.write('a.h', 'struct s { gone_t a; };');
  assert.match(messages(project).join(), /cannot be compared with the baseline/);
  project.write('structlens.json', { targets: ['avr'] });
  assert.match(messages(project).join(), /x86_64-linux-gnu, which is not checked/);
});

test('an update of some files or targets keeps the rest', () => {
  const project = remembered({ 'a.h': 'struct a { int x; };', 'b.h': 'struct b { int x; };' }, ['avr', 'wasm32']);
  project.write('a.h', 'struct a { char x; };');
  project.write('b.h', 'struct b { char x; };');
  project.run('check', 'a.h', '--target', 'avr', '--update-baseline');
  const sizes = JSON.parse(project.read(BASELINE)).records.map(({ name, target, size }) => `${name} ${target} ${size}`);
  assert.deepEqual(sizes, ['a avr 1', 'a wasm32 4', 'b avr 2', 'b wasm32 4']);
});

test('a damaged baseline exits with 2 until it is written again', () => {
  const project = remembered({ 'a.h': 'struct a { int x; };' });
  const good = project.read(BASELINE);
  for (const damaged of [
    good.slice(0, 60),
    '',
    '[]',
    good.replace('"size": 4', '"size": "4"'),
    `<<<<<<< HEAD\n${good}`,
  ]) {
    project.write(BASELINE, damaged);
    const { status, stderr } = project.run('check');
    assert.equal(status, 2);
    assert.match(stderr, /structlens\.baseline\.json:\d+:\d+: The baseline is damaged/);
  }
  project.run('check', '--update-baseline');
  assert.equal(project.read(BASELINE), good);
});

test('a baseline from a newer version is refused and left alone', () => {
  const project = tempProject({ 'a.h': 'struct a { int x; };', [BASELINE]: '{"schemaVersion": 2}' });
  for (const words of [[], ['--update-baseline']]) {
    const { status, stderr } = project.run('check', ...words);
    assert.deepEqual([status, /newer version/.test(stderr), project.read(BASELINE)], [2, true, '{"schemaVersion": 2}']);
  }
});
