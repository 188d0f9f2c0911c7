import type { Target } from '../target';
import { addressedBy, defined, ILP32, sixteenBit, unsigned } from './parts';

const WATCOM = {
  compiler: 'watcom',
  system: 'dos',
  verification: 'Recorded from Open Watcom 2.0; some rules read in its source.',
  assumptions: [],
  endian: 'little',
  cacheLineBytes: 32,
  preferredAlignBytes: {},
  biggestAlignBytes: 8,
  charIsSigned: false,
  wcharType: unsigned('short'),
  sizeofHasSmallestType: false,
  enumRule: 'smallest',
  bitFieldRule: 'watcom',
  maxAtomicAlignBytes: 1,
  maxVectorAlignBytes: 1,
  bitIntAlignBytes: null,
  hasMsStruct: false,
  packsEveryRecord: false,
  packTakenAt: 'member',
  microsoftExtensions: true,
  cxxAbi: null,
  podRule: 'declared',
  standardLibrary: null,
  memberPointerModel: null,
} as const;

/** `-za` takes these away. */
export const WATCOM_KEYWORD_MACROS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['near', 'far', 'huge', 'cdecl', 'pascal', 'interrupt'].flatMap((word) => [
      [word, `__${word}`],
      [`_${word}`, `__${word}`],
    ]),
  ),
  _based: '__based',
  _segment: '__segment',
};

const WATCOM_MACROS = {
  ...WATCOM_KEYWORD_MACROS,
  ...defined('__X86__ _X86_ __WATCOM_INT64__ _PUSHPOP_SUPPORTED __DOS__ _DOS MSDOS'),
  __WATCOMC__: '1300',
  _INTEGRAL_MAX_BITS: '64',
};

// A scalar's own alignment is its size. The default packing is what lowers it.
export const i86Watcom: Target = {
  ...WATCOM,
  ...addressedBy('int', 2 ** 16 - 1),
  id: 'i86-watcom',
  description: '16-bit x86 (DOS), Open Watcom',
  cpu: 'i86',
  scalars: sixteenBit(8),
  vaList: [2, 2],
  addressSpaces: { __near: [2, 2], __based: [2, 2], __far: [4, 4], __huge: [4, 4], __far16: [4, 4] },
  defaultPackBytes: 2,
  macros: { ...WATCOM_MACROS, ...defined('__I86__ _M_I86 M_I86 __SMALL__ _M_I86SM M_I86SM'), _M_IX86: '0' },
};

export const i386Watcom: Target = {
  ...WATCOM,
  ...addressedBy('int', 2 ** 32 - 1),
  id: 'i386-watcom',
  description: '32-bit x86, Open Watcom',
  cpu: 'x86',
  scalars: { ...ILP32, wchar: [2, 2] },
  vaList: [4, 4],
  addressSpaces: { __near: [4, 4], __based: [4, 4], __far: [6, 6], __huge: [6, 6], __far16: [4, 4] },
  defaultPackBytes: 8,
  macros: { ...WATCOM_MACROS, ...defined('__386__ _M_I386 M_I386 __FLAT__ _M_386FM M_386FM'), _M_IX86: '300' },
};
