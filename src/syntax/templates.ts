// Lifts template heads and `requires` clauses.
import type { TemplateHead, TemplateParameter, TokenRange } from './ast';
import { readAttributes } from './attributes';
import type { Cursor } from './cursor';
import { readAngleList, readIdentifier, readName } from './names';
import { readRequirements } from './requirements';
import { isLiteral, Role } from './roles';
import { readParameter } from './type-names';

/** A clause joins primary expressions with `&&` and `||`, which is how its end is found. */
export function readRequiresClause(cursor: Cursor): TokenRange | undefined {
  if (!cursor.accept(Role.Requires)) return undefined;
  const start = cursor.at;
  do {
    if (cursor.is(Role.Requires)) readRequirements(cursor);
    else if (cursor.is(Role.OpenParen) || isLiteral(cursor.role())) cursor.skip();
    else {
      const isTrait = /^__(is|has)_/.test(cursor.word()) && cursor.is(Role.OpenParen, 1);
      readName(cursor);
      if (isTrait) cursor.skip();
    }
  } while (cursor.accept(Role.AmpAmp) || cursor.acceptWord('||'));
  return cursor.since(start);
}

/** `typename T` against `typename T::type N`. */
function startsTypeParameter(cursor: Cursor): boolean {
  if (!cursor.is(Role.Typename) && cursor.word() !== 'class') return false;
  const next = cursor.role(cursor.is(Role.Identifier, 1) ? 2 : 1);
  return next === Role.End || next === Role.Assign || next === Role.Ellipsis;
}

function readTemplateParameter(cursor: Cursor): TemplateParameter {
  const range = cursor.range();
  readAttributes(cursor);
  const isTemplate = cursor.is(Role.Template);
  if (isTemplate) readTemplateHead(cursor);
  if (!startsTypeParameter(cursor)) {
    const type = readParameter(cursor);
    const { name, isPack, initializer } = type.declarator;
    return { kind: 'value', name: name?.parts[0].text, isPack, type, fallback: initializer?.range, range };
  }
  cursor.at++;
  const isPack = cursor.accept(Role.Ellipsis);
  const name = cursor.is(Role.Identifier) ? readIdentifier(cursor).text : undefined;
  const fallback = cursor.accept(Role.Assign) ? cursor.requiredRange('a default') : undefined;
  if (!fallback) cursor.expectEnd();
  return { kind: isTemplate ? 'template' : 'type', name, isPack, fallback, range };
}

/** The cursor is at `template`. */
export function readTemplateHead(cursor: Cursor): TemplateHead {
  cursor.at++;
  if (!cursor.is(Role.Less)) throw cursor.expected('`<`');
  const parameters = readAngleList(cursor).map((range) => readTemplateParameter(cursor.over(range)));
  return { parameters, constraint: readRequiresClause(cursor) };
}
