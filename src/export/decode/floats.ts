// Floating-point values as the shortest decimal text that gives the same bits back, in every format that a target has.
import { FLOAT_ENCODINGS, type FloatFormat } from '../shapes';

/** `significand` × 2 ** `power`. */
interface Finite {
  significand: bigint;
  power: number;
}

function unpack(bits: bigint, format: Exclude<FloatFormat, 'doubleDouble'>): Finite | string {
  const { exponentBits, precision, storesLeadingBit } = FLOAT_ENCODINGS[format];
  const stored = storesLeadingBit ? precision : precision - 1;
  const top = 2 ** exponentBits - 1;
  const exponent = Number((bits >> BigInt(stored)) & BigInt(top));
  const isNegative = ((bits >> BigInt(stored + exponentBits)) & 1n) === 1n;
  if (exponent === top) return BigInt.asUintN(precision - 1, bits) ? 'NaN' : isNegative ? '-Infinity' : 'Infinity';
  const magnitude = BigInt.asUintN(stored, bits) | (exponent && !storesLeadingBit ? 1n << BigInt(stored) : 0n);
  if (magnitude === 0n) return isNegative ? '-0' : '0';
  return { significand: isNegative ? -magnitude : magnitude, power: (exponent || 1) - (top - 1) / 2 - (precision - 1) };
}

function decimal({ significand, power }: Finite): string {
  const magnitude = significand < 0n ? -significand : significand;
  // In whole numbers: the value is `exact` × 10 ** `scale`, and its neighbours are `step` away.
  const [step, scale] = power >= 0 ? [1n << BigInt(power), 0] : [5n ** BigInt(-power), power];
  const exact = magnitude * step;
  const isPowerOfTwo = (magnitude & (magnitude - 1n)) === 0n;
  const length = exact.toString().length;
  let [digits, exponent] = [exact, scale];
  for (let dropped = length - 1, unit = 10n ** BigInt(dropped); dropped > 0; dropped--, unit /= 10n) {
    const rounded = (exact + unit / 2n) / unit;
    const error = rounded * unit - exact;
    // Below a power of two, the neighbour is half as far.
    if (error >= 0n ? 2n * error >= step : (isPowerOfTwo ? -4n : -2n) * error >= step) continue;
    [digits, exponent] = [rounded, scale + dropped];
    break;
  }
  return (significand < 0n ? '-' : '') + positioned(digits.toString(), exponent);
}

/** As JavaScript writes numbers. */
function positioned(allDigits: string, exponent: number): string {
  const point = allDigits.length + exponent;
  const digits = allDigits.replace(/0+$/, '');
  if (point > 21 || point < -5)
    return `${digits[0]}${digits.length > 1 ? '.' : ''}${digits.slice(1)}e${point > 0 ? '+' : ''}${point - 1}`;
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  return digits.length <= point ? digits.padEnd(point, '0') : `${digits.slice(0, point)}.${digits.slice(point)}`;
}

export function floatText(bits: bigint, format: Exclude<FloatFormat, 'doubleDouble'>): string {
  const value = unpack(bits, format);
  return typeof value === 'string' ? value : decimal(value);
}

/** PowerPC's long double is the sum of two doubles. */
export function doubleDoubleText(highBits: bigint, lowBits: bigint): string {
  const [high, low] = [unpack(highBits, 'double'), unpack(lowBits, 'double')];
  if (typeof high === 'string') return high;
  const parts = typeof low === 'string' ? [high] : [high, low];
  const power = Math.min(high.power - FLOAT_ENCODINGS.double.precision, ...parts.map((part) => part.power));
  const significand = parts.reduce((sum, part) => sum + (part.significand << BigInt(part.power - power)), 0n);
  return significand === 0n ? '0' : decimal({ significand, power });
}
