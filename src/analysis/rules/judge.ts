// Applies the entries that select a record to its layouts on every target.
import { listed } from '../../base/words';
import type { RecordReport } from '../../semantics/report';
import type { Comparison } from '../compare-model';
import { type Finding, RULE_NAMES, type RuleEntry, type RuleName } from './model';
import { RECORD_RULES, type Subject, type Violation } from './record-rules';

/** One rule in force on one record. */
export interface Demand {
  rule: RuleName;
  entry: RuleEntry;
}

/** Every entry of the settings adds to the earlier ones, unless it waives them. A comment replaces them. */
export function demandsOf(entries: readonly RuleEntry[], comments: readonly RuleEntry[]): Demand[] {
  return RULE_NAMES.flatMap((rule) => {
    const comment = comments.findLast((entry) => entry[rule] !== undefined);
    const stating = comment ? [comment] : entries.filter((entry) => entry[rule] !== undefined);
    const inForce = stating.slice(stating.findLastIndex((entry) => entry[rule] === false) + 1);
    // A comment may also relax the rules that it does not name.
    const isAssumedAllowed = comments.some((entry) => entry['allow-assumed']);
    const severity = comments.findLast(
      (entry) => entry.severity && RULE_NAMES.every((name) => !(name in entry)),
    )?.severity;
    const relaxed = { ...(isAssumedAllowed && { 'allow-assumed': true }), ...(severity && { severity }) };
    return inForce.map((entry) => ({ rule, entry: { ...entry, ...relaxed } }));
  });
}

export function judgeRecord(demand: Demand, subject: Subject, target: string): Finding[] {
  const { rule, entry } = demand;
  if (rule === 'portable') return [];
  const judge = RECORD_RULES[rule] as (subject: Subject, value: unknown) => Violation[];
  const violations = doubtsAbout(subject.report, entry) ?? judge(subject, entry[rule]);
  return violations.map((violation) => findingOf(demand, subject.report, violation, [target]));
}

export function judgePortability(demand: Demand, comparison: Comparison): Finding[] {
  const { name, targets, records, causes, verdict, firstDifference } = comparison;
  const first = records.find((record) => record !== null)!;
  if (targets.length < 2) {
    const message = `\`${name}\` must be portable, but it is checked on one target only. List two or more under "targets".`;
    return [findingOf(demand, first, { message }, targets)];
  }
  const doubts = records.flatMap((record, index) =>
    ((record && doubtsAbout(record, demand.entry)) ?? []).map((each) =>
      findingOf(demand, record!, each, [targets[index]]),
    ),
  );
  if (doubts.length || verdict === 'same') return doubts;
  const [cause, ...others] = causes;
  const reason = cause ? `${cause.message} ${cause.fix}` : `\`${firstDifference ?? name}\` differs.`;
  const more = others.length
    ? ` It also differs at ${listed([...new Set(others.map((each) => `\`${each.member ?? name}\``))])}.`
    : '';
  const member = first.members.find(
    (each) => each.kind.endsWith('field') && each.name === cause?.member?.split(/[.[]/)[0],
  );
  const message = `\`${name}\` is not the same on all targets. ${reason}${more}`;
  return [findingOf(demand, first, { message, at: member?.at?.file === first.at.file ? member.at : null }, targets)];
}

/** A rule must not pass on numbers that may be wrong. */
function doubtsAbout(report: RecordReport, entry: RuleEntry): Violation[] | undefined {
  if (report.status === 'exact' || (report.status === 'assumed' && entry['allow-assumed'])) return undefined;
  const allowance = report.status === 'assumed' ? ' To accept that, set "allow-assumed".' : '';
  return [{ message: `\`${report.name}\` cannot be checked: ${inexactness(report)}${allowance}` }];
}

export function inexactness({ status, problems }: RecordReport): string {
  return `its layout is ${status}. ${problems.find(({ severity }) => severity === status)?.message ?? ''}`;
}

function findingOf({ rule, entry }: Demand, report: RecordReport, violation: Violation, targets: string[]): Finding {
  const { message, at } = violation;
  return { rule, severity: entry.severity ?? 'error', message, at: at ?? report.at, record: report.name, targets };
}

/** One finding for all the targets that it holds on, in the order of the files and their lines. */
export function mergeFindings(findings: readonly Finding[]): Finding[] {
  const merged = new Map<string, Finding>();
  for (const finding of findings) {
    const key = [finding.at.file, finding.at.offset, finding.rule, finding.severity, finding.message].join(' ');
    merged.set(key, { ...finding, targets: [...new Set([...(merged.get(key)?.targets ?? []), ...finding.targets])] });
  }
  const byFile = (a: Finding, b: Finding): number => Number(a.at.file > b.at.file) - Number(a.at.file < b.at.file);
  return [...merged.values()].sort((a, b) => byFile(a, b) || a.at.offset - b.at.offset);
}
