// Picks records out of a unit.
import type { ComparisonContext } from '../analysis/compare';
import { isNameGlob, matchesRecord } from '../base/names';
import type { Subject } from '../export/model';
import type { MemberReport, RecordReport } from '../semantics/report';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import type { Selection } from './model';

export function isMainFile(unit: Unit): (path: string) => boolean {
  return (path) => path === unit.preprocessed.mainFile.path;
}

export function reportsIn(unit: Unit, inFile: (path: string) => boolean): RecordReport[] {
  return unit.records(inFile).map((record) => unit.report(record));
}

/** `included` limits `withIncludes` for a header that is read within a source: the source's other headers are not its. */
function selectRecords(unit: Unit, selection: Selection, included?: ReadonlySet<string>): RecordSymbol[] {
  const { type, withIncludes } = selection;
  const everywhere = (only?: ReadonlySet<string>): RecordSymbol[] => {
    const paths = new Set(unit.preprocessed.files.filter((file) => !file.isBuiltIn).map((file) => file.path));
    return unit.records((path) => paths.has(path) && (!only || only.has(path)));
  };
  if (type === undefined) return withIncludes ? everywhere(included) : unit.records(isMainFile(unit));
  // The star in `Box<char*>` is no glob.
  const named = isNameGlob(type) && !type.includes('<') ? [] : unit.findRecords(type);
  if (named.length || !isNameGlob(type)) return named;
  return everywhere().filter((record) => matchesRecord(type, unit.report(record)));
}

export function selectReports(unit: Unit, selection: Selection, included?: ReadonlySet<string>): RecordReport[] {
  return selectRecords(unit, selection, included).map((record) => unit.report(record));
}

export function selectSubjects(unit: Unit, selection: Selection, included?: ReadonlySet<string>): Subject[] {
  const { type } = selection;
  const isName = type !== undefined && (!isNameGlob(type) || type.includes('<'));
  return selectRecords(unit, selection, included).map((symbol) => ({
    unit,
    symbol,
    report: unit.report(symbol),
    askedAs: isName ? type : undefined,
  }));
}

/** The layout of a member's record type, or of its element's. */
export function recordOfMember(unit: Unit, { facts, at }: MemberReport): RecordReport | undefined {
  if (facts.recordName === null) return undefined;
  const isIt = (report: RecordReport): boolean =>
    report.name === facts.recordName && report.size === facts.elementSizeBytes;
  const named = unit.findRecords(facts.recordName).map((record) => unit.report(record));
  // An unnamed or a local record cannot be looked up, but it is defined near the member.
  return (
    named.find(isIt) ??
    reportsIn(unit, (path) => path === at?.file).findLast((report) => isIt(report) && report.at.offset <= at!.offset)
  );
}

/** Undefined for a type from the built-in headers, whose parts are only a model, unless they are the user's elements. */
export function ownRecordOfMember(unit: Unit, member: MemberReport): RecordReport | undefined {
  const found = recordOfMember(unit, member);
  const isModel = unit.preprocessed.files.some((file) => file.isBuiltIn && file.path === found?.at.file);
  return isModel && !/^std::(array|pair)</.test(found!.name) ? undefined : found;
}

export function comparisonContext(units: readonly Unit[]): ComparisonContext {
  return { recordOf: (member, index) => ownRecordOfMember(units[index], member) };
}
