// Macro expansion. A replacement is pushed, last token first, on one stack of pending tokens, above a marker. Its macro
// is active until that marker is popped, and a name met while its macro is active is painted, never to be expanded.
// An argument is expanded on the same stack, above a floor that hides what follows it.
import { LIMITS } from '../base/limits';
import type { CompileOptions } from '../targets/options';
import { LimitReached } from './limit-reached';
import { type Macro, type MacroShape, shapeOf } from './macro';
import { TokenFlag } from './model';
import { mayBeBound } from './name-table';
import { type Invocation, type PlacedTokens, substitute, type SubstitutionHost, withSpaceOf } from './substitution';
import { atomIn, bare, Bits, CLOSE_PAREN, COMMA, Marker, OPEN_PAREN, PAINTED, textOf, type Token } from './token';
import { grown } from './typed-arrays';

export interface ExpansionHost {
  readonly options: CompileOptions;
  macroNamed(atom: number): Macro | undefined;
  /** Told of each name that is about to be expanded, or would be if it were a macro. */
  noteUse(atom: number): void;
  /** Consumes a `(` if it is the next token in the file. */
  takeOpenParen(): boolean;
  /** Appends the file's next token. False if the file does not close the `depth` parentheses that are open. */
  takeArgumentToken(into: PlacedTokens, depth: number): boolean;
  computeBuiltIn(name: string, operand: Token[]): Token | undefined;
  fault(message: string): void;
}

export const FROM_MACRO = TokenFlag.FromMacroBody | TokenFlag.FromMacroArgument;

// Macros are shared between units, and an expansion that hits a limit leaves some marked as active.
let lastExpansionNumber = 0;

export class Expander implements SubstitutionHost {
  readonly options: CompileOptions;
  /** The origin of the token last given. */
  offset = 0;
  bodyOffset = 0;
  bodyFlags: number = TokenFlag.FromMacroBody;
  /** Left by a macro that expanded to nothing, for the next token. */
  pendingSpace = 0;

  private number = ++lastExpansionNumber;
  private stack = new Int32Array(4096);
  private top = 0;
  private floor = 0;
  /** How many arguments or directives are being expanded. Outside them, arguments may run on into the file. */
  private depth = 0;
  private active: Macro[] = [];
  private steps = 0;
  private stepsBeforeUse = 0;
  private pastedCharacters = 0;

  constructor(private readonly host: ExpansionHost) {
    this.options = host.options;
  }

  /** Whether a limit on the whole unit was passed, rather than one on a single use. */
  get isExhausted(): boolean {
    return this.steps > LIMITS.expansionSteps || this.pastedCharacters > LIMITS.pastedCharacters;
  }

  /** Starts on a name from the file. `next` then gives its expansion. */
  begin(name: Token, offset: number): void {
    this.stepsBeforeUse = this.steps;
    this.pendingSpace = 0;
    this.push(name, offset);
  }

  abandon(): void {
    this.number = ++lastExpansionNumber;
    this.top = this.floor = this.depth = 0;
    this.active = [];
  }

  /** Lets `read` draw the expansion of a directive's tokens from `next`. */
  withLine<T>(tokens: readonly Token[], offset: number, read: () => T): T {
    const { floor, bodyOffset, bodyFlags, pendingSpace } = this;
    if (this.top === 0 && this.depth === 0) this.stepsBeforeUse = this.steps;
    this.enterFloor();
    this.bodyOffset = offset;
    for (let at = tokens.length - 1; at >= 0; at--) this.push(tokens[at], offset);
    const result = read();
    while (this.nextUnexpanded() !== Marker.End);
    this.depth--;
    this.floor = floor;
    this.bodyOffset = bodyOffset;
    this.bodyFlags = bodyFlags;
    this.pendingSpace = pendingSpace;
    return result;
  }

  expandLine(tokens: readonly Token[], offset: number): Token[] {
    return this.withLine(tokens, offset, () => {
      const result: Token[] = [];
      for (let token = this.next(); token !== Marker.End; token = this.next()) result.push(token);
      return result;
    });
  }

  expandArgument(tokens: PlacedTokens): PlacedTokens {
    let first = 0;
    while (first < tokens.length && (tokens[first] & Bits.Kind || !mayBeBound(tokens[first] >> Bits.AtomShift)))
      first += 2;
    if (first === tokens.length) return tokens;
    const { floor, pendingSpace } = this;
    this.enterFloor();
    this.pushAll(tokens);
    const result: PlacedTokens = [];
    for (let token = this.next(); token !== Marker.End; token = this.next()) result.push(token, this.offset);
    this.depth--;
    this.floor = floor;
    this.pendingSpace = pendingSpace;
    return result;
  }

  next(): Token {
    for (;;) {
      let token = this.nextUnexpanded();
      if (token === Marker.End) return token;
      token |= this.pendingSpace;
      this.pendingSpace = 0;
      const atom = token >> Bits.AtomShift;
      if (token & (Bits.Kind | PAINTED) || !mayBeBound(atom)) return token;
      this.host.noteUse(atom);
      const macro = this.host.macroNamed(atom);
      if (!macro) return token;
      if (macro.activeIn === this.number) return token | PAINTED;
      const offset = this.offset;
      if (this.replace(macro, token)) continue;
      this.offset = offset;
      return token;
    }
  }

  nextUnexpanded(): Token {
    const { stack } = this;
    const isAtToken = this.top > this.floor && stack[this.top - 2] !== Marker.MacroEnd;
    if (!isAtToken && this.peek() === Marker.End) return Marker.End;
    const top = (this.top -= 2);
    this.offset = stack[top + 1];
    return stack[top];
  }

  countSteps(tokens: number): void {
    this.steps += tokens;
    if (this.steps > LIMITS.expansionSteps) {
      throw new LimitReached(`The macros of this file copy over ${LIMITS.expansionSteps} tokens`, 'expansionSteps');
    }
    if (this.steps - this.stepsBeforeUse > LIMITS.tokensPerExpansion) {
      throw new LimitReached(`This macro expands to over ${LIMITS.tokensPerExpansion} tokens`, 'tokensPerExpansion');
    }
  }

  countPasted(characters: number): void {
    this.pastedCharacters += characters;
    if (this.pastedCharacters > LIMITS.pastedCharacters) {
      throw new LimitReached(`'#' and '##' make over ${LIMITS.pastedCharacters} characters`, 'pastedCharacters');
    }
  }

  fault(message: string): void {
    this.host.fault(message);
  }

  private enterFloor(): void {
    if (++this.depth > LIMITS.nesting) {
      throw new LimitReached(`Macro arguments are nested over ${LIMITS.nesting} deep`, 'nesting');
    }
    this.floor = this.top;
    this.pendingSpace = 0;
  }

  /** Ends the macros whose replacements have been read. */
  private peek(): Token {
    while (this.top > this.floor) {
      const token = this.stack[this.top - 2];
      if (token !== Marker.MacroEnd) return token;
      this.top -= 2;
      this.active.pop()!.activeIn = 0;
    }
    return Marker.End;
  }

  private push(token: Token, offset: number): void {
    if (this.top === this.stack.length) this.stack = grown(this.stack, this.top * 2);
    this.stack[this.top++] = token;
    this.stack[this.top++] = offset;
  }

  private pushAll(tokens: PlacedTokens): void {
    let { top } = this;
    if (top + tokens.length > this.stack.length) this.stack = grown(this.stack, (top + tokens.length) * 2);
    const { stack } = this;
    for (let at = tokens.length - 2; at >= 0; at -= 2) {
      stack[top++] = tokens[at];
      stack[top++] = tokens[at + 1];
    }
    this.top = top;
  }

  /** False if the name stays: a function-like macro with no arguments, or with wrong ones. */
  private replace(macro: Macro, name: Token): boolean {
    const shape = shapeOf(macro);
    const nameOffset = this.offset;
    if (this.depth === 0 && !(name & FROM_MACRO)) {
      this.bodyOffset = this.offset;
      this.bodyFlags = TokenFlag.FromMacroBody | (shape.parameterCount < 0 ? 0 : TokenFlag.FromMacroCall);
    }
    const written = shape.parameterCount < 0 ? [] : this.takeOpenParen() && this.readArguments(shape, name);
    if (!written) return false;
    this.countSteps(shape.body.length + 1);
    const call = { shape, written, expanded: [] };
    const replacement =
      name & TokenFlag.FromMacroArgument && shape.builtIn === undefined
        ? this.replacementInArgument(call, name, nameOffset)
        : this.replacementOf(call);
    if (replacement.length === 0) {
      this.pendingSpace = name & TokenFlag.SpaceBefore;
      return true;
    }
    replacement[0] = withSpaceOf(replacement[0], name);
    this.push(Marker.MacroEnd, 0);
    this.active.push(macro);
    macro.activeIn = this.number;
    this.pushAll(replacement);
    return true;
  }

  /** A macro that is used inside an argument is the origin of its own tokens, so that the argument can be edited. */
  private replacementInArgument(call: Invocation, name: Token, nameOffset: number): PlacedTokens {
    const isFromBody = (name & TokenFlag.FromMacroBody) !== 0;
    if (!isFromBody && this.depth === 0) return this.replacementOf(call);
    const { bodyOffset, bodyFlags } = this;
    const isCall = isFromBody ? name & TokenFlag.FromMacroCall : call.shape.parameterCount >= 0;
    this.bodyOffset = nameOffset;
    this.bodyFlags = FROM_MACRO | (isCall ? TokenFlag.FromMacroCall : 0);
    const replacement = this.replacementOf(call);
    this.bodyOffset = bodyOffset;
    this.bodyFlags = bodyFlags;
    return replacement;
  }

  private replacementOf(call: Invocation): PlacedTokens {
    const { builtIn, body } = call.shape;
    if (builtIn === undefined) return substitute(this, call, 0, body.length);
    const operand = (call.written[0] ?? []).filter((_, index) => index % 2 === 0);
    const token = this.host.computeBuiltIn(builtIn, operand);
    return token === undefined ? [] : [token | this.bodyFlags, this.bodyOffset];
  }

  private takeOpenParen(): boolean {
    const token = this.peek();
    if (token === Marker.End) return this.depth === 0 && this.host.takeOpenParen();
    if (bare(token) !== OPEN_PAREN) return false;
    this.top -= 2;
    return true;
  }

  private takeArgumentToken(into: PlacedTokens, depth: number): boolean {
    let token = this.nextUnexpanded();
    if (token === Marker.End) return this.depth === 0 && this.host.takeArgumentToken(into, depth);
    // The macro may have ended by the time that this argument is expanded.
    if (!(token & Bits.Kind) && mayBeBound(token >> Bits.AtomShift)) {
      if (this.host.macroNamed(atomIn(token))?.activeIn === this.number) token |= PAINTED;
    }
    into.push(token, this.offset);
    return true;
  }

  private readArguments({ parameterCount, isVariadic }: MacroShape, name: Token): PlacedTokens[] | undefined {
    let current: PlacedTokens = [];
    const written = [current];
    for (let depth = 1; depth > 0;) {
      this.countSteps(1);
      if (!this.takeArgumentToken(current, depth)) {
        this.fault(`The arguments of the macro '${textOf(name)}' are not closed. Add the ')'.`);
        return undefined;
      }
      const token = current[current.length - 2] & ~Bits.Flags;
      if (token === OPEN_PAREN) depth++;
      else if (token === CLOSE_PAREN) depth--;
      const separates = token === COMMA && depth === 1 && !(isVariadic && written.length === parameterCount);
      if (separates || depth === 0) {
        current.pop();
        current.pop();
      }
      if (separates) written.push((current = []));
    }
    const count = parameterCount === 0 && written.length === 1 && current.length === 0 ? 0 : written.length;
    const least = isVariadic ? parameterCount - 1 : parameterCount;
    // MSVC only warns, and takes missing arguments as empty.
    if ((count < least || count > parameterCount) && this.options.target.compiler !== 'msvc') {
      const wanted = `${isVariadic ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
      this.fault(`The macro '${textOf(name)}' takes ${wanted} and is given ${count}. Correct this use of it.`);
    }
    return written;
  }
}
