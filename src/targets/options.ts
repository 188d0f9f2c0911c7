import type { Language, Target } from './target';

/** All that one translation unit is read with: a target after flags, and the flags that steer the preprocessor. */
export interface CompileOptions {
  target: Target;
  language: Language;
  /** The standard's year, such as 1999, 2017 or 2023. */
  standardYear: number;
  /** False under `-std=c11` and its kin, true under `-std=gnu11`. */
  gnuMode: boolean;
  /** Absolute folders, in search order. `quote` serves `#include "…"` only. */
  quoteFolders: readonly string[];
  includeFolders: readonly string[];
  systemFolders: readonly string[];
  /** The working folder of the compiler, where a forced include is looked for before the search path. */
  directory?: string;
  /** Absolute paths, or names to search for. */
  forcedIncludes: readonly string[];
  /** In command-line order. A null body undefines; `name` may carry a parameter list. */
  defines: readonly { name: string; body: string | null }[];
}
