import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tempProject } from '../../support/command';

const TARGETS = ['x86_64-linux-gnu', 'i686-windows-msvc'];

function check(files, rules, more = {}, ...words) {
  const result = tempProject({ ...files, 'structlens.json': { targets: TARGETS, rules, ...more } }).run(
    'check',
    '--format',
    'json',
    ...words,
  );
  assert.equal(result.stderr, '');
  const { findings } = result.json();
  return { status: result.status, findings, digest: findings.map(({ rule, record }) => `${rule} ${record}`) };
}

// Each rule with a record that keeps it, one that breaks it, and what the finding says.
const RULES: [string, unknown, string, string, RegExp][] = [
  ['portable', true, 'struct S { int a; };', 'struct S { long a; };', /`a` has the type `long`/],
  ['size', 4, 'struct S { int a; };', 'struct S { short a; };', /is 2 bytes, and must be 4/],
  ['max-size', 8, 'struct S { int a[2]; };', 'struct S { int a[3]; };', /12 bytes, which is over the limit of 8/],
  ['no-padding', true, 'struct S { short a, b; int c; };', 'struct S { short a; int c; };', /2 bytes after `a`/],
  [
    'no-padding',
    true,
    'struct I { int a; }; struct S { I i[2]; };',
    'struct I { int a; char b; }; struct S { I i[2]; };',
    /6 bytes inside/,
  ],
  [
    'max-padding',
    2,
    'struct S { short a; int c; };',
    'struct S { char a; int c; };',
    /3 bytes of padding, over the limit of 2/,
  ],
  [
    'optimal-order',
    true,
    'struct S { int a; char b, c; };',
    'struct S { char b; int a; char c; };',
    /12 bytes, and would be 8/,
  ],
  [
    'no-straddle',
    true,
    'struct S { char a[64]; char b[8]; };',
    'struct S { char a[60]; char b[8]; };',
    /`b` .* bytes 60 to 67/,
  ],
  [
    'no-false-sharing',
    true,
    '#include <atomic>\nstruct S { std::atomic<int> a; alignas(64) std::atomic<int> b; };',
    '#include <atomic>\nstruct S { std::atomic<int> a, b; };',
    /`a` and `b` share cache line 0/,
  ],
  [
    'no-misaligned',
    true,
    '#pragma pack(1)\nstruct S { int a; char b; };',
    '#pragma pack(1)\nstruct S { char b; int a; };',
    /`a` .* offset 1/,
  ],
  [
    'no-pointers',
    true,
    'struct I { int p; }; struct S { I i[2]; };',
    'struct I { int *p; }; struct S { I i[2]; };',
    /`i\[\]\.p`/,
  ],
  [
    'no-pointers',
    true,
    '#include <array>\nstruct S { std::array<int, 2> v; };',
    '#include <vector>\nstruct S { std::vector<int> v; };',
    /`v[.`].* is a pointer/,
  ],
  [
    'no-vtable',
    true,
    'struct B { void f(); }; struct S : B { int a; };',
    'struct B { virtual void f(); }; struct S : B { int a; };',
    /hidden pointer/,
  ],
  [
    'same-size',
    true,
    'union S { struct { int a, b; } s; char raw[8]; };',
    'union S { struct { int a, b; } s; char raw[6]; };',
    /`raw` is 6 bytes/,
  ],
  [
    'same-size',
    ['s', 'raw'],
    'struct S { union { int s; char raw[4], c; }; };',
    'struct S { union { int s; char raw[5]; }; };',
    /`s` is 4 bytes/,
  ],
];

for (const [rule, value, good, bad, message] of RULES) {
  test(`${rule} passes one record and fails another with ${message}`, () => {
    // MSVC's standard library is assumed.
    const rules = [{ records: 'S', [rule]: value, 'allow-assumed': good.includes('std::') }];
    assert.deepEqual(check({ 'a.hpp': good }, rules), { status: 0, findings: [], digest: [] });
    const { status, findings } = check({ 'a.hpp': bad }, rules);
    assert.deepEqual([status, findings[0].rule], [1, rule]);
    assert.match(findings[0].message, message);
  });
}

const PADDED = (...names) => names.map((name) => `struct ${name} { char a; int b; };\n`).join('');

test('entries select by record, file and target, and false waives', () => {
  const files = { 'wire/a.h': PADDED('msg_a', 'msg_b', 'msg_c', 'other'), 'b.h': PADDED('msg_d') };
  const { findings } = check(files, [
    { records: ['msg_*', '!msg_b'], files: 'wire/**', targets: TARGETS[1], 'no-padding': true },
    { records: 'msg_c', 'no-padding': false },
  ]);
  assert.deepEqual(
    findings.map(({ record, file, line, column, targets }) => [record, file, line, column, targets]),
    [['msg_a', 'wire/a.h', 1, 8, [TARGETS[1]]]],
  );
});

test('a rule may name a typedef or a template instance', () => {
  const files = {
    'a.hpp': 'template <int N> struct Buf { char x[N]; };\nstruct tag { int x[9]; };\ntypedef tag alias;',
  };
  assert.deepEqual(check(files, [{ records: ['Buf<40>', 'alias'], 'max-size': 8 }]).digest, [
    'max-size Buf<40>',
    'max-size tag',
  ]);
});

test('a warning is reported and passes', () => {
  const { status, findings } = check({ 'a.h': PADDED('s') }, [{ 'no-padding': true, severity: 'warning' }]);
  assert.deepEqual([status, findings.map(({ severity }) => severity)], [0, ['warning']]);
});

test('a comment sets, replaces or waives a rule for its record alone', () => {
  const source = `// structlens: no-padding=off -- the hardware dictates it
${PADDED('waived', 'plain')}
/* structlens: off */
typedef struct { char a; int b; } all_waived;
struct trailing { char a; int b; }; // structlens: no-padding=off
/**
 * structlens: max-size=4
 */
struct limited { int a, b; };
// structlens: max-size=999
struct roomy { int a[99]; };
const char *text = "// structlens: nonsense";`;
  assert.deepEqual(check({ 'a.h': source }, [{ 'no-padding': true, 'max-size': 64 }]).digest, [
    'no-padding plain',
    'max-size limited',
  ]);
});

test('a comment that is misspelt or on no record fails', () => {
  const { status, findings } = check(
    { 'a.h': `// structlens: no-pading\n${PADDED('s')}// structlens: portable\nint x;` },
    [],
  );
  assert.deepEqual(
    [status, findings.map(({ rule, line }) => `${rule} ${line}`)],
    [1, ['bad-comment 1', 'bad-comment 3']],
  );
  assert.match(findings[0].message, /Did you mean `no-padding`/);
});

test('static assertions are evaluated for every target, with no rules', () => {
  const { status, findings } = check(
    { 'a.c': 'struct s { long a; };\n_Static_assert(sizeof(struct s) == 8, "eight");' },
    [],
  );
  assert.deepEqual(
    [status, findings.map(({ rule, line, targets }) => [rule, line, targets])],
    [1, [['static-assert', 2, [TARGETS[1]]]]],
  );
});

test('a layout that is not exact fails its rule, unless the rule allows assumptions', () => {
  const files = { 'a.h': 'struct s { handle_t h; };' };
  const types = { handle_t: { size: 4, align: 4 } };
  assert.match(check(files, [{ size: 4, 'allow-assumed': true }]).findings[0].message, /its layout is unknown/);
  assert.match(check(files, [{ size: 4 }], { types }).findings[0].message, /its layout is assumed/);
  assert.equal(check(files, [{ size: 4, 'allow-assumed': true }], { types }).status, 0);
});

test('portable on one target fails', () => {
  assert.match(
    check({ 'a.h': PADDED('s') }, [{ portable: true }], { targets: ['avr'] }).findings[0].message,
    /one target only/,
  );
});

test('a rule that matches no record of the project fails, even in a run over one file', () => {
  const files = { 'a.h': PADDED('a'), 'b.h': PADDED('b') };
  const rules = [
    { records: 'b', size: 8 },
    { records: 'typo_*', size: 8 },
  ];
  for (const words of [[], ['a.h']]) {
    const { status, findings } = check(files, rules, {}, ...words);
    assert.deepEqual(
      [status, findings.map(({ rule, file }) => `${rule} ${file}`)],
      [1, ['unmatched-rule structlens.json']],
    );
    assert.match(findings[0].message, /typo_\*/);
  }
});

test('a header is reported once, and counts when only its includers are named', () => {
  const files = { 'a.c': '#include "s.h"', 'b.c': '#include "s.h"', 's.h': PADDED('s') };
  assert.deepEqual(check(files, [{ 'no-padding': true }]).digest, ['no-padding s']);
  assert.deepEqual(check(files, [{ 'no-padding': true }], {}, 'a.c', 'b.c').digest, ['no-padding s']);
});

test('a folder outside the project is checked by the project’s rules', () => {
  assert.deepEqual(check({}, [{ 'no-padding': true }], {}, tempProject({ 'a.h': PADDED('s') }).root).digest, [
    'no-padding s',
  ]);
});
