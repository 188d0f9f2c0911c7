// How a record, and an array of it, lie over cache lines.
import type { RecordReport } from '../semantics/report';
import { endBits, leavesOf, type Leaf } from './members';

export interface Span {
  offsetBits: number;
  sizeBits: number;
}

export interface ArrayFit {
  /** The pattern repeats after this many elements. */
  period: number;
  /** Of those, how many lie on more lines than their size needs. */
  straddling: number;
  /** The lines that an element needs at the least. */
  leastLines: number;
  averageLines: number;
}

export function linesNeeded(sizeBytes: number, lineBytes: number): number {
  return Math.ceil(sizeBytes / lineBytes);
}

/** The first and last line of a span that is not empty, when the record starts `startBytes` into line 0. */
export function linesOf(span: Span, lineBytes: number, startBytes = 0): [first: number, last: number] {
  const lineAt = (bit: number): number => Math.floor((startBytes + Math.floor(bit / 8)) / lineBytes);
  return [lineAt(span.offsetBits), lineAt(endBits(span) - 1)];
}

/** It would fit in one line, but lies on two. Something longer than a line has to cross, and is not flagged. */
export function straddles(span: Span, lineBytes: number): boolean {
  if (span.sizeBits === 0 || span.sizeBits > lineBytes * 8) return false;
  const [first, last] = linesOf(span, lineBytes);
  return first !== last;
}

/** The fields that straddle when the record starts a line, inside bases and anonymous members too. */
export function straddlingFields(report: RecordReport, lineBytes: number): Leaf[] {
  return leavesOf(report.members).filter((leaf) => straddles(leaf.member, lineBytes));
}

/** After how many elements an array is back at the same place in a line. */
export function periodOf(sizeBytes: number, lineBytes: number): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  return lineBytes / gcd(sizeBytes, lineBytes);
}

/** For an array of elements that are not empty, starting `startBytes` into a line. */
export function arrayFit(sizeBytes: number, lineBytes: number, startBytes: number): ArrayFit {
  const period = periodOf(sizeBytes, lineBytes);
  const leastLines = linesNeeded(sizeBytes, lineBytes);
  let straddling = 0;
  for (let index = 0; index < period; index++) {
    if (elementStraddles(index, sizeBytes, lineBytes, startBytes)) straddling++;
  }
  return { period, straddling, leastLines, averageLines: leastLines + straddling / period };
}

export function elementStraddles(index: number, sizeBytes: number, lineBytes: number, startBytes: number): boolean {
  const intoLine = (startBytes + index * (sizeBytes % lineBytes)) % lineBytes;
  return linesNeeded(intoLine + sizeBytes, lineBytes) > linesNeeded(sizeBytes, lineBytes);
}
