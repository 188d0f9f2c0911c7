// Finding one's way through conditionals without reading what is in them.
import { Directive, directiveOf } from './directive-names';
import type { LoadedFile } from './file-store';
import { Lexer } from './lexer';
import { nextDirective } from './scan';
import { atomIn, Marker } from './token';

/** Reads the `#` at `hash` and the word after it. */
export function readDirectiveAt(lexer: Lexer, hash: number): Directive {
  lexer.position = hash;
  lexer.next();
  return directiveOf(lexer.next());
}

/** The `#` of the `#elif`, `#else` or `#endif` that ends the branch, or the end of the text. */
export function branchEnd({ source: { text }, branchEnds }: LoadedFile, start: number): number {
  const known = branchEnds.get(start);
  if (known !== undefined) return known;
  const lexer = Lexer.ofLine(text);
  let depth = 0;
  let hash = nextDirective(text, start);
  for (; hash < text.length; hash = nextDirective(text, lexer.position)) {
    const directive = readDirectiveAt(lexer, hash);
    if (directive <= Directive.Ifndef) depth++;
    else if (directive <= Directive.Endif && depth === 0) break;
    else if (directive === Directive.Endif) depth--;
    lexer.skipLine();
  }
  branchEnds.set(start, hash);
  return hash;
}

/** Past the `#endif` line, if the branch is the last of its conditional. */
export function afterLastBranch(file: LoadedFile, start: number): number | undefined {
  const lexer = Lexer.ofLine(file.source.text);
  if (readDirectiveAt(lexer, branchEnd(file, start)) !== Directive.Endif) return undefined;
  lexer.skipLine();
  return lexer.position;
}

export function isBlankFrom(text: string, offset: number): boolean {
  return new Lexer(text, offset).next() === Marker.End;
}

export function opensFile(text: string, hash: number): boolean {
  const lexer = new Lexer(text);
  lexer.next();
  return lexer.start === hash;
}

const GUARD_NAME = /(?:_|^)(?:H|HH|HPP|HXX|INC|INL|INCLUDED|GUARD)(?:_|$)/i;

/** Whether the branch after `#ifndef NAME` is the file's protection against a second reading. */
export function isOwnGuard(file: LoadedFile, start: number, atom: number, name: string): boolean {
  const { text } = file.source;
  const end = branchEnd(file, start);
  const lexer = Lexer.ofLine(text);
  for (let hash = nextDirective(text, start); hash < end; hash = nextDirective(text, lexer.position)) {
    if (readDirectiveAt(lexer, hash) === Directive.Define && atomIn(lexer.next()) === atom) {
      const bodyLength = lexer.restOfLine().length;
      if (bodyLength <= 1 && GUARD_NAME.test(name)) return true;
      // A file that ends in `#ifndef SIZE`, `#define SIZE 16`, `#endif` gives a default, and has no guard.
      const onlyDefines = hash === nextDirective(text, start) && isBlankFrom(text.slice(lexer.position, end), 0);
      const after = afterLastBranch(file, start);
      return !onlyDefines && after !== undefined && isBlankFrom(text, after) && hasOnlyDirectivesBefore(text, start);
    }
    lexer.skipLine();
  }
  return false;
}

function hasOnlyDirectivesBefore(text: string, offset: number): boolean {
  const lexer = new Lexer(text);
  while (lexer.position < offset) {
    if (lexer.next() !== Marker.Directive) return false;
    lexer.skipLine();
  }
  return true;
}
