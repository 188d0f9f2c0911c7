// `offsetof`, and the pointer arithmetic that older code spells it with: `(size_t) &((T *) 0)->member`.
import type { NamePart, TokenRange } from '../syntax/ast';
import type { Designator, Expression } from '../syntax/code';
import { convert, integerValue } from './arithmetic';
import { evaluate, notConstant } from './evaluate';
import { objectTypeOf, typeOf } from './expression-type';
import { fail, ILL_FORMED } from './problems';
import { findField } from './record-layout';
import { namedInteger } from './scalars';
import { spellType } from './spell-type';
import type { Scope, Value } from './symbols';
import { layoutOfType } from './type-layout';
import { bare, type Type } from './types';

function memberStep(type: Type, { text, range }: NamePart, scope: Scope): { bytes: number; type: Type } {
  const { record } = layoutOfType(type, scope, range);
  const found = record && findField(record, text, scope.context);
  if (!found)
    return fail(
      range,
      'no-such-member',
      `\`${spellType(type)}\` has no member \`${text}\` at a fixed offset. Check the name.`,
    );
  if (found.input?.widthBits !== null) fail(range, ILL_FORMED, `\`${text}\` is a bit-field, which has no byte offset.`);
  return { bytes: found.offsetBits / 8, type: found.type };
}

function scaled(index: Value, element: Type, scope: Scope, range: TokenRange): bigint {
  const sizeBytes = bare(element).kind === 'void' ? 1 : layoutOfType(element, scope, range).sizeBytes;
  return integerValue(index, range).value * BigInt(sizeBytes);
}

export function offsetOf(type: Type, path: readonly Designator[], scope: Scope, range: TokenRange): number {
  let bytes = 0;
  for (const step of path) {
    const array = bare(type);
    if (step.kind === 'field') {
      const member = memberStep(type, step.name, scope);
      [bytes, type] = [bytes + member.bytes, member.type];
    } else if (array.kind === 'array') {
      [bytes, type] = [bytes + Number(scaled(evaluate(step.index, scope), array.element, scope, range)), array.element];
    } else notConstant(range);
  }
  return bytes;
}

/** A pointer's value, or where an array lies. */
function pointedAt(expression: Expression, scope: Scope): bigint {
  const isArray = bare(typeOf(expression, scope)).kind === 'array';
  return isArray ? placeOf(expression, scope) : integerValue(evaluate(expression, scope), expression.range).value;
}

function placeOf(expression: Expression, scope: Scope): bigint {
  const { range } = expression;
  switch (expression.kind) {
    case 'parentheses':
      return placeOf(expression.inner, scope);
    case 'unary':
      return expression.operator === '*' ? pointedAt(expression.operand, scope) : notConstant(range);
    case 'subscript':
      return (
        pointedAt(expression.object, scope) +
        scaled(evaluate(expression.index, scope), typeOf(expression, scope), scope, range)
      );
    case 'member': {
      const { object, isArrow, name } = expression;
      const { bytes } = memberStep(objectTypeOf(expression, scope), name.parts[name.parts.length - 1], scope);
      return (isArrow ? pointedAt(object, scope) : placeOf(object, scope)) + BigInt(bytes);
    }
    case 'cast':
      return bare(typeOf(expression, scope)).kind === 'integer' && expression.style === 'reinterpret_cast'
        ? placeOf(expression.operand, scope)
        : notConstant(range);
    default:
      return notConstant(range);
  }
}

export function addressOf(operand: Expression, scope: Scope): Value {
  return { kind: 'integer', value: placeOf(operand, scope), type: { kind: 'pointer', to: typeOf(operand, scope) } };
}

/** Undefined unless the left operand is a pointer with a known value. */
export function pointerArithmetic(
  operator: string,
  left: Value,
  right: Value,
  scope: Scope,
  range: TokenRange,
): Value | undefined {
  const pointer = bare(left.type);
  if (pointer.kind !== 'pointer' || left.kind !== 'integer' || right.kind !== 'integer') return undefined;
  if (operator !== '+' && operator !== '-') return undefined;
  if (bare(right.type).kind !== 'pointer') {
    const bytes = scaled(right, pointer.to, scope, range);
    return { ...left, value: operator === '+' ? left.value + bytes : left.value - bytes };
  }
  const { target } = scope.context;
  const type = namedInteger(target, target.ptrdiffType);
  const unit = scaled({ ...right, value: 1n }, pointer.to, scope, range);
  return unit === 0n
    ? notConstant(range)
    : convert({ kind: 'integer', value: (left.value - right.value) / unit, type }, type, scope, range);
}
