// Each case is a title, a source and its tokens. test/compilers confirms the tokens with both GCC and clang.
const r = String.raw;

export const MACRO_CASES = [
  ['an object-like macro is read again', '#define A B + 1\n#define B 2\nA', '2 + 1'],
  ['a space before the parenthesis makes it object-like', '#define A (x) x\nA(1)', '( x ) x ( 1 )'],
  ['a function-like name alone stays', '#define F(x) [x]\nF + F(1) F', 'F + [ 1 ] F'],
  ['arguments may start on a later line', '#define F(x) [x]\nF /* c */\n\n(1\n2)', '[ 1 2 ]'],
  ['only parentheses protect a comma', '#define F(a, b) a | b\nF((1, 2), 3) F({1, 2})', '( 1 , 2 ) | 3 { 1 | 2 }'],
  ['arguments may be empty', '#define F(a, b) <a b>\n#define G() g\nF(,) F(,1) G() G( )', '< > < 1 > g g'],
  ['a macro does not expand in itself', '#define A A B\n#define B A B\nA B', 'A A B A B B'],
  ['a name that was not expanded never is', '#define A x A\n#define I(v) v\nI(I(A))', 'x A'],
  ['a call may begin in a replacement and end in the file', '#define F(x) [x]\n#define G F(1\nG 2) ', '[ 1 2 ]'],
  ['a replacement may take its arguments from the file', '#define F(a) a * G\n#define G(a) F(a)\nF(2)(9)', '2 * 9 * G'],
  ['an argument is expanded first', '#define P 1, 2\n#define G(a, b) b a\n#define F(x) G(x)\nF(P)', '2 1'],
  ['a later definition counts from its line', '#define A 1\nA\n#undef A\nA\n#define A 2\nA', '1 A 2'],
  ['a parameter hides a macro', '#define x 1\n#define F(x) x\nF(2)', '2'],
  ['a keyword may be a macro', '#define int long\nint a;', 'long a ;'],
  ['neighbours do not join', '#define M -\n#define E\n-M -E- M>', '- - - - - >'],
  ['# keeps single spaces', '#define S(x) #x\nS(  a  +b /**/ c\nd ) S()', '"a +b c d" ""'],
  ['# escapes literals only', `#define S(x) #x\n${r`S("a\n" '"' \n)`}`, r`"\"a\\n\" '\"' \n"`],
  ['# takes its argument as written', '#define N 4\n#define S(x) #x\n#define X(x) S(x)\nS(N) X(N)', '"N" "4"'],
  [
    '## takes its operands as written',
    '#define N 4\n#define J(a, b) a ## b\n#define X(a, b) J(a, b)\nJ(p, N) X(p, N)',
    'pN p4',
  ],
  ['what ## makes is expanded', '#define ab 7\n#define J(a, b) a ## b\nJ(a, b)', '7'],
  ['## joins the inner ends of longer arguments', '#define J(a, b) a ## b\nJ(1 x, y 2)', '1 xy 2'],
  [
    '## passes over empty operands',
    '#define J(a, b, c) [a ## b ## c]\nJ(,,) J(1,,3) J(,2,) J(,,3)',
    '[ ] [ 13 ] [ 2 ] [ 3 ]',
  ],
  [
    '## makes any kind of token',
    '#define J(a, b) a ## b\nJ(<, <=) J(L, "s") J(1e, +) J(., 5) J(-, >)',
    '<<= L"s" 1e+ .5 ->',
  ],
  ['## works in an object-like macro', '#define A x ## 1 ## y\nA', 'x1y'],
  ['a ## that is made or passed is no operator', '#define H # ## #\n#define I(x) a x b\nI(H) I(##)', 'a ## b a ## b'],
  [
    'variadic arguments keep their commas',
    '#define F(a, ...) a: __VA_ARGS__ #__VA_ARGS__\nF(1, 2 ,3) F(1)',
    '1 : 2 , 3 "2 ,3" 1 : ""',
  ],
  ['the variadic part may have a name', '#define F(rest...) [rest]\nF(1, 2)', '[ 1 , 2 ]'],
  [
    ', ## drops its comma when no argument follows',
    '#define F(a, ...) (a, ## __VA_ARGS__)\nF(1) F(1,) F(1, 2)',
    '( 1 ) ( 1 , ) ( 1 , 2 )',
  ],
  [
    ', ## drops it in a macro with no other parameter',
    '#define F(...) (0, ## __VA_ARGS__)\nF() F(1)',
    '( 0 ) ( 0 , 1 )',
  ],
  [
    '__VA_OPT__ looks at the expanded arguments',
    '#define E\n#define F(...) [0 __VA_OPT__(, (x))]\nF() F(E) F(1)',
    '[ 0 ] [ 0 ] [ 0 , ( x ) ]',
  ],
  [
    '__VA_OPT__ is an operand of # and ##',
    '#define F(a, ...) a ## __VA_OPT__(1 a) #__VA_OPT__(a ## a)\nF(p) F(p, 0)',
    'p "" p1 p "pp"',
  ],
  [
    'arguments can be counted',
    '#define NTH(a, b, c, n, ...) n\n#define COUNT(...) NTH(__VA_ARGS__, 3, 2, 1, 0)\nCOUNT(x) COUNT(x, y, z)',
    '1 3',
  ],
  ['conditionals work among arguments', '#define F(a, b) a b\nF(1,\n#if 0\n2\n#else\n3\n#endif\n)', '1 3'],
  ['a # from a macro starts no directive', '#define H #\nx H define A 1\nA', 'x # define A 1 A'],
  [
    '__COUNTER__ counts once for an argument',
    '#define TWICE(x) x x\n__COUNTER__ TWICE(__COUNTER__) __COUNTER__',
    '0 1 1 2',
  ],
  ['#line sets __LINE__ and __FILE__', '#define L __LINE__\n#line 50 "a.c"\nL __FILE__\nL', '50 "a.c" 51'],
  [
    'push_macro and pop_macro nest',
    '#define A 1\n#pragma push_macro("A")\n#undef A\n#pragma push_macro("A")\n#define A 3\nA\n#pragma pop_macro("A")\nA\n#pragma pop_macro("A")\nA',
    '3 A 1',
  ],
  [
    '_Pragma acts where it is expanded',
    '#define A 1\n#define P(x) _Pragma(#x)\nP(push_macro("A"))\n#undef A\nA P(pop_macro("A"))\nA',
    'A 1',
  ],
];

export const LEXER_CASES = [
  ['a continuation may split any token', 'str\\\nuct 1\\\n2 "a\\\nb" +\\\n= /\\\n* c *\\\n/ x', 'struct 12 "ab" += x'],
  ['blanks may follow a continuation backslash', '#define A 1 \\  \t\n 2\nA', '1 2'],
  ['a continuation may split a directive', '#def\\\nine F\\\n(x) [x]\nF(1)', '[ 1 ]'],
  ['a continuation carries a line comment on', 'a // b \\\nc\nd', 'a d'],
  ['comments may stand inside a directive', '/* a */ # /* b\n */ define A /* c\n */ 1 // d\nA', '1'],
  ['a comment separates tokens', 'a/**/b /*/ c */ d', 'a b d'],
  [
    'literals hold no comments and no macros',
    `#define A 1\n${r`"/* A" '"' "\"//" L'A' A`}`,
    r`"/* A" '"' "\"//" L'A' 1`,
  ],
  ['a number takes in letters and exponent signs', '#define x 1\n1x 0xe+x 1.e-x 1 +x', '1x 0xe+x 1.e-x 1 + 1'],
  ['the longest punctuator wins', 'a+++b<<=c...d..e', 'a ++ + b <<= c ... d . . e'],
  ['digraphs work in directives', '%:define J(a, b) a %:%: b\nJ(x, y)', 'xy'],
  ['CR, CRLF, form feeds and vertical tabs are white space', '#define A 1\r\f#define B \\\r\n2\r\nA\vB', '1 2'],
  ['names may hold dollars and any letters', '#define größe$ 4\ngröße$ gr\\u00f6\\u00dfe$', '4 4'],
  ['an empty directive does nothing', '#\n# /* c */\na', 'a'],
];

export const CONDITIONAL_CASES = [
  ['the first true branch is taken', '#if 0\na\n#elif 1\nb\n#elif 1\nc\n#else\nd\n#endif', 'b'],
  ['a later condition is not evaluated', '#if 1\na\n#elif 1 / 0 (\nb\n#endif', 'a'],
  ['skipped conditionals nest', '#if 0\n#if 1\na\n#else\nb\n#endif\n#else\nc\n#endif', 'c'],
  ['#elifdef and #elifndef test names', '#define A\n#if 0\n#elifdef B\na\n#elifndef A\nb\n#elifdef A\nc\n#endif', 'c'],
  ['skipped text may be anything', "#if 0\nit's @ #bad\n#error no\n#include <none>\n#endif\na", 'a'],
  [
    'a comment hides directives in skipped text',
    '#if 0\n/*\n#else\n*/ "/*"\n// \\\n#else\na\n/**/ #else\nb\n#endif',
    'b',
  ],
  [
    'defined has two forms and expands nothing',
    '#define A B\n#if defined A && defined(A) && !defined B\na\n#endif',
    'a',
  ],
  ['defined may come from a macro', '#define A\n#define HAS defined(A)\n#if HAS\na\n#endif', 'a'],
  ['an unknown name is 0', '#if NONE + 1 == 1 && !int\na\n#endif', 'a'],
  [
    'arithmetic is 64 bits wide',
    '#if 1 << 40 > 0xffffffff && 0x7fffffffffffffff > 0 && -7 / 2 == -3 && -7 % 2 == -1\na\n#endif',
    'a',
  ],
  [
    'unsigned operands convert the other',
    '#if -1 > 0u && (1 ? -1 : 0u) > 0 && -1 >> 1 < 0 && ~0u >> 63 == 1\na\n#endif',
    'a',
  ],
  ['an unevaluated operand may divide by zero', '#if (1 || 1 / 0) && !(0 && 1 % 0) && (1 ? 1 : 1 / 0)\na\n#endif', 'a'],
  ['integers have four bases and suffixes', '#if 010 == 8 && 0x1F == 31L && 0b11 == 3ull && 0 == 00\na\n#endif', 'a'],
  [
    'characters have values',
    `${r`#if 'A' == 65 && '\n' == 10 && '\377' < 0 && L'\x100' == 256 && 'ab' == 0x6162`}\na\n#endif`,
    'a',
  ],
  [
    '__has_include takes both forms and macros',
    '#define H <stddef.h>\n#if __has_include(H) && __has_include("stddef.h") && !__has_include(<no/such.h>)\na\n#endif',
    'a',
  ],
  [
    'the feature tests count as defined',
    '#if defined __has_attribute && __has_attribute(__packed__) && !__has_builtin(no_such)\na\n#endif',
    'a',
  ],
];
