import type { Target } from '../target';
import {
  addressedBy,
  ADDRESSES_16,
  ADDRESSES_32,
  ARM_MACROS,
  defined,
  ELF_MACROS,
  ELF_MAX_ALIGN_BYTES,
  GCC,
  ILP32,
  RISCV_MACROS,
  signed,
  sixteenBit,
  unsigned,
} from './parts';

const BARE_METAL = {
  ...GCC,
  system: 'none',
  endian: 'little',
  cacheLineBytes: 32,
  preferredAlignBytes: {},
  hasMsStruct: false,
} as const;

export const armEabi: Target = {
  ...BARE_METAL,
  ...ADDRESSES_32,
  id: 'arm-none-eabi',
  description: 'Bare-metal 32-bit Arm (Cortex-M, -R, -A), GCC',
  cpu: 'arm',
  verification: 'Measured with arm-none-eabi-gcc 12.2.',
  assumptions: [],
  scalars: { ...ILP32, float16: [2, 2] },
  biggestAlignBytes: 8,
  vaList: [4, 4],
  charIsSigned: false,
  wcharType: unsigned('int'),
  addressSpaces: {},
  enumRule: 'smallest',
  bitFieldRule: 'aapcs',
  maxAtomicAlignBytes: 8,
  maxVectorAlignBytes: 8,
  bitIntAlignBytes: 8,
  macros: {
    ...ELF_MACROS,
    ...ARM_MACROS,
    ...defined('__ARM_ARCH_4T__ __ARM_ARCH_ISA_THUMB __ARM_PCS __SOFTFP__'),
    __ARM_ARCH: '4',
  },
};

export const riscv32Elf: Target = {
  ...BARE_METAL,
  ...ADDRESSES_32,
  id: 'riscv32-unknown-elf',
  description: 'Bare-metal 32-bit RISC-V (ilp32), GCC',
  cpu: 'riscv',
  verification: 'Measured with riscv64-unknown-elf-gcc 12.2 -mabi=ilp32.',
  assumptions: [],
  scalars: { ...ILP32, longDouble: [16, 16], float16: [2, 2], float128: [16, 16] },
  biggestAlignBytes: 16,
  vaList: [4, 4],
  charIsSigned: false,
  wcharType: signed('int'),
  addressSpaces: {},
  enumRule: 'int',
  bitFieldRule: 'sysv',
  maxAtomicAlignBytes: 16,
  maxVectorAlignBytes: ELF_MAX_ALIGN_BYTES,
  bitIntAlignBytes: 8,
  macros: { ...ELF_MACROS, ...RISCV_MACROS, __riscv_float_abi_soft: '1', __riscv_xlen: '32' },
};

export const xtensaElf: Target = {
  ...BARE_METAL,
  ...ADDRESSES_32,
  id: 'xtensa-elf',
  description: 'Bare-metal Xtensa (ESP8266, ESP32), GCC',
  cpu: 'xtensa',
  verification: 'Measured with xtensa-lx106-elf-gcc 12.2.',
  assumptions: [],
  scalars: { ...ILP32, wchar: [2, 2] },
  biggestAlignBytes: 16,
  vaList: [12, 4],
  charIsSigned: false,
  wcharType: unsigned('short'),
  addressSpaces: {},
  enumRule: 'int',
  bitFieldRule: 'sysv',
  maxAtomicAlignBytes: 16,
  maxVectorAlignBytes: ELF_MAX_ALIGN_BYTES,
  bitIntAlignBytes: null,
  macros: { ...ELF_MACROS, ...defined('__xtensa__ __XTENSA__ __XTENSA_EL__') },
};

export const avr: Target = {
  ...BARE_METAL,
  ...ADDRESSES_16,
  id: 'avr',
  description: '8-bit AVR, GCC',
  cpu: 'avr',
  verification: 'Measured with avr-gcc 5.4.',
  assumptions: [],
  scalars: { ...sixteenBit(1), double: [4, 1], longDouble: [4, 1], int24: [3, 1] },
  biggestAlignBytes: 1,
  vaList: [2, 1],
  charIsSigned: true,
  wcharType: signed('int'),
  addressSpaces: {
    __flash: [2, 1],
    __flash1: [2, 1],
    __flash2: [2, 1],
    __flash3: [2, 1],
    __flash4: [2, 1],
    __flash5: [2, 1],
    __memx: [3, 1],
  },
  enumRule: 'int',
  bitFieldRule: 'next-bit',
  maxAtomicAlignBytes: 1,
  maxVectorAlignBytes: ELF_MAX_ALIGN_BYTES,
  bitIntAlignBytes: null,
  macros: {
    ...ELF_MACROS,
    ...defined('__AVR__ __AVR AVR __AVR_2_BYTE_PC__ __FLASH __MEMX __WITH_AVRLIBC__'),
    __AVR_ARCH__: '2',
    __GNUC__: '5',
    __GNUC_MINOR__: '4',
    __VERSION__: '"5.4.0"',
    __GXX_ABI_VERSION: '1009',
  },
};

const WORD_ALIGNED = {
  ...BARE_METAL,
  ...ADDRESSES_16,
  biggestAlignBytes: 2,
  vaList: [2, 2],
  enumRule: 'int',
  maxAtomicAlignBytes: 2,
  maxVectorAlignBytes: ELF_MAX_ALIGN_BYTES,
} as const;

export const msp430: Target = {
  ...WORD_ALIGNED,
  id: 'msp430',
  description: '16-bit MSP430, small model, GCC',
  cpu: 'msp430',
  verification: 'Measured with clang 22, standing in for msp430-elf-gcc.',
  assumptions: [],
  scalars: { ...sixteenBit(2), wchar: [4, 2], int20: [4, 2] },
  charIsSigned: false,
  wcharType: signed('long'),
  addressSpaces: {},
  bitFieldRule: 'sysv',
  bitIntAlignBytes: 2,
  macros: { ...ELF_MACROS, ...defined('__MSP430__ MSP430') },
};

function fromDocuments(what: string, source: string): Pick<Target, 'verification' | 'assumptions'> {
  return {
    verification: `Assumed: from ${source}; no compiler has confirmed it.`,
    assumptions: [
      `The rules for ${what} come from ${source}, and no compiler has confirmed them. Check the result with sizeof and offsetof.`,
    ],
  };
}

export const msp430Large: Target = {
  ...msp430,
  ...addressedBy('int20', 2 ** 19 - 1),
  ...fromDocuments("MSP430's large model", "GCC's source and TI's ABI document"),
  id: 'msp430-large',
  description: '20-bit MSP430X, large model, GCC',
  scalars: { ...msp430.scalars, pointer: [4, 2], functionPointer: [4, 2] },
  vaList: [4, 2],
  macros: { ...msp430.macros, ...defined('__MSP430X__ __MSP430X_LARGE__') },
};

export const xc16: Target = {
  ...WORD_ALIGNED,
  ...fromDocuments('XC16', "the compiler's source and user's guide"),
  id: 'xc16',
  description: '16-bit PIC24 and dsPIC, Microchip XC16',
  cpu: 'pic24',
  scalars: { ...sixteenBit(2), double: [4, 2] },
  charIsSigned: true,
  wcharType: unsigned('short'),
  addressSpaces: { __eds__: [4, 2], __prog__: [4, 2], __psv__: [4, 2], __external__: [4, 2] },
  bitFieldRule: 'sysv',
  bitIntAlignBytes: null,
  macros: { ...ELF_MACROS, ...defined('__XC16__ __XC16 __XC__ __C30__ __C30') },
};

export const rl78: Target = {
  ...WORD_ALIGNED,
  ...fromDocuments('RL78', "GCC's source"),
  id: 'rl78',
  description: '16-bit Renesas RL78, GCC',
  cpu: 'rl78',
  scalars: { ...sixteenBit(2), double: [4, 2], wchar: [4, 2] },
  charIsSigned: false,
  wcharType: signed('long'),
  addressSpaces: { __near: [2, 2], __far: [4, 2] },
  // What GCC does when a port leaves PCC_BITFIELD_TYPE_MATTERS undefined.
  bitFieldRule: 'next-bit',
  bitIntAlignBytes: null,
  macros: { ...ELF_MACROS, __RL78__: '1' },
};
