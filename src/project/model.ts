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
