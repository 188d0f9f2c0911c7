// The text of the C++ rewrite, and its refusals. test/compilers/soa-cpp.test.ts compiles and runs whole programs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../../src/refactor/edits';
import type { SoaRequest } from '../../../src/refactor/model';
import { ROOT, serviceOf, type Source } from '../../support/source';

const PRELUDE = `#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <memory>
#include <queue>
#include <string>
#include <vector>
struct P { float x, y; int id; };
// The program:
`;

async function convert(source: Source, choices: Partial<SoaRequest> = {}) {
  const { service } = await serviceOf(source, { language: 'c++' });
  return service.convertToSoa({ record: { name: 'P' }, ...choices });
}

async function rewritten(source: Source, choices?: Partial<SoaRequest>) {
  const result = await convert(source, choices);
  assert.equal(result.kind, 'rewrite', JSON.stringify(result, null, 1));
  const texts = result.files.map(({ path, original, edits }) => [
    path.slice(ROOT.length + 1),
    applyEdits(original, edits),
  ]);
  return { ...result, texts: Object.fromEntries(texts) };
}

function becomes(name: string, before: string, after: string) {
  test(name, async () => {
    const { texts } = await rewritten(PRELUDE + before);
    assert.equal(texts['main.cpp'].split('// The program:\n')[1], after);
  });
}

/** The blocker must be on the last line of the code. */
function refuses(name: string, code: string, reason: RegExp, prelude = PRELUDE) {
  test(`refuses ${name}`, async () => {
    const result = await convert(prelude + code);
    assert.equal(result.kind, 'refusal');
    const blocker = result.blockers.find(({ at }) => at.line === (prelude + code).split('\n').length);
    assert.match(blocker?.reason ?? JSON.stringify(result.blockers), reason);
    assert.ok(blocker, 'the last line is named');
  });
}

becomes(
  'a copy stays a copy, and a reference an alias',
  'void f(std::vector<P> &v) { auto a = v[0]; auto &b = v[1]; const auto& c = b; P const & d = v[2]; }',
  'void f(PVector &v) { P a = v[0]; PRef b = v[1]; PConstRef c = b; PConstRef d = v[2]; }',
);
becomes(
  'comments, strings and another type with the same names are left alone',
  'struct Q { int x; }; std::vector<P> /* std::vector<P> */ v; void f(std::vector<Q> v) { auto &p = v[0]; puts("P &p"); }',
  'struct Q { int x; }; PVector /* std::vector<P> */ v; void f(std::vector<Q> v) { auto &p = v[0]; puts("P &p"); }',
);
becomes(
  'a reference that never sees an element stays one',
  'std::vector<P> v; void reset(P &p) { p.x = 0; } void f() { P whole; reset(whole); }',
  'PVector v; void reset(P &p) { p.x = 0; } void f() { P whole; reset(whole); }',
);
becomes(
  'declarators that need different types are declared apart',
  'enum { N = 4 }; static P a[N], one, b[2][N + 1];',
  'enum { N = 4 }; static PArray<N> a; static P one; static PArray<N + 1> b[2];',
);
becomes('braces that were left out are put in', 'P a[] = {1, 2, 3, 4, 5, 6};', 'PArray<2> a = {{1, 2, 3}, {4, 5, 6}};');
becomes(
  'a nested array keeps the bracket that it shares',
  'std::vector<std::vector<P>> rows; std::vector<std::array<P, 2>> pairs;',
  'std::vector<PVector> rows; std::vector<PArray<2>> pairs;',
);
becomes(
  'a pointer into an array becomes a cursor',
  'float f(const P *first, int n) { return first[n].x; } float g(std::vector<P> &v) { return f(v.data(), 1); }',
  'float f(PConstPointer first, int n) { return first[n].x; } float g(PVector &v) { return f(v.begin(), 1); }',
);

becomes(
  'a reverse iterator is not asked for an address',
  'int f(std::vector<P> &v) { return v.rbegin()->id; }',
  'int f(PVector &v) { return (*v.rbegin()).id; }',
);
becomes(
  'std::max gives an alias where its result is kept, and a copy elsewhere',
  'bool operator<(P, P); int f(std::vector<P> &v) { auto &a = std::max(v[0], v[1]); return std::min(v[0], v[1]).id; }',
  'bool operator<(P, P); int f(PVector &v) { PConstRef a = std::max<PConstRef>(v[0], v[1]); return std::min(P(v[0]), P(v[1])).id; }',
);
becomes(
  'a copy in a template that serves other types too stays a copy',
  'template <class C> void g(C &c) { auto x = c[0]; } void f(std::vector<P> &v, std::string &s) { g(v); g(s); }',
  'template <class C> void g(C &c) { auto x = PRef::copy_if_proxy(c[0]); } void f(PVector &v, std::string &s) { g(v); g(s); }',
);
becomes(
  'a class is deduced from a whole record',
  'template <class T> struct H { T t; H(const T &u) : t(u) {} }; void f(std::vector<P> &v) { H h{v[0]}; }',
  'template <class T> struct H { T t; H(const T &u) : t(u) {} }; void f(PVector &v) { H h{P(v[0])}; }',
);
becomes(
  'all instances of a method take the proxy that one of them needs',
  'template <int N> struct R { P *at; void set(P &p) { p.id = N; } int id(const P &p) { return (&p)->id; } }; int f(std::vector<P> &v) { return R<1>().id(v[0]) + R<2>().id({}); }',
  'template <int N> struct R { P *at; void set(P &p) { p.id = N; } int id(PConstRef p) { return (&p)->id; } }; int f(PVector &v) { return R<1>().id(v[0]) + R<2>().id(P{}); }',
);
becomes(
  'arrays that constants need, and those from new, are left',
  'struct L { P e[1]; }; constexpr L l{}; std::unique_ptr<P[]> heap; P a[1];',
  'struct L { P e[1]; }; constexpr L l{}; std::unique_ptr<P[]> heap; PArray<1> a;',
);
becomes(
  'the bytes of one field may be copied to another type of its size',
  'void f(std::vector<P> &v, unsigned bits) { memcpy(&bits, &v[0].x, sizeof bits); }',
  'void f(PVector &v, unsigned bits) { memcpy(&bits, &v[0].x, sizeof bits); }',
);

const V = 'std::vector<P> v;\n';
refuses('a copy that would be made too early', `${V}void f(P *out) { out[v[0].id++] = v[0]; }`, /copied before/);
refuses('a binding of a whole array', 'P a[2];\nauto &[left, right] = a;', /cannot be taken apart/);
refuses('a trait of an array', 'P a[2];\nint n = std::extent<decltype(a)>::value;', /`extent`/);
refuses(
  'a partial specialization for vectors',
  `${V}template <class T> struct Is {};\ntemplate <class T> struct Is<std::vector<T>> { int n; }; Is<decltype(v)> is;`,
  /specialization/,
);
refuses(
  'an allocator that is deduced',
  `${V}template <class T, class A> void g(std::vector<T, A> &) {} void f() { g(v); }`,
  /could not be deduced/,
);
refuses('a loop that converts', `${V}struct H { H(const P &) {} };\nvoid f() { for (H h : v) {} }`, /converts each/);
refuses(
  'references that are made from a range',
  `${V}struct H { const P &p; H(const P &q) : p(q) {} };\nstd::vector<H> all(v.begin(), v.end());`,
  /not known to work/,
);
refuses(
  'what cannot be typed and may hold an array',
  '#include <map>\nstd::map<int, std::vector<P>> m;\nvoid f() { auto node = m.extract(1); }',
  /cannot be typed/,
);
refuses('a field address that is stepped', `${V}float f() { return *std::next(&v[0].x); }`, /reach past the field/);
refuses(
  'a stride that is counted in items',
  'void sum(const float *, int stride); struct P { float at[2]; int id; }; P a[2];\nvoid f() { sum(a[0].at, sizeof(P) / sizeof(float)); }',
  /stride/,
  '',
);
refuses(
  'a local record that needs its function',
  'void f() { const int n = 2;\nstruct P { int a[n], b; }; P a[2]; }',
  /inside a function/,
  '',
);
refuses('a pointer in a global', `${V}P *kept;\nvoid f() { kept = &v[0]; }`, /kept in `kept`/);
refuses('a static reference', `${V}void f() { static P &first = v[0]; }`, /kept in `first`/);
refuses('bytes that are copied', `${V}void f(char *to) { memcpy(to, v.data(), 12); }`, /bytes .* `memcpy`/);
refuses('a function that is not declared', `${V}void f() { draw(v[0]); }`, /`draw`/);
refuses(
  'a function with no definition',
  `${V}void f();\nvoid g(P &p); void f() { g(v[0]); }`,
  /definition is not among/,
);
refuses('a field address that is indexed', `${V}float f() { return (&v[0].x)[1]; }`, /reach past the field/);
refuses('a type in a macro', '#define LIST std::vector<P> list\nLIST;', /comes from a macro/);
refuses('a pointer that may also be on the heap', `${V}void f(bool b) { P *p = b ? &v[0] : new P; }`, /whole records/);
refuses(
  'a value that an algorithm overwrites',
  `${V}bool operator==(P, P);\nvoid f() { std::remove(v.begin(), v.end(), v[0]); }`,
  /overwrites/,
);
refuses('a base class', 'struct B { int b; };\nstruct P : B { int x; }; P a[2];', /base class/, '');
refuses(
  'a constructor that keeps its address',
  'struct P;\nP *last;\nstruct P { int x; P() { last = this; } }; P a[2];',
  /keeps an address/,
  '',
);
refuses('a record with no array', 'struct P { int x, y; };', /No std::vector/, '');

test('an inactive branch blocks only if it names what changes', async () => {
  await rewritten(`${PRELUDE}${V}#ifdef TRACE\nint level = 1;\n#endif\n`);
  const result = await convert(`${PRELUDE}${V}#ifdef TRACE\nint count = v.size();\n#endif\n`);
  assert.ok(result.kind === 'refusal' && result.offersContainer);
  assert.match(result.blockers[0].reason, /inactive #if branch/);
});

test('the container alone leaves every use as it is', async () => {
  const code = `${V}P *kept = v.data();`;
  const { texts } = await rewritten(PRELUDE + code, { containerOnly: true });
  assert.match(texts['main.cpp'], /class PVector \{/);
  assert.ok(texts['main.cpp'].endsWith(code));
});

test('the array inside a priority queue is left, with a note', async () => {
  const { texts, notes } = await rewritten(`${PRELUDE}${V}std::priority_queue<P, std::vector<P>> queue;`);
  assert.match(texts['main.cpp'], /PVector v;\nstd::priority_queue<P, std::vector<P>> queue;/);
  assert.match(notes[0], /^main\.cpp:12: .* stays as it is/);
});

test('a local record moves in front of its function, with its comments', async () => {
  const { texts } = await rewritten('int f() {\n  // A point.\n  struct P {\n    int x, y;\n  };\n  P a[2];\n}\n');
  assert.match(texts['main.cpp'], /\n\/\/ A point\.\nstruct P \{\n {2}int x, y;\n\};\n/);
  assert.ok(texts['main.cpp'].endsWith('\n\nint f() {\n  PArray<2> a;\n}\n'));
});

test('what is declared with the record moves behind the container', async () => {
  const { texts } = await rewritten('static struct P { int x, y; } a[2] = {{1, 2}}, one;\n');
  assert.match(
    texts['main.cpp'],
    /^struct P \{ int x, y; \};\n[^]*static PArray<2> a = \{\{1, 2\}\};\s+static P one;\n$/m,
  );
});

test('line ends and indentation follow the file', async () => {
  const { texts } = await rewritten('#include <vector>\r\nstruct P {\r\n\tint x, y;\r\n};\r\nstd::vector<P> v;\r\n');
  assert.doesNotMatch(texts['main.cpp'], /[^\r]\n|\n {2}/);
  assert.match(texts['main.cpp'], /\r\n\tint &x;\r\n/);
});

test('a header is enough to find the uses in the sources that include it', async () => {
  const { service } = await serviceOf({
    'p.hpp': '#include <vector>\nstruct P { int x, y; };\n',
    'uses.cpp': '#include "p.hpp"\nstd::vector<P> v;\n',
    'other.cpp': '#include <vector>\nstruct P { char c; };\nstd::vector<P> w;\n',
  });
  const result = await service.convertToSoa({ record: { name: 'P' } }, [`${ROOT}/p.hpp`]);
  assert.deepEqual(result.kind === 'rewrite' && result.files.map(({ path }) => path), [
    `${ROOT}/p.hpp`,
    `${ROOT}/uses.cpp`,
  ]);
  await assert.rejects(
    service.convertToSoa({ record: { name: 'P' } }),
    /could be P \(other\.cpp:2\) or P \(p\.hpp:2\)/,
  );
});

test('choices that make no sense are errors', async () => {
  await assert.rejects(convert(PRELUDE + V, { cold: ['idd'] }), /Did you mean 'id'/);
  await assert.rejects(convert(PRELUDE + V, { split: ['x'] }), /cannot be split/);
  await assert.rejects(convert(PRELUDE + V, { alignBytes: 24 }), /power of two/);
  await assert.rejects(convert(PRELUDE + V, { only: { name: 'w' } }), /Its arrays are v\./);
});

test('the gain is that of the best loop, and none when loops use every field', async () => {
  const gainOf = async (body: string) =>
    (await rewritten(`${PRELUDE}${V}void f() { for (auto &p : v) ${body}; }`)).gain;
  assert.equal((await gainOf('p.x = 0')).summary, 'cache-line use 33% → 100%');
  assert.deepEqual((await gainOf('p.x = p.y + p.id')).summary, 'no gain: the loops use every field');
});

test('a cursor on the record or on an array offers it, and only that array can be converted', async () => {
  const text = `${PRELUDE}std::vector<P> first, *none;\nP second[3];\nint other[3];`;
  const { service, path } = await serviceOf(text, { language: 'c++' });
  const at = (word: string) => ({ file: path, offset: text.indexOf(word) });
  assert.equal((await service.soaCandidateAt(at('P {')))?.arrayCount, 2);
  assert.equal((await service.soaCandidateAt(at('second')))?.arrayName, 'second');
  assert.equal(await service.soaCandidateAt(at('other')), undefined);
  const { texts } = await rewritten(text, { record: at('second'), only: at('second') });
  assert.match(texts['main.cpp'], /std::vector<P> first, \*none;\nPArray<3> second;/);
});
