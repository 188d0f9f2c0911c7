// Inlay hints and code lenses: what is shown beside the code without being asked for.
import type { CancellationToken, CodeLens, InlayHint, Range } from 'vscode-languageserver';
import { endBits, isBase, isPlaced, type PlacedMember } from '../analysis/members';
import { layoutRows } from '../analysis/padding';
import { amountOfBits, listed } from '../base/words';
import { COMMANDS, type RecordQuery } from '../protocol/requests';
import { offsetText } from '../render/text';
import type { MemberReport, RecordReport } from '../semantics/report';
import { type Document, offsetIn, rangeIn } from './documents';
import { recordsIn } from './records';
import type { Session } from './session';

/** The members that one declaration declares, and the padding that follows them. */
interface Declaration {
  members: PlacedMember[];
  paddingBits: number;
  isAssumed: boolean;
}

export async function inlayHints(
  session: Session,
  document: Document,
  range: Range,
  token: CancellationToken,
): Promise<InlayHint[]> {
  const { offsets, padding } = session.settings.inlayHints;
  if (!offsets && !padding) return [];
  const [start, end] = [offsetIn(document.text, range.start), offsetIn(document.text, range.end)];
  const source = session.service.readText(document.path) ?? '';
  const byEnd = new Map<number, Declaration>();
  for (const { report: record } of await recordsIn(session, document, undefined, token)) {
    if (record.extent.offset > end || record.extent.offset + record.extent.length < start) continue;
    // An enclosing record comes first, and has the say over the members of the unnamed records in it.
    for (const [place, declaration] of declarationsOf(record, source)) {
      if (!byEnd.has(place) && start <= place && place <= end) byEnd.set(place, declaration);
    }
  }
  return [...byEnd]
    .sort(([a], [b]) => a - b)
    .flatMap(([place, { members, paddingBits, isAssumed }]) => {
      const places = members.map((member) => offsetText(member.offsetBits, member.kind === 'bitfield'));
      const labels = [
        offsets && `${places.length > 1 ? 'offsets' : 'offset'} ${places.join(', ')}`,
        padding && paddingBits > 0 && `then ${amountOfBits(paddingBits)} padding`,
      ].filter((label) => label !== false);
      const position = rangeIn(document.text, place, place).start;
      return labels.map((label) => ({ position, label: isAssumed ? `${label} (assumed)` : label, paddingLeft: true }));
    });
}

/** Keyed by the offset at which each ends. */
function declarationsOf(record: RecordReport, source: string): Map<number, Declaration> {
  const { file, offset: recordStart, length } = record.extent;
  const isWrittenHere = (member: MemberReport): member is PlacedMember =>
    member.at?.file === file && member.at.offset >= recordStart && member.at.offset < recordStart + length;
  const rows = layoutRows(record, (member) => member.facts.recordName?.includes('(unnamed') ?? false);
  const members = rows
    .flatMap((row) => (row.kind === 'member' ? row.member : []))
    .filter((member) => (member.name !== null || member.kind === 'bitfield') && !isBase(member) && isPlaced(member))
    .filter(isWrittenHere);

  const declarations = new Map<number, Declaration>();
  const lastEndingAt = new Map<number, number>();
  // Two members of one unnamed type share the text of its fields.
  const seen = new Set<string>();
  for (const member of members) {
    const key = `${member.at!.offset} ${member.name}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const place = endOfDeclaration(source, member.at!.offset);
    if (!declarations.has(place))
      declarations.set(place, { members: [], paddingBits: 0, isAssumed: record.problems.some(isAssumption) });
    declarations.get(place)!.members.push(member);
    lastEndingAt.set(endBits(member), Math.max(place, lastEndingAt.get(endBits(member)) ?? 0));
  }
  for (const row of rows) {
    const declaration = row.kind === 'gap' && declarations.get(lastEndingAt.get(row.gap.offsetBits) ?? -1);
    if (declaration) declaration.paddingBits += row.gap.sizeBits;
  }
  return declarations;
}

const isAssumption = (problem: RecordReport['problems'][number]): boolean => problem.severity === 'assumed';

/** After its semicolon. A macro may hide that, and then it is the end of the line. */
function endOfDeclaration(source: string, nameOffset: number): number {
  const pieces = /\/\*[^]*?\*\/|(,\s*)?\/\/.*|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|[,=:]\s*|[^]/y;
  pieces.lastIndex = nameOffset;
  let depth = 0;
  for (let match; (match = pieces.exec(source));) {
    const [piece, comma] = match;
    if (comma) pieces.lastIndex += /^\s*/.exec(source.slice(pieces.lastIndex, pieces.lastIndex + 4))![0].length;
    else if ('([{'.includes(piece)) depth++;
    else if (')]}'.includes(piece)) depth--;
    else if (depth <= 0 && piece === ';') return match.index + 1;
    else if (depth <= 0 && (piece === '\n' || piece === '\r')) return match.index;
  }
  return source.length;
}

export async function codeLenses(session: Session, document: Document, token: CancellationToken): Promise<CodeLens[]> {
  if (!session.settings.codeLens.enabled) return [];
  const targets = session.service.targetsFor(document.path);
  const byPlace = new Map<string, RecordReport[]>();
  for (const target of targets) {
    for (const { report: record } of await recordsIn(session, document, target, token)) {
      const key = `${record.at.offset} ${record.name}`;
      if (!record.isTemplate) byPlace.set(key, [...(byPlace.get(key) ?? []), record]);
    }
  }
  return [...byPlace.values()].map((records) => {
    const [{ name, at, extent }] = records;
    const query: RecordQuery = { uri: document.uri, record: { name, at } };
    return {
      range: rangeIn(document.text, extent.offset, extent.offset),
      command: { title: lensTitle(records, targets.length), command: COMMANDS.showLayout, arguments: [query] },
    };
  });
}

function lensTitle(records: readonly RecordReport[], targetCount: number): string {
  const sizeOf = ({ size, status }: RecordReport): string =>
    `${size ?? 'unknown'}${status === 'assumed' ? ' (assumed)' : ''}`;
  const titles = records.map((record) => {
    if (record.size === null) return 'size unknown';
    const padding = record.paddingBits ? `${amountOfBits(record.paddingBits)} of padding` : 'no padding';
    return `size ${sizeOf(record)}, align ${record.align}, ${padding}`;
  });
  const isAlike = new Set(titles).size === 1;
  if (isAlike && records.length === targetCount) return titles[0];
  if (isAlike || new Set(records.map(sizeOf)).size === 1)
    return `${titles[0]} on ${listed(records.filter((_, index) => titles[index] === titles[0]).map((record) => record.target))}`;
  return `size ${records.map((record) => `${sizeOf(record)} on ${record.target}`).join(', ')}`;
}
