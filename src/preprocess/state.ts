// All that reading has built up at some point in a unit. A copy of it lets a later run start from there.
import type { Problem, SourceLocation } from '../base/problem';
import type { Macro } from './macro';
import type { Doubt, PragmaState, Preprocessed, SourceFile, TextSpan } from './model';
import { NameTable } from './name-table';

export type PackAction = 'push' | 'pop' | 'set' | 'reset';

/** A name that was defined or undefined under a doubtful condition, or would have been. */
export interface NameDoubt {
  problem: Problem;
  /** What one of its possible definitions does to the packing. */
  packAction: PackAction | undefined;
}

/** A header that was not read in full, and so may define macros that we have not seen. */
export interface Gap {
  header: string;
  /** The names that it may define, if not any. */
  names: RegExp | undefined;
  /** Which of the system headers' conditions it may sway: none, those on feature macros, or any. */
  reach: 'project' | 'features' | 'system';
  isStandIn: boolean;
  /** The file that the build makes it from. */
  template?: string;
}

export interface SavedPack {
  label: string | undefined;
  packBytes: number | null;
  setAt: SourceLocation | undefined;
  pushedAt: SourceLocation | undefined;
}

export interface UnitState {
  macros: NameTable<Macro>;
  nameDoubts: NameTable<NameDoubt>;
  /** For a name that `#undef` removed, how many gaps there were then. Only later ones can define it. */
  gapsAtUndef: NameTable<number>;
  pushedMacros: { atom: number; macro: Macro | undefined; doubt: NameDoubt | undefined }[];
  gaps: Gap[];
  counter: number;
  includeCount: number;
  characterCount: number;

  files: SourceFile[];
  fileIndexes: Map<string, number>;
  /** The real paths of files with `#pragma once`. */
  onceOnly: Set<string>;
  /** The same for built-in headers. No link leads to them, so the disk need not be asked. */
  onceOnlyBuiltIns: Set<string>;

  pragma: PragmaState;
  packStack: SavedPack[];
  /** The place in the user's code that chose the packing. */
  packSetAt: SourceLocation | undefined;
  packDoubt: Problem | undefined;
  /** The pack stack as it would be if every doubtful pragma had run. */
  packDoubtStack: { saved: Problem | undefined; condition: Problem | undefined }[];
  enumRuleStack: PragmaState['enumRule'][];
  vtordispStack: PragmaState['vtordispMode'][];
  /** Doubts that have begun and not ended, by what causes them. */
  openDoubts: Map<string, { start: number; problem: Problem }>;

  pragmas: Preprocessed['pragmas'][number][];
  doubts: Doubt[];
  missingHeaders: Preprocessed['missingHeaders'][number][];
  problems: Problem[];
  skipped: TextSpan[];
}

export function initialState(macros: NameTable<Macro>): UnitState {
  return {
    macros: macros.snapshot(),
    nameDoubts: new NameTable(),
    gapsAtUndef: new NameTable(),
    pushedMacros: [],
    gaps: [],
    counter: 0,
    includeCount: 0,
    characterCount: 0,
    files: [],
    fileIndexes: new Map(),
    onceOnly: new Set(),
    onceOnlyBuiltIns: new Set(),
    pragma: { packBytes: null, msStruct: false, enumRule: null, vtordispMode: 1, memberPointerModel: null },
    packStack: [],
    packSetAt: undefined,
    packDoubt: undefined,
    packDoubtStack: [],
    enumRuleStack: [],
    vtordispStack: [],
    openDoubts: new Map(),
    pragmas: [],
    doubts: [],
    missingHeaders: [],
    problems: [],
    skipped: [],
  };
}

function copyOf(part: unknown): unknown {
  if (part instanceof NameTable) return part.snapshot();
  if (part instanceof Map) return new Map(part);
  if (part instanceof Set) return new Set(part);
  return Array.isArray(part) ? part.slice() : part;
}

/** Only the collections are copied: what they hold never changes. */
export function copyState(state: UnitState): UnitState {
  const copy: UnitState & Record<string, unknown> = { ...state };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}
