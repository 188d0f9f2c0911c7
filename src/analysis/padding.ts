// The bits of a record that hold no data. Members may overlap (unions, reused tail padding) and need not be listed by
// offset (virtual bases), so padding is what remains of the record once every member that holds data is taken out.
import type { MemberReport, RecordReport } from '../semantics/report';
import { endBits, isPlaced, isTransparent, isUnnamedBitField, leavesOf } from './members';

export interface Gap {
  /** `reserved` is the room of an unnamed bit-field; `tail` ends the record. */
  kind: 'hole' | 'tail' | 'reserved';
  offsetBits: number;
  sizeBits: number;
}

/** A line of a layout table. Depth 0 is the record's own members. */
export type LayoutRow =
  { kind: 'member'; depth: number; member: MemberReport } | { kind: 'gap'; depth: number; gap: Gap };

type Laid = Pick<RecordReport, 'members' | 'size'>;
type Span = Omit<Gap, 'kind'>;

/** By offset. Their sizes add up to `paddingBits`. Of an unknown record, only those before its first unknown member. */
export function gapsOf(record: Laid): Gap[] {
  if (record.size !== null) return gapsWithin(record.members, { offsetBits: 0, sizeBits: record.size * 8 });
  const gaps = gapsWithin(record.members, { offsetBits: 0, sizeBits: knownBits(record.members) });
  return gaps.map((gap) => (gap.kind === 'tail' ? { ...gap, kind: 'hole' } : gap));
}

export function paddingBitsOf(record: Laid): number | null {
  return record.size === null ? null : gapsOf(record).reduce((sum, gap) => sum + gap.sizeBits, 0);
}

/**
 * Members by offset, with each hole and the tail in its place. An unnamed bit-field is a member row, not a gap.
 * Bases and anonymous members are always opened; `opens` picks the named members to open, with their own gaps.
 */
export function layoutRows(record: Laid, opens: (member: MemberReport) => boolean = () => false): LayoutRow[] {
  const rows: LayoutRow[] = [];

  const addOwner = (members: readonly MemberReport[], allGaps: Gap[], ownerDepth: number): void => {
    const gaps = allGaps.filter((gap) => gap.kind !== 'reserved');
    let next = 0;
    const addGaps = (upToBits: number, depth: number): void => {
      while (next < gaps.length && endBits(gaps[next]) <= upToBits)
        rows.push({ kind: 'gap', depth, gap: gaps[next++] });
    };
    const addMembers = (list: readonly MemberReport[], depth: number): void => {
      for (const member of byOffset(list)) {
        addGaps(member.offsetBits ?? Infinity, depth);
        rows.push({ kind: 'member', depth, member });
        if (isTransparent(member)) {
          addMembers(member.members, depth + 1);
          if (isPlaced(member)) addGaps(endBits(member), depth + 1);
        } else if (member.members && opens(member)) {
          addOwner(member.members, isPlaced(member) ? gapsWithin(member.members, member) : [], depth + 1);
        }
      }
    };
    addMembers(members, ownerDepth);
    addGaps(Infinity, ownerDepth);
  };

  addOwner(record.members, gapsOf(record), 0);
  return rows;
}

/** What `members` leave unused of `whole`. */
export function gapsWithin(members: readonly MemberReport[], whole: Span): Gap[] {
  const used = leavesOf(members).map((leaf) => leaf.member);
  // A flexible array takes no room, but the padding before it is a hole and not part of the tail.
  const unused = remainder([whole], used);
  const free = remainder(unused, unnamedBitFields(members));
  const gaps: Gap[] = [
    ...remainder(unused, free).map((span): Gap => ({ kind: 'reserved', ...span })),
    ...free.map((span): Gap => ({ kind: 'hole', ...span })),
  ].sort((a, b) => a.offsetBits - b.offsetBits);

  const last = gaps.at(-1);
  const wholeEnd = endBits(whole);
  const endsInArray = used.some((member) => member.offsetBits === wholeEnd && member.facts.dimensions.length > 0);
  if (last?.kind === 'hole' && endBits(last) === wholeEnd && !endsInArray) last.kind = 'tail';
  return gaps;
}

/** The parts of `spans`, which are sorted and apart, that nothing in `taken` covers. An empty span taken cuts in two. */
function remainder(spans: readonly Span[], taken: readonly Span[]): Span[] {
  const sorted = taken.toSorted((a, b) => a.offsetBits - b.offsetBits);
  const left: Span[] = [];
  let next = 0;
  let reach = 0;
  for (const span of spans) {
    const end = endBits(span);
    reach = Math.max(reach, span.offsetBits);
    for (; next < sorted.length && sorted[next].offsetBits < end; next++) {
      if (sorted[next].offsetBits > reach) left.push({ offsetBits: reach, sizeBits: sorted[next].offsetBits - reach });
      reach = Math.max(reach, endBits(sorted[next]));
    }
    if (reach < end) left.push({ offsetBits: reach, sizeBits: end - reach });
  }
  return left;
}

function unnamedBitFields(members: readonly MemberReport[]): Span[] {
  return members.flatMap((member) => {
    if (isTransparent(member)) return unnamedBitFields(member.members);
    return isUnnamedBitField(member) && isPlaced(member) && member.sizeBits > 0 ? [member] : [];
  });
}

/** How far from the start every bit is accounted for. */
function knownBits(members: readonly MemberReport[]): number {
  let reach = 0;
  for (const member of members) {
    if (!isPlaced(member)) return member.offsetBits ?? reach;
    reach = Math.max(reach, endBits(member));
  }
  return reach;
}

function byOffset(members: readonly MemberReport[]): MemberReport[] {
  const place = (member: MemberReport): number => member.offsetBits ?? Number.MAX_VALUE;
  return members.toSorted((a, b) => place(a) - place(b));
}
