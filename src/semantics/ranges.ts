import { atomOf, spellingOf } from '../preprocess/atoms';
import type { SourceFile } from '../preprocess/model';
import { spell } from '../preprocess/origins';
import type { TokenRange } from '../syntax/ast';

/** Of its first token, counted over the whole unit. */
export function positionOf(range: TokenRange): number {
  return range.tokens.base + range.start;
}

export function endOf(range: TokenRange): number {
  return range.tokens.base + range.end;
}

export function textOf({ tokens, start, end }: TokenRange): string {
  return spell(tokens, start, end);
}

/** The spelling of its first token, or of a later one. */
export function wordAt({ tokens, start, end }: TokenRange, index = 0): string {
  return start + index < end ? spellingOf(tokens.atoms[start + index]) : '';
}

export function mentions({ tokens, start, end }: TokenRange, word: string): boolean {
  const atom = atomOf(word);
  for (let index = start; index < end; index++) if (tokens.atoms[index] === atom) return true;
  return false;
}

export function fileOf({ tokens, start }: TokenRange): SourceFile {
  return tokens.files[tokens.fileIndexes[Math.max(0, Math.min(start, tokens.length - 1))]];
}

/** The index of the first item for which `isBefore` is false, in a list sorted that way. */
export function firstNotBefore<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
