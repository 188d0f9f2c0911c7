import type { Caveat, RecordInput, RecordLayout } from './model';

/** For the compilers whose class layout is not known. Bases are listed, but their offsets mean nothing. */
export function plainRecord(
  input: RecordInput,
  sizeBytes: number,
  alignBytes: number,
  fieldOffsetsBits: readonly number[],
  caveats: readonly Caveat[],
): RecordLayout {
  const placed = (isVirtual: boolean): RecordLayout['bases'] =>
    (input.cxx?.bases ?? [])
      .filter((base) => base.isVirtual === isVirtual)
      .map(({ layout }) => ({ layout, offsetBytes: 0 }));
  return {
    input,
    sizeBytes,
    alignBytes,
    fieldOffsetsBits,
    bases: placed(false),
    virtualBases: placed(true),
    hidden: [],
    baseSizeBytes: sizeBytes,
    isEmpty: false,
    caveats,
  };
}
