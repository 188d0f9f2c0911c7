import { LIMITS } from '../base/limits';
import { afterAngles } from './angles';
import type { TokenRange } from './ast';
import { precedesLambda, Role } from './roles';
import { after, findTooDeep, isUnpaired, textAt, wordAt, type Source } from './source';

/** Thrown inside this folder and caught before it leaves. It is no Error, since a stack trace would cost time. */
export class Fault {
  constructor(
    readonly reason: string,
    readonly at: number,
    readonly isLimit = false,
  ) {}
}

export function nestingFault(at: number): Fault {
  return new Fault(`the nesting is deeper than the limit of ${LIMITS.nesting} levels`, at, true);
}

export function attempt<T>(read: () => T, recover: (fault: Fault) => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) return recover(error);
    throw error;
  }
}

/** For trying one reading among several. A limit is no reason to try another. */
export function orUndefined<T>(read: () => T): T | undefined {
  return attempt<T | undefined>(read, (fault) => {
    if (fault.isLimit) throw fault;
    return undefined;
  });
}

/** An array that grew by `push` keeps room for 16 more items. In a large file that is most of the memory. */
export function trimmed<T>(items: T[]): T[] {
  return items.length > 0 ? items.slice() : items;
}

/** A position that moves through a range of tokens. */
export class Cursor {
  constructor(
    readonly source: Source,
    public at: number,
    readonly end: number,
  ) {}

  get isCxx(): boolean {
    return this.source.dialect.isCxx;
  }

  atEnd(): boolean {
    return this.at >= this.end;
  }

  roleAt(position: number): Role {
    return position < this.end ? this.source.roles[position] : Role.End;
  }

  // These two repeat `roleAt`: they run for nearly every token, and a short run inlines no call.
  role(ahead = 0): Role {
    const position = this.at + ahead;
    return position < this.end ? this.source.roles[position] : Role.End;
  }

  is(role: Role, ahead = 0): boolean {
    const position = this.at + ahead;
    return (position < this.end ? this.source.roles[position] : Role.End) === role;
  }

  word(ahead = 0): string {
    return this.at + ahead < this.end ? wordAt(this.source, this.at + ahead) : '';
  }

  takeWord(): string {
    return wordAt(this.source, this.at++);
  }

  accept(role: Role): boolean {
    if (!this.is(role)) return false;
    this.at++;
    return true;
  }

  acceptWord(word: string): boolean {
    if (this.word() !== word) return false;
    this.at++;
    return true;
  }

  expect(role: Role, what: string): void {
    if (!this.accept(role)) throw this.expected(what);
  }

  expectEnd(): void {
    if (!this.atEnd()) throw this.unexpected();
  }

  expected(what: string): Fault {
    if (this.atEnd()) return new Fault(`${what} is missing after ${this.quote(this.end - 1)}`, this.end - 1);
    return new Fault(`${what} is missing before ${this.quote(this.at)}`, this.at);
  }

  unexpected(): Fault {
    if (this.atEnd()) return new Fault(`it breaks off after ${this.quote(this.end - 1)}`, this.end - 1);
    return new Fault(`${this.quote(this.at)} is not expected here`, this.at);
  }

  quote(position: number): string {
    return `\`${textAt(this.source, position).slice(0, 60)}\``;
  }

  checkDepth(): this {
    const position = findTooDeep(this.source, this.at, this.end);
    if (position !== undefined) throw nestingFault(position);
    return this;
  }

  /** Steps over one token, or over the group that it opens. */
  skip(): void {
    const next = after(this.source, this.at);
    if (isUnpaired(this.source, this.at) || next > this.end) {
      const problem = this.role() <= Role.OpenBrace ? 'is never closed' : 'closes nothing';
      throw new Fault(`${this.quote(this.at)} ${problem}`, this.at);
    }
    this.at = next;
  }

  /** Steps over a group, and gives what is between its brackets. */
  group(): Cursor {
    const start = this.at + 1;
    this.skip();
    return new Cursor(this.source, start, this.at - 1);
  }

  parentheses(): Cursor {
    if (!this.is(Role.OpenParen)) throw this.expected('`(`');
    return this.group();
  }

  /** Steps over a group, and gives it with its brackets. */
  wholeGroup(): TokenRange {
    const start = this.at;
    this.skip();
    return this.since(start);
  }

  /** Steps over tokens, groups and template arguments until `stops` holds, and gives them. */
  until(stops: (role: Role) => boolean): Cursor {
    const start = this.at;
    while (!this.atEnd() && !stops(this.role())) {
      const role = this.role();
      const isLambda = role === Role.OpenBracket && (this.at === start || precedesLambda(this.role(-1)));
      this.skip();
      if (role === Role.Operator && this.role() > Role.CloseBrace && !this.atEnd()) this.at++;
      else if (this.isCxx && (isLambda || role === Role.Identifier || role === Role.Cast || role === Role.Template)) {
        this.at = afterAngles(this.source, this.at, this.end);
      }
    }
    return new Cursor(this.source, start, this.at);
  }

  /** The rest, split at its commas. */
  items(): Cursor[] {
    const items: Cursor[] = [];
    if (this.atEnd()) return items;
    do items.push(this.until((role) => role === Role.Comma));
    while (this.accept(Role.Comma));
    return items;
  }

  copy(at = this.at): Cursor {
    return new Cursor(this.source, at, this.end);
  }

  range(start = this.at, end = this.end): TokenRange {
    return { tokens: this.source.tokens, start, end };
  }

  /** The rest, unless there is none. */
  optionalRange(): TokenRange | undefined {
    return this.atEnd() ? undefined : this.range();
  }

  requiredRange(what: string): TokenRange {
    if (this.atEnd()) throw this.expected(what);
    return this.range();
  }

  since(start: number): TokenRange {
    return this.range(start, this.at);
  }

  over(range: TokenRange): Cursor {
    return new Cursor(this.source, range.start, range.end);
  }
}
