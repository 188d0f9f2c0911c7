import type { Hover, Position } from 'vscode-languageserver';
import { isBase, isTransparent, labelOf } from '../analysis/members';
import { type SourceLocation, touches } from '../base/problem';
import { memberHover, type MemberPlace } from '../render/member-hover';
import type { MemberReport, RecordReport } from '../semantics/report';
import { type Document, offsetIn } from './documents';
import { linksFor, recordMarkdown, type Shown } from './hover-parts';
import { definedAt, type Found, onEachTarget, type Readings, readingsOf } from './records';
import type { Session } from './session';
import { atUse } from './use-hover';

export function hover(session: Session, document: Document, position: Position): Hover | null {
  const { definitions, uses } = session.settings.hover;
  const readings = readingsOf(session, document);
  const offset = offsetIn(document.text, position);
  const shown = (definitions && atDefinition(session, readings, offset)) || (uses && atUse(session, readings, offset));
  if (!shown) return null;
  return { contents: { kind: 'markdown', value: shown.markdown }, range: session.documents.rangeOf(shown.at) };
}

function atDefinition(session: Session, readings: Readings, offset: number): Shown | undefined {
  const { document, units } = readings;
  const records = onEachTarget(units, (unit) => definedAt(unit, document.path, offset));
  if (!records) return undefined;
  const present = records.filter((each) => each !== null);
  const isHere = (at: SourceLocation | null): at is SourceLocation => touches(at, document.path, offset);

  const name = present.flatMap(({ report }) => [report.at, keywordOf(report)]).find(isHere);
  if (name) return { markdown: recordMarkdown(session, readings, records), at: name };

  const members = present
    .map(({ report }) => ownMembers(report.members).filter((member) => isHere(member.at)))
    .find((list) => list.length > 0);
  if (!members) return undefined;
  const at = members[0].at!;
  // One macro may declare many members, and then the table tells more than any one of them.
  if (members.length > 1) return { markdown: recordMarkdown(session, readings, records), at };
  const places = records.map((each) => each && definedMember(session, document, each, members[0]));
  return { markdown: memberHover(readings.targets, places, linksFor(session, document)), at };
}

export function keywordOf({ extent, kind }: RecordReport): SourceLocation {
  return { ...extent, length: Math.min(kind.length, extent.length) };
}

/** Those that the record's own text declares: its fields, its bases, and the parts of its anonymous members. */
function ownMembers(members: readonly MemberReport[]): MemberReport[] {
  return members.flatMap((member) =>
    isTransparent(member) && !isBase(member) ? [member, ...ownMembers(member.members)] : [member],
  );
}

/** `wanted` may be from another target's report. */
function definedMember(session: Session, document: Document, record: Found, wanted: MemberReport): MemberPlace | null {
  const { unit, report } = record;
  const isIt = (member: MemberReport): boolean =>
    member.name === wanted.name && (member.name !== null || member.at?.offset === wanted.at?.offset);
  const member = ownMembers(report.members).find(isIt);
  if (!member) return null;
  const cacheLineBytes = session.service.cacheLineBytes(document.path, report.target);
  const place: MemberPlace = { label: labelOf(member), member, record: report, cacheLineBytes };

  // In `struct { int x; } pos;`, what matters is where `pos.x` lies in the record around it.
  for (let inner = report; inner.name.includes('(unnamed');) {
    const around = definedAt(unit, inner.extent.file, inner.extent.offset - 1)?.report;
    const end = inner.extent.offset + inner.extent.length;
    const holder = ownMembers(around?.members ?? []).find(
      ({ facts, at }) => facts.recordName === inner.name && facts.category === 'record' && at && at.offset >= end,
    );
    if (!around || !holder || holder.offsetBits === null) break;
    place.label = `${labelOf(holder)}${'[0]'.repeat(holder.facts.dimensions.length)}.${place.label}`;
    place.outer = { record: around, startBits: holder.offsetBits + (place.outer?.startBits ?? 0) };
    inner = around;
  }
  return place;
}
