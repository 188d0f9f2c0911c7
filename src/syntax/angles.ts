// Finds where template arguments end, without knowing which names are templates.
//
// A `>>` may close two lists. The inner list's range then includes the whole token, so a `>>` that is the last token of
// a range may also close just one.
import { LIMITS } from '../base/limits';
import { TokenFlag } from '../preprocess/model';
import { isCloser, isOpener, isSpecifier, Role } from './roles';
import type { Source } from './source';

export const NOT_CLOSED = -1;
export const TOO_DEEP = -2;

export interface AngleList {
  /** The position of the closing token, NOT_CLOSED or TOO_DEEP. */
  close: number;
  /** The closing `>>` also closes a list in the last argument. */
  isShared: boolean;
  commas: number[];
}

type IsComparison = (less: number) => boolean;

function scan(source: Source, open: number, end: number, isComparison: IsComparison): AngleList {
  const { roles, jumps } = source;
  const opens = [open];
  const compared: number[] = [];
  const list: AngleList = { close: NOT_CLOSED, isShared: false, commas: [] };
  for (let at = open + 1; at < end; at++) {
    const role: Role = roles[at];
    if (isOpener(role)) {
      if (jumps[at] < 0) break;
      at = jumps[at] - 1;
    } else if (role === Role.Comma) {
      if (opens.length === 1) list.commas.push(at);
    } else if (role === Role.Operator) {
      if (!isOpener(roles[at + 1])) at++;
    } else if (role === Role.Less) {
      const before: Role = roles[at - 1];
      const isName = before === Role.Identifier || before === Role.TypeTransform;
      if (!isName && before !== Role.Template && before !== Role.Cast) continue;
      if (isName && (source.comparisons.has(at) || isComparison(at))) compared.push(at);
      else if (opens.push(at) > LIMITS.templateDepth) {
        for (const less of opens) source.tooDeepAngles.add(less);
        list.close = TOO_DEEP;
        break;
      }
    } else if (role === Role.Greater || role === Role.ShiftRight) {
      const closed = role === Role.Greater ? 1 : 2;
      if (closed > opens.length && at !== end - 1) break;
      list.isShared = closed === 2 && opens.length === 2;
      opens.length = Math.max(0, opens.length - closed);
      if (opens.length > 0) continue;
      for (const less of compared) source.comparisons.add(less);
      list.close = at;
      break;
    } else if (role === Role.Assign) {
      // Only the head of a template or of a lambda has defaults.
      const head: Role = roles[opens[opens.length - 1] - 1];
      if (head !== Role.Template && head !== Role.CloseBracket) break;
    } else if (role === Role.Semicolon || role === Role.CompoundAssign || isCloser(role)) {
      break;
    }
  }
  return list;
}

export function hasSpaceBefore(source: Source, at: number): boolean {
  return (source.tokens.flags[at] & TokenFlag.SpaceBefore) !== 0;
}

/**
 * Each `name <` inside is taken to open a list. If the brackets then fail to balance, as in `Foo<N < 3>`, those that
 * are spaced like comparisons are taken as such, and then those that a space or a number follows.
 * `isValue` tells of the name before a `<`, where the scope is known.
 */
export function matchAngles(source: Source, open: number, end: number, isValue?: IsComparison): AngleList {
  if (source.tooDeepAngles.has(open)) return { close: TOO_DEEP, isShared: false, commas: [] };
  const { roles } = source;
  const mayCompare = (less: number): boolean => !isSpecifier(roles[less + 1]) && roles[less + 1] !== Role.Greater;
  let doubtful = false;
  const list = scan(source, open, end, (less) => {
    if (isValue?.(less)) return true;
    doubtful ||= mayCompare(less);
    return false;
  });
  if (list.close !== NOT_CLOSED || !doubtful) return list;
  const spaced = scan(source, open, end, (less) => mayCompare(less) && hasSpaceBefore(source, less));
  if (spaced.close !== NOT_CLOSED) return spaced;
  // In `a < b< c >()`, it is the first that compares.
  const surelyOpens = !hasSpaceBefore(source, open) || roles[open - 1] === Role.Template;
  const isComparison = (less: number): boolean =>
    roles[less + 1] === Role.Number || (surelyOpens && hasSpaceBefore(source, less + 1));
  return scan(source, open, end, (less) => mayCompare(less) && isComparison(less));
}

/** The position after the template arguments that open at `at`, or `at` itself if none do. */
export function afterAngles(source: Source, at: number, end: number): number {
  if (at >= end || source.roles[at] !== Role.Less) return at;
  const { close } = matchAngles(source, at, end);
  return close < 0 ? at : close + 1;
}
