// Finds the record that a position or a query means, on each chosen target.
import type { CancellationToken } from 'vscode-languageserver';
import type { Reorderable } from '../analysis/best-order';
import { compareRecords } from '../analysis/compare';
import type { Comparison } from '../analysis/compare-model';
import { recordUsed, useAt } from '../analysis/use-at';
import type { RecordQuery } from '../protocol/requests';
import type { RecordReport } from '../semantics/report';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import { pacer } from '../service/job';
import { comparisonContext } from '../service/selection';
import type { RecordRef } from '../view/actions';
import { type Document, offsetIn } from './documents';
import { LSPErrorCodes, ResponseError } from './lsp';
import type { Session } from './session';

export interface Found {
  unit: Unit;
  symbol: RecordSymbol;
  report: RecordReport;
}

/** A document on each of its targets. */
export interface Readings {
  document: Document;
  targets: string[];
  units: Unit[];
}

export function readingsOf({ service }: Session, document: Document): Readings {
  const targets = service.targetsFor(document.path);
  return { document, targets, units: targets.map((target) => service.unit(document.path, target)) };
}

export function found(unit: Unit, symbol: RecordSymbol | undefined): Found | null {
  return symbol ? { unit, symbol, report: unit.report(symbol) } : null;
}

/** The innermost record whose definition holds the offset. */
export function definedAt(unit: Unit, path: string, offset: number): Found | null {
  return found(unit, unit.recordAt(path, offset));
}

/** The record of the member, the variable or the type whose name is at the offset. */
function usedAt(unit: Unit, path: string, offset: number): Found | null {
  const use = useAt(unit, path, offset);
  return found(unit, use && recordUsed(unit, use));
}

/** An edit may have moved it, so the nearest of that name is meant. */
export function named(unit: Unit, { name, at }: RecordRef): Found | null {
  const withName = (symbols: RecordSymbol[]): Found[] =>
    symbols.map((symbol) => found(unit, symbol)!).filter(({ report }) => report.name === name);
  const visible = withName(unit.findRecords(name));
  const isThere = ({ report }: Found): boolean => report.at.file === at.file && report.at.offset === at.offset;
  // A local or an unnamed record cannot be looked up.
  const all = visible.some(isThere) ? visible : [...visible, ...withName(unit.records((file) => file === at.file))];
  const distance = ({ report }: Found): number =>
    report.at.file === at.file ? Math.abs(report.at.offset - at.offset) : Number.MAX_VALUE;
  return all.sort((a, b) => distance(a) - distance(b))[0] ?? null;
}

/** Null unless `pick` finds a record on some target. The other targets may define it elsewhere, under an `#if`. */
export function onEachTarget(units: readonly Unit[], pick: (unit: Unit) => Found | null): (Found | null)[] | null {
  const picked = units.map(pick);
  const first = picked.find((each) => each !== null);
  if (!first) return null;
  return picked.map((each, index) =>
    each?.report.name === first.report.name ? each : named(units[index], first.report),
  );
}

export function resolveQuery({ document, units }: Readings, query: RecordQuery): (Found | null)[] | null {
  const { path, text } = document;
  const { position, record, orFirst } = query;
  const first = (unit: Unit): Found | null => {
    const symbols = unit.records((file) => file === path);
    return found(unit, symbols.find((symbol) => !unit.report(symbol).isTemplate) ?? symbols[0]);
  };
  const ways = [
    position && ((unit: Unit) => definedAt(unit, path, offsetIn(text, position))),
    position && ((unit: Unit) => usedAt(unit, path, offsetIn(text, position))),
    record && ((unit: Unit) => named(unit, record)),
    orFirst && first,
  ];
  for (const way of ways) {
    const records = way && onEachTarget(units, way);
    if (records) return records;
  }
  return null;
}

export function comparisonOf({ targets, units }: Readings, records: readonly (Found | null)[]): Comparison {
  const reports = records.map((each) => each?.report ?? null);
  return compareRecords(targets, reports, comparisonContext(units));
}

export function reorderable({ unit, symbol, report }: Found): Reorderable {
  return { report, reorder: (order) => unit.reordered(symbol, order) };
}

/** The document's own records. It lets other requests in as it goes, and gives up if one of them is an edit. */
export async function recordsIn(
  { service }: Session,
  { path, text }: Document,
  target: string | undefined,
  token: CancellationToken,
): Promise<Found[]> {
  const unit = service.unit(path, target);
  const { version } = text;
  const pause = pacer({});
  const records: Found[] = [];
  for (const symbol of unit.records((file) => file === path)) {
    await pause();
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (text.version !== version) throw new ResponseError(LSPErrorCodes.ContentModified, 'The document changed.');
    records.push(found(unit, symbol)!);
  }
  return records;
}
