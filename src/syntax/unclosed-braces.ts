// When a `}` is missing, plain pairing blames the outermost brace and spoils all that follows. Indentation tells which
// brace is really open, and where its author meant it to end.
import { TokenFlag, type TokenList } from '../preprocess/model';
import { Role } from './roles';

/** The token's column, counted from 0, if it is the first on its line. */
export function indentOf(tokens: TokenList, at: number): number | undefined {
  const { fileIndexes, offsets, flags } = tokens;
  const expanded = TokenFlag.FromMacroBody | TokenFlag.FromMacroArgument;
  const repeatsOrigin = offsets[at - 1] >= offsets[at] && fileIndexes[at - 1] === fileIndexes[at];
  if (flags[at] & expanded && repeatsOrigin) return undefined;
  const text = tokens.files[fileIndexes[at]]?.text ?? '';
  let indent = 0;
  for (let offset = offsets[at] - 1; offset >= 0 && text[offset] !== '\n' && text[offset] !== '\r'; offset--) {
    if (text[offset] !== ' ' && text[offset] !== '\t') return undefined;
    indent += text[offset] === '\t' ? 4 : 1;
  }
  return indent;
}

/** The content of a namespace or of `extern "C"` is seldom indented. */
function opensScope(roles: Uint8Array, statement: number, brace: number): boolean {
  return roles[brace - 1] === Role.String || roles.subarray(statement, brace).includes(Role.Namespace);
}

function isLabel(roles: Uint8Array, at: number): boolean {
  return roles[at] === Role.Access || roles[at] === Role.Case || roles[at + 1] === Role.Colon;
}

function endsStatement(role: Role): boolean {
  return role === Role.Semicolon || role === Role.OpenBrace || role === Role.CloseBrace;
}

/** With no hint from indentation, a body ends with its first member. */
function firstStop(roles: Uint8Array, brace: number): number {
  let at = brace + 1;
  while (roles[at] !== Role.End && !endsStatement(roles[at])) at++;
  return roles[at] === Role.Semicolon ? at + 1 : brace + 1;
}

/** Maps each brace that has no partner to the position where reading resumes. */
export function findUnclosedBraces(tokens: TokenList, roles: Uint8Array, leftOpen: number[]): Map<number, number> {
  const unclosed = new Map<number, number>();
  const stack: { brace: number; indent: number; isScope: boolean; isIndented: boolean }[] = [];
  let statement = leftOpen[0];
  while (statement > 0 && !endsStatement(roles[statement - 1])) statement--;
  let indent = indentOf(tokens, statement) ?? 0;
  for (let at = statement; at < tokens.length; at++) {
    const role: Role = roles[at];
    const startsStatement = at > 0 && endsStatement(roles[at - 1]);
    if (startsStatement) statement = at;
    const mayStartLine = startsStatement || role === Role.Record || role === Role.Typedef || role === Role.Enum;
    const column = mayStartLine && !isLabel(roles, at) ? indentOf(tokens, at) : undefined;
    if (column !== undefined) {
      indent = column;
      for (let top = stack.at(-1); top && !top.isScope && unclosed.size < leftOpen.length; top = stack.at(-1)) {
        top.isIndented ||= column > top.indent;
        if (role === Role.CloseBrace ? column >= top.indent : column > top.indent) break;
        unclosed.set(top.brace, at);
        stack.pop();
      }
    }
    if (role === Role.CloseBrace) stack.pop();
    if (role === Role.OpenBrace) {
      stack.push({ brace: at, indent, isScope: opensScope(roles, statement, at), isIndented: false });
    }
  }
  for (const { brace, isScope, isIndented } of stack) {
    unclosed.set(brace, isScope || isIndented ? tokens.length : firstStop(roles, brace));
  }
  return unclosed;
}
