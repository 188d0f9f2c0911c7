// Lifts a qualified name, with its template arguments, so that the grammar sees one identifier.
import { LIMITS } from '../base/limits';
import { afterAngles, matchAngles, TOO_DEEP } from './angles';
import type { Name, NamePart, TokenRange } from './ast';
import { Fault, nestingFault, trimmed, type Cursor } from './cursor';
import { isInfix, isPointerOperator, Role } from './roles';
import { textAt, type Source } from './source';

/** How a `<` after a name is read. With no rule it opens template arguments, as it does in a declaration. */
export interface AngleRule {
  /** The cursor is at the `<`. */
  opens(name: Name, cursor: Cursor): boolean;
  /** Whether the name before this `<`, inside the arguments, is a value. */
  isValue?(less: number): boolean;
}

/** A word such as `__remove_cv` is a builtin before `(`, and elsewhere the name of a library's template. */
export function isIdentifier(role: Role): boolean {
  return role === Role.Identifier || role === Role.TypeTransform;
}

export function startsName(cursor: Cursor): boolean {
  const role = cursor.role();
  if (isIdentifier(role)) return true;
  if (!cursor.isCxx) return false;
  if (role === Role.Scope) return !cursor.is(Role.New, 1) && !cursor.is(Role.Delete, 1);
  if (role === Role.Decltype && cursor.is(Role.OpenParen, 1)) {
    return cursor.roleAt(Math.abs(cursor.source.jumps[cursor.at + 1])) === Role.Scope;
  }
  return role === Role.Operator;
}

export function startsDestructor(cursor: Cursor): boolean {
  return cursor.isCxx && cursor.is(Role.Tilde) && cursor.is(Role.Identifier, 1);
}

export function readIdentifier(cursor: Cursor): NamePart {
  if (!isIdentifier(cursor.role())) throw cursor.expected('a name');
  return { text: textAt(cursor.source, cursor.at++), range: cursor.since(cursor.at - 1) };
}

/** The cursor is at the `<`. */
export function readAngleList(cursor: Cursor, rule?: AngleRule): TokenRange[] {
  const open = cursor.at;
  const { close, isShared, commas } = matchAngles(cursor.source, open, cursor.end, rule?.isValue);
  if (close === TOO_DEEP) {
    throw new Fault(`the nesting of templates is deeper than the limit of ${LIMITS.templateDepth} levels`, open, true);
  }
  if (close < 0) throw new Fault('`<` is never closed', open);
  cursor.at = close + 1;
  if (close === open + 1) return [];
  const ends = [...commas, isShared ? close + 1 : close];
  return ends.map((end, index) => {
    const start = (index === 0 ? open : ends[index - 1]) + 1;
    if (start === end) throw new Fault('a template argument is missing', end);
    return cursor.range(start, end);
  });
}

function skipConversionType(cursor: Cursor): void {
  const start = cursor.at;
  for (let role = cursor.role(); role <= Role.Inert || role === Role.Scope || isPointerOperator(role);) {
    cursor.at++;
    if (role === Role.Decltype || role === Role.Typeof) cursor.parentheses();
    else cursor.at = afterAngles(cursor.source, cursor.at, cursor.end);
    if (role === Role.Scope) cursor.accept(Role.Template);
    role = cursor.role();
  }
  if (cursor.at === start) throw cursor.expected('an operator');
}

/** The cursor is after `operator`. */
function readOperator(cursor: Cursor): string {
  const role = cursor.role();
  if (role === Role.OpenParen || role === Role.OpenBracket) {
    cursor.group().expectEnd();
    return role === Role.OpenParen ? 'operator()' : 'operator[]';
  }
  if (role === Role.New || role === Role.Delete || role === Role.Exotic) {
    const word = cursor.takeWord();
    if (!cursor.is(Role.OpenBracket) || !cursor.is(Role.CloseBracket, 1)) return `operator ${word}`;
    cursor.at += 2;
    return `operator ${word}[]`;
  }
  if (role === Role.String)
    return `operator${cursor.takeWord()}${cursor.role() < Role.OpenParen ? cursor.takeWord() : ''}`;
  if (isInfix(role) || role === Role.Comma || (role >= Role.Arrow && role <= Role.Update)) {
    const symbol = cursor.takeWord();
    // Before C++20, `<=>` is two tokens.
    return symbol === '<=' && cursor.accept(Role.Greater) ? 'operator<=>' : `operator${symbol}`;
  }
  skipConversionType(cursor);
  return 'operator cast';
}

export function readNamePart(cursor: Cursor): NamePart {
  const start = cursor.at;
  if (cursor.accept(Role.Operator)) return { text: readOperator(cursor), range: cursor.since(start) };
  if (cursor.accept(Role.Decltype)) {
    return { text: '', decltype: cursor.parentheses().requiredRange('an expression'), range: cursor.since(start) };
  }
  if (!cursor.accept(Role.Tilde)) return readIdentifier(cursor);
  const { text, range } = readIdentifier(cursor);
  return { text: `~${text}`, range };
}

/** It stops before the `::` of `Owner::*`. */
export function readName(cursor: Cursor, rule?: AngleRule): Name {
  const start = cursor.at;
  const global = cursor.isCxx && cursor.accept(Role.Scope);
  const parts: NamePart[] = [];
  for (;;) {
    const isTemplate = cursor.accept(Role.Template);
    const part = readNamePart(cursor);
    if (parts.push(part) > LIMITS.nesting) throw nestingFault(start);
    if (!cursor.isCxx) break;
    if (cursor.is(Role.Less)) {
      const soFar = (): Name => ({ global, parts: parts.map((each) => ({ ...each })), range: cursor.since(start) });
      if (isTemplate || !rule || rule.opens(soFar(), cursor)) part.templateArguments = readAngleList(cursor, rule);
    }
    if (!cursor.is(Role.Scope) || cursor.is(Role.Star, 1)) break;
    cursor.at++;
  }
  return { global, parts: trimmed(parts), range: cursor.at === start + 1 ? parts[0].range : cursor.since(start) };
}

export function simpleName(part: NamePart): Name {
  return { global: false, parts: [part], range: part.range };
}

export function lastPart(name: Name): NamePart {
  return name.parts[name.parts.length - 1];
}

/** A destructor or an operator. */
export function isSpecialName(name: Name): boolean {
  return /^(~|operator[^\w$\u0080-\uffff])/.test(lastPart(name).text);
}

/** The position after the plain or qualified name at `at`, which is not read. */
export function afterName(source: Source, at: number, end: number): number {
  const { roles } = source;
  if (!source.dialect.isCxx) return at + 1;
  if (roles[at] !== Role.Scope) at = afterAngles(source, at + 1, end);
  while (at + 1 < end && roles[at] === Role.Scope) {
    const part = roles[at + 1] === Role.Template ? at + 2 : at + 1;
    if (part >= end || !isIdentifier(roles[part])) break;
    at = afterAngles(source, part + 1, end);
  }
  return at;
}
