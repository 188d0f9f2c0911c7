import { cLibraryOf } from './c-library';
import { languageMacros, ones } from './language-macros';
import { floatStems, integerStems, type Stems } from './number-macros';
import type { CompileOptions } from './options';
import type { Cpu, Target } from './target';

type Macros = Record<string, string>;

const LIBRARY_MACROS = { 'libstdc++': 'LIBSTDCXX', 'libc++': 'LIBCXX', msvc: 'MSVC_STL' } as const;
const MEMORY_ORDERS = ['RELAXED', 'CONSUME', 'ACQUIRE', 'RELEASE', 'ACQ_REL', 'SEQ_CST'];
const ATOMIC_TYPES = ['BOOL', 'CHAR', 'CHAR16_T', 'CHAR32_T', 'WCHAR_T', 'SHORT', 'INT', 'LONG', 'POINTER'];

/** What glibc's `stdc-predef.h` adds: GCC includes it unasked. */
const GLIBC_MACROS = { __STDC_IEC_559__: '1', __STDC_IEC_559_COMPLEX__: '1', __STDC_ISO_10646__: '201706L' };

/** `std::hardware_destructive_interference_size` and its constructive twin, with GCC's default tuning. */
const INTERFERENCE_BYTES: Readonly<Partial<Record<Cpu, readonly [destructive: number, constructive: number]>>> = {
  x86_64: [64, 64],
  x86: [64, 64],
  aarch64: [256, 64],
  arm: [64, 64],
  riscv: [32, 32],
  mips: [32, 32],
  powerpc64: [128, 128],
  wasm: [64, 64],
  xtensa: [32, 32],
};

/** For the built-in headers alone, which cannot count on GCC's macros under another compiler. */
function reservedMacros({ target, standardYear }: CompileOptions, stems: Stems): Macros {
  const macros: Macros = {
    ...ones(`__STRUCTLENS_${cLibraryOf(target).toUpperCase()}`),
    __STRUCTLENS_STANDARD: String(standardYear),
    __STRUCTLENS_CHAR_IS_SIGNED: target.charIsSigned ? '1' : '0',
    __STRUCTLENS_BIG_ENDIAN: target.endian === 'big' ? '1' : '0',
  };
  if (target.defaultPackBytes !== null || target.packsEveryRecord) macros.__STRUCTLENS_PACKED_BY_FLAG = '1';
  if (target.standardLibrary) macros[`__STRUCTLENS_${LIBRARY_MACROS[target.standardLibrary]}`] = '1';
  for (const stem in stems) macros[`__STRUCTLENS_${stem}`] = stems[stem];
  return macros;
}

function atomicMacros({ cpu, system, macros: named, scalars }: Target): Macros {
  const macros: Macros = { __GCC_ATOMIC_TEST_AND_SET_TRUEVAL: '1' };
  MEMORY_ORDERS.forEach((order, value) => (macros[`__ATOMIC_${order}`] = String(value)));
  const hasWordAtomics = system !== 'none' || cpu === 'wasm' || cpu === 'aarch64' || '__riscv_atomic' in named;
  const hasLongAtomics = hasWordAtomics && (scalars.pointer[0] === 8 || (cpu !== 'mips' && cpu !== 'riscv'));
  for (const type of ATOMIC_TYPES) {
    // GCC 12 has no atomic operations narrower than a word on RISC-V.
    const isLockFree = hasWordAtomics && !(cpu === 'riscv' && /^(BOOL|CHAR|CHAR16_T|SHORT)$/.test(type));
    macros[`__GCC_ATOMIC_${type}_LOCK_FREE`] = isLockFree ? '2' : '1';
  }
  macros.__GCC_ATOMIC_LLONG_LOCK_FREE = hasLongAtomics ? '2' : '1';
  return macros;
}

/** What GCC and clang say about the data model. */
function gnuMacros({ target, language }: CompileOptions, stems: Stems): Macros {
  const order = target.endian === 'big' ? '__ORDER_BIG_ENDIAN__' : '__ORDER_LITTLE_ENDIAN__';
  const macros: Macros = {
    ...atomicMacros(target),
    ...ones('__NO_INLINE__'),
    ...(target.system === 'linux' && GLIBC_MACROS),
    __ORDER_LITTLE_ENDIAN__: '1234',
    __ORDER_BIG_ENDIAN__: '4321',
    __ORDER_PDP_ENDIAN__: '3412',
    __BYTE_ORDER__: order,
    // On Apple's arm64 this is less than what a bare `aligned` gives.
    __BIGGEST_ALIGNMENT__: String(
      target.system === 'darwin' ? target.scalars.longDouble?.[1] : target.biggestAlignBytes,
    ),
    __FINITE_MATH_ONLY__: '0',
    __USER_LABEL_PREFIX__: target.system === 'darwin' || '_X86_' in target.macros ? '_' : '',
  };
  for (const stem in stems) macros[stem.endsWith(')') ? `__${stem}` : `__${stem}__`] = stems[stem];
  if (target.compiler === 'gcc') macros.__FLOAT_WORD_ORDER__ = order;
  else macros.__POINTER_WIDTH__ = String(target.scalars.pointer[0] * 8);
  const interference = language === 'c++' ? INTERFERENCE_BYTES[target.cpu] : undefined;
  if (interference) [macros.__GCC_DESTRUCTIVE_SIZE, macros.__GCC_CONSTRUCTIVE_SIZE] = interference.map(String);
  if (!target.charIsSigned) macros.__CHAR_UNSIGNED__ = '1';
  if (language === 'c++' && !target.wcharType.signed) macros.__WCHAR_UNSIGNED__ = '1';
  if (target.scalars.long[0] === 8 && target.scalars.pointer[0] === 8) Object.assign(macros, ones('_LP64', '__LP64__'));
  return macros;
}

/** Every macro that is defined before the first line of a unit, `-D` aside. A key may carry a parameter list. */
export function predefinedMacros(options: CompileOptions): Record<string, string> {
  const { target } = options;
  const stems = { ...integerStems(target), ...floatStems(target) };
  const isGnu = target.compiler === 'gcc' || target.compiler === 'clang';
  const macros = Object.assign(reservedMacros(options, stems), languageMacros(options));
  if (isGnu) Object.assign(macros, gnuMacros(options, stems));
  if (target.compiler === 'msvc' && !target.charIsSigned) macros._CHAR_UNSIGNED = '1';
  for (const [name, body] of Object.entries(target.macros)) {
    // A strict dialect leaves names such as `linux` and `WIN32` to the program.
    if (!isGnu || options.gnuMode || name.startsWith('_')) macros[name] = body;
  }
  return macros;
}
