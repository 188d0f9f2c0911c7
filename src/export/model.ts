import type { SourceLocation } from '../base/problem';
import type { RecordReport } from '../semantics/report';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';

export type ExportFormat = 'asserts' | 'pascal' | 'codec';

export interface ExportOptions {
  to: ExportFormat;
  /** The file that the text is meant for. A Pascal unit is named after it. */
  output?: string;
  /** Export layouts whose status is `assumed` too. */
  acceptAssumptions?: boolean;
  /** Leave out a record that cannot be exported, where the whole export would otherwise be refused. */
  skipRefused?: boolean;
  /** For a codec, the member of each union that is meant: `value.number`, or `slot.number` for a union's type. */
  unions?: readonly string[];
}

/** A record to export or decode, on one target. */
export interface Subject {
  unit: Unit;
  symbol: RecordSymbol;
  report: RecordReport;
  /** The name by which the user asked for it. Absent when it came with its file or a glob. */
  askedAs?: string;
}

export interface Blocker {
  kind: 'unknown' | 'assumed' | 'union' | 'unsupported';
  at: SourceLocation;
  /** The cause and the remedy, as sentences. */
  reason: string;
  /** For a union: the values of `unions` that would settle it. */
  choices?: string[];
}

export type ExportResult =
  | { kind: 'generated'; text: string; recordCount: number; skipped: Blocker[]; notes: string[] }
  | { kind: 'refusal'; blockers: Blocker[] };

/** What the three formats have in common. */
export interface Generator {
  /** What stands in the way of an exact record. */
  blockersOf(subject: Subject): Blocker[];
  /** `banner` is the lines of the opening comment. */
  generate(subjects: readonly Subject[], banner: readonly string[]): { text: string; notes: string[] };
}
