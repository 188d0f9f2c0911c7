// Tells a declaration from an expression, inside a function.
import { afterAttributes } from './attributes';
import type { Clause, NameOracle } from './code';
import { attempt, type Cursor } from './cursor';
import { parseDeclaration } from './declarations';
import { parseExpression } from './expressions';
import { afterName, startsName } from './names';
import { isPointerOperator, isSpecifier, Role } from './roles';
import { readValueName } from './value-names';

/** `Unknown x`, or `Unknown *x` with nothing after it that an expression would have. */
function continuesAsDeclarator(cursor: Cursor): boolean {
  if (cursor.is(Role.Identifier) || isSpecifier(cursor.role())) return true;
  const start = cursor.at;
  while (isPointerOperator(cursor.role()) || cursor.is(Role.Const) || cursor.is(Role.Inert)) cursor.at++;
  if (cursor.at === start || !cursor.accept(Role.Identifier)) return false;
  // As a condition, `a & b` and `a && b` are common. A reference has an initializer.
  if (cursor.roleAt(start) !== Role.Star) return cursor.is(Role.Assign);
  return [Role.End, Role.Assign, Role.Comma, Role.OpenBracket, Role.OpenBrace].includes(cursor.role());
}

function mayDeclare(clause: Cursor, oracle: NameOracle): boolean {
  const cursor = clause.copy(afterAttributes(clause.source, clause.at, clause.end));
  const role = cursor.role();
  if (!startsName(cursor)) {
    return isSpecifier(role) || role === Role.Using || role === Role.Namespace || role === Role.StaticAssert;
  }
  const ahead = cursor.copy(afterName(cursor.source, cursor.at, cursor.end));
  const meaning = oracle(readValueName(cursor, oracle));
  if (meaning === 'type' || meaning === 'template') return true;
  if (meaning === 'unknown') return continuesAsDeclarator(ahead);
  return cursor.is(Role.Identifier) || cursor.is(Role.Auto);
}

export function parseClause(cursor: Cursor, oracle: NameOracle): Clause {
  const isCandidate = attempt(
    () => mayDeclare(cursor.checkDepth(), oracle),
    () => false,
  );
  const declaration = isCandidate ? parseDeclaration(cursor, { place: 'local', oracle }) : undefined;
  if (declaration && declaration.kind !== 'invalid') return { kind: 'declaration', declaration };
  // `T(a).f()` starts as a declaration would.
  const expression = parseExpression(cursor.copy(afterAttributes(cursor.source, cursor.at, cursor.end)), oracle);
  if (declaration && expression.kind === 'unsupported') return { kind: 'declaration', declaration };
  return { kind: 'expression', expression };
}
