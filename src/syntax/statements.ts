// Each block becomes a skeleton of its control flow: `if ( x )`, `else`, `do`, `x :` for a label, and `x ;` for a
// statement that is lifted whole. Tree-sitter finds each body, and the `if` of each `else`.
import { LIMITS } from '../base/limits';
import type { TokenRange } from './ast';
import { afterAttributes } from './attributes';
import type { Statement } from './code';
import { attempt, Fault, nestingFault, type Cursor } from './cursor';
import { readDeclarator } from './declarators';
import { isStatementWord, Role } from './roles';
import { parseSkeleton, type Shape } from './skeleton';
import { after } from './source';
import { readSpecifiers } from './specifiers';

/** What was lifted out of one piece of the skeleton. */
interface Lifted {
  piece: string;
  start: number;
  end: number;
  /** A whole statement, or a label. */
  statement?: Statement;
  /** Makes the statement that this piece heads, or for `do` ends, once the grammar has found its bodies. */
  wrap?: (range: TokenRange, body: Statement, otherwise?: Statement) => Statement;
}

type Lift = Omit<Lifted, 'start' | 'end'>;

/** An `else if` counts as this much of a level, since generated code has long chains. */
const ELSE_IF_DEPTH = 1 / 4;

function whole(statement: Statement): Lift {
  return { piece: 'x ;', statement };
}

function splitAtSemicolons(content: Cursor): Cursor[] {
  const parts: Cursor[] = [];
  do parts.push(content.until((role) => role === Role.Semicolon));
  while (content.accept(Role.Semicolon));
  return parts;
}

/** Steps to the `:` that belongs to no `?`. */
function untilColon(cursor: Cursor): Cursor {
  let open = 0;
  return cursor.until((role) => {
    if (role === Role.Question) open++;
    return role === Role.Semicolon || (role === Role.Colon && open-- === 0);
  });
}

function readCondition(cursor: Cursor): { init?: TokenRange; condition: TokenRange } {
  const parts = splitAtSemicolons(cursor.parentheses());
  if (parts.length > 2) throw new Fault('a condition has too many `;`', parts[1].end);
  const condition = parts[parts.length - 1].requiredRange('a condition');
  return { init: parts.length === 2 ? parts[0].optionalRange() : undefined, condition };
}

function liftFor(cursor: Cursor): Lift {
  const piece = 'for ( ; ; )';
  cursor.accept(Role.Exotic);
  const parts = splitAtSemicolons(cursor.parentheses());
  if (parts.length === 3) {
    const [init, condition, step] = parts.map((part) => part.optionalRange());
    return { piece, wrap: (range, body) => ({ kind: 'for', init, condition, step, body, range }) };
  }
  const last = parts[parts.length - 1];
  const declared = untilColon(last);
  if (parts.length > 3 || !last.accept(Role.Colon)) throw last.expected('`;`');
  const over = last.requiredRange('a range');
  const context = { place: 'local' } as const;
  const whole = declared.range();
  const lifted = readSpecifiers(declared, context);
  const declarators = [readDeclarator(declared, context, lifted)];
  declared.expectEnd();
  const variable = {
    kind: 'simple' as const,
    specifiers: lifted.specifiers,
    declarators,
    templateHeads: [],
    range: whole,
  };
  const init = parts.length === 2 ? parts[0].optionalRange() : undefined;
  return { piece, wrap: (range, body) => ({ kind: 'range-for', init, variable, over, body, range }) };
}

function liftIf(cursor: Cursor): Lift {
  const start = cursor.at;
  cursor.accept(Role.Not);
  const isConsteval = cursor.accept(Role.Storage) && !cursor.is(Role.OpenParen);
  const head = isConsteval ? { condition: cursor.since(start) } : readCondition(cursor);
  return { piece: 'if ( x )', wrap: (range, then, otherwise) => ({ kind: 'if', ...head, then, otherwise, range }) };
}

function readHandlers(cursor: Cursor, depth: number): Extract<Statement, { kind: 'try' }>['handlers'] {
  const handlers = [];
  while (cursor.accept(Role.Catch)) {
    const parameter = cursor.is(Role.OpenParen) ? cursor.group().range() : cursor.since(cursor.at);
    handlers.push({ parameter, body: readBlock(cursor, depth) });
  }
  return handlers;
}

function liftLabel(cursor: Cursor): Lift {
  const start = cursor.at++;
  const value = untilColon(cursor).optionalRange();
  cursor.expect(Role.Colon, '`:`');
  const range = cursor.since(start);
  const isCase = cursor.roleAt(start) !== Role.Identifier;
  return { piece: 'x :', statement: isCase ? { kind: 'case', value, range } : { kind: 'label', range } };
}

/** A statement that ends with `;`. Where that is lost, the next statement word or a function's body ends it. */
function liftSimple(cursor: Cursor): Lift {
  const start = cursor.at;
  const role = cursor.role();
  const word = cursor.word();
  if (role === Role.Return || role === Role.Jump) cursor.at++;
  let hasTag = false;
  let hasBody = false;
  const content = cursor.until((next) => {
    hasTag ||= next === Role.Record || next === Role.Enum;
    if (hasBody || next === Role.Semicolon || (isStatementWord(next) && next !== Role.Default)) return true;
    if (next !== Role.OpenBrace || hasTag) return false;
    const following = cursor.roleAt(after(cursor.source, cursor.at));
    hasBody = following < Role.OpenParen || following === Role.End;
    return false;
  });
  const isComplete = cursor.accept(Role.Semicolon);
  if (cursor.at === start) cursor.skip();
  const range = cursor.since(start);
  if (role === Role.Asm) return whole({ kind: 'unsupported', construct: 'inline assembly', range });
  if (!isComplete) return whole({ kind: 'unsupported', construct: 'a statement with no `;`', range });
  if (role === Role.Return) return whole({ kind: 'return', value: content.optionalRange(), range });
  if (role === Role.Jump) return whole({ kind: word as 'goto', range });
  const isEmpty = afterAttributes(cursor.source, content.at, content.end) === content.end || word === '__label__';
  return whole(isEmpty ? { kind: 'empty', range } : { kind: 'clause', clause: content.range(), range });
}

/** SDCC's `__asm … __endasm` holds anything, with `;` before a comment. False if none starts here. */
function skipAssemblyBlock(cursor: Cursor): boolean {
  if (!cursor.is(Role.Asm) || cursor.is(Role.OpenParen, 1)) return false;
  const ahead = cursor.copy(cursor.at + 1);
  while (!ahead.atEnd() && !ahead.is(Role.Asm) && ahead.word() !== '__endasm') ahead.at++;
  if (!ahead.acceptWord('__endasm')) return false;
  ahead.accept(Role.Semicolon);
  cursor.at = ahead.at;
  return true;
}

function liftPiece(cursor: Cursor, depth: number): Lift {
  const start = cursor.at;
  // Attributes before a declaration are a part of it.
  const first = afterAttributes(cursor.source, start, cursor.end);
  if (isStatementWord(cursor.roleAt(first)) || cursor.roleAt(first) === Role.OpenBrace) cursor.at = first;
  if (cursor.is(Role.OpenBrace)) return whole(readBlock(cursor, depth + 1));
  if (cursor.is(Role.Case) || cursor.is(Role.Default)) return liftLabel(cursor);
  if (cursor.is(Role.Identifier) && cursor.is(Role.Colon, 1)) return liftLabel(cursor);
  if (cursor.accept(Role.If)) return liftIf(cursor);
  if (cursor.accept(Role.For)) return liftFor(cursor);
  if (cursor.is(Role.Else) || cursor.is(Role.Do)) return { piece: cursor.takeWord() };
  if (cursor.accept(Role.Switch)) {
    const head = readCondition(cursor);
    return { piece: 'for ( ; ; )', wrap: (range, body) => ({ kind: 'switch', ...head, body, range }) };
  }
  if (cursor.accept(Role.While)) {
    const { condition } = readCondition(cursor);
    return { piece: 'while ( x )', wrap: (range, body) => ({ kind: 'while', condition, body, range }) };
  }
  if (cursor.accept(Role.Try)) {
    const body = readBlock(cursor, depth + 1);
    return whole({ kind: 'try', body, handlers: readHandlers(cursor, depth + 1), range: cursor.since(start) });
  }
  if (skipAssemblyBlock(cursor))
    return whole({ kind: 'unsupported', construct: 'inline assembly', range: cursor.since(start) });
  return liftSimple(cursor);
}

class Lowering {
  constructor(
    readonly cursor: Cursor,
    readonly lifted: Lifted[],
  ) {}

  /** Adds the statement, after its labels. */
  lowerInto(statements: Statement[], root: Shape, depth: number): void {
    let shape = root;
    for (; shape.type === 'labeled_statement'; shape = shape.children[1]) statements.push(this.lowerOne(shape, depth));
    if (this.lifted[shape.first].start < this.lifted[shape.first].end) statements.push(this.lowerOne(shape, depth));
  }

  private lowerBody(shape: Shape, depth: number): Statement {
    if (shape.type !== 'labeled_statement') return this.lowerOne(shape, depth);
    const statements: Statement[] = [];
    this.lowerInto(statements, shape, depth);
    return { kind: 'block', statements, range: this.rangeOf(shape) };
  }

  private rangeOf(shape: Shape): TokenRange {
    return this.cursor.range(this.lifted[shape.first].start, this.lifted[shape.last].end);
  }

  private lowerOne(shape: Shape, depth: number): Statement {
    const isDo = shape.type === 'do_statement';
    const { statement, wrap, start } = this.lifted[isDo ? shape.last - 1 : shape.first];
    if (depth > LIMITS.nesting) throw nestingFault(start);
    if (statement) return statement;
    if (!wrap) throw new Fault('a statement is incomplete', start);
    const [body, otherwise] = shape.children.filter((child) => child.type !== 'parenthesized_expression');
    const elseBody = otherwise?.children[0];
    const elseDepth = depth + (elseBody?.type === 'if_statement' ? ELSE_IF_DEPTH : 1);
    const built = wrap(
      this.rangeOf(shape),
      this.lowerBody(body, depth + 1),
      elseBody && this.lowerBody(elseBody, elseDepth),
    );
    return isDo && built.kind === 'while' ? { ...built, kind: 'do' } : built;
  }
}

function readStatements(content: Cursor, depth: number): Statement[] {
  const lifted: Lifted[] = [];
  while (!content.atEnd()) {
    const start = content.at;
    const lift = liftPiece(content, depth);
    // The grammar must see the `;` of `do … while (x);`.
    if (lift.statement?.kind === 'empty') lift.piece = ';';
    lifted.push({ ...lift, start, end: content.at });
  }
  if (lifted.every(({ statement }) => statement)) return lifted.flatMap(({ statement }) => statement ?? []);
  // A label may end a block, since C23 and C++23.
  if (lifted.at(-1)?.piece === 'x :') lifted.push({ piece: ';', start: content.end, end: content.end });
  const pieces = lifted.map(({ piece }) => piece);
  const shape = parseSkeleton('block', pieces);
  if (!shape) throw new Fault('its statements do not fit together', content.end);
  const lowering = new Lowering(content, lifted);
  const statements: Statement[] = [];
  for (const child of shape.children) lowering.lowerInto(statements, child, depth);
  return statements;
}

function unreadable(fault: Fault, range: TokenRange): Statement {
  return { kind: 'unsupported', construct: `a block in which ${fault.reason}`, range };
}

/** A fault inside spoils this block alone. */
function readBlock(cursor: Cursor, depth: number): Statement {
  const start = cursor.at;
  if (!cursor.is(Role.OpenBrace)) throw cursor.expected('`{`');
  const content = cursor.group();
  const range = cursor.since(start);
  return attempt<Statement>(
    () => ({ kind: 'block', statements: readStatements(content, depth), range }),
    (fault) => unreadable(fault, range),
  );
}

/** A function's body. With the handlers of a function-try-block, it is a block that holds one `try`. */
export function parseBlock(cursor: Cursor): Statement {
  const range = cursor.range();
  return attempt<Statement>(
    () => {
      const body = readBlock(cursor.checkDepth(), 0);
      const handlers = readHandlers(cursor, 0);
      cursor.expectEnd();
      return handlers.length === 0
        ? body
        : { kind: 'block', statements: [{ kind: 'try', body, handlers, range }], range };
    },
    (fault) => unreadable(fault, range),
  );
}
