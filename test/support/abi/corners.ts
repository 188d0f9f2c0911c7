// Small cases, each defining S, that `scripts/record-layouts.mjs` puts to every compiler. One that it rejects is left out.
import type { Target } from '../../../src/targets/target';

export interface Corner {
  source: string;
  /** Whether the compiler that answers for this target can speak for it here. */
  suits?: (target: Target, isStandIn: boolean) => boolean;
}

const PACKED = '__attribute__((packed))';
const aligned = (bytes: number) => `__attribute__((aligned(${bytes})))`;
const pack = (bytes: number, text: string) => `#pragma pack(push, ${bytes})\n${text}\n#pragma pack(pop)`;

const everywhere = (sources: string[]): Corner[] => sources.map((source) => ({ source }));
/** GCC and clang differ on these, so clang cannot stand in for GCC. */
const disputed = (sources: string[]): Corner[] =>
  sources.map((source) => ({ source, suits: (_, isStandIn) => !isStandIn }));
const microsoft = (sources: string[]): Corner[] =>
  sources.map((source) => ({ source, suits: ({ compiler }) => compiler === 'msvc' }));

const after = (member: string) => `struct S { char a; ${member}; };`;
const withEnum = (values: string) => `enum E { ${values} }; ${after('enum E b')}`;

/** What flags can change. */
export const DATA_MODEL: Corner[] = [
  ...everywhere([
    ...['_Bool', 'short', 'int', 'long', 'long long', 'float', 'double', 'long double', 'void *'].map((type) =>
      after(`${type} b`),
    ),
    after('void (*b)(void)'),
    after('char b[(char)-1 < 0 ? 2 : 1]'),
    withEnum('A, B'),
    withEnum('A = -129'),
    withEnum('A = 70000'),
    'struct S { char a : 3; int b : 5; char c; int : 0; char d; };',
    pack(4, after('long long b')),
  ]),
  { source: after('__WCHAR_TYPE__ b'), suits: ({ compiler }, isStandIn) => !isStandIn && compiler !== 'msvc' },
];

export const C_CORNERS: Corner[] = [
  ...DATA_MODEL,
  ...everywhere([
    ...['__int128', '__builtin_va_list', 'double _Complex', '_Atomic long long'].map((type) => after(`${type} b`)),
    after('char b[sizeof(sizeof(int))]'),
    after('int b[]'),
    'struct S { char a : 5, b : 5, c : 5; };',
    'struct S { char a; int : 0; char b; };',
    'struct S { char a; int : 3; char b; };',
    'struct S { char a : 1; int : 0; char b; };',
    pack(1, 'struct S { char a : 1; int : 0; char b; };'),
    `struct ${PACKED} S { char a : 1; int : 0; char b; };`,
    `struct ${PACKED} S { char a; int b : 3; char c; };`,
    'struct S { char a; long b : 30; char c; };',
    pack(8, 'struct S { char a; long b : 30; char c; };'),
    'union S { int a : 3; char b; };',
    'struct S {};',
    withEnum('A = 0x100000000LL'),
    `enum ${PACKED} E { A = 256 }; ${after('enum E b')}`,
    `struct ${PACKED} S { char a; int b ${aligned(8)}; };`,
    pack(1, `struct ${aligned(8)} S { char a; int b; };`),
    pack(1, after(`int b ${aligned(8)}`)),
    `typedef int T ${aligned(8)}; struct ${PACKED} S { char a; T b; };`,
    `typedef int T ${aligned(1)}; ${after('T b')}`,
  ]),
  ...disputed([
    after('char b __attribute__((aligned))'),
    after('char b[__alignof__(long long) + 16 * __alignof__(double)]'),
    after('_Float16 b'),
    after('__float128 b'),
    after('_BitInt(65) b'),
    ...[8, 16, 32].map((bytes) => `typedef float V __attribute__((vector_size(${bytes}))); ${after('V b')}`),
    ...[3, 8, 16].map((bytes) => `struct In { char bytes[${bytes}]; }; ${after('_Atomic(struct In) b')}`),
    `typedef int T ${aligned(8)}; struct S { char a; T b : 3; char c; };`,
    pack(2, `struct S { char a; int b : 3 ${aligned(4)}; char z; };`),
    pack(4, `struct ${PACKED} S { char a; int b : 3; char c; };`),
    'struct S { char a;\n#pragma pack(1)\nint b; };',
    ...['ms_struct', 'gcc_struct'].map(
      (rules) => `struct __attribute__((${rules})) S { char a : 1; int b : 1; char c; long long d; };`,
    ),
  ]),
  ...microsoft([
    `typedef __declspec(align(8)) int T;\n${pack(1, after('T b'))}`,
    `struct __declspec(align(2)) In { double inner; };\n${pack(1, after('struct In b'))}`,
    `struct In { __declspec(align(8)) int inner : 3; };\n${pack(1, after('struct In b'))}`,
    after('char *__ptr32 b; char *__ptr64 c'),
  ]),
];

const derivedFrom = (members: string) => `struct B { ${members} int first; char last; }; struct S : B { char a; };`;

export const CLASS_CORNERS: Corner[] = [
  ...everywhere([
    'struct S {};',
    'struct S { virtual void method(); char a; };',
    'struct S { virtual void method(); double a; };',
    ...['', 'B();', '~B();', 'private:', 'int given = 0;'].map(derivedFrom),
    'struct E {}; struct S : E { E a; int b; };',
    'struct E {}; struct F {}; struct S : E, F { int a; };',
    'struct E {}; struct F : E {}; struct S : E, F { char a; };',
    'struct E {}; struct F {}; struct S : virtual E, virtual F { char a; };',
    'struct E {}; struct S { [[no_unique_address]] E a; [[no_unique_address]] E b; int c; };',
    'struct P { int plain; }; struct D { virtual void method(); }; struct S : P, D { char a; };',
    'struct V { virtual void method(); }; struct L : virtual V {}; struct R : virtual V { int right; }; struct S : L, R { char a; };',
    'struct V { virtual void method(); int held; }; struct S : virtual V { S(); void method(); char a; };',
    'struct P {}; struct Q {}; struct M : P, Q {}; struct V : virtual P {}; struct U; struct S { char a; void (P::*b)(); void (M::*c)(); void (V::*d)(); void (U::*e)(); int P::*f; int V::*g; int U::*h; char z; };',
  ]),
  ...disputed([
    ...['B() = default;', 'B() = default; B(int);', 'B &operator=(B &&);'].map(derivedFrom),
    'struct B { B(); int first; char last; }; struct S { [[no_unique_address]] B a; char b; };',
    `struct N { N(); int inner; }; struct ${PACKED} S { char a; N b; char c; int d; };`,
    'struct E {}; struct S : E { virtual void method(); short a : 3; [[no_unique_address]] E b; E c; };',
  ]),
  {
    source: 'struct S { char a; int b : 130; char c; };',
    suits: ({ bitFieldRule }, isStandIn) => !isStandIn && bitFieldRule !== 'microsoft',
  },
  ...microsoft([
    'struct E {}; struct F {}; struct __declspec(empty_bases) S : E, F { int a; };',
    'struct E {}; struct S { [[msvc::no_unique_address]] E a; int b; };',
  ]),
];

/** Each is recorded on `DATA_MODEL`. The compiler gets the third item where it spells the flags otherwise. */
export const FLAG_TRIALS: [target: string, flags: string[], compilerFlags?: string[]][] = [
  ['x86_64-linux-gnu', ['-m32']],
  ['x86_64-linux-gnu', ['-mx32']],
  ['x86_64-linux-gnu', ['-fshort-enums', '-fshort-wchar', '-funsigned-char', '-mlong-double-64']],
  ['x86_64-linux-gnu', ['-fpack-struct']],
  ['x86_64-linux-gnu', ['-fpack-struct=2']],
  ['x86_64-linux-gnu', ['-mms-bitfields']],
  ['i686-linux-gnu', ['-malign-double', '-m128bit-long-double']],
  ['i686-linux-gnu', ['-mms-bitfields', '-mlong-double-64']],
  ['i686-windows-gnu', ['-mno-ms-bitfields', '-mno-align-double']],
  ['powerpc64-linux-gnu', ['-mlittle-endian', '-mabi=elfv2', '-mlong-double-64', '-fsigned-char']],
  ['arm-none-eabi', ['-fno-short-enums', '-mbig-endian', '-mcpu=cortex-m4']],
  ['arm-none-eabi', ['-fpack-struct=2']],
  ['riscv32-unknown-elf', ['-march=rv64gc', '-mabi=lp64d']],
  ['aarch64-apple-darwin', ['-fpack-struct', '-fshort-enums']],
  ['aarch64-apple-darwin', ['-mms-bitfields']],
  ['x86_64-windows-msvc', ['/Zp2', '/J'], ['-fpack-struct=2', '-funsigned-char']],
  ['avr', ['-mint8']],
  ['avr', ['-fshort-enums', '-funsigned-char']],
  ['mcs51-sdcc', ['--model-huge', '--fsigned-char']],
  ['stm8-sdcc', ['--model-large']],
];
