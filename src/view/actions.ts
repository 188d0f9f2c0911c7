import type { Remedy, SourceLocation } from '../base/problem';

/** A record, named so that a host can find it again after an edit or a reload. */
export interface RecordRef {
  name: string;
  at: SourceLocation;
}

/** What the user asks of the host. */
export type Action =
  | { kind: 'reveal'; at: SourceLocation }
  /** From a row of the report. */
  | { kind: 'show-record'; record: RecordRef }
  | { kind: 'apply-remedy'; remedy: Remedy; at: SourceLocation }
  /** `hot` holds the paths of the fields that the user ticked; it may be empty. */
  | { kind: 'convert-to-soa'; record: RecordRef; hot: string[] }
  | { kind: 'reorder'; record: RecordRef; hot: string[] }
  /** The target that is shown alone. */
  | { kind: 'select-target' }
  /** The targets that are shown side by side. */
  | { kind: 'choose-targets' }
  | { kind: 'decode'; record: RecordRef; hex: string }
  | { kind: 'cancel-report' }
  | { kind: 'refresh-report' };

export type Tab = 'layout' | 'array' | 'loops' | 'order' | 'targets' | 'decode';
