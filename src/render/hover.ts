// Hovers on a whole record, as Markdown.
import type { Comparison } from '../analysis/compare-model';
import type { Problem, Remedy, SourceLocation } from '../base/problem';
import { counted } from '../base/words';
import type { RecordReport } from '../semantics/report';
import { comparedMemberTable } from './comparison-table';
import { code, layoutBlock, link, sentence, text } from './markdown';
import { memberTable, recordSummary, recordTitle } from './record-table';
import { distinctRemedies, remedyTitle } from './remedy';
import { placeText } from './text';

/** The URIs that a hover may link to. An editor that runs no commands from links has only the first. */
export interface HoverLinks {
  source(at: SourceLocation): string;
  remedy?(remedy: Remedy): string;
  view?(): string;
}

const HOVER_COLUMNS = 76;
const MOST_ROWS = 400;
const MOST_PROBLEMS = 6;

export function recordHover(record: RecordReport, cacheLineBytes: number, links: HoverLinks): string {
  const heading = `**${code(recordTitle(record))}** on ${text(record.target)}`;
  if (record.isTemplate) {
    const advice = 'A template has no layout until it is given arguments. Hover a variable or an alias of an instance.';
    return paragraphs([heading, advice]);
  }
  const hex = record.size !== null && record.size > 9 ? ` (${hexOf(record.size)})` : '';
  const summary = recordSummary(record, cacheLineBytes).replace(/^size \d+/, `$&${hex}`);
  return paragraphs([
    heading,
    text(summary),
    tableBlock(memberTable(record, { cacheLineBytes, width: HOVER_COLUMNS })),
    ...problemParagraphs([record], links),
    links.view && link('Show Memory Layout', links.view()),
  ]);
}

export function comparisonHover(comparison: Comparison, links: HoverLinks): string {
  const { causes, firstDifference, targets } = comparison;
  const records = comparison.records.filter((record) => record !== null);
  const verdict = {
    same: `is the same on ${targets.length === 2 ? 'both' : `all ${targets.length}`} targets`,
    different: `**differs**${firstDifference ? `, first at ${code(firstDifference)}` : ''}`,
    unknown: 'cannot be compared',
  }[comparison.verdict];
  const explained = causes.slice(0, MOST_PROBLEMS).map((cause, index) => {
    const isFixNew = causes.findIndex((other) => other.fix === cause.fix) === index;
    return `- ${sentence(isFixNew ? `${cause.message} ${cause.fix}` : cause.message)}`;
  });
  return paragraphs([
    `**${code(recordTitle(records[0]))}** ${verdict}`,
    tableBlock(comparedMemberTable(comparison)),
    explained.join('\n'),
    leftOut(causes.length, 'cause'),
    ...problemParagraphs(records, links),
    links.view && link('Show Memory Layout', links.view()),
  ]);
}

/** Why the records, one for each target, are not exact, and links to the fixes. */
export function problemParagraphs(
  records: readonly Pick<RecordReport, 'target' | 'problems'>[],
  links: HoverLinks,
): string[] {
  const causes = new Map<string, { problem: Problem; targets: Set<string> }>();
  for (const { target, problems } of records) {
    for (const problem of problems) {
      const key = `${problem.at.file}:${problem.at.line}:${problem.message}`;
      if (!causes.has(key)) causes.set(key, { problem, targets: new Set() });
      causes.get(key)!.targets.add(target);
    }
  }
  const shown = [...causes.values()].slice(0, MOST_PROBLEMS);
  const lines = shown.map(({ problem, targets }) => {
    const where = targets.size < records.length ? ` on ${text([...targets].join(', '))}` : '';
    const place = link(text(placeText(problem.at, {})), links.source(problem.at));
    return `**${problem.severity}**${where} (${place}): ${sentence(problem.message)}`;
  });
  const fixes = distinctRemedies(shown.map(({ problem }) => problem)).flatMap((remedy) =>
    links.remedy ? link(text(remedyTitle(remedy)), links.remedy(remedy)) : [],
  );
  return [...lines, leftOut(causes.size, 'problem'), fixes.join(' · ')];
}

export function paragraphs(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function hexOf(value: number): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

function leftOut(count: number, noun: string): string {
  return count > MOST_PROBLEMS ? `… and ${counted(count - MOST_PROBLEMS, `more ${noun}`)}.` : '';
}

function tableBlock(rows: readonly string[]): string {
  if (rows.length === 0) return '';
  // The tables are indented for a terminal.
  const lines = rows.slice(0, MOST_ROWS).map((row) => row.slice(2));
  if (rows.length > MOST_ROWS) lines.push(`… and ${counted(rows.length - MOST_ROWS, 'more row')}`);
  return layoutBlock(lines);
}
