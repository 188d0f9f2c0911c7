// Constant expressions.
import type { Name, TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { addressOf, offsetOf, pointerArithmetic } from './addresses';
import { binary, convert, integerValue, isTrue, truth, unary } from './arithmetic';
import { builtinValue, chosenOperand } from './builtins';
import { assign, callValue } from './constexpr-calls';
import { meetsRequirements } from './constraints';
import { UNCHECKED } from './doubts';
import { valueOfEnumerator } from './enums';
import { typeOf } from './expression-type';
import { characterValue, numberValue, stringValue } from './literals';
import { lookUp, lookUpMember, lookUpName, noSuchMember, oracleFor } from './lookup';
import { fieldsOf } from './members';
import { assume } from './memo';
import { overloadedOperator } from './operators';
import { expansionScopes, packsIn } from './packs';
import { excerpt, fail, ILL_FORMED, notFound, Unresolved, unsupported } from './problems';
import { positionOf, textOf } from './ranges';
import { resolveTypeRange } from './resolve-type';
import { BOOL, VOID } from './scalars';
import { queriedSize, sizeValue } from './size-queries';
import type { NamedSymbol, Scope, Value } from './symbols';
import { bare } from './types';
import { initialized, listOf, valueOfVariable } from './variables';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export function evaluateRange(range: TokenRange, scope: Scope): Value {
  return evaluate(scope.context.parser.expression(range, oracleFor(scope)), scope);
}

export function evaluateInteger(range: TokenRange, scope: Scope): bigint {
  const value = evaluateRange(range, scope);
  return integerValue(value.kind === 'list' ? unary('+', value, scope, range) : value, range).value;
}

/** A list with its packs spread out: each item, and the scope to read it in. */
export function expandAll(list: readonly Expression[], scope: Scope): [Expression, Scope][] {
  return list.flatMap((item): [Expression, Scope][] =>
    item.kind === 'pack-expansion'
      ? expansionScopes(item.pattern.range, scope).map((inner) => [item.pattern, inner])
      : [[item, scope]],
  );
}

export function evaluateAll(list: readonly Expression[], scope: Scope): Value[] {
  return expandAll(list, scope).map(([item, inner]) => evaluate(item, inner));
}

export function requireName(name: Name, scope: Scope): NamedSymbol {
  const symbol = lookUpName(name, scope);
  if (symbol) return symbol;
  const macro = textOf(name.range);
  throw new Unresolved(
    notFound(scope.context, name.range, 'unknown-name', `\`${macro}\` is not declared.`, { kind: 'define', macro }),
  );
}

export function notConstant(range: TokenRange): never {
  return fail(
    range,
    'not-constant',
    `\`${excerpt(range)}\` is not a constant, so a size that depends on it is known only when the program runs.`,
  );
}

function valueOfSymbol(symbol: NamedSymbol, range: TokenRange): Value {
  if (symbol.kind === 'enumerator') return valueOfEnumerator(symbol, range);
  if (symbol.kind === 'variable') return valueOfVariable(symbol);
  if (symbol.kind === 'local') return symbol.value ?? notConstant(range);
  if (symbol.kind === 'argument' && symbol.argument?.kind === 'value') return symbol.argument.value;
  if (symbol.kind === 'unreadable') throw new Unresolved(symbol.problem);
  if (symbol.kind === 'function' || symbol.kind === 'template') return namedAddress(symbol, range);
  return fail(range, ILL_FORMED, `\`${excerpt(range)}\` is not a value.`);
}

function namedAddress(symbol: Extract<NamedSymbol, { cells: unknown }>, range: TokenRange): Value {
  assume(symbol.scope.context, UNCHECKED);
  return { kind: 'address', text: `&${textOf(range)}`, type: { kind: 'pointer', to: VOID } };
}

function evaluateUnary({ operator, operand, range }: Of<'unary'>, scope: Scope): Value {
  if (operator === '*') {
    const pointee = evaluate(operand, scope);
    return pointee.kind === 'list' && bare(pointee.type).kind === 'array' && pointee.items[0]
      ? pointee.items[0]
      : notConstant(range);
  }
  if (operator !== '&') {
    const value = evaluate(operand, scope);
    return overloadedOperator(operator, [value], scope, range) ?? unary(operator, value, scope, range);
  }
  if (operand.kind !== 'name') return addressOf(operand, scope);
  const symbol = requireName(operand.name, scope);
  return 'cells' in symbol ? namedAddress(symbol, operand.range) : notConstant(range);
}

function combine(operator: string, left: Value, right: () => Value, scope: Scope, range: TokenRange): Value {
  if (operator === ',') return right();
  if (operator === '&&' || operator === '||') {
    const first = isTrue(convert(left, BOOL, scope, range), range);
    return truth(first === (operator === '||') ? first : isTrue(convert(right(), BOOL, scope, range), range), scope);
  }
  const second = right();
  return (
    overloadedOperator(operator, [left, second], scope, range) ??
    pointerArithmetic(operator, left, second, scope, range) ??
    binary(operator, left, second, scope, range)
  );
}

/** A long sum is a deep tree, so its left spine is walked in a loop. */
function evaluateBinary(expression: Of<'binary'>, scope: Scope): Value {
  const spine: Of<'binary'>[] = [];
  let first: Expression = expression;
  for (; first.kind === 'binary'; first = first.left) spine.push(first);
  return spine.reduceRight(
    (left, { operator, right, range }) => combine(operator, left, () => evaluate(right, scope), scope, range),
    evaluate(first, scope),
  );
}

function evaluateFold({ operator, left, right, range }: Of<'fold'>, scope: Scope): Value {
  const isRightFold = left !== undefined && (!right || packsIn(left.range, scope).size > 0);
  const [pattern, initial] = isRightFold ? [left, right] : [right as Expression, left];
  const operands = expansionScopes(pattern.range, scope).map((inner) => () => evaluate(pattern, inner));
  if (initial) operands.splice(isRightFold ? operands.length : 0, 0, () => evaluate(initial, scope));
  if (operands.length === 0) {
    if (operator === ',') return { ...truth(false, scope), type: VOID };
    return operator === '&&' || operator === '||'
      ? truth(operator === '&&', scope)
      : fail(range, ILL_FORMED, 'This fold has nothing to fold.');
  }
  const join = (a: () => Value, b: () => Value) => (): Value => combine(operator, a(), b, scope, range);
  return (isRightFold ? operands.reduceRight((rest, next) => join(next, rest)) : operands.reduce(join))();
}

function evaluateConditional(expression: Of<'conditional'>, scope: Scope): Value {
  const { condition, whenTrue, whenFalse, range } = expression;
  const tested = evaluate(condition, scope);
  const value = !isTrue(convert(tested, BOOL, scope, range), range)
    ? evaluate(whenFalse, scope)
    : whenTrue
      ? evaluate(whenTrue, scope)
      : tested;
  return value.kind === 'list' || value.kind === 'address'
    ? value
    : convert(value, typeOf(expression, scope), scope, range);
}

function evaluateMember({ object, name, range }: Of<'member'>, scope: Scope): Value {
  const owner = bare(typeOf(object, scope));
  const part = name.parts[name.parts.length - 1];
  if (owner.kind === 'unknown') throw new Unresolved(owner.problem);
  if (owner.kind !== 'record') return notConstant(range);
  const index = fieldsOf(owner.symbol).findIndex((field) => field.name === part.text);
  if (index < 0) return valueOfSymbol(lookUpMember(owner.symbol, part.text) ?? noSuchMember(owner.symbol, part), range);
  const whole = evaluate(object, scope);
  return (whole.kind === 'list' && whole.items[index]) || notConstant(range);
}

export function evaluate(expression: Expression, scope: Scope): Value {
  const { context } = scope;
  const { range } = expression;
  switch (expression.kind) {
    case 'number':
      return numberValue(expression.text, range, context);
    case 'character':
      return characterValue(expression.text, range, context);
    case 'string':
      return stringValue(expression.texts, range, context);
    case 'boolean':
      return { kind: 'integer', value: expression.value ? 1n : 0n, type: BOOL };
    case 'nullptr':
      return { kind: 'integer', value: 0n, type: { kind: 'nullptr' } };
    case 'name':
      return valueOfSymbol(requireName(expression.name, scope), range);
    case 'parentheses':
      return evaluate(expression.inner, scope);
    case 'unary':
      return evaluateUnary(expression, scope);
    case 'binary':
      return evaluateBinary(expression, scope);
    case 'fold':
      return evaluateFold(expression, scope);
    case 'conditional':
      return evaluateConditional(expression, scope);
    case 'member':
      return evaluateMember(expression, scope);
    case 'subscript': {
      const [whole, index] = [
        evaluate(expression.object, scope),
        integerValue(evaluate(expression.index, scope), range),
      ];
      return (whole.kind === 'list' && whole.items[Number(index.value)]) || notConstant(range);
    }
    case 'cast':
      return convert(evaluate(expression.operand, scope), resolveTypeRange(expression.type, scope), scope, range);
    case 'construct': {
      const { arguments: values, style } = expression;
      const isWhole = style !== 'parentheses' || (values.length === 1 && values[0].kind !== 'pack-expansion');
      return initialized(typeOf(expression, scope), isWhole ? values[0] : listOf(values, range), scope);
    }
    case 'type-query':
    case 'value-query':
      return sizeValue(queriedSize(expression, scope), scope, range);
    case 'sizeof-pack': {
      const symbol = lookUp(expression.name, scope, positionOf(range));
      return symbol?.kind === 'argument' && symbol.pack
        ? sizeValue(symbol.pack.length, scope, range)
        : unsupported(range, 'this pack');
    }
    case 'offsetof':
      return sizeValue(offsetOf(resolveTypeRange(expression.type, scope), expression.path, scope, range), scope, range);
    case 'builtin':
    case 'call': {
      const chosen = chosenOperand(expression, scope);
      if (chosen) return evaluate(chosen, scope);
      return (
        builtinValue(expression, scope) ??
        (expression.kind === 'call' ? callValue(expression, scope) : unsupported(range, `\`${expression.name}\``))
      );
    }
    case 'assignment':
    case 'update':
      return assign(expression, scope);
    case 'unsupported':
      if (expression.requirements) return truth(meetsRequirements(expression.requirements, scope, range), scope);
      return unsupported(range, expression.construct);
    default:
      return unsupported(range, 'this kind of expression as a constant');
  }
}
