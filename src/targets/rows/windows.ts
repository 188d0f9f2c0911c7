import type { Target } from '../target';
import {
  addressedBy,
  ADDRESSES_32,
  COFF_MAX_ALIGN_BYTES,
  defined,
  GCC,
  GCC_MACROS,
  ILP32,
  LARGEST_COUNTABLE_BYTES,
  LP64,
  MICROSOFT_POINTERS,
  unsigned,
  X86_64_MACROS,
  X86_MACROS,
} from './parts';

const WINDOWS = {
  system: 'windows',
  assumptions: [],
  endian: 'little',
  cacheLineBytes: 64,
  preferredAlignBytes: {},
  biggestAlignBytes: 16,
  charIsSigned: true,
  wcharType: unsigned('short'),
  bitFieldRule: 'microsoft',
  bitIntAlignBytes: 8,
  microsoftExtensions: true,
} as const;

const WIN32: Target['scalars'] = { ...ILP32, wchar: [2, 2], float16: [2, 2] };
const WIN64: Target['scalars'] = { ...LP64, long: [4, 4], longDouble: [8, 8], wchar: [2, 2], float16: [2, 2] };
const WIN64_ADDRESSES = addressedBy('longLong', LARGEST_COUNTABLE_BYTES);

const MINGW = {
  ...GCC,
  ...WINDOWS,
  verification: 'Measured with MinGW-w64 GCC 12.2.',
  addressSpaces: {},
  enumRule: 'int',
  maxAtomicAlignBytes: 16,
  maxVectorAlignBytes: COFF_MAX_ALIGN_BYTES,
  hasMsStruct: true,
} as const;

const MINGW_MACROS = {
  ...GCC_MACROS,
  ...defined('_WIN32 WIN32 __WIN32 __WIN32__ WINNT __WINNT __WINNT__ __MINGW32__ __MSVCRT__'),
  ...Object.fromEntries(
    ['cdecl', 'stdcall', 'fastcall', 'thiscall'].flatMap((convention) =>
      ['_', '__'].map((prefix) => [prefix + convention, `__attribute__((__${convention}__))`]),
    ),
  ),
  '__declspec(x)': '__attribute__((x))',
  _INTEGRAL_MAX_BITS: '64',
};

export const x86_64Mingw: Target = {
  ...MINGW,
  ...WIN64_ADDRESSES,
  id: 'x86_64-windows-gnu',
  description: 'Windows on x86-64, MinGW-w64 GCC',
  cpu: 'x86_64',
  scalars: { ...WIN64, longDouble: [16, 16], float80: [16, 16], float128: [16, 16] },
  vaList: [8, 8],
  macros: { ...MINGW_MACROS, ...X86_64_MACROS, ...defined('_WIN64 WIN64 __WIN64 __WIN64__ __MINGW64__ __SEH__') },
};

export const i686Mingw: Target = {
  ...MINGW,
  ...ADDRESSES_32,
  id: 'i686-windows-gnu',
  description: 'Windows on 32-bit x86, MinGW-w64 GCC',
  cpu: 'x86',
  scalars: { ...WIN32, longDouble: [12, 4], float80: [12, 4], float128: [16, 16] },
  vaList: [4, 4],
  macros: { ...MINGW_MACROS, ...X86_MACROS, _X86_: '1', __USER_LABEL_PREFIX__: '_' },
};

const MSVC = {
  ...WINDOWS,
  compiler: 'msvc',
  verification: 'Measured with clang 22 in its MSVC mode, standing in for cl.exe.',
  sizeofHasSmallestType: false,
  addressSpaces: MICROSOFT_POINTERS,
  enumRule: 'fixed-int',
  hasMsStruct: false,
  defaultPackBytes: null,
  packsEveryRecord: false,
  packTakenAt: 'open',
  cxxAbi: 'microsoft',
  podRule: 'clang',
  standardLibrary: 'msvc',
  memberPointerModel: null,
} as const;

const MSVC_MACROS = {
  ...defined('_WIN32 _MSC_EXTENSIONS _MSC_BUILD _MT'),
  _MSC_VER: '1944',
  _MSC_FULL_VER: '194435207',
  _INTEGRAL_MAX_BITS: '64',
};

export const x86_64Msvc: Target = {
  ...MSVC,
  ...WIN64_ADDRESSES,
  id: 'x86_64-windows-msvc',
  description: 'Windows on x86-64, MSVC',
  cpu: 'x86_64',
  scalars: WIN64,
  vaList: [8, 8],
  maxAtomicAlignBytes: 16,
  maxVectorAlignBytes: COFF_MAX_ALIGN_BYTES,
  macros: { ...MSVC_MACROS, _WIN64: '1', _M_X64: '100', _M_AMD64: '100' },
};

export const i686Msvc: Target = {
  ...MSVC,
  ...ADDRESSES_32,
  id: 'i686-windows-msvc',
  description: 'Windows on 32-bit x86, MSVC',
  cpu: 'x86',
  scalars: WIN32,
  vaList: [4, 4],
  maxAtomicAlignBytes: 8,
  maxVectorAlignBytes: COFF_MAX_ALIGN_BYTES,
  macros: { ...MSVC_MACROS, _M_IX86: '600', _M_IX86_FP: '2' },
};

export const aarch64Msvc: Target = {
  ...MSVC,
  ...WIN64_ADDRESSES,
  id: 'aarch64-windows-msvc',
  description: 'Windows on 64-bit Arm, MSVC',
  cpu: 'aarch64',
  scalars: WIN64,
  vaList: [8, 8],
  maxAtomicAlignBytes: 16,
  maxVectorAlignBytes: 16,
  bitIntAlignBytes: 16,
  macros: { ...MSVC_MACROS, _WIN64: '1', _M_ARM64: '1' },
};
