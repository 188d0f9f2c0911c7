// Operands with a syntax of their own: braced lists, lambdas, `new`, and builtins that take types.
import { afterAngles } from './angles';
import { readAttributes } from './attributes';
import type { Designator, Expression, ListItem, NameOracle } from './code';
import type { Cursor } from './cursor';
import { readAssignment, readExpression, readItem, readItems } from './expressions';
import { readIdentifier, simpleName, startsName } from './names';
import { isSpecifier, Role } from './roles';
import { after } from './source';
import { readSpecifiers } from './specifiers';
import { readRequiresClause } from './templates';

const TAKES_TYPES =
  /^(_Generic|__builtin_(types_compatible_p|va_arg|bit_cast|convertvector|has_attribute|is_virtual_base_of))$/;
const TAKES_TYPES_IN_CXX = /^(typeid|__uuidof|__array_(rank|extent)|__datasizeof|__(is|has|reference)_\w+)$/;

function readDesignators(cursor: Cursor, oracle: NameOracle): Designator[] {
  const designators: Designator[] = [];
  for (;;) {
    if (cursor.accept(Role.Dot)) designators.push({ kind: 'field', name: readIdentifier(cursor) });
    else if (cursor.is(Role.OpenBracket)) {
      const content = cursor.group();
      const index = readAssignment(content, oracle);
      const last = content.accept(Role.Ellipsis) ? readAssignment(content, oracle) : undefined;
      content.expectEnd();
      designators.push({ kind: 'index', index, last });
    } else return designators;
  }
}

function startsDesignator(cursor: Cursor): boolean {
  if (!cursor.is(Role.OpenBracket)) return cursor.is(Role.Dot);
  const next = cursor.roleAt(after(cursor.source, cursor.at));
  return !cursor.isCxx || next === Role.Assign || next === Role.Dot || next === Role.OpenBracket;
}

function readListItem(cursor: Cursor, oracle: NameOracle): ListItem {
  const start = cursor.at;
  let designators: Designator[] = [];
  if (cursor.is(Role.Identifier) && cursor.is(Role.Colon, 1)) {
    // GNU's old `name: value`.
    designators = [{ kind: 'field', name: readIdentifier(cursor) }];
    cursor.at++;
  } else if (startsDesignator(cursor)) {
    designators = readDesignators(cursor, oracle);
    cursor.accept(Role.Assign);
  }
  return { designators, value: readItem(cursor, oracle), range: cursor.since(start) };
}

export function readList(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  const content = cursor.group();
  const items: ListItem[] = [];
  while (!content.atEnd()) {
    items.push(readListItem(content, oracle));
    if (!content.atEnd()) content.expect(Role.Comma, '`,`');
  }
  return { kind: 'list', items, range: cursor.since(start) };
}

export function readLambda(cursor: Cursor): Expression {
  const start = cursor.at;
  if (!cursor.isCxx) throw cursor.unexpected();
  const captures = cursor.group().range();
  cursor.at = afterAngles(cursor.source, cursor.at, cursor.end);
  readRequiresClause(cursor);
  readAttributes(cursor);
  const parameters = cursor.is(Role.OpenParen) ? cursor.group().range() : undefined;
  const endsHead = (role: Role): boolean => role === Role.OpenBrace || role === Role.Requires || role === Role.Comma;
  cursor.until((role) => role === Role.Arrow || endsHead(role));
  const trailingReturn = cursor.accept(Role.Arrow) ? cursor.until(endsHead).requiredRange('a type') : undefined;
  readRequiresClause(cursor);
  if (!cursor.is(Role.OpenBrace)) throw cursor.expected('`{`');
  const body = cursor.wholeGroup();
  return { kind: 'lambda', captures, parameters, trailingReturn, body, range: cursor.since(start) };
}

/** `new (place) T` against `new (T)`. */
function hasPlacement(cursor: Cursor): boolean {
  if (!cursor.is(Role.OpenParen)) return false;
  const ahead = cursor.copy(after(cursor.source, cursor.at));
  if (ahead.is(Role.OpenParen)) return !isSpecifier(cursor.role(1)) && !ahead.is(Role.CloseParen, 1);
  return isSpecifier(ahead.role()) || startsName(ahead);
}

export function readNew(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at;
  cursor.accept(Role.Scope);
  cursor.at++;
  const placement = hasPlacement(cursor) ? readItems(cursor.group(), oracle) : [];
  const typeStart = cursor.at;
  let type = cursor.is(Role.OpenParen) ? cursor.group().range() : undefined;
  if (!type) {
    readSpecifiers(cursor, { place: 'type' });
    while (cursor.is(Role.Star) || cursor.is(Role.Const)) cursor.at++;
    type = cursor.since(typeStart);
  }
  const bound = cursor.is(Role.OpenBracket) ? cursor.group() : undefined;
  if (cursor.is(Role.OpenBracket) || bound?.atEnd()) {
    cursor.until((role) => role < Role.OpenParen || role > Role.OpenBrace);
    return { kind: 'unsupported', construct: '`new` of an array with no single bound', range: cursor.since(start) };
  }
  const count = bound && readExpression(bound, oracle);
  const initializer = cursor.is(Role.OpenParen) || cursor.is(Role.OpenBrace) ? cursor.wholeGroup() : undefined;
  return { kind: 'new', placement, type, count, initializer, range: cursor.since(start) };
}

function readOffsetof(cursor: Cursor, oracle: NameOracle): Expression {
  const start = cursor.at++;
  const content = cursor.group();
  const type = content.until((role) => role === Role.Comma).requiredRange('a type');
  content.expect(Role.Comma, '`,`');
  const path: Designator[] = [{ kind: 'field', name: readIdentifier(content) }, ...readDesignators(content, oracle)];
  content.expectEnd();
  return { kind: 'offsetof', type, path, range: cursor.since(start) };
}

/** Undefined, with the cursor unmoved, unless a builtin is called here. */
export function readBuiltin(cursor: Cursor, oracle: NameOracle): Expression | undefined {
  if (!cursor.is(Role.Identifier) || !cursor.is(Role.OpenParen, 1)) return undefined;
  const start = cursor.at;
  const name = cursor.word();
  if (name === '__builtin_offsetof') return readOffsetof(cursor, oracle);
  if (!TAKES_TYPES.test(name)) {
    if (!cursor.isCxx || !TAKES_TYPES_IN_CXX.test(name) || cursor.is(Role.CloseParen, 2)) return undefined;
    // A library may have a function of such a name.
    const meaning = oracle(simpleName(readIdentifier(cursor.copy())));
    if (meaning === 'value' || meaning === 'value-template') return undefined;
  }
  cursor.at++;
  const content = cursor.group();
  const operands = content.items().map((item) => item.requiredRange('an operand'));
  return { kind: 'builtin', name, arguments: operands, range: cursor.since(start) };
}
