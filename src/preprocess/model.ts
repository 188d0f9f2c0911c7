import type { Problem } from '../base/problem';
import type { InheritanceModel } from '../targets/target';

export const enum TokenKind {
  /** Keywords too. */
  Identifier,
  Number,
  Character,
  String,
  /** Digraphs arrive in their usual spelling. `>>` is one token. */
  Punctuator,
  Other,
}

export const enum TokenFlag {
  SpaceBefore = 1,
  /** It comes from a macro's body, or from `#` or `##`. Its origin is the name of the outermost macro used. */
  FromMacroBody = 2,
  /** It was written in a macro's argument, and its origin is that place. With `FromMacroBody`, its macro's name was. */
  FromMacroArgument = 4,
  /** With `FromMacroBody`: arguments in parentheses follow the name at its origin. */
  FromMacroCall = 8,
}

export interface SourceFile {
  /** Absolute and normalised. */
  path: string;
  /** Decoded, with no byte-order mark, and with line ends as they were saved. */
  text: string;
  isBuiltIn: boolean;
}

/** A run of preprocessed tokens, as parallel arrays. It never changes, so later stages cache by its identity. */
export interface TokenList {
  length: number;
  /** The position of its first token in the whole unit. */
  base: number;
  /** Interned spellings: see atoms.ts. */
  atoms: Int32Array;
  kinds: Uint8Array;
  flags: Uint8Array;
  /** Each token's origin: an index into `files`, and an offset in that file's text. */
  fileIndexes: Int32Array;
  offsets: Int32Array;
  files: readonly SourceFile[];
}

/** The pragmas that bear on layout. Null is the target's default. */
export interface PragmaState {
  packBytes: number | null;
  msStruct: boolean;
  /** Watcom's `#pragma enum`. */
  enumRule: 'smallest' | 'int' | null;
  vtordispMode: 0 | 1 | 2;
  memberPointerModel: InheritanceModel | null;
}

/**
 * Tokens that the compiler might see differently: they were chosen, skipped or expanded on the strength of a macro that
 * a missing header may define, or they follow a pragma that is not modelled. Positions count over the whole unit, and
 * `start === end` marks skipped text before the token at `start`.
 */
export interface Doubt {
  start: number;
  end: number;
  problem: Problem;
}

export interface TextSpan {
  file: SourceFile;
  start: number;
  end: number;
}

export interface Preprocessed {
  /**
   * The unit's tokens in order, with no directives or pragmas. Each list ends outside all brackets, after a `;` or `}`.
   * The one for the main file's leading includes is the same object from one edit to the next.
   */
  lists: readonly TokenList[];
  mainFile: SourceFile;
  /** Every file that was read, once. */
  files: readonly SourceFile[];
  /** Sorted. Each holds from the token at `position`, counted over the whole unit. */
  pragmas: readonly { position: number; state: PragmaState }[];
  /** Sorted by `start`. */
  doubts: readonly Doubt[];
  missingHeaders: readonly { header: string; position: number; problem: Problem }[];
  /** Missing headers, `#error`, bad directives, limits that were reached, and notes on pack pragmas. */
  problems: readonly Problem[];
  /** Branches of conditionals that were not taken. */
  skipped: readonly TextSpan[];
}
