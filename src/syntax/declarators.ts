// A declarator's tokens become a skeleton of `*`, `(`, `)`, `x`, `[ ]` and `( )`. References and pointers to members
// pass as stars. Tree-sitter nests the pieces, and the nesting gives the order of the derivations.
import { LIMITS } from '../base/limits';
import type { Declarator, Derivation, FunctionDerivation, Name, NamePart, Qualifiers } from './ast';
import { afterAttributes, readAttributes, startsAttribute } from './attributes';
import { Fault, nestingFault, trimmed, type Cursor } from './cursor';
import { readIdentifier, readName, simpleName, startsDestructor, startsName } from './names';
import { looksLikeArguments } from './parameters-or-arguments';
import { isPointerOperator, Role } from './roles';
import { parseSkeleton, type Shape } from './skeleton';
import { after } from './source';
import {
  acceptQualifier,
  isRedefinedKeyword,
  noQualifiers,
  readSpace,
  wrapsPointer,
  type Context,
  type LiftedSpecifiers,
} from './specifiers';

/** These follow their star, where other address spaces precede it. */
const POINTER_WIDTHS = ['__ptr32', '__ptr64'];

function isAbstract({ place }: Context): boolean {
  return place === 'type' || place === 'parameter';
}

function readTrailingReturn(cursor: Cursor): FunctionDerivation['trailingReturn'] {
  const start = cursor.at;
  const type = cursor.until((role) => {
    if (role === Role.Identifier) return cursor.at > start && ['override', 'final'].includes(cursor.word());
    return ENDS_RETURN_TYPE.includes(role);
  });
  return type.requiredRange('a type');
}

const ENDS_RETURN_TYPE = [Role.OpenBrace, Role.Semicolon, Role.Assign, Role.Comma, Role.Requires, Role.Try, Role.Asm];

/** In `int (__attribute__((aligned(8))) *p)`, GCC aligns what `p` points to, and clang aligns `p`. */
function rejectLayoutAttribute(inner: Cursor): void {
  const found = readAttributes(inner).find(({ name }) => /^(align|packed$|mode$|vector_size$)/.test(name));
  if (found) throw new Fault(`compilers differ on \`${found.name}\` at the start of parentheses`, found.range.start);
}

class DeclaratorLifter {
  readonly pieces: string[] = [];
  /** By piece. */
  readonly derivations: (Derivation | undefined)[] = [];
  readonly declarator: Declarator;
  /** An address space that waits for its star. */
  space: string | undefined;

  constructor(
    readonly context: Context,
    readonly isTypedef: boolean,
    cursor: Cursor,
  ) {
    this.declarator = {
      name: undefined,
      derivations: [],
      isPack: false,
      attributes: [],
      range: cursor.since(cursor.at),
    };
  }

  private add(piece: string, derivation?: Derivation): void {
    this.pieces.push(piece);
    this.derivations.push(derivation);
  }

  lift(cursor: Cursor, isNested: boolean): void {
    const { declarator } = this;
    while (this.liftPrefix(cursor)) if (this.pieces.length > 2 * LIMITS.nesting) throw nestingFault(cursor.at);
    if (cursor.is(Role.OpenParen) && this.isGroup(cursor)) {
      const inner = cursor.group();
      this.add('(');
      rejectLayoutAttribute(inner.copy());
      this.lift(inner, true);
      inner.expectEnd();
      this.add(')');
    } else {
      this.liftName(cursor);
      this.add('x');
    }
    readAttributes(cursor, declarator.attributes);
    while (this.liftSuffix(cursor, isNested)) {
      if (this.pieces.length > 4 * LIMITS.nesting) throw nestingFault(cursor.at - 1);
      readAttributes(cursor, declarator.attributes);
    }
  }

  private isGroup(cursor: Cursor): boolean {
    if (!isAbstract(this.context) || wrapsPointer(cursor.source, cursor.at, cursor.end)) return true;
    const first = afterAttributes(cursor.source, cursor.at + 1, cursor.end);
    const role = cursor.roleAt(first);
    if (role === Role.OpenBracket || role === Role.OpenParen) return true;
    // `int (name)(void)`, since no function returns a function.
    const next = cursor.roleAt(after(cursor.source, cursor.at));
    return (next === Role.OpenParen || next === Role.OpenBracket) && cursor.roleAt(first + 1) <= Role.CloseParen;
  }

  private liftPrefix(cursor: Cursor): boolean {
    const role = cursor.role();
    if (role === Role.Star) {
      cursor.at++;
      const pointer: Derivation = {
        kind: 'pointer',
        attributes: [],
        isConst: false,
        isVolatile: false,
        isAtomic: false,
      };
      this.liftQualifiers(cursor, pointer, pointer.attributes);
      this.add('*', pointer);
    } else if (cursor.isCxx && isPointerOperator(role)) {
      cursor.at++;
      this.liftQualifiers(cursor, noQualifiers(), this.declarator.attributes);
      this.add('*', { kind: 'reference', isRvalue: role === Role.AmpAmp });
    } else if (role === Role.Space) {
      this.space = readSpace(cursor);
    } else if (role === Role.Ellipsis && cursor.isCxx && this.context.place !== 'type') {
      this.declarator.isPack = cursor.accept(Role.Ellipsis);
    } else if (role !== Role.End && startsAttribute(cursor.source, cursor.at)) {
      readAttributes(cursor, this.declarator.attributes);
    } else {
      return cursor.isCxx && startsName(cursor) && this.liftMemberPointer(cursor);
    }
    return true;
  }

  private liftMemberPointer(cursor: Cursor): boolean {
    if (cursor.is(Role.Identifier) && !cursor.is(Role.Scope, 1) && !cursor.is(Role.Less, 1)) return false;
    const ahead = cursor.copy();
    const owner = readName(ahead);
    if (!ahead.is(Role.Scope)) return false;
    cursor.at = ahead.at + 2;
    const pointer: Derivation = { kind: 'member-pointer', owner, ...noQualifiers() };
    this.liftQualifiers(cursor, pointer, this.declarator.attributes);
    this.add('*', pointer);
    return true;
  }

  private liftQualifiers(cursor: Cursor, pointer: Qualifiers, attributes: Declarator['attributes']): void {
    if (this.space) pointer.space = this.space;
    this.space = undefined;
    for (;;) {
      readAttributes(cursor, attributes);
      if (!cursor.is(Role.Space)) {
        if (!acceptQualifier(cursor, pointer)) return;
      } else if (POINTER_WIDTHS.includes(cursor.word())) pointer.space = readSpace(cursor);
      else this.space = readSpace(cursor);
    }
  }

  private liftName(cursor: Cursor): void {
    const { place } = this.context;
    if (place === 'type') return;
    if (startsName(cursor) || startsDestructor(cursor)) this.declarator.name = readName(cursor);
    else if (place === 'parameter' || (place === 'member' && cursor.is(Role.Colon))) return;
    else if (cursor.isCxx && place !== 'member' && cursor.is(Role.OpenBracket)) this.liftBindings(cursor.group());
    else if (this.isTypedef && isRedefinedKeyword(cursor.source, cursor.at)) this.declarator.name = keywordName(cursor);
    else throw cursor.expected('a name');
  }

  private liftBindings(list: Cursor): void {
    const bindings: NamePart[] = [];
    do {
      list.accept(Role.Ellipsis);
      bindings.push(readIdentifier(list));
      readAttributes(list);
    } while (list.accept(Role.Comma));
    list.expectEnd();
    this.declarator.bindings = bindings;
  }

  private liftSuffix(cursor: Cursor, isNested: boolean): boolean {
    if (cursor.is(Role.OpenBracket)) {
      const bound = cursor.group();
      // A parameter may be `a[static const 3]` or `a[*]`.
      while (acceptQualifier(bound, noQualifiers()) || bound.acceptWord('static'));
      if (bound.is(Role.End, 1)) bound.accept(Role.Star);
      this.add('[ ]', { kind: 'array', bound: bound.optionalRange() });
      return true;
    }
    if (!cursor.is(Role.OpenParen) || (!isNested && this.startsInitializer(cursor))) return false;
    this.add('( )', this.liftFunction(cursor));
    return true;
  }

  private startsInitializer(cursor: Cursor): boolean {
    const { place, oracle } = this.context;
    if (!cursor.isCxx || this.isTypedef || (place !== 'namespace' && place !== 'local')) return false;
    const ahead = cursor.copy();
    const content = ahead.group();
    const isLast = ahead.atEnd() || ahead.is(Role.Semicolon) || ahead.is(Role.Comma);
    return isLast && looksLikeArguments(content, oracle);
  }

  private liftFunction(cursor: Cursor): FunctionDerivation {
    // `char RESERVED(8);` and `struct S ALIGN(8) {…}` hold an undefined macro.
    if (cursor.is(Role.Number, 1) || cursor.is(Role.String, 1)) throw cursor.copy(cursor.at + 1).unexpected();
    const derivation: FunctionDerivation = { kind: 'function', parameters: cursor.group().range(), ...noQualifiers() };
    for (;;) {
      readAttributes(cursor, this.declarator.attributes);
      if (!cursor.isCxx) return derivation;
      if (cursor.accept(Role.Noexcept) || cursor.accept(Role.Throw)) {
        if (cursor.is(Role.OpenParen)) cursor.skip();
      } else if (cursor.is(Role.Amp) || cursor.is(Role.AmpAmp)) {
        derivation.referenceQualifier = cursor.takeWord() as '&' | '&&';
      } else if (cursor.is(Role.Space)) {
        derivation.space = readSpace(cursor);
      } else if (!acceptQualifier(cursor, derivation)) {
        if (cursor.accept(Role.Arrow)) derivation.trailingReturn = readTrailingReturn(cursor);
        return derivation;
      }
    }
  }
}

function keywordName(cursor: Cursor): Name {
  return simpleName({ text: cursor.takeWord(), range: cursor.since(cursor.at - 1) });
}

/** The outermost node applies to the specifiers' type first. */
function orderDerivations(root: Shape, byPiece: (Derivation | undefined)[]): Derivation[] {
  const ordered: Derivation[] = [];
  for (let shape = root; shape.children.length > 0; shape = shape.children[0]) {
    const derivation = byPiece[shape.type === 'pointer_declarator' ? shape.first : shape.last];
    if (derivation) ordered.push(derivation);
  }
  return trimmed(ordered);
}

/** In `__xdata char *p`, the space of the type goes with the star that points to it. */
function passSpaceToPointer(space: string | undefined, derivations: Derivation[]): void {
  const first = derivations.find((derivation) => derivation.kind !== 'array');
  if (space && first?.kind === 'pointer') first.space ??= space;
}

/** Reads as far as the last suffix. A width, an initializer or a function's body is left to the caller. */
export function readDeclarator(cursor: Cursor, context: Context, lifted: LiftedSpecifiers, isFirst = true): Declarator {
  const { specifiers, firstSpace } = lifted;
  const lifter = new DeclaratorLifter(context, specifiers.storage.includes('typedef'), cursor);
  if (isFirst) lifter.space = firstSpace;
  lifter.lift(cursor, false);
  const { declarator, pieces } = lifter;
  if (pieces.length > 1) {
    const shape = parseSkeleton('declarator', pieces);
    if (!shape) throw cursor.unexpected();
    declarator.derivations = orderDerivations(shape, lifter.derivations);
    passSpaceToPointer(specifiers.space, declarator.derivations);
  }
  if (lifter.space) declarator.space = lifter.space;
  declarator.range.end = cursor.at;
  return declarator;
}
