// The groups of facts that rows share. None is a default: a row names every group that it is made of.
import type { IntegerKind, IntegerName, Target } from '../target';

export const signed = (kind: IntegerKind): IntegerName => ({ kind, signed: true });
export const unsigned = (kind: IntegerKind): IntegerName => ({ kind, signed: false });

/** Macros with the value 1, from names with spaces between them. */
export function defined(names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [name, '1']));
}

export const NO_EXTRA_SCALARS = {
  int24: null,
  int20: null,
  int128: null,
  float16: null,
  float80: null,
  float128: null,
} as const;

export const ILP32: Target['scalars'] = {
  ...NO_EXTRA_SCALARS,
  bool: [1, 1],
  char: [1, 1],
  short: [2, 2],
  int: [4, 4],
  long: [4, 4],
  longLong: [8, 8],
  float: [4, 4],
  double: [8, 8],
  longDouble: [8, 8],
  wchar: [4, 4],
  pointer: [4, 4],
  functionPointer: [4, 4],
};

export const LP64: Target['scalars'] = {
  ...ILP32,
  long: [8, 8],
  longDouble: [16, 16],
  int128: [16, 16],
  pointer: [8, 8],
  functionPointer: [8, 8],
};

/** A 16-bit `int` and pointer, with nothing aligned beyond `alignBytes`. */
export function sixteenBit(alignBytes: number): Target['scalars'] {
  const of = (sizeBytes: number): [number, number] => [sizeBytes, Math.min(sizeBytes, alignBytes)];
  return {
    ...NO_EXTRA_SCALARS,
    bool: of(1),
    char: of(1),
    short: of(2),
    int: of(2),
    long: of(4),
    longLong: of(8),
    float: of(4),
    double: of(8),
    longDouble: of(8),
    wchar: of(2),
    pointer: of(2),
    functionPointer: of(2),
  };
}

/** Past this size an offset in bits no longer fits a JavaScript number, so 64-bit targets stop here. */
export const LARGEST_COUNTABLE_BYTES = 2 ** 50 - 1;

type AddressRange = Pick<Target, 'maxObjectBytes' | 'sizeType' | 'ptrdiffType'>;

export function addressedBy(kind: IntegerKind, maxObjectBytes: number): AddressRange {
  return { maxObjectBytes, sizeType: unsigned(kind), ptrdiffType: signed(kind) };
}

export const ADDRESSES_16 = addressedBy('int', 2 ** 15 - 1);
export const ADDRESSES_32 = addressedBy('int', 2 ** 31 - 1);
export const ADDRESSES_64 = addressedBy('long', LARGEST_COUNTABLE_BYTES);

export const GCC = {
  compiler: 'gcc',
  sizeofHasSmallestType: false,
  defaultPackBytes: null,
  packsEveryRecord: false,
  packTakenAt: 'close',
  microsoftExtensions: false,
  cxxAbi: 'itanium',
  podRule: 'gcc',
  standardLibrary: 'libstdc++',
  memberPointerModel: null,
} as const;

export const GCC_MACROS = {
  __GNUC__: '12',
  __GNUC_MINOR__: '2',
  __GNUC_PATCHLEVEL__: '0',
  __VERSION__: '"12.2.0"',
  __GXX_ABI_VERSION: '1017',
  __USER_LABEL_PREFIX__: '',
  __REGISTER_PREFIX__: '',
  __NO_INLINE__: '1',
};

export const ELF_MACROS = { ...GCC_MACROS, __ELF__: '1' };

export const X86_64_MACROS = defined(
  '__x86_64__ __x86_64 __amd64__ __amd64 __MMX__ __SSE__ __SSE2__ __SSE_MATH__ __SSE2_MATH__ __FXSR__',
);

export const X86_MACROS = defined('__i386__ __i386 i386 __i686__ __i686 __pentiumpro__ __pentiumpro');

export const AARCH64_MACROS = {
  ...defined('__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_ARCH_ISA_A64 __ARM_NEON __ARM_PCS_AAPCS64'),
  ...defined('__ARM_FEATURE_CLZ __ARM_FEATURE_FMA __ARM_FEATURE_IDIV __ARM_FEATURE_UNALIGNED __ARM_FP16_FORMAT_IEEE'),
  __ARM_ARCH: '8',
  __ARM_ARCH_PROFILE: '65',
  __ARM_FP: '14',
};

export const ARM_MACROS = defined(
  '__arm__ __ARMEL__ __ARM_EABI__ __APCS_32__ __ARM_32BIT_STATE __ARM_ARCH_ISA_ARM __VFP_FP__ __THUMB_INTERWORK__',
);

export const RISCV_MACROS = defined('__riscv __riscv_atomic __riscv_compressed __riscv_div __riscv_mul __riscv_muldiv');

export const MICROSOFT_POINTERS: Target['addressSpaces'] = { __ptr32: [4, 4], __ptr64: [8, 8] };

/** The most that an object file can align anything to. */
export const ELF_MAX_ALIGN_BYTES = 2 ** 28;
export const COFF_MAX_ALIGN_BYTES = 8192;
