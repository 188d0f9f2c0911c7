// The parts of a `requires` expression.
import type { Requirement, Requirements } from './code';
import type { Cursor } from './cursor';
import { Role } from './roles';

function readRequirement(cursor: Cursor): Requirement {
  if (cursor.accept(Role.Requires)) return { kind: 'nested', range: cursor.range() };
  if (cursor.is(Role.Typename)) return { kind: 'type', range: cursor.range() };
  if (!cursor.is(Role.OpenBrace)) return { kind: 'expression', range: cursor.range() };
  const range = cursor.group().range();
  const isNoexcept = cursor.acceptWord('noexcept');
  return { kind: 'expression', range, isNoexcept, result: cursor.accept(Role.Arrow) ? cursor.range() : undefined };
}

/** The cursor is at `requires`. */
export function readRequirements(cursor: Cursor): Requirements {
  cursor.at++;
  const parameters = cursor.is(Role.OpenParen) ? cursor.group().range() : undefined;
  if (!cursor.is(Role.OpenBrace)) throw cursor.expected('`{`');
  const list: Requirement[] = [];
  for (const body = cursor.group(); !body.atEnd(); body.expect(Role.Semicolon, '`;`')) {
    list.push(readRequirement(body.until((role) => role === Role.Semicolon)));
  }
  return { parameters, list };
}
