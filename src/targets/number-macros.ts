import { integerBytes, integerTypedefs } from './c-library';
import type { IntegerKind, IntegerName, ScalarKind, Target } from './target';

/** Macro bodies by stem: `INT_MAX` stands for GCC's `__INT_MAX__`. */
export type Stems = Record<string, string>;

const SPELLINGS: Readonly<Record<IntegerKind, readonly [signed: string, unsigned: string]>> = {
  char: ['signed char', 'unsigned char'],
  short: ['short int', 'short unsigned int'],
  int: ['int', 'unsigned int'],
  int20: ['__int20', '__int20 unsigned'],
  int24: ['__int24', '__uint24'],
  long: ['long int', 'long unsigned int'],
  longLong: ['long long int', 'long long unsigned int'],
  int128: ['__int128', '__int128 unsigned'],
};

const BASIC_INTEGERS = { SCHAR: 'char', SHRT: 'short', INT: 'int', LONG: 'long', LONG_LONG: 'longLong' } as const;

const SIZED_SCALARS: Readonly<Record<string, ScalarKind>> = {
  SHORT: 'short',
  INT: 'int',
  LONG: 'long',
  LONG_LONG: 'longLong',
  INT128: 'int128',
  FLOAT: 'float',
  DOUBLE: 'double',
  LONG_DOUBLE: 'longDouble',
  WCHAR_T: 'wchar',
  POINTER: 'pointer',
};

function widthBits(target: Target, kind: IntegerKind): number {
  return kind === 'int20' ? 20 : integerBytes(target, kind) * 8;
}

/** The suffix of a constant that has the type after integer promotion. */
function literalSuffix(target: Target, { kind, signed }: IntegerName): string {
  const staysUnsigned = !signed && integerBytes(target, kind) >= integerBytes(target, 'int');
  return (staysUnsigned ? 'U' : '') + (kind === 'longLong' ? 'LL' : kind === 'long' || kind === 'int20' ? 'L' : '');
}

function maximum(target: Target, type: IntegerName): string {
  const digits = (type.signed ? '7' : 'f').padEnd(widthBits(target, type.kind) / 4, 'f');
  return `0x${digits}${literalSuffix(target, type)}`;
}

/** Types, limits, widths and sizes of the integers. A stem that ends in `_C(c)` makes a constant of its type. */
export function integerStems(target: Target): Stems {
  const stems: Stems = { CHAR_BIT: '8' };
  for (const [stem, kind] of Object.entries(BASIC_INTEGERS)) {
    stems[`${stem}_MAX`] = maximum(target, { kind, signed: true });
    stems[`${stem}_WIDTH`] = String(widthBits(target, kind));
  }
  for (const [stem, kind] of Object.entries(SIZED_SCALARS)) {
    const scalar = target.scalars[kind];
    if (scalar) stems[`SIZEOF_${stem}`] = String(scalar[0]);
  }
  for (const [stem, type] of integerTypedefs(target)) {
    stems[`${stem}_TYPE`] = SPELLINGS[type.kind][type.signed ? 0 : 1];
    if (stem.startsWith('CHAR')) continue;
    const suffix = literalSuffix(target, type);
    stems[`${stem}_MAX`] = maximum(target, type);
    if (!/^(U|INT\d)/.test(stem)) stems[`${stem}_WIDTH`] = String(widthBits(target, type.kind));
    if (/^U?INT(\d+|MAX)$/.test(stem)) stems[`${stem}_C(c)`] = suffix ? `c ## ${suffix}` : 'c';
    if (/^(W|SIG)/.test(stem)) stems[`${stem}_MIN`] = type.signed ? `(-${maximum(target, type)} - 1)` : `0${suffix}`;
    if (/^(SIZE|PTRDIFF|WINT)$/.test(stem)) stems[`SIZEOF_${stem}_T`] = String(integerBytes(target, type.kind));
  }
  return stems;
}

const FLOAT_COUNTS = ['MANT_DIG', 'DIG', 'DECIMAL_DIG', 'MIN_EXP', 'MAX_EXP', 'MIN_10_EXP', 'MAX_10_EXP'];
const FLOAT_VALUES = ['MAX', 'MIN', 'EPSILON', 'DENORM_MIN'];

/** Each format has the values of FLOAT_COUNTS, then those of FLOAT_VALUES. */
const FLOAT_FORMATS = {
  single: [
    [24, 6, 9, -125, 128, -37, 38],
    ['3.40282347e+38', '1.17549435e-38', '1.19209290e-7', '1.40129846e-45'],
  ],
  double: [
    [53, 15, 17, -1021, 1024, -307, 308],
    ['1.7976931348623157e+308', '2.2250738585072014e-308', '2.2204460492503131e-16', '4.9406564584124654e-324'],
  ],
  x87: [
    [64, 18, 21, -16381, 16384, -4931, 4932],
    ['0x1.fffffffffffffffep+16383', '0x1p-16382', '0x1p-63', '0x1p-16445'],
  ],
  doubleDouble: [
    [106, 31, 33, -968, 1024, -291, 308],
    ['0x1.fffffffffffff7ffffffffffff8p+1023', '0x1p-969', '0x1p-1074', '0x1p-1074'],
  ],
  quad: [
    [113, 33, 36, -16381, 16384, -4931, 4932],
    ['0x1.ffffffffffffffffffffffffffffp+16383', '0x1p-16382', '0x1p-112', '0x1p-16494'],
  ],
} as const;

export function floatFormat(target: Target, bytes: number): keyof typeof FLOAT_FORMATS {
  if (bytes <= 8) return bytes === 4 ? 'single' : 'double';
  if (bytes < 16 || target.cpu === 'x86_64' || target.cpu === 'x86') return 'x87';
  return target.cpu === 'powerpc64' ? 'doubleDouble' : 'quad';
}

export function floatStems(target: Target): Stems {
  const stems: Stems = {
    FLT_RADIX: '2',
    FLT_EVAL_METHOD: target.cpu === 'x86' && target.compiler === 'gcc' ? '2' : '0',
  };
  const { float, double, longDouble } = target.scalars;
  for (const [stem, scalar, suffix] of [
    ['FLT', float, 'F'],
    ['DBL', double, ''],
    ['LDBL', longDouble ?? double, 'L'],
  ] as const) {
    const [counts, values] = FLOAT_FORMATS[floatFormat(target, scalar[0])];
    counts.forEach((count, at) => (stems[`${stem}_${FLOAT_COUNTS[at]}`] = count < 0 ? `(${count})` : String(count)));
    values.forEach((value, at) => (stems[`${stem}_${FLOAT_VALUES[at]}`] = value + suffix));
    stems.DECIMAL_DIG = String(counts[2]);
  }
  return stems;
}
