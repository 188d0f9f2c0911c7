// Parameter packs and their expansions.
import { spellingOf } from '../preprocess/atoms';
import { TokenKind } from '../preprocess/model';
import type { TokenRange } from '../syntax/ast';
import { lookUp } from './lookup';
import { unsupported } from './problems';
import { wordAt } from './ranges';
import { bind, innerScope } from './scopes';
import type { Scope, TemplateArgument } from './symbols';

const NESTING: Readonly<Record<string, number>> = {
  '(': 1,
  '[': 1,
  '{': 1,
  '<': 1,
  ')': -1,
  ']': -1,
  '}': -1,
  '>': -1,
  '>>': -2,
};

/** Those that are looked up in the scope: not the ones after `::`, `.` or `->`. */
export function identifiersIn({ tokens, start, end }: TokenRange): { text: string; position: number; index: number }[] {
  const found = [];
  for (let at = start; at < end; at++) {
    if (tokens.kinds[at] !== TokenKind.Identifier) continue;
    if (at > start && ['::', '.', '->'].includes(spellingOf(tokens.atoms[at - 1]))) continue;
    found.push({ text: spellingOf(tokens.atoms[at]), position: tokens.base + at, index: at - start });
  }
  return found;
}

/** Whether a `...` inside the pattern's brackets, or `sizeof...`, already expands the name at that index. */
function isExpandedWithin(range: TokenRange, index: number): boolean {
  if (index >= 3 && wordAt(range, index - 3) === 'sizeof' && wordAt(range, index - 2) === '...') return true;
  let depth = 0;
  for (let at = 0; at < index; at++) depth += NESTING[wordAt(range, at)] ?? 0;
  let [level, isSameItem] = [depth, true];
  for (let at = index + 1; at < range.end - range.start && level > 0; at++) {
    const word = wordAt(range, at);
    depth += NESTING[word] ?? 0;
    if (depth < level) [level, isSameItem] = [depth, true];
    else if (depth === level && word === ',') isSameItem = false;
    else if (depth === level && isSameItem && word === '...' && wordAt(range, at - 1) !== 'sizeof') return true;
  }
  return false;
}

/** The packs that an expansion of the pattern steps through. */
export function packsIn(pattern: TokenRange, scope: Scope): Map<string, TemplateArgument[]> {
  const all = identifiersIn(pattern).flatMap(({ text, position, index }) => {
    const symbol = lookUp(text, scope, position);
    return symbol?.kind === 'argument' && symbol.pack ? [{ text, index, pack: symbol.pack }] : [];
  });
  return new Map(all.filter(({ index }) => !isExpandedWithin(pattern, index)).map(({ text, pack }) => [text, pack]));
}

/** A scope for each element, in which the pattern's packs stand for that element. */
export function expansionScopes(pattern: TokenRange, scope: Scope): Scope[] {
  const packs = [...packsIn(pattern, scope)];
  if (new Set(packs.map(([, pack]) => pack.length)).size !== 1) unsupported(pattern, 'this pack expansion');
  return packs[0][1].map((_, index) => {
    const inner = innerScope(scope, 'template');
    for (const [name, pack] of packs) bind(inner, name, { kind: 'argument', argument: pack[index], pack });
    return inner;
  });
}

/** The pattern, if the range ends with `...`. */
export function patternOf(range: TokenRange): TokenRange | undefined {
  return wordAt(range, range.end - range.start - 1) === '...' ? { ...range, end: range.end - 1 } : undefined;
}

/** A list with its expansions spread out: each item, and the scope to read it in. */
export function expand(ranges: readonly TokenRange[], scope: Scope): [TokenRange, Scope][] {
  const items: [TokenRange, Scope][] = [];
  for (const range of ranges) {
    const pattern = patternOf(range);
    if (!pattern) items.push([range, scope]);
    else for (const inner of expansionScopes(pattern, scope)) items.push([pattern, inner]);
  }
  return items;
}
