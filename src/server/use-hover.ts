// The hover on a use of a member, a variable or a type.
import { isTransparent } from '../analysis/members';
import { assumptionsIn, recordBehind, recordUsed, type Step, type Use, useAt } from '../analysis/use-at';
import type { SourceLocation } from '../base/problem';
import { paragraphs } from '../render/hover';
import { memberHover, type MemberPlace } from '../render/member-hover';
import { typeHover, type TypeSize } from '../render/type-hover';
import { UNCHECKED } from '../semantics/doubts';
import { collecting } from '../semantics/memo';
import { attempt, Unresolved } from '../semantics/problems';
import { withoutReference } from '../semantics/qualifiers';
import type { MemberReport, RecordReport } from '../semantics/report';
import { spellType } from '../semantics/spell-type';
import { layoutOfType } from '../semantics/type-layout';
import { bare, type Type } from '../semantics/types';
import type { Unit } from '../semantics/unit';
import { usesOf } from '../uses/create-uses';
import { placeOfField } from '../uses/entities';
import type { Entity } from '../uses/model';
import { recordOf } from '../uses/operands';
import { linksFor, recordMarkdown, type Shown } from './hover-parts';
import { found, type Readings } from './records';
import type { Session } from './session';

/** A virtual base is left out, since its place depends on the whole object. */
function membersAt(members: readonly MemberReport[], name: string, at: SourceLocation): MemberReport[] {
  return members.flatMap((member) => {
    if (isTransparent(member)) return member.kind === 'virtual-base' ? [] : membersAt(member.members, name, at);
    return member.name === name && member.at?.file === at.file && member.at.offset === at.offset ? [member] : [];
  });
}

/** In the record that the access goes through, or else in the one that declares it. */
function memberOf(
  unit: Unit,
  holder: Type,
  field: Entity,
): { record: RecordReport; member: MemberReport; isInHolder: boolean } | undefined {
  for (const symbol of [recordOf(holder), field.owner]) {
    const record = symbol && unit.report(symbol);
    const members = record ? membersAt(record.members, field.name, placeOfField(field)) : [];
    if (record && members.length === 1) return { record, member: members[0], isInHolder: symbol === recordOf(holder) };
  }
  return undefined;
}

type Place = Omit<MemberPlace, 'cacheLineBytes'>;

/** Where a member of `before` begins to count from, `indexBits` into it. */
function outerOf(before: Place, indexBits: number | null): Place['outer'] {
  const parts = [before.outer ? before.outer.startBits : 0, before.member.offsetBits, indexBits];
  const startBits = parts.reduce((sum: number | null, part) => (sum === null || part === null ? null : sum + part), 0);
  return { record: before.outer?.record ?? before.record, startBits };
}

function placeOf(unit: Unit, steps: readonly Step[]): Place | undefined {
  let place: Place | undefined;
  let [label, indexBits]: [string, number | null] = ['', 0];
  for (const step of steps) {
    if ('index' in step) {
      const element = unit.sizeOf(step.element);
      indexBits = element && indexBits !== null ? indexBits + 8 * step.index * element.sizeBytes : null;
      label += `[${step.index}]`;
      continue;
    }
    const next = memberOf(unit, step.holder, step.field);
    const outer: Place['outer'] = place && next?.isInHolder ? outerOf(place, indexBits) : undefined;
    label = outer ? `${label}.${step.field.name}` : step.field.name;
    place = next && { label, member: next.member, record: next.record, outer };
    indexBits = 0;
  }
  return place && { ...place, assumptions: assumptionsIn(steps[0].holder) };
}

function sizeOf(unit: Unit, target: string, type: Type): TypeSize {
  const { scope, preprocessed } = unit;
  const range = { tokens: preprocessed.lists[0], start: 0, end: 0 };
  const [layout, assumptions] = collecting(scope.context, () => attempt(() => layoutOfType(type, scope, range)));
  const problems = [...new Set([...assumptions, ...assumptionsIn(type)])].filter((problem) => problem !== UNCHECKED);
  const spelled = spellType(type, { canonical: true });
  return layout instanceof Unresolved
    ? { target, type: spelled, problems: [layout.problem] }
    : { target, type: spelled, layout, problems };
}

/** An array with no constant bound, a function and `void` have no size to tell. */
function hasSize(type: Type): boolean {
  const inner = bare(type);
  if (inner.kind === 'array') return inner.count !== null && hasSize(inner.element);
  return !['void', 'function', 'unknown'].includes(inner.kind) && !recordOf(inner)?.unreadable;
}

function typeMarkdown(
  session: Session,
  readings: Readings,
  uses: readonly (Use | undefined)[],
  first: Exclude<Use, { kind: 'member' }>,
): string {
  const { document, targets, units } = readings;
  const types = uses.map((use) => (use && use.kind !== 'member' ? withoutReference(use.type) : undefined));
  // A variable of a library class shows what it holds, and the class's name shows the class.
  const records = uses.map((use, index) => {
    const named = use?.kind === 'type' ? recordBehind(use.type) : undefined;
    return found(units[index], named && !named.unreadable ? named : use && recordUsed(units[index], use));
  });
  const shown = records.find((each) => each !== null);
  const type = types.find((each) => each !== undefined)!;
  const isTable = shown !== undefined && recordOf(type) === shown.symbol && assumptionsIn(type).length === 0;
  const isPlainVariable = first.kind === 'variable' && bare(type).kind !== 'array' && !usesOf(units[0]).library(type);
  const isOveraligned =
    shown !== undefined && shown.unit.sizeOf(type)?.alignBytes !== (shown.report.align ?? undefined);
  const needsLine =
    hasSize(type) &&
    (isTable ? isOveraligned : !isPlainVariable || (shown !== undefined && assumptionsIn(type).length > 0));
  const sizes = needsLine
    ? types.flatMap((each, index) => (each ? sizeOf(units[index], targets[index], each) : []))
    : [];
  const problems = records.flatMap((each) => each?.report.problems ?? []);
  return paragraphs([
    sizes.length > 0 ? typeHover(first.label, sizes, problems, linksFor(session, document)) : '',
    shown && recordMarkdown(session, readings, records),
  ]);
}

export function atUse(session: Session, readings: Readings, offset: number): Shown | undefined {
  const { document, targets, units } = readings;
  const uses = units.map((unit) => useAt(unit, document.path, offset));
  const first = uses.find((use) => use !== undefined);
  if (!first) return undefined;
  if (first.kind !== 'member') {
    const markdown = typeMarkdown(session, readings, uses, first);
    return markdown ? { markdown, at: first.at } : undefined;
  }
  const places = uses.map((use, index) => {
    const place = use?.kind === 'member' ? placeOf(units[index], use.steps) : undefined;
    return place ? { ...place, cacheLineBytes: session.service.cacheLineBytes(document.path, targets[index]) } : null;
  });
  return places.some(Boolean)
    ? { markdown: memberHover(targets, places, linksFor(session, document)), at: first.at }
    : undefined;
}
