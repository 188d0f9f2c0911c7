// The types of the expressions in `sizeof`, `typeof` and `decltype`. Where an expression is typed but its validity is not
// checked, the answer rests on UNCHECKED.
import type { RecordSpecifier, TokenRange } from '../syntax/ast';
import type { Expression } from '../syntax/code';
import { commonType, COMPARISONS, promoted, truthType } from './arithmetic';
import { builtinValue, chosenOperand } from './builtins';
import type { CallArgument } from './deduce';
import { UNCHECKED } from './doubts';
import { valueOfEnumerator } from './enums';
import { evaluate, expandAll, requireName } from './evaluate';
import { lookUpMember, noSuchMember } from './lookup';
import { accessAt, fieldsOf, typeOfField, wholeContentsOf } from './members';
import { assume } from './memo';
import { functionTypeOf, resolveCall, returnTypeOf } from './overloads';
import { excerpt, fail, ILL_FORMED, Unresolved, unsupported } from './problems';
import { cvOf, decayed, qualified, referenceTo, sameType, unqualified, withoutReference } from './qualifiers';
import { positionOf } from './ranges';
import { resolveTypeRange } from './resolve-type';
import { BOOL, namedInteger, VOID } from './scalars';
import type { NamedSymbol, RecordSymbol, Scope } from './symbols';
import { tagOfSpecifier } from './tags';
import { bare, type Type } from './types';
import { impliedCount, typeOfVariable } from './variables';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** `declared` is what `decltype` gives, where that is not told by the type and its being an lvalue. */
export type Typed = CallArgument & { declared?: Type };

const value = (type: Type): Typed => ({ type, isLvalue: false });
const place = (type: Type): Typed => ({ type, isLvalue: true });

/** For a call or a cast, whose type may be a reference. */
function result(declared: Type): Typed {
  const inner = bare(declared);
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  return { type: withoutReference(declared), isLvalue: inner.kind === 'reference' && !inner.isRvalue, declared };
}

export function typeOf(expression: Expression, scope: Scope): Type {
  return typed(expression, scope).type;
}

export function declaredTypeOf(expression: Expression, scope: Scope): Type {
  const { type, isLvalue, declared } = typed(expression, scope);
  return declared ?? (isLvalue ? referenceTo(type, false) : type);
}

function typeOfSymbol(symbol: NamedSymbol, range: TokenRange): Typed {
  const named = (declared: Type): Typed => ({ type: withoutReference(declared), isLvalue: true, declared });
  if (symbol.kind === 'variable') return named(typeOfVariable(symbol));
  if (symbol.kind === 'local') return named(symbol.type);
  if (symbol.kind === 'function') return named(functionTypeOf(symbol, range));
  if (symbol.kind === 'enumerator') return value(valueOfEnumerator(symbol, range).type);
  if (symbol.kind === 'argument' && symbol.argument?.kind === 'value') return value(symbol.argument.value.type);
  if (symbol.kind === 'unreadable') throw new Unresolved(symbol.problem);
  return fail(range, ILL_FORMED, `\`${excerpt(range)}\` is not a value.`);
}

function pointee(pointer: Type, range: TokenRange): Type {
  const inner = bare(decayed(pointer));
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  if (inner.kind === 'record') unsupported(range, 'an overloaded operator');
  if (inner.kind === 'vector') return inner.element;
  return inner.kind === 'pointer' ? inner.to : fail(range, ILL_FORMED, `\`${excerpt(range)}\` needs a pointer.`);
}

/** The type on the left of `.`, or behind the pointer on the left of `->`. */
export function objectTypeOf({ object, isArrow, range }: Of<'member'>, scope: Scope): Type {
  const type = typeOf(object, scope);
  const inner = bare(isArrow ? pointee(type, range) : type);
  return inner.kind === 'atomic' ? inner.of : isArrow ? pointee(type, range) : type;
}

export function classOfObject(member: Of<'member'>, scope: Scope): RecordSymbol {
  const inner = bare(objectTypeOf(member, scope));
  if (inner.kind === 'unknown') throw new Unresolved(inner.problem);
  if (inner.kind === 'opaque') unsupported(member.range, 'a member of a type that is known by its size alone');
  return inner.kind === 'record'
    ? inner.symbol
    : fail(member.range, ILL_FORMED, `\`${excerpt(member.object.range)}\` has no members.`);
}

/** Through anonymous members. */
function ownField(record: RecordSymbol, name: string): Type | undefined {
  for (const field of fieldsOf(record)) {
    if (field.name === name) return typeOfField(field);
    const inner = field.name === null ? bare(typeOfField(field)) : undefined;
    const found = inner?.kind === 'record' && ownField(inner.symbol, name);
    if (found) return found;
  }
  return undefined;
}

function typeOfMember(member: Of<'member'>, scope: Scope): Typed {
  const record = classOfObject(member, scope);
  const part = member.name.parts[member.name.parts.length - 1];
  const symbol = scope.context.isCxx ? lookUpMember(record, part.text) : undefined;
  const isOwnAndOpen =
    symbol &&
    'cells' in symbol &&
    symbol.scope.record === record &&
    accessAt(record, positionOf(symbol.range)) === 'public';
  const declared = symbol ? typeOfSymbol(symbol, part.range).declared : ownField(record, part.text);
  if (symbol && !isOwnAndOpen) assume(scope.context, UNCHECKED);
  if (symbol && !declared) return typeOfSymbol(symbol, part.range);
  if (!declared) {
    wholeContentsOf(record);
    return noSuchMember(record, part);
  }
  const isReference = bare(declared).kind === 'reference';
  const type = isReference ? withoutReference(declared) : qualified(declared, cvOf(objectTypeOf(member, scope)));
  return { type, isLvalue: true, declared };
}

function typeOfUnary({ operator, operand, range }: Of<'unary'>, scope: Scope): Typed {
  const type = typeOf(operand, scope);
  if (operator === '*') return place(pointee(type, range));
  if (operator === '!') return value(truthType(scope));
  if (operator !== '&') return value(promoted(type, scope, range));
  const symbol =
    operand.kind === 'name' && operand.name.parts.length > 1 ? requireName(operand.name, scope) : undefined;
  const isMember =
    (symbol?.kind === 'variable' || symbol?.kind === 'function') &&
    !symbol.sites[0]?.declaration.specifiers.storage.includes('static');
  const owner = isMember ? symbol.scope.record : undefined;
  return value(
    owner
      ? { kind: 'member-pointer', owner: { kind: 'record', symbol: owner }, to: type }
      : { kind: 'pointer', to: type },
  );
}

function typeOfBinary(operator: string, left: Typed, right: Typed, scope: Scope, range: TokenRange): Typed {
  if (operator === ',') return scope.context.isCxx ? right : value(decayed(right.type));
  const [a, b] = [bare(decayed(left.type)), bare(decayed(right.type))];
  if (a.kind === 'record' || b.kind === 'record') unsupported(range, 'an overloaded operator');
  const arePlain = a.kind === 'integer' && b.kind === 'integer';
  if (!arePlain) assume(scope.context, UNCHECKED);
  if (COMPARISONS.includes(operator) || operator === '&&' || operator === '||') return value(truthType(scope));
  if (operator === '<<' || operator === '>>') return value(promoted(a, scope, range));
  const { target } = scope.context;
  if (a.kind === 'pointer' && b.kind === 'pointer') return value(namedInteger(target, target.ptrdiffType));
  if (operator.endsWith('*') && operator !== '*')
    return b.kind === 'member-pointer' ? place(b.to) : unsupported(range, 'this operator');
  return value(a.kind === 'pointer' ? a : b.kind === 'pointer' ? b : commonType(a, b, scope, range));
}

function typeOfConditional(
  { condition, whenTrue = condition, whenFalse, range }: Of<'conditional'>,
  scope: Scope,
): Typed {
  const [a, b] = [typed(whenTrue, scope), typed(whenFalse, scope)];
  if (whenTrue.kind === 'throw' || whenFalse.kind === 'throw') return whenTrue.kind === 'throw' ? b : a;
  const { isCxx } = scope.context;
  if (isCxx && a.isLvalue && b.isLvalue && sameType(a.type, b.type)) return place(a.type);
  const [left, right] = [decayed(a.type), decayed(b.type)];
  const isNumber = (type: Type): boolean => ['integer', 'float', 'enum'].includes(type.kind);
  if (sameType(left, right) && (isCxx || !isNumber(left))) return value(left);
  if (isNumber(left) && isNumber(right)) return value(commonType(left, right, scope, range));
  return unsupported(range, 'the common type of these operands');
}

function typeOfCall(call: Of<'call'>, scope: Scope): Typed {
  const builtin = builtinValue(call, scope);
  if (builtin) return value(builtin.type);
  const chosen = resolveCall(call, scope);
  if (chosen) return result(returnTypeOf(chosen));
  assume(scope.context, UNCHECKED);
  const callee = bare(pointee(typeOf(call.callee, scope), call.range));
  return callee.kind === 'function' ? result(callee.returns) : unsupported(call.range, 'this call');
}

function typeOfConstruction({ type: written, arguments: values, style }: Of<'construct'>, scope: Scope): Typed {
  const type = resolveTypeRange(written, scope);
  const inner = bare(type);
  if (inner.kind === 'array' && inner.count === null)
    return place({ ...inner, count: impliedCount(values[0], inner.element, scope) });
  const operands =
    style === 'parentheses' || values[0].kind !== 'list' ? values : values[0].items.map((item) => item.value);
  if (scope.templateDepth > 0) {
    const types = expandAll(operands, scope).map(([operand, where]) => bare(typeOf(operand, where)).kind);
    if (inner.kind !== 'void' && (inner.kind !== 'integer' || types.some((kind) => kind !== 'integer')))
      assume(scope.context, UNCHECKED);
  }
  return result(type);
}

/** A lambda that captures nothing has an empty class. */
function closureOf({ captures, range }: Of<'lambda'>, scope: Scope): RecordSymbol {
  if (captures.start < captures.end) unsupported(range, 'the type of a lambda that captures');
  const specifier: RecordSpecifier = {
    kind: 'record',
    keyword: 'class',
    attributes: [],
    isFinal: false,
    bases: [],
    body: captures,
    range,
  };
  return Object.assign(tagOfSpecifier(specifier, scope), { isClosure: true });
}

export function typed(expression: Expression, scope: Scope): Typed {
  const { context } = scope;
  const { range } = expression;
  switch (expression.kind) {
    case 'number':
    case 'character':
    case 'boolean':
    case 'nullptr':
    case 'sizeof-pack':
    case 'type-query':
    case 'value-query':
    case 'offsetof':
    case 'fold':
      return value(evaluate(expression, scope).type);
    case 'string':
      return place(evaluate(expression, scope).type);
    case 'this':
      return scope.self ? value({ kind: 'pointer', to: scope.self }) : unsupported(range, '`this`');
    case 'name':
      return typeOfSymbol(requireName(expression.name, scope), range);
    case 'parentheses': {
      const inner = typed(expression.inner, scope);
      return expression.inner.kind === 'name' || expression.inner.kind === 'member'
        ? { ...inner, declared: undefined }
        : inner;
    }
    case 'unary':
      if (expression.operator !== '*') assume(context, UNCHECKED);
      return typeOfUnary(expression, scope);
    case 'binary': {
      const spine: Of<'binary'>[] = [];
      let first: Expression = expression;
      for (; first.kind === 'binary'; first = first.left) spine.push(first);
      const step = (left: Typed, { operator, right }: Of<'binary'>): Typed =>
        typeOfBinary(operator, left, typed(right, scope), scope, range);
      return spine.reduceRight(step, typed(first, scope));
    }
    case 'assignment':
    case 'update': {
      assume(context, UNCHECKED);
      const type = typeOf(expression.kind === 'update' ? expression.operand : expression.left, scope);
      if (context.isCxx && bare(type).kind === 'record') unsupported(range, 'an overloaded operator');
      return context.isCxx && (expression.kind === 'assignment' || expression.isPrefix)
        ? place(type)
        : value(unqualified(type));
    }
    case 'conditional':
      return typeOfConditional(expression, scope);
    case 'member':
      return typeOfMember(expression, scope);
    case 'subscript': {
      const object = typeOf(expression.object, scope);
      return place(
        pointee(bare(object).kind === 'integer' && !context.isCxx ? typeOf(expression.index, scope) : object, range),
      );
    }
    case 'cast': {
      const type = resolveTypeRange(expression.type, scope);
      const { operand } = expression;
      const isNull = operand.kind === 'nullptr' || (operand.kind === 'number' && operand.text === '0');
      if (scope.templateDepth > 0 && !(isNull && bare(type).kind === 'pointer')) {
        const from = bare(typeOf(operand, scope)).kind;
        if (bare(type).kind !== 'void' && !(from === 'integer' && bare(type).kind === 'integer'))
          assume(context, UNCHECKED);
      }
      return result(type);
    }
    case 'construct':
      return typeOfConstruction(expression, scope);
    case 'list': {
      const items = expandAll(
        expression.items.map((item) => item.value),
        scope,
      );
      const element = items[0] ? decayed(typeOf(...items[0])) : VOID;
      return { type: { kind: 'array', element, count: items.length }, isLvalue: false, isList: true };
    }
    case 'builtin':
    case 'call': {
      const chosen = chosenOperand(expression, scope);
      if (chosen) return typed(chosen, scope);
      if (expression.kind === 'call') return typeOfCall(expression, scope);
      if (expression.name !== 'noexcept') return value(evaluate(expression, scope).type);
      assume(context, UNCHECKED);
      return value(BOOL);
    }
    case 'lambda':
      return value({ kind: 'record', symbol: closureOf(expression, scope) });
    case 'throw':
      return value(VOID);
    case 'unsupported':
      return unsupported(range, expression.construct);
    default:
      return unsupported(range, 'the type of this kind of expression');
  }
}
