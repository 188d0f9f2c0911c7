// A record as a baseline remembers it, and how it has changed since.
import type { SourceLocation } from '../../base/problem';
import { amountOfBits, counted } from '../../base/words';
import type { MemberReport, RecordReport } from '../../semantics/report';
import { isBase, isTransparent, isUnnamedBitField, labelOf } from '../members';
import type { Finding } from './model';

export interface BaselineMember {
  name: string;
  /** With typedefs resolved, so that renaming one changes nothing. */
  type: string;
  offsetBits: number;
  sizeBits: number;
}

export interface BaselineRecord {
  name: string;
  /** From the baseline's folder, with forward slashes. */
  file: string;
  target: string;
  /** Present only when the numbers are not exact. */
  assumed?: boolean;
  size: number;
  align: number;
  members: BaselineMember[];
}

/** A record as it is today, with the places that findings point to. */
export interface Snapshot {
  record: BaselineRecord;
  at: SourceLocation;
  memberPlaces: (SourceLocation | null)[];
}

/** Of a record whose size is known. `name` tells apart records that one file gives the same name. */
export function snapshotOf(report: RecordReport, name: string, file: string, target: string): Snapshot {
  const counts = new Map<string, number>();
  const flat = flatten(report.members);
  const members = flat.map((member): BaselineMember => {
    const label = isBase(member) ? `(base ${member.name})` : labelOf(member);
    counts.set(label, (counts.get(label) ?? 0) + 1);
    return {
      name: counts.get(label) === 1 ? label : `${label}#${counts.get(label)}`,
      type: member.facts.canonical,
      offsetBits: member.offsetBits!,
      sizeBits: member.sizeBits!,
    };
  });
  const assumed = report.status === 'assumed' ? { assumed: true } : {};
  return {
    record: { name, file, target, ...assumed, size: report.size!, align: report.align!, members },
    at: report.at,
    memberPlaces: flat.map(({ at }) => (at?.file === report.at.file ? at : null)),
  };
}

/** Anonymous members give way to their parts. A base stays whole, since it has an entry of its own. */
function flatten(members: readonly MemberReport[]): MemberReport[] {
  return members.flatMap((member) => {
    if (isUnnamedBitField(member)) return [];
    return isTransparent(member) && !isBase(member) ? flatten(member.members) : [member];
  });
}

export function baselineFinding({ name, target }: BaselineRecord, message: string, at: SourceLocation): Finding {
  return { rule: 'baseline', severity: 'error', message, at, record: name, targets: [target] };
}

/** A new member that moves nothing is no change. */
export function changesSince(before: BaselineRecord, { record: now, at, memberPlaces }: Snapshot): Finding[] {
  const findings: Finding[] = [];
  const report = (message: string, place = at): void => void findings.push(baselineFinding(before, message, place));
  const record = `\`${before.name}\``;
  if (now.size !== before.size) report(`${record} was resized from ${before.size} to ${counted(now.size, 'byte')}.`);
  if (now.align !== before.align)
    report(`${record} was realigned from ${before.align} to ${counted(now.align, 'byte')}.`);

  const indexes = new Map(now.members.map((member, index) => [member.name, index]));
  for (const old of before.members) {
    const subject = `\`${old.name}\` in ${record}`;
    const index = indexes.get(old.name);
    if (index === undefined) {
      report(`${subject} was removed.`);
      continue;
    }
    const [member, place] = [now.members[index], memberPlaces[index] ?? at];
    const offset = (bits: number): string =>
      (old.offsetBits | member.offsetBits) & 7 ? `bit ${bits}` : `offset ${bits / 8}`;
    if (member.offsetBits !== old.offsetBits) {
      report(`${subject} moved from ${offset(old.offsetBits)} to ${offset(member.offsetBits)}.`, place);
    }
    if (member.type !== old.type) report(`${subject} changed type from \`${old.type}\` to \`${member.type}\`.`, place);
    else if (member.sizeBits !== old.sizeBits) {
      report(`${subject} was resized from ${amountOfBits(old.sizeBits)} to ${amountOfBits(member.sizeBits)}.`, place);
    }
  }
  return findings;
}
