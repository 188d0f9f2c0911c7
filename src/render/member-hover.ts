// The hover on one member, as Markdown: a row for each fact and a column for each target.
import { endBits, isPlaced } from '../analysis/members';
import { type Gap, gapsOf } from '../analysis/padding';
import type { Problem } from '../base/problem';
import { amountOfBits, counted } from '../base/words';
import type { MemberReport, RecordReport } from '../semantics/report';
import { hexOf, type HoverLinks, paragraphs, problemParagraphs } from './hover';
import { code, layoutBlock, text } from './markdown';
import { recordTitle } from './record-table';
import { columns, harmless } from './text';

/** A member on one target. */
export interface MemberPlace {
  /** How the member is reached from `outer`, or else from `record`: `x`, `pos.x`, `items[2].x`. */
  label: string;
  member: MemberReport;
  /** The record in whose report `member` is. */
  record: RecordReport;
  /** A record that holds `record` by value, and where it does. */
  outer?: { record: RecordReport; startBits: number | null };
  /** What the choice of record rests on, at a use. */
  assumptions?: Problem[];
  cacheLineBytes: number;
}

const FACTS: readonly [name: string, describe: (place: MemberPlace) => string][] = [
  ['offset', (place) => offsetOf(placed(place)?.offsetBits, place.member)],
  ['size', ({ member }) => sizeOf(member)],
  ['alignment', ({ member }) => (member.alignBytes === null ? 'unknown' : `${member.alignBytes}`)],
  ['padding after', paddingAfter],
  ['cache line', cacheLineOf],
];

/** `places` has an entry for each target, null where the member does not exist. At least one exists. */
export function memberHover(
  targets: readonly string[],
  places: readonly (MemberPlace | null)[],
  links: HoverLinks,
): string {
  const present = places.filter((place) => place !== null);
  const [{ label, member, record, outer }] = present;
  const facts = [...FACTS];
  if (outer) facts.splice(1, 0, [`within ${record.name}`, (place) => offsetOf(place.member.offsetBits, place.member)]);

  const rows = facts.map(([name, describe]) => {
    const cells = places.map((place) => (place ? describe(place) : 'absent'));
    return [harmless(name), ...cells, new Set(cells).size > 1 ? '← differs' : ''];
  });
  if (targets.length > 1) rows.unshift(['', ...targets.map(harmless), '']);
  const where = targets.length > 1 ? '' : ` on ${text(targets[0])}`;
  const causes = present.map((place) => ({
    target: place.record.target,
    problems: [...(place.assumptions ?? []), ...(place.outer?.record.problems ?? []), ...place.record.problems],
  }));
  return paragraphs([
    `${code(member.type)} **${code(label)}** in ${code(recordTitle(outer?.record ?? record))}${where}`,
    layoutBlock(columns(rows)),
    ...problemParagraphs(causes, links),
  ]);
}

/** The unused bits that start where the member ends. Null when what follows it is not known. */
export function gapAfter(member: MemberReport, record: RecordReport, gaps = gapsOf(record)): Gap | 'none' | null {
  if (!isPlaced(member)) return null;
  const gap = gaps.find((each) => each.offsetBits === endBits(member));
  if (gap) return gap;
  const isFollowed = record.members.some((other) => other.offsetBits !== null && other.offsetBits >= endBits(member));
  return record.size !== null || isFollowed ? 'none' : null;
}

/** Counted from the outermost record. */
function placed({ member, outer }: MemberPlace): { offsetBits: number; sizeBits: number | null } | undefined {
  const startBits = outer ? outer.startBits : 0;
  if (startBits === null || member.offsetBits === null) return undefined;
  return { offsetBits: startBits + member.offsetBits, sizeBits: member.sizeBits };
}

function offsetOf(offsetBits: number | null | undefined, member: MemberReport): string {
  if (offsetBits === null || offsetBits === undefined) return 'unknown';
  const byte = Math.floor(offsetBits / 8);
  return `${byte} (${hexOf(byte)})${member.kind === 'bitfield' ? `, bit ${offsetBits % 8}` : ''}`;
}

function sizeOf({ kind, sizeBits }: MemberReport): string {
  if (sizeBits === null) return 'unknown';
  return kind === 'bitfield' ? counted(sizeBits, 'bit') : `${sizeBits / 8} (${hexOf(sizeBits / 8)})`;
}

function paddingAfter({ member, record }: MemberPlace): string {
  const gap = gapAfter(member, record);
  if (gap === null || gap === 'none') return gap ?? 'unknown';
  return amountOfBits(gap.sizeBits) + { hole: '', tail: ' (tail)', reserved: ' (reserved)' }[gap.kind];
}

function cacheLineOf(place: MemberPlace): string {
  const span = placed(place);
  if (!span) return 'unknown';
  const lineOf = (bit: number): number => Math.floor(bit / 8 / place.cacheLineBytes);
  const [first, last] = [lineOf(span.offsetBits), lineOf(span.offsetBits + Math.max(0, (span.sizeBits ?? 0) - 1))];
  return first === last ? `${first}` : `${first} to ${last}`;
}
