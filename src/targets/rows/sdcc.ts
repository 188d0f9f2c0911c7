import type { Target } from '../target';
import { defined, signed, sixteenBit, unsigned } from './parts';

const SDCC = {
  compiler: 'sdcc',
  system: 'none',
  verification: 'Measured with SDCC 4.2.',
  assumptions: [],
  cacheLineBytes: 32,
  maxObjectBytes: 2 ** 16 - 1,
  preferredAlignBytes: {},
  biggestAlignBytes: 1,
  charIsSigned: false,
  sizeType: unsigned('int'),
  wcharType: unsigned('long'),
  sizeofHasSmallestType: true,
  enumRule: 'smallest',
  bitFieldRule: 'sdcc',
  maxAtomicAlignBytes: 1,
  maxVectorAlignBytes: 1,
  bitIntAlignBytes: null,
  hasMsStruct: false,
  defaultPackBytes: null,
  packsEveryRecord: false,
  packTakenAt: 'ignored',
  microsoftExtensions: false,
  cxxAbi: null,
  podRule: 'declared',
  standardLibrary: null,
  memberPointerModel: null,
} as const;

const SCALARS: Target['scalars'] = { ...sixteenBit(1), double: [4, 1], longDouble: null, wchar: [4, 1] };

const SDCC_MACROS = {
  __SDCC: '4_2_0',
  SDCC: '420',
  __SDCC_VERSION_MAJOR: '4',
  __SDCC_VERSION_MINOR: '2',
  __SDCC_VERSION_PATCH: '0',
  __SDCC_CHAR_UNSIGNED: '1',
};

export const mcs51Sdcc: Target = {
  ...SDCC,
  id: 'mcs51-sdcc',
  description: '8-bit 8051, SDCC',
  cpu: 'mcs51',
  endian: 'little',
  scalars: { ...SCALARS, pointer: [3, 1] },
  vaList: [1, 1],
  ptrdiffType: signed('long'),
  addressSpaces: {
    __data: [1, 1],
    __idata: [1, 1],
    __pdata: [1, 1],
    __near: [1, 1],
    __xdata: [2, 1],
    __code: [2, 1],
    __far: [2, 1],
    __banked: [3, 1],
  },
  macros: { ...SDCC_MACROS, ...defined('__SDCC_mcs51 __SDCC_MODEL_SMALL') },
};

export const stm8Sdcc: Target = {
  ...SDCC,
  id: 'stm8-sdcc',
  description: '8-bit STM8, SDCC',
  cpu: 'stm8',
  endian: 'big',
  scalars: SCALARS,
  vaList: [2, 1],
  ptrdiffType: signed('int'),
  addressSpaces: {},
  macros: { ...SDCC_MACROS, ...defined('__SDCC_stm8 __SDCC_MODEL_MEDIUM') },
};
