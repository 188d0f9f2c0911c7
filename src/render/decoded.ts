// What `decode` prints. docs/export.md states each key of the JSON.
import { amountOfBits, counted } from '../base/words';
import { flatMembers, integerHex, valueText } from '../export/decode/value-text';
import type { DecodedRecord, Member, Value } from '../export/decode/values';
import type { RecordReport } from '../semantics/report';
import { jsonDocument } from './json';
import { columns, harmless, offsetText, PLAIN, sizeText, type TextStyle } from './text';

/** A record of the input, and where it starts there. */
export type PlacedRecord = DecodedRecord & { offset: number };

/** Every integer of a type up to this wide is exact as a JSON number. */
const MAX_NUMBER_BITS = 53;

function rowOf({ name, offsetBits, sizeBits, isBitField, value }: Member): string[] {
  const isLarge = value.kind === 'integer' && value.role === 'number' && (value.value > 9n || value.value < 0n);
  const text = valueText(value) + (isLarge ? ` (${integerHex(value)})` : '');
  return [offsetText(offsetBits, isBitField), sizeText(sizeBits, isBitField), harmless(name), text];
}

export function* decodedText(
  report: RecordReport,
  records: Iterable<PlacedRecord>,
  style: TextStyle,
): Iterable<string> {
  const { bold, dim, yellow } = style.palette ?? PLAIN;
  let gap = '';
  for (const { offset, members, nonZeroPadding } of records) {
    const title = `${report.kind} ${harmless(report.name)}`;
    const assumed = report.status === 'assumed' ? ', assumed' : '';
    yield `${gap}${bold(title)} at offset ${offset}: ${counted(report.size!, 'byte')} on ${harmless(report.target)}${assumed}\n`;
    const [heading, ...rows] = columns([['offset', 'size', 'member', 'value'], ...flatMembers(members).map(rowOf)]);
    yield `  ${dim(heading)}\n`;
    for (const row of rows) yield `  ${row}\n`;
    for (const { offsetBits, sizeBits, hex } of nonZeroPadding) {
      const bytes = hex.replace(/..(?=.)/g, '$& ');
      yield `  ${yellow(`non-zero padding at ${offsetText(offsetBits, false)}, ${amountOfBits(sizeBits)}: ${bytes}`)}\n`;
    }
    gap = '\n';
  }
}

function valueJson(value: Value): unknown {
  switch (value.kind) {
    case 'integer':
      if (value.role === 'pointer') return integerHex(value);
      if (value.role === 'bool' && value.value < 2n) return value.value === 1n;
      return value.widthBits > MAX_NUMBER_BITS ? String(value.value) : Number(value.value);
    case 'float':
      return value.isDouble && Number.isFinite(Number(value.text)) && value.text !== '-0'
        ? Number(value.text)
        : value.text;
    case 'bytes':
      return value.hex;
    case 'array':
      return value.items.map(valueJson);
    case 'record':
      return Object.fromEntries(value.members.map((member) => [member.name, valueJson(member.value)]));
  }
}

function memberJson({ name, type, offsetBits, sizeBits, value }: Member): object {
  const enumerator = value.kind === 'integer' && value.role === 'enum' ? (value.enumerator ?? null) : undefined;
  return { name, type, offsetBits, sizeBits, value: valueJson(value), enumerator, text: valueText(value) };
}

export function decodedJson(report: RecordReport, records: Iterable<PlacedRecord>): Iterable<string> {
  const { name, target, status, size } = report;
  const toJson = ({ offset, members, nonZeroPadding }: PlacedRecord): object => ({
    offset,
    members: flatMembers(members).map(memberJson),
    nonZeroPadding,
  });
  return jsonDocument(records, toJson, { name, target, status, size });
}
