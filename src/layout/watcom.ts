// Records as Open Watcom's C compiler lays them out. Bit-fields share a unit only if they have one type, sign aside.
import type { ScalarKind, Target } from '../targets/target';
import { atMost, powerOfTwoAtLeast, roundUp } from './arithmetic';
import type { Caveat, FieldInput, RecordInput, RecordLayout } from './model';
import { plainRecord } from './plain-record';

function unitClass({ type }: FieldInput): ScalarKind | null {
  return type.scalar === 'wchar' ? 'short' : type.scalar;
}

function memberAlignBytes(field: FieldInput, input: RecordInput, target: Target): number {
  const packBytes = input.packed || field.packed ? 1 : (field.packBytes ?? input.packBytes ?? target.defaultPackBytes);
  return Math.max(atMost(field.type.alignBytes, packBytes), field.alignBytes ?? 1);
}

/** The compiler rounds with a mask, even where a far pointer or a long double has made the alignment 6 or 10. */
function roundWithMask(bytes: number, alignBytes: number): number {
  return powerOfTwoAtLeast(alignBytes) === alignBytes
    ? roundUp(bytes, alignBytes)
    : Number(BigInt(Math.min(bytes, 2 ** 53) + alignBytes - 1) & ~BigInt(alignBytes - 1));
}

function caveatsOf(input: RecordInput, target: Target): Caveat[] {
  const caveats: Caveat[] = [];
  const odd = input.fields
    .map((field) => memberAlignBytes(field, input, target))
    .find((bytes) => powerOfTwoAtLeast(bytes) !== bytes);
  if (odd !== undefined) {
    const message = `Watcom aligns a member of this record to ${odd} bytes, which is no power of two, and no compiler run has confirmed the result. Pack the record to 4 bytes or less.`;
    caveats.push({ severity: 'assumed', message });
  }
  if (input.cxx === null) return caveats;
  const mixesTypes = input.fields.some((field, index) => {
    const before = input.fields[index - 1];
    return field.widthBits !== null && index > 0 && before.widthBits !== null && unitClass(before) !== unitClass(field);
  });
  const hasLongDouble =
    input.fields.some(({ type }) => type.scalar === 'longDouble') && target.scalars.longDouble?.[0] !== 8;
  if (mixesTypes || hasLongDouble) {
    const what = mixesTypes ? 'neighbouring bit-fields of different types' : 'long double under -fld';
    caveats.push({
      severity: 'unknown',
      message: `How Watcom's C++ compiler lays out ${what} is not known. If the file is C, pass -x c.`,
    });
  }
  return caveats;
}

export function layOutWatcom(input: RecordInput, target: Target): RecordLayout {
  let atBytes = 0;
  let sizeBytes = 0;
  let alignBytes = input.alignBytes ?? 1;
  /** The open unit starts at `atBytes`. */
  let unit = null as { class: ScalarKind | null; sizeBytes: number; usedBits: number } | null;

  function closeUnit(): void {
    atBytes += unit?.sizeBytes ?? 0;
    unit = null;
  }

  function place(field: FieldInput): number {
    const { type, widthBits } = field;
    if (widthBits === null) {
      atBytes += type.sizeBytes;
      return 8 * (atBytes - type.sizeBytes);
    }
    if (widthBits === 0) {
      if (unit) closeUnit();
      else atBytes = roundUp(atBytes, type.sizeBytes);
      return 8 * atBytes;
    }
    if (unit && unit.usedBits + widthBits > 8 * unit.sizeBytes) closeUnit();
    unit ??= { class: unitClass(field), sizeBytes: type.sizeBytes, usedBits: 0 };
    unit.usedBits += widthBits;
    return 8 * atBytes + unit.usedBits - widthBits;
  }

  const offsetsBits = input.fields.map((field) => {
    // A union forgets its open unit, so only a last bit-field counts towards its size.
    if (input.isUnion) [atBytes, unit] = [0, null];
    if (field.widthBits === null || unit?.class !== unitClass(field)) closeUnit();
    if (field.widthBits === null || field.named) {
      // This moves a unit that unnamed fields have opened.
      const memberBytes = memberAlignBytes(field, input, target);
      atBytes = roundWithMask(atBytes, memberBytes);
      alignBytes = Math.max(alignBytes, memberBytes);
    }
    const offsetBits = place(field);
    sizeBytes = Math.max(sizeBytes, atBytes);
    return offsetBits;
  });
  closeUnit();
  return plainRecord(
    input,
    roundWithMask(Math.max(sizeBytes, atBytes), alignBytes),
    alignBytes,
    offsetsBits,
    caveatsOf(input, target),
  );
}
