// Each distinct spelling gets a small integer, so that tokens fit typed arrays and compare quickly.
// The characters are copied to a pool: the lexer needs no substring, and no atom keeps an old version of a file alive.
import { LIMITS } from '../base/limits';
import { LimitReached } from './limit-reached';
import { grown } from './typed-arrays';

let pool = new Uint16Array(1 << 18);
/** Atom `n` is the pool from `starts[n]` to `starts[n + 1]`. Atom 0 is the empty spelling. */
let starts = new Int32Array(1 << 15);
let hashes = new Int32Array(1 << 15);
let count = 1;
/** Open addressing, at most half full. */
let slots = new Int32Array(1 << 16);
const spellings: (string | undefined)[] = [''];

/** Each character gives `(hash * HASH_PRIME + code) & HASH_MASK`, which stays a small integer at every step. */
export const HASH_PRIME = 61;
export const HASH_MASK = (1 << 24) - 1;

/** Names such as `f1` and `f2` have neighbouring hashes, and must not take neighbouring slots. */
function firstSlot(hash: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> 8) & (slots.length - 1);
}

function growTables(): void {
  if (count + 2 >= LIMITS.spellings) {
    throw new LimitReached(`More than ${LIMITS.spellings} different names and literals were read`, 'spellings');
  }
  starts = grown(starts, starts.length * 2);
  hashes = grown(hashes, starts.length);
  slots = new Int32Array(starts.length * 2);
  for (let atom = 1; atom < count; atom++) occupySlot(atom);
}

function occupySlot(atom: number): void {
  let slot = firstSlot(hashes[atom]);
  while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
  slots[slot] = atom;
}

function add(text: string, start: number, end: number, hash: number): number {
  if (count + 2 >= starts.length) growTables();
  let at = starts[count];
  if (at + end - start > pool.length) pool = grown(pool, (at + end - start) * 2);
  for (let index = start; index < end; index++) pool[at++] = text.charCodeAt(index);
  starts[count + 1] = at;
  hashes[count] = hash;
  spellings.push(undefined);
  occupySlot(count);
  return count++;
}

/** For a stretch of text that is not empty, whose `hash` was folded from 0. */
export function atomOfHashed(text: string, start: number, end: number, hash: number): number {
  for (let slot = firstSlot(hash); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
    const atom = slots[slot];
    if (hashes[atom] !== hash || starts[atom + 1] - starts[atom] !== end - start) continue;
    let index = start;
    for (let at = starts[atom]; index < end && pool[at] === text.charCodeAt(index); at++) index++;
    if (index === end) return atom;
  }
  return add(text, start, end, hash);
}

export function atomOfRange(text: string, start: number, end: number): number {
  let hash = 0;
  for (let index = start; index < end; index++) hash = (hash * HASH_PRIME + text.charCodeAt(index)) & HASH_MASK;
  return start === end ? 0 : atomOfHashed(text, start, end, hash);
}

export function atomOf(text: string): number {
  return atomOfRange(text, 0, text.length);
}

function readPool(atom: number): string {
  const argumentsPerCall = 4096;
  const end = starts[atom + 1];
  let text = '';
  for (let at = starts[atom]; at < end; at += argumentsPerCall) {
    text += Reflect.apply(String.fromCharCode, null, pool.subarray(at, Math.min(end, at + argumentsPerCall)));
  }
  return text;
}

export function spellingOf(atom: number): string {
  return spellings[atom] ?? (spellings[atom] = readPool(atom));
}
