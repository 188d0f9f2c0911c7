// The macros whose values the compiler works out where they are used.
import { basename } from 'node:path';
import { positionAt } from '../base/text';
import { featureAnswer } from './features';
import { headerNameIn, searchHeader } from './headers';
import { destringized } from './literals';
import { TokenKind } from './model';
import { lineStartsIn } from './origins';
import type { Run } from './run';
import { joinTokens, kindOf, PRAGMA_KIND, textOf, type Token, tokenOf } from './token';

// Fixed, so that results repeat. Only their lengths can bear on a layout.
const TIMES: Record<string, string> = {
  __DATE__: 'Jan  1 1970',
  __TIME__: '00:00:00',
  __TIMESTAMP__: 'Thu Jan  1 00:00:00 1970',
};

function numberToken(value: number): Token {
  return tokenOf(String(value), TokenKind.Number);
}

function stringToken(text: string): Token {
  return tokenOf(`"${text.replace(/["\\]/g, '\\$&')}"`, TokenKind.String);
}

export function lineAt({ frame }: Run, offset: number): number {
  return positionAt(lineStartsIn(frame.file.source), offset).line;
}

/** In a macro's body, GCC gives the line of the macro's name, and clang that of its closing parenthesis. */
function currentLine(run: Run): number {
  const { frame, expander, options } = run;
  const isFromBody = expander.offset === expander.bodyOffset;
  const offset = isFromBody && options.target.compiler !== 'gcc' ? frame.lexer.position : expander.offset;
  return lineAt(run, offset) + frame.lineShift;
}

function hasInclude(run: Run, operand: Token[], isNext: boolean): boolean {
  const header = headerNameIn(run, operand);
  if (!header) run.fault('__has_include needs a header\'s name, as in <name.h> or "name.h".');
  const ignoresCase = run.options.target.system !== 'linux';
  return header !== undefined && searchHeader(run, header, isNext, ignoresCase) !== undefined;
}

function pragmaOperator(run: Run, operand: Token[]): Token | undefined {
  const [literal] = run.expander.expandLine(operand, run.frame.offset);
  if (literal !== undefined && kindOf(literal) === TokenKind.String)
    return tokenOf(` ${destringized(textOf(literal))}`, PRAGMA_KIND);
  run.fault('_Pragma needs a string in its parentheses.');
  return undefined;
}

export function computeBuiltIn(run: Run, name: string, operand: Token[]): Token | undefined {
  const { frame } = run;
  switch (name) {
    case '__LINE__':
      return numberToken(currentLine(run));
    case '__COUNTER__':
      return numberToken(run.state.counter++);
    case '__INCLUDE_LEVEL__':
      return numberToken(frame.depth);
    case '__FILE__':
      return stringToken(frame.presumedName ?? frame.entry.path);
    case '__FILE_NAME__':
      return stringToken(basename(frame.presumedName ?? frame.entry.path));
    case '__BASE_FILE__':
      return stringToken(run.main.entry.path);
    case '_Pragma':
      return pragmaOperator(run, operand);
    case '__pragma':
      return tokenOf(` ${joinTokens(operand)}`, PRAGMA_KIND);
    case '__has_include':
    case '__has_include_next':
    case '__structlens_has_next':
    case '__has_embed':
      return numberToken(hasInclude(run, operand, name.endsWith('_next')) ? 1 : 0);
    default: {
      if (name in TIMES) return stringToken(TIMES[name]);
      const expands = name.endsWith('attribute') || run.options.target.compiler === 'gcc';
      const words = expands ? run.expander.expandLine(operand, frame.offset) : operand;
      return numberToken(featureAnswer(run.options, name, words.map(textOf).join('')));
    }
  }
}
