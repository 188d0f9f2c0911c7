import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import {
  oracleByName,
  parserOf,
  printDeclaration,
  printExpression,
  printStatement,
  rangeOf,
  startSyntax,
  text,
} from '../../support/syntax';

before(startSyntax);

/** Each line is `source ⇒ result`. */
function checkWith(print, table) {
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' ⇒ '));
  assert.deepEqual(
    rows.map(([source]) => `${source} ⇒ ${print(rangeOf(source)).replaceAll('`', "'")}`),
    rows.map((row) => row.join(' ⇒ ')),
  );
}

function check(table, language = 'c++') {
  checkWith((range) => printExpression(parserOf(language).expression(range, oracleByName)), table);
}

test('operators group by precedence', () => {
  check(`
    a + b * c - d ⇒ (- (+ a (* b c)) d)
    a << 1 < b == c & d ^ e | f && g || h ⇒ (|| (&& (| (^ (& (== (< (<< a 1) b) c) d) e) f) g) h)
    a = b += c ? d : e ⇒ (= a (+= b (conditional c d e)))
    a ? b, c : d ? e : f ⇒ (conditional a (, b c) (conditional d e f))
    a || b ? c : d || e ⇒ (conditional (|| a b) c (|| d e))
    a ?: b ⇒ (conditional a b)
    a ? b : c = d ⇒ (conditional a b (= c d))
    a, b, c ⇒ (, (, a b) c)
    -a++ * !*b.c ⇒ (* (- (update ++ a)) (! (* (member b c))))
    *p++ = --q[1]->r(2, 3) ⇒ (= (* (update ++ p)) (update -- isPrefix (call (member (subscript q 1) isArrow r) 2 3)))
    a * b.*c * d ⇒ (* (* a (.* b c)) d)
    a < b <=> c ⇒ (< a (<=> b c))
    not a and b bitor c ⇒ (&& (! a) (| b c))
    a ? throw b + 1 : c ⇒ (conditional a (throw (+ b 1)) c)`);
});

test('the oracle tells a cast from an operand in parentheses', () => {
  check(
    `
    (T) - 1 ⇒ (cast c 'T' (- 1))
    (a) - 1 ⇒ (- (parentheses a) 1)
    (T)a * (unsigned long)(b) ⇒ (* (cast c 'T' a) (cast c 'unsigned long' (parentheses b)))
    (unknown)a + (unknown *)&b ⇒ (+ (cast c 'unknown' a) (cast c 'unknown*' (& b)))
    (unknown) * a ⇒ (* (parentheses unknown) a)
    sizeof(T) * 2 + sizeof(a)[0] + sizeof -a ⇒ (+ (+ (* (type-query sizeof 'T') 2) (value-query sizeof (subscript (parentheses a) 0))) (value-query sizeof (- a)))
    __alignof__(int[2]) - _Alignof(T) ⇒ (- (type-query preferred-alignof 'int[2]') (type-query alignof 'T'))
    &((struct s *)0)->m ⇒ (& (member (parentheses (cast c 'struct s*' 0)) isArrow m))
    (T){1, .a.b = 2, [3 ... 4] = {5}, c: 6}.x ⇒ (member (construct compound-literal 'T' {1, .a.b 2, [3...4] {5}, .c 6}) x)`,
    'c',
  );
});

test('GNU and C11 operands', () => {
  check(
    `
    __builtin_offsetof(struct s, a.b[2]) ⇒ (offsetof 'struct s' .a .b [2])
    __extension__ ({ int a; a; }) ⇒ (statement-expression '{int a;a;}')
    _Generic(a, int: 1, default: 2) ⇒ (builtin _Generic 'a' 'int:1' 'default:2')
    L"a" "b" ⇒ (string L"a" "b")`,
    'c',
  );
});

test('the oracle tells template arguments from comparisons', () => {
  check(`
    a < b > c ⇒ (> (< a b) c)
    fn<a, T>(c) ⇒ (call fn<a | T> c)
    Box<Box<int>>::v >> 1 ⇒ (>> Box<Box<int>>>::v 1)
    Box<a<3>::v > 1 ⇒ (> Box<a<3>::v 1)
    T::template f<1>() ⇒ (call T::f<1>)
    p.get<0>() + p.n < a && b > (c) ⇒ (&& (< (+ (call (member p get<0>)) (member p n)) a) (> b (parentheses c)))
    unknown<int>::v + unknown < 3 ⇒ (< (+ unknown<int>::v unknown) 3)`);
});

test('C++ operands', () => {
  check(`
    int(3) + unsigned{3} + T() + typename a::b(1) ⇒ (+ (+ (+ (construct parentheses 'int' 3) (construct braces 'unsigned' {3})) (construct parentheses 'T')) (construct parentheses 'typename a::b' 1))
    (T(a)) + (int(3)) * sizeof(T(1)) ⇒ (+ (parentheses (construct parentheses 'T' a)) (* (parentheses (construct parentheses 'int' 3)) (value-query sizeof (parentheses (construct parentheses 'T' 1)))))
    static_cast<Box<T>>(a) ⇒ (cast static_cast 'Box<T>>' a)
    sizeof...(Ts) + f(a...) ⇒ (+ (sizeof-pack Ts) (call f (pack-expansion a)))
    (sizeof(Ts) + ... + 0) ⇒ (fold + (type-query sizeof 'Ts') 0)
    (... && a) ⇒ (fold && a)
    (f(a), ...) ⇒ (fold , (call f a))
    12_km + 'a' ⇒ (+ 12_km 'a')
    __is_same(Box<a, b>, T) && noexcept(f()) ⇒ (&& (builtin __is_same 'Box<a,b>' 'T') (builtin noexcept 'f()'))
    [&, a](int b) mutable -> T { return b; }(1) ⇒ (call (lambda '&,a' 'int b' 'T' '{return b;}') 1)
    ::new (p) T *[n]{} ⇒ (new p 'T*' n '{}')
    delete[] this->p ⇒ (delete (member (this) isArrow p))
    p->~T(), a.operator+(b) ⇒ (, (call (member p isArrow ~T)) (call (member a operator+) b))
    requires { a; } ⇒ (unsupported a 'requires' expression 'a')
    a + ⇒ (unsupported an expression in which it breaks off after '+')`);
});

test('every node has the range of its own tokens', () => {
  const { left, right } = parserOf().expression(rangeOf('(T)-a.b[1] + c * d'), oracleByName);
  const nodes = [left, left.operand, left.operand.operand, left.operand.operand.object, right];
  assert.deepEqual(
    nodes.map((node) => text(node.range)),
    ['(T)-a.b[1]', '-a.b[1]', 'a.b[1]', 'a.b', 'c*d'],
  );
});

test('a clause is a declaration where it can be one', () => {
  const print = (range) => {
    const clause = parserOf().clause(range, oracleByName);
    return clause.declaration ? printDeclaration(clause.declaration) : printExpression(clause.expression);
  };
  checkWith(
    print,
    `
    T * b ⇒ T * b
    a * b ⇒ (* a b)
    T(b) ⇒ T b
    T(b).f() ⇒ (call (member (construct parentheses 'T' b) f))
    T x(a, b), f(T) ⇒ T x parentheses a,b, (T) f
    Box<int> &b = c ⇒ Box<int> & b equals c
    unknown *p = 0 ⇒ unknown * p equals 0
    unknown<a> b ⇒ unknown<a> b
    unknown && a ⇒ (&& unknown a)
    auto &[a, b] = c ⇒ auto & [a,b] equals c
    using U = T ⇒ typedef T U
    struct L { int a; } ⇒ (struct L {})`,
  );
});

test('statements nest as the language says', () => {
  checkWith(
    (range) => printStatement(parserOf().block(range)),
    `
    { if (a) if (b) c; else d; e; } ⇒ {(if 'a' (if 'b' c; d;)) e;}
    { if constexpr (int a = 1; a) {} else if (b) ; else return; } ⇒ {(if 'int a=1' 'a' {} (if 'b' (empty) (return)))}
    { do while (a) b; while (c); while (d); } ⇒ {(do 'c' (while 'a' b;)) (while 'd' (empty))}
    { for (int i = 0; i < n; i++) for (;;) break; } ⇒ {(for 'int i=0' 'i<n' 'i++' (for (break)))}
    { for (const auto &p : a ? b : c) continue; } ⇒ {(range-for 'const auto & p' 'a?b:c' (continue))}
    { switch (a) { case b ? 1 : 2: default: [[fallthrough]]; case 3: if (c) d; } } ⇒ {(switch 'a' {(case 'b?1:2') (case) (empty) (case '3') (if 'c' d;)})}
    { if (a) again: b; goto again; end: } ⇒ {(if 'a' {(label) b;}) (goto) (label)}
    { try { a; } catch (T &e) { } catch (...) { throw; } } ⇒ {(try {a;} 'T&e' {} '...' {throw;})}
    { T a{1}, b = {2}; struct L { } l; auto f = [] { }; return T{1}; } ⇒ {T a{1},b={2}; struct L{}l; auto f=[]{}; (return 'T{1}')}
    { __asm mov a, #1 ; for the loop __endasm; a; } ⇒ {(unsupported inline assembly) a;}
    { asm volatile("" ::: "memory"); a; } ⇒ {(unsupported inline assembly) a;}
    { EACH(a) { b; } c; d if (e) f; } ⇒ {(unsupported a statement with no ';') c; (unsupported a statement with no ';') (if 'e' f;)}
    { { else a; } b; } ⇒ {(unsupported a block in which a statement is incomplete) b;}`,
  );
});
