/** A place in a user's file. Lines and columns count from 1; columns and offsets count UTF-16 units of decoded text. */
export interface SourceLocation {
  file: string;
  line: number;
  column: number;
  offset: number;
  length: number;
}

export type Status = 'exact' | 'assumed' | 'unknown';

/** A change to the project's settings that would remove a problem. Hosts offer it as an action. */
export type Remedy =
  { kind: 'include-path'; header: string } | { kind: 'define'; macro: string } | { kind: 'type-size'; type: string };

export interface Problem {
  /** What it does to a record that depends on it. A note leaves the record exact. */
  severity: 'unknown' | 'assumed' | 'note';
  /** Stable and kebab-case, such as `missing-header`. */
  code: string;
  /** The cause and the remedy, as sentences. */
  message: string;
  at: SourceLocation;
  remedy?: Remedy;
}

export function statusOf(problems: readonly Problem[]): Status {
  if (problems.some((problem) => problem.severity === 'unknown')) return 'unknown';
  return problems.some((problem) => problem.severity === 'assumed') ? 'assumed' : 'exact';
}

/** For a problem that belongs to a file as a whole. */
export function startOf(file: string): SourceLocation {
  return { file, line: 1, column: 1, offset: 0, length: 0 };
}

/** A cursor just after a name counts as on it. */
export function touches(at: SourceLocation | null, path: string, offset: number): at is SourceLocation {
  return at !== null && at.file === path && at.offset <= offset && offset <= at.offset + at.length;
}

/** Wrong usage, wrong settings or unreadable input. Hosts show the message alone; the command exits with 2. */
export class UserError extends Error {}
