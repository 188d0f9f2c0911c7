import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exportRecords } from '../../../src/export/export';
import type { ExportOptions } from '../../../src/export/model';
import { serviceOf, type Source, type SourceOptions } from '../../support/source';

/** The text, or the reasons for a refusal. */
async function exported(source: Source, type: string | undefined, options: ExportOptions, how?: SourceOptions) {
  const { service, path } = await serviceOf(source, how);
  const result = exportRecords(service.subjects(path, undefined, { type }), options);
  return result.kind === 'generated'
    ? result.text
    : result.blockers.map(({ at, reason }) => `${at.line}: ${reason}`).join('\n');
}

const UNIONS = `typedef union { int number; void *pointer; } slot;
struct table { slot first, rest[2];
  union { struct { char a, b; }; short both; }; };`;

test('a codec asks which member of each union is meant', async () => {
  const codec = (...unions: string[]) => exported(UNIONS, 'table', { to: 'codec', unions });
  assert.match(await codec(), /first\.number or first\.pointer[^]*rest\.number or[^]*^3: .* a or both/m);
  assert.match(await codec('slot.number', 'b'), /Unions hold: first\.number, rest\.number, a\.[^]*out->b,/);
  assert.match(await codec('first=number', 'table.rest[].number', 'both'), /out->rest\[i0\]\.number/);
  assert.match(
    await codec('slot.number', 'rest.pointer', 'both'),
    /^1: `rest\.pointer` of table is a pointer \(void \*\)/,
  );
  await assert.rejects(codec('slot.number', 'a', 'both'), /'a' and 'both' are members of one union/);
  await assert.rejects(codec('slot.number', 'a', 'frist.number'), /'frist\.number' names no member/);
});

test('a codec refuses by name what it cannot carry', async () => {
  const source = `#include <string>
    struct V { virtual void f(); };
    struct A { int x; }; struct B : A {}; struct C : A {}; struct D : B, C {};
    struct S { const int fixed; int &reference; std::string text; __int128 huge; struct { char *names[2]; } inner; private: int secret; };`;
  const refusal = (type: string) => exported(source, type, { to: 'codec' }, { language: 'c++' });
  assert.match(await refusal('V'), /hidden pointer/);
  assert.match(await refusal('D'), /`x` of D is inherited more than once/);
  assert.deepEqual((await refusal('S')).match(/(?<=^4: `)[\w.]+/gm), [
    'fixed',
    'reference',
    'text',
    'huge',
    'inner.names',
    'secret',
  ]);
});

test('a codec has functions for the tag and for each typedef', async () => {
  const text = await exported(
    'typedef struct tag { int n; char rest[]; } first; typedef struct tag second;',
    'second',
    { to: 'codec' },
  );
  assert.deepEqual(text.match(/\w+(?=_encode\(const struct tag \*in, uint8_t \*bytes, size_t length\))/g), [
    'second',
    'tag',
    'first',
  ]);
  assert.match(text, /The elements of `rest`, from byte 4 of tag, are left to the caller/);
});

test('a record that doubles at each level is refused, not written out', async () => {
  const levels = Array.from({ length: 30 }, (_, level) => `struct s${level + 1} { struct s${level} a, b; };`);
  const source = `struct s0 { char c; };\n${levels.join('\n')}`;
  assert.match(await exported(source, 's30', { to: 'codec' }), /more than 100000 members/);
  assert.match(await exported(source, 's30', { to: 'pascal' }), /SizeOf\(s30\) <> 1073741824/);
  assert.match(await exported(source, 's30', { to: 'asserts' }), /offsetof\(struct s30, b\) == 536870912/);
});

test('a long chain of pointers comes along into Pascal', async () => {
  const links = Array.from({ length: 3000 }, (_, index) => `struct s${index} { struct s${index + 1} *next; };`);
  assert.match(
    await exported(links.join('\n'), 's0', { to: 'pascal' }),
    /s2999 = packed record[^]*s3000 = record end; \/\/ Opaque/,
  );
});

test('Pascal gets calling conventions and the names of Windows types', async () => {
  const source = `#include <windows.h>
    typedef LRESULT (CALLBACK *PROC4)(HWND window, UINT message);
    struct hooks { PROC4 main; int (*plain)(void); void (__fastcall *fast)(int); DWORD flags; WCHAR name[4]; LPCSTR text; BOOLEAN on; RECT area; };`;
  const text = await exported(source, 'hooks', { to: 'pascal' }, { target: 'i686-windows-msvc' });
  for (const line of [
    'PROC4 = function(window: HWND; &message: UINT): LRESULT; stdcall;',
    'hooks_plain = function: Int32; cdecl;',
    'hooks_fast = Pointer; // void (int), which has a calling convention that Pascal lacks',
    'DWORD = UInt32;',
    'WCHAR = WideChar;',
    'name: array[0..3] of WCHAR;',
    'RECT = tagRECT;',
    'LPRECT = ^tagRECT;',
    '&on: UInt8;',
  ]) {
    assert.ok(text.includes(` ${line}\n`), `${line}\n${text}`);
  }
});

test('the pointers of a 16-bit target are numbers in Pascal', async () => {
  const text = await exported(
    'struct a { char *near_one; char __far *far_one; };',
    'a',
    { to: 'pascal' },
    { target: 'i86-watcom' },
  );
  assert.match(text, /near_one: UInt16; \/\/ char \*\n +far_one: UInt32;/);
});

test('a record without an exact layout is opaque behind a pointer', async () => {
  const text = await exported('struct lost { missing m; }; struct a { struct lost *p; missing *q; };', 'a', {
    to: 'pascal',
  });
  assert.match(text, /Plost = \^lost;[^]*p: Plost;\n +q: Pointer;[^]*lost = record end;/);
});

test("a file's name stays text in a comment", async () => {
  const source = { 'a*\n#error {$I x}??.h': 'struct a { int x; };' };
  for (const to of ['asserts', 'codec', 'pascal'] as const) {
    assert.match(
      (await exported(source, 'a', { to })).split('\n')[0],
      /^\/[*/] Generated .* from a\* #error \{\$I x\}\? \?\.h, for/,
    );
  }
});
