// The rows of a record's report.
import { LIMITS } from '../base/limits';
import type { HiddenMember, PlacedBase, RecordLayout } from '../layout/model';
import { locate } from '../preprocess/origins';
import type { Access, TokenRange } from '../syntax/ast';
import type { SourceLocation } from '../base/problem';
import { attempt, Unresolved } from './problems';
import { fileOf } from './ranges';
import { fieldAlignment, type LaidField, laidOut, type LaidRecord, ownerOf } from './record-layout';
import type { MemberReport } from './report';
import { VOID } from './scalars';
import { keywordOf, spellType } from './spell-type';
import type { Context } from './symbols';
import { elementOf, factsOf, spellFieldType } from './type-facts';
import { layoutOfType, plainLayout } from './type-layout';
import { bare, type Type } from './types';

/** A record's own member, with its type. */
export interface TypedMember extends MemberReport {
  /** Null for hidden pointers. */
  resolved: Type | null;
  access: Access;
}

interface Row {
  member: TypedMember;
  /** What can be opened inside it. */
  inner?: LaidRecord;
}

/** How deep, and up to how many rows, named members are opened. Bases and anonymous members go on to the limit. */
const NAMED_DEPTH = 3;
const NAMED_ROWS = 1000;
const rowsByRecord = new WeakMap<LaidRecord, Row[]>();

export function locationOf({ tokens, start, end }: TokenRange): SourceLocation {
  return locate(tokens, start, end);
}

function hiddenRow({ kind, offsetBytes, sizeBytes }: HiddenMember): Row {
  const isPointer = kind !== 'vtordisp';
  const type: Type = isPointer
    ? { kind: 'pointer', to: VOID }
    : { kind: 'opaque', name: 'int', sizeBytes, alignBytes: sizeBytes };
  const facts = factsOf(type, plainLayout([sizeBytes, sizeBytes], isPointer ? 'pointer' : 'int'));
  const place = { offsetBits: 8 * offsetBytes, sizeBits: 8 * sizeBytes, alignBytes: sizeBytes };
  return {
    member: { kind, name: null, type: facts.canonical, ...place, facts, at: null, resolved: null, access: 'private' },
  };
}

function baseRow(
  kind: 'base' | 'virtual-base',
  { base, layout }: LaidRecord['bases'][number],
  context: Context,
  placed?: PlacedBase,
): Row {
  const name = spellType(base.type, { canonical: true });
  const member: TypedMember = {
    kind,
    name,
    type: name,
    offsetBits: placed ? 8 * placed.offsetBytes : null,
    sizeBits: layout ? 8 * (layout.isEmpty ? 0 : layout.baseSizeBytes) : null,
    alignBytes: layout ? (layout.itanium?.baseAlignBytes ?? layout.alignBytes) : null,
    facts: factsOf(base.type, layout && plainLayout([layout.sizeBytes, layout.alignBytes])),
    at: locationOf(base.range),
    resolved: base.type,
    access: base.access,
  };
  return { member, inner: layout && ownerOf(layout, context) };
}

function fieldRow(laid: LaidField, offsetBits: number | undefined, layout: RecordLayout | undefined): Row {
  const { field, type, input } = laid;
  const { scope, declarator } = field.site;
  const record = input?.type.elementCount === null && !input.type.isAtomic ? input.type.record : null;
  const sharedBytes =
    input?.noUniqueAddress && record ? (record.isEmpty ? 0 : record.itanium?.dataSizeBytes) : undefined;
  const facts = factsOf(type, input?.type);
  if (input?.type.elementCount === 0) {
    const element = attempt(() => layoutOfType(elementOf(type), scope, field.range));
    facts.elementSizeBytes = element instanceof Unresolved ? null : element.sizeBytes;
  }
  const member: TypedMember = {
    kind: declarator?.width ? 'bitfield' : 'field',
    name: field.name,
    type: spellFieldType(laid),
    offsetBits: offsetBits ?? null,
    sizeBits: input ? (input.widthBits ?? 8 * (sharedBytes ?? input.type.sizeBytes)) : null,
    alignBytes:
      input && layout && offsetBits !== undefined
        ? fieldAlignment(input, offsetBits, layout, scope)
        : (input?.type.alignBytes ?? null),
    facts,
    at: locationOf(field.range),
    resolved: type,
    access: field.access,
  };
  const named = bare(type);
  if (named.kind !== 'record') return { member };
  if (keywordOf(named.symbol) === 'union') member.isUnion = true;
  const isModel = field.name !== null && fileOf(named.symbol.range).isBuiltIn && scope.context.isCxx;
  const inner = isModel
    ? undefined
    : record
      ? ownerOf(record, scope.context)
      : field.name === null
        ? attempt(() => laidOut(named.symbol))
        : undefined;
  return { member, inner: inner instanceof Unresolved ? undefined : inner };
}

/** The declaration of a virtual base, which may be that of a base's base. */
function declarationOf(wanted: RecordLayout, laid: LaidRecord): LaidRecord['bases'][number] | undefined {
  const seen = new Set([laid]);
  for (const { bases } of seen) {
    for (const entry of bases) {
      if (entry.layout === wanted && entry.base.isVirtual) return entry;
      const owner = entry.layout && ownerOf(entry.layout, laid.symbol.scope.context);
      if (owner) seen.add(owner);
    }
  }
  return undefined;
}

/** With offsets from the record's own start. */
export function rowsOf(laid: LaidRecord): Row[] {
  let rows = rowsByRecord.get(laid);
  if (rows) return rows;
  const { layout, failures } = laid;
  const { context } = laid.symbol.scope;
  const isWhole = failures.length === 0;
  const hidden = layout?.hidden ?? [];
  const bases = laid.bases
    .filter(({ base }) => !base.isVirtual)
    .map((entry, index) => baseRow('base', entry, context, layout?.bases[index]));
  const virtualBases = isWhole
    ? (layout?.virtualBases ?? []).flatMap((placed) => {
        const entry = declarationOf(placed.layout, laid);
        return entry ? [baseRow('virtual-base', entry, context, placed)] : [];
      })
    : laid.bases.filter(({ base }) => base.isVirtual).map((entry) => baseRow('virtual-base', entry, context));
  const byOffset = (list: Row[]): Row[] => list.sort((a, b) => (a.member.offsetBits ?? 0) - (b.member.offsetBits ?? 0));
  rows = [
    ...byOffset([...hidden.filter(({ kind }) => kind !== 'vtordisp').map(hiddenRow), ...bases]),
    ...laid.fields.map((field, index) => fieldRow(field, layout?.fieldOffsetsBits[index], layout)),
    ...byOffset([...hidden.filter(({ kind }) => kind === 'vtordisp' && isWhole).map(hiddenRow), ...virtualBases]),
  ];
  rowsByRecord.set(laid, rows);
  return rows;
}

/** A base that shares its table pointer with a virtual base keeps the pointer when another class claims that base. */
function lostPointer(
  { layout, symbol }: LaidRecord,
  offsetBits: number,
  whole: { layout?: RecordLayout; offsetBits: number },
): Row[] {
  const primary = layout?.itanium?.primaryVirtualBase;
  const placed = primary && whole.layout?.virtualBases.find((base) => base.layout === primary);
  if (!placed || whole.offsetBits + 8 * placed.offsetBytes === offsetBits) return [];
  return [hiddenRow({ kind: 'vptr', offsetBytes: 0, sizeBytes: symbol.scope.context.target.scalars.pointer[0] })];
}

export function memberReports(record: LaidRecord): MemberReport[] {
  let count = 0;
  const open = (
    laid: LaidRecord,
    start: number | null,
    depth: number,
    around?: { layout?: RecordLayout; offsetBits: number },
  ): MemberReport[] => {
    const whole = around ?? { layout: laid.layout, offsetBits: start ?? 0 };
    const own = rowsOf(laid);
    const rows = around
      ? [
          ...lostPointer(laid, start ?? 0, around),
          ...own.filter(({ member }) => member.kind !== 'virtual-base' && member.kind !== 'vtordisp'),
        ]
      : own;
    count += rows.length;
    return rows.map(
      ({ member: { kind, name, type, offsetBits: own, sizeBits, alignBytes, facts, at, isUnion }, inner }) => {
        const offsetBits = start === null || own === null ? null : start + own;
        const member: MemberReport = { kind, name, type, offsetBits, sizeBits, alignBytes, facts, at };
        if (isUnion) member.isUnion = true;
        const isBase = kind === 'base' || kind === 'virtual-base';
        const isNamed = !isBase && name !== null;
        const hasRoom = isNamed
          ? depth < NAMED_DEPTH && count + (inner?.fields.length ?? 0) < NAMED_ROWS
          : count < LIMITS.reportedMembers + record.fields.length;
        if (inner && hasRoom)
          member.members = open(inner, offsetBits, depth + Number(isNamed), isBase ? whole : undefined);
        return member;
      },
    );
  };
  return open(record, 0, 0);
}
