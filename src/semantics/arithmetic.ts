// Conversions and operators on constants, in the target's own integer widths.
import type { TokenRange } from '../syntax/ast';
import { convertedObject } from './constexpr-calls';
import { enumArithmeticType } from './enums';
import { excerpt, fail, Unresolved, unsupported } from './problems';
import { sameType, unqualified } from './qualifiers';
import { BOOL, integerType, intType, namedInteger } from './scalars';
import type { Scope, Value } from './symbols';
import { bare, type FloatType, type IntegerType, type Type } from './types';

const INTEGER_RANKS = [
  'bool',
  'bitInt',
  'char',
  'short',
  'wchar',
  'int',
  'int20',
  'int24',
  'long',
  'longLong',
  'int128',
];
const FLOAT_RANKS = ['float16', 'float', 'double', 'longDouble', 'float80', 'float128'];
export const COMPARISONS = ['==', '!=', '<', '>', '<=', '>='];

export function wrap(value: bigint, { signed, widthBits }: IntegerType): bigint {
  return signed ? BigInt.asIntN(widthBits, value) : BigInt.asUintN(widthBits, value);
}

export function fits(value: bigint, type: IntegerType): boolean {
  return wrap(value, type) === value;
}

export function integerValue(value: Value, range: TokenRange): Extract<Value, { kind: 'integer' }> {
  return value.kind === 'integer'
    ? value
    : fail(range, 'not-constant', `\`${excerpt(range)}\` is not an integer constant.`);
}

export function isTrue(value: Value, range: TokenRange): boolean {
  if (value.kind === 'list') return unsupported(range, 'the conversion of a class to bool');
  return value.kind === 'address' || Number(value.value) !== 0;
}

/** The result of a comparison: `bool` in C++, `int` in C. */
export function truthType({ context }: Scope): IntegerType {
  return context.isCxx ? BOOL : intType(context.target);
}

export function truth(holds: boolean, scope: Scope): Value {
  return { kind: 'integer', value: holds ? 1n : 0n, type: truthType(scope) };
}

export function promoted(type: Type, scope: Scope, range: TokenRange): IntegerType | FloatType {
  const { target } = scope.context;
  let inner = bare(type);
  if (inner.kind === 'atomic') inner = bare(inner.of);
  if (inner.kind === 'enum') inner = enumArithmeticType(inner.symbol);
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  if (inner.kind === 'float') return inner;
  if (inner.kind !== 'integer') return unsupported(range, 'an operator on a type that is not a number');
  const int = intType(target);
  if (inner.scalar === 'bitInt') return inner;
  if (inner.widthBits < int.widthBits) return int;
  const isNarrowRank = INTEGER_RANKS.indexOf(inner.scalar) <= INTEGER_RANKS.indexOf('int');
  if (isNarrowRank) return integerType(target, inner.widthBits === int.widthBits ? 'int' : 'long', inner.signed);
  return inner.scalar === 'wchar' || inner.scalar === 'bool' ? int : integerType(target, inner.scalar, inner.signed);
}

/** The usual arithmetic conversions. */
export function commonType(left: Type, right: Type, scope: Scope, range: TokenRange): IntegerType | FloatType {
  const [a, b] = [promoted(left, scope, range), promoted(right, scope, range)];
  if (a.kind === 'float' || b.kind === 'float')
    return FLOAT_RANKS.indexOf(a.scalar) >= FLOAT_RANKS.indexOf(b.scalar) ? a : b;
  const order = a.widthBits - b.widthBits || INTEGER_RANKS.indexOf(a.scalar) - INTEGER_RANKS.indexOf(b.scalar);
  const [high, low] = order > 0 || (order === 0 && !a.signed) ? [a, b] : [b, a];
  if (!high.signed || low.signed || high.widthBits > low.widthBits) return high;
  return { ...high, signed: false, name: `unsigned ${high.name}` };
}

function rounded(value: number, type: FloatType, { context: { target } }: Scope): Value {
  return { kind: 'float', value: target.scalars[type.scalar]?.[0] === 4 ? Math.fround(value) : value, type };
}

export function convert(value: Value, type: Type, scope: Scope, range: TokenRange): Value {
  const to = bare(type);
  if (to.kind === 'unknown') throw new Unresolved(to.problem);
  if (to.kind === 'reference') return convert(value, to.to, scope, range);
  if (to.kind === 'void') return value;
  if (bare(value.type).kind === 'record' && to.kind !== 'record')
    return convert(convertedObject(value, range), type, scope, range);
  if (to.kind === 'integer' && to.scalar === 'bool')
    return { kind: 'integer', value: isTrue(value, range) ? 1n : 0n, type: to };
  if (value.kind === 'address' && (to.kind === 'pointer' || to.kind === 'member-pointer')) return value;
  if (value.kind === 'list' && sameType(unqualified(value.type), unqualified(to))) return value;
  if (value.kind === 'integer' || value.kind === 'float') {
    if (to.kind === 'float') return rounded(Number(value.value), to, scope);
    if (value.kind === 'float' && !(Math.abs(value.value) < 2 ** 53))
      unsupported(range, 'so large a floating-point number');
    const whole = value.kind === 'float' ? BigInt(Math.trunc(value.value)) : value.value;
    if (to.kind === 'integer') return { kind: 'integer', value: wrap(whole, to), type: to };
    if (to.kind === 'enum') {
      const isSame = sameType(unqualified(value.type), to);
      return { kind: 'integer', value: isSame ? whole : wrap(whole, enumArithmeticType(to.symbol)), type: to };
    }
    if (to.kind === 'pointer' || to.kind === 'member-pointer' || to.kind === 'nullptr') {
      const { target } = scope.context;
      return { kind: 'integer', value: wrap(whole, namedInteger(target, target.sizeType)), type: to };
    }
  }
  return unsupported(range, 'this conversion');
}

export function unary(operator: string, operand: Value, scope: Scope, range: TokenRange): Value {
  if (bare(operand.type).kind === 'record') operand = convertedObject(operand, range);
  if (operator === '!') return truth(!isTrue(operand, range), scope);
  const value = convert(operand, promoted(operand.type, scope, range), scope, range);
  if (operator === '+') return value;
  if (value.kind === 'float' && operator === '-') return { ...value, value: -value.value };
  const whole = integerValue(value, range).value;
  return convert(
    { kind: 'integer', value: operator === '-' ? -whole : ~whole, type: value.type },
    value.type,
    scope,
    range,
  );
}

function compare(operator: string, a: bigint | number, b: bigint | number): boolean {
  if (operator === '==' || operator === '!=') return (a === b) === (operator === '==');
  return operator === '<' ? a < b : operator === '>' ? a > b : operator === '<=' ? a <= b : a >= b;
}

function shift(operator: string, left: Value, right: Value, scope: Scope, range: TokenRange): Value {
  const type = promoted(left.type, scope, range);
  const [value, count] = [integerValue(left, range).value, integerValue(right, range).value];
  if (type.kind !== 'integer' || count < 0n || count >= type.widthBits) {
    const cause = `\`${excerpt(range)}\` shifts a ${type.name} by ${count} bits, which is undefined on ${scope.context.target.id}.`;
    return fail(range, 'not-constant', `${cause} Shift a wider type, as in 1UL << n.`);
  }
  return { kind: 'integer', value: wrap(operator === '<<' ? value << count : value >> count, type), type };
}

const INTEGER_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

const FLOAT_OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** Any but `&&`, `||` and the comma, which need not evaluate both sides. */
export function binary(operator: string, left: Value, right: Value, scope: Scope, range: TokenRange): Value {
  if (operator === '<<' || operator === '>>') return shift(operator, left, right, scope, range);
  const type = commonType(left.type, right.type, scope, range);
  const [a, b] = [convert(left, type, scope, range), convert(right, type, scope, range)];
  if ('value' in a && 'value' in b && COMPARISONS.includes(operator))
    return truth(compare(operator, a.value, b.value), scope);
  if (type.kind === 'float' && a.kind === 'float' && b.kind === 'float' && operator in FLOAT_OPERATORS) {
    return rounded(FLOAT_OPERATORS[operator](a.value, b.value), type, scope);
  }
  if (type.kind !== 'integer' || a.kind !== 'integer' || b.kind !== 'integer' || !(operator in INTEGER_OPERATORS)) {
    return unsupported(range, `the operator ${operator}`);
  }
  if (b.value === 0n && (operator === '/' || operator === '%'))
    fail(range, 'not-constant', `\`${excerpt(range)}\` divides by zero.`);
  return { kind: 'integer', value: wrap(INTEGER_OPERATORS[operator](a.value, b.value), type), type };
}
