// One pass over a token list gives each token its role and pairs the brackets, so that all later work can step over a
// body, a bound or a parameter list at once.
import { LIMITS } from '../base/limits';
import { atomOf, spellingOf } from '../preprocess/atoms';
import { TokenKind, type TokenList } from '../preprocess/model';
import type { Dialect } from './dialect';
import { isCloser, isOpener, Role } from './roles';
import { findUnclosedBraces } from './unclosed-braces';

export interface Source {
  tokens: TokenList;
  dialect: Dialect;
  /** With `End` after the last token. */
  roles: Uint8Array;
  /**
   * At an opening bracket, the position after its partner. If it has none: minus the position where reading resumes.
   * At a closing bracket, 1 if it has a partner.
   */
  jumps: Int32Array;
  /** The sorted positions of `struct`, `union`, `class`, `enum` and `static_assert`. */
  landmarks: number[];
  /** The sorted positions of the brackets that first pass the nesting limit. */
  tooDeep: number[];
  /** Each `<` inside template arguments that was found to be a comparison. */
  comparisons: Set<number>;
  /** Each `<` that was open when template arguments passed their limit. To try them all again would take long. */
  tooDeepAngles: Set<number>;
}

function roleOfKind(kind: TokenKind): Role {
  if (kind === TokenKind.Number) return Role.Number;
  if (kind === TokenKind.String) return Role.String;
  return kind === TokenKind.Character ? Role.Character : Role.Other;
}

const CARET = atomOf('^');

/** Apple's `void (^done)(int)` has the layout of a pointer. `next` follows the caret, and tells it from a block's literal. */
function isBlockPointer(next: Role = Role.Identifier): boolean {
  return next === Role.Identifier || next === Role.CloseParen || next === Role.Const || next === Role.Inert;
}

/** Returns the positions of the brackets and semicolons. */
function assignRoles({ tokens, dialect, roles, landmarks }: Source): Int32Array {
  const { atoms, kinds, length } = tokens;
  const table = dialect.roles;
  const known = table.length;
  const marks = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    const atom = atoms[i];
    const role: Role = atom < known ? table[atom] : Role.Identifier;
    if (role === Role.Identifier) {
      if (kinds[i] !== TokenKind.Identifier) roles[i] = roleOfKind(kinds[i]);
      continue;
    }
    roles[i] = role;
    if (role >= Role.OpenParen && role <= Role.Semicolon) marks[count++] = i;
    else if (atom === CARET && roles[i - 1] === Role.OpenParen && isBlockPointer(table[atoms[i + 1]]))
      roles[i] = Role.Star;
    else if (role === Role.Record || role === Role.Enum || role === Role.StaticAssert) landmarks.push(i);
  }
  roles[length] = Role.End;
  return marks.subarray(0, count);
}

function mayHoldSemicolon(roles: Uint8Array, open: number): boolean {
  const before: Role = open > 0 ? roles[open - 1] : Role.End;
  const isIfConstexpr = before === Role.Storage && roles[open - 2] === Role.If;
  return before === Role.For || before === Role.If || before === Role.Switch || isIfConstexpr;
}

/** `unclosed` gives the braces known to have no partner. Returns the other braces that are left open. */
function pairBrackets(source: Source, marks: Int32Array, unclosed?: ReadonlyMap<number, number>): number[] {
  const { roles, jumps } = source;
  const stack: number[] = [];
  source.tooDeep = [];
  for (let mark = 0; mark < marks.length; mark++) {
    const i = marks[mark];
    const role: Role = roles[i];
    if (role <= Role.OpenBrace) {
      const resume = unclosed?.get(i);
      jumps[i] = -(resume ?? i + 1);
      if (resume === undefined && stack.push(i) === LIMITS.nesting + 1) source.tooDeep.push(i);
      continue;
    }
    jumps[i] = 0;
    while (stack.length > 0) {
      const open = stack[stack.length - 1];
      if (roles[open] + (Role.CloseParen - Role.OpenParen) === role) {
        jumps[open] = i + 1;
        jumps[i] = 1;
        stack.pop();
        break;
      }
      if (roles[open] === Role.OpenBrace || role === Role.CloseBracket) break;
      if (role === Role.Semicolon && mayHoldSemicolon(roles, open)) break;
      stack.pop();
    }
  }
  return stack.filter((open) => roles[open] === Role.OpenBrace);
}

export function createSource(tokens: TokenList, dialect: Dialect): Source {
  const source: Source = {
    tokens,
    dialect,
    roles: new Uint8Array(tokens.length + 1),
    jumps: new Int32Array(tokens.length),
    landmarks: [],
    tooDeep: [],
    comparisons: new Set(),
    tooDeepAngles: new Set(),
  };
  const marks = assignRoles(source);
  const leftOpen = pairBrackets(source, marks);
  if (leftOpen.length > 0) pairBrackets(source, marks, findUnclosedBraces(tokens, source.roles, leftOpen));
  return source;
}

/** The position after the token, or after the whole group if it opens one. */
export function after(source: Source, at: number): number {
  return isOpener(source.roles[at]) ? Math.abs(source.jumps[at]) : at + 1;
}

export function isUnpaired(source: Source, at: number): boolean {
  const role = source.roles[at];
  return (isOpener(role) || isCloser(role)) && source.jumps[at] <= 0;
}

/** As written. */
export function textAt(source: Source, at: number): string {
  return spellingOf(source.tokens.atoms[at] ?? 0);
}

/** In its usual spelling. */
export function wordAt(source: Source, at: number): string {
  return source.dialect.spellings.get(source.tokens.atoms[at]) ?? textAt(source, at);
}

/** The index of the first of the sorted positions that is `position` or later. */
export function firstFrom(positions: readonly number[], position: number): number {
  let low = 0;
  let high = positions.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positions[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function findTooDeep(source: Source, start: number, end: number): number | undefined {
  const position = source.tooDeep[firstFrom(source.tooDeep, start)];
  return position < end ? position : undefined;
}

/** `EXPORT_API`, `__packed`, `_In_`: spelled as macros are. */
export function looksLikeMacro(source: Source, at: number): boolean {
  return source.roles[at] === Role.Identifier && /^(__|_[A-Z]|[A-Z][A-Z\d_]+$|[A-Z]{2,}\d*_)/.test(textAt(source, at));
}
