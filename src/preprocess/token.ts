// Inside the preprocessor a token is one integer: its atom, its kind and its flags. Markers are negative.
import { atomOf, spellingOf } from './atoms';
import { TokenFlag, TokenKind } from './model';

export type Token = number;

export const enum Marker {
  /** The end of a file, of a directive's line, or of an argument that is being expanded. */
  End = -1,
  /** A `#` that starts a line. */
  Directive = -2,
  /** The end of a macro's replacement, after which the macro may be used again. */
  MacroEnd = -3,
}

/** A macro's name that was met inside its own replacement, and is never expanded (C17 6.10.3.4). */
export const PAINTED = 16;
export const PUBLIC_FLAGS = 15;

/** The loops that see every token use these in place of the functions below. */
export const enum Bits {
  Flags = 0x1f,
  Kind = 0xe0,
  KindShift = 5,
  AtomShift = 8,
}

/** Kinds that never reach the output. A pragma's atom is its text. */
export const PRAGMA_KIND = 6;
export const PARAMETER_KIND = 7;
type AnyKind = TokenKind | typeof PRAGMA_KIND | typeof PARAMETER_KIND;

export function makeToken(atom: number, kind: AnyKind): Token {
  return (atom << Bits.AtomShift) | (kind << Bits.KindShift);
}

export function atomIn(token: Token): number {
  return token >> Bits.AtomShift;
}

export function kindOf(token: Token): AnyKind {
  return (token & Bits.Kind) >> Bits.KindShift;
}

/** False for a marker. */
export function isIdentifier(token: Token): boolean {
  return (token & Bits.Kind) === 0;
}

/** Without flags, for comparison. */
export function bare(token: Token): Token {
  return token & ~Bits.Flags;
}

export function tokenOf(text: string, kind: AnyKind): Token {
  return makeToken(atomOf(text), kind);
}

export function punctuator(text: string): Token {
  return tokenOf(text, TokenKind.Punctuator);
}

export function textOf(token: Token | undefined): string {
  return token === undefined || token < 0 ? '' : spellingOf(atomIn(token));
}

export function joinTokens(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index && token & TokenFlag.SpaceBefore ? ' ' : '') + textOf(token)).join('');
}

export const OPEN_PAREN = punctuator('(');
export const CLOSE_PAREN = punctuator(')');
export const COMMA = punctuator(',');
export const HASH = punctuator('#');
export const HASH_HASH = punctuator('##');
export const ELLIPSIS = punctuator('...');
/** What `/##/` gives in MSVC, where it comments out the rest of the line. */
export const PASTED_COMMENT = tokenOf('//', PRAGMA_KIND);
