// GCC's imitation of Microsoft's bit-fields: MinGW's default, and `ms_struct` elsewhere. It parts from MSVC on packing.
import type { Target } from '../targets/target';
import { atMost, bytesFor, roundUp } from './arithmetic';
import { takesNoRoom } from './empty-subobjects';
import { type Cursor, type FieldRules, packLimitBytes } from './field-rules';
import {
  bitFieldAlignment,
  blockBitsOf,
  type FieldAlignment,
  isPackedField,
  ordinaryAlignment,
  ownAlignBytes,
} from './gcc-alignment';
import type { FieldInput, RecordInput } from './model';

export function gccMsStructRules(cursor: Cursor, input: RecordInput, target: Target): FieldRules {
  const packBytes = packLimitBytes(input, target);
  /** The unit that the last bit-field is in. */
  let unit: { sizeBytes: number; freeBits: number } | null = null;

  const typeAlignBits = (field: FieldInput): number => 8 * atMost(ownAlignBytes(field.type, target), packBytes);
  const unitAlignBits = (field: FieldInput): number => (isPackedField(field, input, target) ? 8 : typeAlignBits(field));

  function alignRecord(...alignBits: number[]): void {
    cursor.alignBytes = Math.max(cursor.alignBytes, bytesFor(Math.max(...alignBits)));
  }

  /** Gives the position after the open unit. GCC asks whether a field needs aligning before it closes the unit. */
  function closeUnit(wanted: FieldAlignment): number {
    const needsAligning = cursor.endBits % wanted.bits !== 0;
    cursor.endBits += unit?.freeBits ?? 0;
    unit = null;
    return needsAligning ? roundUp(cursor.endBits, wanted.bits) : cursor.endBits;
  }

  function offsetInStruct(field: FieldInput, widthBits: number, wanted: FieldAlignment): number {
    const { sizeBytes } = field.type;
    const continuesRun = unit?.sizeBytes === sizeBytes;
    if (unit && continuesRun && widthBits > 0 && widthBits <= unit.freeBits) {
      unit.freeBits -= widthBits;
      return cursor.endBits;
    }
    const startsRun = unit ? !continuesRun : widthBits > 0;
    const atBits = closeUnit(wanted);
    if (widthBits > 0) unit = { sizeBytes, freeBits: Math.max(0, 8 * sizeBytes - widthBits) };
    const inBlockBits = atBits % blockBitsOf(input, target);
    return startsRun ? atBits - inBlockBits + roundUp(inBlockBits, unitAlignBits(field)) : atBits;
  }

  return {
    placeBitField(field, widthBits) {
      const packed = isPackedField(field, input, target);
      const wanted = bitFieldAlignment(field, widthBits, input.isUnion ? 0 : cursor.endBits, packed, packBytes, target);
      cursor.isUserAligned ||= wanted.isUserAligned;
      if (widthBits > 0 ? !packed : unit !== null) alignRecord(typeAlignBits(field), wanted.bits);
      const atBits = input.isUnion ? 0 : offsetInStruct(field, widthBits, wanted);
      cursor.endBits = Math.max(cursor.endBits, atBits + widthBits);
      return atBits;
    },
    prepareField(field) {
      const wanted = ordinaryAlignment(field, isPackedField(field, input, target), packBytes, target);
      const alignBits = Math.max(wanted.bits, unitAlignBits(field));
      cursor.isUserAligned ||= wanted.isUserAligned;
      alignRecord(alignBits);
      // An empty member leaves the unit open.
      const freeBits = takesNoRoom(field) ? cursor.endBits : closeUnit(wanted);
      const atBits = input.isUnion ? 0 : roundUp(freeBits, takesNoRoom(field) ? alignBits : unitAlignBits(field));
      return { offsetBytes: atBits / 8, alignBytes: alignBits / 8 };
    },
    finish() {
      cursor.endBits += unit?.freeBits ?? 0;
    },
    // GCC fills the last field's unit but leaves it open, and so skips its free bits once more.
    prepareVirtualBases() {
      cursor.endBits += unit?.freeBits ?? 0;
    },
  };
}
