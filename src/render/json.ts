// The JSON that scripts read. docs/commands.md states each key, and none may change without a new `schemaVersion`.
import type { Comparison } from '../analysis/compare-model';
import type { Problem } from '../base/problem';
import type { MemberReport, RecordReport } from '../semantics/report';
import { harmless } from './text';

type ShowPath = (path: string) => string;

/** JSON itself escapes only the first 32 controls, and a terminal obeys more. */
export function jsonText(value: unknown, indent = 2): string {
  return JSON.stringify(value, null, indent).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, harmless);
}

/** In pieces, since the whole may be longer than a string can be. */
export function* jsonDocument<T>(records: Iterable<T>, toJson: (record: T) => object, rest: object): Iterable<string> {
  yield '{\n  "schemaVersion": 1,\n  "records": [';
  let count = 0;
  for (const record of records) {
    yield `${count++ ? ',' : ''}\n    ${jsonText(toJson(record)).replaceAll('\n', '\n    ')}`;
  }
  yield `${count ? '\n  ' : ''}],${jsonText(rest).slice(1)}\n`;
}

export function layoutsJson(
  records: readonly RecordReport[],
  problems: readonly Problem[],
  showPath: ShowPath,
): Iterable<string> {
  // A note does not bear on a record's status, so it stands at the top level.
  const notes = records.flatMap((record) => record.problems.filter((problem) => problem.severity === 'note'));
  const byPlace = new Map(
    [...problems, ...notes].map((each) => [`${each.at.file}:${each.at.offset} ${each.message}`, each]),
  );
  return jsonDocument(records, (record) => recordJson(record, showPath), {
    problems: [...byPlace.values()].map((problem) => problemJson(problem, showPath)),
  });
}

function recordJson(record: RecordReport, showPath: ShowPath): object {
  const { name, kind, at, target, status, size, align, paddingBits } = record;
  return {
    name,
    kind,
    file: showPath(at.file),
    line: at.line,
    target,
    status,
    ...(record.isTemplate && { template: true }),
    problems: causesOfStatus(record, showPath),
    size,
    align,
    paddingBits,
    members: record.members.map(memberJson),
  };
}

function memberJson({ kind, name, type, offsetBits, sizeBits, members }: MemberReport): object {
  return { kind, name, type, offsetBits, sizeBits, members: members?.map(memberJson) };
}

function causesOfStatus({ problems }: RecordReport, showPath: ShowPath): object[] {
  return problems.filter(({ severity }) => severity !== 'note').map((problem) => problemJson(problem, showPath));
}

function problemJson({ message, at }: Problem, showPath: ShowPath): object {
  return { message, file: showPath(at.file), line: at.line };
}

export function comparisonsJson(comparisons: readonly Comparison[], showPath: ShowPath): Iterable<string> {
  const toJson = ({ name, verdict, firstDifference, causes, targets, records, members }: Comparison): object => {
    const { at } = records.find((record) => record !== null)!;
    const layouts = records.map((record, index) => ({
      target: targets[index],
      status: record?.status ?? 'absent',
      problems: record ? causesOfStatus(record, showPath) : [],
      size: record?.size ?? null,
      align: record?.align ?? null,
    }));
    const rows = members.map(({ path, kind, state, places }) => ({ name: path, kind, state, places }));
    return { name, file: showPath(at.file), line: at.line, verdict, firstDifference, causes, layouts, members: rows };
  };
  return jsonDocument(comparisons, toJson, { same: comparisons.every(({ verdict }) => verdict === 'same') });
}
