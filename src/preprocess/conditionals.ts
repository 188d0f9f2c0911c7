// `#if` and its kin.
import { LIMITS } from '../base/limits';
import type { Problem } from '../base/problem';
import { BadExpression, truth, type Value } from './arithmetic';
import { branchEnd, isBlankFrom, isOwnGuard, opensFile } from './branches';
import { evaluateCondition, isDefined } from './condition';
import { doubtDefinition } from './definitions';
import { Directive, directiveOf } from './directive-names';
import { Lexer } from './lexer';
import { LimitReached } from './limit-reached';
import { packActionOfHeader, supposePackAction } from './pack';
import { supposePragma } from './pragmas';
import type { Conditional, Run } from './run';
import { atomIn, isIdentifier, Marker, textOf, type Token } from './token';

/** The name in `!defined(NAME)` or `!defined NAME`. */
function negatedName(tokens: readonly Token[]): Token | undefined {
  if (tokens.length !== 3 && tokens.length !== 5) return undefined;
  return textOf(tokens[0]) === '!' && textOf(tokens[1]) === 'defined' ? tokens[tokens.length === 3 ? 2 : 3] : undefined;
}

function valueOf(run: Run, directive: Directive, tokens: readonly Token[]): Value {
  if (directive === Directive.Else) return truth(true);
  try {
    if (directive === Directive.If || directive === Directive.Elif) {
      const value = evaluateCondition(run, tokens);
      if (value.doubt?.code === 'bad-directive') run.report(value.doubt);
      return value;
    }
    const { value, doubt } = isDefined(run, tokens[0] ?? Marker.End);
    return truth((value !== 0n) === (directive === Directive.Ifdef || directive === Directive.Elifdef), doubt);
  } catch (error) {
    if (error instanceof LimitReached && !run.expander.isExhausted && !run.isInArguments) {
      run.expander.abandon();
      return truth(false, run.report(run.problem('unknown', 'limit', `${error.message} Simplify the condition.`)));
    }
    if (!(error instanceof BadExpression)) throw error;
    const message = `This condition cannot be read, and is taken as false: ${error.message}. Correct it.`;
    return truth(false, run.report(run.problem('assumed', 'bad-directive', message)));
  }
}

/** Marks all that a skipped branch would have done, had it been taken. */
function supposeTaken(run: Run, start: number, end: number, problem: Problem): void {
  const lexer = new Lexer(run.frame.lexer.text, start);
  let hasTokens = false;
  for (let token = lexer.next(); lexer.start < end; token = lexer.next()) {
    if (token !== Marker.Directive) {
      hasTokens = true;
      continue;
    }
    lexer.inDirective = true;
    const directive = directiveOf(lexer.next());
    const name = lexer.next();
    const operandStart = lexer.start;
    lexer.skipLine();
    const operand = lexer.text.slice(operandStart, lexer.position);
    lexer.inDirective = false;
    if ((directive === Directive.Define || directive === Directive.Undef) && isIdentifier(name)) {
      doubtDefinition(run, atomIn(name), problem, operand);
    } else if (directive === Directive.Pragma) {
      supposePragma(run, operand, problem);
    } else if (directive >= Directive.Include && directive <= Directive.Embed) {
      const action = packActionOfHeader(/[^<"]*(?=[>"])/.exec(operand.slice(1))?.[0] ?? '');
      if (action) supposePackAction(run, action, problem);
      // Between declarations a header adds new ones and changes none; inside one, it may add members.
      else hasTokens ||= run.output.isInsideDeclaration();
    }
  }
  if (hasTokens) run.state.doubts.push({ start: run.position, end: run.position, problem });
}

function chooseBranch(run: Run, conditional: Conditional, { value, doubt }: Value): void {
  const { frame } = run;
  const start = frame.lexer.position;
  const isTrue = value !== 0n;
  const isPossible = !conditional.isClosed && (isTrue || doubt !== undefined);
  const isTaken = isTrue && !conditional.wasTaken;
  conditional.branchStart = start;
  conditional.doubt ??= doubt;
  conditional.wasTaken ||= isTrue;
  conditional.isClosed ||= isTrue && !doubt;
  if (conditional.doubt) run.refreshBranchDoubt();
  if (isTaken) return;
  const end = branchEnd(frame.file, start);
  if (isPossible && conditional.doubt) supposeTaken(run, start, end, conditional.doubt);
  if (!conditional.guard || !run.state.macros.get(conditional.guard) || !isLastInFile(frame.lexer.text, end)) {
    run.state.skipped.push({ file: frame.file.source, start, end });
  }
  frame.lexer.position = end;
  frame.lexer.atLineStart = true;
}

function isLastInFile(text: string, hash: number): boolean {
  const lexer = Lexer.ofLine(text, hash);
  lexer.skipLine();
  return isBlankFrom(text, lexer.position);
}

export function openConditional(run: Run, directive: Directive): void {
  const { frame } = run;
  const { lexer, conditionals, offset } = frame;
  if (conditionals.length >= LIMITS.nesting) {
    throw new LimitReached(`Conditionals are nested over ${LIMITS.nesting} deep`, 'nesting');
  }
  const tokens = lexer.restOfLine();
  const name =
    directive === Directive.Ifndef ? tokens[0] : directive === Directive.If ? negatedName(tokens) : undefined;
  const atom = name === undefined ? 0 : atomIn(name);
  const value = valueOf(run, directive, tokens);
  if (atom && value.doubt && isOwnGuard(frame.file, lexer.position, atom, textOf(name))) value.doubt = undefined;
  const guard = atom && conditionals.length === 0 && opensFile(lexer.text, offset) ? atom : 0;
  const conditional: Conditional = {
    offset,
    doubt: undefined,
    wasTaken: false,
    isClosed: false,
    guard,
    branchStart: 0,
    isFirstBranch: true,
  };
  conditionals.push(conditional);
  chooseBranch(run, conditional, value);
}

/** `#elif` and its kin, `#else` and `#endif`. */
export function continueConditional(run: Run, directive: Directive): void {
  const { lexer, conditionals, file } = run.frame;
  const conditional = conditionals.at(-1);
  const isTested = directive < Directive.Else && conditional?.isClosed === false;
  const tokens = isTested ? lexer.restOfLine() : [];
  lexer.skipLine();
  if (!conditional) {
    const message = 'This directive has no #if before it, and is ignored. Add the #if, or remove this line.';
    run.report(run.problem('note', 'bad-directive', message));
  } else if (directive === Directive.Endif) {
    conditionals.pop();
    if (conditional.doubt) run.refreshBranchDoubt();
    if (conditional.guard && isBlankFrom(lexer.text, lexer.position)) file.guard = conditional.guard;
  } else {
    conditional.guard = 0;
    conditional.isFirstBranch = false;
    chooseBranch(run, conditional, conditional.isClosed ? truth(false) : valueOf(run, directive, tokens));
  }
}

export function reportOpenConditionals(run: Run): void {
  const { frame } = run;
  const unclosed = frame.conditionals.at(-1);
  if (!unclosed) return;
  const message = 'This conditional has no #endif, so it runs to the end of the file. Add the #endif.';
  run.report(run.problem('note', 'bad-directive', message, run.here(frame, unclosed.offset)));
}
