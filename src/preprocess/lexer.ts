// Reads preprocessing tokens straight from a file's text. One lexer serves C and C++: what only one of them has, such
// as raw strings, digit separators and `->*`, is not valid code in the other.
import { atomOf, atomOfHashed, atomOfRange, HASH_MASK, HASH_PRIME } from './atoms';
import { TokenFlag, TokenKind } from './model';
import {
  afterComment,
  afterSplices,
  blockCommentEnd,
  Char,
  CharClass,
  CLASSES,
  classOf,
  closingQuote,
  codeAt,
  logicalLineEnd,
  rawStringEnd,
  withoutSplices,
} from './scan';
import { Bits, HASH, HASH_HASH, makeToken, Marker, punctuator, type Token, tokenOf } from './token';

const SINGLE = Int32Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return tokenOf(character, '[](){}.&*+-~!/%<>^|?:;=,#'.includes(character) ? TokenKind.Punctuator : TokenKind.Other);
});
const DIGRAPHS: Record<string, string> = { '<:': '[', ':>': ']', '<%': '{', '%>': '}', '%:': '#' };
const LONGER_SPELLINGS = '-> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## :: .* <<= >>= ... ->* <=>';
/** Keyed by the character codes, the first in the lowest byte. */
const LONGER = new Map<number, Token>();
const CONTINUES_PUNCTUATOR = new Uint8Array(128);
for (const text of [...LONGER_SPELLINGS.split(' '), ...Object.keys(DIGRAPHS)]) {
  const key = [...text].reduce((sum, character, index) => sum | (character.charCodeAt(0) << (index * 8)), 0);
  LONGER.set(key, punctuator(DIGRAPHS[text] ?? text));
  CONTINUES_PUNCTUATOR[text.charCodeAt(1)] = 1;
}

const LITERAL_PREFIXES = new Set(['L', 'u', 'U', 'u8'].map(atomOf));
const RAW_PREFIXES = new Set(['R', 'LR', 'uR', 'UR', 'u8R'].map(atomOf));
const UNIVERSAL_NAME = /\\u([\da-fA-F]{4})|\\U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})/y;
const LONGEST_SPLIT_TOKEN = 1024;

export class Lexer {
  /** Where the last token starts. */
  start = 0;
  /** While set, the end of the line gives `Marker.End`. */
  inDirective = false;
  atLineStart = true;
  /** Where a comment starts that runs to the end of the text, or -1. */
  unclosedComment = -1;

  constructor(
    readonly text: string,
    /** Where the last token ends. */
    public position = 0,
  ) {}

  /** For a stretch that holds no directives, such as a macro's body. */
  static ofLine(text: string, position = 0): Lexer {
    const lexer = new Lexer(text, position);
    lexer.inDirective = true;
    lexer.atLineStart = false;
    return lexer;
  }

  next(): Token {
    const text = this.text;
    let at = this.position;
    let space = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const kind: CharClass = CLASSES[code];
      if (kind === CharClass.Blank) {
        at++;
        space = TokenFlag.SpaceBefore;
        continue;
      }
      if (kind === CharClass.Newline) {
        if (this.inDirective) break;
        this.atLineStart = true;
        at++;
        space = TokenFlag.SpaceBefore;
        continue;
      }
      if (kind === CharClass.Slash || kind === CharClass.Backslash) {
        const end = kind === CharClass.Slash ? afterComment(text, at) : afterSplices(text, at);
        if (end > at) {
          if (end === text.length && text.startsWith('/*', at) && blockCommentEnd(text, at + 2) < 0)
            this.unclosedComment = at;
          at = end;
          if (kind === CharClass.Slash) space = TokenFlag.SpaceBefore;
          continue;
        }
      }
      this.start = at;
      let token = kind === CharClass.Letter ? this.identifier(at) : this.nonIdentifier(at, code, kind);
      const isContinued = this.position < text.length && text.charCodeAt(this.position) === Char.Backslash;
      if (isContinued || kind === CharClass.Backslash) token = this.rejoined(token);
      if (!this.atLineStart) return token | space;
      this.atLineStart = false;
      return token === HASH ? Marker.Directive : token | space;
    }
    this.start = this.position = at;
    return Marker.End;
  }

  restOfLine(): Token[] {
    const tokens: Token[] = [];
    for (let token = this.next(); token !== Marker.End; token = this.next()) tokens.push(token);
    return tokens;
  }

  skipLine(): void {
    const { text, position } = this;
    if (position >= text.length || CLASSES[text.charCodeAt(position)] === CharClass.Newline) return;
    this.position = logicalLineEnd(text, position);
  }

  private identifier(start: number): Token {
    const text = this.text;
    const { length } = text;
    const classes = CLASSES;
    let at = start;
    let code = text.charCodeAt(at);
    let hash = 0;
    do {
      hash = (hash * HASH_PRIME + code) & HASH_MASK;
      code = ++at < length ? text.charCodeAt(at) : Char.LineFeed;
    } while (classes[code] <= CharClass.Digit);
    const atom = atomOfHashed(text, start, at, hash);
    this.position = at;
    return code === Char.Quote || code === Char.Apostrophe
      ? this.prefixedLiteral(atom, start, at)
      : (atom << Bits.AtomShift) | (TokenKind.Identifier << Bits.KindShift);
  }

  private prefixedLiteral(prefix: number, start: number, quote: number): Token {
    if (LITERAL_PREFIXES.has(prefix)) return this.literal(start, quote);
    const end = RAW_PREFIXES.has(prefix) ? rawStringEnd(this.text, quote) : -1;
    if (end < 0) return makeToken(prefix, TokenKind.Identifier);
    this.position = end;
    return makeToken(atomOfRange(this.text, start, end), TokenKind.String);
  }

  private nonIdentifier(at: number, code: number, kind: CharClass): Token {
    if (kind === CharClass.Quote) return this.literal(at, at);
    const second = at + 1 < this.text.length ? this.text.charCodeAt(at + 1) : Char.LineFeed;
    if (kind === CharClass.Digit || (code === Char.Dot && classOf(second) === CharClass.Digit)) return this.number(at);
    this.position = at + 1;
    return second < 128 && CONTINUES_PUNCTUATOR[second] ? this.longerPunctuator(at, code, second) : SINGLE[code];
  }

  private longerPunctuator(at: number, first: number, second: number): Token {
    const text = this.text;
    const third = codeAt(text, at + 2);
    const ofThree = third > 0 && third < 128 ? LONGER.get(first | (second << 8) | (third << 16)) : undefined;
    const token = ofThree ?? LONGER.get(first | (second << 8));
    if (token === undefined) return SINGLE[first];
    if (second === Char.Colon) {
      // `vector<::T>` holds no digraph (C++11 [lex.pptoken]).
      const fourth = codeAt(text, at + 3);
      if (text.startsWith('<::', at) && fourth !== Char.Colon && fourth !== Char.Greater) return SINGLE[first];
      if (text.startsWith('%:%:', at)) {
        this.position = at + 4;
        return HASH_HASH;
      }
    }
    this.position = at + (ofThree === undefined ? 2 : 3);
    return token;
  }

  private number(start: number): Token {
    const text = this.text;
    let at = start + 1;
    for (; ; at++) {
      const code = codeAt(text, at);
      if (classOf(code) <= CharClass.Digit || code === Char.Dot) continue;
      if ((code === Char.Plus || code === Char.Minus) && 'eEpP'.includes(text[at - 1])) continue;
      if (code !== Char.Apostrophe || classOf(codeAt(text, at + 1)) > CharClass.Digit) break;
    }
    this.position = at;
    return makeToken(atomOfRange(text, start, at), TokenKind.Number);
  }

  /** One that is never closed takes the rest of its line, as in GCC and clang. */
  private literal(start: number, quote: number): Token {
    const text = this.text;
    const delimiter = text.charCodeAt(quote);
    const close = closingQuote(text, quote);
    const isClosed = codeAt(text, close) === delimiter;
    this.position = isClosed ? close + 1 : close;
    const kind = !isClosed ? TokenKind.Other : delimiter === Char.Quote ? TokenKind.String : TokenKind.Character;
    const spelling = text.slice(start, this.position);
    return tokenOf(spelling.includes('\\') ? withoutSplices(spelling) : spelling, kind);
  }

  /** Reads the last token again, since a continuation or a universal character name may carry it on. */
  private rejoined(token: Token): Token {
    const text = this.text;
    if (this.position - this.start >= LONGEST_SPLIT_TOKEN) return token;
    if (classOf(codeAt(text, afterSplices(text, this.position))) === CharClass.Blank) return token;
    let joined = '';
    const ends = [this.start];
    for (let at = this.start; joined.length < LONGEST_SPLIT_TOKEN; at = afterSplices(text, at)) {
      const kind = classOf(codeAt(text, at));
      if (kind === CharClass.Newline || kind === CharClass.Blank || kind === CharClass.Quote) break;
      UNIVERSAL_NAME.lastIndex = at;
      const name = kind === CharClass.Backslash ? UNIVERSAL_NAME.exec(text) : null;
      if (kind === CharClass.Backslash && !name) break;
      joined += name ? String.fromCodePoint(Math.max(0xa1, parseInt(name[1] ?? name[2], 16))) : text[at];
      at += name ? name[0].length : 1;
      while (ends.length <= joined.length) ends.push(at);
    }
    const lexer = Lexer.ofLine(joined);
    const whole = lexer.next();
    if (whole < 0 || lexer.start > 0 || ends[lexer.position] <= this.position) return token;
    this.position = ends[lexer.position];
    return whole;
  }
}
