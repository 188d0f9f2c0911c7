// Compares one record across targets. Members are matched by name, level by level. Each difference is either a cause,
// which would remain if everything before it were put right, or a shift that follows from a cause.
// Records whose bytes all mean the same are the same, even where their own alignment differs.
import { listed } from '../base/words';
import type { MemberReport, RecordReport } from '../semantics/report';
import { cause, contrast, isClassPart, placeCause, type Placing, tailCause, typeCause, varies } from './compare-causes';
import type { Cause, ComparedMember, Comparison } from './compare-model';
import { endBits, isBase, isPlaced, isUnnamedBitField, labelOf } from './members';

/** What a report does not hold. Without it, arrays of records are compared by size. */
export interface ComparisonContext {
  /** The layout of a member's record type, on the target at that index. */
  recordOf(member: MemberReport, targetIndex: number): RecordReport | undefined;
}

/** The members of a record, a base or a nested member on one target. */
interface Side {
  targetIndex: number;
  target: string;
  members: readonly MemberReport[];
  isUnion: boolean;
  sizeBits: number | null;
  /** Where it starts as its members count, and as the outermost record counts. They differ inside an array. */
  startBits: number;
  outerStartBits: number;
}

interface Occurrence {
  side: Side;
  member: MemberReport;
  position: number;
  freeBits: number;
  previous: MemberReport | undefined;
}

interface Walk {
  targets: readonly string[];
  context: ComparisonContext | undefined;
  rows: ComparedMember[];
  causes: Cause[];
  leaves: { row: ComparedMember; member: MemberReport }[];
  /** Record types that were fetched from the context. Once is enough to find what differs in them. */
  fetched: Set<string | null>;
}

/** Pairs the records of one file, as each target sees it. A row has one entry for each target. */
export function matchRecords(perTarget: readonly (readonly RecordReport[])[]): (RecordReport | null)[][] {
  const rows = new Map<string, (RecordReport | null)[]>();
  perTarget.forEach((records, index) => {
    for (const [key, record] of keyed(records, (each) => each.name)) {
      if (!rows.has(key)) rows.set(key, new Array(perTarget.length).fill(null));
      rows.get(key)![index] = record;
    }
  });
  return [...rows.values()];
}

/** At least one of the records must exist. */
export function compareRecords(
  targets: readonly string[],
  records: readonly (RecordReport | null)[],
  context?: ComparisonContext,
): Comparison {
  const walk: Walk = { targets, context, rows: [], causes: [], leaves: [], fetched: new Set() };
  const present = records.flatMap((record, index) => (record ? [{ record, index, target: targets[index] }] : []));
  const { name } = present[0].record;
  if (present.length < targets.length) {
    const message = `\`${name}\` is defined on ${listed(present.map((each) => each.target))} only.`;
    walk.causes.push(cause('conditional-record', null, message));
  }
  const sides = present.map(({ record, index }) => sideOf(record, index, targets[index], 0));
  compareLevel(walk, sides, null, '', 0);
  const firstMoved = walk.rows.find((row) => row.state === 'cause') ?? walk.rows.find((row) => row.state === 'shifted');

  const orders = present.map(({ record: { endian, highBitFirst }, target }) => ({ target, endian, highBitFirst }));
  if (varies(orders, (order) => order.endian)) {
    const words = contrast(orders, (order) => `${order.endian}-endian`);
    blameFirst(walk, 'byte-order', dependsOnByteOrder, `The byte order is ${words}`);
  }
  if (varies(orders, (order) => order.highBitFirst)) {
    const words = contrast(orders, (order) => `the ${order.highBitFirst ? 'high' : 'low'} bit`);
    blameFirst(walk, 'bit-order', dependsOnBitOrder, `The bit order differs: bit-fields start at ${words}`);
  }

  const knownSizes = present.filter(({ record }) => record.size !== null);
  const differs = walk.causes.length > 0 || firstMoved !== undefined || varies(knownSizes, ({ record }) => record.size);
  return {
    name,
    targets: [...targets],
    records: [...records],
    verdict: differs ? 'different' : knownSizes.length < present.length ? 'unknown' : 'same',
    members: walk.rows,
    firstDifference: (firstMoved ?? walk.rows.find((row) => row.state === 'cause'))?.path ?? null,
    causes: walk.causes,
  };
}

function sideOf(record: RecordReport, targetIndex: number, target: string, outerStartBits: number): Side {
  const sizeBits = record.size === null ? null : record.size * 8;
  const isUnion = record.kind === 'union';
  return { targetIndex, target, members: record.members, isUnion, sizeBits, startBits: 0, outerStartBits };
}

function compareLevel(walk: Walk, sides: readonly Side[], owner: string | null, prefix: string, depth: number): void {
  const causesBefore = walk.causes.length;
  const lastPositions = new Map<Side, number>();
  let isReordered = false;
  for (const [key, occurrences] of mergeMembers(sides)) {
    const { member } = occurrences[0];
    const row = rowOf(walk, prefix + key, depth, occurrences);
    const blame = (found: Cause | undefined): void => {
      if (!found) return;
      walk.causes.push(found);
      row.state = 'cause';
    };
    // An unknown record may lack members only because they could not be read.
    const lacking = sides.filter((side) => side.sizeBits !== null && !occurrences.some((each) => each.side === side));
    if (lacking.length) {
      const where = `\`${row.path}\` exists on ${listed(occurrences.map((each) => each.side.target))} only`;
      if (isClassPart(member)) blame(cause('class-layout', row.path, `${where}.`));
      else blame(cause('conditional-member', row.path, `${where}: it is under an \`#if\`.`));
    }
    if (occurrences.length === sides.length && !isClassPart(member) && !isUnnamedBitField(member)) {
      const goesBack = occurrences.some(({ side, position }) => position < (lastPositions.get(side) ?? -1));
      for (const { side, position } of occurrences) lastPositions.set(side, position);
      if (goesBack && !isReordered && row.state === 'shifted' && !sides[0].isUnion) {
        isReordered = true;
        blame(cause('member-order', row.path, `\`${row.path}\` is declared in another place, under an \`#if\`.`));
      }
    }

    const placings = occurrences.flatMap(placingOf);
    const parts = partsOf(walk, occurrences);
    const isSeen = !parts && member.facts.category === 'record' && walk.fetched.has(member.facts.recordName);
    if (placings.length > 1 && !isUnnamedBitField(member)) {
      blame(typeCause(row.path, placings, parts !== undefined || isSeen) ?? placeCause(row.path, placings));
    }
    if (parts) {
      const indexes = '[0]'.repeat(member.facts.dimensions.length);
      const partPrefix = member.name === null ? prefix : `${row.path}${isBase(member) ? '::' : `${indexes}.`}`;
      const causesOutside = walk.causes.length;
      compareLevel(walk, parts, row.path, partPrefix, depth + 1);
      if (walk.causes.slice(causesOutside).some((each) => each.member === row.path)) row.state = 'cause';
    } else if (!isSeen) walk.leaves.push({ row, member });
  }

  const wholes = sides.flatMap(({ target, members, sizeBits, startBits }) => {
    const usedBits = members.filter(isPlaced).reduce((most, each) => Math.max(most, endBits(each) - startBits), 0);
    return sizeBits === null ? [] : [{ target, members, sizeBits, usedBits }];
  });
  const tail = walk.causes.length === causesBefore ? tailCause(owner, wholes, prefix.endsWith('::')) : undefined;
  if (tail) walk.causes.push(tail);
}

function rowOf(walk: Walk, path: string, depth: number, occurrences: readonly Occurrence[]): ComparedMember {
  const places: ComparedMember['places'] = walk.targets.map(() => null);
  for (const { side, member } of occurrences) {
    const offsetBits = member.offsetBits === null ? null : member.offsetBits - side.startBits + side.outerStartBits;
    places[side.targetIndex] = { type: member.type, offsetBits, sizeBits: member.sizeBits };
  }
  const known = places.flatMap((place) =>
    place && place.offsetBits !== null && place.sizeBits !== null ? [place] : [],
  );
  const { name, kind } = occurrences[0].member;
  const holdsData = known.some((place) => place.sizeBits) || occurrences[0].member.facts.dimensions.length > 0;
  const hasMoved = holdsData && varies(known, (place) => `${place.offsetBits}+${place.sizeBits}`);
  const state = hasMoved ? 'shifted' : known.length < occurrences.length ? 'unknown' : 'same';
  const row: ComparedMember = { path, name, kind, depth, places, state };
  walk.rows.push(row);
  return row;
}

function placingOf({ side, member, freeBits, previous }: Occurrence): Placing[] {
  if (!isPlaced(member)) return [];
  return [{ target: side.target, member, offsetBits: member.offsetBits - side.startBits, freeBits, previous }];
}

/** The inside of a member of record type on each target: of its first element, for an array. */
function partsOf(walk: Walk, occurrences: readonly Occurrence[]): Side[] | undefined {
  const { recordName } = occurrences[0].member.facts;
  const needsFetching = occurrences.some(({ member }) => !member.members);
  if (needsFetching && (recordName === null || walk.fetched.has(recordName))) return undefined;
  const parts: Side[] = [];
  for (const { side, member } of occurrences) {
    const startBits = member.offsetBits;
    if (startBits === null) return undefined;
    const outerStartBits = startBits - side.startBits + side.outerStartBits;
    if (member.members) {
      const { members, sizeBits, isUnion = false } = member;
      parts.push({ ...side, members, sizeBits, isUnion, startBits, outerStartBits });
      continue;
    }
    const record = member.facts.category === 'record' ? walk.context?.recordOf(member, side.targetIndex) : undefined;
    if (!record) return undefined;
    parts.push(sideOf(record, side.targetIndex, side.target, outerStartBits));
  }
  if (needsFetching) walk.fetched.add(recordName);
  return parts;
}

/** Every member of any side, in the first side's order, with the others' own members after their predecessors. */
function mergeMembers(sides: readonly Side[]): [string, Occurrence[]][] {
  const byKey = new Map<string, Occurrence[]>();
  const next = new Map<string, string | undefined>();
  for (const side of sides) {
    let [lastKey, freeBits, position] = ['', 0, 0];
    let previous: MemberReport | undefined;
    for (const [key, member] of keyed(side.members, labelOf)) {
      if (!byKey.has(key)) {
        byKey.set(key, []);
        next.set(key, next.get(lastKey)).set(lastKey, key);
      }
      byKey.get(key)!.push({ side, member, position: position++, freeBits, previous });
      lastKey = key;
      if (side.isUnion || !isPlaced(member)) continue;
      // An unnamed bit-field is padding, so what it does to the next member counts as the bit-field rule.
      if (!isUnnamedBitField(member)) freeBits = Math.max(freeBits, endBits(member) - side.startBits);
      previous = member;
    }
  }
  const merged: [string, Occurrence[]][] = [];
  for (let key = next.get(''); key !== undefined; key = next.get(key)) merged.push([key, byKey.get(key)!]);
  return merged;
}

/** Items that share a name are told apart by a count. */
function keyed<T>(items: readonly T[], nameOf: (item: T) => string): [string, T][] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const name = nameOf(item);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return [count === 1 ? name : `${name}#${count}`, item];
  });
}

function blameFirst(
  walk: Walk,
  kind: 'byte-order' | 'bit-order',
  isAffected: (member: MemberReport) => boolean,
  reason: string,
): void {
  const affected = walk.leaves.filter(({ member }) => isAffected(member));
  if (!affected.length) return;
  const { row } = affected[0];
  const others = affected.length > 1 ? ` and ${affected.length - 1} more` : '';
  row.state = 'cause';
  walk.causes.push(cause(kind, row.path, `${reason}, so the bytes of \`${row.path}\`${others} mean something else.`));
}

function dependsOnByteOrder({ kind, facts, sizeBits }: MemberReport): boolean {
  if (kind === 'bitfield') return false;
  return (facts.dimensions.length ? (facts.elementSizeBytes ?? 0) * 8 : (sizeBits ?? 0)) > 8;
}

function dependsOnBitOrder({ kind, name, offsetBits, sizeBits }: MemberReport): boolean {
  const isWholeByte = sizeBits === 8 && (offsetBits ?? 0) % 8 === 0;
  return kind === 'bitfield' && name !== null && !isWholeByte;
}
