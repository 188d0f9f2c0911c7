// How the view words numbers and members.
import { isBase, isHiddenPointer } from '../analysis/members';
import { amountOfBits } from '../base/words';
import { harmless, offsetText } from '../render/text';
import type { RecordReport } from '../semantics/report';
import type { Entry } from './entries';

const HIDDEN_POINTERS: Record<string, string> = {
  vptr: 'vtable pointer',
  vbptr: 'vbtable pointer',
  vtordisp: 'displacement',
};

/** `1,048,576`. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `24 B`, `3 b`, `2 B 3 b`. */
export function shortAmount(bits: number): string {
  const bytes = `${grouped(Math.floor(bits / 8))} B`;
  if (bits % 8 === 0) return bytes;
  return bits < 8 ? `${bits} b` : `${bytes} ${bits % 8} b`;
}

/** Never rounds to 0% or 100% what is not. */
export function percent(share: number): string {
  const whole = Math.round(share * 100);
  if (whole === 0 && share > 0) return '<1%';
  return whole === 100 && share < 1 ? '>99%' : `${whole}%`;
}

export function paddingShare({ size, paddingBits }: Pick<RecordReport, 'size' | 'paddingBits'>): number {
  return size && paddingBits ? paddingBits / (size * 8) : 0;
}

export function fileAndLine(at: { file: string; line: number }): string {
  return `${at.file.replace(/^.*[\\/]/, '')}:${at.line}`;
}

export function typeText({ member }: Entry): string {
  if (!member) return '';
  if (isBase(member)) return member.kind === 'base' ? 'base' : 'virtual base';
  if (isHiddenPointer(member)) return HIDDEN_POINTERS[member.kind];
  return member.name === null && member.members ? '' : member.type;
}

export function isBitField(entry: Entry): boolean {
  return entry.member?.kind === 'bitfield';
}

export function offsetOf(entry: Entry): string {
  return offsetText(entry.offsetBits, isBitField(entry));
}

export function sizeOf(entry: Entry): string {
  if (entry.sizeBits === null) return '?';
  return isBitField(entry) ? `${entry.sizeBits} b` : shortAmount(entry.sizeBits);
}

/** For a tooltip. */
export function describe(entry: Entry): string {
  const { offsetBits, sizeBits } = entry;
  const byte = Math.floor((offsetBits ?? 0) / 8);
  const bits = (offsetBits ?? 0) % 8 ? ` and ${amountOfBits(offsetBits! % 8)}` : '';
  const offset = offsetBits === null ? 'offset unknown' : `offset ${byte} (0x${byte.toString(16)})${bits}`;
  const size = sizeBits === null ? 'size unknown' : amountOfBits(sizeBits);
  const title = [entry.path, typeText(entry)].filter(Boolean).join(': ');
  return [harmless(title), [offset, size, ...entry.tags.map((tag) => tag.text)].join(', ')].join('\n');
}
