import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { packageRoot } from '../../../src/host/assets';
import { tempProject } from '../../support/command';

const SETTINGS = { targets: ['x86_64-linux-gnu'], rules: [{ 'no-padding': true }] };
const failing = () =>
  tempProject({ 'my src/a,b.h': '\n\tstruct packet { char a; int b; };', 'structlens.json': SETTINGS });

test('text has file:line:column and an excerpt', () => {
  assert.equal(
    failing().run('check').stdout,
    `my src/a,b.h:2:9: error: \`packet\` has 3 bytes of padding: 3 bytes after \`a\`. (on x86_64-linux-gnu) [no-padding]
    2 |     struct packet { char a; int b; };
      |            ^~~~~~

1 error in 1 file checked.
`,
  );
});

test('SARIF is valid by the official schema, with rule names and relative URIs', () => {
  const ajv = new Ajv({ strict: false, unicodeRegExp: false });
  addFormats(ajv);
  const isValid = ajv.compile(
    JSON.parse(readFileSync(join(packageRoot, 'test/fixtures/sarif/sarif-2.1.0-rtm.5.json'), 'utf8')),
  );
  const log = failing().run('check', '--format', 'sarif').json();
  assert.ok(isValid(log), JSON.stringify(isValid.errors));
  assert.ok(isValid(tempProject({ 'a.h': '' }).run('check', '--format', 'sarif').json()));
  assert.ok(!isValid({ version: '2.1.0', runs: [{}] }));
  const [{ ruleId, locations }] = log.runs[0].results;
  assert.deepEqual([ruleId, locations[0].physicalLocation.artifactLocation.uri], ['no-padding', 'my%20src/a%2Cb.h']);
});

test('GitHub annotations escape their properties', () => {
  const { stdout } = failing().run('check', '--format', 'github');
  assert.match(stdout, /^::error file=my src\/a%2Cb\.h,line=2,col=9,title=StructLens no-padding::`packet` has 3 bytes/);
});

test('the source’s text stays text in Markdown and in annotations', () => {
  const project = tempProject({
    'a.c': '_Static_assert(sizeof(int) == 1 || 0, "<img src=x> | [a](b) `\\n::error::x %0A");',
  });
  const markdown = project.run('check', '--format', 'markdown').stdout;
  const row = markdown.split('\n').find((line) => line.startsWith('| error'))!;
  assert.equal(row.split('|').length, 7);
  assert.doesNotMatch(row, /<img|\[a\]/);
  const annotations = project.run('check', '--format', 'github').stdout;
  assert.deepEqual([annotations.match(/^::/gm)!.length, annotations.includes('%250A')], [1, true]);
});

test('shards together, and any number of threads, give the findings of one run', () => {
  const headers = Array.from({ length: 12 }, (_, n) => [
    `h${n}.h`,
    `#include "shared.h"\nstruct s${n} { char a; int b[${n + 1}]; };`,
  ]);
  const project = tempProject({
    ...Object.fromEntries(headers),
    'shared.h': 'struct shared { char a; int b; };',
    'structlens.json': SETTINGS,
  });
  project.run('check', '--update-baseline');
  project.write('structlens.json', {
    ...SETTINGS,
    rules: [...SETTINGS.rules, { records: 's7', size: 36 }, { records: 'typo', size: 1 }],
  });
  project.write('h1.h', '');
  project.write('h2.h', 'struct s1 { int moved; };');
  rmSync(project.path('h5.h'));
  const findings = (...words) =>
    project
      .run('check', '--format', 'json', ...words)
      .json()
      .findings.map((each) => JSON.stringify(each));
  const whole = findings('--jobs', '1');
  assert.deepEqual([...new Set(whole.map((each) => JSON.parse(each).rule))].sort(), [
    'baseline',
    'no-padding',
    'unmatched-rule',
  ]);
  assert.deepEqual(findings('--jobs', '3'), whole);
  assert.deepEqual(['1/3', '2/3', '3/3'].flatMap((shard) => findings('--shard', shard)).sort(), whole.toSorted());
});

test('include, exclude and .gitignore choose the files', () => {
  const names = ['src/a.h', 'src/gen/b.h', 'src/x.gen.h', 'src/keep.gen.h', 'src/vendor/c.h', 'tools/d.h'];
  const project = tempProject({
    ...Object.fromEntries(names.map((name) => [name, 'struct s { char a; int b; };'])),
    '.gitignore': 'gen/\r\n*.gen.h\r\n',
    'src/.gitignore': '!keep.gen.h',
    'structlens.json': { ...SETTINGS, include: ['src/**'], exclude: ['**/vendor'] },
  });
  for (const words of [[], ['src']]) {
    const { findings } = project.run('check', '--format', 'json', ...words).json();
    assert.deepEqual(
      findings.map(({ file }) => file),
      ['src/a.h', 'src/keep.gen.h'],
    );
  }
});

test('wrong settings, wrong usage, unreadable files and no input exit with 2', () => {
  const cases: [object, string[], RegExp][] = [
    [
      { 'a.h': '', 'structlens.json': '{\n"rules": [{ "max_size": 1 }] }' },
      [],
      /structlens\.json:2:13: Unknown key "max_size"\. Did you mean "max-size"/,
    ],
    [{ 'structlens.json': SETTINGS }, [], /No input files/],
    [{ 'a.h': '' }, ['--shard', '3/2'], /--shard takes I\/N/],
    [{ 'a.h': '' }, ['--shard', '1/2', '--update-baseline'], /cannot be used with --shard/],
    [{ 'a.h': '' }, ['--report', 'xml=a'], /--report takes FORMAT=FILE/],
    [{ 'a.h': new Uint8Array(999).fill(1) }, [], /unreadable-file/],
  ];
  for (const [files, words, message] of cases) {
    const { status, stdout, stderr } = tempProject({ ...files }).run('check', ...words);
    assert.equal(status, 2, String(message));
    assert.match(stdout + stderr, message);
  }
});

test('init writes settings that check accepts, and never overwrites', () => {
  const project = tempProject({ 'include/a.h': 'struct a { int x; };', 'third_party/b.h': '' });
  assert.equal(project.run('init', '--target', 'avr', '--target', 'wasm32').status, 0);
  const written = project.read('structlens.json');
  assert.match(written, /"targets": \["avr", "wasm32"\][^]*"-Iinclude"[^]*"third_party\/\*\*"/);
  assert.equal(project.run('check').status, 0);
  assert.deepEqual([project.run('init').status, project.read('structlens.json')], [2, written]);
});

test('the example passes, and fails once its message holds the enum', () => {
  const project = tempProject();
  cpSync(join(packageRoot, 'examples/pump'), project.root, { recursive: true });
  assert.match(project.run('check').stdout, /^No findings in 3 files/);
  project.write(
    'include/protocol.h',
    project.read('include/protocol.h').replace('uint8_t mode;', 'enum pump_mode mode;'),
  );
  assert.match(
    project.run('check').stdout,
    /protocol\.h:20:18: error: `msg_status` is not the same .*enum.*\[portable\]/,
  );
});

test(
  'the GitHub Action annotates, writes a summary and SARIF, and fails the job',
  { skip: process.platform === 'win32' },
  () => {
    const project = failing();
    const env = {
      ...process.env,
      CHECK_PATHS: 'my src\n',
      CHECK_SARIF_FILE: 'out.sarif',
      GITHUB_STEP_SUMMARY: project.path('summary.md'),
    };
    const { status, stdout } = spawnSync('bash', [join(packageRoot, 'scripts/github-action.sh')], {
      cwd: project.root,
      env,
      encoding: 'utf8',
    });
    assert.deepEqual([status, stdout.startsWith('::error ')], [1, true]);
    assert.match(project.read('summary.md'), /^## StructLens: failed/);
    assert.equal(JSON.parse(project.read('out.sarif')).runs[0].results.length, 1);
  },
);
