// Field placement in the Microsoft ABI. Packing lowers a natural alignment, and never one that an attribute requires.
import type { Target } from '../targets/target';
import { atMost, roundUp } from './arithmetic';
import { EmptySubobjects, isOverlappingField, partsOfField } from './empty-subobjects';
import type { FieldInput, RecordInput } from './model';

export interface MicrosoftBuilder {
  input: RecordInput;
  packBytes: number | null;
  sizeBytes: number;
  /** Less than the size only where an empty `[[msvc::no_unique_address]]` member lies past the data. */
  dataSizeBytes: number;
  alignBytes: number;
  requiredAlignBytes: number;
  endsWithZeroSized: boolean;
  /** The unit that the last bit-field is in. */
  unit: { sizeBytes: number; freeBits: number } | null;
  empties: EmptySubobjects;
}

export function startMicrosoftRecord(input: RecordInput, target: Target): MicrosoftBuilder {
  const pointerBytes = target.scalars.pointer[0];
  const pragmaBytes = input.packBytes !== null && input.packBytes > pointerBytes ? null : input.packBytes;
  return {
    input,
    packBytes: input.packed ? 1 : input.packBytes === null ? target.defaultPackBytes : pragmaBytes,
    sizeBytes: 0,
    dataSizeBytes: 0,
    alignBytes: 1,
    // A required alignment, even of 1, rounds the size again after the virtual bases. 64-bit targets always do that.
    requiredAlignBytes: pointerBytes === 8 ? 1 : 0,
    endsWithZeroSized: false,
    unit: null,
    empties: new EmptySubobjects(input),
  };
}

function declaredAlignBytes({ type, alignBytes }: FieldInput): number {
  const typeIsAligned = type.alignIsDeclared || (!type.isAtomic && (type.record?.input.alignBytes ?? null) !== null);
  return Math.max(alignBytes ?? 0, typeIsAligned ? type.alignBytes : 0);
}

function fieldAlignBytes(builder: MicrosoftBuilder, field: FieldInput, requiredBytes: number): number {
  return Math.max(field.packed ? 1 : atMost(field.type.naturalAlignBytes, builder.packBytes), requiredBytes);
}

export function isZeroSizedField(field: FieldInput): boolean {
  const { record } = field.type;
  return isOverlappingField(field) && record !== null && record.isEmpty && record.input.fields.length === 0;
}

function placeOrdinary(builder: MicrosoftBuilder, field: FieldInput): number {
  const { empties, input } = builder;
  const inner = field.type.isAtomic ? undefined : field.type.record?.microsoft;
  const requiredBytes = Math.max(declaredAlignBytes(field), inner?.requiredAlignBytes ?? 0);
  const alignBytes = fieldAlignBytes(builder, field, requiredBytes);
  builder.unit = null;
  builder.alignBytes = Math.max(builder.alignBytes, alignBytes);
  builder.requiredAlignBytes = Math.max(builder.requiredAlignBytes, requiredBytes);
  builder.endsWithZeroSized = inner?.endsWithZeroSized ?? builder.endsWithZeroSized;

  const parts = partsOfField(field);
  const isZeroSized = isZeroSizedField(field);
  // An empty member that cannot be at 0 goes to the next free address, or past the data in a class with bases.
  const triesStart = input.isUnion || (isZeroSized && (!input.cxx?.bases.length || empties.fits(parts, 0)));
  const atBytes = empties.firstFit(parts, triesStart ? 0 : roundUp(builder.dataSizeBytes, alignBytes), alignBytes);
  empties.add(parts, atBytes, isOverlappingField(field));
  if (!isZeroSized) builder.dataSizeBytes = Math.max(builder.dataSizeBytes, atBytes + field.type.sizeBytes);
  builder.sizeBytes = Math.max(builder.sizeBytes, atBytes + field.type.sizeBytes);
  return 8 * atBytes;
}

function placeBitField(builder: MicrosoftBuilder, field: FieldInput, widthBits: number): number {
  const { unit, input } = builder;
  const { sizeBytes } = field.type;
  // A zero width does nothing unless it ends a unit.
  if (widthBits === 0 && unit === null) return input.isUnion ? 0 : 8 * builder.sizeBytes;
  if (widthBits > 0 && !input.isUnion && unit?.sizeBytes === sizeBytes && widthBits <= unit.freeBits) {
    unit.freeBits -= widthBits;
    return 8 * builder.sizeBytes - unit.freeBits - widthBits;
  }
  builder.unit = widthBits === 0 ? null : { sizeBytes, freeBits: 8 * sizeBytes - widthBits };
  if (input.isUnion) {
    // A bit-field does not align a union.
    builder.dataSizeBytes = builder.sizeBytes = Math.max(builder.sizeBytes, sizeBytes);
    return 0;
  }
  const alignBytes = fieldAlignBytes(builder, field, declaredAlignBytes(field));
  const atBytes = roundUp(builder.sizeBytes, alignBytes);
  builder.alignBytes = Math.max(builder.alignBytes, alignBytes);
  builder.dataSizeBytes = builder.sizeBytes = atBytes + (widthBits === 0 ? 0 : sizeBytes);
  return 8 * atBytes;
}

/** Gives the offsets in bits. */
export function placeMicrosoftFields(builder: MicrosoftBuilder): number[] {
  return builder.input.fields.map((field) =>
    field.widthBits === null ? placeOrdinary(builder, field) : placeBitField(builder, field, field.widthBits),
  );
}
