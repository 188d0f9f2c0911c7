// What hosts ask of a refactoring and what they get back, as plain data. Nothing here changes a file.
import type { SourceLocation } from '../base/problem';

/** Offsets count UTF-16 units of the decoded text, as in SourceLocation. `end` is exclusive. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

export interface FileEdits {
  path: string;
  /** The text that the edits were made for. A host applies nothing if the file has changed since. */
  original: string;
  /** Sorted, never overlapping, and with the file's own line ends. */
  edits: TextEdit[];
}

export interface Cursor {
  file: string;
  offset: number;
}

/** A name as `--type` takes it, or a cursor on the record or on one of its arrays. */
export type RecordChoice = { name: string } | Cursor;

export interface SoaChoices {
  /** Convert only the array at a cursor or with a name, and those that it is passed or assigned to. */
  only?: Cursor | { name: string };
  /** Array members that get a column for each component. */
  split?: string[];
  /** Fields that stay together in one column. */
  cold?: string[];
  /** Each column starts at a multiple of this power of two. */
  alignBytes?: number;
}

export interface SoaRequest extends SoaChoices {
  record: RecordChoice;
  /** Add the container beside the record, and leave every use as it is. */
  containerOnly?: boolean;
}

export interface ReorderRequest {
  record: RecordChoice;
  /** Fields to put first. With none, the order is the smallest on all chosen targets. */
  hot?: string[];
}

export interface Gain {
  /** For a title: "cache-line use 12% → 100%", "no gain: the loops use every field", "32 → 24 bytes". */
  summary: string;
  /** For a preview: a sentence for each loop or target. */
  details: string[];
  isWorthwhile: boolean;
}

export interface Rewrite {
  kind: 'rewrite';
  recordName: string;
  /** All of them or none must be applied. Empty when there is nothing to change; `notes` says why. */
  files: FileEdits[];
  gain: Gain;
  /** What was left as it is, and why. */
  notes: string[];
}

export interface Blocker {
  at: SourceLocation;
  /** The cause and, where there is one, the remedy, as sentences. */
  reason: string;
}

export interface Refusal {
  kind: 'refusal';
  recordName: string;
  /** By file and line, and never empty. */
  blockers: Blocker[];
  /** The same request with `containerOnly` would succeed. */
  offersContainer: boolean;
}

/** A request that makes no sense (no such record, no such field) throws a UserError instead. */
export type RefactorResult = Rewrite | Refusal;

export interface SoaField {
  name: string;
  canSplit: boolean;
  /** A loop over one of the record's arrays uses it. The others are the ones to suggest as cold. */
  isHot: boolean;
}

/** What can be converted at a cursor. Only the cursor's own unit and its header's source are read, so the rewrite may yet refuse. */
export interface SoaCandidate {
  recordName: string;
  /** The name under the cursor. */
  at: SourceLocation;
  /** The array's name, when the cursor is on an array rather than on the record. */
  arrayName?: string;
  /** How many arrays of the record the unit declares. */
  arrayCount: number;
  fields: SoaField[];
  gain: Gain;
}
