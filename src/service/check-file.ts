// Checks the records that one file defines, on each of its targets. A header is checked as a file of its own, never
// through those that include it, so that it is reported once.
import { compareRecords } from '../analysis/compare';
import {
  baselineFinding,
  type BaselineRecord,
  changesSince,
  type Snapshot,
  snapshotOf,
} from '../analysis/rules/baseline';
import { recordOfComment, type RuleComment, ruleComments } from '../analysis/rules/comments';
import {
  type Demand,
  demandsOf,
  inexactness,
  judgePortability,
  judgeRecord,
  mergeFindings,
} from '../analysis/rules/judge';
import type { Finding, RuleEntry } from '../analysis/rules/model';
import type { Subject } from '../analysis/rules/record-rules';
import { isNameGlob, matchesRecord } from '../base/names';
import { startOf, UserError } from '../base/problem';
import { locateOffset } from '../preprocess/origins';
import { type Baseline, BASELINE_FILE, readBaseline } from '../project/baseline-file';
import { stringsIn } from '../project/json-file';
import { isInside, joinPath, relativePath } from '../project/paths';
import { fileMatcher } from '../project/source-files';
import type { RecordReport } from '../semantics/report';
import type { RecordSymbol } from '../semantics/symbols';
import type { Unit } from '../semantics/unit';
import { findTarget } from '../targets/catalog';
import type { Service } from './model';
import { comparisonContext, isMainFile, ownRecordOfMember, recordOfMember } from './selection';

/** Plain data, which a worker can send. */
export interface FileCheck {
  path: string;
  findings: Finding[];
  /** The indexes of the entries of `rules` that selected a record. */
  matchedEntries: number[];
  /** Records under a rule or in the baseline, and static assertions. */
  checkedCount: number;
  /** Records that the baseline lacks: all of them, when it is being written. */
  fresh: Snapshot[];
  /** Those that the baseline cannot take, since their layout is unknown. */
  unknownCount: number;
  /** Entries of the baseline for this file whose record is no longer in it. */
  missing: BaselineRecord[];
  /** The files below the project's root that it includes. */
  included: string[];
}

/** The file on one target. */
interface View {
  target: string;
  unit: Unit;
  /** By name, with a count added to a name that comes twice. Templates have no layout and are left out. */
  records: Map<string, { symbol: RecordSymbol; report: RecordReport }>;
}

const baselines = new Map<string, { version: string; baseline: Baseline }>();
const fileMatchers = new WeakMap<RuleEntry, (path: string) => boolean>();

/** Undefined when the folder has none. A damaged one throws a UserError. */
export function baselineIn(service: Service, folder: string): Baseline | undefined {
  const path = joinPath(folder, BASELINE_FILE);
  const version = service.files.stat(path)?.version;
  if (version === undefined) return undefined;
  if (baselines.get(path)?.version !== version)
    baselines.set(path, { version, baseline: readBaseline(service.files, path) });
  return baselines.get(path)!.baseline;
}

export function checkFile(service: Service, path: string, isUpdating = false): FileCheck {
  const result: FileCheck = {
    path,
    findings: [],
    matchedEntries: [],
    checkedCount: 0,
    fresh: [],
    unknownCount: 0,
    missing: [],
    included: [],
  };
  const { settingsRoot, settings } = service.projectOf(path);
  const baseline = isUpdating ? undefined : baselineIn(service, settingsRoot);
  let views: View[];
  try {
    views = service
      .targetsFor(path)
      .map((target) => ({ target, unit: service.unit(path, target), records: new Map() }));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { message } = error;
    const finding: Finding = {
      rule: 'unreadable-file',
      severity: 'error',
      message,
      at: startOf(path),
      record: null,
      targets: [],
    };
    return { ...result, findings: [finding] };
  }

  const entries = (settings.rules ?? []).filter((entry) => selectsFile(entry, settingsRoot, path));
  const comments = ruleComments(views[0].unit.preprocessed.mainFile.text);
  if (entries.length || comments.length || baseline || isUpdating) for (const view of views) addRecords(view, entries);
  checkRules(service, result, views, entries, comments);
  if (baseline || isUpdating) checkBaseline(result, views, relativePath(settingsRoot, path), baseline);
  const assertions = views.map(({ unit, target }) => assertionFindings(unit, target));
  const sources = views.flatMap(({ unit }) => unit.preprocessed.files.filter((file) => !file.isBuiltIn));
  return {
    ...result,
    findings: mergeFindings([...result.findings, ...assertions.flatMap((each) => each.findings)]),
    checkedCount: result.checkedCount + Math.max(...assertions.map((each) => each.count)),
    included: [...new Set(sources.map((file) => file.path))].filter((file) => isInside(settingsRoot, file)),
  };
}

export function selectsFile(entry: RuleEntry, root: string, path: string): boolean {
  if (entry.files === undefined) return true;
  if (!fileMatchers.has(entry)) fileMatchers.set(entry, fileMatcher(root, stringsIn(entry.files)));
  return fileMatchers.get(entry)!(path);
}

/** What a name finds that a glob cannot: a template instance, or a record behind a typedef of a later declaration. */
function namedBy(unit: Unit, pattern: string): RecordSymbol[] {
  return isNameGlob(pattern) && !pattern.includes('<') ? [] : unit.findRecords(pattern);
}

function addRecords({ unit, records }: View, entries: readonly RuleEntry[]): void {
  const instances = entries.flatMap((entry) => stringsIn(entry.records)).filter((pattern) => /^[^!].*</.test(pattern));
  const isHere = isMainFile(unit);
  const counts = new Map<string, number>();
  for (const symbol of new Set([...unit.records(isHere), ...instances.flatMap((pattern) => namedBy(unit, pattern))])) {
    const report = unit.report(symbol);
    if (report.isTemplate || !isHere(report.at.file)) continue;
    const count = (counts.get(report.name) ?? 0) + 1;
    counts.set(report.name, count);
    records.set(count === 1 ? report.name : `${report.name}#${count}`, { symbol, report });
  }
}

function recordSelector(unit: Unit, entry: RuleEntry): (symbol: RecordSymbol, report: RecordReport) => boolean {
  const patterns = stringsIn(entry.records);
  const testOf = (some: string[]): ((symbol: RecordSymbol, report: RecordReport) => boolean) => {
    const named = new Set(some.flatMap((pattern) => namedBy(unit, pattern)));
    // A glob for `msg_*` is not meant for the unnamed parts of those records.
    const isGlobbed = (pattern: string, report: RecordReport): boolean =>
      (pattern === '*' || !report.name.includes('(unnamed')) && matchesRecord(pattern, report);
    return (symbol, report) => named.has(symbol) || some.some((pattern) => isGlobbed(pattern, report));
  };
  const wanted = patterns.filter((pattern) => pattern[0] !== '!');
  const takes = wanted.length ? testOf(wanted) : () => true;
  const drops = testOf(patterns.filter((pattern) => pattern[0] === '!').map((pattern) => pattern.slice(1)));
  return (symbol, report) => takes(symbol, report) && !drops(symbol, report);
}

function checkRules(
  service: Service,
  result: FileCheck,
  views: View[],
  entries: RuleEntry[],
  comments: RuleComment[],
): void {
  const { settings, customTargets } = service.projectOf(result.path);
  const idOf = (name: string): string => findTarget(name, customTargets).id;
  const holdsOn = (entry: RuleEntry, target: string): boolean =>
    entry.targets === undefined || stringsIn(entry.targets).some((name) => idOf(name) === idOf(target));
  const matched = new Set<RuleEntry>();
  const checked = new Set<string>();
  const portable = new Map<string, { key: string; demand: Demand }>();
  const strays = new Set(comments);

  for (const view of views) {
    const { unit, target } = view;
    const selectors = entries.map((entry) => recordSelector(unit, entry));
    const commentsOn = attachComments(view, comments, strays);
    const cacheLineBytes = service.cacheLineBytes(result.path, target);
    for (const [key, { symbol, report }] of view.records) {
      const selecting = entries.filter((_, index) => selectors[index](symbol, report));
      for (const entry of selecting) matched.add(entry);
      const subject: Subject = {
        report,
        target: unit.options.target,
        cacheLineBytes,
        reorder: (order) => unit.reordered(symbol, order),
        recordOf: (member) => recordOfMember(unit, member),
        ownRecordOf: (member) => ownRecordOfMember(unit, member),
      };
      for (const demand of demandsOf(
        selecting.filter((entry) => holdsOn(entry, target)),
        commentsOn.get(report) ?? [],
      )) {
        checked.add(key);
        if (demand.rule === 'portable') portable.set(`${key} ${JSON.stringify(demand.entry)}`, { key, demand });
        for (const finding of judgeRecord(demand, subject, target)) result.findings.push(finding);
      }
    }
  }

  for (const { key, demand } of portable.values()) {
    const chosen = views.filter(({ target }) => holdsOn(demand.entry, target));
    const comparison = compareRecords(
      chosen.map(({ target }) => target),
      chosen.map(({ records }) => records.get(key)?.report ?? null),
      comparisonContext(chosen.map(({ unit }) => unit)),
    );
    result.findings.push(...judgePortability(demand, comparison));
  }
  for (const comment of comments.filter((each) => each.fault || strays.has(each))) {
    const message = comment.fault ?? 'This comment is on no record that has a layout. Put it directly above one.';
    const at = locateOffset(views[0].unit.preprocessed.mainFile, comment.offset, comment.length);
    result.findings.push({ rule: 'bad-comment', severity: 'error', message, at, record: null, targets: [] });
  }
  result.matchedEntries = [...matched].map((entry) => settings.rules!.indexOf(entry));
  result.checkedCount = checked.size;
}

/** Takes from `strays` each comment that has a record, or that lies in a branch which this target skips. */
function attachComments(view: View, comments: RuleComment[], strays: Set<RuleComment>): Map<RecordReport, RuleEntry[]> {
  const { mainFile, skipped } = view.unit.preprocessed;
  const reports = [...view.records.values()].map(({ report }) => report);
  const attached = new Map<RecordReport, RuleEntry[]>();
  for (const comment of comments) {
    const isSkipped = skipped.some(
      ({ file, start, end }) => file.path === mainFile.path && start <= comment.start && comment.start < end,
    );
    const report = isSkipped ? undefined : recordOfComment(comment, mainFile.text, reports);
    if (report) attached.set(report, [...(attached.get(report) ?? []), comment.entry]);
    if (report || isSkipped) strays.delete(comment);
  }
  return attached;
}

function checkBaseline(result: FileCheck, views: View[], file: string, baseline: Baseline | undefined): void {
  const entries = baseline?.byFile.get(file) ?? [];
  for (const { unit, records } of views) {
    const target = unit.options.target.id;
    const remembered = new Map(entries.filter((entry) => entry.target === target).map((entry) => [entry.name, entry]));
    result.checkedCount = Math.max(result.checkedCount, remembered.size);
    for (const [name, { report }] of records) {
      const before = remembered.get(name);
      remembered.delete(name);
      if (before && report.status !== 'exact' && !(before.assumed && report.status === 'assumed')) {
        const message = `\`${name}\` cannot be compared with the baseline: ${inexactness(report)}`;
        result.findings.push(baselineFinding(before, message, report.at));
      } else if (report.status === 'unknown') result.unknownCount++;
      else if (before) result.findings.push(...changesSince(before, snapshotOf(report, name, file, target)));
      else result.fresh.push(snapshotOf(report, name, file, target));
    }
    for (const entry of remembered.values()) result.missing.push(entry);
  }
}

function assertionFindings(unit: Unit, target: string): { findings: Finding[]; count: number } {
  const assertions = unit.assertions(isMainFile(unit));
  const findings = assertions
    .filter(({ holds }) => !holds)
    .map(({ at, condition, message, holds, problems }): Finding => {
      const outcome =
        holds === false
          ? `fails${message ? `: ${message}` : '.'}`
          : `cannot be evaluated. ${problems[0]?.message ?? ''}`;
      const severity = holds === false ? 'error' : 'warning';
      return {
        rule: 'static-assert',
        severity,
        message: `The assertion \`${condition}\` ${outcome}`,
        at,
        record: null,
        targets: [target],
      };
    });
  return { findings, count: assertions.length };
}
