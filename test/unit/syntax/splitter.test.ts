import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { LIMITS } from '../../../src/base/limits';
import { oracleByName, parserOf, rangeOf, startSyntax, text } from '../../support/syntax';

before(startSyntax);

/** The words of the source under which something is listed. */
function namesIn(source, language = 'c++', recordName?) {
  const index = parserOf(language).index(rangeOf(source), recordName);
  return [...new Set(source.match(/\w+/g))].filter((word) => index.declaring(word).length > 0).join(' ');
}

/** For each of the names, whether its last declaration can be read. */
function health(source, names, language = 'c') {
  const parser = parserOf(language);
  const index = parser.index(rangeOf(source));
  const kindOf = (chunk) => (chunk ? parser.declaration(chunk).kind : 'absent');
  return names.map((name) => kindOf(index.declaring(name).at(-1))).join(' ');
}

test('a declaration is listed under the names that it declares, and not under those that it uses', () => {
  assert.equal(namesIn('typedef DWORD a, *b, (__stdcall *c)(HANDLE h), d[N];', 'c'), 'a b c d');
  assert.equal(namesIn('extern HRESULT f(DWORD x); static T v = g(y), w;', 'c'), 'f v w');
  assert.equal(namesIn('enum e { A = X, B }; enum class s { C };'), 'e A B s');
  assert.equal(namesIn('template <class T, int N> Box<T> v = f<T, int>(), w; auto [p, q] = r;'), 'v w p q');
  assert.equal(
    namesIn('namespace n { int x; } using m::y, k::z; using A = B; struct Outer::Inner {};'),
    'n y z A Outer',
  );
  assert.equal(namesIn('S() : a(1), b{2} {} int Owner::*p; auto f() -> R; union { int u; };', 'c++', 'S'), 'S p f u');
});

test('in C, nested tags and enumerators belong to the file', () => {
  const source = 'struct a { struct b { enum c { D } e; } f; }; void g(void) { struct h { int i; } j; }';
  assert.equal(namesIn(source, 'c'), 'a b c D g');
  assert.equal(namesIn(source, 'c++'), 'a g');
});

test('chunks tell what they hold and what they bring in', () => {
  const source = `void f() { struct L {}; } struct A *g() { static_assert(1); } enum class E {};
    using namespace n; inline namespace v {} namespace {} using enum E; namespace w {}`;
  const { chunks, transparent } = parserOf().index(rangeOf(source));
  assert.deepEqual(chunks.filter((chunk) => chunk.hasRecordBody).map(text), ['void f(){struct L{};}']);
  assert.deepEqual(
    chunks.filter((chunk) => chunk.hasStaticAssert),
    [chunks[1]],
  );
  assert.deepEqual(transparent, chunks.slice(3, 7));
});

test('results are cached with their tokens', () => {
  const parser = parserOf();
  const range = rangeOf('int x;');
  const [chunk] = parser.index(range).chunks;
  assert.equal(parser.index({ ...range }).chunks[0], chunk);
  assert.equal(parser.declaration(chunk), parser.declaration(chunk));
});

test('a declaration with a stray macro is listed under its own name', () => {
  const source =
    'class MY_API Foo : Base { int x; }; struct Bar ALIGNED(8) { int y; }; typedef struct { int z; } PACKED baz;';
  assert.equal(health(source, ['Foo', 'Bar', 'baz', 'Base'], 'c++'), 'invalid invalid invalid absent');
  assert.equal(namesIn('MY_API DWORD f(void); MY_API DWORD *g(void);', 'c'), 'f g');
});

test('a lost semicolon spoils one declaration', () => {
  const after = '\ntypedef struct { int y; } b;\nstruct c { int z; };';
  for (const broken of [
    'struct a { int x; }',
    'typedef int a',
    'int a = 1',
    'void a(void)',
    'enum a { X }',
    'struct a',
  ]) {
    assert.match(health(broken + after, ['a', 'b', 'c']), /^(invalid) simple simple$/, broken);
    assert.equal(health(`${broken}\nstruct c { int z; };`, ['a', 'c']), 'invalid simple', broken);
  }
});

test('an unclosed bracket spoils one declaration', () => {
  const after = '\nstruct b {\n  int y;\n};\nstruct c { int z; };';
  const broken = [
    'struct a {\n  int x;',
    'struct a {\n  int x',
    'struct a {',
    'void a(void) {\n  if (x) {\n    y;\n}',
    'void a(int x {\n}',
    'int a[3;',
    'int a[] = {\n  1, 2,',
    'enum a {\n  X,',
  ];
  for (const start of broken) assert.match(health(start + after, ['b', 'c']), /^simple simple$/, start);
  assert.equal(health('struct a { int x; struct b { int y; };', ['a', 'b']), 'invalid simple');
  assert.equal(health('struct a { int x; }; } ) struct b { int y; };', ['a', 'b']), 'simple simple');
});

test('an unclosed brace inside a namespace leaves the namespace and its neighbours whole', () => {
  const parser = parserOf();
  const source = 'namespace n {\nstruct A {\n  int x;\nstruct B {\n  int y;\n};\n}\nstruct C {};';
  const [space, last] = parser.index(rangeOf(source)).chunks.map(parser.declaration);
  const [first, second] = parser.index(space.body).chunks.map(parser.declaration);
  assert.deepEqual([first.reason, second.kind, last.kind], ['`{` is never closed', 'simple', 'simple']);
});

test('runaway nesting ends with a reason that names the limit', () => {
  const parser = parserOf();
  const nest = (open, middle, close, count = 50_000) => open.repeat(count) + middle + close.repeat(count);
  const limit = new RegExp(`limit of (${LIMITS.nesting}|${LIMITS.templateDepth}) levels`);
  const declarations = [
    `int a[${nest('(', '1', ')')}];`,
    `int ${nest('(', 'a', ')')};`,
    `int NAME ${nest('(', '*a', ')')};`,
    `int ${nest('*', 'a', '')};`,
    `int ${nest('', 'a', '[1]')};`,
    nest('struct s {', 'int a;', '} m;', 20_000),
    `${nest('Box<', 'int', '>')} a;`,
    `${nest('a::', 'b', '')} c;`,
  ];
  for (const source of declarations) {
    assert.match(parser.declaration(parser.index(rangeOf(source)).chunks[0]).reason, limit, source.slice(0, 20));
  }
  for (const source of [
    nest('(', '1', ')'),
    nest('- ', '1', ''),
    nest('a = ', '1', '', 5000),
    nest('a ? 1 : ', '1', '', 5000),
  ]) {
    assert.match(parser.expression(rangeOf(source), oracleByName).construct, limit, source.slice(0, 20));
  }
  for (const source of [nest('{', '', '}'), `{${nest('if (a) ', ';', '', 5000)}}`]) {
    assert.match(parser.block(rangeOf(source)).construct, limit, source.slice(0, 20));
  }
});

test('nesting up to the limit, long sums and long lists are read', () => {
  const parser = parserOf();
  const expression = (source) => parser.expression(rangeOf(source), oracleByName);
  assert.equal(expression(`${'('.repeat(LIMITS.nesting)}1${')'.repeat(LIMITS.nesting)}`).kind, 'parentheses');
  let terms = 1;
  for (let sum = expression(`1${' + a * 2'.repeat(9_999)}`); sum.kind === 'binary'; sum = sum.left) terms++;
  assert.equal(terms, 10_000);
  const enumerators = Array.from({ length: 5000 }, (_, i) => `E${i} = E0 < ${i}`);
  const [chunk] = parser.index(rangeOf(`enum e { ${enumerators} };`)).declaring('E4999');
  assert.equal(parser.declaration(chunk).specifiers.type.enumerators.length, 5000);
  assert.equal(parser.block(rangeOf(`{ if (a) b;${' else if (a) b;'.repeat(900)} }`)).kind, 'block');
});

test('unusual declarations from real headers are read, and leave the next one whole', () => {
  const members = [
    'S(M &m) __attribute__((acquire(m))) : m_(m) { m.lock(); }',
    'template <int N, enable_if_t<N< Digits, int> = 0> void f();',
    'struct A : enable_if < N<2, T> {};',
    'static constexpr auto f = []<class A, class B = int>(A, B) {};',
    'void (^done)(int), (^_Nullable other)(void);',
  ];
  const parser = parserOf();
  for (const member of members) {
    const { chunks } = parser.index(rangeOf(`${member} [[nodiscard]] int next;`), 'S');
    assert.deepEqual(
      chunks.map((chunk) => parser.declaration(chunk).kind),
      ['simple', 'simple'],
      member,
    );
  }
  assert.equal(namesIn('typedef int f(int), (*(a[2]));', 'c'), 'f a');
});
