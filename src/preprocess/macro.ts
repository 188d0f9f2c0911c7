import { Lexer } from './lexer';
import { TokenFlag, TokenKind } from './model';
import { afterSplices, codeAt } from './scan';
import {
  atomIn,
  bare,
  CLOSE_PAREN,
  COMMA,
  ELLIPSIS,
  isIdentifier,
  makeToken,
  PARAMETER_KIND,
  type Token,
  tokenOf,
} from './token';

export interface MacroShape {
  /** -1 for an object-like macro. The variadic part counts as one. */
  parameterCount: number;
  isVariadic: boolean;
  /** A parameter is a token of `PARAMETER_KIND`, with its index for an atom. */
  body: readonly Token[];
  /** For a macro that the compiler computes, such as `__LINE__`: its name. */
  builtIn: string | undefined;
}

/** Most macros are never used, so a definition is only a place in some text until it is. */
export interface Macro {
  text: string;
  /** Just past the name, and the end of the logical line. */
  start: number;
  end: number;
  shape: MacroShape | undefined;
  /** The number of the expansion that is reading its replacement, or 0. */
  activeIn: number;
}

const VA_ARGS = tokenOf('__VA_ARGS__', TokenKind.Identifier);
const OPEN_PAREN_CODE = 40;

export function macroAt(text: string, start: number, end: number): Macro {
  return { text, start, end, shape: undefined, activeIn: 0 };
}

export function builtInMacro(name: string, takesOperand: boolean): Macro {
  const shape = { parameterCount: takesOperand ? 1 : -1, isVariadic: takesOperand, body: [], builtIn: name };
  return { ...macroAt('', 0, 0), shape };
}

function readParameters(lexer: Lexer): { names: Token[]; isVariadic: boolean } {
  const names: Token[] = [];
  let isVariadic = false;
  let previous = lexer.next();
  for (let token = lexer.next(); token >= 0 && bare(token) !== CLOSE_PAREN; token = lexer.next()) {
    if (isIdentifier(token)) names.push(bare(token));
    if (bare(token) === ELLIPSIS) {
      isVariadic = true;
      if (names.length === 0 || bare(previous) === COMMA) names.push(VA_ARGS);
    }
    previous = token;
  }
  return { names, isVariadic };
}

function readShape({ text, start }: Macro): MacroShape {
  const lexer = Lexer.ofLine(text, start);
  const parameters = codeAt(text, afterSplices(text, start)) === OPEN_PAREN_CODE ? readParameters(lexer) : undefined;
  const body = lexer.restOfLine();
  if (!parameters) return { parameterCount: -1, isVariadic: false, body, builtIn: undefined };
  const indexes = new Map(parameters.names.map((name, index) => [atomIn(name), index]));
  for (let at = 0; at < body.length; at++) {
    const index = indexes.get(atomIn(body[at]));
    if (index !== undefined) body[at] = makeToken(index, PARAMETER_KIND) | (body[at] & TokenFlag.SpaceBefore);
  }
  return { parameterCount: parameters.names.length, isVariadic: parameters.isVariadic, body, builtIn: undefined };
}

export function shapeOf(macro: Macro): MacroShape {
  return macro.shape ?? (macro.shape = readShape(macro));
}
