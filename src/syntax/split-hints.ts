// The splitter's look-aheads over the parts of a declaration that declare nothing.
import { afterAngles } from './angles';
import { attempt, Cursor } from './cursor';
import { isCloser, isOpener, Role } from './roles';
import { after, isUnpaired, type Source } from './source';
import { readRequiresClause } from './templates';

/** How far to look for the body after old-style parameters. */
const OLD_STYLE_TOKENS = 1000;

/** A word that stands in no expression and no type name. */
export function startsNewDeclaration(role: Role): boolean {
  return (
    role === Role.Typedef ||
    role === Role.Namespace ||
    role === Role.Using ||
    role === Role.Access ||
    role === Role.StaticAssert ||
    role === Role.Friend
  );
}

/** Whether a type follows the storage classes and qualifiers at `at`. */
export function leadsToType({ roles }: Source, at: number): boolean {
  while (roles[at] >= Role.Const && roles[at] <= Role.Friend) at++;
  if (roles[at] !== Role.Identifier) return roles[at] < Role.Const || roles[at] === Role.String;
  return [Role.Identifier, Role.Star, Role.Amp, Role.Scope, Role.Less, Role.Const].includes(roles[at + 1]);
}

/** Stops at the `,` or `;` that ends an initializer or a width, or where the next declaration seems to start. */
export function afterInitializer(source: Source, start: number, end: number): number {
  const { roles } = source;
  const { isCxx } = source.dialect;
  let isInLambda = false;
  for (let at = start; at < end;) {
    const role: Role = roles[at];
    const before: Role = roles[at - 1];
    if (role === Role.Comma || role === Role.Semicolon || startsNewDeclaration(role)) return at;
    if (isCloser(role)) return at + 1;
    if (role === Role.Template && before !== Role.Scope && before !== Role.Dot && before !== Role.Arrow) return at;
    if (role === Role.Storage && !isInLambda) return at;
    const mayPrecedeType = before === Role.New || before === Role.Const || before === Role.Volatile || isInLambda;
    if ((role === Role.Record || role === Role.Enum) && !mayPrecedeType) return at;
    if (role === Role.OpenBrace && isUnpaired(source, at)) return after(source, at);
    if (isOpener(role)) isInLambda = isCxx && role !== Role.OpenBrace && (isInLambda || role === Role.OpenBracket);
    at = role === Role.Operator && !isOpener(roles[at + 1]) ? at + 2 : after(source, at);
    if (isCxx && (role === Role.Identifier || role === Role.Cast || role === Role.OpenBracket)) {
      at = afterAngles(source, at, end);
    }
  }
  return end;
}

export function afterRequiresClause(source: Source, keyword: number, end: number): number {
  const cursor = new Cursor(source, keyword, end);
  return attempt(
    () => readRequiresClause(cursor)?.end ?? keyword + 1,
    () => keyword + 1,
  );
}

/** In `f(a, b) int a; char *b; {…}`, the position of the body. Otherwise the position after the parentheses. */
export function afterOldStyleParameters(source: Source, open: number, end: number): number {
  const { roles } = source;
  const next = after(source, open);
  let names = 0;
  for (let at = open + 1; at < next - 1; at += 2, names++) {
    if (roles[at] !== Role.Identifier || (roles[at + 1] !== Role.Comma && at + 2 !== next)) return next;
  }
  const last = Math.min(end, next + OLD_STYLE_TOKENS);
  for (let at = next; at < last && names > 0 && roles[at] !== Role.OpenBrace; at = after(source, at)) {
    if (roles[at] !== Role.Semicolon) continue;
    if (roles[at + 1] === Role.OpenBrace) return at + 1;
    names--;
  }
  return next;
}
