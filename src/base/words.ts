// Small pieces of English that messages share.
import { closest } from 'fastest-levenshtein';

/** `1 byte`, `3 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `5 bytes`, `3 bits`, `5 bytes 3 bits`. */
export function amountOfBits(bits: number): string {
  const bytes = counted(Math.floor(bits / 8), 'byte');
  if (bits % 8 === 0) return bytes;
  return bits < 8 ? counted(bits, 'bit') : `${bytes} ${counted(bits % 8, 'bit')}`;
}

/** `a`, `a and b`, `a, b and c`. */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** The candidate that a misspelt word most likely meant. Case and separators do not count. */
export function nearestWord(word: string, candidates: readonly string[]): string | undefined {
  const plain = (text: string): string => text.slice(0, 100).replace(/[-_]/g, '').toLowerCase();
  const plainCandidates = candidates.map(plain);
  return candidates[plainCandidates.indexOf(closest(plain(word), plainCandidates))];
}
