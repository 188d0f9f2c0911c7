// Lifts `struct`, `union`, `class` and `enum` specifiers. A record's body stays a range.
import { afterAngles } from './angles';
import type { Access, Attribute, BaseSpecifier, Enumerator, EnumSpecifier, Name, RecordSpecifier } from './ast';
import { afterAttributes, readAttributes, startsAttribute } from './attributes';
import { Fault, type Cursor } from './cursor';
import { afterName, isIdentifier, readIdentifier, readName, startsName } from './names';
import { isSpecifier, Role } from './roles';
import { after, looksLikeMacro, textAt, type Source } from './source';

export function isClassProperty(source: Source, at: number): boolean {
  const next: Role = source.roles[at + 1];
  const endsHead = next === Role.OpenBrace || next === Role.Colon || next === Role.Identifier;
  return source.dialect.isCxx && endsHead && /^(final|__final|sealed|abstract)$/.test(textAt(source, at));
}

function readBase(cursor: Cursor): BaseSpecifier {
  readAttributes(cursor);
  let isVirtual = cursor.acceptWord('virtual');
  const access = cursor.is(Role.Access) ? (cursor.takeWord() as Access) : undefined;
  isVirtual ||= cursor.acceptWord('virtual');
  return { name: readName(cursor), isVirtual, access, isPack: cursor.accept(Role.Ellipsis) };
}

/** GNU's attributes after the closing brace belong to the type. Others belong to what is declared. */
function readTrailingAttributes(cursor: Cursor, into: Attribute[]): void {
  while (cursor.is(Role.GnuAttribute)) {
    const start = cursor.at++;
    cursor.parentheses();
    readAttributes(cursor.over(cursor.since(start)), into);
  }
}

/** `class API Foo {…}` would otherwise pass for a variable with a braced initializer. */
function rejectMacroInHead(cursor: Cursor, name: Name): void {
  if (!cursor.is(Role.Identifier) || !cursor.is(Role.OpenBrace, 1)) return;
  const content = cursor.copy(cursor.at + 1).group();
  const isEmpty = content.atEnd();
  content.until((role) => role === Role.Semicolon || role === Role.Access || role === Role.Storage);
  if (!content.atEnd() || (isEmpty && looksLikeMacro(cursor.source, name.range.start))) throw cursor.unexpected();
}

export function readRecord(cursor: Cursor): RecordSpecifier {
  const start = cursor.at;
  const keyword = cursor.takeWord() as RecordSpecifier['keyword'];
  const attributes = readAttributes(cursor);
  const name = startsName(cursor) ? readName(cursor) : undefined;
  let isFinal = false;
  while (cursor.is(Role.Identifier) && isClassProperty(cursor.source, cursor.at)) {
    if (cursor.takeWord() !== 'abstract') isFinal = true;
  }
  if (name) rejectMacroInHead(cursor, name);
  const bases: BaseSpecifier[] = [];
  if (cursor.isCxx && cursor.accept(Role.Colon)) {
    do bases.push(readBase(cursor));
    while (cursor.accept(Role.Comma));
  }
  const body = cursor.is(Role.OpenBrace) ? cursor.group().range() : undefined;
  if (body) readTrailingAttributes(cursor, attributes);
  else if (!name || bases.length > 0) throw cursor.expected('`{`');
  return { kind: 'record', keyword, name, attributes, isFinal, bases, body, range: cursor.since(start) };
}

function readEnumerators(list: Cursor): Enumerator[] {
  const enumerators: Enumerator[] = [];
  while (!list.atEnd()) {
    const name = readIdentifier(list);
    readAttributes(list);
    const hasValue = list.accept(Role.Assign);
    const value = hasValue ? list.until((role) => role === Role.Comma || role === Role.Assign) : undefined;
    enumerators.push({ name, value: value?.requiredRange('a value') });
    if (!list.atEnd()) list.expect(Role.Comma, '`,`');
  }
  return enumerators;
}

/** Whether the `:` at the cursor brings an underlying type, rather than an unnamed bit-field's width. */
function hasUnderlyingType(cursor: Cursor, isScoped: boolean): boolean {
  if (!cursor.is(Role.Colon)) return false;
  const next = cursor.role(1);
  if (isScoped || isSpecifier(next) || startsAttribute(cursor.source, cursor.at + 1)) return true;
  const ahead = cursor.copy(cursor.at + 1);
  if (!startsName(ahead)) return false;
  const type = ahead.until((role) => role !== Role.Identifier && role !== Role.Scope);
  if (ahead.is(Role.OpenBrace)) return true;
  // `enum E : uint8_t;` against `enum E : WIDTH;`. C++ always reads the first.
  return ahead.is(Role.Semicolon) && (cursor.isCxx || !looksLikeMacro(cursor.source, type.at));
}

export function readEnum(cursor: Cursor): EnumSpecifier {
  const start = cursor.at++;
  const isScoped = cursor.isCxx && cursor.accept(Role.Record);
  const attributes = readAttributes(cursor);
  const name = startsName(cursor) ? readName(cursor) : undefined;
  if (name && cursor.is(Role.Identifier) && looksLikeMacro(cursor.source, name.range.start)) {
    if (cursor.is(Role.OpenBrace, 1)) throw new Fault(`${cursor.quote(cursor.at)} is not expected here`, cursor.at);
  }
  let underlying: EnumSpecifier['underlying'];
  if (hasUnderlyingType(cursor, isScoped)) {
    cursor.at++;
    underlying = cursor.until((role) => role === Role.OpenBrace || role === Role.Semicolon).requiredRange('a type');
  }
  const enumerators = cursor.is(Role.OpenBrace) ? readEnumerators(cursor.group()) : undefined;
  if (enumerators) readTrailingAttributes(cursor, attributes);
  else if (!name) throw cursor.expected('`{`');
  return { kind: 'enum', name, isScoped, underlying, attributes, enumerators, range: cursor.since(start) };
}

export interface TagHead {
  /** The position of the tag, or of the first part of a qualified one; -1 if it has none. */
  name: number;
  /** The position of the body's `{`; -1 if it has none. */
  brace: number;
  /** The position after the tag, where it has no body. */
  next: number;
}

/** A quick and forgiving look at the specifier whose keyword is at `keyword`. Stray macros may stand around the tag. */
export function scanTagHead(source: Source, keyword: number, end: number): TagHead {
  const { roles } = source;
  const isEnum = roles[keyword] === Role.Enum;
  let at = afterAttributes(source, keyword + (isEnum && roles[keyword + 1] === Role.Record ? 2 : 1), end);
  const first = roles[at] === Role.Scope ? at + 1 : at;
  const name = first < end && isIdentifier(roles[first]) ? first : -1;
  const next = (at = name < 0 ? at : afterName(source, at, end));
  let tag = name;
  if (name >= 0 && looksLikeMacro(source, name) && roles[at] === Role.OpenParen) at = after(source, at);
  while (at < end && (roles[at] === Role.Identifier || startsAttribute(source, at))) {
    if (roles[at] !== Role.Identifier) at = afterAttributes(source, at, end);
    else if (isClassProperty(source, at)) at++;
    else if (looksLikeMacro(source, at) && !looksLikeMacro(source, tag)) at++;
    else at = afterName(source, (tag = at), end);
    // `struct S ALIGN(8) {` against the function `struct S make(void) {`.
    const mayBeMacro = roles[at] === Role.OpenParen && looksLikeMacro(source, at - 1);
    if (mayBeMacro && roles[at + 1] === Role.Number) at = after(source, at);
  }
  if (at < end && roles[at] === Role.Colon && (isEnum || source.dialect.isCxx)) {
    for (at++; at < end && isInBaseClause(roles[at]);) at = afterAngles(source, after(source, at), end);
  }
  return at < end && roles[at] === Role.OpenBrace ? { name: tag, brace: at, next } : { name, brace: -1, next };
}

function isInBaseClause(role: Role): boolean {
  if (role === Role.Record || role === Role.Enum || role === Role.Typedef) return false;
  return role <= Role.Extension || IN_BASE_CLAUSE.includes(role);
}

const IN_BASE_CLAUSE = [
  Role.Access,
  Role.Template,
  Role.Scope,
  Role.Comma,
  Role.Ellipsis,
  Role.OpenParen,
  Role.OpenBracket,
];
