// The compiler's own functions that appear in constant expressions.
import type { TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { convert, integerValue, isTrue, truth } from './arithmetic';
import { enumUnderlyingType } from './enums';
import { evaluate } from './evaluate';
import { typeOf } from './expression-type';
import { oracleFor } from './lookup';
import { expand } from './packs';
import { attempt, fail, ILL_FORMED, Unresolved } from './problems';
import { decayed, unqualified } from './qualifiers';
import { textOf, wordAt } from './ranges';
import { resolveTypeRange } from './resolve-type';
import { integerOfSize, integerType, intType } from './scalars';
import { sizeValue } from './size-queries';
import { areSameTypes } from './specializations';
import type { Scope, Value } from './symbols';
import { traitHolds } from './type-traits';
import { bare, type Type } from './types';

type Call = Extract<Expression, { kind: 'builtin' | 'call' }>;

function nameOf(call: Call): string {
  if (call.kind === 'builtin') return call.name;
  return call.callee.kind === 'name' && call.callee.name.parts.length === 1 ? call.callee.name.parts[0].text : '';
}

/** C's compatibility: an enum goes with its integer type, and `[]` with any bound. */
function areCompatible(a: Type, b: Type): boolean {
  const [left, right] = [bare(a), bare(b)];
  if (left.kind === 'array' && right.kind === 'array' && (left.count === null || right.count === null)) {
    return areCompatible(left.element, right.element);
  }
  if (left.kind === 'enum' && right.kind === 'integer') return areSameTypes(enumUnderlyingType(left.symbol), right);
  return left.kind === 'integer' && right.kind === 'enum' ? areCompatible(b, a) : areSameTypes(a, b);
}

function genericAssociation([controlling, ...associations]: readonly TokenRange[], scope: Scope): Expression {
  const parse = (range: TokenRange): Expression => scope.context.parser.expression(range, oracleFor(scope));
  const type = decayed(typeOf(parse(controlling), scope));
  const split = associations.map((range) => {
    let colon = 0;
    while (![':', ''].includes(wordAt(range, colon))) colon++;
    return { label: { ...range, end: range.start + colon }, value: { ...range, start: range.start + colon + 1 } };
  });
  const isDefault = ({ label }: (typeof split)[number]): boolean => textOf(label) === 'default';
  const chosen =
    split.find((each) => !isDefault(each) && areCompatible(resolveTypeRange(each.label, scope), type)) ??
    split.find(isDefault);
  return chosen
    ? parse(chosen.value)
    : fail(controlling, ILL_FORMED, 'No association of this _Generic fits its operand.');
}

/** For the builtins that stand for one of their operands. */
export function chosenOperand(call: Call, scope: Scope): Expression | undefined {
  const name = nameOf(call);
  if (call.kind === 'builtin') return name === '_Generic' ? genericAssociation(call.arguments, scope) : undefined;
  const [first, second, third] = call.arguments;
  if (name === '__builtin_choose_expr' && third) return isTrue(evaluate(first, scope), first.range) ? second : third;
  return name === '__builtin_expect' ? first : undefined;
}

function bitFunction(name: string, operand: Expression, scope: Scope): Value | undefined {
  const { target } = scope.context;
  const [, kind, suffix] = /^__builtin_(clz|ctz|popcount|ffs|bswap)(|l|ll|16|32|64)$/.exec(name) ?? [];
  const type =
    kind === 'bswap'
      ? integerOfSize(target, Number(suffix) / 8, false)
      : kind && integerType(target, (['int', 'long', 'longLong'] as const)[suffix.length], false);
  if (!type) return undefined;
  const { value } = integerValue(convert(evaluate(operand, scope), type, scope, operand.range), operand.range);
  const bits = value.toString(2).padStart(type.widthBits, '0');
  if (kind === 'bswap') return { kind: 'integer', value: BigInt(`0b${bits.match(/.{8}/g)?.reverse().join('')}`), type };
  if (value === 0n && kind.endsWith('z')) fail(operand.range, 'not-constant', `\`${name}\` of zero is undefined.`);
  const trailing = bits.length - 1 - bits.lastIndexOf('1');
  const results: Record<string, number> = {
    clz: bits.indexOf('1'),
    ctz: trailing,
    popcount: bits.replaceAll('0', '').length,
    ffs: value ? trailing + 1 : 0,
  };
  return { kind: 'integer', value: BigInt(results[kind]), type: intType(target) };
}

/** Undefined for a call of anything else. */
export function builtinValue(call: Call, scope: Scope): Value | undefined {
  const name = nameOf(call);
  if (call.kind === 'builtin') {
    if (!/^__(is_|has_|builtin_types)/.test(name)) return undefined;
    const types = expand(call.arguments, scope).map(([range, inner]) => resolveTypeRange(range, inner));
    const isC = name === '__builtin_types_compatible_p' && types.length === 2;
    return truth(
      isC ? areCompatible(unqualified(types[0]), unqualified(types[1])) : traitHolds(name, types, call.range),
      scope,
    );
  }
  const [operand] = call.arguments;
  if (!name.startsWith('__builtin_') || !operand) return undefined;
  if (name === '__builtin_constant_p') {
    const value = attempt(() => evaluate(operand, scope));
    if (value instanceof Unresolved && value.problem.code !== 'not-constant') throw value;
    return { kind: 'integer', value: value instanceof Unresolved ? 0n : 1n, type: intType(scope.context.target) };
  }
  if (name !== '__builtin_strlen') return bitFunction(name, operand, scope);
  const text = evaluate(operand, scope);
  const length = text.kind === 'list' ? text.items.findIndex((item) => !isTrue(item, operand.range)) : -1;
  return length < 0 ? undefined : sizeValue(length, scope, call.range);
}
