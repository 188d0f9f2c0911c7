// `T x(a, b);` declares a function if `a` and `b` are parameters, and a variable if they are arguments.
import { afterAttributes } from './attributes';
import type { NameOracle } from './code';
import { orUndefined, type Cursor } from './cursor';
import { readName, startsName } from './names';
import { isAttribute, isPointerOperator, isSpecifier, Role } from './roles';

const MAY_FOLLOW_TYPE = [Role.Identifier, Role.End, Role.Assign, Role.Ellipsis, Role.OpenBracket, Role.Scope];

/** The cursor is after what would be the type. */
function continuesAsExpression(item: Cursor, oracle: NameOracle | undefined): boolean {
  for (;;) {
    while (isPointerOperator(item.role()) || isSpecifier(item.role())) item.at++;
    if (!item.is(Role.OpenParen)) return !MAY_FOLLOW_TYPE.includes(item.role()) && !isAttribute(item.role());
    const inner = item.group();
    const isDeclarator = item.is(Role.OpenParen) || (item.is(Role.OpenBracket) && isPointerOperator(inner.role()));
    if (isDeclarator) return false;
    if (looksLikeArguments(inner, oracle)) return true;
  }
}

function isArgument(item: Cursor, oracle: NameOracle | undefined): boolean {
  item.at = afterAttributes(item.source, item.at, item.end);
  if (item.is(Role.TypeWord)) return continuesAsExpression(item, oracle);
  if (item.is(Role.This)) return !isSpecifier(item.role(1)) && !item.is(Role.Identifier, 1);
  if (!startsName(item)) return !isSpecifier(item.role()) && !item.is(Role.Ellipsis) && !item.atEnd();
  const name = orUndefined(() => readName(item));
  if (!name) return true;
  const meaning = oracle?.(name) ?? 'unknown';
  if (meaning === 'value' || meaning === 'value-template') return true;
  // Inside a function, variables far outnumber declarations of functions.
  if (oracle && meaning === 'unknown') return !item.is(Role.Identifier);
  return continuesAsExpression(item, oracle);
}

/** With no oracle, a name alone counts as a type. */
export function looksLikeArguments(content: Cursor, oracle: NameOracle | undefined): boolean {
  return content.items().some((item) => isArgument(item, oracle));
}
