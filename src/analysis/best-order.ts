// The order of a record's own fields that makes it smallest with the fewest moves, on all chosen targets at once.
import type { MemberReport, RecordReport } from '../semantics/report';
import { synchronizersOf } from './false-sharing';
import { leavesOf } from './members';
import { modelOf, ownFields, type BitFieldStyle } from './order-model';
import { movedIn, searchOrders, type OrderProblem } from './order-search';

export { ownFields };

/** The record on one target, and the layout engine's answer for it in another order. */
export interface Reorderable {
  report: RecordReport;
  /** `order` lists indexes into `ownFields(report)`, in their new order. */
  reorder(order: readonly number[]): RecordReport;
}

export interface OrderWishes {
  /** Indexes of the fields to put first. The record still never grows. */
  hot?: readonly number[];
  /** Pairs of indexes that keep their present order. */
  keepOrder?: readonly (readonly [number, number])[];
}

export interface BetterOrder {
  kind: 'better';
  order: number[];
  /** The indexes of the fields that move; the others keep their relative order. */
  moved: number[];
  /** From the layout engine, one for each target. None is larger than before. */
  reports: RecordReport[];
}

export type BestOrder = BetterOrder | { kind: 'already-best' } | { kind: 'not-possible'; reason: string };

/** Calls `reorder` at most four times for each target, usually once, and not at all when no order can be smaller. */
export function bestOrder(subjects: readonly Reorderable[], wishes: OrderWishes = {}): BestOrder {
  const reports = subjects.map((subject) => subject.report);
  const reason = obstacleIn(reports);
  if (reason) return { kind: 'not-possible', reason };

  const fields = ownFields(reports[0]);
  const groups = groupsOf(fields);
  if (groups.length < 2) return { kind: 'already-best' };
  const limits = constraintsOf(reports[0], groups, wishes);
  const wantsHotMoved = [...limits.hot].some((group) => group >= limits.hot.size);
  const pinned = fields.map((_, index) => index).slice(groups.flat().length);
  const hasBitFields = fields.some((field) => field.kind === 'bitfield');
  const styles: BitFieldStyle[] = hasBitFields ? ['shared', 'whole-units'] : ['shared'];

  let best: BetterOrder | undefined;
  const tried = new Set<string>();
  for (const style of styles) {
    const models = reports.map((report) => modelOf(report, groups, style));
    for (const groupOrder of searchOrders({ ...limits, models })) {
      const moved = movedIn(groupOrder).flatMap((group) => groups[group]);
      if (moved.length === 0 || tried.has(groupOrder.join())) break;
      tried.add(groupOrder.join());
      const order = [...groupOrder.flatMap((group) => groups[group]), ...pinned];
      const after = subjects.map((subject) => subject.reorder(order));
      const grows = after.some((report, target) => report.size === null || report.size > reports[target].size!);
      if (grows || (!wantsHotMoved && totalSize(after) === totalSize(reports))) continue;
      if (!best || (totalSize(after) - totalSize(best.reports) || moved.length - best.moved.length) < 0) {
        best = { kind: 'better', order, moved, reports: after };
      }
      break;
    }
  }
  if (best) return best;
  if (wantsHotMoved) return { kind: 'not-possible', reason: 'With the hot fields first, the record would be larger.' };
  return { kind: 'already-best' };
}

/** The indexes, for `OrderWishes.hot`, of the fields that hold the given member paths (`x`, `pos.x`). */
export function fieldIndexesOf(report: RecordReport, paths: readonly string[]): number[] {
  const names = new Set(paths.map((path) => path.split('.')[0]));
  return ownFields(report).flatMap((field, index) =>
    leavesOf([field]).some((leaf) => names.has(leaf.path)) ? [index] : [],
  );
}

function obstacleIn(reports: readonly RecordReport[]): string | undefined {
  if (reports[0].kind === 'union') return 'The members of a union overlap, so their order does not change its size.';
  const unknown = reports.find((report) => report.size === null);
  if (unknown) return `The layout is unknown on ${unknown.target}.`;
  const signature = (report: RecordReport): string =>
    ownFields(report)
      .map((field) => `${field.kind} ${field.name}`)
      .join();
  const other = reports.find((report) => signature(report) !== signature(reports[0]));
  return other && `The record has other fields on ${other.target} than on ${reports[0].target}.`;
}

/** A run of bit-fields moves as one. An open-ended last member is in no group. */
function groupsOf(fields: readonly MemberReport[]): number[][] {
  const last = fields.at(-1);
  const movable = last && isOpenEnded(last) ? fields.slice(0, -1) : fields;
  const groups: number[][] = [];
  movable.forEach((field, index) => {
    if (field.kind === 'bitfield' && fields[index - 1]?.kind === 'bitfield') groups.at(-1)!.push(index);
    else groups.push([index]);
  });
  return groups;
}

/** `data[]`, or the older idioms `data[0]` and `data[1]`, or a record that ends in one. */
function isOpenEnded(member: MemberReport): boolean {
  const [count] = member.facts.dimensions;
  if (count !== undefined) return count === null || count <= 1;
  const parts = member.members ?? [];
  return (member.isUnion ? parts : parts.slice(-1)).some(isOpenEnded);
}

function constraintsOf(report: RecordReport, groups: number[][], wishes: OrderWishes): Omit<OrderProblem, 'models'> {
  const groupOf = groups.flatMap((group, index) => group.map(() => index));
  const followers = groups.map((): number[] => []);
  const keep = (a: number | undefined, b: number | undefined): void => {
    if (a !== undefined && b !== undefined && a !== b) followers[Math.min(a, b)].push(Math.max(a, b));
  };
  for (const [a, b] of wishes.keepOrder ?? []) keep(groupOf[a], groupOf[b]);

  // Adjacent bit-fields are one memory location (C11 §3.14), so joining two runs could make threads race.
  if (synchronizersOf(report).length > 0) {
    const fields = ownFields(report);
    const runs = groups.flatMap((group, index) => (fields[group[0]].kind === 'bitfield' ? [index] : []));
    runs.slice(1).forEach((run, index) => {
      keep(runs[index], runs[index] + 1);
      keep(runs[index] + 1, run);
    });
  }

  const hot = new Set((wishes.hot ?? []).flatMap((index) => groupOf[index] ?? []));
  for (let group = groups.length - 1; group >= 0; group--) {
    if (followers[group].some((follower) => hot.has(follower))) hot.add(group);
  }
  return { followers, hot };
}

function totalSize(reports: readonly RecordReport[]): number {
  return reports.reduce((total, report) => total + (report.size ?? 0), 0);
}
