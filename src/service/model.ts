import type { Comparison } from '../analysis/compare-model';
import type { FileSystem } from '../base/file-system';
import type { Problem } from '../base/problem';
import type { Subject } from '../export/model';
import type { Machine, Overrides, TargetOrigin } from '../project/model';
import type { Project } from '../project/project';
import type { Cursor, RefactorResult, ReorderRequest, SoaCandidate, SoaRequest } from '../refactor/model';
import type { RecordReport } from '../semantics/report';
import type { Unit } from '../semantics/unit';
import type { Target } from '../targets/target';
import type { Job } from './job';

/** What the service needs from outside. src/host/node-host.ts has the real one. */
export interface ServiceHost {
  files: FileSystem;
  machine: Machine;
  builtInHeaderRoot: string;
  readAsset(name: string): Uint8Array;
}

export interface Workspace {
  roots: readonly string[];
  /** Folders outside the roots that are to be read. One without settings of its own takes those of the first root. */
  guests?: readonly string[];
  overrides?: Overrides;
}

/** Which of a unit's records are wanted. With neither key: those that the file itself defines. */
export interface Selection {
  /** A tag, typedef, qualified name, glob or template instance, wherever it is defined. */
  type?: string;
  withIncludes?: boolean;
}

export interface FileLayouts {
  records: RecordReport[];
  /** Those that belong to no record: missing headers, `#error`, notes on pack pragmas. */
  problems: Problem[];
}

/**
 * The one façade behind the command and the language server. Paths are absolute. A `target` is a name from `targetsFor`
 * or `knownTargets`, and defaults to the file's first. An unknown target or an unreadable file throws a UserError.
 */
export interface Service {
  /** The host's files, with open documents over them. */
  files: FileSystem;
  /** Changes the roots, the overrides or both. */
  configure(workspace: Partial<Workspace>): void;
  /** For a document that was opened or edited. */
  setDocument(path: string, text: string): void;
  closeDocument(path: string): void;
  /** For sources, headers and settings files that were created, changed or deleted on disk. */
  filesChanged(paths: readonly string[]): void;
  /** The spelling that locations in units and reports use for this path. */
  normalize(path: string): string;
  /** Decoded, as the offsets in a SourceLocation count it. */
  readText(path: string): string | undefined;

  roots(): readonly string[];
  projectOf(path: string): Project;
  /** The folder where the file's structlens.json is, or would be. */
  rootOf(path: string): string;
  /**
   * Faults in structlens.json, compile_commands.json and their kin. A faulty file is left out, and what it would
   * have governed is `assumed`. It covers the roots, the given files and every file that has been asked about.
   */
  settingsProblems(paths?: readonly string[]): Problem[];
  /** At least one name: the overrides', else the project's, else the compile command's, else this machine's. */
  targetsFor(path: string): string[];
  targetOrigin(path: string): TargetOrigin;
  /** The target as the file's flags leave it. */
  targetOf(path: string, target?: string): Target;
  /** The custom targets of the file's project, then the built-in ones. */
  knownTargets(path?: string): Target[];
  cacheLineBytes(path: string, target?: string): number;

  /**
   * The same object until something that it read changes. For a header that does not stand alone, it is the unit of a
   * source that includes it, with the header as its `mainFile`.
   */
  unit(path: string, target?: string): Unit;
  layouts(path: string, target?: string, selection?: Selection): FileLayouts;
  /** The records of `layouts`, as src/export takes them. */
  subjects(path: string, target?: string, selection?: Selection): Subject[];
  /** Each selected record across the targets, which default to the file's. Templates are left out. */
  compare(path: string, targets?: readonly string[], selection?: Selection): Comparison[];

  /** The sources and headers at or below the paths (by default the roots), less what is excluded or ignored. Sorted. */
  projectFiles(paths?: readonly string[], job?: Job): Promise<string[]>;
  /** The records that the project's files define, each on `target` or else on its file's first target. */
  projectLayouts(target?: string, job?: Job): Promise<FileLayouts>;

  /**
   * The edits that a refactoring would make. A record that is given by name is looked for in `paths` (by default the
   * roots). Its uses are looked for there and in the whole project that defines it.
   */
  convertToSoa(request: SoaRequest, paths?: readonly string[], job?: Job): Promise<RefactorResult>;
  reorderFields(request: ReorderRequest, paths?: readonly string[], job?: Job): Promise<RefactorResult>;
  soaCandidateAt(cursor: Cursor): Promise<SoaCandidate | undefined>;
}
