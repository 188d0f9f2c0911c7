// What a record holds at any depth. A report opens neither arrays nor library types, so those are fetched.
import type { MemberReport, RecordReport } from '../../semantics/report';
import { isPlaced, isTransparent, labelOf } from '../members';
import { gapsOf } from '../padding';

/** The layout of a member's record type, or of its element's. */
export type RecordOf = (member: MemberReport) => RecordReport | undefined;

export interface Held {
  /** The record's own member that is it, or that holds it. */
  member: MemberReport;
  path: string;
  /** False when the path ends at a type whose inside could not be seen. */
  isCertain: boolean;
}

/** For each of the record's members, the first thing in it that passes the test. */
export function findHeld(record: RecordReport, recordOf: RecordOf, test: (member: MemberReport) => boolean): Held[] {
  const cleanTypes = new Set<string | null>();
  const inMember = (member: MemberReport): Held[] => {
    const path = labelOf(member);
    if (test(member)) return [{ member, path, isCertain: true }];
    if (isTransparent(member)) return member.members.flatMap(inMember);
    const { category, recordName, dimensions } = member.facts;
    if (category !== 'record' || (!member.members && cleanTypes.has(recordName))) return [];
    const parts = member.members ?? recordOf(member)?.members;
    if (!parts) return [{ member, path, isCertain: false }];
    for (const part of parts) {
      const [inner] = inMember(part);
      if (inner) return [{ ...inner, member, path: `${path}${'[]'.repeat(dimensions.length)}.${inner.path}` }];
    }
    cleanTypes.add(recordName);
    return [];
  };
  return record.members.flatMap(inMember);
}

/** Bits that hold no data, inside members of record type too. */
export function deepPaddingBits(
  record: RecordReport,
  recordOf: RecordOf,
  known = new Map<RecordReport, number>(),
): number {
  if (known.has(record)) return known.get(record)!;
  let insideUnopened = 0;
  const opened = (member: MemberReport, isInUnion: boolean): MemberReport => {
    if (member.members) {
      const members = member.members.map((part) => opened(part, isInUnion || !!member.isUnion));
      return { ...member, name: null, members };
    }
    // In a union another member may use those bits.
    const element = member.facts.category === 'record' && !isInUnion ? recordOf(member) : undefined;
    if (element?.size && isPlaced(member)) {
      insideUnopened += Math.floor(member.sizeBits / 8 / element.size) * deepPaddingBits(element, recordOf, known);
    }
    return member;
  };
  const members = record.members.map((member) => opened(member, record.kind === 'union'));
  const total = gapsOf({ size: record.size, members }).reduce((sum, gap) => sum + gap.sizeBits, insideUnopened);
  known.set(record, total);
  return total;
}
