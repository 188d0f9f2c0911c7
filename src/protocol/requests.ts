// What the extension and the language server say to each other besides standard LSP.
import type { Location, Position, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Decoded } from '../analysis/decoded';
import type { Remedy, SourceLocation } from '../base/problem';
import type { ExportOptions, ExportResult } from '../export/model';
import type { Cursor, FileEdits, Refusal, ReorderRequest, Rewrite, SoaCandidate, SoaRequest } from '../refactor/model';
import type { RecordRef } from '../view/actions';
import type { LayoutData, ReportRow } from '../view/page-data';
import type { Settings } from './settings';

export interface InitializationOptions {
  settings?: Partial<Settings>;
  /** The client runs COMMANDS itself, from links too. Without it, the server runs them as plain LSP allows. */
  runsCommands?: boolean;
}

/** The commands in hovers, lenses and code actions. Each takes one argument. */
export const COMMANDS = {
  /** Takes a RecordQuery. */
  showLayout: 'structlens.showLayout',
  /** Takes a RemedyParams. */
  applyRemedy: 'structlens.applyRemedy',
  /** Takes a Refactoring. */
  applyRefactoring: 'structlens.applyRefactoring',
} as const;

/** A record as a document sees it: the one at `position`, else `record`, else the document's first if `orFirst`. */
export interface RecordQuery {
  uri: string;
  position?: Position;
  record?: RecordRef;
  orFirst?: boolean;
}

export interface LayoutAnswer {
  data: LayoutData;
  /** The query's position, in the terms of the locations in `data`. */
  cursor?: { file: string; line: number; offset: number };
}

export interface RecordOutline {
  record: RecordRef;
  fields: string[];
}

export interface TargetChoice {
  chosen: string[];
  known: { id: string; description: string }[];
}

export interface RemedyParams {
  uri: string;
  remedy: Remedy;
}

/** A remedy with the user's answer. A null size is left for the user to type. */
export type SettingsChange =
  | { kind: 'include-path'; folder: string }
  | { kind: 'define'; macro: string; value: string }
  | { kind: 'type-size'; type: string; size: number | null; align: number | null };

export type Refactoring = { kind: 'soa'; request: SoaRequest } | { kind: 'reorder'; request: ReorderRequest };

export interface DocumentEdits extends FileEdits {
  uri: string;
  /** `edits`, by line and column. */
  changes: TextEdit[];
}

export type EditorRewrite = Omit<Rewrite, 'files'> & { files: DocumentEdits[] };
export type EditorRefusal = Omit<Refusal, 'blockers'> & { blockers: { location: Location; reason: string }[] };

/** Without `record`, every record of the document. Without `target`, each of the document's targets. */
export interface ExportParams {
  uri: string;
  record?: RecordRef;
  target?: string;
  options: ExportOptions;
}

export interface ReportProgress {
  /** As in the request, so that rows of a cancelled report are told from those of the next. */
  run: number;
  rows: ReportRow[];
  filesDone: number;
  filesTotal: number;
}

/** Each method's parameters and result. */
export interface Requests {
  'structlens/targets': [{ uri?: string }, TargetChoice];
  'structlens/layout': [RecordQuery, LayoutAnswer | null];
  /** The record that the query names, else all that the document defines. */
  'structlens/records': [RecordQuery, RecordOutline[]];
  'structlens/locate': [SourceLocation, Location];
  'structlens/settingsEdit': [{ uri: string; change: SettingsChange }, { uri: string; edit: WorkspaceEdit }];
  'structlens/soaCandidate': [{ uri: string; position: Position } | Cursor, SoaCandidate | null];
  'structlens/refactor': [Refactoring, EditorRewrite | EditorRefusal];
  'structlens/export': [ExportParams, ExportResult];
  'structlens/decode': [RecordQuery & { hex: string }, Decoded];
  /** The rows arrive as `structlens/reportProgress`. */
  'structlens/report': [{ run: number; target?: string }, null];
  /** The findings are published as diagnostics. */
  'structlens/checkWorkspace': [object, { files: number; findings: number }];
}

export interface Notifications {
  /** Layouts or targets may differ from those that were last sent. */
  'structlens/changed': object;
  'structlens/reportProgress': ReportProgress;
}
