import assert from 'node:assert/strict';
import { test } from 'node:test';
import { reportOf, reportsOf, serviceOf } from '../../support/source';

const CXX = { language: 'c++', flags: ['-std=c++20'] } as const;

async function statuses(source, options?) {
  return Object.fromEntries((await reportsOf(source, options)).map(({ name, status }) => [name, status]));
}

test('an unknown type costs only the records that hold it', async () => {
  const source = `struct a { int x; handle_t h; int y; }; struct b { struct a a; };
    struct c { handle_t *h; struct a *a; }; struct d { int x; };`;
  assert.deepEqual(await statuses(source), { a: 'unknown', b: 'unknown', c: 'exact', d: 'exact' });
  const { members, problems, size } = await reportOf(source, 'a');
  assert.deepEqual(
    members.map(({ offsetBits }) => offsetBits),
    [0, null, null],
  );
  assert.equal(size, null);
  assert.deepEqual(problems[0].remedy, { kind: 'type-size', type: 'handle_t' });
});

test('an unknown type after a missing header names that header', async () => {
  const { problems } = await reportOf('#include "vendor.h"\nstruct a {\n  handle_t h;\n};', 'a');
  assert.deepEqual(problems[0].remedy, { kind: 'include-path', header: 'vendor.h' });
  assert.equal(problems[0].at.line, 3);
});

test('half-typed code leaves its neighbours exact', async () => {
  const source = 'struct a { int x; };\nstruct b { int x; char y[ ; };\nstruct c { struct a a; };';
  assert.deepEqual(await statuses(source), { a: 'exact', b: 'unknown', c: 'exact' });
});

test('a pointer to an unknown type is assumed where pointers differ in size', async () => {
  assert.deepEqual(await statuses('struct a { buffer_t *p; };', { target: 'mcs51-sdcc' }), { a: 'assumed' });
});

const NOT_EXACT_C = {
  'an undefined packing macro after the body': ['struct s { char c; int i; } __packed;', /attribute macro/],
  'an undefined packing macro as the tag': ['typedef struct PACKED { char c; int i; } s;', /attribute macro/],
  'an undefined macro as a member': ['struct s { OBJECT_HEAD; int i; };', /OBJECT_HEAD/],
  'an undefined macro with arguments as a member': ['struct s { LIST_ENTRY(s, t); int i; };', /LIST_ENTRY/],
  'a type with no name after it': ['struct s { char\n double value; };', /`char double` is no type/],
  'two lengths': ['struct s { short long a; };', /no type/],
  'a sign on a float': ['struct s { unsigned float a; };', /no type/],
  'an undefined bound': ['struct s { char a[NAME_LENGTH]; };', /NAME_LENGTH/],
  'a missing header in the body': ['struct s { int i;\n#include "fields.inc"\n};', /fields\.inc/],
  'a bound that is known only at run time': ['void f(int n) { struct s { char a[n]; } v; }', /not a constant/],
  'a negative bound': ['struct s { char a[sizeof(int) == 2 ? 1 : -1]; };', /negative/],
  'a division by zero': ['struct s { char a[1 / 0]; };', /divides by zero/],
  'a record that is only declared': ['struct t; struct s { struct t t; };', /declared but not defined/],
  'a record that contains itself': ['struct s { struct s inner; };', /itself/],
  'a size past what can be counted': ['struct s { char a[1ULL << 62][16]; };', /too large/],
};

const NOT_EXACT_CXX = {
  'an unknown base': ['struct s : Widget { int i; };', /Widget/],
  'a macro that may be `virtual`': ['struct s { STDMETHOD(Read)(int); int i; };', /STDMETHOD/],
  'a macro that may declare members': ['class s { Q_OBJECT\n public: int i; };', /Q_OBJECT/],
  'a specialization chosen by an overloaded operator': [
    `struct V { friend V operator+(V, V); };
     template <class T, class = void> struct Sum { char a; };
     template <class T> struct Sum<T, decltype((void)(T() + T()))> { long a; };
     struct s { Sum<V> sum; };`,
    /cannot evaluate/,
  ],
  'a specialization chosen by a private member': [
    `class P { typedef int type; };
     template <class...> using Void = void;
     template <class T, class = void> struct Has { char a; };
     template <class T> struct Has<T, Void<typename T::type>> { long a; };
     struct s { Has<P> has; };`,
    /SFINAE/,
  ],
  'a specialization that an unknown type may select': [
    'template <class T> struct K { char a; }; template <> struct K<int> { long a; }; struct s { K<Missing> k; };',
    /Missing/,
  ],
  'ambiguous specializations': [
    `template <class A, class B> struct K { char a; };
     template <class A> struct K<A, int> { short a; }; template <class B> struct K<int, B> { long a; };
     struct s { K<int, int> k; };`,
    /which of 2 specializations/,
  ],
  'an endless template': ['template <int N> struct E { E<N + 1> e; }; struct s { E<0> e; };', /limit of 1024 nested/],
  'an endless constexpr loop': [
    'constexpr int f() { for (;;) {} } struct s { char a[f()]; };',
    /limit of 1000000 steps/,
  ],
  'an endless constexpr recursion': [
    'constexpr int f(int n) { return f(n); } struct s { char a[f(1)]; };',
    /limit|deeply/,
  ],
};

for (const [cases, options] of [
  [NOT_EXACT_C, undefined],
  [NOT_EXACT_CXX, CXX],
] as const) {
  for (const [what, [source, cause]] of Object.entries(cases) as [string, [string, RegExp]][]) {
    test(`not exact: ${what}`, async () => {
      const { status, problems } = await reportOf(source, 's', options);
      assert.notEqual(status, 'exact');
      assert.match(problems[0].message, cause);
    });
  }
}

test('a method that cannot be read does not cost the class its layout', async () => {
  assert.deepEqual(await statuses('struct s { int get() const NOEXCEPT_MACRO; int i; };', CXX), { s: 'exact' });
});

test('a size from "types" makes its users assumed, as a member or as a base', async () => {
  const { service, path } = await serviceOf({
    'main.cpp':
      'struct a { char c; vendor::Handle h; }; struct b : vendor::Handle { char c; }; struct c { vendor::Handle *h; };',
    'structlens.json': '{ "types": { "vendor::Handle": { "size": 8, "align": 4 } } }',
  });
  const found = service.layouts(path).records.map(({ status, size }) => [status, size]);
  assert.deepEqual(found, [
    ['assumed', 12],
    ['assumed', 12],
    ['exact', 8],
  ]);
});
