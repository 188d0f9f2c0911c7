// The values and types of numbers, characters and strings.
import type { TokenRange } from '../syntax/ast';
import type { IntegerKind } from '../targets/target';
import { fits, wrap } from './arithmetic';
import { fail, unsupported } from './problems';
import { qualified } from './qualifiers';
import {
  characterType,
  charType,
  DOUBLE,
  FLOAT,
  integerType,
  intType,
  LONG_DOUBLE,
  namedInteger,
  wcharType,
} from './scalars';
import type { Context, Value } from './symbols';
import type { IntegerType } from './types';

const INTEGER = /^(0x[0-9a-f]+|0b[01]+|0o[0-7]+|\d+)(u?)(ll|l|z|i8|i16|i32|i64|)(u?)$/;
/** Most numbers are these, which fit a 16-bit `int`, though not the 8-bit one of `-mint8`. */
const SMALL_DECIMAL = /^(0|[1-9]\d{0,3})$/;
const DECIMAL_FLOAT = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)([fl]?)$/;
const HEX_FLOAT = /^0x([0-9a-f]*)\.?([0-9a-f]*)p([+-]?\d+)([fl]?)$/;
const SIZED: Readonly<Record<string, IntegerKind>> = { i8: 'char', i16: 'short', i32: 'int', i64: 'longLong' };
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

export function numberValue(written: string, range: TokenRange, { target }: Context): Value {
  if (target.scalars.int[0] > 1 && SMALL_DECIMAL.test(written))
    return { kind: 'integer', value: BigInt(written), type: intType(target) };
  const text = written.replaceAll("'", '').toLowerCase();
  const match = INTEGER.exec(text);
  if (!match) return floatValue(text, range);
  const [, digits, before, size, after] = match;
  if (/^0\d*[89]/.test(digits))
    fail(range, 'syntax', `\`${written}\` is not an octal number. Remove its leading zero.`);
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  const isUnsigned = before + after !== '';
  const kinds: IntegerKind[] =
    size in SIZED
      ? [SIZED[size]]
      : size === 'z'
        ? [target.sizeType.kind]
        : (['int', 'long', 'longLong'] as const).slice(size.length);
  const signs = isUnsigned ? [false] : digits.startsWith('0') ? [true, false] : [true];
  const types = kinds.flatMap((kind) => signs.map((signed) => integerType(target, kind, signed)));
  const type = [...types, integerType(target, 'longLong', false)].find((candidate) => fits(value, candidate));
  return type
    ? { kind: 'integer', value, type }
    : fail(range, 'too-large', `\`${written}\` is too large for any integer type.`);
}

function floatValue(text: string, range: TokenRange): Value {
  const [decimal, hex] = [DECIMAL_FLOAT.exec(text), HEX_FLOAT.exec(text)];
  const suffix = decimal?.[2] ?? hex?.[4];
  if (suffix === undefined) return unsupported(range, 'a number with this suffix');
  const value = hex ? parseInt(hex[1] + hex[2], 16) * 2 ** (Number(hex[3]) - 4 * hex[2].length) : Number(decimal?.[1]);
  if (suffix === 'f') return { kind: 'float', value: Math.fround(value), type: FLOAT };
  return { kind: 'float', value, type: suffix === 'l' ? LONG_DOUBLE : DOUBLE };
}

function unitType(prefix: string, { target, isCxx, options }: Context): IntegerType {
  if (prefix === 'L') return isCxx ? wcharType(target) : namedInteger(target, target.wcharType);
  if (prefix === 'u' || prefix === 'U') return characterType(target, prefix === 'u' ? 16 : 32);
  return prefix === 'u8' && options.standardYear >= 2020 ? characterType(target, 8) : charType(target);
}

function encode(text: string, widthBits: number): number[] {
  if (widthBits === 8) return [...new TextEncoder().encode(text)];
  return widthBits === 16
    ? text.split('').map((unit) => unit.charCodeAt(0))
    : [...text].map((point) => point.codePointAt(0) ?? 0);
}

function codeUnits(literal: string, widthBits: number, range: TokenRange): number[] {
  const raw = /^\w*R"([^(]*)\(([^]*)\)\1"$/.exec(literal);
  if (raw) return encode(raw[2].replaceAll('\r\n', '\n'), widthBits);
  const body = /^\w*(["'])([^]*)\1$/.exec(literal)?.[2] ?? unsupported(range, 'a literal with this suffix');
  return [
    ...body.matchAll(/\\x([\da-fA-F]+)|\\([0-7]{1,3})|\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8}))|\\([^])|[^\\]+/g),
  ].flatMap(([whole, hex, octal, short, long, simple]) => {
    if (hex ?? octal) return [hex ? parseInt(hex.slice(-8), 16) : parseInt(octal, 8)];
    if (short ?? long) return encode(String.fromCodePoint(Math.min(parseInt(short ?? long, 16), 0x10ffff)), widthBits);
    if (simple && 'Nxuo'.includes(simple)) unsupported(range, 'this escape sequence');
    return simple ? [ESCAPES[simple] ?? simple.charCodeAt(0)] : encode(whole, widthBits);
  });
}

function prefixOf(literal: string): string {
  return /^(u8|[LuU]?)/.exec(literal)?.[0] ?? '';
}

export function characterValue(literal: string, range: TokenRange, context: Context): Value {
  const prefix = prefixOf(literal);
  const unit = unitType(prefix, context);
  const units = codeUnits(literal, unit.widthBits, range).map(BigInt);
  const int = intType(context.target);
  if (units.length === 1)
    return { kind: 'integer', value: wrap(units[0], unit), type: prefix || context.isCxx ? unit : int };
  return {
    kind: 'integer',
    value: wrap(
      units.reduce((all, next) => (all << 8n) | (next & 255n), 0n),
      int,
    ),
    type: int,
  };
}

export function stringValue(literals: readonly string[], range: TokenRange, context: Context): Value {
  const type = unitType(literals.map(prefixOf).find(Boolean) ?? '', context);
  const units = [...literals.flatMap((literal) => codeUnits(literal, type.widthBits, range)), 0];
  const items = units.map((unit): Value => ({ kind: 'integer', value: wrap(BigInt(unit), type), type }));
  const element = qualified(type, { isConst: context.isCxx, isVolatile: false });
  return { kind: 'list', items, type: { kind: 'array', element, count: items.length } };
}
