// Finding the ends of comments, literals and lines in raw text, where a backslash may join lines anywhere.

export const enum Char {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Percent = 37,
  Apostrophe = 39,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Greater = 62,
  UpperR = 82,
  Backslash = 92,
}

export const enum CharClass {
  Letter,
  Digit,
  Blank,
  Newline,
  Quote,
  Slash,
  Backslash,
  Symbol,
}

function classTable(): Uint8Array {
  const table = new Uint8Array(1 << 16).fill(CharClass.Symbol, 0, 128).fill(CharClass.Blank, 0x2000, 0x200c);
  const mark = (characters: string, kind: CharClass): void => {
    for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at)] = kind;
  };
  mark('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$', CharClass.Letter);
  mark('0123456789', CharClass.Digit);
  mark(' \t\v\f\0\x1a\xa0\u3000\ufeff', CharClass.Blank);
  mark('\r\n', CharClass.Newline);
  mark('"\'', CharClass.Quote);
  mark('/', CharClass.Slash);
  mark('\\', CharClass.Backslash);
  return table;
}

/** By UTF-16 unit. Beyond ASCII, all but the spaces are letters. The lexer's loops read it without a call. */
export const CLASSES: Uint8Array = classTable();

export function classOf(code: number): CharClass {
  return CLASSES[code];
}

/** A line feed past the end, which stops every scan and keeps the engine's reads in bounds. */
export function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : Char.LineFeed;
}

/** Past any line continuations at `at`. As in GCC and clang, blanks may follow the backslash. */
export function afterSplices(text: string, at: number): number {
  while (at < text.length && text.charCodeAt(at) === Char.Backslash) {
    let next = at + 1;
    while (classOf(codeAt(text, next)) === CharClass.Blank) next++;
    if (next >= text.length) return text.length;
    if (classOf(text.charCodeAt(next)) !== CharClass.Newline) break;
    at = next + (text.startsWith('\r\n', next) ? 2 : 1);
  }
  return at;
}

/** The backslash that continues the line whose end includes `newline`, or -1. */
export function spliceBefore(text: string, newline: number): number {
  let at = newline - 1;
  if (at >= 0 && text.charCodeAt(newline) === Char.LineFeed && text.charCodeAt(at) === Char.Return) at--;
  while (at >= 0 && classOf(text.charCodeAt(at)) === CharClass.Blank) at--;
  return at >= 0 && text.charCodeAt(at) === Char.Backslash ? at : -1;
}

export function withoutSplices(text: string): string {
  return text.replace(/\\[ \t\v\f]*(?:\r\n?|\n)/g, '');
}

const NEWLINE = /[\r\n]/g;

function lineCommentEnd(text: string, from: number): number {
  NEWLINE.lastIndex = from;
  while (NEWLINE.test(text)) if (spliceBefore(text, NEWLINE.lastIndex - 1) < 0) return NEWLINE.lastIndex - 1;
  return text.length;
}

/** Past the closing delimiter of a comment whose content starts at `from`, or -1. */
export function blockCommentEnd(text: string, from: number): number {
  for (let slash = text.indexOf('/', from + 1); slash >= 0; slash = text.indexOf('/', slash + 1)) {
    let before = slash - 1;
    while (before >= from && classOf(text.charCodeAt(before)) === CharClass.Newline) {
      before = spliceBefore(text, before) - 1;
    }
    if (before >= from && text.charCodeAt(before) === Char.Star) return slash + 1;
  }
  return -1;
}

/** Past the comment that starts at `slash`, or `slash` itself if none does. A line comment leaves its line end. */
export function afterComment(text: string, slash: number): number {
  const second = afterSplices(text, slash + 1);
  const code = codeAt(text, second);
  if (code === Char.Slash) return lineCommentEnd(text, second + 1);
  if (code !== Char.Star) return slash;
  const end = blockCommentEnd(text, second + 1);
  return end < 0 ? text.length : end;
}

/** The closing quote of the literal that opens at `quote`, or the end of the line if it has none. */
export function closingQuote(text: string, quote: number): number {
  const delimiter = text.charCodeAt(quote);
  let isEscaped = false;
  for (let at = quote + 1; ; at++) {
    let code = codeAt(text, at);
    if (code === Char.Backslash) code = codeAt(text, (at = afterSplices(text, at)));
    if (code === Char.LineFeed || code === Char.Return || (code === delimiter && !isEscaped)) return at;
    isEscaped = code === Char.Backslash && !isEscaped;
  }
}

const RAW_OPENING = /"([^\s()\\"]{0,16})\(/y;

/** Past a raw string whose quote is at `quote`, or -1 if it is not well formed. */
export function rawStringEnd(text: string, quote: number): number {
  RAW_OPENING.lastIndex = quote;
  const opening = RAW_OPENING.exec(text);
  if (!opening) return -1;
  const closing = `)${opening[1]}"`;
  const at = text.indexOf(closing, RAW_OPENING.lastIndex);
  return at < 0 ? text.length : at + closing.length;
}

const LONGEST_NUMBER = 160;

/** Past the literal at `quote`, for a scan that has not read the tokens before it. */
export function afterQuoted(text: string, quote: number): number {
  const delimiter = text.charCodeAt(quote);
  let word = quote;
  while (word > 0 && quote - word < LONGEST_NUMBER) {
    const code = text.charCodeAt(word - 1);
    if (classOf(code) > CharClass.Digit && (code !== Char.Apostrophe || delimiter !== code)) break;
    word--;
  }
  if (word < quote) {
    if (delimiter === Char.Apostrophe) {
      const isSeparator = classOf(text.charCodeAt(word)) === CharClass.Digit;
      if (isSeparator && classOf(codeAt(text, quote + 1)) <= CharClass.Digit) return quote + 1;
    } else if (/^(u8?|[UL])?R$/.test(text.slice(word, quote))) {
      const end = rawStringEnd(text, quote);
      if (end >= 0) return end;
    }
  }
  const close = closingQuote(text, quote);
  return codeAt(text, close) === delimiter ? close + 1 : close;
}

const LINE_EVENT = /[\r\n"'/\\]/g;

/** The line end that closes the logical line, which comments and continuations may carry over several. */
export function logicalLineEnd(text: string, from: number): number {
  for (LINE_EVENT.lastIndex = from; LINE_EVENT.test(text);) {
    const at = LINE_EVENT.lastIndex - 1;
    const kind = classOf(text.charCodeAt(at));
    if (kind === CharClass.Newline) return at;
    const skip = kind === CharClass.Quote ? afterQuoted : kind === CharClass.Slash ? afterComment : afterSplices;
    LINE_EVENT.lastIndex = Math.max(at + 1, skip(text, at));
  }
  return text.length;
}

/** Looks back over blanks and continuations, no further than `floor`. Gives where the run of them starts. */
function blanksStart(text: string, at: number, floor: number): number {
  while (at > floor) {
    const kind = classOf(text.charCodeAt(at - 1));
    const previous = kind === CharClass.Blank ? at - 1 : kind === CharClass.Newline ? spliceBefore(text, at - 1) : -1;
    if (previous < floor) break;
    at = previous;
  }
  return at;
}

const DEAD_TEXT_EVENT = /["'/#]|%:/g;

/** The `#` of the next directive, or the end of the text. `from` is a line end. */
export function nextDirective(text: string, from: number): number {
  let leadingCommentEnd = -1;
  for (DEAD_TEXT_EVENT.lastIndex = from; DEAD_TEXT_EVENT.test(text);) {
    let at = DEAD_TEXT_EVENT.lastIndex - 1;
    const code = text.charCodeAt(at);
    if (code === Char.Quote || code === Char.Apostrophe) {
      DEAD_TEXT_EVENT.lastIndex = afterQuoted(text, at);
      continue;
    }
    if (code === Char.Colon) at--;
    const blanks = blanksStart(text, at, from);
    const startsLine =
      blanks === 0 || blanks === leadingCommentEnd || classOf(text.charCodeAt(blanks - 1)) === CharClass.Newline;
    if (code !== Char.Slash) {
      if (startsLine) return at;
      continue;
    }
    const end = afterComment(text, at);
    if (end === at) continue;
    if (startsLine) leadingCommentEnd = end;
    DEAD_TEXT_EVENT.lastIndex = end;
  }
  return text.length;
}
