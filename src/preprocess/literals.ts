// The values of literals, as `#if` and pragmas read them.
import type { Target } from '../targets/target';

export interface IntegerValue {
  value: bigint;
  isUnsigned: boolean;
}

const INTEGER = /^(0x[\da-f]+|0b[01]+|0o?[0-7]*|[1-9]\d*)(u?(?:ll?|z|wb|i(?:8|16|32|64))?|(?:ll?|z|wb)u)$/i;
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };
const CHARACTER = /\\(?:x([\da-fA-F]+)|([0-7]{1,3})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|(.)/gsu;

export function integerValue(spelling: string): IntegerValue | undefined {
  const match = spelling.length < 200 ? INTEGER.exec(spelling.replaceAll("'", '')) : null;
  if (!match) return undefined;
  const value = BigInt.asUintN(64, BigInt(match[1].replace(/^0o?(?=\d)|^0o$/i, '0o0')));
  return { value, isUnsigned: /u/i.test(match[2]) || value >> 63n !== 0n };
}

function codeUnits(content: string, isNarrow: boolean): bigint[] {
  return [...content.matchAll(CHARACTER)].flatMap(([, hex, octal, short, long, escaped, plain]) => {
    if (hex ?? octal) return [BigInt(hex ? `0x${hex}` : `0o${octal}`)];
    if (escaped) return [BigInt(ESCAPES[escaped] ?? escaped.charCodeAt(0))];
    const point = plain ? plain.codePointAt(0)! : Math.min(parseInt(short ?? long, 16), 0x10ffff);
    return isNarrow ? [...new TextEncoder().encode(String.fromCodePoint(point))].map(BigInt) : [BigInt(point)];
  });
}

export function characterValue(spelling: string, target: Target): IntegerValue | undefined {
  const quote = spelling.indexOf("'");
  const prefix = spelling.slice(0, quote);
  const units = spelling.length < 200 ? codeUnits(spelling.slice(quote + 1, -1), prefix === '') : [];
  if (units.length === 0) return undefined;
  if (prefix === '' && units.length > 1) {
    const joined = units.reduce((sum, unit) => (sum << 8n) | (unit & 0xffn), 0n);
    return { value: BigInt.asIntN(target.scalars.int[0] * 8, joined), isUnsigned: false };
  }
  const bits = prefix === 'L' ? target.scalars.wchar[0] * 8 : prefix === 'U' ? 32 : prefix === 'u' ? 16 : 8;
  const isSigned = prefix === '' ? target.charIsSigned : prefix === 'L' && target.wcharType.signed;
  const unit = units[units.length - 1];
  // In `#if`, GCC and clang give an unsigned plain `char` the type `uintmax_t`.
  return { value: isSigned ? BigInt.asIntN(bits, unit) : BigInt.asUintN(bits, unit), isUnsigned: !isSigned };
}

/** The text of a string literal, as `_Pragma` takes it. */
export function destringized(spelling: string): string {
  return spelling.slice(spelling.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}
