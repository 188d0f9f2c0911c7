// From tokens to the text that the user wrote, and the layout of that text.
import type { SourceLocation } from '../base/problem';
import { lineEndAt } from '../base/text';
import { spellingOf } from '../preprocess/atoms';
import { type SourceFile, TokenFlag, TokenKind, type TextSpan } from '../preprocess/model';
import { locate, spell } from '../preprocess/origins';
import type { TokenRange } from '../syntax/ast';
import { codeOnly } from './names';

const FROM_MACRO = TokenFlag.FromMacroBody | TokenFlag.FromMacroArgument;

export function locationOf({ tokens, start, end }: TokenRange): SourceLocation {
  return locate(tokens, start, end);
}

export function fileOf({ tokens, start }: TokenRange): SourceFile {
  return tokens.files[tokens.fileIndexes[Math.min(start, tokens.length - 1)]];
}

/** The tokens after expansion, on one line. */
export function spelled({ tokens, start, end }: TokenRange): string {
  return spell(tokens, start, end);
}

/** The spelling of one token of the list, which may lie outside the range; '' past either end. */
export function tokenAt({ tokens }: TokenRange, index: number): string {
  return index >= 0 && index < tokens.length ? spellingOf(tokens.atoms[index]) : '';
}

export function subrange({ tokens }: TokenRange, start: number, end = start + 1): TokenRange {
  return { tokens, start, end };
}

export function indexesOf({ start, end }: TokenRange): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}

/** Whether the tokens on both sides of a boundary come from one use of a macro, so that no text lies between them. */
function isInsideExpansion(range: TokenRange, boundary: number): boolean {
  const { flags, offsets, fileIndexes, length } = range.tokens;
  const [left, right] = [boundary - 1, boundary];
  if (left < 0 || right >= length || !(flags[left] & FROM_MACRO) || !(flags[right] & FROM_MACRO)) return false;
  if (fileIndexes[left] !== fileIndexes[right]) return false;
  const before = locate(range.tokens, left, right);
  return (
    offsets[right] < before.offset + before.length || isWithin(before.offset, locate(range.tokens, right, right + 1))
  );
}

function isWithin(offset: number, { offset: start, length }: SourceLocation): boolean {
  return offset >= start && offset < start + length;
}

/** For tokens that all stand in a macro's argument, some of them as uses of other macros, which must be whole. */
function spanInArgument(range: TokenRange): TextSpan | undefined {
  const { tokens, start, end } = range;
  const { flags, offsets } = tokens;
  const places = indexesOf(range).map((index) => locate(tokens, index, index + 1));
  const span = {
    file: fileOf(range),
    start: places.reduce((least, { offset }) => Math.min(least, offset), Infinity),
    end: places.reduce((most, { offset, length }) => Math.max(most, offset + length), 0),
  };
  const isCut = [start - 1, end].some(
    (index) => flags[index] & TokenFlag.FromMacroArgument && offsets[index] >= span.start && offsets[index] < span.end,
  );
  return isCut || !isWithinOneArgument(span) ? undefined : span;
}

function isWithinOneArgument({ file, start, end }: TextSpan): boolean {
  let depth = 0;
  for (const [mark] of codeOnly(file.text.slice(start, end)).matchAll(/[(),]/g)) {
    depth += Number(mark === '(') - Number(mark === ')');
    if (depth < 0 || (depth === 0 && mark === ',')) return false;
  }
  return depth === 0;
}

/** The text that gave exactly these tokens: whole uses of macros, or part of one argument. Undefined if there is none. */
export function spanOf(range: TokenRange): TextSpan | undefined {
  const { tokens, start, end } = range;
  const { flags, offsets, fileIndexes } = tokens;
  if (end <= start || fileIndexes[start] !== fileIndexes[end - 1]) return undefined;
  const at = locationOf(range);
  const span = { file: fileOf(range), start: at.offset, end: at.offset + at.length };
  const isArgument = (index: number): boolean => (flags[index] & TokenFlag.FromMacroArgument) !== 0;
  const indexes = indexesOf(range);
  if (indexes.every(isArgument)) {
    if (indexes.some((index) => flags[index] & TokenFlag.FromMacroBody)) return spanInArgument(range);
    return indexes.every((index) => index === start || offsets[index] > offsets[index - 1]) ? span : undefined;
  }
  const startsWhole = !isArgument(start) && !isInsideExpansion(range, start);
  return startsWhole && !isArgument(end - 1) && !isInsideExpansion(range, end) ? span : undefined;
}

/** As written where that is possible, and else after expansion. */
export function textOf(range: TokenRange): string {
  const span = spanOf(range);
  return span ? span.file.text.slice(span.start, span.end) : spelled(range);
}

/** Whether a macro also makes a string of this argument, which an edit would change. `assert` speaks only as it aborts. */
export function isStringified(range: TokenRange): boolean {
  const { flags, kinds, length, offsets } = range.tokens;
  if (!(flags[range.start] & TokenFlag.FromMacroArgument)) return false;
  const squeezed = (text: string): string => text.replace(/[\s\\]/g, '');
  const forms = [spelled(range), textOf(range)].map(squeezed);
  let index = range.start;
  while (index > 0 && flags[index - 1] & FROM_MACRO) index--;
  for (; index < length && flags[index] & FROM_MACRO; index++) {
    if (kinds[index] !== TokenKind.String || !(flags[index] & TokenFlag.FromMacroBody)) continue;
    const isAssert = fileOf(range).text.startsWith('assert', offsets[index]);
    if (!isAssert && forms.some((form) => squeezed(tokenAt(range, index)).includes(form))) return true;
  }
  return false;
}

export function lineStartAt(text: string, offset: number): number {
  while (offset > 0 && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--;
  return offset;
}

/** Where the line's break starts. */
export function lineStopAt(text: string, offset: number): number {
  while (offset < text.length && text[offset] !== '\n' && text[offset] !== '\r') offset++;
  return offset;
}

export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), lineStopAt(text, offset)))![0];
}

/** One level of the file's indentation: the commonest step after a line that opens a brace. */
export function indentUnitOf(text: string): string {
  const counts = new Map<string, number>();
  for (const [, outer, inner] of text.matchAll(
    /^([ \t]*)\S.*\{[ \t]*(?:\r\n?|\n)([ \t]+)(?!public|private|protected)\S/gm,
  )) {
    const step = inner.startsWith(outer) ? inner.slice(outer.length) : '';
    if (step) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '  ';
}

/** Gives generated lines, which are indented by two spaces a level, the style of the text at `offset`. */
export function inStyleOf(
  text: string,
  offset: number,
  generated: string,
  indentation = indentationAt(text, offset),
): string {
  const unit = indentUnitOf(text);
  const restyled = (line: string): string =>
    line.replace(/^ */, (spaces) => unit.repeat(spaces.length >> 1) + (unit === '  ' && spaces.length & 1 ? ' ' : ''));
  return generated
    .split('\n')
    .map((line) => (line === '' || line.startsWith('#') ? line : indentation + restyled(line)))
    .join(lineEndAt(text, offset));
}

/** Past the comment that ends the line, if nothing else follows `offset` there. */
export function afterTrailingComment(text: string, offset: number): number {
  const rest = /^[ \t]*(?:\/\*(?:(?!\*\/)[^])*\*\/[ \t]*)*(?:\/\/[^\r\n]*)?(?=[\r\n]|$)/.exec(text.slice(offset));
  return offset + (rest?.[0].length ?? 0);
}

/** The start of the comment lines that stand directly above the line at `offset`, or else of that line. */
export function beforeLeadingComments(text: string, offset: number): number {
  let start = lineStartAt(text, offset);
  while (start > 0) {
    const above = lineStartAt(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
    const line = text.slice(above, start).trim();
    const opening = line.endsWith('*/') ? text.lastIndexOf('/*', start - 1) : -1;
    if (line.startsWith('//')) start = above;
    else if (opening >= 0 && text.slice(lineStartAt(text, opening), opening).trim() === '')
      start = lineStartAt(text, opening);
    else break;
  }
  return start;
}
