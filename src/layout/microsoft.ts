// Records in the Microsoft ABI. Bases and fields are placed first; the hidden pointers are then pushed in before them.
import type { Target } from '../targets/target';
import { atMost, roundUp } from './arithmetic';
import { isEmptyClass } from './empty-subobjects';
import {
  isZeroSizedField,
  type MicrosoftBuilder,
  placeMicrosoftFields,
  startMicrosoftRecord,
} from './microsoft-fields';
import type { Caveat, ClassInput, HiddenMember, PlacedBase, RecordInput, RecordLayout } from './model';

const VTORDISP_BYTES = 4;

interface NonVirtualPart {
  bases: PlacedBase[];
  fieldOffsetsBits: number[];
  hidden: HiddenMember[];
}

const hasLeadingVfptr = (layout: RecordLayout): boolean => layout.microsoft?.hasLeadingVfptr ?? false;

/** Two bases that would meet with nothing in either to keep their addresses apart. */
function needsGap(builder: MicrosoftBuilder, before: RecordLayout | undefined, after: RecordLayout): boolean {
  return (
    !builder.input.cxx?.emptyBases && !!before?.microsoft?.endsWithZeroSized && !!after.microsoft?.leadsWithZeroSized
  );
}

/** Aligns the record for a base, and gives the alignment of the base's offset. */
function admitBase(builder: MicrosoftBuilder, base: RecordLayout): number {
  const packedBytes = atMost(base.alignBytes, builder.packBytes);
  const requiredBytes = base.microsoft?.requiredAlignBytes ?? 0;
  builder.alignBytes = Math.max(builder.alignBytes, packedBytes);
  builder.requiredAlignBytes = Math.max(builder.requiredAlignBytes, requiredBytes);
  builder.endsWithZeroSized = base.microsoft?.endsWithZeroSized ?? false;
  return Math.max(packedBytes, requiredBytes);
}

/** Those that start with a vfptr go first. */
function inPlacementOrder(bases: readonly PlacedBase[]): PlacedBase[] {
  return bases.toSorted((a, b) => Number(hasLeadingVfptr(b.layout)) - Number(hasLeadingVfptr(a.layout)));
}

function placeBases(builder: MicrosoftBuilder, cxx: ClassInput | null): PlacedBase[] {
  const bases = (cxx?.bases ?? []).filter((base) => !base.isVirtual).map(({ layout }) => ({ layout, offsetBytes: 0 }));
  let before: RecordLayout | undefined;
  for (const base of inPlacementOrder(bases)) {
    const { layout } = base;
    if (needsGap(builder, before, layout)) builder.sizeBytes++;
    const alignBytes = admitBase(builder, layout);
    if (!(cxx?.emptyBases && layout.isEmpty && layout.baseSizeBytes === 0)) {
      base.offsetBytes = roundUp(builder.sizeBytes, alignBytes);
      builder.sizeBytes = base.offsetBytes + layout.baseSizeBytes;
    }
    builder.dataSizeBytes = builder.sizeBytes;
    before = layout;
  }
  return bases;
}

/** Moves the fields, and the bases from `siteBytes` on, by a multiple of the alignment, so that all stay aligned. */
function injectPointer(
  builder: MicrosoftBuilder,
  part: NonVirtualPart,
  kind: 'vptr' | 'vbptr',
  siteBytes: number,
  target: Target,
): void {
  const [sizeBytes, alignBytes] = target.scalars.pointer;
  const offsetBytes = roundUp(siteBytes, atMost(alignBytes, builder.packBytes));
  const shiftBytes = roundUp(
    offsetBytes + sizeBytes - siteBytes,
    Math.max(builder.alignBytes, builder.requiredAlignBytes),
  );
  builder.sizeBytes += shiftBytes;
  part.fieldOffsetsBits = part.fieldOffsetsBits.map((bits) => bits + 8 * shiftBytes);
  for (const placed of [...part.bases, ...part.hidden])
    if (placed.offsetBytes >= siteBytes) placed.offsetBytes += shiftBytes;
  part.hidden.unshift({ kind, offsetBytes, sizeBytes });
}

function injectPointers(builder: MicrosoftBuilder, part: NonVirtualPart, cxx: ClassInput, target: Target): void {
  const sharesVbptr = part.bases.some(({ layout }) => layout.virtualBases.length > 0);
  if (cxx.bases.some((base) => base.isVirtual) && !sharesVbptr) {
    const last = part.bases.at(-1);
    injectPointer(builder, part, 'vbptr', last ? last.offsetBytes + last.layout.baseSizeBytes : 0, target);
  }
  if (cxx.introducesVirtual && !part.bases.some(({ layout }) => hasLeadingVfptr(layout)))
    injectPointer(builder, part, 'vptr', 0, target);
  if (part.hidden.length > 0)
    builder.alignBytes = Math.max(builder.alignBytes, atMost(target.scalars.pointer[1], builder.packBytes));
}

/** A vtordisp lets a constructor or destructor call a function that this class overrides in a virtual base. */
function findBasesWithVtordisp(cxx: ClassInput, virtualBases: readonly RecordLayout[]): Set<RecordLayout> {
  if (cxx.vtordispMode === 2) return new Set(virtualBases.filter(hasLeadingVfptr));
  const inherited = cxx.bases.flatMap(({ layout }) => [...(layout.microsoft?.basesWithVtordisp ?? [])]);
  if (cxx.vtordispMode === 0 || !cxx.declaresConstructorOrDestructor) return new Set(inherited);
  const holdsOverridden = (layout: RecordLayout): boolean => {
    // A set visits what is added to it meanwhile, and each class once.
    const reached = new Set([layout]);
    for (const inner of reached) for (const base of inner.bases) reached.add(base.layout);
    return cxx.overriddenBases.some((base) => reached.has(base));
  };
  return new Set([...inherited, ...virtualBases.filter(holdsOverridden)]);
}

function placeVirtualBases(
  builder: MicrosoftBuilder,
  layouts: readonly RecordLayout[],
  withVtordisp: ReadonlySet<RecordLayout>,
  hidden: HiddenMember[],
): PlacedBase[] {
  for (const { microsoft } of layouts)
    builder.requiredAlignBytes = Math.max(builder.requiredAlignBytes, microsoft?.requiredAlignBytes ?? 0);
  const gapAlignBytes = Math.max(atMost(VTORDISP_BYTES, builder.packBytes), builder.requiredAlignBytes);
  return layouts.map((layout, index) => {
    if (withVtordisp.has(layout) || needsGap(builder, layouts[index - 1], layout)) {
      builder.sizeBytes = roundUp(builder.sizeBytes, gapAlignBytes) + VTORDISP_BYTES;
      builder.alignBytes = Math.max(builder.alignBytes, gapAlignBytes);
    }
    const offsetBytes = roundUp(builder.sizeBytes, admitBase(builder, layout));
    builder.sizeBytes = offsetBytes + layout.baseSizeBytes;
    if (withVtordisp.has(layout))
      hidden.push({ kind: 'vtordisp', offsetBytes: offsetBytes - VTORDISP_BYTES, sizeBytes: VTORDISP_BYTES });
    return { layout, offsetBytes };
  });
}

function caveatsOf(builder: MicrosoftBuilder): Caveat[] {
  const bases = builder.input.cxx?.bases ?? [];
  if (!bases.some(({ layout }) => layout.input.fields.some(isZeroSizedField))) return builder.empties.caveats();
  const message =
    'A base class has a [[msvc::no_unique_address]] member, on which clang and cl.exe are reported to disagree. These are the numbers that clang gives: check them with sizeof and offsetof.';
  return [...builder.empties.caveats(), { severity: 'assumed', message }];
}

export function layOutMicrosoft(input: RecordInput, target: Target): RecordLayout {
  const { cxx } = input;
  const builder = startMicrosoftRecord(input, target);
  const bases = placeBases(builder, cxx);
  const part: NonVirtualPart = { bases, fieldOffsetsBits: placeMicrosoftFields(builder), hidden: [] };
  if (cxx) injectPointers(builder, part, cxx, target);
  builder.sizeBytes = roundUp(builder.sizeBytes, atMost(builder.alignBytes, cxx ? builder.packBytes : null));
  const baseSizeBytes = builder.sizeBytes;
  builder.requiredAlignBytes = Math.max(builder.requiredAlignBytes, input.alignBytes ?? 0);

  const inOrder = (cxx?.bases ?? []).flatMap(({ layout, isVirtual }) => [
    ...layout.virtualBases.map((base) => base.layout),
    ...(isVirtual ? [layout] : []),
  ]);
  const virtualLayouts = [...new Set(inOrder)];
  const basesWithVtordisp = cxx ? findBasesWithVtordisp(cxx, virtualLayouts) : new Set<RecordLayout>();
  const virtualBases = placeVirtualBases(builder, virtualLayouts, basesWithVtordisp, part.hidden);

  const { requiredAlignBytes } = builder;
  const alignBytes = Math.max(builder.alignBytes, requiredAlignBytes);
  const roundingBytes =
    requiredAlignBytes === 0 ? 1 : Math.max(atMost(alignBytes, builder.packBytes), requiredAlignBytes);
  const leastBytes = cxx ? 1 : 4;
  const isEmpty = isEmptyClass(input, (field) => field.widthBits === 0 || isZeroSizedField(field));
  const isZeroSized = builder.sizeBytes === 0 && !(isEmpty && cxx?.emptyBases);
  return {
    ...part,
    input,
    sizeBytes:
      roundUp(builder.sizeBytes, roundingBytes) || (requiredAlignBytes >= leastBytes ? alignBytes : leastBytes),
    alignBytes,
    virtualBases,
    baseSizeBytes,
    isEmpty,
    caveats: caveatsOf(builder),
    microsoft: {
      requiredAlignBytes,
      hasLeadingVfptr:
        part.hidden.some(({ kind }) => kind === 'vptr') || bases.some(({ layout }) => hasLeadingVfptr(layout)),
      leadsWithZeroSized: isZeroSized || (inPlacementOrder(bases).at(0)?.layout.microsoft?.leadsWithZeroSized ?? false),
      endsWithZeroSized: isZeroSized || builder.endsWithZeroSized,
      basesWithVtordisp,
    },
  };
}
