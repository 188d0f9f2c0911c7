// What GCC and clang have in common when they place fields, and the seam at which they differ.
import type { IntegerKind, Target } from '../targets/target';
import type { FieldInput, RecordInput, TypeLayout } from './model';

/** A record that is being laid out. */
export interface Cursor {
  /** The first bit after the data so far. In a union, the size of the largest member. */
  endBits: number;
  alignBytes: number;
  isUserAligned: boolean;
}

export interface FieldRules {
  /** Places the field, and gives its offset in bits. */
  placeBitField(field: FieldInput, widthBits: number): number;
  /** Aligns the record for an ordinary field, and gives the first offset that may suit it. It takes no room yet. */
  prepareField(field: FieldInput): { offsetBytes: number; alignBytes: number };
  /** After the last field. */
  finish(): void;
  /** Before the first virtual base that takes room. */
  prepareVirtualBases?(): void;
}

export function packLimitBytes(input: RecordInput, target: Target): number | null {
  const ignoresPragma = target.packsEveryRecord || target.packTakenAt === 'ignored';
  return (ignoresPragma ? null : input.packBytes) ?? target.defaultPackBytes;
}

export function usesMicrosoftBitFields(input: RecordInput, target: Target): boolean {
  const chosen = target.hasMsStruct ? input.structRules : null;
  return chosen === null ? target.bitFieldRule === 'microsoft' : chosen === 'microsoft';
}

/** `packed` on a class passes over such a member. */
export function isUnpackedNonPod(type: TypeLayout): boolean {
  const input = type.record?.input;
  return input?.cxx?.isPackable === false && !input.packed;
}

/** C++ lets a bit-field be wider than its type. It is then aligned as the widest of these that it can hold. */
export function containerOfWideField(widthBits: number, kinds: readonly IntegerKind[], target: Target): IntegerKind {
  return kinds.findLast((kind) => (target.scalars[kind]?.[0] ?? Infinity) * 8 <= widthBits) ?? 'char';
}
