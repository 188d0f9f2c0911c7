// One record as a text table: members by offset, padding in place, cache-line boundaries, a summary and problems.
import { endBits, isBase, isHiddenPointer, isPlaced, labelOf } from '../analysis/members';
import { type Gap, gapsOf, type LayoutRow, layoutRows } from '../analysis/padding';
import type { Problem } from '../base/problem';
import { amountOfBits, counted, listed } from '../base/words';
import type { MemberReport, RecordReport } from '../semantics/report';
import {
  harmless,
  offsetText,
  padEnd,
  type Paint,
  placeText,
  PLAIN,
  shorten,
  sizeText,
  type TextStyle,
  widest,
  wrap,
} from './text';

export interface TableOptions extends TextStyle {
  cacheLineBytes: number;
  /** How many levels of named members to open. The default is as many as keep the table short. */
  nestedDepth?: number;
}

interface Line {
  offsetBits: number | null;
  offset: string;
  size: string;
  type: string;
  /** Null for padding, whose label runs over both columns. */
  name: string | null;
  note: string;
  paint?: Paint;
}

const SHORT_TABLE_ROWS = 48;
const NARROWEST_TYPE = 14;
const WIDEST_TYPE = 56;

/** Heading, table, summary and problems. It has no final line break. */
export function recordTable(record: RecordReport, options: TableOptions): string {
  const { bold, dim } = options.palette ?? PLAIN;
  const heading = `${bold(recordTitle(record))}  ${dim(`${placeText(record.at, options)}  ${harmless(record.target)}`)}`;
  if (record.isTemplate) {
    const advice = 'A template has no layout until it is given arguments.';
    return [heading, ...wrap('  ', advice, options.width).map(dim)].join('\n');
  }
  const summary = wrap('  ', recordSummary(record, options.cacheLineBytes), options.width).map(bold);
  const problems = record.problems.flatMap((problem) => problemLines(problem, options));
  return [heading, ...memberTable(record, options), ...summary, ...problems].join('\n');
}

export function recordTitle(record: RecordReport): string {
  const others = record.aliases.filter((alias) => alias !== record.name);
  const title = record.name.startsWith('(') ? record.name : `${record.kind} ${record.name}`;
  return harmless(others.length ? `${title} (${others.join(', ')})` : title);
}

/** The rows alone, under their column headings. */
export function memberTable(record: RecordReport, options: TableOptions): string[] {
  const palette = options.palette ?? PLAIN;
  const lines = linesOf(record, options);
  if (!lines.length) return [];
  lines.unshift({ offsetBits: 0, offset: 'offset', size: 'size', type: 'type', name: 'name', note: '' });
  lines[0].paint = palette.dim;

  const named = lines.filter((line) => line.name !== null);
  const offsetWidth = widest(lines.map((line) => line.offset));
  const sizeWidth = widest(lines.map((line) => line.size));
  const nameWidth = widest(named.map((line) => line.name ?? ''));
  const others = offsetWidth + sizeWidth + nameWidth + 8;
  const room = options.width ? Math.min(WIDEST_TYPE, Math.max(NARROWEST_TYPE, options.width - others)) : Infinity;
  const typeWidth = Math.min(room, widest(named.map((line) => line.type)));

  const table: string[] = [];
  let cacheLine = 0;
  for (const line of lines) {
    const reached = Math.floor((line.offsetBits ?? 0) / 8 / options.cacheLineBytes);
    if (reached > cacheLine) {
      cacheLine = reached;
      const label = `── cache line ${reached}, from byte ${reached * options.cacheLineBytes} ──`;
      table.push(`  ${palette.cyan(label.padEnd(Math.min(others + typeWidth, options.width ?? 100) - 2, '─'))}`);
    }
    const what = line.name === null ? line.type : `${padEnd(shorten(line.type, typeWidth), typeWidth)}  ${line.name}`;
    const text = `${line.offset.padStart(offsetWidth)}  ${line.size.padStart(sizeWidth)}  ${what}`.trimEnd();
    table.push(`  ${line.paint?.(text) ?? text}${line.note && palette.dim(`  (${line.note})`)}`);
  }
  return table;
}

export function recordSummary(record: RecordReport, cacheLineBytes: number): string {
  if (record.size === null) return 'size unknown';
  const parts = [`size ${record.size}`, `align ${record.align}`, paddingSummary(record, record.size)];
  if (record.size > cacheLineBytes) parts.push(counted(Math.ceil(record.size / cacheLineBytes), 'cache line'));
  return parts.join(', ') + (record.status === 'assumed' ? ' (assumed)' : '');
}

export function problemLines(problem: Problem, style: TextStyle, indent = '  '): string[] {
  const palette = style.palette ?? PLAIN;
  const paint = { unknown: palette.red, assumed: palette.yellow, note: palette.cyan }[problem.severity];
  const text = `${problem.severity}: ${placeText(problem.at, style)}: ${harmless(problem.message)}`;
  const [first, ...rest] = wrap(indent, text, style.width);
  return [first.replace(problem.severity, paint), ...rest];
}

function paddingSummary(record: RecordReport, size: number): string {
  if (!record.paddingBits) return 'no padding';
  const gaps = gapsOf(record);
  const holes = gaps.filter((gap) => gap.kind === 'hole').length;
  const places = [
    holes ? counted(holes, 'hole') : '',
    gaps.some((gap) => gap.kind === 'reserved') ? 'unnamed bit-fields' : '',
    gaps.some((gap) => gap.kind === 'tail') ? 'the tail' : '',
  ].filter(Boolean);
  const percent = Math.round((100 * record.paddingBits) / (size * 8)) || '<1';
  return `${amountOfBits(record.paddingBits)} of padding (${percent}%) in ${listed(places)}`;
}

function linesOf(record: RecordReport, options: TableOptions): Line[] {
  const { yellow, cyan, red } = options.palette ?? PLAIN;
  const rows = chooseRows(record, options.nestedDepth);
  const lenders = tailLenders(record.members, new Map());
  const parents: MemberReport[] = [];
  return rows.flatMap((row, index): Line[] => {
    const indent = '  '.repeat(row.depth);
    if (row.kind === 'gap') {
      const owner = parents.slice(0, row.depth).findLast((parent) => parent.kind === 'field' && parent.name);
      const label = `${indent}·· ${row.gap.kind === 'tail' ? 'tail padding' : 'padding'} ··`;
      const note = owner ? harmless(`inside ${owner.name}`) : '';
      return wholeBytesApart(row.gap).map(([offsetBits, sizeBits]) => {
        const [offset, size] = [offsetText(offsetBits, sizeBits < 8), sizeText(sizeBits, false)];
        return { offsetBits, offset, size, type: label, name: null, note, paint: yellow };
      });
    }
    const { member } = row;
    parents[row.depth] = member;
    const isOpen = rows[index + 1]?.depth > row.depth;
    const inBits = member.kind === 'bitfield';
    return [
      {
        offsetBits: member.offsetBits,
        offset: offsetText(member.offsetBits, inBits),
        size: sizeText(member.sizeBits, inBits),
        type: indent + harmless(isBase(member) ? labelOf(member) : member.type),
        name: indent + harmless(nameText(member)),
        note: harmless(noteOn(member, lenders.get(member), isOpen ? Infinity : options.cacheLineBytes)),
        paint: member.sizeBits === null ? red : isBase(member) || isHiddenPointer(member) ? cyan : undefined,
      },
    ];
  });
}

function nameText(member: MemberReport): string {
  if (isBase(member)) return member.kind === 'base' ? '(base)' : '(virtual base)';
  if (isHiddenPointer(member)) return `(${member.kind})`;
  return member.kind === 'bitfield' ? `${labelOf(member)} : ${member.sizeBits ?? '?'}` : labelOf(member);
}

function noteOn(member: MemberReport, lender: MemberReport | undefined, cacheLineBytes: number): string {
  if (!isPlaced(member)) return '';
  if (lender) return `reuses the tail padding of ${labelOf(lender)}`;
  if (member.sizeBits === 0)
    return member.facts.category === 'record' && !member.facts.dimensions.length ? 'empty' : '';
  const lineOf = (bit: number): number => Math.floor(bit / 8 / cacheLineBytes);
  const fitsOne = member.sizeBits <= cacheLineBytes * 8;
  return fitsOne && lineOf(member.offsetBits) !== lineOf(endBits(member) - 1) ? 'crosses a cache line' : '';
}

/** For each member that lies in what would be an earlier member's tail padding, that earlier member. */
function tailLenders(
  members: readonly MemberReport[],
  found: Map<MemberReport, MemberReport>,
): Map<MemberReport, MemberReport> {
  let tail: { owner: MemberReport; start: number; end: number } | undefined;
  for (const member of members.filter(isPlaced)) {
    if (member.members) tailLenders(member.members, found);
    if (!member.sizeBits) continue;
    if (tail && member.offsetBits >= tail.start && member.offsetBits < tail.end) found.set(member, tail.owner);
    if (member.facts.category !== 'record' && !isBase(member)) continue;
    const alignBits = (member.facts.alignBytes ?? 1) * 8;
    const end = member.offsetBits + Math.ceil(member.sizeBits / alignBits) * alignBits;
    if (end > endBits(member)) tail = { owner: member, start: endBits(member), end };
  }
  return found;
}

/** A gap as its leading bits, its whole bytes and its trailing bits. */
function wholeBytesApart(gap: Gap): [offsetBits: number, sizeBits: number][] {
  const end = endBits(gap);
  const firstByte = Math.min(end, Math.ceil(gap.offsetBits / 8) * 8);
  const cuts = [...new Set([gap.offsetBits, firstByte, Math.max(firstByte, end - (end % 8)), end])];
  return cuts.slice(1).map((cut, index) => [cuts[index], cut - cuts[index]]);
}

function chooseRows(record: RecordReport, nestedDepth: number | undefined): LayoutRow[] {
  const rowsAt = (depth: number): LayoutRow[] => {
    const opened = new Set<MemberReport>();
    const open = (members: readonly MemberReport[], left: number): void => {
      for (const member of members) {
        // A member of an unnamed type has no table of its own elsewhere, so it is always opened.
        const isFree = isBase(member) || member.name === null || member.facts.recordName?.includes('(unnamed');
        if (!member.members || (!isFree && left === 0)) continue;
        opened.add(member);
        open(member.members, isFree ? left : left - 1);
      }
    };
    open(record.members, depth);
    return layoutRows(record, (member) => opened.has(member));
  };
  if (nestedDepth !== undefined) return rowsAt(nestedDepth);
  for (const depth of [2, 1]) {
    const rows = rowsAt(depth);
    if (rows.length <= SHORT_TABLE_ROWS) return rows;
  }
  return rowsAt(0);
}
