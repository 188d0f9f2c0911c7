// A record as the lines of its table. The byte map is drawn from the same list, so an id links the two.
import { straddles } from '../analysis/cache-lines';
import { falseSharing, synchronizersOf } from '../analysis/false-sharing';
import { isBase, isHiddenPointer, isPlaced, isTransparent, isUnnamedBitField } from '../analysis/members';
import { labelOf, leavesOf } from '../analysis/members';
import { layoutRows } from '../analysis/padding';
import { harmless } from '../render/text';
import type { MemberReport, RecordReport } from '../semantics/report';

/** From the first lane up to, but not including, the second. Union members each have their own. */
export type Lanes = readonly [from: number, to: number];

export interface Tag {
  text: string;
  isWarning: boolean;
}

export interface Entry {
  /** Stays the same while other members are edited. */
  id: string;
  /** A `group` is an anonymous member, or a named one that is open. */
  kind: 'field' | 'hidden' | 'padding' | 'base' | 'group';
  depth: number;
  label: string;
  /** As `leavesOf` names it. */
  path: string;
  offsetBits: number | null;
  sizeBits: number | null;
  /** Null for a hole or the tail. */
  member: MemberReport | null;
  /** Null when the user cannot open or close it. */
  isOpen: boolean | null;
  hue: number;
  lanes: Lanes;
  tags: Tag[];
}

export interface EntryOptions {
  lineBytes: number;
  /** Whether to open a named member of record type. Undefined leaves it to the default. */
  opens?(path: string): boolean | undefined;
  /** The record whose colours to use, so that a field looks the same in another order or on another target. */
  colouredLike?: RecordReport;
}

export const ALL_LANES: Lanes = [0, Infinity];
const HUES = 7;

export function entriesOf(report: RecordReport, options: EntryOptions): Entry[] {
  const paths = new Map<MemberReport, string>();
  const opened = new Set<MemberReport>();
  const name = (members: readonly MemberReport[], prefix: string): void => {
    for (const member of members) {
      const path = prefix + labelOf(member);
      paths.set(member, path);
      if (isTransparent(member)) name(member.members, prefix);
      else if (member.members?.length && (options.opens?.(path) ?? opensByDefault(member))) {
        opened.add(member);
        name(member.members, `${path}.`);
      }
    }
  };
  name(report.members, '');

  const partsOf = (member: MemberReport): readonly MemberReport[] =>
    isTransparent(member) || opened.has(member) ? (member.members ?? []) : [];
  const lanes = assignLanes(report, partsOf);
  const hueOf = huesOf(options.colouredLike ?? report);
  const tagsOf = tagger(report, options.lineBytes);
  const uniqueId = idMaker();
  const parents: MemberReport[] = [];

  return layoutRows(report, (member) => opened.has(member)).map((row, index, rows): Entry => {
    const { depth } = row;
    const owner = parents.slice(0, depth).findLast((parent) => opened.has(parent));
    if (row.kind === 'gap') {
      const { offsetBits, sizeBits } = row.gap;
      const label = row.gap.kind === 'tail' ? 'tail padding' : 'padding';
      const before = rows[index - 1];
      const id = uniqueId(`padding after ${before?.kind === 'member' ? paths.get(before.member) : ''}`);
      const drawn = { hue: 0, lanes: (owner && lanes.get(owner)) ?? ALL_LANES, tags: [] };
      return {
        id,
        kind: 'padding',
        depth,
        label,
        path: label,
        offsetBits,
        sizeBits,
        member: null,
        isOpen: null,
        ...drawn,
      };
    }
    const { member } = row;
    parents[depth] = member;
    const path = paths.get(member)!;
    const kind = kindOf(member, opened.has(member));
    return {
      id: uniqueId(path),
      kind,
      depth,
      label: labelOf(member),
      path,
      offsetBits: member.offsetBits,
      sizeBits: member.sizeBits,
      member,
      isOpen: member.members?.length && !isTransparent(member) ? opened.has(member) : null,
      hue: hueOf(member.kind === 'bitfield' || !owner ? path : path.split('.')[0]),
      lanes: lanes.get(member)!,
      tags: kind === 'group' || kind === 'base' ? [] : tagsOf(member),
    };
  });
}

/** A member of an unnamed type has no page of its own, and bit-fields are what a register is opened for. */
function opensByDefault(member: MemberReport): boolean {
  const isUnnamed = member.facts.recordName?.includes('(unnamed') ?? false;
  return isUnnamed || (member.members ?? []).some((part) => part.kind === 'bitfield');
}

function kindOf(member: MemberReport, isOpened: boolean): Entry['kind'] {
  if (isBase(member)) return member.members ? 'base' : 'field';
  if (isOpened || isTransparent(member)) return 'group';
  if (isHiddenPointer(member)) return 'hidden';
  return isUnnamedBitField(member) ? 'padding' : 'field';
}

function assignLanes(
  report: RecordReport,
  partsOf: (member: MemberReport) => readonly MemberReport[],
): Map<MemberReport, Lanes> {
  const lanes = new Map<MemberReport, Lanes>();
  /** Returns the lane after the last one that the members need. */
  const assign = (members: readonly MemberReport[], isUnion: boolean, from: number): number => {
    let end = from;
    for (const member of members) {
      const first = isUnion ? end : from;
      const after = assign(partsOf(member), member.isUnion ?? false, first);
      lanes.set(member, [first, isUnion ? after : Infinity]);
      end = Math.max(end, after);
    }
    return Math.max(end, from + 1);
  };
  // A struct's members are as tall as the lanes that their parent was given.
  const confine = (members: readonly MemberReport[], limit: number): void => {
    for (const member of members) {
      const [from, to] = lanes.get(member)!;
      lanes.set(member, [from, Math.min(to, limit)]);
      confine(partsOf(member), Math.min(to, limit));
    }
  };
  assign(report.members, report.kind === 'union', 0);
  confine(report.members, Infinity);
  return lanes;
}

/** Neighbours get different colours. */
export function huesOf(report: RecordReport): (path: string) => number {
  const hues = new Map<string, number>();
  const hueOf = (path: string): number => {
    if (!hues.has(path)) hues.set(path, hues.size % HUES);
    return hues.get(path)!;
  };
  for (const leaf of leavesOf(report.members)) if (!isHiddenPointer(leaf.member)) hueOf(leaf.path);
  return hueOf;
}

function tagger(report: RecordReport, lineBytes: number): (member: MemberReport) => Tag[] {
  const roles = new Map(synchronizersOf(report).map(({ member, role }) => [member as MemberReport, role]));
  const shared = new Set<MemberReport>(
    falseSharing(report, lineBytes).flatMap((line) => line.members.map(({ member }) => member)),
  );
  const shares = (member: MemberReport): boolean => shared.has(member) || (member.members ?? []).some(shares);
  return (member) => {
    const tags: Tag[] = [];
    const role = roles.get(member);
    if (role) tags.push({ text: role, isWarning: false });
    if (shared.size > 0 && shares(member)) tags.push({ text: 'shares a line', isWarning: true });
    if (isPlaced(member) && straddles(member, lineBytes)) tags.push({ text: 'straddles', isWarning: true });
    if (member.sizeBits === null) tags.push({ text: 'unknown', isWarning: true });
    return tags;
  };
}

function idMaker(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return harmless(count === 1 ? name : `${name}#${count}`);
  };
}
