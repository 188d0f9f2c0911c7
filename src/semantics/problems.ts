// Why an answer cannot be given.
import type { Problem, Remedy } from '../base/problem';
import { locate } from '../preprocess/origins';
import type { InvalidDeclaration, TokenRange } from '../syntax/ast';
import { endOf, positionOf, textOf } from './ranges';
import type { Context } from './symbols';

/** Thrown where no answer can be given. It is routine, so it is no Error and gathers no stack. */
export class Unresolved {
  constructor(readonly problem: Problem) {}
}

/** The compiler surely rejects the construct. In a specialization's arguments, that rules the specialization out. */
export const ILL_FORMED = 'ill-formed';
export const UNKNOWN_TYPE = 'unknown-type';

export function problemAt(
  range: TokenRange,
  code: string,
  message: string,
  severity: Problem['severity'] = 'unknown',
  remedy?: Remedy,
): Problem {
  const at = locate(range.tokens, range.start, range.end);
  return remedy ? { severity, code, message, at, remedy } : { severity, code, message, at };
}

export function fail(range: TokenRange, code: string, message: string): never {
  throw new Unresolved(problemAt(range, code, message));
}

/** Valid code, perhaps, but beyond the evaluator. `construct` is a noun phrase. */
export function unsupported(range: TokenRange, construct: string): never {
  const remedy = 'Write the value or type out, or give the size of the type under "types" in structlens.json.';
  return fail(range, 'unsupported', `StructLens cannot evaluate ${construct}, in \`${excerpt(range)}\`. ${remedy}`);
}

export function excerpt(range: TokenRange): string {
  const text = textOf({ ...range, end: Math.min(range.end, range.start + 40) });
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** The result of `work`, or the problem that stopped it. */
export function attempt<T>(work: () => T): T | Unresolved {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unresolved) return error;
    throw error;
  }
}

export function headersMissingBefore(context: Context, range: TokenRange): string[] {
  const position = positionOf(range);
  const before = context.preprocessed.missingHeaders.filter((missing) => missing.position <= position);
  return [...new Set(before.map(({ header }) => header))];
}

/** For a name that nothing declares, or a record that nothing defines. `cause` is a sentence. */
export function notFound(context: Context, range: TokenRange, code: string, cause: string, own: Remedy): Problem {
  const headers = headersMissingBefore(context, range);
  const otherwise =
    own.kind === 'define' ? `define ${own.macro} with -D` : 'give its size under "types" in structlens.json';
  if (headers.length === 0) {
    return problemAt(range, code, `${cause} Include the header that declares it, or ${otherwise}.`, 'unknown', own);
  }
  const listed = headers.slice(0, 3).join(', ') + (headers.length > 3 ? ` and ${headers.length - 3} more` : '');
  const message = `${cause} It may come from a header that was not found (${listed}): add the include path with -I, or ${otherwise}.`;
  return problemAt(range, code, message, 'unknown', { kind: 'include-path', header: headers[0] });
}

export function unreadable(context: Context, { reason, at, suspectMacro, range }: InvalidDeclaration): Problem {
  // What the preprocessor gave up on may have held the closing bracket.
  const end = reason.endsWith('never closed') ? Infinity : endOf(range);
  const limit = context.preprocessed.doubts.find(
    ({ start, problem }) => problem.code === 'limit' && start >= positionOf(range) && start <= end,
  );
  if (limit) return limit.problem;
  if (suspectMacro === undefined) {
    return problemAt(at, 'syntax', `This declaration cannot be read: ${reason}. Correct or complete it.`);
  }
  const cause = `This declaration cannot be read: \`${suspectMacro}\` looks like a macro that is not defined.`;
  return notFound(context, at, 'undefined-macro', cause, { kind: 'define', macro: suspectMacro });
}
