import { Lexer } from './lexer';
import type { TokenList } from './model';
import { HASH, Marker } from './token';
import { TokenBuffer } from './token-buffer';

/** The tokens of some text as written, such as a type's name from the command line. Nothing is expanded. */
export function tokenize(text: string, path = '<text>'): TokenList {
  const buffer = new TokenBuffer(16);
  const lexer = new Lexer(text);
  for (let token = lexer.next(); token !== Marker.End; token = lexer.next()) {
    buffer.push(token === Marker.Directive ? HASH : token, 0, lexer.start);
  }
  return buffer.toList(0, buffer.length, 0, [{ path, text, isBuiltIn: false }]);
}
