// Ways to walk a report's members that every analysis shares.
import type { MemberReport } from '../semantics/report';

export type PlacedMember = MemberReport & { offsetBits: number; sizeBits: number };

/** A member that holds data itself, with the name that reaches it from the record. */
export interface Leaf {
  member: PlacedMember;
  /** `x`, or `pos.x` inside an opened member. Bases and anonymous members add nothing to it. */
  path: string;
}

export function isPlaced(member: MemberReport): member is PlacedMember {
  return member.offsetBits !== null && member.sizeBits !== null;
}

export function endBits(span: { offsetBits: number; sizeBits: number }): number {
  return span.offsetBits + span.sizeBits;
}

export function isBase(member: Pick<MemberReport, 'kind'>): boolean {
  return member.kind === 'base' || member.kind === 'virtual-base';
}

export function isHiddenPointer(member: MemberReport): boolean {
  return member.kind === 'vptr' || member.kind === 'vbptr' || member.kind === 'vtordisp';
}

export function isUnnamedBitField(member: MemberReport): boolean {
  return member.kind === 'bitfield' && member.name === null;
}

/** A base or an anonymous member: its parts count as the record's own. */
export function isTransparent(member: MemberReport): member is MemberReport & { members: MemberReport[] } {
  return member.members !== undefined && (isBase(member) || member.name === null);
}

/** What to call a member in a table or a message. */
export function labelOf(member: MemberReport): string {
  if (member.name !== null) return member.name;
  if (isHiddenPointer(member)) return member.kind;
  if (member.kind === 'bitfield') return '(unnamed)';
  return member.isUnion ? '(anonymous union)' : '(anonymous struct)';
}

/** The placed members that hold data, through bases, anonymous members and the named members that `opens` picks. */
export function leavesOf(
  members: readonly MemberReport[],
  opens: (member: MemberReport) => boolean = () => false,
): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (member: MemberReport, prefix: string): void => {
    if (isTransparent(member)) member.members.forEach((part) => visit(part, prefix));
    else if (member.members && opens(member)) member.members.forEach((part) => visit(part, `${prefix}${member.name}.`));
    else if (isPlaced(member) && !isUnnamedBitField(member)) leaves.push({ member, path: prefix + labelOf(member) });
  };
  members.forEach((member) => visit(member, ''));
  return leaves;
}
