// One pass over one unit: where it is, and the ways to record what it finds.
import { dirname } from 'node:path';
import type { Problem, SourceLocation } from '../base/problem';
import type { CompileOptions } from '../targets/options';
import { Expander, type ExpansionHost } from './expander';
import type { LoadedFile, PathEntry } from './file-store';
import type { Search } from './include-search';
import { Lexer } from './lexer';
import type { Macro } from './macro';
import { type PragmaState, TokenFlag } from './model';
import { locateOffset } from './origins';
import { logicalLineEnd } from './scan';
import type { PackAction, UnitState } from './state';
import type { PlacedTokens } from './substitution';
import { bare, CLOSE_PAREN, Marker, OPEN_PAREN, type Token } from './token';
import type { TokenBuffer } from './token-buffer';

/** An `#if` whose `#endif` has not been reached. */
export interface Conditional {
  offset: number;
  /** Of this branch, or of one before it. */
  doubt: Problem | undefined;
  wasTaken: boolean;
  /** Whether a branch was taken on a condition that is itself beyond doubt, so that no later one can be. */
  isClosed: boolean;
  /** The name in an `#ifndef` that opens the file and has no `#else`, or 0. */
  guard: number;
  /** The end of the latest of its directives. */
  branchStart: number;
  isFirstBranch: boolean;
}

/** A file that is being read. */
export interface Frame {
  entry: PathEntry;
  file: LoadedFile;
  fileIndex: number;
  folder: string;
  folderIndex: number;
  isSystem: boolean;
  includer: Frame | undefined;
  depth: number;
  lexer: Lexer;
  /** The start of the directive or macro use in hand. */
  offset: number;
  conditionals: Conditional[];
  /** Over the rest of the file: from the includer, or from `#error`. */
  doubt: Problem | undefined;
  /** Over whether the file is included at all, which matters to its pragmas even where `doubt` is waived. */
  inclusionDoubt: Problem | undefined;
  /** From `#line`. */
  lineShift: number;
  presumedName: string | undefined;
}

/** A guess at a header that no search folder holds. With a `doubt`, what the header defines is assumed. */
export type HeaderFinder = (
  name: string,
  includerPath: string,
) => { path: string; doubt?: string } | Ungenerated | undefined;

/** A header that the build has yet to make. `macros` are all that it can define, if its template tells. */
export interface Ungenerated {
  template: string;
  macros?: readonly string[];
}

export interface RunSetup {
  options: CompileOptions;
  state: UnitState;
  search: Search;
  output: TokenBuffer;
  /** The position of the first token that this run gives. */
  base: number;
  findHeader: HeaderFinder;
  /** Called when a header of the main file has been read, with the end of its `#include` line. */
  afterMainInclude(run: Run, lineEnd: number): void;
  runDirective(run: Run): void;
  computeBuiltIn(run: Run, name: string, operand: Token[]): Token | undefined;
}

const MOST_PROBLEMS = 1000;

export function frameFor(entry: PathEntry, file: LoadedFile, fileIndex: number, includer?: Frame): Frame {
  return {
    entry,
    file,
    fileIndex,
    folder: dirname(entry.path),
    folderIndex: -1,
    isSystem: false,
    includer,
    depth: includer ? includer.depth + 1 : 0,
    lexer: new Lexer(file.source.text),
    offset: 0,
    conditionals: [],
    doubt: undefined,
    inclusionDoubt: undefined,
    lineShift: 0,
    presumedName: undefined,
  };
}

export class Run implements ExpansionHost {
  readonly options: CompileOptions;
  readonly state: UnitState;
  readonly output: TokenBuffer;
  readonly expander: Expander;
  readonly main: Frame;
  /** Over the macro use or directive in hand. */
  expansionDoubt: Problem | undefined;
  /** What doubtful macros in the use in hand might have done to the packing. */
  possiblePackActions: PackAction[] = [];
  isInArguments = false;
  /** Whether the main file's own text has given tokens, or has been read again as a header. */
  isPastPreamble = false;
  /** Whether a header included the main file, to no effect because of its guard. */
  reliesOnMainGuard = false;
  /** Where to go back to if the arguments being read are never closed. */
  private argumentsStart = -1;

  constructor(
    readonly setup: RunSetup,
    public frame: Frame,
  ) {
    this.options = setup.options;
    this.state = setup.state;
    this.output = setup.output;
    this.main = frame;
    this.expander = new Expander(this);
  }

  /** Of the next token, counted over the whole unit. */
  get position(): number {
    return this.setup.base + this.output.length;
  }

  /** Whether the compiler might not be reading this text at all. */
  get branchDoubt(): Problem | undefined {
    const { conditionals, doubt } = this.frame;
    if (this.state.openDoubts.size === 0) return undefined;
    return doubt ?? conditionals.find((conditional) => conditional.doubt)?.doubt;
  }

  /** The line of a directive, or the name of a macro. */
  here(frame = this.frame, offset = frame.offset): SourceLocation {
    const { source } = frame.file;
    const lexer = new Lexer(source.text, offset);
    const end = lexer.next() === Marker.Directive ? logicalLineEnd(source.text, offset) : lexer.position;
    return locateOffset(source, offset, end - offset);
  }

  problem(severity: Problem['severity'], code: string, message: string, at = this.here()): Problem {
    return { severity, code, message, at };
  }

  /** A file that is read twice reports its problems once. */
  report(problem: Problem): Problem {
    const { problems } = this.state;
    const { at, code } = problem;
    const isSame = (other: Problem): boolean =>
      other.at.offset === at.offset && other.at.file === at.file && other.code === code;
    if ((problems.length < MOST_PROBLEMS || code === 'limit') && !problems.some(isSame)) problems.push(problem);
    return problem;
  }

  /** Ends the doubt that `cause` had open, and opens one for `problem` if there is one. */
  setOpenDoubt(cause: string, problem: Problem | undefined): void {
    const { openDoubts, doubts } = this.state;
    const open = openDoubts.get(cause);
    if (open?.problem === problem) return;
    if (open && open.start < this.position)
      doubts.push({ start: open.start, end: this.position, problem: open.problem });
    if (problem) openDoubts.set(cause, { start: this.position, problem });
    else openDoubts.delete(cause);
  }

  /** To be called whenever the file or the branch changes. */
  refreshBranchDoubt(): void {
    const { conditionals, doubt } = this.frame;
    this.setOpenDoubt('branch', doubt ?? conditionals.find((conditional) => conditional.doubt)?.doubt);
  }

  setPragma(change: Partial<PragmaState>): void {
    const { state, position } = this;
    state.pragma = { ...state.pragma, ...change };
    if (state.pragmas.at(-1)?.position === position) state.pragmas.pop();
    state.pragmas.push({ position, state: state.pragma });
  }

  /** Takes back the tokens of an expansion that ran away. What began among them begins in their place. */
  discardOutputFrom(position: number): void {
    const { state } = this;
    this.output.truncate(position - this.setup.base);
    state.pragmas = state.pragmas.filter((change) => change.position < position);
    this.setPragma({});
    for (const [cause, open] of state.openDoubts) {
      state.openDoubts.set(cause, { ...open, start: Math.min(open.start, position) });
    }
  }

  macroNamed(atom: number): Macro | undefined {
    return this.state.macros.get(atom);
  }

  noteUse(atom: number): void {
    const doubt = this.state.nameDoubts.get(atom);
    if (!doubt) return;
    this.expansionDoubt ??= doubt.problem;
    if (doubt.packAction) this.possiblePackActions.push(doubt.packAction);
  }

  fault(message: string): void {
    this.expansionDoubt ??= this.report(this.problem('assumed', 'bad-macro-use', message));
  }

  computeBuiltIn(name: string, operand: Token[]): Token | undefined {
    return this.setup.computeBuiltIn(this, name, operand);
  }

  takeOpenParen(): boolean {
    const { lexer } = this.frame;
    const { position, atLineStart } = lexer;
    this.argumentsStart = position;
    if (bare(lexer.next()) === OPEN_PAREN) return true;
    lexer.position = position;
    lexer.atLineStart = atLineStart;
    return false;
  }

  beginMacroUse(name: Token): void {
    const { frame } = this;
    frame.offset = frame.lexer.start;
    this.argumentsStart = frame.lexer.position;
    this.expansionDoubt = undefined;
    this.expander.begin(name, frame.offset);
  }

  takeArgumentToken(into: PlacedTokens, depth: number): boolean {
    const { lexer } = this.frame;
    let token = lexer.next();
    while (token === Marker.Directive && (this.argumentsStart < 0 || this.closesLater(depth))) {
      this.runDirectiveInArguments();
      token = lexer.next();
    }
    if (token >= 0) {
      into.push(token | TokenFlag.FromMacroArgument, lexer.start);
      return true;
    }
    // A half-typed call must not swallow the rest of the file.
    if (this.argumentsStart >= 0) lexer.position = this.argumentsStart;
    lexer.atLineStart = false;
    return false;
  }

  private closesLater(depth: number): boolean {
    const lexer = new Lexer(this.frame.lexer.text, this.frame.lexer.start);
    for (let token = lexer.next(); token !== Marker.End; token = lexer.next()) {
      this.expander.countSteps(1);
      if (token === Marker.Directive) lexer.skipLine();
      else if (bare(token) === OPEN_PAREN) depth++;
      else if (bare(token) === CLOSE_PAREN && --depth === 0) return true;
    }
    return false;
  }

  private runDirectiveInArguments(): void {
    const { frame, state, expansionDoubt } = this;
    const { offset } = frame;
    const doubtCount = state.doubts.length;
    this.argumentsStart = -1;
    this.isInArguments = true;
    this.setup.runDirective(this);
    this.isInArguments = false;
    this.expansionDoubt = expansionDoubt ?? this.branchDoubt ?? state.doubts.at(doubtCount)?.problem;
    frame.offset = offset;
  }
}
