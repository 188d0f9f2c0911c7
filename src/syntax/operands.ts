// Lifts the operands of an expression, and the operators that stand before and after them.
import type { TokenRange } from './ast';
import { readBuiltin, readLambda, readList, readNew } from './compound-operands';
import type { Expression, NameOracle } from './code';
import type { Cursor } from './cursor';
import { readAssignment, readExpression, readItems } from './expressions';
import { readAngleList, readIdentifier, readName, startsName } from './names';
import { isInfix, Role, startsOperand } from './roles';
import { after, textAt } from './source';
import { readRequirements } from './requirements';
import { asTypeName } from './type-names';
import { readValueName } from './value-names';

/** Makes an operator's node, once the grammar has found its operand. */
export type Wrap = (operand: Expression, range: TokenRange) => Expression;

type Query = 'sizeof' | 'alignof' | 'preferred-alignof';

const ALSO_START_OPERAND = [Role.OpenParen, Role.OpenBracket, Role.Scope, Role.Update, Role.Operator];

/** The type in the parentheses at the cursor, if they hold one. The cursor does not move. */
function typeInParentheses(cursor: Cursor, oracle: NameOracle): TokenRange | undefined {
  const ahead = cursor.copy();
  const content = ahead.group();
  const typeName = asTypeName(content, oracle);
  // Nothing is cast to a function, so `(T())` makes a value.
  if (typeName) return typeName.declarator.derivations.at(-1)?.kind === 'function' ? undefined : content.range();
  // `(Unknown)x` can only be a cast.
  if (!content.is(Role.Identifier) || !(startsOperand(ahead.role()) || ahead.is(Role.OpenBrace))) return undefined;
  const name = content.copy();
  name.until((role) => role !== Role.Identifier && role !== Role.Scope);
  return name.atEnd() ? content.range() : undefined;
}

function readCast(cursor: Cursor, oracle: NameOracle): Wrap | undefined {
  const next = cursor.roleAt(after(cursor.source, cursor.at));
  const mayBeUnary = next >= Role.Star && next <= Role.Sign;
  if (!startsOperand(next) && !mayBeUnary && !ALSO_START_OPERAND.includes(next)) return undefined;
  const type = typeInParentheses(cursor, oracle);
  if (!type) return undefined;
  cursor.skip();
  return (operand, range) => ({ kind: 'cast', style: 'c', type, operand, range });
}

/** The cursor is at `sizeof` or `alignof`. */
function queriesType(cursor: Cursor, oracle: NameOracle): boolean {
  if (!cursor.is(Role.OpenParen, 1)) return false;
  const ahead = cursor.copy(cursor.at + 1);
  return asTypeName(ahead.group(), oracle) !== undefined && !ahead.is(Role.OpenBrace);
}

function readDelete(cursor: Cursor): Wrap {
  cursor.accept(Role.Scope);
  cursor.at++;
  if (cursor.is(Role.OpenBracket) && cursor.is(Role.CloseBracket, 1)) cursor.skip();
  return (operand, range) => ({ kind: 'delete', operand, range });
}

export function readPrefix(cursor: Cursor, oracle: NameOracle): Wrap | undefined {
  switch (cursor.role()) {
    case Role.Sign:
    case Role.Not:
    case Role.Tilde:
    case Role.Star:
    case Role.Amp: {
      const operator = cursor.takeWord() as '+';
      return (operand, range) => ({ kind: 'unary', operator, operand, range });
    }
    case Role.Update: {
      const operator = cursor.takeWord() as '++';
      return (operand, range) => ({ kind: 'update', operator, isPrefix: true, operand, range });
    }
    case Role.Sizeof:
    case Role.Alignof: {
      if (cursor.is(Role.Ellipsis, 1) || queriesType(cursor, oracle)) return undefined;
      const operator = cursor.takeWord() as Query;
      return (operand, range) => ({ kind: 'value-query', operator, operand, range });
    }
    case Role.AmpAmp:
    case Role.Exotic: {
      const construct = cursor.is(Role.AmpAmp) ? 'the address of a label' : `\`${cursor.word()}\``;
      cursor.at++;
      return (_, range) => ({ kind: 'unsupported', construct, range });
    }
    case Role.Extension:
      cursor.at++;
      return (operand) => operand;
    case Role.Throw:
      if (cursor.is(Role.End, 1) || cursor.is(Role.Colon, 1) || cursor.is(Role.Comma, 1)) return undefined;
      cursor.at++;
      return (operand, range) => ({ kind: 'throw', operand, range });
    case Role.Scope:
      return cursor.is(Role.Delete, 1) ? readDelete(cursor) : undefined;
    case Role.Delete:
      return readDelete(cursor);
    case Role.OpenParen:
      return readCast(cursor, oracle);
    default:
      return undefined;
  }
}

export function readPostfix(cursor: Cursor, oracle: NameOracle): Wrap | undefined {
  switch (cursor.role()) {
    case Role.OpenParen: {
      const operands = readItems(cursor.group(), oracle);
      return (callee, range) => ({ kind: 'call', callee, arguments: operands, range });
    }
    case Role.OpenBracket: {
      const index = readExpression(cursor.group(), oracle);
      return (object, range) => ({ kind: 'subscript', object, index, range });
    }
    case Role.Dot:
    case Role.Arrow: {
      const isArrow = cursor.takeWord() === '->';
      const name = readValueName(cursor, oracle, true);
      return (object, range) => ({ kind: 'member', object, isArrow, name, range });
    }
    case Role.Update: {
      const operator = cursor.takeWord() as '++';
      return (operand, range) => ({ kind: 'update', operator, isPrefix: false, operand, range });
    }
    default:
      return undefined;
  }
}

/** The position of the `...` of a fold, which stands next to an operator. */
function findFold(content: Cursor): number | undefined {
  const isOperator = (role: Role): boolean => isInfix(role) || role === Role.Comma;
  for (let at = content.at; at < content.end; at = after(content.source, at)) {
    if (content.roleAt(at) !== Role.Ellipsis) continue;
    const next = content.roleAt(at + 1);
    if (at === content.at) return at;
    if (!isOperator(content.roleAt(at - 1))) continue;
    // `Tuple<T *...>` and `Tuple<Box<T>..., int>` hold expansions.
    const isInAngles = next === Role.Greater || next === Role.ShiftRight;
    const repeats = textAt(content.source, at - 1) === textAt(content.source, at + 1);
    if (next === Role.End || (repeats && !isInAngles)) return at;
  }
  return undefined;
}

function readFold(content: Cursor, dots: number, oracle: NameOracle, range: TokenRange): Expression {
  const side = (start: number, end: number): Expression => {
    const cursor = content.over(content.range(start, end));
    const operand = readAssignment(cursor, oracle);
    cursor.expectEnd();
    return operand;
  };
  const left = dots > content.at ? side(content.at, dots - 1) : undefined;
  const right = dots + 1 < content.end || !left ? side(dots + 2, content.end) : undefined;
  return { kind: 'fold', operator: content.copy(left ? dots - 1 : dots + 1).word(), left, right, range };
}

function readParenthesized(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const isBeforeBraces = cursor.roleAt(after(cursor.source, start)) === Role.OpenBrace;
  const type = isBeforeBraces ? typeInParentheses(cursor, oracle) : undefined;
  const content = cursor.group();
  if (type) {
    const list = readList(cursor, oracle);
    return { kind: 'construct', style: 'compound-literal', type, arguments: [list], range: cursor.since(start) };
  }
  const range = cursor.since(start);
  if (content.is(Role.OpenBrace) && after(cursor.source, content.at) === content.end) {
    return { kind: 'statement-expression', body: content.range(), range };
  }
  const dots = cursor.isCxx ? findFold(content) : undefined;
  if (dots !== undefined) return readFold(content, dots, oracle, range);
  return { kind: 'parentheses', inner: readExpression(content, oracle), range };
}

/** The cursor is after the type. */
function readConstruct(cursor: Cursor, start: number, oracle: NameOracle): Expression {
  const type = cursor.since(start);
  const style = cursor.is(Role.OpenBrace) ? 'braces' : 'parentheses';
  const operands = style === 'braces' ? [readList(cursor, oracle)] : readItems(cursor.parentheses(), oracle);
  return { kind: 'construct', style, type, arguments: operands, range: cursor.since(start) };
}

function readNamed(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const builtin = readBuiltin(cursor, oracle);
  if (builtin) return builtin;
  const name = readValueName(cursor, oracle);
  if (cursor.isCxx && cursor.is(Role.OpenBrace)) return readConstruct(cursor, start, oracle);
  if (cursor.isCxx && cursor.is(Role.OpenParen)) {
    const meaning = oracle(name);
    if (meaning === 'type' || meaning === 'template') return readConstruct(cursor, start, oracle);
  }
  return { kind: 'name', name, range: name.range };
}

function readKeywordConstruct(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  if (!cursor.isCxx) throw cursor.unexpected();
  if (cursor.accept(Role.Typename)) readName(cursor);
  else if (cursor.accept(Role.Decltype) || cursor.accept(Role.Typeof)) cursor.parentheses();
  else while (cursor.accept(Role.TypeWord) || cursor.accept(Role.Auto));
  return readConstruct(cursor, start, oracle);
}

function readQuery(cursor: Cursor): Expression {
  const start = cursor.at;
  const operator = cursor.takeWord() as Query;
  const isPack = cursor.accept(Role.Ellipsis);
  const content = cursor.parentheses();
  const range = cursor.since(start);
  if (!isPack) return { kind: 'type-query', operator, type: content.range(), range };
  const name = readIdentifier(content).text;
  content.expectEnd();
  return { kind: 'sizeof-pack', name, range };
}

function readNamedCast(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const style = cursor.takeWord();
  const [type] = cursor.is(Role.Less) ? readAngleList(cursor) : [];
  if (!type) throw cursor.expected('a type');
  const operand = readExpression(cursor.parentheses(), oracle);
  return { kind: 'cast', style, type, operand, range: cursor.since(start) };
}

export function readOperand(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const role = cursor.role();
  switch (role) {
    case Role.Number:
    case Role.Character:
      return {
        kind: role === Role.Number ? 'number' : 'character',
        text: cursor.takeWord(),
        range: cursor.since(start),
      };
    case Role.String: {
      const texts: string[] = [];
      while (cursor.is(Role.String)) texts.push(cursor.takeWord());
      return { kind: 'string', texts, range: cursor.since(start) };
    }
    case Role.Boolean:
      return { kind: 'boolean', value: cursor.takeWord() === 'true', range: cursor.since(start) };
    case Role.Nullptr:
      return { kind: 'nullptr', range: cursor.wholeGroup() };
    case Role.This:
      return { kind: 'this', range: cursor.wholeGroup() };
    case Role.Throw:
      return { kind: 'throw', range: cursor.wholeGroup() };
    case Role.OpenParen:
      return readParenthesized(cursor, oracle);
    case Role.OpenBrace:
      return readList(cursor, oracle);
    case Role.OpenBracket:
      return readLambda(cursor);
    case Role.Sizeof:
    case Role.Alignof:
      return readQuery(cursor);
    case Role.Cast:
      return readNamedCast(cursor, oracle);
    case Role.Noexcept:
      cursor.at++;
      return {
        kind: 'builtin',
        name: 'noexcept',
        arguments: [cursor.parentheses().range()],
        range: cursor.since(start),
      };
    case Role.Requires: {
      const requirements = readRequirements(cursor);
      return { kind: 'unsupported', construct: 'a `requires` expression', requirements, range: cursor.since(start) };
    }
    default:
      if (startsName(cursor)) return readNamed(cursor, oracle);
      if (cursor.is(Role.New, role === Role.Scope ? 1 : 0)) return readNew(cursor, oracle);
      if ([Role.TypeWord, Role.Auto, Role.Typename, Role.Decltype, Role.Typeof].includes(role)) {
        return readKeywordConstruct(cursor, oracle);
      }
      throw cursor.unexpected();
  }
}
