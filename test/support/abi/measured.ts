// What a compiler says about a record, and how a report is held against it.
import type { MemberReport, RecordReport } from '../../../src/semantics/report';

export interface Measured {
  size: number;
  align: number;
  /** Offset and, for a bit-field, width, both in bits. Fields that are not listed are not compared. */
  fields: Record<string, [number, number | null]>;
  /** Every base subobject, as `Name@offset` in bytes, sorted. */
  bases?: string[];
  /** Every hidden pointer and vtordisp, likewise. */
  hidden?: string[];
}

/** A record to ask a compiler about. */
export interface Probe {
  name: string;
  keyword: string;
  definition: string;
  fields: { name: string; widthBits: number | null }[];
}

/** The fields to measure are those named with one lower-case letter, or like `m3_1`. */
export function probeOf(name: string, definition: string): Probe {
  const keyword = new RegExp(`(struct|union|class)[^{};]*\\b${name}\\b`).exec(definition)?.[1] ?? 'struct';
  const fields = [...definition.matchAll(/\b(m\d+_\d+|[a-z])\b(?:\s*:\s*(\d+))?/g)].map(([, field, width]) => ({
    name: field,
    widthBits: width ? Number(width) : null,
  }));
  return { name, keyword, definition, fields };
}

export function fieldsAt(probe: Probe, offsetBitsOf: (name: string) => number | undefined): Measured['fields'] {
  return Object.fromEntries(
    probe.fields.map(({ name, widthBits }) => {
      const offsetBits = offsetBitsOf(name);
      if (offsetBits === undefined) throw new Error(`The compiler gave no offset for ${name} in ${probe.definition}`);
      return [name, [offsetBits, widthBits]];
    }),
  );
}

const isBase = ({ kind }: MemberReport) => kind === 'base' || kind === 'virtual-base';

function ownFields(members: MemberReport[]): MemberReport[] {
  return members
    .filter(({ kind }) => kind === 'field' || kind === 'bitfield')
    .flatMap((member) => (member.name === null ? ownFields(member.members ?? []) : [member]));
}

function throughBases(members: MemberReport[]): MemberReport[] {
  return members.flatMap((member) => [member, ...(isBase(member) ? throughBases(member.members ?? []) : [])]);
}

/** The report in the shape of `expected`, ready for a deep comparison. */
export function asMeasured(report: RecordReport | undefined, expected: Measured): object | string {
  if (report === undefined) return 'no such record';
  if (report.status !== 'exact') return `${report.status}: ${report.problems.map(({ message }) => message).join(' ')}`;
  const fields = ownFields(report.members).filter(({ name }) => name! in expected.fields);
  const all = throughBases(report.members);
  const listed = (members: MemberReport[]) =>
    members.map((member) => `${member.name ?? member.kind}@${member.offsetBits! / 8}`).sort();
  return {
    size: report.size,
    align: report.align,
    fields: Object.fromEntries(
      fields.map((field) => [field.name, [field.offsetBits, field.kind === 'bitfield' ? field.sizeBits : null]]),
    ),
    ...(expected.bases && { bases: listed(all.filter(isBase)) }),
    ...(expected.hidden && { hidden: listed(all.filter(({ kind }) => ['vptr', 'vbptr', 'vtordisp'].includes(kind))) }),
  };
}
