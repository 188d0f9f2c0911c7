// Specifiers and declarators, with what follows each: a width, an initializer, or a function's body.
import { afterAngles } from './angles';
import type { Declarator, FunctionTail, Initializer, SimpleDeclaration, TemplateHead } from './ast';
import { readAttributes } from './attributes';
import { Fault, trimmed, type Cursor } from './cursor';
import { readDeclarator } from './declarators';
import { readName } from './names';
import { isLiteral, isOpener, Role } from './roles';
import { after } from './source';
import type { Context, LiftedSpecifiers } from './specifiers';
import { readRequiresClause } from './templates';

function endsDeclarator(role: Role): boolean {
  return role === Role.Comma || role === Role.Semicolon;
}

function readLabelAndAttributes(cursor: Cursor, declarator: Declarator): void {
  readAttributes(cursor, declarator.attributes);
  if (!cursor.accept(Role.Asm)) return;
  cursor.parentheses();
  readAttributes(cursor, declarator.attributes);
}

function readMemberInitializers(cursor: Cursor): FunctionTail['memberInitializers'] {
  const initializers: FunctionTail['memberInitializers'] = [];
  do {
    const start = cursor.at;
    const name = readName(cursor);
    if (!cursor.is(Role.OpenParen) && !cursor.is(Role.OpenBrace)) throw cursor.expected('`(`');
    const operands = cursor.wholeGroup();
    cursor.accept(Role.Ellipsis);
    initializers.push({ name, arguments: operands, range: cursor.since(start) });
  } while (cursor.accept(Role.Comma));
  return initializers;
}

function readDefinition(cursor: Cursor): FunctionTail['definition'] {
  if (cursor.accept(Role.Default)) return 'default';
  if (cursor.accept(Role.Number) || cursor.accept(Role.Nullptr)) return 'pure';
  cursor.expect(Role.Delete, '`0`, `default` or `delete`');
  if (cursor.is(Role.OpenParen)) cursor.skip();
  return 'delete';
}

/** `int f(a, b) int a; char *b; {…}`. The splitter has kept these together. */
function skipOldStyleParameters(cursor: Cursor): void {
  if (cursor.isCxx || cursor.role() > Role.Inert) return;
  const ahead = cursor.copy();
  while (!ahead.atEnd() && !(ahead.is(Role.Semicolon) && ahead.is(Role.OpenBrace, 1))) ahead.skip();
  if (!ahead.atEnd()) cursor.at = ahead.at + 1;
}

function readFunctionTail(cursor: Cursor, declarator: Declarator): FunctionTail {
  const tail: FunctionTail = { overrides: false, memberInitializers: [] };
  tail.constraint = readRequiresClause(cursor);
  while (cursor.isCxx && ['override', 'final', '__final', 'sealed'].includes(cursor.word())) {
    tail.overrides = cursor.accept(Role.Identifier);
    readLabelAndAttributes(cursor, declarator);
  }
  tail.constraint ??= readRequiresClause(cursor);
  readAttributes(cursor, declarator.attributes);
  if (cursor.accept(Role.Assign)) return Object.assign(tail, { definition: readDefinition(cursor) });
  skipOldStyleParameters(cursor);
  const isTry = cursor.accept(Role.Try);
  if (cursor.isCxx && cursor.accept(Role.Colon)) tail.memberInitializers = readMemberInitializers(cursor);
  if (cursor.is(Role.OpenBrace)) tail.body = cursor.wholeGroup();
  else if (isTry || tail.memberInitializers.length > 0) throw cursor.expected('`{`');
  while (isTry && tail.body && cursor.accept(Role.Catch)) {
    cursor.parentheses();
    if (!cursor.is(Role.OpenBrace)) throw cursor.expected('`{`');
    cursor.skip();
    tail.body = cursor.since(tail.body.start);
  }
  return tail;
}

/** Two operands in a row mean a lost `;`, and what follows may be a member that would go unseen. */
function rejectLostSemicolon(value: Cursor): void {
  const { source, end } = value;
  let before = Role.Assign;
  let isAfterOperand = false;
  for (let at = value.at; at < end;) {
    const role = value.roleAt(at);
    const isWord = role <= Role.Decltype || (role >= Role.Storage && role <= Role.Friend);
    if (isAfterOperand && (isWord || role === Role.Tilde)) throw value.copy(at).expected('`;`');
    const isCall: boolean =
      isOpener(role) && (isAfterOperand || [Role.Cast, Role.Sizeof, Role.Alignof].includes(before));
    const next = after(source, at);
    // A type word is followed by a name only in a declaration: `(1) int b`.
    const endsType = role === Role.TypeWord && value.roleAt(next) === Role.Identifier;
    isAfterOperand = isCall || endsType || role === Role.Identifier || role === Role.OpenBrace || isLiteral(role);
    at = value.isCxx && (role === Role.Identifier || role === Role.Cast) ? afterAngles(source, next, end) : next;
    before = role;
  }
}

function readInitializer(cursor: Cursor, context: Context): Initializer | undefined {
  if (cursor.accept(Role.Assign)) {
    const value = cursor.until(endsDeclarator);
    if (context.place === 'member') rejectLostSemicolon(value);
    return { style: 'equals', range: value.requiredRange('a value') };
  }
  if (!cursor.isCxx) return undefined;
  if (cursor.is(Role.OpenBrace)) return { style: 'braces', range: cursor.wholeGroup() };
  return cursor.is(Role.OpenParen) ? { style: 'parentheses', range: cursor.group().range() } : undefined;
}

function readWidth(cursor: Cursor, declarator: Declarator): void {
  const width = cursor.until(
    (role) =>
      endsDeclarator(role) ||
      role === Role.Assign ||
      role === Role.GnuAttribute ||
      (role === Role.OpenBrace && endsDeclarator(cursor.roleAt(after(cursor.source, cursor.at)))),
  );
  rejectLostSemicolon(width);
  declarator.width = width.requiredRange('a width');
  readAttributes(cursor, declarator.attributes);
}

function readInitDeclarator(cursor: Cursor, context: Context, lifted: LiftedSpecifiers, isFirst: boolean): Declarator {
  const declarator = readDeclarator(cursor, context, lifted, isFirst);
  readLabelAndAttributes(cursor, declarator);
  if (declarator.derivations.at(-1)?.kind === 'function' && !lifted.specifiers.storage.includes('typedef')) {
    declarator.function = readFunctionTail(cursor, declarator);
  } else {
    if (lifted.specifiers.type.kind === 'none') throw new Fault('a type is missing', declarator.range.start);
    if (context.place === 'member' && cursor.accept(Role.Colon)) readWidth(cursor, declarator);
    const initializer = readInitializer(cursor, context);
    if (initializer) declarator.initializer = initializer;
  }
  declarator.range.end = cursor.at;
  return declarator;
}

/** A declaration in a function comes with no `;`. */
export function readTerminator(cursor: Cursor, context: Context): void {
  if (context.place !== 'local') cursor.expect(Role.Semicolon, '`;`');
  cursor.expectEnd();
}

/** The cursor is after the specifiers, and the declaration starts at `start`. */
export function readSimpleDeclaration(
  cursor: Cursor,
  context: Context,
  head: { start: number; templateHeads: TemplateHead[]; lifted: LiftedSpecifiers },
): SimpleDeclaration {
  const { start, templateHeads, lifted } = head;
  const declarators: Declarator[] = [];
  if (!cursor.atEnd() && !cursor.is(Role.Semicolon)) {
    do declarators.push(readInitDeclarator(cursor, context, lifted, declarators.length === 0));
    while (cursor.accept(Role.Comma));
  }
  if (declarators.at(-1)?.function?.body) {
    cursor.accept(Role.Semicolon);
    cursor.expectEnd();
  } else {
    readTerminator(cursor, context);
  }
  return {
    kind: 'simple',
    specifiers: lifted.specifiers,
    declarators: trimmed(declarators),
    templateHeads,
    range: cursor.since(start),
  };
}
