import assert from 'node:assert/strict';
import { test } from 'node:test';
import { reportOf, type SourceOptions } from '../../support/source';

async function assertMarked(status: string, message: RegExp, source: string, options: SourceOptions) {
  const report = await reportOf(source, 'S', options);
  assert.equal(report.status, status, source);
  assert.match(report.problems.map((problem) => problem.message).join(' '), message);
  assert.equal(report.size === null, status === 'unknown');
}

test('a record too large for the target has no size', async () => {
  await assertMarked('unknown', /65535/, 'struct S { char a[40000u]; char b[40000u]; };', { target: 'i86-watcom' });
  await assertMarked('unknown', /32767/, 'struct S { long a[20000]; };', { target: 'avr' });
  await assertMarked('unknown', /too large/, 'struct S { int a[0x40000000]; };', { target: 'i686-linux-gnu' });
  await assertMarked('unknown', /too large/, 'struct S { char a[1L << 62]; char b; };', { target: 'x86_64-linux-gnu' });
});

test('what the compiler rejects is unknown', async () => {
  await assertMarked('unknown', /no members/, 'struct S {};', { target: 'i86-watcom' });
  await assertMarked('unknown', /no members/, 'struct S {};', { target: 'mcs51-sdcc' });
  await assertMarked('unknown', /17/, 'struct S { int a : 17; };', { target: 'i86-watcom' });
  await assertMarked('unknown', /17/, 'struct S { long a : 17; };', { target: 'stm8-sdcc' });
  await assertMarked('unknown', /align/i, 'struct S { _Alignas(4) char a; };', { target: 'mcs51-sdcc' });
  await assertMarked('unknown', /130/, 'struct S { int a : 130; };', {
    target: 'x86_64-windows-msvc',
    language: 'c++',
  });
});

test("Watcom's alignments of 6 and 10 are assumed, unless packing lowers them", async () => {
  const far = 'struct S { char a; char __far *b; };';
  await assertMarked('assumed', /6 bytes/, far, { target: 'i386-watcom' });
  await assertMarked('assumed', /10 bytes/, 'struct S { long double a; };', {
    target: 'i86-watcom',
    flags: ['-fld', '-zp16'],
  });
  assert.equal((await reportOf(far, 'S', { target: 'i386-watcom', flags: ['-zp4'] })).status, 'exact');
});

test("Watcom's class layout is not known", async () => {
  const options = { target: 'i86-watcom', language: 'c++' } as const;
  await assertMarked('unknown', /not known/, 'struct B { int a; }; struct S : B { int b; };', options);
  await assertMarked('unknown', /not known/, 'struct S { virtual void f(); int a; };', options);
  await assertMarked('unknown', /not known/, 'struct S { short a : 1; int b : 1; };', options);
  await assertMarked('unknown', /-fld/, 'struct S { long double a; };', { ...options, flags: ['-fld'] });
  assert.equal((await reportOf('struct S { char a; long b; void f(); };', 'S', options)).status, 'exact');
});

test('a base with [[msvc::no_unique_address]] is assumed', () =>
  assertMarked(
    'assumed',
    /cl\.exe/,
    'struct E {}; struct B { [[msvc::no_unique_address]] E e; int a; }; struct S : B { char b; };',
    {
      target: 'x86_64-windows-msvc',
      language: 'c++',
    },
  ));

test('targets from documents give assumed numbers', async () => {
  for (const target of ['xc16', 'rl78', 'msp430-large'])
    await assertMarked('assumed', /no compiler/, 'struct S { char a; long b; };', { target });
});

// The sizes in the next two tests are those that g++ 12.2 and clang 22 give.
test('a huge array of empty classes is not walked', async () => {
  const source = 'struct E {}; struct S : E { E many[1L << 40]; [[no_unique_address]] E last; };';
  assert.equal((await reportOf(source, 'S', { language: 'c++' })).size, 2 ** 40 + 2);
});

test('thousands of empty members of one class each get an address', async () => {
  const members = Array.from({ length: 5000 }, (_, index) => `[[no_unique_address]] E e${index};`);
  assert.equal(
    (await reportOf(`struct E {}; struct S { ${members.join('\n')} };`, 'S', { language: 'c++' })).size,
    5000,
  );
});

test('under GCC, a [[no_unique_address]] member with an empty virtual base is assumed', async () => {
  const source = 'struct E {}; struct V : virtual E {}; struct S { [[no_unique_address]] V a; char b; };';
  await assertMarked('assumed', /empty virtual base/, source, { target: 'x86_64-linux-gnu', language: 'c++' });
  assert.equal((await reportOf(source, 'S', { target: 'x86_64-apple-darwin', language: 'c++' })).status, 'exact');
});
