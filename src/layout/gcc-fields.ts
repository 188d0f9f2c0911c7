// Field placement as GCC does it: System V, Arm's variant, and the ports where a bit-field's type does not matter.
import type { IntegerKind, Target } from '../targets/target';
import { atMost, bytesFor, roundUp } from './arithmetic';
import {
  containerOfWideField,
  type Cursor,
  type FieldRules,
  packLimitBytes,
  usesMicrosoftBitFields,
} from './field-rules';
import { bitFieldAlignment, blockBitsOf, isPackedField, isUserAligned, ordinaryAlignment } from './gcc-alignment';
import { gccMsStructRules } from './gcc-ms-struct';
import type { FieldInput, RecordInput, TypeLayout } from './model';

/** A field may not touch more aligned units than its type does. */
function straddles(atBits: number, widthBits: number, type: TypeLayout): boolean {
  const unitBits = 8 * type.alignBytes;
  return Math.ceil(((atBits % unitBits) + widthBits) / unitBits) > Math.floor(type.sizeBytes / type.alignBytes);
}

function systemVRules(cursor: Cursor, input: RecordInput, target: Target): FieldRules {
  const packBytes = packLimitBytes(input, target);
  const typeMatters = target.bitFieldRule !== 'next-bit';
  const start = (): number => (input.isUnion ? 0 : cursor.endBits);
  const alignsRecord = (field: FieldInput): boolean => field.named || target.bitFieldRule === 'aapcs' || !typeMatters;

  function alignRecord(alignBits: number, byUser: boolean): void {
    cursor.alignBytes = Math.max(cursor.alignBytes, bytesFor(alignBits));
    cursor.isUserAligned ||= byUser;
  }

  /** Neither `packed` nor a pragma has a hold on it, though `-fpack-struct=N` has. */
  function placeZeroWidth(field: FieldInput): number {
    const unpacked = typeMatters
      ? ordinaryAlignment(field, false, target.defaultPackBytes, target)
      : {
          bits: 8 * atMost(Math.max(field.alignBytes ?? 1, target.biggestAlignBytes), target.defaultPackBytes),
          isUserAligned: false,
        };
    cursor.isUserAligned ||= unpacked.isUserAligned;
    if (alignsRecord(field)) alignRecord(unpacked.bits, false);
    return roundUp(start(), unpacked.bits);
  }

  function placeWithWidth(field: FieldInput, widthBits: number): number {
    const { type } = field;
    const packed = isPackedField(field, input, target);
    const wanted = bitFieldAlignment(field, widthBits, start(), packed, packBytes, target);
    cursor.isUserAligned ||= wanted.isUserAligned;
    if (alignsRecord(field)) alignRecord(wanted.bits, false);
    // A pragma's limit takes the place of `packed`, even where that raises the alignment.
    const limitBytes = packBytes ?? (packed ? 1 : null);
    if (alignsRecord(field) && typeMatters) alignRecord(8 * atMost(type.alignBytes, limitBytes), isUserAligned(type));
    const atBits = roundUp(start(), wanted.bits);
    if (!typeMatters || limitBytes !== null || wanted.isPlainInteger || input.isUnion) return atBits;
    cursor.isUserAligned ||= isUserAligned(type);
    if (!straddles(atBits, widthBits, type)) return atBits;
    const blockBits = blockBitsOf(input, target);
    const fromBits = wanted.bits >= blockBits ? atBits : start() - (start() % blockBits);
    return fromBits + roundUp(atBits - fromBits, 8 * type.alignBytes);
  }

  return {
    placeBitField(field, widthBits) {
      const atBits = widthBits === 0 ? placeZeroWidth(field) : placeWithWidth(field, widthBits);
      cursor.endBits = Math.max(cursor.endBits, atBits + widthBits);
      return atBits;
    },
    prepareField(field) {
      const wanted = ordinaryAlignment(field, isPackedField(field, input, target), packBytes, target);
      alignRecord(wanted.bits, wanted.isUserAligned);
      return { offsetBytes: roundUp(start(), wanted.bits) / 8, alignBytes: wanted.bits / 8 };
    },
    finish() {},
  };
}

const CONTAINERS: readonly IntegerKind[] = ['char', 'short', 'int', 'long', 'longLong', 'int128'];

/** The width without the padding of a field that is wider than its type. */
export function gccValueBits({ type }: FieldInput, widthBits: number, target: Target): number {
  if (widthBits <= 8 * type.sizeBytes) return widthBits;
  return 8 * (target.scalars[containerOfWideField(widthBits, CONTAINERS, target)]?.[0] ?? 1);
}

/** GCC splits a field that is wider than its type into an integer and some padding. */
function placeWideField(
  cursor: Cursor,
  rules: FieldRules,
  field: FieldInput,
  widthBits: number,
  input: RecordInput,
  target: Target,
): number {
  const integer = (scalar: IntegerKind): TypeLayout => {
    const [sizeBytes, alignBytes] = target.scalars[scalar] ?? [1, 1];
    return { ...field.type, scalar, sizeBytes, alignBytes, alignIsDeclared: false };
  };
  const container = integer(containerOfWideField(widthBits, CONTAINERS, target));
  const containerBits = 8 * container.sizeBytes;
  const plain = { ...field, named: true, alignBytes: null };
  if (!isPackedField(field, input, target)) {
    const { offsetBytes } = rules.prepareField({ ...plain, type: container });
    cursor.endBits = Math.max(cursor.endBits, 8 * offsetBytes);
  }
  const atBits = rules.placeBitField(plain, containerBits);
  const paddingBits = input.isUnion ? widthBits : widthBits - containerBits;
  if (paddingBits > 0)
    rules.placeBitField({ ...field, type: integer('char'), named: false, alignBytes: null }, paddingBits);
  return atBits;
}

export function gccFieldRules(cursor: Cursor, input: RecordInput, target: Target): FieldRules {
  const rules = (usesMicrosoftBitFields(input, target) ? gccMsStructRules : systemVRules)(cursor, input, target);
  return {
    ...rules,
    placeBitField: (field, widthBits) =>
      widthBits > 8 * field.type.sizeBytes
        ? placeWideField(cursor, rules, field, widthBits, input, target)
        : rules.placeBitField(field, widthBits),
  };
}
