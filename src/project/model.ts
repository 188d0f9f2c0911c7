import type { Language } from '../targets/target';

/** The computer that StructLens runs on. It decides the default target and the system's include folders. */
export interface Machine {
  /** As Node names them: `linux`, `darwin`, `win32`; `x64`, `arm64`. */
  platform: string;
  arch: string;
  env: Readonly<Record<string, string | undefined>>;
}

/** Choices made in the editor's settings or on the command line. Each outranks the project's own. */
export interface Overrides {
  /** Empty leaves the choice to the project. */
  targets?: readonly string[];
  /** They follow all other flags. */
  flags?: readonly string[];
  /** What relative paths in `flags` start from. The default is the root of the file's project. */
  flagsFolder?: string;
  cacheLine?: number;
}

/** How a build compiles a file. */
export interface BuildCommand {
  /** What relative paths in `flags` start from. */
  directory: string;
  compiler?: string;
  flags: readonly string[];
  /** The source that the command compiles, which a header near it borrows it from. */
  source?: string;
  /** Why `flags` may be incomplete. */
  doubts: readonly string[];
}

/** A file that describes a build: compile_commands.json, compile_flags.txt or c_cpp_properties.json. */
export interface BuildDescription {
  commandFor(path: string, language: Language): BuildCommand | undefined;
  /** Folders outside the project whose every subfolder is an include folder. */
  searchFolders?: readonly string[];
}

export type TargetOrigin = 'overrides' | 'settings' | 'compile-command' | 'machine';
