// Finds where each declaration ends and which names it may declare, without parsing it.
//
// The scan steps over bracketed groups and keeps a few facts: whether a type has been seen, and whether the current
// declarator has its name. They tell a declared name from a type's name, a function's body from an initializer, and a
// lost `;` from a long declaration.
import { atomOf } from '../preprocess/atoms';
import { afterAngles } from './angles';
import { afterAttributes, startsAttribute } from './attributes';
import { attempt, Cursor } from './cursor';
import { afterName, readNamePart } from './names';
import { isPointerOperator, Role } from './roles';
import { after, isUnpaired, looksLikeMacro, textAt, type Source } from './source';
import { isRedefinedKeyword, wrapsPointer } from './specifiers';
import {
  afterInitializer,
  afterOldStyleParameters,
  afterRequiresClause,
  leadsToType,
  startsNewDeclaration,
} from './split-hints';
import { scanTagHead } from './tags';

const enum Seen {
  Nothing,
  /** A name, which may be a type or a stray macro. */
  Name,
  Keyword,
  Tag,
  TagBody,
}

/** What a step returns once it has set `stop`. */
const DONE = -1;

const BEFORE_NAME = [Role.OpenParen, Role.Ellipsis, Role.Scope];

export class Splitter {
  /** The declaration brings in other names. */
  isTransparent = false;
  /** The `{` of a record with no tag and no declarator; -1 if there is none. */
  anonymousBody = -1;

  private readonly roles: Uint8Array;
  private readonly atoms: Int32Array;
  private readonly isCxx: boolean;
  private start = 0;
  private stop = 0;
  private type = Seen.Nothing;
  /** The position of the current declarator's name; -1 until it has one. */
  private name = -1;
  private hasParameters = false;
  private isTypedef = false;
  /** In a trailing return type or a constructor's list, where nothing is declared. */
  private isQuiet = false;

  constructor(
    private readonly source: Source,
    private readonly end: number,
    private readonly isMember: boolean,
    private readonly declare: (atom: number) => void,
  ) {
    this.roles = source.roles;
    this.atoms = source.tokens.atoms;
    this.isCxx = source.dialect.isCxx;
  }

  /** Returns the end of the declaration that starts at `start`. */
  scan(start: number): number {
    this.start = start;
    this.type = Seen.Nothing;
    this.name = this.anonymousBody = -1;
    this.isTransparent = this.hasParameters = this.isTypedef = this.isQuiet = false;
    for (let at = start; at < this.end;) {
      at = this.step(at);
      if (at === DONE) return Math.min(this.stop, this.end);
    }
    return this.end;
  }

  private finish(stop: number): number {
    this.stop = stop;
    return DONE;
  }

  private step(at: number): number {
    const { source, roles, end } = this;
    const role: Role = roles[at];
    switch (role) {
      case Role.Identifier:
      case Role.TypeTransform:
        return this.stepName(at);
      case Role.Semicolon:
        return this.finish(at + 1);
      case Role.Comma:
        if (this.isQuiet) return at + 1;
        this.name = -1;
        this.hasParameters = false;
        return at + 1;
      case Role.OpenParen:
        return this.stepParentheses(at);
      case Role.OpenBracket:
        return this.stepBrackets(at);
      case Role.OpenBrace:
        return this.stepBraces(at);
      case Role.CloseParen:
      case Role.CloseBracket:
      case Role.CloseBrace:
        return isUnpaired(source, at) || role === Role.CloseBrace ? this.finish(at + 1) : at + 1;
      case Role.Assign:
        return this.stepInitializer(at);
      case Role.Colon:
        if (!this.hasParameters || !this.isCxx) return this.stepInitializer(at);
        this.isQuiet = true;
        return at + 1;
      case Role.Arrow:
        this.isQuiet = true;
        return at + 1;
      case Role.Operator:
      case Role.Tilde:
        return this.stepSpecialName(at);
      case Role.Requires:
        return afterRequiresClause(source, at, end);
      case Role.Noexcept:
      case Role.Throw:
      case Role.Asm:
      case Role.Catch:
        return roles[at + 1] === Role.OpenParen ? after(source, at + 1) : at + 1;
      default:
        if (role <= Role.Friend) return this.stepSpecifier(at, role);
        if (role <= Role.Extension) return afterAttributes(source, at, end);
        return role <= Role.Access ? this.stepOpeningWord(at, role) : at + 1;
    }
  }

  /** A word that can only start a declaration. */
  private stepOpeningWord(at: number, role: Role): number {
    const { source, roles, end } = this;
    if (role === Role.Template && roles[at - 1] === Role.Scope) return at + 1;
    if (this.type !== Seen.Nothing || this.name >= 0) return this.finish(at);
    if (role === Role.Template) return afterAngles(source, at + 1, end);
    if (role === Role.Namespace) return this.stepNamespace(at);
    if (role === Role.Using) return this.stepUsing(at);
    this.type = Seen.Keyword;
    if (role === Role.StaticAssert) return roles[at + 1] === Role.OpenParen ? after(source, at + 1) : at + 1;
    if (role !== Role.Access) return at + 1;
    const colon = roles[at + 1] === Role.Identifier ? at + 2 : at + 1;
    return this.finish(roles[colon] === Role.Colon ? colon + 1 : at + 1);
  }

  private stepNamespace(keyword: number): number {
    const { source, roles, end } = this;
    let at = afterAttributes(source, keyword + 1, end);
    const isNamed = roles[at] === Role.Identifier;
    if (isNamed) this.declare(this.atoms[at]);
    this.isTransparent = !isNamed || roles[keyword - 1] === Role.Storage;
    for (; at < end && roles[at] !== Role.OpenBrace; at = after(source, at)) {
      if (roles[at] === Role.Semicolon) return this.finish(at + 1);
      if (startsNewDeclaration(roles[at]) || roles[at] === Role.Record) return this.finish(at);
    }
    return this.finish(at < end ? after(source, at) : end);
  }

  private stepUsing(keyword: number): number {
    const { source, roles, end } = this;
    this.type = Seen.Keyword;
    this.isTransparent = roles[keyword + 1] === Role.Namespace || roles[keyword + 1] === Role.Enum;
    const equals = afterAttributes(source, keyword + 2, end);
    if (roles[equals] === Role.Assign) {
      this.declare(this.atoms[keyword + 1]);
      this.type = Seen.Nothing;
      const hasBody = roles[equals + 1] === Role.Record || roles[equals + 1] === Role.Enum;
      return hasBody ? equals + 1 : this.stepInitializer(equals);
    }
    let at = keyword + (this.isTransparent ? 2 : 1);
    while (at < end && roles[at] !== Role.Semicolon) {
      if (startsNewDeclaration(roles[at]) || roles[at] === Role.Record) return this.finish(at);
      if (roles[at] === Role.Operator) {
        at = this.stepSpecialName(at);
        continue;
      }
      const next = afterAngles(source, after(source, at), end);
      if (roles[at] === Role.Identifier && roles[next] !== Role.Scope && !this.isTransparent) {
        this.declare(this.atoms[at]);
      }
      at = next;
    }
    return at;
  }

  /** Whether a `;` was lost before the specifier at `at`. */
  private startsNext(at: number, role: Role): boolean {
    const { source, type } = this;
    if (this.isQuiet || at === this.start) return false;
    if (role === Role.Typedef && this.isTypedef) return true;
    if (role >= Role.Const && role <= Role.Inert) return false;
    if (this.name >= 0) return type > Seen.Name || !looksLikeMacro(source, this.name) || this.hasParameters;
    if (role < Role.Const)
      return type >= Seen.Tag || (type === Seen.Keyword && (role === Role.Record || role === Role.Enum));
    // `struct S {…} static s;` is legal.
    return type === Seen.TagBody && source.roles[at - 1] !== Role.Storage && leadsToType(source, at);
  }

  private stepSpecifier(at: number, role: Role): number {
    const { source, roles } = this;
    if (role === Role.TypeWord && this.isTypedef && isRedefinedKeyword(source, at)) {
      this.declare(this.atoms[at]);
      return at + 1;
    }
    if (role === Role.Storage && at > this.start && roles[at + 1] === Role.String && roles[at + 2] === Role.OpenBrace) {
      return this.finish(at);
    }
    if (this.type !== Seen.Nothing && this.startsNext(at, role)) return this.finish(at);
    if (role === Role.Typedef) this.isTypedef = true;
    if (role === Role.Record || role === Role.Enum) return this.isQuiet ? at + 1 : this.stepTag(at);
    const hasOperand = roles[at + 1] === Role.OpenParen && this.takesOperand(at, role);
    if (!this.isQuiet && role !== Role.Typename && (role < Role.Const || (role === Role.Atomic && hasOperand))) {
      // In C, `auto` may be followed by a type.
      this.type = role === Role.Auto && !this.isCxx ? Seen.Name : Seen.Keyword;
      this.name = -1;
    }
    if (!hasOperand) return at + 1;
    const next = after(source, at + 1);
    return role === Role.Decltype && roles[next] === Role.Scope ? afterName(source, next, this.end) : next;
  }

  private takesOperand(at: number, role: Role): boolean {
    if (role === Role.Storage || role === Role.Space) return /explicit|based/.test(textAt(this.source, at));
    return role === Role.Typeof || role === Role.Decltype || role === Role.Atomic || role === Role.BitInt;
  }

  private stepTag(keyword: number): number {
    const { source, roles } = this;
    const { name, brace, next } = scanTagHead(source, keyword, this.end);
    const isEnum = roles[keyword] === Role.Enum;
    if (name >= 0) this.declare(this.atoms[name]);
    this.name = -1;
    this.hasParameters = false;
    this.type = brace < 0 ? Seen.Tag : Seen.TagBody;
    if (brace < 0) return next;
    // In `struct S s {1};` both names count.
    if (name >= next) this.declare(this.atoms[afterAttributes(source, keyword + 1, this.end)]);
    else if (roles[next] === Role.Identifier) this.declare(this.atoms[next]);
    const stop = after(source, brace);
    if (isEnum && roles[keyword + 1] !== Role.Record) declareEnumerators(source, brace, this.declare);
    if (isUnpaired(source, brace)) return this.finish(stop);
    if (name < 0 && !isEnum && roles[afterAttributes(source, stop, this.end)] === Role.Semicolon) {
      this.anonymousBody = brace;
    }
    return stop;
  }

  private stepName(at: number): number {
    const { source, roles } = this;
    let next = this.isCxx ? afterName(source, at, this.end) : at + 1;
    if (this.isQuiet) return next;
    if (roles[at] === Role.TypeTransform && roles[next] === Role.OpenParen) next = after(source, next);
    const role: Role = roles[next];
    if (role === Role.Scope && roles[next + 1] === Role.Star) return next + 2;
    if (this.type === Seen.Nothing) {
      this.type = Seen.Name;
      // Before anything else, it may be a constructor, an implicit int or a macro.
      const isCall = role === Role.OpenParen && !this.wrapsDeclarator(next);
      if (isCall) this.declareParenthesizedName(next);
      const isImplicitInt =
        !this.isCxx && !this.isMember && (role === Role.Assign || role === Role.Semicolon || role === Role.Comma);
      if (isCall || isImplicitInt || role === Role.Scope) this.declare(this.atoms[at]);
      return isCall ? this.afterParameters(next) : next;
    }
    if (isPointerOperator(role) || (role === Role.Identifier && !this.isNameBeforeMacro(next))) return next;
    this.declare(this.atoms[at]);
    // `int f(void) MACRO(x)`: the first name stays.
    if (this.name < 0 || !this.hasParameters) this.name = at;
    return next;
  }

  /** In `T (a[2]);`, the parentheses that looked like parameters hold the name. */
  private declareParenthesizedName(open: number): void {
    const { source, roles, end } = this;
    let at = open;
    while (at < end && BEFORE_NAME.includes(roles[at])) at = afterAttributes(source, at + 1, end);
    const next: Role = roles[at + 1];
    const isType = next <= Role.Friend || next === Role.Comma || isPointerOperator(next);
    if (roles[at] === Role.Identifier && !isType) this.declare(this.atoms[at]);
  }

  /** Of two names in a row, the first is declared in `int a MACRO;`, and is a type in `MACRO T a;`. */
  private isNameBeforeMacro(second: number): boolean {
    if (this.type > Seen.Name) return true;
    return looksLikeMacro(this.source, second) && (this.isTypedef || this.roles[second + 1] !== Role.Identifier);
  }

  private stepSpecialName(at: number): number {
    const cursor = new Cursor(this.source, at, this.end);
    const part = attempt(
      () => readNamePart(cursor),
      () => undefined,
    );
    if (!part) return at + 1;
    if (this.roles[at - 1] !== Role.Scope || this.roles[this.start] === Role.Using) this.declare(atomOf(part.text));
    if (this.type === Seen.Nothing) this.type = Seen.Keyword;
    this.name = at;
    return afterAngles(this.source, cursor.at, this.end);
  }

  private wrapsDeclarator(open: number): boolean {
    const { source, roles } = this;
    if (wrapsPointer(source, open, this.end)) return true;
    const next = after(source, open);
    if (roles[next] === Role.OpenBracket) return !startsAttribute(source, next);
    return roles[next] === Role.OpenParen;
  }

  private stepParentheses(open: number): number {
    if (this.isQuiet) return after(this.source, open);
    if (this.name < 0 && !this.hasParameters) return open + 1;
    // A stray macro may have passed for the name.
    if (this.wrapsDeclarator(open) && (this.name < 0 || looksLikeMacro(this.source, this.name))) return open + 1;
    return this.afterParameters(open);
  }

  private afterParameters(open: number): number {
    const next = after(this.source, open);
    const isMacro = this.roles[open + 1] === Role.Number;
    // With no name so far, it is a constructor unless a declaration follows.
    const follower: Role = this.roles[afterAttributes(this.source, next, this.end)];
    if (!isMacro && (this.name >= 0 || follower > Role.Extension)) this.hasParameters = true;
    if (this.isCxx || this.isMember || this.roles[next] > Role.Inert) return next;
    return afterOldStyleParameters(this.source, open, this.end);
  }

  private stepBrackets(open: number): number {
    const next = after(this.source, open);
    if (this.isCxx && this.name < 0 && !this.isQuiet && this.roles[open + 1] === Role.Identifier) {
      for (let at = open + 1; at < next; at += 2) this.declare(this.atoms[at]);
    }
    return next;
  }

  private stepBraces(open: number): number {
    const next = after(this.source, open);
    const role: Role = this.roles[next];
    if (isUnpaired(this.source, open)) return this.finish(next);
    const isInList = this.isQuiet && (role === Role.OpenBrace || role === Role.Ellipsis);
    return isInList || role === Role.Comma || role === Role.Semicolon || role === Role.Catch ? next : this.finish(next);
  }

  private stepInitializer(at: number): number {
    const next = afterInitializer(this.source, at + 1, this.end);
    this.isQuiet = this.hasParameters = false;
    return this.roles[next] === Role.Comma || this.roles[next] === Role.Semicolon ? next : this.finish(next);
  }
}

export function declareEnumerators(source: Source, brace: number, declare: (atom: number) => void): void {
  const { roles, tokens } = source;
  const end = after(source, brace);
  for (let at = brace + 1; at < end; at = after(source, at)) {
    if (roles[at] !== Role.Identifier) continue;
    // The last two catch an enumerator after a lost comma.
    const before: Role = roles[at - 1];
    const isFirst = before === Role.Comma || before === Role.OpenBrace;
    if (isFirst || roles[at + 1] === Role.Assign || before === Role.Identifier || before === Role.Number) {
      declare(tokens.atoms[at]);
    }
  }
}
