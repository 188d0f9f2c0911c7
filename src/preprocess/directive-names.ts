import { TokenKind } from './model';
import { bare, kindOf, Marker, type Token, tokenOf } from './token';

/** The order is used: openers come first, then what continues or ends a conditional. */
export const enum Directive {
  If,
  Ifdef,
  Ifndef,
  Elif,
  Elifdef,
  Elifndef,
  Else,
  Endif,
  Define,
  Undef,
  Include,
  IncludeNext,
  Import,
  Embed,
  Pragma,
  Error,
  Line,
  /** `# 12 "file"`, as in preprocessed output. */
  LineMarker,
  Ignored,
  Unknown,
}

const NAMES =
  'if ifdef ifndef elif elifdef elifndef else endif define undef include include_next import embed pragma error line';
const IGNORED_NAMES = 'warning ident sccs assert unassert using region endregion';

const DIRECTIVES = new Map<Token, Directive>([
  ...NAMES.split(' ').map((name, index) => [tokenOf(name, TokenKind.Identifier), index] as const),
  ...IGNORED_NAMES.split(' ').map((name) => [tokenOf(name, TokenKind.Identifier), Directive.Ignored] as const),
]);

export function directiveOf(word: Token): Directive {
  if (word === Marker.End) return Directive.Ignored;
  return DIRECTIVES.get(bare(word)) ?? (kindOf(word) === TokenKind.Number ? Directive.LineMarker : Directive.Unknown);
}
