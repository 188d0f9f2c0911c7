// Builds a macro's replacement from its body and arguments: `#`, `##` and `__VA_OPT__` (C23 6.10.5).
import type { CompileOptions } from '../targets/options';
import { Lexer } from './lexer';
import type { MacroShape } from './macro';
import { TokenFlag, TokenKind } from './model';
import {
  atomIn,
  bare,
  Bits,
  CLOSE_PAREN,
  COMMA,
  HASH,
  HASH_HASH,
  kindOf,
  OPEN_PAREN,
  PARAMETER_KIND,
  PASTED_COMMENT,
  textOf,
  type Token,
  tokenOf,
} from './token';

/** Each token is followed by the offset of its origin. */
export type PlacedTokens = number[];

export interface Invocation {
  shape: MacroShape;
  /** As written. The variadic part is absent if not even its comma was written. */
  written: PlacedTokens[];
  expanded: (PlacedTokens | undefined)[];
}

export interface SubstitutionHost {
  readonly options: CompileOptions;
  /** The origin and flags of a token that comes from a body. */
  readonly bodyOffset: number;
  readonly bodyFlags: number;
  expandArgument(tokens: PlacedTokens): PlacedTokens;
  countSteps(tokens: number): void;
  countPasted(characters: number): void;
  fault(message: string): void;
}

const VA_OPT = tokenOf('__VA_OPT__', TokenKind.Identifier);
const NONE: PlacedTokens = [];

export function withSpaceOf(token: Token, model: Token): Token {
  return (token & ~TokenFlag.SpaceBefore) | (model & TokenFlag.SpaceBefore);
}

function stringize(host: SubstitutionHost, tokens: PlacedTokens): Token {
  let text = '';
  for (let at = 0; at < tokens.length; at += 2) {
    const kind = kindOf(tokens[at]);
    const spelling = textOf(tokens[at]);
    host.countPasted(spelling.length);
    if (at > 0 && tokens[at] & TokenFlag.SpaceBefore) text += ' ';
    text += kind === TokenKind.String || kind === TokenKind.Character ? spelling.replace(/["\\]/g, '\\$&') : spelling;
  }
  return tokenOf(`"${text}"`, TokenKind.String) | host.bodyFlags;
}

/** Joins the token at `at` to the one before it. */
function paste(host: SubstitutionHost, result: PlacedTokens, at: number): void {
  const text = textOf(result[at - 2]) + textOf(result[at]);
  host.countPasted(text.length);
  const isLenient = host.options.target.compiler === 'msvc';
  const lexer = Lexer.ofLine(text);
  const token = isLenient && text === '//' ? PASTED_COMMENT : lexer.next();
  if (token === PASTED_COMMENT || (token >= 0 && lexer.position === text.length)) {
    result[at - 2] = withSpaceOf(token | host.bodyFlags, result[at - 2]);
    result[at - 1] = host.bodyOffset;
    result.splice(at, 2);
  } else if (!isLenient) {
    host.fault(`'##' gives '${text.slice(0, 60)}', which is not one token. Remove the '##' or change the argument.`);
  }
}

function expandedArgument(host: SubstitutionHost, call: Invocation, index: number): PlacedTokens {
  return (call.expanded[index] ??= host.expandArgument(call.written[index] ?? NONE));
}

/** The `)` of a `__VA_OPT__(…)` at `at`, or -1. */
function optionalEnd({ body, isVariadic }: MacroShape, at: number): number {
  if (!isVariadic || at + 1 >= body.length || bare(body[at]) !== VA_OPT || bare(body[at + 1]) !== OPEN_PAREN) return -1;
  for (let depth = 0, end = at + 1; end < body.length; end++) {
    if (bare(body[end]) === OPEN_PAREN) depth++;
    else if (bare(body[end]) === CLOSE_PAREN && --depth === 0) return end;
    else if (bare(body[end]) === VA_OPT) break;
  }
  return -1;
}

function optionalPart(host: SubstitutionHost, call: Invocation, at: number, end: number): PlacedTokens {
  const isWanted = expandedArgument(host, call, call.shape.parameterCount - 1).length > 0;
  return isWanted ? substitute(host, call, at + 2, end) : NONE;
}

/** GNU's `, ## __VA_ARGS__`, and MSVC's plain `, __VA_ARGS__`, drop the comma when no arguments follow it. */
function dropsComma({ options }: SubstitutionHost, { shape, written }: Invocation, isPasted: boolean): boolean {
  const rest = written[shape.parameterCount - 1] as PlacedTokens | undefined;
  if (rest?.length) return false;
  if (options.target.compiler === 'msvc') return true;
  return isPasted && (shape.parameterCount === 1 ? options.gnuMode : rest === undefined);
}

export function substitute(host: SubstitutionHost, call: Invocation, from: number, to: number): PlacedTokens {
  const { shape } = call;
  const { body } = shape;
  const result: PlacedTokens = [];
  let isPasted = false;
  let leftIsEmpty = true;
  let spaceOfEmpty = 0;
  for (let at = from; at < to; at++) {
    const token = body[at];
    const plain = token & ~Bits.Flags;
    const isParameter = (token & Bits.Kind) >> Bits.KindShift === PARAMETER_KIND;
    if (!(isParameter || isPasted || plain === HASH || plain === HASH_HASH || plain === VA_OPT)) {
      result.push(token | host.bodyFlags | spaceOfEmpty, host.bodyOffset);
      spaceOfEmpty = 0;
      leftIsEmpty = false;
      continue;
    }
    if (plain === HASH_HASH && at > from && at + 1 < to) {
      isPasted = true;
      continue;
    }
    let operand: PlacedTokens | undefined;
    let single = token | host.bodyFlags;
    if (isParameter) {
      const index = atomIn(token);
      const isRaw = isPasted || (at + 1 < to && bare(body[at + 1]) === HASH_HASH);
      operand = isRaw ? (call.written[index] ?? NONE) : expandedArgument(host, call, index);
      const before = at - (isPasted ? 2 : 1);
      if (shape.isVariadic && index === shape.parameterCount - 1 && before >= from && bare(body[before]) === COMMA) {
        if (dropsComma(host, call, isPasted)) result.length -= 2;
        isPasted = false;
      }
    } else if (plain === HASH && shape.parameterCount >= 0 && at + 1 < to) {
      const end = optionalEnd(shape, at + 1);
      if (end >= 0) {
        single = stringize(host, optionalPart(host, call, at + 1, end));
        at = end;
      } else if (kindOf(body[at + 1]) === PARAMETER_KIND) {
        single = stringize(host, call.written[atomIn(body[++at])] ?? NONE);
      }
    } else if (plain === VA_OPT) {
      const end = optionalEnd(shape, at);
      if (end >= 0) {
        operand = optionalPart(host, call, at, end);
        at = end;
      }
    }
    const start = result.length;
    if (operand) {
      host.countSteps(operand.length / 2);
      for (let index = 0; index < operand.length; index++) result.push(operand[index]);
    } else {
      result.push(single, host.bodyOffset);
    }
    const isEmpty = result.length === start;
    const space: number = spaceOfEmpty | (isPasted ? 0 : token & TokenFlag.SpaceBefore);
    spaceOfEmpty = isEmpty ? space : 0;
    if (!isEmpty) result[start] = withSpaceOf(result[start], space);
    if (isPasted && !leftIsEmpty && !isEmpty) paste(host, result, start);
    leftIsEmpty = isEmpty && (leftIsEmpty || !isPasted);
    isPasted = false;
  }
  return result;
}
