// Reads a file from its lexer's position to its end: text goes to the output, and each directive to its handler.
import { LIMITS } from '../base/limits';
import type { Problem } from '../base/problem';
import { afterLastBranch } from './branches';
import { lineAt } from './built-in-macros';
import { continueConditional, openConditional, reportOpenConditionals } from './conditionals';
import { define, undefine } from './definitions';
import { Directive, directiveOf } from './directive-names';
import type { LoadedFile } from './file-store';
import { readHeaderName, reportMissing, reportUngenerated, searchHeader } from './headers';
import type { FoundHeader, HeaderName } from './include-search';
import { Lexer } from './lexer';
import { LimitReached } from './limit-reached';
import { destringized } from './literals';
import { TokenFlag, TokenKind } from './model';
import { mayBeBound } from './name-table';
import { noteLeak, supposePackAction } from './pack';
import { markOnceOnly, runPragma } from './pragmas';
import { frameFor, type Run } from './run';
import { reportTextFaults } from './text-faults';
import { bare, Bits, Marker, PASTED_COMMENT, PRAGMA_KIND, textOf, type Token, tokenOf } from './token';

function emitExpansion(run: Run): void {
  const { expander, output, frame } = run;
  for (let token = expander.next(); token !== Marker.End; token = expander.next()) {
    if ((token & Bits.Kind) >> Bits.KindShift !== PRAGMA_KIND) output.push(token, frame.fileIndex, expander.offset);
    else if (bare(token) !== PASTED_COMMENT) runPragma(run, Lexer.ofLine(textOf(token)).restOfLine());
    else {
      while (expander.nextUnexpanded() !== Marker.End);
      frame.lexer.skipLine();
    }
  }
}

function expandUse(run: Run, name: Token): void {
  const { output, frame, state } = run;
  const start = run.position;
  run.beginMacroUse(name);
  try {
    emitExpansion(run);
  } catch (error) {
    if (!(error instanceof LimitReached) || run.expander.isExhausted || run.isInArguments || output.isFull) throw error;
    run.expander.abandon();
    run.discardOutputFrom(start);
    output.push(name, frame.fileIndex, frame.offset);
    run.expansionDoubt = run.report(run.problem('unknown', 'limit', `${error.message} Simplify the macro.`));
  }
  const problem = run.expansionDoubt;
  if (!problem) return;
  state.doubts.push({ start, end: run.position, problem });
  for (const action of run.possiblePackActions.splice(0)) supposePackAction(run, action, problem);
}

export function readToEnd(run: Run): void {
  const { output, frame, state } = run;
  const { lexer, fileIndex } = frame;
  const start = frame === run.main ? 0 : run.position;
  let space = 0;
  for (let token = lexer.next(); token !== Marker.End; token = lexer.next()) {
    if (token === Marker.Directive) {
      runDirective(run);
      space = TokenFlag.SpaceBefore;
      continue;
    }
    if (fileIndex === 0) run.isPastPreamble = true;
    const atom = token >> Bits.AtomShift;
    if (!(token & Bits.Kind) && mayBeBound(atom) && (state.macros.get(atom) || state.nameDoubts.get(atom))) {
      expandUse(run, token | space);
      space = run.expander.pendingSpace;
    } else {
      output.push(token | space, fileIndex, lexer.start);
      space = 0;
    }
  }
  reportOpenConditionals(run);
  reportTextFaults(run, start);
}

/** A system header means the same wherever it is included, unless another branch offers something in its place. */
function inheritedDoubt(run: Run, isSystem: boolean): Problem | undefined {
  const { conditionals, file } = run.frame;
  if (!isSystem || run.frame.isSystem) return run.branchDoubt;
  return conditionals.find(
    ({ doubt, isFirstBranch, branchStart }) =>
      doubt && (!isFirstBranch || afterLastBranch(file, branchStart) === undefined),
  )?.doubt;
}

function countInclude({ state, frame }: Run, file: LoadedFile): void {
  state.characterCount += file.source.text.length;
  if (frame.depth >= LIMITS.includeDepth) {
    throw new LimitReached(`Includes are nested over ${LIMITS.includeDepth} deep`, 'includeDepth');
  }
  if (++state.includeCount > LIMITS.includesPerUnit) {
    throw new LimitReached(`Headers are read over ${LIMITS.includesPerUnit} times`, 'includesPerUnit');
  }
  if (state.characterCount > LIMITS.charactersPerUnit) {
    throw new LimitReached(`The headers hold over ${LIMITS.charactersPerUnit} characters`, 'charactersPerUnit');
  }
}

function readHeader(run: Run, { entry, folderIndex }: FoundHeader, file: LoadedFile, doubt: Problem | undefined): void {
  const { state, frame: includer } = run;
  let fileIndex = state.fileIndexes.get(entry.path);
  if (fileIndex === undefined) state.fileIndexes.set(entry.path, (fileIndex = state.files.push(file.source) - 1));
  const isGuarded = (): boolean => file.guard !== 0 && run.macroNamed(file.guard) !== undefined;
  if (isGuarded()) {
    run.reliesOnMainGuard ||= fileIndex === 0;
    return;
  }
  countInclude(run, file);
  const frame = frameFor(entry, file, fileIndex, includer);
  frame.folderIndex = folderIndex;
  frame.isSystem = folderIndex < 0 ? includer.isSystem : folderIndex >= run.setup.search.path.firstSystem;
  frame.doubt = doubt ?? inheritedDoubt(run, frame.isSystem);
  frame.inclusionDoubt = run.branchDoubt ?? includer.inclusionDoubt;
  const packBefore = state.pragma.packBytes;
  const start = run.position;
  const mainGuard = fileIndex === 0 ? run.main.conditionals[0]?.guard : undefined;
  const isMainGuarded = mainGuard ? run.macroNamed(mainGuard) !== undefined : false;
  run.frame = frame;
  run.refreshBranchDoubt();
  readToEnd(run);
  if (run.position > start) noteLeak(run, packBefore);
  run.setOpenDoubt(`model ${frame.depth}`, undefined);
  run.frame = includer;
  run.refreshBranchDoubt();
  if (fileIndex !== 0) return;
  if (isMainGuarded && isGuarded()) run.reliesOnMainGuard = true;
  else run.isPastPreamble = true;
}

/** False if the header could not be read. */
export function include(run: Run, header: HeaderName, directive: Directive): boolean {
  const { store, consulted } = run.setup.search;
  let found = searchHeader(run, header, directive === Directive.IncludeNext, true);
  let doubt = run.expansionDoubt;
  const guess =
    found || directive === Directive.IncludeNext ? undefined : run.setup.findHeader(header.name, run.frame.entry.path);
  if (guess && 'template' in guess) {
    reportUngenerated(run, header, guess);
    return false;
  }
  if (guess) {
    found = { entry: store.entry(guess.path), folderIndex: -1 };
    consulted.add(found.entry);
    const remedy = { kind: 'include-path', header: header.name } as const;
    if (guess.doubt) doubt ??= { ...run.report(run.problem('assumed', 'guessed-header', guess.doubt)), remedy };
  }
  const file = found && store.load(found.entry);
  if (!found || typeof file !== 'object') {
    reportMissing(run, header, typeof file === 'string' ? file : undefined);
    return false;
  }
  const { onceOnly, onceOnlyBuiltIns } = run.state;
  if (onceOnlyBuiltIns.has(found.entry.path)) return true;
  if (onceOnly.size > 0 && onceOnly.has(store.realPathOf(found.entry))) return true;
  if (directive === Directive.Import) {
    markOnceOnly(run, found.entry);
    if (run.state.fileIndexes.has(found.entry.path)) return true;
  }
  readHeader(run, found, file, doubt);
  return true;
}

function includeDirective(run: Run, directive: Directive): void {
  const { frame } = run;
  const { lexer } = frame;
  const operandStart = lexer.position;
  const header = readHeaderName(run);
  const written = { name: lexer.text.slice(operandStart, lexer.position).trim().slice(0, 200), isAngled: false };
  if (!header) return reportMissing(run, written, 'it is not <name> or "name", nor a macro that gives one of them');
  if (run.isInArguments) return reportMissing(run, header, "it is included among a macro's arguments");
  if (include(run, header, directive) && frame === run.main) run.setup.afterMainInclude(run, lexer.position);
}

function errorDirective(run: Run): void {
  const { frame } = run;
  const { lexer } = frame;
  const start = lexer.position;
  lexer.skipLine();
  const text = lexer.text
    .slice(start, lexer.position)
    .replace(/\\?\s+/g, ' ')
    .trim()
    .slice(0, 200);
  const remedy = run.branchDoubt?.message ?? 'Define the macros or choose the target that this file expects.';
  const problem = run.report(
    run.problem('assumed', 'error-directive', `The compiler would stop at '#error ${text}'. ${remedy}`),
  );
  frame.doubt ??= problem;
  run.refreshBranchDoubt();
}

function embedDirective(run: Run): void {
  const message = 'The bytes that #embed gives are not read. Give the array a size of its own.';
  run.state.doubts.push({
    start: run.position,
    end: run.position + 1,
    problem: run.problem('unknown', 'embed', message),
  });
  run.isPastPreamble = true;
  run.output.push(tokenOf('0', TokenKind.Number) | TokenFlag.SpaceBefore, run.frame.fileIndex, run.frame.offset);
}

/** It changes `__LINE__` and `__FILE__` only. Places are always those in the file as it is. */
function lineDirective(run: Run, written: Token[]): void {
  const { frame } = run;
  const [number, name] = run.expander.expandLine(written, frame.offset).map(textOf);
  if (!/^\d{1,10}$/.test(number ?? '')) return;
  frame.lineShift = Number(number) - lineAt(run, frame.lexer.position) - 1;
  if (name?.startsWith('"')) frame.presumedName = destringized(name);
}

export function runDirective(run: Run): void {
  const { frame } = run;
  const { lexer } = frame;
  frame.offset = lexer.start;
  lexer.inDirective = true;
  run.expansionDoubt = undefined;
  const word = lexer.next();
  const directive = directiveOf(word);
  if (directive === Directive.Define) define(run);
  else if (directive <= Directive.Ifndef) openConditional(run, directive);
  else if (directive <= Directive.Endif) continueConditional(run, directive);
  else if (directive === Directive.Undef) undefine(run);
  else if (directive <= Directive.Import) includeDirective(run, directive);
  else if (directive === Directive.Pragma) runPragma(run, lexer.restOfLine());
  else if (directive === Directive.Error) errorDirective(run);
  else if (directive === Directive.Embed) embedDirective(run);
  else if (directive === Directive.Line) lineDirective(run, lexer.restOfLine());
  else if (directive === Directive.LineMarker) lineDirective(run, [word, ...lexer.restOfLine()]);
  else if (directive === Directive.Unknown) {
    const message = `'#${textOf(word).slice(0, 40)}' is not a directive, and its line is ignored. Correct or remove it.`;
    run.report(run.problem('note', 'bad-directive', message));
  }
  // A skipped branch leaves the lexer at the directive that ends it.
  if (!lexer.atLineStart) lexer.skipLine();
  lexer.inDirective = false;
  if (run.possiblePackActions.length > 0 && !run.isInArguments) run.possiblePackActions = [];
}
