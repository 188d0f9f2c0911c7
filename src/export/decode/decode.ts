// Which bytes a request to decode covers, and the values in the form that the view takes.
import type { Decoded, DecodedValue } from '../../analysis/decoded';
import { leavesOf } from '../../analysis/members';
import { UserError } from '../../base/problem';
import { counted } from '../../base/words';
import type { Subject } from '../model';
import { parseHex } from './hex';
import { valueText } from './value-text';
import { decodeRecord, hexOf, type Member } from './values';

export interface Extent {
  offset: number;
  count: number;
}

const VIEW_ITEMS = 32;
const VIEW_BYTES = 1 << 16;

/** Throws unless `available` bytes hold the records. */
export function requireBytes({ report }: Subject, { offset, count }: Extent, available: number): void {
  const needed = offset + count * report.size!;
  if (available >= needed) return;
  const wanted = `${count === 1 ? '' : `${count} × `}${report.name}${offset > 0 ? ` at offset ${offset}` : ''}`;
  throw new UserError(
    `Too few bytes: ${wanted} needs ${counted(needed, 'byte')} on ${report.target}, and the input has ${available}.`,
  );
}

/** The view marks an assumed layout itself. */
export function decodeForView(subject: Subject, hex: string): Decoded {
  const { report } = subject;
  if (report.size === null) throw new UserError(`The layout of ${report.name} is not known.`);
  const { bytes } = parseHex(hex, report.endian);
  requireBytes(subject, { offset: 0, count: 1 }, bytes.length);
  const { members, nonZeroPadding } = decodeRecord(subject, bytes);
  const byPlace = new Map<string, Member>();
  const enter = (list: readonly Member[], prefix: string): void => {
    for (const member of list) {
      const path = prefix + member.name.replace(/^.*::/, '');
      byPlace.set(`${member.offsetBits} ${path}`, member);
      if (member.value.kind === 'record') enter(member.value.members, `${path}.`);
    }
  };
  enter(members, '');
  const values = leavesOf(report.members, () => true).flatMap(({ path, member: { offsetBits } }): DecodedValue[] => {
    const member = byPlace.get(`${offsetBits} ${path}`);
    return member ? [{ path, offsetBits, text: valueText(member.value, VIEW_ITEMS) }] : [];
  });
  return { hex: hexOf(bytes.subarray(0, Math.min(report.size, VIEW_BYTES))), values, nonZeroPadding };
}
