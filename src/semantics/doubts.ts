// What the preprocessor found about the tokens of a declaration.
import type { Problem } from '../base/problem';
import type { PragmaState } from '../preprocess/model';
import type { TokenRange } from '../syntax/ast';
import { assume } from './memo';
import { endOf, firstNotBefore, positionOf } from './ranges';
import type { Context } from './symbols';

const NO_PRAGMAS: PragmaState = {
  packBytes: null,
  msStruct: false,
  enumRule: null,
  vtordispMode: 1,
  memberPointerModel: null,
};

export function pragmasAt({ preprocessed: { pragmas } }: Context, position: number): PragmaState {
  return pragmas[firstNotBefore(pragmas, (pragma) => pragma.position <= position) - 1]?.state ?? NO_PRAGMAS;
}

/** Makes the current answer rest on whatever is doubtful in the range. `except` is the bodies of its methods. */
export function assumeDoubts(context: Context, range: TokenRange, except: readonly TokenRange[] = []): void {
  const [start, end] = [positionOf(range), endOf(range)];
  for (const doubt of context.preprocessed.doubts) {
    if (doubt.start >= end) return;
    if (doubt.end <= start) continue;
    if (!except.some((body) => positionOf(body) < doubt.start && doubt.end < endOf(body)))
      assume(context, doubt.problem);
  }
}

/** A header that a body includes and that was not found: members or enumerators are missing there. */
export function missingHeaderIn(
  context: Context,
  body: TokenRange,
  except: readonly TokenRange[] = [],
): { position: number; problem: Problem } | undefined {
  const found = context.preprocessed.missingHeaders.find(
    ({ position }) =>
      position >= positionOf(body) &&
      position <= endOf(body) &&
      !except.some((skipped) => positionOf(skipped) < position && position < endOf(skipped)),
  );
  return found && { position: found.position, problem: { ...found.problem, severity: 'unknown' } };
}

/**
 * The answer holds if the code is valid, which was not checked. That is all a layout needs, but a specialization that is
 * chosen by whether the code is valid cannot be decided.
 */
export const UNCHECKED: Problem = {
  severity: 'note',
  code: 'unchecked',
  message: '',
  at: { file: '', line: 1, column: 1, offset: 0, length: 0 },
};
