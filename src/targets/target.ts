export type Language = 'c' | 'c++';

/** As a member of a record, which is also what `_Alignof` gives. */
export type SizeAndAlign = readonly [sizeBytes: number, alignBytes: number];

export type CoreScalar =
  | 'bool'
  | 'char'
  | 'short'
  | 'int'
  | 'long'
  | 'longLong'
  | 'float'
  | 'double'
  | 'wchar'
  | 'pointer'
  | 'functionPointer';

/** Null in a row whose compiler lacks the type. */
export type OptionalScalar = 'longDouble' | 'int24' | 'int20' | 'int128' | 'float16' | 'float80' | 'float128';

export type ScalarKind = CoreScalar | OptionalScalar;

export type IntegerKind = 'char' | 'short' | 'int' | 'int20' | 'int24' | 'long' | 'longLong' | 'int128';

export interface IntegerName {
  kind: IntegerKind;
  signed: boolean;
}

export type Compiler = 'gcc' | 'clang' | 'msvc' | 'watcom' | 'sdcc';

export type Cpu =
  | 'x86_64'
  | 'x86'
  | 'i86'
  | 'aarch64'
  | 'arm'
  | 'riscv'
  | 'mips'
  | 'powerpc64'
  | 'wasm'
  | 'xtensa'
  | 'msp430'
  | 'avr'
  | 'mcs51'
  | 'stm8'
  | 'pic24'
  | 'rl78';

export const ENUM_RULES = ['smallest', 'int', 'fixed-int'] as const;
export type EnumRule = (typeof ENUM_RULES)[number];

/**
 * - `sysv`: a field stays inside one aligned unit of its type.
 * - `aapcs`: the same, and unnamed fields align the record too.
 * - `microsoft`: only neighbours whose types have one size share a unit.
 * - `watcom`: only neighbours of one type share a unit.
 * - `next-bit`: a field takes the next free bit, whatever its type.
 * - `sdcc`: a field starts a new byte unless it fits in the open one.
 */
export const BIT_FIELD_RULES = ['sysv', 'aapcs', 'microsoft', 'watcom', 'next-bit', 'sdcc'] as const;
export type BitFieldRule = (typeof BIT_FIELD_RULES)[number];

/** One CPU with its usual compiler, after flags. Plain data: no code outside this folder tests a target's name. */
export interface Target {
  id: string;
  description: string;
  cpu: Cpu;
  compiler: Compiler;
  system: 'linux' | 'darwin' | 'windows' | 'dos' | 'none';
  /** How the row was confirmed, in words. */
  verification: string;
  /** Each makes every record `assumed`: a row that no compiler confirmed, or a flag that is not modelled. */
  assumptions: readonly string[];

  endian: 'little' | 'big';
  cacheLineBytes: number;
  maxObjectBytes: number;
  scalars: Readonly<Record<CoreScalar, SizeAndAlign> & Record<OptionalScalar, SizeAndAlign | null>>;
  /** What `__alignof__` gives, where it is more than the alignment of a member. */
  preferredAlignBytes: Readonly<Partial<Record<ScalarKind, number>>>;
  /** What `aligned` with no argument means. */
  biggestAlignBytes: number;
  vaList: SizeAndAlign;
  charIsSigned: boolean;
  sizeType: IntegerName;
  ptrdiffType: IntegerName;
  wcharType: IntegerName;
  /** SDCC gives a `sizeof` the smallest type that holds it. */
  sizeofHasSmallestType: boolean;
  /** Keywords such as `__far`, `__xdata` and `__ptr32`, each with the layout of a pointer that it applies to. */
  addressSpaces: Readonly<Record<string, SizeAndAlign>>;
  /** `smallest` may go below `int`; `int` grows when it must; `fixed-int` never grows. */
  enumRule: EnumRule;
  bitFieldRule: BitFieldRule;
  /** `_Atomic` aligns a type of a fitting size to that size, up to this much. */
  maxAtomicAlignBytes: number;
  /** A vector is aligned to its size, up to this much. */
  maxVectorAlignBytes: number;
  /** A `_BitInt` grows in steps of this much once it is wider. Null where no compiler for the target has the type. */
  bitIntAlignBytes: number | null;
  /** Whether `ms_struct` and `gcc_struct` choose the bit-field rule. */
  hasMsStruct: boolean;

  /** From a flag or the compiler's default. Null is no limit. */
  defaultPackBytes: number | null;
  /** GCC's `-fpack-struct`: every record is `packed`, and `#pragma pack` is ignored. */
  packsEveryRecord: boolean;
  /** Which `#pragma pack` governs a member: the one at the opening brace, the closing brace or the member itself. */
  packTakenAt: 'open' | 'close' | 'member' | 'ignored';
  /** `__int64`, `__pragma`, and a tagged or typedef'd record as an anonymous member. */
  microsoftExtensions: boolean;

  /** Null where class layout is not known. */
  cxxAbi: 'itanium' | 'microsoft' | null;
  /**
   * Which classes keep their tail padding to themselves: C++03's PODs as GCC reads that, as clang does, with every
   * declared special member counted against it, or C++11's trivial standard-layout classes.
   */
  podRule: 'gcc' | 'clang' | 'declared' | 'c++11';
  standardLibrary: 'libstdc++' | 'libc++' | 'msvc' | null;
  /** Set by `/vmg` and its kin. Null lets each class have its best representation. */
  memberPointerModel: InheritanceModel | null;

  /** The macros that name the CPU, system, compiler and model. Those about sizes are derived from the row. */
  macros: Readonly<Record<string, string>>;
}

export type InheritanceModel = 'single' | 'multiple' | 'virtual' | 'unspecified';
