// What a page shows, as plain data. This file loads no components, so any host may import it.
import { bestOrder, type BestOrder, type Reorderable } from '../analysis/best-order';
import { compareRecords } from '../analysis/compare';
import type { Comparison } from '../analysis/compare-model';
import type { Loop } from '../analysis/loop-use';
import { isBase, isTransparent } from '../analysis/members';
import type { SourceLocation, Status } from '../base/problem';
import type { MemberReport, RecordReport } from '../semantics/report';

export interface TargetLayout {
  report: RecordReport;
  cacheLineBytes: number;
}

export interface LayoutData {
  /** One record on each chosen target. The first is the one that is shown alone. */
  targets: TargetLayout[];
  /** Null with one target. */
  comparison: Comparison | null;
  bestOrder: BestOrder;
  loops: Loop[];
}

/** A line of the layout report. */
export interface ReportRow {
  name: string;
  kind: RecordReport['kind'];
  at: SourceLocation;
  status: Status;
  size: number | null;
  align: number | null;
  paddingBits: number | null;
  /** The records that it holds by value, as members or bases. */
  embeds: string[];
}

/** A host that has a fuller `comparison` than the reports alone can give passes its own. */
export function layoutData(
  subjects: readonly (TargetLayout & Reorderable)[],
  loops: Loop[] = [],
  comparison?: Comparison,
): LayoutData {
  const reports = subjects.map((subject) => subject.report);
  const targets = reports.map((report) => report.target);
  return {
    comparison: comparison ?? (subjects.length > 1 ? compareRecords(targets, reports) : null),
    targets: subjects.map(({ report, cacheLineBytes }) => ({ report, cacheLineBytes })),
    bestOrder: bestOrder(subjects),
    loops,
  };
}

export function reportRow(report: RecordReport): ReportRow {
  const { name, kind, at, status, size, align, paddingBits } = report;
  return { name, kind, at, status, size, align, paddingBits, embeds: [...new Set(report.members.flatMap(embedded))] };
}

function embedded(member: MemberReport): string[] {
  if (isTransparent(member) && !isBase(member)) return member.members.flatMap(embedded);
  return member.facts.category === 'record' && member.facts.recordName ? [member.facts.recordName] : [];
}
