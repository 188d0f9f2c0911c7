// A record's members with their types, as the generators and the decoder walk them.
import { isBase } from '../analysis/members';
import type { SourceLocation } from '../base/problem';
import type { MemberKind } from '../semantics/report';
import type { RecordSymbol } from '../semantics/symbols';
import { bare, type Type } from '../semantics/types';
import type { Unit } from '../semantics/unit';

export interface Field {
  kind: MemberKind;
  name: string | null;
  /** Null for a hidden pointer. */
  type: Type | null;
  /** As the source spells the type. */
  spelling: string;
  /** From the start of the record whose fields were asked for. */
  offsetBits: number;
  sizeBits: number;
  at: SourceLocation | null;
  /** Code outside the class can name it. */
  isPublic: boolean;
  /** The base that it comes from, where another member has its name too. */
  base?: string;
  /** Even with `base`, since that is inherited more than once. */
  isAmbiguous?: boolean;
  /** Of a base or an anonymous member. */
  parts?: Group;
}

export interface Group {
  isUnion: boolean;
  fields: Field[];
}

export type DataField = Field & { name: string; type: Type };

const groups = new WeakMap<RecordSymbol, Group>();

/** The record's size must be known. Unnamed bit-fields are left out: they are padding. */
export function fieldsOf(unit: Unit, record: RecordSymbol): Group {
  let group = groups.get(record);
  if (group) return group;
  groups.set(record, (group = groupAt(unit, record, 0, true, false)));
  if (group.fields.some(isBase)) markSharedNames(group.fields);
  return group;
}

function markSharedNames(fields: readonly Field[]): void {
  const byName = new Map<string | null, { field: Field; base?: string }[]>();
  const visit = (field: Field, base?: string): void => {
    if (field.parts) field.parts.fields.forEach((part) => visit(part, field.name ?? base));
    else if (holdsData(field)) byName.set(field.name, [...(byName.get(field.name) ?? []), { field, base }]);
  };
  fields.forEach((field) => visit(field));
  for (const namesakes of [...byName.values()].filter(({ length }) => length > 1)) {
    for (const { field, base } of namesakes) {
      field.base = base;
      field.isAmbiguous = namesakes.filter((other) => other.base === base).length > 1;
    }
  }
}

/** `x`, or `Base::x`. */
export function qualifiedNameOf({ name, base }: DataField): string {
  return base === undefined ? name : `${base}::${name}`;
}

function groupAt(unit: Unit, record: RecordSymbol, startBits: number, isReachable: boolean, asBase: boolean): Group {
  const fields = unit.membersOf(record).flatMap((member): Field[] => {
    const { kind, name, at, resolved: type } = member;
    // The most derived class places the virtual bases.
    if ((kind === 'bitfield' && name === null) || (asBase && (kind === 'virtual-base' || kind === 'vtordisp')))
      return [];
    const offsetBits = startBits + member.offsetBits!;
    const isPublic = isReachable && member.access === 'public';
    const inner = type && (name === null || isBase(member)) ? bare(type) : undefined;
    const parts =
      inner?.kind === 'record' ? groupAt(unit, inner.symbol, offsetBits, isPublic, isBase(member)) : undefined;
    return [{ kind, name, type, spelling: member.type, offsetBits, sizeBits: member.sizeBits!, at, isPublic, parts }];
  });
  return { isUnion: unit.report(record).kind === 'union', fields };
}

export function holdsData(field: Field): field is DataField {
  return field.name !== null && field.type !== null && !field.parts;
}

/** The named members, through bases and anonymous members. */
export function dataFieldsOf(fields: readonly Field[]): DataField[] {
  return fields.flatMap((field) => (field.parts ? dataFieldsOf(field.parts.fields) : holdsData(field) ? [field] : []));
}
