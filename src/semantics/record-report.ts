// A record's report: its numbers, its status and the reasons for that.
import { type Problem, statusOf } from '../base/problem';
import { layOutRecord } from '../layout/record';
import { UNCHECKED } from './doubts';
import { aliasesOf } from './find-records';
import { locationOf, memberReports } from './member-reports';
import { collecting } from './memo';
import { attempt, problemAt, Unresolved } from './problems';
import { laidOut, type LaidRecord } from './record-layout';
import type { MemberReport, RecordReport } from './report';
import { attributesOf } from './declared-attributes';
import { requestedTypeAlignment } from './attributes';
import { keywordOf, qualifiedName } from './spell-type';
import type { RecordSymbol } from './symbols';
import { definitionOf } from './tags';

function usedBits(members: readonly MemberReport[]): number {
  const spans: [number, number][] = [];
  const visit = ({ kind, name, offsetBits, sizeBits, members: parts }: MemberReport): void => {
    if (parts && (name === null || kind.endsWith('base'))) parts.forEach(visit);
    else if (kind !== 'bitfield' || name !== null) spans.push([offsetBits ?? 0, (offsetBits ?? 0) + (sizeBits ?? 0)]);
  };
  members.forEach(visit);
  let [used, reach] = [0, 0];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    used += Math.max(0, end - Math.max(start, reach));
    reach = Math.max(reach, end);
  }
  return used;
}

/** A record with no tag is known by its first typedef, which may be aligned otherwise. */
function typedefAlignment({ name, defined }: RecordSymbol): number | null {
  const declaration = name === '' ? defined?.declaration : undefined;
  if (!defined || !declaration?.specifiers.storage.includes('typedef')) return null;
  const declarator = declaration.declarators.find(({ derivations }) => derivations.length === 0);
  return declarator
    ? requestedTypeAlignment(attributesOf({ scope: defined.scope, declaration, declarator }), defined.scope)
    : null;
}

function permuted(laid: LaidRecord, order: readonly number[] | undefined): LaidRecord {
  if (!order || !laid.layout || laid.failures.length > 0) return laid;
  const { input } = laid.layout;
  const layout = layOutRecord(
    { ...input, fields: order.map((index) => input.fields[index]) },
    laid.symbol.scope.context.target,
  );
  return { ...laid, layout, fields: order.map((index) => laid.fields[index]) };
}

/** With `order`, as if its own fields were declared in that order. */
export function reportOf(record: RecordSymbol, order?: readonly number[]): RecordReport {
  const { context } = record.scope;
  const { target } = context;
  const [found, assumptions] = collecting(context, () =>
    attempt(() => ({ laid: permuted(laidOut(record), order), declaredBytes: typedefAlignment(record) })),
  );
  const { laid, declaredBytes } = found instanceof Unresolved ? { laid: undefined, declaredBytes: null } : found;
  const failures = found instanceof Unresolved ? [found.problem] : found.laid.failures;
  const ofTarget = target.assumptions.map((message) =>
    problemAt(record.range, 'target-assumption', message, 'assumed'),
  );
  const isFirst = (problem: Problem, index: number, all: Problem[]): boolean =>
    problem !== UNCHECKED && all.findIndex(({ message }) => message === problem.message) === index;
  const problems = [...failures, ...assumptions, ...(record.isTemplate ? [] : ofTarget)].filter(isFirst);
  const status = statusOf(problems);
  const layout = status === 'unknown' ? undefined : laid?.layout;
  const [members] = collecting(context, () => (laid ? memberReports(laid) : []));
  const [definition] = collecting(context, () => attempt(() => definitionOf(record)));
  const extent = definition instanceof Unresolved ? record.unreadable?.extent : definition?.specifier.range;
  const name = definition instanceof Unresolved ? undefined : definition?.specifier.name?.parts.at(-1)?.range;
  const input = laid?.layout?.input;
  return {
    name: qualifiedName(record),
    kind: keywordOf(record),
    aliases: collecting(context, () => aliasesOf(record))[0],
    at: locationOf(name ?? record.range),
    extent: locationOf(extent ?? record.range),
    target: target.id,
    endian: target.endian,
    // SDCC fills bit-fields from the low bit even on a big-endian CPU.
    highBitFirst: target.endian === 'big' && target.bitFieldRule !== 'sdcc',
    status,
    problems,
    isTemplate: record.isTemplate === true,
    size: layout?.sizeBytes ?? null,
    align: layout ? (declaredBytes ?? layout.alignBytes) : null,
    paddingBits: layout ? 8 * layout.sizeBytes - usedBits(members) : null,
    packBytes: input?.packed || target.packsEveryRecord ? 1 : (input?.packBytes ?? target.defaultPackBytes),
    members,
  };
}
