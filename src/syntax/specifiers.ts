// Lifts a declaration's specifiers. They form a set in any order, so the grammar sees only a placeholder for them.
import { LIMITS } from '../base/limits';
import type { Attribute, Name, Qualifiers, Specifiers, Storage, TokenRange, TypeSpecifier } from './ast';
import { afterAttributes, readAttributes, startsAttribute } from './attributes';
import type { NameOracle } from './code';
import { Fault, trimmed, type Cursor } from './cursor';
import { afterName, isSpecialName, lastPart, readIdentifier, readName, startsName } from './names';
import { isPointerOperator, isSpecifier, Role } from './roles';
import { after, textAt, type Source } from './source';
import { readEnum, readRecord } from './tags';

export interface Context {
  /** `local` is a function's body. In a `type` name, the declarator has no name. */
  place: 'namespace' | 'member' | 'local' | 'parameter' | 'type';
  recordName?: string;
  oracle?: NameOracle;
}

export interface LiftedSpecifiers {
  specifiers: Specifiers;
  isFriend: boolean;
  /** Watcom's keyword after the type, which belongs to the first declarator. */
  firstSpace?: string;
}

export function noQualifiers(): Qualifiers {
  return { isConst: false, isVolatile: false, isAtomic: false };
}

export function readSpace(cursor: Cursor): string {
  const space = cursor.takeWord();
  if (space.endsWith('based')) cursor.parentheses();
  return space;
}

/** Reads one qualifier other than an address space, if there is one. */
export function acceptQualifier(cursor: Cursor, into: Qualifiers): boolean {
  if (cursor.accept(Role.Const)) into.isConst = true;
  else if (cursor.accept(Role.Volatile)) into.isVolatile = true;
  else if (cursor.accept(Role.Atomic)) into.isAtomic = true;
  else return cursor.accept(Role.Inert);
  return true;
}

/** Whether the `(` at `open` surely wraps a declarator, as in `(*name)` and `(__stdcall Owner::*name)`. */
export function wrapsPointer(source: Source, open: number, end: number): boolean {
  const { roles } = source;
  let at = afterAttributes(source, open + 1, end);
  for (let depth = 0; at < end && (roles[at] === Role.Space || roles[at] === Role.OpenParen); depth++) {
    if (depth > LIMITS.nesting) return false;
    const hasOperand = roles[at] === Role.Space && roles[at + 1] === Role.OpenParen;
    at = afterAttributes(source, hasOperand ? after(source, at + 1) : at + 1, end);
  }
  if (isPointerOperator(roles[at])) return true;
  if (!source.dialect.isCxx || (roles[at] !== Role.Identifier && roles[at] !== Role.Scope)) return false;
  at = afterName(source, at, end);
  return roles[at] === Role.Scope && roles[at + 1] === Role.Star;
}

/** Whether the name that was just read, before any type, is what is declared. */
function isDeclaredName(name: Name, cursor: Cursor, context: Context, hasSpecifier: boolean): boolean {
  const { place } = context;
  if (place === 'parameter' || place === 'type') return false;
  if (isSpecialName(name)) return true;
  const next = afterAttributes(cursor.source, cursor.at, cursor.end);
  const role = cursor.roleAt(next);
  const isCall = role === Role.OpenParen && !wrapsPointer(cursor.source, next, cursor.end);
  const afterCall = isCall ? cursor.roleAt(after(cursor.source, next)) : Role.End;
  if (afterCall === Role.OpenParen || (afterCall === Role.OpenBracket && !cursor.isCxx)) return false;
  if (cursor.isCxx) {
    if (!isCall) return false;
    const owner = name.parts.length > 1 ? name.parts[name.parts.length - 2].text : context.recordName;
    return lastPart(name).text === owner || afterCall === Role.Arrow;
  }
  // Implicit int.
  if (place === 'member') return false;
  if (isCall) {
    const first = cursor.roleAt(next + 1);
    const hasParameters = first === Role.CloseParen || isSpecifier(first);
    return place === 'namespace' && (afterCall === Role.OpenBrace || afterCall <= Role.Inert || hasParameters);
  }
  const endsDeclarator = role === Role.Assign || role === Role.Comma || role === Role.Semicolon;
  return hasSpecifier && endsDeclarator;
}

function readOperandType(cursor: Cursor): TypeSpecifier {
  const start = cursor.at;
  const role = cursor.role();
  const word = cursor.takeWord();
  const operand = cursor.parentheses();
  const range = cursor.since(start);
  if (role === Role.Decltype && operand.is(Role.Auto) && operand.is(Role.End, 1)) return { kind: 'auto', range };
  const kind = role === Role.Typeof ? (word as 'typeof') : role === Role.Atomic ? 'atomic' : 'decltype';
  return { kind, operand: operand.requiredRange('an operand'), range };
}

function readNamedType(cursor: Cursor): Extract<TypeSpecifier, { kind: 'name' }> {
  const start = cursor.at;
  cursor.accept(Role.Typename);
  if (!cursor.is(Role.TypeTransform) || !cursor.is(Role.OpenParen, 1)) {
    return { kind: 'name', name: readName(cursor), range: cursor.since(start) };
  }
  const part = readIdentifier(cursor);
  const operands = cursor.group().items();
  part.templateArguments = operands.map((operand) => operand.requiredRange('a type'));
  return {
    kind: 'name',
    name: { global: false, parts: [part], range: cursor.since(start) },
    range: cursor.since(start),
  };
}

/** Real headers write `typedef float _Float32;` and `typedef unsigned short wchar_t;` for compilers that lack them. */
export function isRedefinedKeyword(source: Source, at: number): boolean {
  const { roles, tokens } = source;
  if (roles[at] !== Role.TypeWord || roles[afterAttributes(source, at + 1, tokens.length)] !== Role.Semicolon) {
    return false;
  }
  return /^(_Float|__(u?int|float|fp|bf)|wchar_t|char\d|bool)/.test(textAt(source, at));
}

/** A leading `_Packed` or `__declspec` belongs to the record that is defined or declared alone. */
function handAttributesToTag(type: TypeSpecifier, attributes: Attribute[], standsAlone: boolean): Attribute[] {
  if (type.kind !== 'record' && type.kind !== 'enum') return attributes;
  if (!standsAlone && !(type.kind === 'record' ? type.body : type.enumerators)) return attributes;
  const belongs = ({ name, style, range }: Attribute): boolean =>
    range.start < type.range.start && (name === '_Packed' || style === 'declspec');
  type.attributes = [...attributes.filter(belongs), ...type.attributes];
  return attributes.filter((attribute) => !belongs(attribute));
}

class SpecifierReader {
  readonly qualifiers = noQualifiers();
  readonly storage: Storage[] = [];
  readonly attributes: Attribute[] = [];
  readonly start: number;
  type: TypeSpecifier | undefined;
  auto: TokenRange | undefined;
  firstSpace: string | undefined;
  isFriend = false;

  constructor(
    readonly cursor: Cursor,
    readonly context: Context,
  ) {
    this.start = cursor.at;
  }

  /** False at the first token that is no specifier. */
  readOne(): boolean {
    const { cursor } = this;
    switch (cursor.role()) {
      case Role.TypeWord:
      case Role.BitInt:
        return this.readTypeWord();
      case Role.Record:
        return this.setType(readRecord);
      case Role.Enum:
        return this.setType(readEnum);
      case Role.Typename:
        return this.setType(readNamedType);
      case Role.Typeof:
        return this.setType(readOperandType);
      case Role.Decltype:
        return startsName(cursor) ? this.readName() : this.setType(readOperandType);
      case Role.Atomic:
        if (cursor.is(Role.OpenParen, 1)) return this.setType(readOperandType);
        return acceptQualifier(cursor, this.qualifiers);
      case Role.Auto:
        this.auto = cursor.wholeGroup();
        return true;
      case Role.Space:
        if (this.type && cursor.source.dialect.spaceBindsToDeclarator) this.firstSpace = readSpace(cursor);
        else this.qualifiers.space = readSpace(cursor);
        return true;
      case Role.Storage:
      case Role.Typedef:
        return this.readStorage();
      case Role.Friend:
        return (this.isFriend = cursor.accept(Role.Friend));
      case Role.End:
        return false;
      default:
        if (startsName(cursor)) return this.readName();
        if (!startsAttribute(cursor.source, cursor.at)) return acceptQualifier(cursor, this.qualifiers);
        readAttributes(cursor, this.attributes);
        return true;
    }
  }

  private readStorage(): boolean {
    const { cursor } = this;
    if (this.context.place === 'type') return false;
    const word = cursor.takeWord() as Storage;
    this.storage.push(word);
    if (word === 'extern') cursor.accept(Role.String);
    if (word === 'explicit' && cursor.is(Role.OpenParen)) cursor.skip();
    return true;
  }

  private setType(read: (cursor: Cursor) => TypeSpecifier): boolean {
    const isConstrainedAuto = this.cursor.is(Role.Decltype) && this.cursor.is(Role.Auto, 2);
    if (this.type && !isConstrainedAuto) throw this.cursor.unexpected();
    this.type = read(this.cursor);
    return true;
  }

  private readTypeWord(): boolean {
    const { cursor } = this;
    if (this.storage.includes('typedef') && isRedefinedKeyword(cursor.source, cursor.at)) return false;
    const type = (this.type ??= { kind: 'keywords', words: [], range: cursor.range(cursor.at, cursor.at) });
    if (type.kind !== 'keywords') throw cursor.unexpected();
    const isBitInt = cursor.is(Role.BitInt);
    type.words = type.words.concat(cursor.takeWord());
    if (type.words.length > LIMITS.nesting) throw cursor.copy(cursor.at - 1).unexpected();
    if (isBitInt) type.bitIntWidth = cursor.parentheses().requiredRange('a width');
    type.range.end = cursor.at;
    return true;
  }

  private readName(): boolean {
    const { cursor } = this;
    if (this.type || cursor.is(Role.Operator)) return false;
    // Before C23, `auto` is a storage class, and a type may follow.
    const precedesDeclarator = cursor.is(Role.Identifier, 1) || cursor.is(Role.Star, 1);
    if (this.auto && (cursor.isCxx || !precedesDeclarator)) return false;
    const start = cursor.at;
    const type = readNamedType(cursor);
    if (isDeclaredName(type.name, cursor, this.context, start > this.start)) cursor.at = start;
    else this.type = type;
    return this.type !== undefined;
  }

  finishType(): TypeSpecifier {
    const { cursor, type, auto } = this;
    const isConstrained = cursor.isCxx && type?.kind === 'name';
    if (auto && (!type || isConstrained)) return { kind: 'auto', range: auto };
    if (type) return type;
    const { place } = this.context;
    const range = cursor.range(cursor.at, cursor.at);
    const needsSpecifier = place !== 'namespace' || !cursor.is(Role.Identifier);
    const isMissing = cursor.isCxx
      ? place === 'type' || place === 'parameter'
      : needsSpecifier && cursor.at === this.start;
    if (isMissing) throw cursor.atEnd() ? new Fault('a type is missing', cursor.at - 1) : cursor.unexpected();
    return cursor.isCxx ? { kind: 'none', range } : { kind: 'keywords', words: [], range };
  }
}

export function readSpecifiers(cursor: Cursor, context: Context): LiftedSpecifiers {
  const reader = new SpecifierReader(cursor, context);
  while (reader.readOne());
  const type = reader.finishType();
  const attributes = handAttributesToTag(type, reader.attributes, cursor.is(Role.Semicolon));
  const { isConst, isVolatile, isAtomic, space } = reader.qualifiers;
  const storage = trimmed(reader.storage);
  const specifiers = { isConst, isVolatile, isAtomic, space, type, storage, attributes: trimmed(attributes) };
  return { specifiers, isFriend: reader.isFriend, firstSpace: reader.firstSpace };
}
