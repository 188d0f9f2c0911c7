import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { parserOf, printDeclaration, printTyped, rangeOf, startSyntax, text } from '../../support/syntax';

before(startSyntax);

/** Each line is `source ⇒ declarations`. A declarator prints as its derivations, in the order they apply, then its name. */
function check(parser, table, recordName?) {
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ⇒ '));
  const parse = (source) =>
    parser.index(rangeOf(source), recordName).chunks.map(parser.declaration).map(printDeclaration);
  assert.deepEqual(
    rows.map(([source]) => `${source} ⇒ ${parse(source).join('; ')}`),
    rows.map((row) => row.join(' ⇒ ')),
  );
}

test('derivations come in the order that they wrap the type', () => {
  check(
    parserOf('c'),
    `
    int *a[3], (*b)[3], c[2][4]; ⇒ int * [3] a, [3] * b, [4] [2] c
    void (*signal(int, void (*)(int)))(int); ⇒ void (int) * (int,void(*)(int)) signal
    const char *const *volatile p; ⇒ const char * const * volatile p
    int (*(*f[2])(void))[5]; ⇒ int [5] * (void) * [2] f
    T (x); typedef T (y); ⇒ T x; typedef T y
    T (*f)(T); ⇒ T (T) * f
    long typedef unsigned ((word)); ⇒ typedef long unsigned word`,
  );
});

test('C keywords and GNU extensions are lifted', () => {
  check(
    parserOf('c'),
    `
    __extension__ typedef __signed__ long long s64; ⇒ typedef signed long long s64
    _Atomic(short) a; _Atomic int b; int *_Atomic c; ⇒ atomic(short) a; atomic int b; int * atomic c
    __typeof__(1L + 1) c; ⇒ typeof(1L+1) c
    unsigned _BitInt(7) b; ⇒ unsigned _BitInt(7) b
    extern int f(char *__restrict) __asm__("g") __attribute__((__nothrow__, __nonnull__(1))); ⇒ extern int (char*__restrict) f @nothrow @nonnull(1)
    typedef float _Float32; typedef _Float32 f; ⇒ typedef float _Float32; typedef _Float32 f
    int class, new, near, template; ⇒ int class, new, near, template
    _Static_assert(sizeof(int) == 4, "a" "b"); ⇒ assert sizeof(int)==4 "ab"
    enum e : unsigned char { A = 1 << 2, B __attribute__((deprecated)), }; ⇒ (enum e : unsigned char {A=1<<2,B})
    __asm__("nop"); ; ⇒ ignored; ignored`,
  );
});

test('old-style definitions and implicit int are read', () => {
  check(
    parserOf('c'),
    `
    int f(a, b) int a; char *b; { return a; } int x; ⇒ int (a,b) f {}; int x
    main() { } static n = 3; ⇒ implicit () main {}; static implicit n equals 3
    g(a) T a; { } int y; ⇒ implicit (a) g {}; int y`,
  );
});

test('an attribute goes to the type, the pointer, one declarator or all of them', () => {
  check(
    parserOf('c', 'x86_64-windows-msvc'),
    `
    struct __attribute__((packed)) a { int x; } __attribute__((aligned(4))) v; ⇒ (struct a {} @packed @aligned(4)) v
    __attribute__((aligned(8))) struct b { int x; } v; ⇒ @aligned(8) (struct b {}) v
    __declspec(align(8)) struct c { char x; } v; ⇒ (struct c {} @align(8)) v
    __declspec(align(8)) struct c v; ⇒ @align(8) (struct c) v
    struct d { char x; } __declspec(align(8)) v; ⇒ @align(8) (struct d {}) v
    int a __attribute__((aligned(16))), __attribute__((packed)) b, c; ⇒ int a @aligned(16), b @packed, c
    int *__attribute__((aligned(16))) p; ⇒ int * @aligned(16) p
    _Alignas(double) unsigned __int64 n; ⇒ @alignas(double) unsigned __int64 n
    void (__stdcall *f)(int); ⇒ void (int) * f @stdcall
    [[gnu::aligned(2), msvc::x]] int a [[maybe_unused]]; ⇒ @aligned(2) @msvc::x int a @maybe_unused`,
  );
});

test('an address space goes with its star', () => {
  check(
    parserOf('c', 'i86-watcom'),
    `
    char __far *a, *b; ⇒ char * __far a, * b
    void (__far *f)(void); ⇒ void (void) * __far f
    char * __far * p, * __far q; ⇒ char * * __far p, * __far q
    char __based(__segname("_CODE")) *p; ⇒ char * __based p
    _Packed struct s { int x; }; ⇒ (struct s {} @_Packed)`,
  );
  check(
    parserOf('c', 'mcs51-sdcc'),
    `
    __xdata char *a, *b, **c; ⇒ __xdata char * __xdata a, * __xdata b, * __xdata * c
    __sfr __at(0x80) P0; __sbit __at 0x81 P1; ⇒ @at(0x80) __sfr P0; @at(0x81) __sbit P1
    void isr(void) __interrupt 1 __using(2) { } ⇒ void (void) isr @interrupt(1) @using(2) {}`,
  );
  check(parserOf('c', 'x86_64-windows-msvc'), 'char *__ptr32 *p; ⇒ char * __ptr32 * p');
});

test('members of a C record', () => {
  check(
    parserOf('c'),
    `
    int a : 3, : 0, b : N + 1 __attribute__((packed)); ⇒ int a : 3, : 0, b @packed : N+1
    T : 3; enum e : 2; enum e f : 2; ⇒ T : 3; (enum e) : 2; (enum e) f : 2
    union { int a; }; struct point; Point; ⇒ (union {}); (struct point); Point
    int a : 1 ? 2 : 3; char tail[]; ⇒ int a : 1?2:3; char [] tail`,
    'S',
  );
});

test('members of a class', () => {
  check(
    parserOf(),
    `
    public: S(); explicit S(int) noexcept : a(1), B<int>{2} {} virtual ~S() = default; ⇒ access public; none () S; explicit none (int) S : a : B<int> {}; virtual none () ~S default
    S (*make)(int); S &operator=(S &&) & = delete; ⇒ S (int) * make; S & (S&&) & operator= delete
    operator const char *() const; bool operator<(S) const; int operator()(int); ⇒ none () const operator cast; bool (S) const operator<; int (int) operator()
    void *operator new[](size_t); auto f() const -> Box<int, 2> override = 0; ⇒ void * (size_t) operator new[]; auto () const -> Box<int,2> f override pure
    int Plain::*data; void (a::B<int>::*method)() const; ⇒ int Plain::* data; void () const a::B<int>::* method
    int layer : 3 = 1, b : 2 {1}; Edge edges[N]{}; ⇒ int layer : 3 equals 1, b : 2 braces {1}; Edge [N] edges braces {}
    Map m = Map<int, char>(), n; Fn f = [](int a, int b) { return a; }; ⇒ Map m equals Map<int,char>(), n; Fn f equals [](int a,int b){return a;}
    friend class X; friend bool operator==(S, S) { return true; } int x; ⇒ ignored; ignored; int x
    using Base::Base, typename B<T>::type; using A = int (*)[2]; ⇒ using Base::Base, B<T>::type; typedef int [2] * A
    S() try : a(1) { } catch (...) { } int x; ⇒ none () S : a {}; int x
    [[no_unique_address]] mutable Empty e; alignas(T...) char c; ⇒ mutable @no_unique_address Empty e; @alignas(T...) char c
    __declspec(property(get = f)) int p; ⇒ ignored`,
    'S',
  );
});

test('declarations of a namespace', () => {
  check(
    parserOf(),
    `
    namespace a::inline b { int x; } inline namespace v1 {} namespace {} ⇒ namespace a::inline b {int x;}; namespace inline v1 {}; namespace {}
    namespace fs = std::filesystem; using namespace ::a; using enum E; ⇒ namespace fs = std::filesystem; using-namespace ::a; using-enum E
    extern "C" { int a; extern "C++" { int b; } } extern "C" int c(); ⇒ int a; int b; extern int () c
    class alignas(8) D final : public virtual A<int, 2>, B..., decltype(x) {}; ⇒ (class D final : public virtual A<int | 2> : B ... : decltype(x) {} @alignas(8))
    enum class E : std::uint8_t; enum struct F { A = X<1, 2>::v, B }; ⇒ (enum class E : std::uint8_t); (enum class F {A=X<1,2>::v,B})
    A::A() {} A::~A() {} int A::n = 1; A::operator int() { } ⇒ none () A::A {}; none () A::~A {}; int A::n equals 1; none () A::operator cast {}
    T a(1, 2), f(T), g(); T b(x + 1); ⇒ T a parentheses 1,2, (T) f, () g; T b parentheses x+1
    auto [a, b] = f(); decltype(auto) c = 1; decltype(a)::type d; ⇒ auto [a,b] equals f(); auto c equals 1; decltype(a)::type d
    __underlying_type(E) e; ⇒ __underlying_type<E> e
    struct F {} inline constexpr f{}; ⇒ inline constexpr (struct F {}) f braces {}
    export namespace n {} export { struct E; } export using A = int; ⇒ namespace n {}; (struct E); typedef int A
    struct S s{1}; ⇒ (struct S) s braces {1}`,
  );
});

test('templates', () => {
  check(
    parserOf(),
    `
    template <class T, size_t N = 3, class... R, template <class = int> class C = B> struct A; ⇒ template<type T, value N = 3, type ... R, template C = B> (struct A)
    template <typename T::type V, auto... X, class = Box<T>> int v; ⇒ template<value V, value ... X, type = Box<T>>> int v
    template <> struct A<void> {}; template struct A<int>; extern template struct A<char>; ⇒ template<> (struct A<void> {}); ignored; ignored
    template <class T> requires C<T> && (N > 1) struct A {}; ⇒ template<type T> requires C<T>&&(N>1) (struct A {})
    template <class T> void f(T) requires requires(T t) { t.x; } {} int x; ⇒ template<type T> void (T) f requires requires(T t){t.x;} {}; int x
    template <class T> concept C = requires { T(); } && true; ⇒ template<type T> concept C = requires{T();}&&true
    template <class T> A(T) -> A<T>; ⇒ ignored
    template <class T> using P = typename T::template R<T>::type *; ⇒ template<type T> typedef T::R<T>::type * P
    template <bool B = N < 3, class T = int> struct A; ⇒ template<value B = N<3, type T = int> (struct A)`,
  );
});

test('template arguments are split where they end', () => {
  check(
    parserOf(),
    `
    C<(A < B), int, char> x; ⇒ C<(A<B) | int | char> x
    Foo<N < 3> x; Foo<N < 3, Bar<int>> y; ⇒ Foo<N<3> x; Foo<N<3 | Bar<int>>> y
    Foo<sizeof(T) < 4, 1 << 2, (8 >> 1)> x; ⇒ Foo<sizeof(T)<4 | 1<<2 | (8>>1)> x
    Fn<int(char, long), T...> f; Empty<> e; ⇒ Fn<int(char,long) | T...> f; Empty<> e
    Foo<N<3> x; ⇒ Foo<N<3> x`,
  );
});

test('an argument that ends inside `>>` is read again as a type', () => {
  const parser = parserOf();
  let type = parser.typeName(rangeOf('A<B<C<D<int>>>>')).specifiers.type;
  const names = [];
  for (; type.kind === 'name'; type = parser.typeName(type.name.parts[0].templateArguments[0]).specifiers.type) {
    names.push(type.name.parts[0].text);
  }
  assert.deepEqual([...names, ...type.words], ['A', 'B', 'C', 'D', 'int']);
});

test('type names and parameters', () => {
  const parser = parserOf();
  const typeName = (source) => parser.typeName(rangeOf(source));
  assert.equal(printTyped(typeName('const T *(&)[2]')), 'const T * [2] &');
  assert.equal(printTyped(typeName('int (C::*)(T) const')), 'int (T) const C::*');
  assert.equal(printTyped(typeName('void(T)')), 'void (T)');
  assert.deepEqual(['int x', '3', 'T + 1', 'int(N + 1)', ''].map(typeName), [
    undefined,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  const parameters = (source) => {
    const { parameters: list, isVariadic } = parser.parameters(rangeOf(source));
    return [...list.map(printTyped), isVariadic];
  };
  assert.deepEqual(parameters('void'), [false]);
  assert.deepEqual(parameters('Map<a, b> m = {}, int (*)(int), ...'), ['Map<a | b> m equals {}', 'int (int) *', true]);
  assert.deepEqual(parameters('T &&...rest'), ['T && ... rest', false]);
});

test('words are keywords only in their dialects', () => {
  check(
    parserOf('c', 'x86_64-linux-gnu', ['-std=c11']),
    'typedef int bool; int typeof, alignas, asm; ⇒ typedef int bool; int typeof, alignas, asm',
  );
  check(
    parserOf('c', 'x86_64-linux-gnu', ['-std=c23']),
    'constexpr bool b = true; typeof(b) c; ⇒ constexpr bool b equals true; typeof(b) c',
  );
  check(
    parserOf('c++', 'x86_64-linux-gnu', ['-std=c++17']),
    'int requires, concept; char8_t c; ⇒ int requires, concept; char8_t c',
  );
});

test('a stray macro is named, and spoils the declaration that it may belong to', () => {
  check(
    parserOf(),
    `
    EXPORT_API int f(void); int x; ⇒ invalid EXPORT_API; int x
    class MY_API Foo { int x; }; class MY_API Bar : Foo {}; class MY_API Baz {}; ⇒ invalid MY_API; invalid MY_API; invalid MY_API
    ALIGN(16) struct A { int x; }; ⇒ invalid ALIGN
    BEGIN_PACK ALIGN(16) struct A { int x; }; ⇒ invalid ALIGN
    typedef struct { int x; } PACKED a_t; ⇒ invalid PACKED
    BEGIN_DECLS namespace n {} ⇒ invalid BEGIN_DECLS; namespace n {}`,
  );
});

test('a method that cannot be read is harmless unless it might be virtual, special or data', () => {
  check(
    parserOf(),
    `
    void f() NOEXCEPT; Box<int> g(int) const LOCKS(mu) { } ⇒ invalid NOEXCEPT harmless; invalid LOCKS harmless
    virtual void f() NOEXCEPT; ⇒ invalid NOEXCEPT
    MY_API void f(); ⇒ invalid MY_API
    S() NOEXCEPT; S &operator=(S) NOEXCEPT; ⇒ invalid NOEXCEPT; invalid NOEXCEPT
    char ALIGN(8) data; int x GUARDED_BY(mu); ⇒ invalid ALIGN; invalid GUARDED_BY
    void f() Foo x; ⇒ invalid
    Q_OBJECT public: int x; ⇒ invalid Q_OBJECT; access public; int x
    int a = 1 int b; ⇒ invalid
    int a = f() Foo *b; ⇒ invalid
    int a = (1) int b; ⇒ invalid
    Foo a = {} virtual void f(); ⇒ invalid; virtual void () f`,
    'S',
  );
});

test('an invalid declaration tells which record it meant to define, and where it went wrong', () => {
  const parser = parserOf();
  const [first, second] = parser.index(rangeOf('class MY_API Foo { int x; }; int a b;')).chunks.map(parser.declaration);
  assert.equal(first.record.name.text, 'Foo');
  assert.deepEqual([second.reason, text(second.at)], ['`;` is missing before `b`', 'b']);
});
