// The rules that judge one record on one target. docs/architecture.md says how to add one.
import type { SourceLocation } from '../../base/problem';
import { amountOfBits, counted, listed } from '../../base/words';
import type { MemberReport, RecordReport } from '../../semantics/report';
import type { Target } from '../../targets/target';
import { bestOrder, ownFields, type Reorderable } from '../best-order';
import { straddlingFields } from '../cache-lines';
import { falseSharing } from '../false-sharing';
import { endBits, isHiddenPointer, isPlaced, labelOf, leavesOf } from '../members';
import { gapsOf } from '../padding';
import { deepPaddingBits, findHeld, type Held, type RecordOf } from './contents';
import type { RuleName, RuleValues } from './model';

/** A record whose size is known, with what the rules need besides. */
export interface Subject extends Reorderable {
  target: Target;
  cacheLineBytes: number;
  recordOf: RecordOf;
  /** The same, but it leaves the models of library types closed. */
  ownRecordOf: RecordOf;
}

export interface Violation {
  message: string;
  /** The default is the record's name. */
  at?: SourceLocation | null;
}

export type RecordRuleName = Exclude<RuleName, 'portable'>;
type Judge<Name extends RuleName> = (
  subject: Subject,
  value: Exclude<RuleValues[Name], false | undefined>,
) => Violation[];

const LISTED_GAPS = 4;

export const RECORD_RULES: { [Name in RecordRuleName]: Judge<Name> } = {
  size: ({ report }, bytes) => (report.size === bytes ? [] : [{ message: `${sizeOf(report)}, and must be ${bytes}.` }]),

  'max-size': ({ report }, bytes) =>
    report.size! <= bytes ? [] : [{ message: `${sizeOf(report)}, which is over the limit of ${bytes}.` }],

  'no-padding': (subject) => paddingOver(subject, 0),

  'max-padding': paddingOver,

  'optimal-order'(subject) {
    const best = bestOrder([subject]);
    if (best.kind !== 'better') return [];
    const fields = ownFields(subject.report);
    const order = best.order.map((index) => labelOf(fields[index])).join(', ');
    return [{ message: `${sizeOf(subject.report)}, and would be ${best.reports[0].size} in this order: ${order}.` }];
  },

  'no-straddle': ({ report, cacheLineBytes }) =>
    straddlingFields(report, cacheLineBytes).map(({ member, path }) => {
      const bytes = `bytes ${Math.floor(member.offsetBits / 8)} to ${Math.ceil(endBits(member) / 8) - 1}`;
      return atMember(
        report,
        member,
        `${nameIn(report, path)} lies on ${bytes}, across a ${cacheLineBytes}-byte cache line.`,
      );
    }),

  'no-false-sharing': ({ report, cacheLineBytes }) =>
    falseSharing(report, cacheLineBytes).map(({ line, members }) => {
      const names = listed(members.map(({ path }) => `\`${path}\``));
      const sharers = members.length > 1 ? names : `the elements of ${names}`;
      const message = `In \`${report.name}\`, ${sharers} share cache line ${line}. Align each to ${cacheLineBytes} bytes.`;
      return atMember(report, members.at(-1)!.member, message);
    }),

  'no-misaligned'({ report, target }) {
    // What the compiler does with no pragma or attribute is natural for it, as with Watcom's default packing of 2.
    const limit =
      target.compiler === 'watcom' ? Math.max(target.defaultPackBytes ?? 0, target.scalars.int[0]) : Infinity;
    const alignOf = (member: MemberReport): number => Math.min(member.facts.alignBytes ?? 1, limit);
    const isOff = (member: MemberReport): boolean =>
      member.kind !== 'bitfield' && isPlaced(member) && member.offsetBits % (alignOf(member) * 8) !== 0;
    return leavesOf(report.members, (member) => !isOff(member))
      .filter(({ member }) => isOff(member))
      .map(({ member, path }) => {
        const wants = `\`${member.type}\` is aligned to ${alignOf(member)}`;
        return atMember(report, member, `${nameIn(report, path)} is at offset ${member.offsetBits / 8}, but ${wants}.`);
      });
  },

  'no-pointers': ({ report, recordOf }) =>
    findHeld(report, recordOf, (member) => member.facts.category === 'pointer' || isTablePointer(member)).map((held) =>
      heldViolation(report, held, 'a pointer, which means nothing outside its own process'),
    ),

  'no-vtable': ({ report, recordOf }) =>
    findHeld(report, recordOf, isTablePointer).map((held) =>
      heldViolation(report, held, 'a hidden pointer, which comes with virtual functions and virtual bases'),
    ),

  'same-size'({ report }, names) {
    const unions = unionsIn(report.members, report.kind === 'union');
    const chosen = unions.map((members) =>
      members.filter((member) => names === true || names.includes(member.name ?? '')),
    );
    const absent = names === true ? [] : names.filter((name) => !chosen.flat().some((member) => member.name === name));
    if (absent.length) return [{ message: `No union in \`${report.name}\` has a member \`${absent[0]}\`.` }];
    return chosen
      .filter((members) => members.some((member) => member.sizeBits !== members[0].sizeBits))
      .map((members) => {
        const sizes = members.map((member) => `\`${labelOf(member)}\` is ${amountOfBits(member.sizeBits ?? 0)}`);
        return { message: `In \`${report.name}\`, members that overlay each other differ in size: ${listed(sizes)}.` };
      });
  },
};

function sizeOf(report: RecordReport): string {
  return `\`${report.name}\` is ${counted(report.size!, 'byte')}`;
}

function nameIn(report: RecordReport, path: string): string {
  return `\`${path}\` in \`${report.name}\``;
}

/** A member that is written elsewhere, in a base or a nested type, is reported on the record. */
function atMember({ extent }: RecordReport, { at }: MemberReport, message: string): Violation {
  const isInside = at?.file === extent.file && at.offset >= extent.offset && at.offset < extent.offset + extent.length;
  return { message, at: isInside ? at : null };
}

function isTablePointer(member: MemberReport): boolean {
  return isHiddenPointer(member) && member.kind !== 'vtordisp';
}

function heldViolation(report: RecordReport, { member, path, isCertain }: Held, what: string): Violation {
  const fact = isCertain ? `is ${what}` : `has a type whose inside is not known, so it may hold ${what}`;
  return atMember(report, member, `${nameIn(report, path)} ${fact}.`);
}

function paddingOver({ report, ownRecordOf }: Subject, limitBytes: number): Violation[] {
  const bits = deepPaddingBits(report, ownRecordOf);
  if (bits <= limitBytes * 8) return [];
  const leaves = leavesOf(report.members);
  const gaps = gapsOf(report);
  const places = gaps.slice(0, LISTED_GAPS).map((gap) => {
    const before = leaves.findLast(({ member }) => endBits(member) === gap.offsetBits);
    const place = gap.kind === 'tail' ? 'at the end' : before ? `after \`${before.path}\`` : `at bit ${gap.offsetBits}`;
    return `${amountOfBits(gap.sizeBits)} ${gap.kind === 'reserved' ? 'in an unnamed bit-field' : place}`;
  });
  if (gaps.length > LISTED_GAPS) places.push(counted(gaps.length - LISTED_GAPS, 'more gap'));
  if (bits > report.paddingBits!) places.push(`${amountOfBits(bits - report.paddingBits!)} inside its members`);
  const limit = limitBytes ? `, over the limit of ${limitBytes}` : '';
  return [{ message: `\`${report.name}\` has ${amountOfBits(bits)} of padding${limit}: ${listed(places)}.` }];
}

/** The members of the record itself if it is a union, and of each union without a name of its own inside it. */
function unionsIn(members: readonly MemberReport[], isUnion: boolean): (readonly MemberReport[])[] {
  const inner = members
    .filter((member) => member.name === null || member.facts.recordName?.includes('(unnamed'))
    .flatMap((member) => unionsIn(member.members ?? [], !!member.isUnion));
  return isUnion ? [members, ...inner] : inner;
}
