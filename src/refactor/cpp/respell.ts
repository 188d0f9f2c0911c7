// Edits the type in a declaration, keeping all else as it was written.
import type { Declarator, TokenRange } from '../../syntax/ast';
import type { DeclarationNode, TypeNode } from '../../uses/model';
import type { Plan } from '../plan';
import { fileOf, indexesOf, subrange, tokenAt } from '../source';

export interface Respelling {
  /** What stands for the specifier; undefined keeps it. */
  type?: string;
  /** The new type has taken in the `const`. */
  dropsConst?: boolean;
  /** What stands for the declarator's first `&` or `*`. */
  mark?: string;
  /** The new type has taken in the last pair of brackets. */
  dropsBound?: boolean;
}

const AROUND_A_TYPE = /^(const|static|inline|constexpr|extern|virtual|friend|typename|mutable|thread_local|typedef)$/;

/** Removes tokens with the space on one side, and keeps the words around them apart. */
export function remove(plan: Plan, range: TokenRange, side: 'before' | 'after'): void {
  const span = plan.editable(range);
  if (!span) return;
  const { text } = span.file;
  let { start, end } = span;
  if (side === 'after') while (/[ \t]/.test(text[end] ?? '')) end++;
  else while (/[ \t]/.test(text[start - 1] ?? '')) start--;
  plan.edit({ ...span, start, end }, /[\w>]/.test(text[start - 1] ?? '') && /\w/.test(text[end] ?? '') ? ' ' : '');
}

function qualifiersAround({ range }: TypeNode): number[] {
  const indexes: number[] = [];
  for (let index = range.start - 1; AROUND_A_TYPE.test(tokenAt(range, index)); index--) indexes.push(index);
  for (let index = range.end; AROUND_A_TYPE.test(tokenAt(range, index)); index++) indexes.push(index);
  return indexes;
}

export function respellSpecifier(plan: Plan, specifier: TypeNode, { type, dropsConst }: Respelling): void {
  if (type === undefined) return;
  const { range } = specifier;
  plan.replace(range, type);
  for (const index of qualifiersAround(specifier)) {
    const token = tokenAt(range, index);
    if (token === 'typename' || (token === 'const' && dropsConst))
      remove(plan, subrange(range, index), index < range.start ? 'after' : 'before');
  }
}

/** `T &x`, `T& x` and `T & x` all become `U x`. */
function removeMark(plan: Plan, range: TokenRange, index: number): void {
  const isRestricted = /^_*restrict_*$/.test(tokenAt(range, index + 1));
  const span = plan.editable(subrange(range, index, index + (isRestricted ? 2 : 1)));
  if (!span) return;
  const { text } = span.file;
  const [hasSpaceBefore, next] = [/\s/.test(text[span.start - 1]), text[span.end]];
  const isTight = /[\w$]/.test(next) && !hasSpaceBefore && /[\w>]/.test(text[span.start - 1]);
  const dropsSpace = hasSpaceBefore && /[ ),>]/.test(next) && text[span.start - 1] === ' ';
  plan.edit({ ...span, start: span.start - Number(dropsSpace) }, isTight ? ' ' : '');
}

/** The brackets of the innermost dimension, which are written last. */
export function lastBracketsOf({ range, initializer, derivations }: Declarator): TokenRange {
  const [first] = derivations;
  if (first.kind === 'array' && first.bound) return subrange(range, first.bound.start - 1, first.bound.end + 1);
  const close = indexesOf({ ...range, end: initializer?.range.start ?? range.end }).findLast(
    (index) => tokenAt(range, index) === ']',
  )!;
  return subrange(range, close - 1, close + 1);
}

/** `declarator` is absent for a trailing return type, whose mark follows the specifier. */
export function respellDeclarator(
  plan: Plan,
  specifier: TypeNode,
  declarator: Declarator | undefined,
  { mark, dropsBound }: Respelling,
): void {
  const { range } = specifier;
  if (mark !== undefined) {
    const start = Math.max(declarator?.range.start ?? 0, range.end);
    const index = indexesOf({ ...range, start, end: start + 4 }).find(
      (each) => !AROUND_A_TYPE.test(tokenAt(range, each)) && tokenAt(range, each) !== '(',
    )!;
    if (/^(\*|&&?)$/.test(tokenAt(range, index))) {
      if (mark) plan.replace(subrange(range, index), mark);
      else removeMark(plan, range, index);
    }
  }
  if (!dropsBound || !declarator) return;
  const brackets = lastBracketsOf(declarator);
  const span = plan.editable(brackets);
  if (span) plan.take(span);
  remove(plan, brackets, 'before');
  // The parentheses of `T (&a)[3]` have no use any more.
  if (
    declarator.derivations.length === 2 &&
    tokenAt(range, brackets.start - 1) === ')' &&
    tokenAt(range, declarator.range.start) === '('
  ) {
    plan.replace(
      subrange(range, declarator.range.start),
      /\s/.test(fileOf(range).text[range.tokens.offsets[declarator.range.start] - 1]) ? '' : ' ',
    );
    plan.replace(subrange(range, brackets.start - 1), '');
  }
}

/** Starts a new declaration at a declarator that needs another type than the one before it. */
export function splitAt(
  plan: Plan,
  declaration: DeclarationNode,
  specifier: TypeNode,
  declarators: readonly Declarator[],
  index: number,
  respelling: Respelling,
): void {
  const head = plan.editable({ ...declaration.range, end: declarators[0].range.start });
  if (!head) return;
  const copy = plan.fork();
  respellSpecifier(copy, specifier, respelling);
  plan.replace(subrange(declaration.range, declarators[index].range.start - 1), `; ${copy.textOf(head)}`);
}
