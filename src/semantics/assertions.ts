// The source's own static assertions about layout.
import { isTrue } from './arithmetic';
import type { Definitions } from './definitions';
import { assumeDoubts, UNCHECKED } from './doubts';
import { evaluateRange } from './evaluate';
import { locationOf } from './member-reports';
import { collecting } from './memo';
import { attempt, problemAt, Unresolved } from './problems';
import { mentions, textOf } from './ranges';
import type { AssertionReport } from './report';

const LAYOUT_WORDS = ['sizeof', 'alignof', '_Alignof', '__alignof', '__alignof__', 'offsetof', '__builtin_offsetof'];

/** Undefined for an assertion about something else. */
export function assertionReport({
  declaration,
  scope,
}: Definitions['assertions'][number]): AssertionReport | undefined {
  const { condition, message, range } = declaration;
  const { context } = scope;
  if (!LAYOUT_WORDS.some((word) => mentions(condition, word))) return undefined;
  const [verdict, assumptions] = collecting(context, () => {
    assumeDoubts(context, condition);
    return attempt(() => isTrue(evaluateRange(condition, scope), condition));
  });
  const ofTarget = context.target.assumptions.map((text) => problemAt(range, 'target-assumption', text, 'assumed'));
  return {
    at: locationOf(range),
    condition: textOf(condition).replaceAll('__builtin_offsetof', 'offsetof'),
    message,
    holds: verdict instanceof Unresolved ? null : verdict,
    problems:
      verdict instanceof Unresolved
        ? [verdict.problem]
        : [...assumptions.filter((problem) => problem !== UNCHECKED), ...ofTarget],
  };
}
