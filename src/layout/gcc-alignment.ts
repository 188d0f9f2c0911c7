// How GCC aligns a field. It keeps two alignments for a type: its own, and a lower one that 32-bit x86 gives to members.
import type { Target } from '../targets/target';
import { atMost } from './arithmetic';
import { isUnpackedNonPod } from './field-rules';
import type { FieldInput, RecordInput, TypeLayout } from './model';

export interface FieldAlignment {
  bits: number;
  isUserAligned: boolean;
}

export function isUserAligned(type: TypeLayout): boolean {
  return type.alignIsDeclared || (type.record?.itanium?.isUserAligned ?? false);
}

/** What `__alignof__` gives. */
export function ownAlignBytes(type: TypeLayout, target: Target): number {
  if (type.alignIsDeclared) return type.alignBytes;
  const preferred = type.scalar ? target.preferredAlignBytes[type.scalar] : type.record?.itanium?.preferredAlignBytes;
  return Math.max(type.alignBytes, preferred ?? 1);
}

/** The lower alignment of 32-bit x86 for anything that GCC handles as an integer or a double. Null elsewhere. */
function memberAlignLimitBytes(target: Target): number | null {
  return target.preferredAlignBytes.longLong ? target.scalars.longLong[1] : null;
}

function refusesPacking(type: TypeLayout): boolean {
  if (type.isReference) return true;
  const inner = type.record?.input;
  return (
    isUnpackedNonPod(type) ||
    (inner?.cxx?.isPackable === false && inner.fields.some((field) => refusesPacking(field.type)))
  );
}

export function isPackedField(field: FieldInput, input: RecordInput, target: Target): boolean {
  if (field.packed) return true;
  if (target.packsEveryRecord) return !field.type.isReference;
  return input.packed && !refusesPacking(field.type);
}

/** A class with a member that cannot be packed is itself no longer packed, which shows in its virtual table pointer. */
export function staysPacked(input: RecordInput, target: Target): boolean {
  return target.packsEveryRecord || (input.packed && !input.fields.some((field) => refusesPacking(field.type)));
}

export function ordinaryAlignment(
  field: FieldInput,
  packed: boolean,
  packBytes: number | null,
  target: Target,
): FieldAlignment {
  const asked = field.alignBytes ?? 0;
  // An attribute that asks for less than the type's own alignment counts only on a packed field.
  const attributeWins = asked > 0 && (packed || asked >= ownAlignBytes(field.type, target));
  const bytes = attributeWins ? asked : packed ? 1 : field.type.alignBytes;
  return { bits: 8 * atMost(bytes, packBytes), isUserAligned: attributeWins || isUserAligned(field.type) };
}

/** A bit-field that has the width and the position of a plain integer is aligned as one. */
export function bitFieldAlignment(
  field: FieldInput,
  widthBits: number,
  atBits: number,
  packed: boolean,
  packBytes: number | null,
  target: Target,
): FieldAlignment & { isPlainInteger: boolean } {
  const widest = target.scalars.int128 ? 128 : 64;
  const integerAlignBits = Math.min(widthBits, 8 * target.biggestAlignBytes);
  const isPlainInteger =
    [8, 16, 32, 64, widest].includes(widthBits) && atBits % integerAlignBits === 0 && !(packed && integerAlignBits > 8);
  const asked = field.alignBytes === null ? 1 : 8 * field.alignBytes;
  let bits = Math.max(asked, isPlainInteger ? integerAlignBits : 1);
  if (field.alignBytes === null) bits = Math.min(bits, 8 * (memberAlignLimitBytes(target) ?? Infinity));
  return {
    bits: Math.min(bits, 8 * (packBytes ?? Infinity)),
    isUserAligned: field.alignBytes !== null,
    isPlainInteger,
  };
}

/** GCC counts bits from the last multiple of this, and rounds only those when it aligns a bit-field to its type. */
export function blockBitsOf(input: RecordInput, target: Target): number {
  return 8 * Math.max(target.biggestAlignBytes, input.alignBytes ?? 1);
}

function fitsRegister(type: TypeLayout): boolean {
  if (type.isFlexible) return false;
  if (type.sizeBytes === 0) return true;
  const sizeFits = [1, 2, 4, 8].includes(type.sizeBytes);
  return sizeFits && (type.record?.input.fields.every((field) => fitsRegister(field.type)) ?? true);
}

/** On 32-bit x86 a record that GCC can hold in one 64-bit integer is, as a member, aligned like one. */
export function recordMemberAlignBytes(
  input: RecordInput,
  sizeBytes: number,
  alignBytes: number,
  target: Target,
): number {
  const limit = memberAlignLimitBytes(target);
  if (limit === null || alignBytes <= limit) return alignBytes;
  const whole = input.isUnion ? undefined : input.fields.find(({ type }) => type.sizeBytes === sizeBytes)?.type;
  if (whole && !input.fields.some(({ type }) => type.isFlexible)) {
    // It is handled as its only field is.
    const isNumber = whole.scalar === 'double' || whole.scalar === 'longLong';
    const isOne = (whole.elementCount ?? 1) === 1 || sizeBytes === 8;
    if (isOne && (isNumber || whole.alignBytes <= limit) && (sizeBytes > 8 ? isNumber : fitsRegister(whole)))
      return limit;
    if (!whole.record) return alignBytes;
  }
  return sizeBytes === 8 && input.fields.every(({ type }) => fitsRegister(type)) ? limit : alignBytes;
}
