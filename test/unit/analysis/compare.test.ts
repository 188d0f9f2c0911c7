import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serviceOf } from '../../support/source';

const [LINUX, I686, MSVC, MIPS] = ['x86_64-linux-gnu', 'i686-linux-gnu', 'x86_64-windows-msvc', 'mips-linux-gnu'];

async function compare(source, targets, language: 'c' | 'c++' = 'c') {
  const { service, path } = await serviceOf(source, { language });
  return service.compare(path, targets, { type: 'S' })[0];
}

const CASES: [string, string, string[], string[], ('c' | 'c++')?][] = [
  ['the width of long', 'struct S { char a; long b; int c; };', [LINUX, MSVC], ['integer-width b']],
  ['pointer size', 'struct S { void *p; int c; };', [LINUX, I686], ['pointer-size p']],
  ['the size of double', 'struct S { double d; };', [LINUX, 'avr'], ['float-size d']],
  ['alignment', 'struct S { int a; double d; int c; };', [LINUX, I686], ['alignment d']],
  ['alignment, seen in the tail alone', 'struct S { double d; int c; };', [LINUX, I686], ['alignment null']],
  ['default packing', 'struct S { short a; long b; };', ['i86-watcom', I686], ['packing b']],
  ['bit-fields of mixed types', 'struct S { char a : 3; int b : 3; };', [LINUX, MSVC], ['bit-field-rule b']],
  ['the room of a bit-field unit', 'struct S { int a : 3; char c; };', [LINUX, MSVC], ['bit-field-rule c']],
  [
    'a member under #if',
    'struct S { int a;\n#ifdef _WIN32\nint w;\n#endif\nint c; };',
    [LINUX, MSVC],
    ['conditional-member w'],
  ],
  [
    'members in another order',
    'struct S {\n#ifdef _WIN32\nint a, b;\n#else\nint b, a;\n#endif\n};',
    [LINUX, MSVC],
    ['member-order a'],
  ],
  ['an array length', 'struct S { char a[sizeof(long)]; };', [LINUX, MSVC], ['array-length a']],
  ['two causes', 'struct S { long a; int b; void *p; };', [LINUX, I686], ['integer-width a', 'pointer-size p']],
  ['a nested member', 'struct I { long x; }; struct S { struct I i; char c; };', [LINUX, I686], ['integer-width i.x']],
  [
    'the inside of array elements of equal size',
    'struct I { long x; long long y; }; struct S { struct I i[2]; };',
    [LINUX, MSVC],
    ['integer-width i[0].x'],
  ],
  ['byte order', 'struct S { char a[4]; int b; };', [I686, MIPS], ['byte-order b']],
  ['bit order', 'struct S { unsigned char a : 4, b : 4; };', [I686, MIPS], ['bit-order a']],
  [
    'reused tail padding',
    'struct B { B(); int i; char c; }; struct S : B { char d; };',
    [LINUX, MSVC],
    ['class-layout B'],
    'c++',
  ],
  [
    'a record on one target only',
    '#ifdef _WIN32\nstruct S { int a; };\n#endif',
    [LINUX, MSVC],
    ['conditional-record null'],
  ],
  ['nothing, for bytes on either byte order', 'struct S { char a[3]; unsigned char b : 8; };', [I686, MIPS], []],
  ['nothing, when only the record’s own alignment differs', 'struct S { double a, b; };', [LINUX, I686], []],
  [
    'nothing, for SDCC’s bit-fields on its big-endian CPU',
    'struct S { unsigned char a : 4, b : 4; };',
    ['stm8-sdcc', 'avr'],
    [],
  ],
];

for (const [what, source, targets, causes, language] of CASES) {
  test(`it blames ${what}`, async () => {
    const comparison = await compare(source, targets, language);
    assert.deepEqual(
      comparison.causes.map(({ kind, member }) => `${kind} ${member}`),
      causes,
    );
    assert.equal(comparison.verdict, causes.length ? 'different' : 'same');
  });
}

test('members after a cause are shifts', async () => {
  const { members } = await compare('struct S { int a; long b; int c; char d : 2; };', [LINUX, MSVC]);
  assert.deepEqual(
    members.map(({ state }) => state),
    ['same', 'cause', 'shifted', 'shifted'],
  );
});

test('a difference before an unknown member is still found', async () => {
  assert.equal((await compare('struct S { long a; gone_t b; };', [LINUX, MSVC])).verdict, 'different');
  assert.equal((await compare('struct S { int a; gone_t b; };', [LINUX, MSVC])).verdict, 'unknown');
});

test('records that double 40 times are compared once each', async () => {
  const levels = Array.from({ length: 40 }, (_, n) => `struct L${n + 1} { struct L${n} a, b; };`).join('\n');
  const comparison = await compare(`struct L0 { char c; };\n${levels}\nstruct S { struct L40 top; };`, [LINUX, MSVC]);
  assert.equal(comparison.verdict, 'same');
});
