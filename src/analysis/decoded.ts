// One record's values, read from raw bytes, as the view lays them over the byte map.

export interface DecodedValue {
  /** As `leavesOf` names it: `x`, `pos.x`. An array is one value. */
  path: string;
  /** As in the record's report. */
  offsetBits: number;
  /** Ready to show: `42`, `RED (1)`, `"abc"`, `[1, 2, 3, …]`. */
  text: string;
}

export interface Decoded {
  /** The record's bytes, two hex digits each, with no spaces. A very large record may give only its first ones. */
  hex: string;
  values: DecodedValue[];
  /** Padding that holds a bit that is set. */
  nonZeroPadding: { offsetBits: number; sizeBits: number }[];
}
