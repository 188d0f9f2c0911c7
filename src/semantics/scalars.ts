// The types that keywords name, on the unit's target.
import { vaListAlignBytes } from '../layout/type-rules';
import type { TokenRange } from '../syntax/ast';
import type { IntegerKind, IntegerName, Target } from '../targets/target';
import { fail } from './problems';
import type { Context } from './symbols';
import type { FloatType, IntegerType, Type } from './types';

const SPELLINGS: Readonly<Record<IntegerKind, string>> = {
  char: 'char',
  short: 'short',
  int: 'int',
  int20: '__int20',
  int24: '__int24',
  long: 'long',
  longLong: 'long long',
  int128: '__int128',
};

export const VOID: Type = { kind: 'void' };
export const BOOL: IntegerType = { kind: 'integer', name: 'bool', scalar: 'bool', signed: false, widthBits: 1 };
export const FLOAT: FloatType = { kind: 'float', name: 'float', scalar: 'float' };
export const DOUBLE: FloatType = { kind: 'float', name: 'double', scalar: 'double' };
export const LONG_DOUBLE: FloatType = { kind: 'float', name: 'long double', scalar: 'longDouble' };

export function integerType(target: Target, kind: IntegerKind, signed: boolean): IntegerType {
  const name = `${signed ? (kind === 'char' ? 'signed ' : '') : 'unsigned '}${SPELLINGS[kind]}`;
  const widthBits = kind === 'int20' ? 20 : 8 * (target.scalars[kind]?.[0] ?? 0);
  return { kind: 'integer', name, scalar: kind, signed, widthBits };
}

export function namedInteger(target: Target, { kind, signed }: IntegerName): IntegerType {
  return integerType(target, kind, signed);
}

export function intType(target: Target): IntegerType {
  return integerType(target, 'int', true);
}

export function charType(target: Target): IntegerType {
  return { ...integerType(target, 'char', target.charIsSigned), name: 'char' };
}

export function wcharType(target: Target): IntegerType {
  return { ...namedInteger(target, target.wcharType), name: 'wchar_t', scalar: 'wchar' };
}

export function integerOfSize(target: Target, sizeBytes: number, signed: boolean): IntegerType | undefined {
  const kinds: IntegerKind[] = ['int', 'char', 'short', 'long', 'longLong', 'int128', 'int24'];
  const kind = kinds.find((candidate) => target.scalars[candidate]?.[0] === sizeBytes);
  return kind && integerType(target, kind, signed);
}

export function characterType(target: Target, bits: 8 | 16 | 32): IntegerType {
  const type = integerOfSize(target, bits / 8, false) ?? integerType(target, 'long', false);
  return { ...type, name: `char${bits}_t` };
}

function floatOfSize(target: Target, name: string, sizeBytes: number): FloatType | undefined {
  const scalar = (['float', 'double', 'longDouble'] as const).find((kind) => target.scalars[kind]?.[0] === sizeBytes);
  return scalar && { kind: 'float', name, scalar };
}

/** A type that one word names alone. Null when the word is such a name and the target lacks the type. */
export function typeOfWord(word: string, target: Target, unsigned = false): Type | null | undefined {
  const float = (scalar: FloatType['scalar']): Type | null =>
    target.scalars[scalar] && { kind: 'float', name: word, scalar };
  const integer = (kind: IntegerKind, signed = !unsigned): Type | null =>
    target.scalars[kind] && integerType(target, kind, signed);
  const sized = (sizeBytes: number): Type | null => integerOfSize(target, sizeBytes, !unsigned) ?? null;
  const decimal = (sizeBytes: number): Type | null =>
    target.compiler === 'gcc' && ['x86_64', 'x86', 'powerpc64'].includes(target.cpu)
      ? { kind: 'opaque', name: word, sizeBytes, alignBytes: sizeBytes }
      : null;
  switch (word) {
    case 'void':
      return VOID;
    case 'bool':
      return BOOL;
    case 'float':
      return FLOAT;
    case 'wchar_t':
    case '__wchar_t':
      return wcharType(target);
    case 'char8_t':
    case 'char16_t':
    case 'char32_t':
      return characterType(target, parseInt(word.slice(4)) as 8 | 16 | 32);
    case '__int8':
    case '__int16':
    case '__int32':
      return sized(parseInt(word.slice(5)) / 8);
    case '__int64':
      return integer('longLong');
    case '__int128':
    case '__int128_t':
    case '__uint128_t':
      return integer('int128', !unsigned && word !== '__uint128_t');
    case '__int24':
    case '__uint24':
      return integer('int24', !unsigned && word === '__int24');
    case '__int20':
    case '__int20__':
      return integer('int20');
    case '__segment':
      return target.compiler === 'watcom' ? integer('short', false) : undefined;
    case '_Float16':
    case '__fp16':
    case '__bf16':
      return float('float16');
    case '_Float32':
      return floatOfSize(target, word, 4) ?? null;
    case '_Float64':
    case '_Float32x':
      return floatOfSize(target, word, 8) ?? null;
    case '_Float64x':
      return float('float80') ?? float('float128');
    case '__float80':
      return float('float80');
    case '_Float128':
    case '__float128':
    case '__ieee128':
    case '__ibm128':
      return float('float128');
    case '_Decimal32':
    case '_Decimal64':
    case '_Decimal128':
      return decimal(parseInt(word.slice(8)) / 8);
    case '__builtin_va_list':
      return { kind: 'opaque', name: 'va_list', sizeBytes: target.vaList[0], alignBytes: vaListAlignBytes(target) };
    case '__builtin_ms_va_list':
      return { kind: 'pointer', to: charType(target) };
    default:
      return undefined;
  }
}

export function absentType(range: TokenRange, name: string, target: Target): never {
  return fail(range, 'absent-type', `${target.id} has no type \`${name}\` here. Use another, or put it under an #if.`);
}

const MODIFIERS = ['signed', 'unsigned', 'short', 'long', 'int', 'char', 'double', '_Complex', '_BitInt'];

/** What may stand beside each word that is a type by itself, apart from a sign and `_Complex`. */
const LENGTHS: Readonly<Record<string, RegExp>> = { int: /^(short|long|long long)?$/, double: /^(long)?$/ };

/** Half-typed code runs two declarations together, as in `char double value;`. */
function isOneType(words: readonly string[]): boolean {
  const signs = words.filter((word) => word === 'signed' || word === 'unsigned');
  const lengths = words.filter((word) => word === 'short' || word === 'long');
  const bases = words.filter((word) => ![...signs, ...lengths, '_Complex'].includes(word));
  // Microsoft's sized integers stand for `short` or `long long`, and so may be followed by `int`.
  const [base = 'int', extra] = bases.some((word) => /^__int\d/.test(word))
    ? bases.filter((word) => word !== 'int')
    : bases;
  const takesSign = /^(int|char|__int\d+_*)$/.test(base);
  const fitsLength = (LENGTHS[base] ?? /^$/).test(lengths.join(' '));
  return extra === undefined && fitsLength && new Set(signs).size <= (takesSign ? 1 : 0);
}

export function typeOfKeywords(words: readonly string[], range: TokenRange, { target }: Context): Type {
  if (words.length > 1 && !isOneType(words))
    fail(
      range,
      'syntax',
      `\`${words.join(' ')}\` is no type. Remove a word, or end the declaration before it with \`;\`.`,
    );
  const has = (word: string): boolean => words.includes(word);
  const longs = words.filter((word) => word === 'long').length;
  const special = words.find((word) => !MODIFIERS.includes(word));
  let type: Type | null | undefined;
  if (special !== undefined) type = typeOfWord(special, target, has('unsigned'));
  else if (has('double') || words.join() === '_Complex')
    type = longs ? target.scalars.longDouble && LONG_DOUBLE : DOUBLE;
  else if (has('char') && !has('signed') && !has('unsigned')) type = charType(target);
  else {
    const kind = has('char') ? 'char' : has('short') ? 'short' : longs > 1 ? 'longLong' : longs ? 'long' : 'int';
    type = integerType(target, kind, !has('unsigned'));
  }
  if (!type) return absentType(range, words.join(' '), target);
  return has('_Complex') ? { kind: 'complex', of: type } : type;
}
