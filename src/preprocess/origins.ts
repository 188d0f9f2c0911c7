// From tokens back to the text that the user wrote.
import { type SourceLocation, startOf } from '../base/problem';
import { lineStartsOf, positionAt } from '../base/text';
import { spellingOf } from './atoms';
import { Lexer } from './lexer';
import { type SourceFile, TokenFlag, TokenKind, type TokenList } from './model';
import { bare, CLOSE_PAREN, Marker, OPEN_PAREN } from './token';

const lineTables = new WeakMap<SourceFile, number[]>();

export function lineStartsIn(file: SourceFile): readonly number[] {
  let starts = lineTables.get(file);
  if (!starts) lineTables.set(file, (starts = lineStartsOf(file.text)));
  return starts;
}

export function locateOffset(file: SourceFile, offset: number, length: number): SourceLocation {
  const { line, column } = positionAt(lineStartsIn(file), offset);
  return { file: file.path, line, column, offset, length };
}

function originEnd(tokens: TokenList, index: number, withArguments: boolean): number {
  const lexer = new Lexer(tokens.files[tokens.fileIndexes[index]].text, tokens.offsets[index]);
  lexer.next();
  const nameEnd = lexer.position;
  if (!withArguments || !(tokens.flags[index] & TokenFlag.FromMacroCall)) return nameEnd;
  if (bare(lexer.next()) !== OPEN_PAREN) return nameEnd;
  for (let depth = 1; depth > 0;) {
    const token = lexer.next();
    if (token === Marker.End) return nameEnd;
    if (bare(token) === OPEN_PAREN) depth++;
    else if (bare(token) === CLOSE_PAREN) depth--;
  }
  return lexer.position;
}

/**
 * Where the tokens from `start` up to `end` were written. Without `end`, it is one token, or the name of the macro that
 * gave it; a range takes in that macro's arguments too. An empty range has length 0, and an index past the end of the
 * list stands for its last token.
 */
export function locate(tokens: TokenList, start: number, end?: number): SourceLocation {
  if (tokens.length === 0) return startOf(tokens.files[0]?.path ?? '');
  const first = Math.max(0, Math.min(start, tokens.length - 1));
  const fileIndex = tokens.fileIndexes[first];
  const file = tokens.files[fileIndex];
  if (end !== undefined && end <= start) return locateOffset(file, tokens.offsets[first], 0);
  let last = Math.max(first, Math.min((end ?? 0) - 1, tokens.length - 1));
  while (tokens.fileIndexes[last] !== fileIndex) last--;
  const offset = Math.min(tokens.offsets[first], tokens.offsets[last]);
  let endOffset = originEnd(tokens, last, end !== undefined);
  if (last !== first && tokens.flags[first] & (TokenFlag.FromMacroBody | TokenFlag.FromMacroArgument)) {
    endOffset = Math.max(endOffset, originEnd(tokens, first, true));
  }
  return locateOffset(file, offset, endOffset - offset);
}

/** The tokens after expansion, on one line, with a space where there was one or where two would run together. */
export function spell(tokens: TokenList, start: number, end: number): string {
  let text = '';
  for (let index = start; index < end; index++) {
    const spelling = spellingOf(tokens.atoms[index]);
    if (index > start && (tokens.flags[index] & TokenFlag.SpaceBefore || wouldJoin(tokens, index))) text += ' ';
    text += spelling;
  }
  return text;
}

function wouldJoin(tokens: TokenList, index: number): boolean {
  const { atoms, kinds, flags } = tokens;
  if (kinds[index - 1] <= TokenKind.Number && kinds[index] <= TokenKind.Number) return true;
  if (((flags[index - 1] | flags[index]) & ~TokenFlag.SpaceBefore) === 0) return false;
  const left = spellingOf(atoms[index - 1]);
  const lexer = Lexer.ofLine(left + spellingOf(atoms[index]));
  lexer.next();
  return lexer.position !== left.length;
}
