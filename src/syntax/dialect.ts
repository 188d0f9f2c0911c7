// Which words are keywords, for one language, standard and compiler.
import { atomOf } from '../preprocess/atoms';
import type { CompileOptions } from '../targets/options';
import { Role } from './roles';

export interface Dialect {
  isCxx: boolean;
  /** By atom. An atom past its end is no keyword or punctuator. */
  roles: Uint8Array;
  /** By atom, the usual spelling of a word that has several: `__signed__`, `and`, `_far`. */
  spellings: ReadonlyMap<number, string>;
  /** In `char __far *a, *b`, Watcom gives the keyword to `a` alone. Elsewhere it qualifies the type. */
  spaceBindsToDeclarator: boolean;
}

/** Words between spaces. `a=b` is the word `a`, whose usual spelling is `b`. */
type Words = [Role, string][];

const PUNCTUATORS: Words = [
  [Role.OpenParen, '('],
  [Role.OpenBracket, '['],
  [Role.OpenBrace, '{'],
  [Role.CloseParen, ')'],
  [Role.CloseBracket, ']'],
  [Role.CloseBrace, '}'],
  [Role.Semicolon, ';'],
  [Role.Comma, ','],
  [Role.Colon, ':'],
  [Role.Scope, '::'],
  [Role.Question, '?'],
  [Role.Ellipsis, '...'],
  [Role.Dot, '.'],
  [Role.Arrow, '->'],
  [Role.Tilde, '~'],
  [Role.Not, '!'],
  [Role.Update, '++ --'],
  [Role.Star, '*'],
  [Role.Amp, '&'],
  [Role.AmpAmp, '&&'],
  [Role.Sign, '+ -'],
  [Role.Less, '<'],
  [Role.Greater, '>'],
  [Role.ShiftRight, '>>'],
  [Role.Binary, '/ % << <= >= <=> == != ^ | || .* ->*'],
  [Role.Assign, '='],
  [Role.CompoundAssign, '+= -= *= /= %= <<= >>= &= ^= |='],
];

const COMMON: Words = [
  [Role.TypeWord, 'void char short int long float double signed unsigned __signed=signed __signed__=signed _Bool=bool'],
  [Role.TypeWord, '_Complex __complex=_Complex __complex__=_Complex _Imaginary _Decimal32 _Decimal64 _Decimal128'],
  [Role.TypeWord, '__int128 __int128__=__int128 _Float16 __fp16 __bf16 __float80 __float128 __ibm128'],
  [Role.BitInt, '_BitInt _ExtInt=_BitInt'],
  [Role.Auto, 'auto __auto_type'],
  [Role.Record, 'struct union'],
  [Role.Enum, 'enum'],
  [Role.Typeof, '__typeof=typeof __typeof__=typeof __typeof_unqual=typeof_unqual __typeof_unqual__=typeof_unqual'],
  [Role.Const, 'const __const __const__'],
  [Role.Volatile, 'volatile __volatile __volatile__'],
  [Role.Atomic, '_Atomic'],
  [Role.Inert, 'register __restrict __restrict__ _Noreturn _Nonnull _Nullable _Nullable_result _Null_unspecified'],
  [Role.Storage, 'static extern __inline=inline __inline__=inline __thread=thread_local _Thread_local=thread_local'],
  [Role.Typedef, 'typedef'],
  [Role.GnuAttribute, '__attribute__ __attribute'],
  [Role.Declspec, '__declspec'],
  [Role.OperandAttribute, '_Alignas=alignas'],
  [Role.WordAttribute, '__cdecl __stdcall __fastcall __thiscall __vectorcall __regcall __pascal'],
  [Role.Extension, '__extension__'],
  [Role.Asm, '__asm __asm__'],
  [Role.StaticAssert, '_Static_assert'],
  [Role.Sizeof, 'sizeof'],
  [Role.Alignof, '_Alignof=alignof __alignof__=preferred-alignof __alignof=preferred-alignof'],
  [Role.Exotic, '__real__ __real __imag__ __imag'],
  [Role.If, 'if'],
  [Role.Else, 'else'],
  [Role.Switch, 'switch'],
  [Role.While, 'while'],
  [Role.Do, 'do'],
  [Role.For, 'for'],
  [Role.Return, 'return'],
  [Role.Jump, 'break continue goto'],
  [Role.Case, 'case'],
  [Role.Default, 'default'],
];

const CXX_OR_C23: Words = [
  [Role.TypeWord, 'bool'],
  [Role.Boolean, 'true false'],
];

const CXX11_OR_C23: Words = [
  [Role.Storage, 'constexpr thread_local'],
  [Role.OperandAttribute, 'alignas'],
  [Role.Alignof, 'alignof'],
  [Role.StaticAssert, 'static_assert'],
  [Role.Nullptr, 'nullptr'],
];

const CXX: Words = [
  [Role.TypeWord, 'wchar_t'],
  [Role.Record, 'class'],
  [Role.Typename, 'typename'],
  [Role.Decltype, '__decltype'],
  [Role.TypeTransform, '__underlying_type __remove_cv __remove_cvref __remove_reference __remove_reference_t __decay'],
  [Role.TypeTransform, '__remove_const __remove_volatile __remove_pointer __remove_extent __remove_all_extents'],
  [Role.TypeTransform, '__add_pointer __add_lvalue_reference __add_rvalue_reference __make_signed __make_unsigned'],
  [Role.Storage, 'virtual explicit mutable'],
  [Role.Friend, 'friend'],
  [Role.Namespace, 'namespace'],
  [Role.Using, 'using'],
  [Role.Template, 'template'],
  [Role.Access, 'public protected private'],
  [Role.Operator, 'operator'],
  [Role.Throw, 'throw'],
  [Role.Nullptr, '__null __nullptr'],
  [Role.This, 'this'],
  [Role.Cast, 'static_cast const_cast reinterpret_cast dynamic_cast'],
  [Role.New, 'new'],
  [Role.Delete, 'delete'],
  [Role.Try, 'try'],
  [Role.Catch, 'catch'],
  [Role.Tilde, 'compl=~'],
  [Role.Not, 'not=!'],
  [Role.Amp, 'bitand=&'],
  [Role.AmpAmp, 'and=&&'],
  [Role.Binary, 'or=|| bitor=| xor=^ not_eq=!='],
  [Role.CompoundAssign, 'and_eq=&= or_eq=|= xor_eq=^='],
];

const CXX11: Words = [
  [Role.TypeWord, 'char16_t char32_t'],
  [Role.Decltype, 'decltype'],
  [Role.Noexcept, 'noexcept'],
];

const CXX20: Words = [
  [Role.TypeWord, 'char8_t'],
  [Role.Storage, 'consteval=constexpr'],
  [Role.Inert, 'constinit'],
  [Role.Extension, 'export'],
  [Role.Concept, 'concept'],
  [Role.Requires, 'requires'],
  [Role.Exotic, 'co_await co_yield'],
  [Role.Return, 'co_return'],
];

const MICROSOFT: Words = [
  [Role.TypeWord, '__int8 __int16 __int32 __int64 _int8=__int8 _int16=__int16 _int32=__int32 _int64=__int64'],
  [Role.Inert, '__unaligned __w64 __sptr __uptr'],
  [Role.Storage, '__forceinline=inline _inline=inline'],
  [Role.Declspec, '_declspec'],
  [Role.WordAttribute, '_cdecl _stdcall _fastcall __clrcall'],
  [Role.WordAttribute, '__single_inheritance __multiple_inheritance __virtual_inheritance'],
  [Role.Asm, '_asm'],
];

const MSVC: Words = [
  [Role.TypeWord, '__wchar_t=wchar_t'],
  [Role.Inert, '_unaligned'],
  [Role.Alignof, '_alignof=preferred-alignof __builtin_alignof=alignof'],
  [Role.StaticAssert, 'static_assert'],
  [Role.Try, '__try'],
  [Role.Catch, '__except __finally'],
];

const WATCOM: Words = [
  [Role.TypeWord, '__segment'],
  [Role.WordAttribute, '_Packed __watcall __fortran __syscall _Syscall _System _Cdecl _Pascal __interrupt'],
  [Role.WordAttribute, '__export _Export __loadds __saveregs'],
];

const SDCC: Words = [
  [Role.TypeWord, '__bit __sbit __sfr __sfr16 __sfr32'],
  [Role.OperandAttribute, '__at __interrupt __using __sdcccall __preserves_regs'],
  [Role.WordAttribute, '__reentrant __critical __naked __banked __nonbanked __trap __wparam __shadowregs __smallc'],
];

function wordsFor({ target, language, standardYear: year, gnuMode }: CompileOptions): Words {
  const isCxx = language === 'c++';
  const isC23 = !isCxx && year >= 2023;
  const { compiler } = target;
  const isGnu = gnuMode && (compiler === 'gcc' || compiler === 'clang');
  const hasFloatN = compiler === 'gcc' && (!isCxx || Number(target.macros.__GNUC__) >= 13);
  const sets: [boolean, Words][] = [
    [true, PUNCTUATORS],
    [true, COMMON],
    [isCxx || isC23, CXX_OR_C23],
    [(isCxx && year >= 2011) || isC23, CXX11_OR_C23],
    [isCxx, CXX],
    [isCxx && year >= 2011, CXX11],
    [isCxx && year >= 2020, CXX20],
    [isCxx || gnuMode || year >= 1999, [[Role.Storage, 'inline']]],
    [!isCxx && year >= 1999, [[Role.Inert, 'restrict']]],
    [isCxx || isGnu, [[Role.Asm, 'asm']]],
    [isGnu || isC23, [[Role.Typeof, 'typeof']]],
    [isC23, [[Role.Typeof, 'typeof_unqual']]],
    [hasFloatN, [[Role.TypeWord, '_Float32 _Float64 _Float128 _Float32x _Float64x _Float128x']]],
    [target.scalars.int24 !== null, [[Role.TypeWord, '__int24 __uint24']]],
    [target.scalars.int20 !== null, [[Role.TypeWord, '__int20 __int20__=__int20']]],
    [target.microsoftExtensions || compiler === 'watcom', MICROSOFT],
    [compiler === 'msvc', MSVC],
    [compiler === 'watcom', WATCOM],
    [compiler === 'sdcc', SDCC],
    [true, [[Role.Space, Object.keys(target.addressSpaces).join(' ')]]],
  ];
  return sets.flatMap(([applies, words]) => (applies ? words : []));
}

/** Cheap enough to work out for every unit. */
export function dialectKey({ target, language, standardYear, gnuMode }: CompileOptions): string {
  const { compiler, microsoftExtensions, scalars, macros, addressSpaces } = target;
  const traits = [compiler, microsoftExtensions, macros.__GNUC__, !scalars.int24, !scalars.int20];
  return [language, standardYear, gnuMode, ...traits, ...Object.keys(addressSpaces)].join();
}

export function createDialect(options: CompileOptions): Dialect {
  const byAtom = new Map<number, Role>();
  const spellings = new Map<number, string>();
  for (const [role, words] of wordsFor(options)) {
    for (const word of words.split(' ').filter(Boolean)) {
      const alias = /^(\w+)=(.+)$/.exec(word);
      const atom = atomOf(alias ? alias[1] : word);
      byAtom.set(atom, role);
      if (alias) spellings.set(atom, alias[2]);
    }
  }
  const roles = new Uint8Array(Math.max(...byAtom.keys()) + 1);
  for (const [atom, role] of byAtom) roles[atom] = role;
  return {
    isCxx: options.language === 'c++',
    roles,
    spellings,
    spaceBindsToDeclarator: options.target.compiler === 'watcom',
  };
}
