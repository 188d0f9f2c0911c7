// The result of comparing one record across targets, as plain data.
import type { MemberKind, RecordReport } from '../semantics/report';

export type CauseKind =
  | 'enum-size'
  | 'integer-width'
  | 'float-size'
  | 'pointer-size'
  | 'type-size'
  | 'member-type'
  | 'array-length'
  | 'alignment'
  | 'packing'
  | 'bit-field-rule'
  | 'class-layout'
  | 'conditional-member'
  | 'conditional-record'
  | 'member-order'
  | 'byte-order'
  | 'bit-order';

/** A difference that no earlier one explains. */
export interface Cause {
  kind: CauseKind;
  /** The `path` of a row. Null for the record as a whole. */
  member: string | null;
  /** Both are sentences in plain text, with code between backticks. */
  message: string;
  fix: string;
}

export interface ComparedPlace {
  type: string;
  offsetBits: number | null;
  sizeBits: number | null;
}

/** One member on every target. The parts of bases, anonymous members and nested records follow their parent. */
export interface ComparedMember {
  /** Unique in the comparison: `header.length`. */
  path: string;
  /** As in MemberReport. */
  name: string | null;
  kind: MemberKind;
  depth: number;
  /** One for each target. Null where the member does not exist. */
  places: (ComparedPlace | null)[];
  /** `shifted` has moved or grown only because of a cause elsewhere. */
  state: 'same' | 'cause' | 'shifted' | 'unknown';
}

export interface Comparison {
  name: string;
  targets: string[];
  /** One for each target. Null where the record is not defined. */
  records: (RecordReport | null)[];
  /** `unknown`: some target has no layout, and what is known shows no difference. */
  verdict: 'same' | 'different' | 'unknown';
  members: ComparedMember[];
  /** The `path` of the first member that differs. */
  firstDifference: string | null;
  causes: Cause[];
}
