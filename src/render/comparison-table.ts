// One record on several targets as text: a column for each target, then the causes and their fixes.
import type { ComparedMember, ComparedPlace, Comparison } from '../analysis/compare-model';
import { listed } from '../base/words';
import { problemLines, recordTitle } from './record-table';
import { columns, harmless, offsetText, placeText, PLAIN, shorten, sizeText, type TextStyle, wrap } from './text';

const MARKS = { same: '', cause: '← differs', shifted: '← follows', unknown: '← unknown' };
const TYPE_WIDTH = 28;

/** Heading, table, causes and problems. It has no final line break. */
export function comparisonTable(comparison: Comparison, style: TextStyle = {}): string {
  return [
    comparisonHeading(comparison, style),
    ...comparedMemberTable(comparison, style),
    ...causeLines(comparison, style),
    ...uncertainties(comparison, style),
  ].join('\n');
}

export function comparisonHeading(comparison: Comparison, style: TextStyle): string {
  const { bold, dim, red, green, yellow } = style.palette ?? PLAIN;
  const record = comparison.records.find((each) => each !== null)!;
  const isAssumed = comparison.records.some((each) => each?.status === 'assumed');
  const verdict = {
    same: green(harmless(`the same on ${listed(comparison.targets)}${isAssumed ? ' (assumed)' : ''}`)),
    different: red(harmless(`differs${comparison.firstDifference ? `, first at ${comparison.firstDifference}` : ''}`)),
    unknown: yellow('cannot be compared'),
  }[comparison.verdict];
  return `${bold(recordTitle(record))}  ${dim(placeText(record.at, style))}  ${verdict}`;
}

/** The rows alone, under their column headings. */
export function comparedMemberTable({ targets, records, members }: Comparison, style: TextStyle = {}): string[] {
  const { bold, dim, red, yellow } = style.palette ?? PLAIN;
  const wholes = records.map((record) =>
    record ? `size ${record.size ?? '?'}, align ${record.align ?? '?'}` : 'absent',
  );
  const lines = columns([
    ['', '', ...targets.map(harmless), ''],
    ['type', 'name', ...targets.map(() => 'offset  size'), ''],
    ...members.map((member) => [
      shorten('  '.repeat(member.depth) + harmless(member.places.find(Boolean)?.type ?? ''), TYPE_WIDTH),
      '  '.repeat(member.depth) + harmless(member.name ?? member.path.replace(/^.*\./, '')),
      ...member.places.map((place) => cell(place, member)),
      MARKS[member.state],
    ]),
    ['', '', ...wholes, ''],
  ]);
  const byState = { same: String, cause: red, shifted: yellow, unknown: dim };
  const paints = [bold, dim, ...members.map((member) => byState[member.state]), bold];
  return lines.map((line, index) => `  ${paints[index](line)}`);
}

function cell(place: ComparedPlace | null, member: ComparedMember): string {
  if (!place) return 'absent';
  const inBits = member.kind === 'bitfield';
  return `${offsetText(place.offsetBits, inBits).padStart(6)}  ${sizeText(place.sizeBits, inBits).padStart(4)}`;
}

/** Causes that share a fix stand together, above it. */
function causeLines({ causes }: Comparison, style: TextStyle): string[] {
  return [...new Set(causes.map((cause) => cause.fix))].flatMap((fix) => [
    ...causes
      .filter((cause) => cause.fix === fix)
      .flatMap((cause) => wrap('  cause: ', harmless(cause.message), style.width)),
    ...wrap('    fix: ', harmless(fix), style.width).map((style.palette ?? PLAIN).green),
  ]);
}

function uncertainties({ records, targets }: Comparison, style: TextStyle): string[] {
  return records.flatMap((record, index) =>
    (record?.problems ?? [])
      .filter((problem) => problem.severity !== 'note')
      .flatMap((problem) => problemLines({ ...problem, message: `On ${targets[index]}: ${problem.message}` }, style)),
  );
}
