// The part of a project that a refactoring of one record must read.
import type { Reorderable } from '../analysis/best-order';
import type { SourceFile } from '../preprocess/model';
import type { RecordReport } from '../semantics/report';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import { descendants, type Node, type Uses } from '../uses/model';
import type { PlanScope } from './plan';

export interface ProgramUnit {
  unit: Unit;
  uses: Uses;
  /** Undefined in a unit that at most declares the record. */
  record: RecordSymbol | undefined;
  /** The declarations in the user's own files. */
  roots: Node[];
}

export interface Program extends PlanScope {
  /** On the first target. */
  report: RecordReport;
  /** On each chosen target that defines the record. */
  reports: RecordReport[];
  /** The same, each with the layout engine's answer for another order of the fields. */
  subjects: Reorderable[];
  /** The first one defines the record. */
  units: ProgramUnit[];
  /** The user's own files that the units read, each once. */
  files: SourceFile[];
  cacheLineBytes: number;
  /** True also for the symbol that a unit has for the record when it only declares it. */
  isRecord(symbol: RecordSymbol): boolean;
}

/** Parents before children, one unit after another. */
export function nodesOf({ units }: Pick<Program, 'units'>): Node[] {
  return units.flatMap(({ roots }) => roots.flatMap((root) => [...descendants(root)]));
}
