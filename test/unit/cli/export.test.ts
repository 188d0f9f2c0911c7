// What the command refuses, and what it leaves alone. test/compilers checks the generated code itself.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { tempProject } from '../../support/command';

const X64 = ['--target', 'x86_64-linux-gnu'];

test('a layout that is not exact is refused, and the output file stays as it was', () => {
  const project = tempProject({
    'a.h': 'struct good { int a; };\nstruct guessed { handle h; };\nstruct lost { missing m; };\n',
    'structlens.json': { types: { handle: { size: 8, align: 8 } } },
    'out.h': 'precious',
  });
  const run = (...words: string[]) =>
    project.run('export', 'a.h', '--to', 'asserts', '--output', 'out.h', ...X64, ...words);
  const guessed = run('--type', 'guessed');
  assert.equal(guessed.status, 1);
  assert.match(guessed.stderr, /a\.h:2:\d+: The layout of guessed .* rests on an assumption[^]*--accept-assumptions/);
  assert.match(run('--accept-assumptions').stderr, /a\.h:3:\d+: The layout of lost .* is unknown[^]*--skip-refused/);
  assert.equal(run('--type', 'god').status, 2);
  assert.equal(project.read('out.h'), 'precious');
  assert.deepEqual(readdirSync(project.root).sort(), ['a.h', 'out.h', 'structlens.json']);

  assert.match(run('--accept-assumptions', '--skip-refused').stderr, /Left out: The layout of lost[^]*Wrote 2 records/);
  assert.match(project.read('out.h'), /ASSUMED: `handle` is taken to have size 8[^]*sizeof\(struct guessed\) == 8/);
  assert.doesNotMatch(project.read('out.h'), /lost|#include "/);
});

test('the output may replace an earlier export, and never a source', () => {
  const project = tempProject({
    'a.h': '#include "b.h"\nstruct a { b x; };\n#include "checks.h"\n',
    'b.h': 'typedef int b;\n',
    'checks.h': '',
  });
  const run = (output: string) => project.run('export', 'a.h', '--to', 'asserts', '--output', output, ...X64);
  for (const source of ['a.h', 'b.h']) assert.match(run(source).stderr, /one of the files that were read/);
  assert.equal(project.read('b.h'), 'typedef int b;\n');
  assert.equal(run('checks.h').status, 0);
  assert.equal(run('checks.h').status, 0);
  assert.match(run('no/such/folder.h').stderr, /Cannot write/);
});

test('a Pascal unit has the name of its file', () => {
  const project = tempProject({ 'my-types.h': 'struct a { int x; };\n' });
  const run = (...words: string[]) => project.run('export', 'my-types.h', '--to', 'pascal', ...X64, ...words);
  assert.match(run().stdout, /^unit my_types;$/m);
  assert.equal(run('--output', 'Vendor.Types.pas').status, 0);
  assert.match(project.read('Vendor.Types.pas'), /^unit Vendor\.Types;$/m);
  assert.match(run('--output', 'my-unit.pas').stderr, /cannot name a unit\. Write to my_unit\.pas/);
  assert.match(
    run('--target', 'aarch64-linux-gnu').stderr,
    /Choose x86_64-linux-gnu or aarch64-linux-gnu with --target/,
  );
});

test('several files that share a header give its records once', () => {
  const include = '#include "shared.h"\n';
  const project = tempProject({
    'shared.h': 'typedef struct { enum { A } e; } shared;\n',
    'a.h': `${include}struct one { shared s; };\n`,
    'b.h': `${include}struct b { shared *s; };\n`,
  });
  const { stdout } = project.run('export', '.', '--to', 'pascal', ...X64);
  assert.deepEqual(stdout.match(/\w+(?= = (packed record|0;))/g), ['shared', 'one', 'b', 'A_']);
});
