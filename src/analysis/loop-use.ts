// A static estimate of how much of each fetched cache line a loop uses. It supposes that the loop visits every
// element in turn, touches the same fields in each, and that the array starts a line. It knows nothing of prefetching.
import type { SourceLocation } from '../base/problem';
import type { RecordReport } from '../semantics/report';
import { periodOf } from './cache-lines';
import { endBits, leavesOf, type Leaf } from './members';

/** A loop over an array of a record. Fields are paths from the element, with no subscripts: `x`, `pos.x`. */
export interface Loop {
  /** Its keyword. */
  at: SourceLocation;
  /** The function that holds it. */
  functionName: string;
  /** The array, as the source spells it. */
  array: string;
  reads: string[];
  writes: string[];
  /** An element is copied or passed on whole, so every field counts as used. */
  usesWholeElement: boolean;
}

/** Bytes are for one element, on average. */
export interface LineUse {
  usedBytes: number;
  fetchedBytes: number;
  /** From 0 to 1. */
  share: number;
}

export interface LoopUse {
  today: LineUse;
  /** With a column for each of the record's fields. */
  asColumns: LineUse;
}

type ByteRange = [start: number, end: number];

export function fieldsOfLoop(report: RecordReport, loop: Loop): string[] {
  if (loop.usesWholeElement) return leavesOf(report.members).map((leaf) => leaf.path);
  return [...new Set([...loop.reads, ...loop.writes])];
}

/** Null when the layout is unknown, or `paths` name nothing that takes room. */
export function loopUse(report: RecordReport, paths: readonly string[], lineBytes: number): LoopUse | null {
  const columns = leavesOf(report.members)
    .map((column) => ({ column, used: usedBytesOf(column, paths) }))
    .filter(({ used }) => used.length > 0);
  if (!report.size || columns.length === 0) return null;

  const allUsed = merge(columns.flatMap(({ used }) => used));
  const usedBytes = lengthOf(allUsed);
  // Union members and bit-fields that share bytes stay together in one column.
  const columnBytes = merge(
    columns.map(({ column }) => bytesOf(column)),
    1,
  ).reduce((sum, [start, end]) => {
    const inside = allUsed.flatMap(([from, to]): ByteRange[] =>
      from < end && to > start ? [[Math.max(from, start) - start, Math.min(to, end) - start]] : [],
    );
    return sum + fetchedBytes(inside, end - start, lineBytes);
  }, 0);
  const use = (fetched: number): LineUse => ({ usedBytes, fetchedBytes: fetched, share: usedBytes / fetched });
  return { today: use(fetchedBytes(allUsed, report.size, lineBytes)), asColumns: use(columnBytes) };
}

/** A path that goes deeper than the report counts as the whole member where the report stops. */
function usedBytesOf(leaf: Leaf, paths: readonly string[]): ByteRange[] {
  const prefix = `${leaf.path}.`;
  const inner = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  const isWhole = paths.includes(leaf.path) || (inner.length > 0 && !leaf.member.members);
  if (isWhole) return leaf.member.sizeBits > 0 ? [bytesOf(leaf)] : [];
  return inner.length > 0 ? leavesOf(leaf.member.members ?? []).flatMap((part) => usedBytesOf(part, inner)) : [];
}

function bytesOf({ member }: Leaf): ByteRange {
  return [Math.floor(member.offsetBits / 8), Math.ceil(endBits(member) / 8)];
}

function fetchedBytes(used: readonly ByteRange[], strideBytes: number, lineBytes: number): number {
  const period = periodOf(strideBytes, lineBytes);
  let lines = 0;
  let nextLine = 0;
  for (let element = 0; element < period; element++) {
    for (const [start, end] of used) {
      const first = Math.max(nextLine, Math.floor((element * strideBytes + start) / lineBytes));
      nextLine = Math.ceil((element * strideBytes + end) / lineBytes);
      lines += nextLine - first;
    }
  }
  return (lines * lineBytes) / period;
}

/** Sorts, and joins ranges that have at least `commonBytes` in common: with 0, those that only touch too. */
function merge(ranges: readonly ByteRange[], commonBytes = 0): ByteRange[] {
  const merged: ByteRange[] = [];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start + commonBytes <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function lengthOf(ranges: readonly ByteRange[]): number {
  return ranges.reduce((sum, [start, end]) => sum + end - start, 0);
}
