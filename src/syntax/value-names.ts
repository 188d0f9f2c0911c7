// Names in expressions, where a `<` may open template arguments or compare.
import { hasSpaceBefore, matchAngles } from './angles';
import type { Name } from './ast';
import type { NameOracle } from './code';
import type { Cursor } from './cursor';
import { readIdentifier, readName, simpleName } from './names';
import { isSpecifier, Role, startsOperand } from './roles';
import { after, wordAt } from './source';

/** For a name of unknown meaning. The cursor is at the `<`. */
function looksLikeTemplate(cursor: Cursor, isMember: boolean): boolean {
  const { source } = cursor;
  const { close } = matchAngles(source, cursor.at, cursor.end);
  if (close < 0) return false;
  const next = cursor.roleAt(close + 1);
  if (next === Role.Scope || next === Role.OpenBrace || close === cursor.at + 1) return true;
  if (isSpecifier(cursor.role(1)) && !cursor.is(Role.OpenParen, 2)) return true;
  if (startsOperand(next)) return false;
  const mayCompare = next === Role.OpenParen || next === Role.Sign || next === Role.Star || next === Role.Update;
  if (!mayCompare) return true;
  for (let at = cursor.at; at < close; at = after(source, at)) {
    const isLogical = source.roles[at] === Role.AmpAmp || wordAt(source, at) === '||';
    if (isLogical && source.roles[at + 1] !== Role.Greater && source.roles[at + 1] !== Role.Comma) return false;
  }
  return !hasSpaceBefore(source, cursor.at) && (next === Role.OpenParen || !isMember);
}

/** A member's name is not in scope, so the oracle cannot tell of it. */
export function readValueName(cursor: Cursor, oracle: NameOracle, isMember = false): Name {
  return readName(cursor, {
    opens(name) {
      const meaning = isMember ? 'unknown' : oracle(name);
      // A class template's own name is a type inside it, and still takes arguments.
      return meaning === 'unknown' ? looksLikeTemplate(cursor, isMember) : meaning !== 'value';
    },
    isValue(less) {
      const before = cursor.roleAt(less - 2);
      if (before === Role.Scope || before === Role.Template || before === Role.Dot || before === Role.Arrow)
        return false;
      return oracle(simpleName(readIdentifier(cursor.copy(less - 1)))) === 'value';
    },
  });
}
