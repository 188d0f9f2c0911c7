// The messages between the extension and its webview. The page sends `ready` each time that it loads, and the host
// sends nothing before that. The page keeps its own choices (tab, line size, hot fields); the host keeps the data.
import type { Decoded } from '../analysis/decoded';
import type { Action, RecordRef, Tab } from '../view/actions';
import type { LayoutData, ReportRow } from '../view/page-data';

export type ToPage =
  /** Nothing to show, and why. */
  | { kind: 'message'; text: string }
  /** Sent again after each edit. Without `tab`, the page stays on its present one. */
  | { kind: 'layout'; data: LayoutData; tab?: Tab }
  /** The cursor is at this offset of this file: the page selects the member that is declared there, if any. */
  | { kind: 'cursor'; file: string; line: number; offset: number }
  /** The answer to `decode`. */
  | { kind: 'decoded'; hex: string; decoded: Decoded }
  | { kind: 'decode-failed'; hex: string; message: string }
  /** Clears the report and shows it. */
  | { kind: 'report-started'; target: string }
  /** Adds rows. The page drops those that it already has, so a shared header may be sent many times. */
  | { kind: 'report-rows'; rows: ReportRow[]; filesDone: number; filesTotal: number }
  | { kind: 'report-ended'; cancelled: boolean };

/** What the page showed before a reload. */
export type Subject = { kind: 'record'; record: RecordRef } | { kind: 'report' };

export type FromPage = Action | { kind: 'ready'; subject: Subject | null };
