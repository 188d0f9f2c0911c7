// Records as GCC and clang lay them out: the Itanium C++ ABI, section 2.4. A C record is the case with fields alone.
import type { Target } from '../targets/target';
import { atMost, bytesFor, roundUp } from './arithmetic';
import { clangFieldRules } from './clang-fields';
import { EmptySubobjects, isEmptyClass, isOverlappingField, partsOfField, takesNoRoom } from './empty-subobjects';
import { type Cursor, type FieldRules, packLimitBytes } from './field-rules';
import { recordMemberAlignBytes, staysPacked } from './gcc-alignment';
import { gccFieldRules, gccValueBits } from './gcc-fields';
import { type BasePiece, planBases } from './itanium-bases';
import type { Caveat, FieldInput, HiddenMember, PlacedBase, RecordInput, RecordLayout } from './model';

interface Builder extends Cursor {
  input: RecordInput;
  target: Target;
  empties: EmptySubobjects;
  /** The end of the empty bases and members, which may lie past the data. */
  emptyEndBytes: number;
  /** The end of the tail padding of `[[no_unique_address]]` members. GCC leaves it out of the size. */
  paddedEndBytes: number;
  /** The end of the last member or base itself, without the rest of a bit-field's unit or an empty virtual base. */
  lastPartEndBytes: number;
  baseOffsets: Map<BasePiece, number>;
}

function sizeSoFarBytes(builder: Builder): number {
  return Math.max(bytesFor(builder.endBits), builder.emptyEndBytes);
}

function reach(builder: Builder, endBytes: number): void {
  builder.lastPartEndBytes = Math.max(builder.lastPartEndBytes, endBytes);
}

function placeBase(builder: Builder, piece: BasePiece): void {
  const { layout, parts } = piece;
  const { empties, input, target } = builder;
  const atZero = layout.isEmpty && empties.fits(parts, 0);
  const escapesPacking = atZero || (layout.isEmpty && target.compiler === 'gcc');
  const alignBytes = atMost(
    layout.itanium?.baseAlignBytes ?? layout.alignBytes,
    escapesPacking ? null : packLimitBytes(input, target),
  );
  const atBytes = atZero ? 0 : empties.firstFit(parts, roundUp(bytesFor(builder.endBits), alignBytes), alignBytes);
  empties.add(parts, atBytes, layout.isEmpty);
  if (layout.isEmpty) builder.emptyEndBytes = Math.max(builder.emptyEndBytes, atBytes + layout.sizeBytes);
  else builder.endBits = 8 * (atBytes + layout.baseSizeBytes);
  if (!layout.isEmpty || !piece.isVirtual)
    reach(builder, atBytes + (layout.isEmpty ? layout.sizeBytes : layout.baseSizeBytes));
  builder.alignBytes = Math.max(builder.alignBytes, alignBytes);
  builder.isUserAligned ||= layout.itanium?.isUserAligned ?? false;
  builder.baseOffsets.set(piece, atBytes);
}

function placeVptr(builder: Builder): HiddenMember {
  const { input, target } = builder;
  const [sizeBytes, alignBytes] = target.scalars.pointer;
  const isPacked = target.compiler === 'gcc' ? staysPacked(input, target) : input.packed;
  builder.alignBytes = Math.max(builder.alignBytes, isPacked ? 1 : atMost(alignBytes, packLimitBytes(input, target)));
  builder.endBits = 8 * sizeBytes;
  reach(builder, sizeBytes);
  return { kind: 'vptr', offsetBytes: 0, sizeBytes };
}

function placeBitField(builder: Builder, rules: FieldRules, field: FieldInput, widthBits: number): number {
  const atBits = rules.placeBitField(field, widthBits);
  reach(builder, bytesFor(atBits + gccValueBits(field, widthBits, builder.target)));
  return atBits;
}

function placeField(builder: Builder, rules: FieldRules, field: FieldInput): number {
  if (field.widthBits !== null) return placeBitField(builder, rules, field, field.widthBits);
  const { offsetBytes, alignBytes } = rules.prepareField(field);
  const { sizeBytes, record } = field.type;
  const parts = partsOfField(field);
  const isEmpty = takesNoRoom(field);
  // GCC lets an empty member lie in the byte that a bit-field has begun.
  const sharesByte = isEmpty && builder.target.compiler === 'gcc' && !builder.input.isUnion;
  const fromBytes = sharesByte ? roundUp(Math.floor(builder.endBits / 8), alignBytes) : offsetBytes;
  const atBytes =
    isEmpty && builder.empties.fits(parts, 0) ? 0 : builder.empties.firstFit(parts, fromBytes, alignBytes);
  builder.empties.add(parts, atBytes, isOverlappingField(field));
  if (isEmpty) {
    builder.emptyEndBytes = Math.max(builder.emptyEndBytes, atBytes + sizeBytes);
    reach(builder, atBytes + sizeBytes);
  } else {
    const takenBytes = isOverlappingField(field) ? (record?.itanium?.dataSizeBytes ?? sizeBytes) : sizeBytes;
    builder.endBits = Math.max(builder.endBits, 8 * (atBytes + takenBytes));
    reach(builder, atBytes + takenBytes);
    if (builder.target.compiler !== 'gcc')
      builder.paddedEndBytes = Math.max(builder.paddedEndBytes, atBytes + sizeBytes);
  }
  return 8 * atBytes;
}

function placedVirtualBases(baseOffsets: ReadonlyMap<BasePiece, number>): PlacedBase[] {
  return [...baseOffsets]
    .flatMap(([piece, atBytes]) =>
      piece.parts
        .slice(piece.isVirtual ? 0 : 1)
        .map(({ layout, offsetBytes }) => ({ layout, offsetBytes: atBytes + offsetBytes })),
    )
    .sort((a, b) => a.offsetBytes - b.offsetBytes);
}

function caveatsOf({ empties, input, target }: Builder): Caveat[] {
  const hasEmptyVirtualBase = (field: FieldInput): boolean =>
    isOverlappingField(field) && field.type.record!.virtualBases.some(({ layout }) => layout.isEmpty);
  if (target.compiler !== 'gcc' || !input.fields.some(hasEmptyVirtualBase)) return empties.caveats();
  const message =
    'A [[no_unique_address]] member has an empty virtual base, for which GCC does not always follow the ABI. Check these numbers with sizeof and offsetof.';
  return [...empties.caveats(), { severity: 'assumed', message }];
}

export function layOutItanium(input: RecordInput, target: Target): RecordLayout {
  const { cxx } = input;
  const builder: Builder = {
    input,
    target,
    endBits: 0,
    alignBytes: input.alignBytes ?? 1,
    isUserAligned: input.alignBytes !== null,
    empties: new EmptySubobjects(input),
    emptyEndBytes: 0,
    paddedEndBytes: 0,
    lastPartEndBytes: 0,
    baseOffsets: new Map(),
  };
  const { primary, nonVirtual, virtual, virtualBaseOrder } = planBases(cxx?.bases ?? [], target);
  const isDynamic = primary !== null || virtualBaseOrder.length > 0 || (cxx?.declaresVirtual ?? false);
  const hidden = isDynamic && !primary ? [placeVptr(builder)] : [];
  if (primary) placeBase(builder, primary);
  for (const piece of nonVirtual) if (piece !== primary) placeBase(builder, piece);

  const rules = (target.compiler === 'clang' ? clangFieldRules : gccFieldRules)(builder, input, target);
  const fieldOffsetsBits = input.fields.map((field) => placeField(builder, rules, field));
  rules.finish();
  const nonVirtualSizeBytes = sizeSoFarBytes(builder);
  const baseAlignBytes = builder.alignBytes;
  const firstFilled = virtual.find(({ layout }) => !layout.isEmpty);
  for (const piece of virtual) {
    if (piece === firstFilled) rules.prepareVirtualBases?.();
    placeBase(builder, piece);
  }

  const isEmpty = isEmptyClass(input, takesNoRoom);
  const sizeBytes = roundUp(
    Math.max(sizeSoFarBytes(builder), builder.paddedEndBytes, isEmpty ? 1 : 0),
    builder.alignBytes,
  );
  const keepsTailPadding = cxx?.isPod ?? true;
  const dataEndBytes =
    target.compiler === 'gcc' ? builder.lastPartEndBytes : Math.max(nonVirtualSizeBytes, bytesFor(builder.endBits));
  const mayBeLowered = target.compiler === 'gcc' && !builder.isUserAligned;
  return {
    input,
    sizeBytes,
    alignBytes: mayBeLowered
      ? recordMemberAlignBytes(input, sizeBytes, builder.alignBytes, target)
      : builder.alignBytes,
    fieldOffsetsBits,
    bases: nonVirtual.map((piece) => ({ layout: piece.layout, offsetBytes: builder.baseOffsets.get(piece) ?? 0 })),
    virtualBases: placedVirtualBases(builder.baseOffsets),
    hidden,
    baseSizeBytes: isEmpty ? 0 : keepsTailPadding ? sizeBytes : nonVirtualSizeBytes,
    isEmpty,
    caveats: caveatsOf(builder),
    itanium: {
      baseAlignBytes,
      dataSizeBytes: keepsTailPadding ? sizeBytes : dataEndBytes,
      isDynamic,
      primaryVirtualBase: primary?.isVirtual ? primary.layout : null,
      virtualBaseOrder,
      isUserAligned: builder.isUserAligned,
      preferredAlignBytes: builder.alignBytes,
    },
  };
}
